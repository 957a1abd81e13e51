//! The answer of a complete method.

use poly_core::Schedule;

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
