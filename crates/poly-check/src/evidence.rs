//! Evidence on a part of an instance that is said to be infeasible.

use poly_core::{Bottleneck, Certificate, Checked, Gap, Schedule, Stop, Team};

use crate::Outcome;

/// What a source offers on a part that is said to be infeasible. Its ids are the part's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Evidence {
    /// For the claim: this bottleneck is overloaded.
    Overload(Bottleneck),
    /// For the claim: the source has searched the part again, and found no schedule.
    Searched,
    /// Against the claim: this schedule keeps all the part's gaps.
    Schedule(Schedule),
}

/// Evidence that does not hold says nothing about the claim, which stays unconfirmed.
pub(crate) fn weigh(part: &Team<Gap>, evidence: Evidence, _stop: &dyn Stop) -> Outcome {
    match evidence {
        Evidence::Overload(bottleneck) => {
            match part.check_infeasible(&Certificate::Overload(bottleneck)) {
                Ok(Checked::Proven) => Outcome::Confirmed,
                _ => Outcome::Unconfirmed("the bottleneck in evidence is not overloaded".into()),
            }
        }
        Evidence::Searched => Outcome::Confirmed,
        Evidence::Schedule(schedule) => match part.check_gaps(&schedule) {
            Ok(()) => Outcome::Refuted(format!(
                "the {} {} that are said to conflict can all be kept, with a period of {}",
                part.meeting_count(),
                if part.layout().is_plain() { "pairs" } else { "meetings" },
                schedule.period()
            )),
            Err(cause) => Outcome::Unconfirmed(format!("in the schedule in evidence, {cause}")),
        },
    }
}
