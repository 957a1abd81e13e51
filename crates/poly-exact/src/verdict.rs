//! The answer of a complete method.

use poly_core::{Certificate, Gap, Schedule, Team};

use crate::argument::Refutation;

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

/// A [`Verdict`] that gives the whole proof of infeasibility.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Proved {
    /// This schedule keeps all gaps, and has passed the checker.
    Feasible(Schedule),
    /// No schedule of any period keeps them. `poly-check` replays this text.
    Infeasible(String),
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

/// What one step of a method has shown.
pub(crate) enum Outcome {
    Running,
    Feasible(Schedule),
    Infeasible(Refutation),
    GaveUp,
}

/// The schedule that a method has found, once the checker has accepted it.
///
/// A rejection is a bug in that method, and none of its verdicts can then be trusted. So it
/// panics, in release builds too.
pub(crate) fn checked(team: &Team<Gap>, schedule: Schedule, method: &str) -> Schedule {
    if let Err(invalid) = team.check_gaps(&schedule) {
        panic!("internal error: the checker rejects the schedule from {method}: {invalid}");
    }
    schedule
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Recurrence};

    use super::*;

    #[test]
    #[should_panic(expected = "the checker rejects the schedule from a test")]
    fn a_rejected_schedule_is_loud() {
        let clash = Schedule::new(vec![Recurrence::every(2, 0).unwrap(); 2]).unwrap();
        checked(Dps::pinwheel([Gap::new(2).unwrap(); 2]).team(), clash, "a test");
    }
}
