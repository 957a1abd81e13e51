//! Groups that the solver chooses: the paper's Secure scheduling.
//!
//! Rates and gaps stay on pairs. Each day the people split into groups, and every pair inside a
//! group has met. A [`Gathering`] is an instance of pairs together with the [`Rules`] for its groups.
//! `poly-groups` solves it, and `poly-check` checks the answer.

mod gathering;
mod rules;

pub use gathering::{Gathering, GroupError};
pub use rules::{GroupSize, Rules};

use crate::{Certificate, MeetingId, PersonId};

/// The groups of one day. Someone alone is not listed.
pub type Round = Vec<Vec<PersonId>>;

/// The most people of a [`Gathering`]. Solvers keep a number for every two of them.
pub const MAX_PEOPLE: usize = 2_000;

/// The most rounds of an event.
pub const MAX_ROUNDS: usize = 1_000;

/// The longest period of an endless rota, whose days are all listed.
pub const MAX_PERIOD: usize = 10_000;

/// The most people among whom an [`Obstacle::Prices`] may set prices. Checking it takes time
/// exponential in their number.
pub const MAX_PRICED_PEOPLE: usize = 16;

/// A reason, valid for every period, why groups of at most K cannot keep some gaps.
///
/// As with a [`Certificate`], no schedule has heat below h exactly when the gaps of
/// [`Team::to_gaps_below`](crate::Team::to_gaps_below) cannot be kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// This person needs more than K - 1 partners on an average day of presence.
    Person(PersonId),
    /// More pairs of these people must meet on an average day than their groups can hold.
    Crowd(Vec<PersonId>),
    /// Every two of these people must meet within any f days, and they are more than (f - 1) K,
    /// and more than K. By a theorem of Gyárfás, one of the f days would need a larger group.
    Clique(Vec<PersonId>),
    /// At these prices for pairs, the gaps ask for more than the dearest day earns.
    Prices(Vec<(MeetingId, u64)>),
    /// The certificate of the ordinary problem, for pairs that no group can serve together.
    Ordinary(Certificate),
}
