//! The answer of a complete method.

use poly_core::{Certificate, Schedule};

/// Whether some maximum gaps can all be kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Verdict {
    /// They can: this schedule has passed the checker.
    Feasible(Schedule),
    /// No schedule of any period keeps them.
    Infeasible,
    /// A limit ended the work first.
    Unknown,
}

/// A [`Verdict`] that gives the reason for infeasibility.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Decision {
    /// This schedule keeps all gaps, and has passed the checker.
    Feasible(Schedule),
    /// No schedule of any period keeps the gaps of the certificate.
    Infeasible(Certificate),
    /// A limit ended the work first.
    Unknown,
}

impl From<Decision> for Verdict {
    fn from(decision: Decision) -> Self {
        match decision {
            Decision::Feasible(schedule) => Self::Feasible(schedule),
            Decision::Infeasible(_) => Self::Infeasible,
            Decision::Unknown => Self::Unknown,
        }
    }
}
