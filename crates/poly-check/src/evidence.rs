//! Evidence on a part of an instance that is said to be infeasible.

use poly_core::{Bottleneck, Gap, Schedule, Stop, Team};

use crate::Outcome;
use crate::replay::{is_overloaded, replay};

/// What a source offers on a part that is said to be infeasible. Its ids are the part's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Evidence {
    /// For the claim: this bottleneck is overloaded.
    Overload(Bottleneck),
    /// For the claim: the text of a proof, to be [replayed](crate::replay()).
    Proof(Vec<u8>),
    /// Against the claim: this schedule keeps all the part's gaps.
    Schedule(Schedule),
}

/// Evidence that does not hold says nothing about the claim, which stays unconfirmed.
pub(crate) fn weigh(part: &Team<Gap>, evidence: Evidence, stop: &dyn Stop) -> Outcome {
    match evidence {
        Evidence::Overload(bottleneck) if is_overloaded(part, &bottleneck) => Outcome::Confirmed,
        Evidence::Overload(_) => {
            Outcome::Unconfirmed("the bottleneck in evidence is not overloaded".into())
        }
        Evidence::Proof(proof) => match replay(part, &proof, stop) {
            Ok(()) => Outcome::Confirmed,
            Err(cause) => Outcome::Unconfirmed(cause.to_string()),
        },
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
