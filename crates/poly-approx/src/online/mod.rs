//! Rules that choose each day's matching from the current heats.

mod alarms;
mod bits;
mod bracket;
mod hottest;
mod periodic;
mod queue;
mod run;
mod simulation;
mod state;
mod threshold;

use poly_core::{Growth, Guarantee, Heat, Ops, RelationshipId, Team};

pub use self::run::Run;
pub use self::simulation::Simulation;
pub use self::threshold::{Threshold, theorem_3_6_bound, theorem_3_10_bound};
use crate::approximation::times_g_star;

/// An online rule. Each day it takes a greedy matching of the eligible pairs, in its own order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Definition 3.1: pairs of heat at least x G\*, by falling growth rate.
    ReduceFastest(Threshold),
    /// Pairs of heat at least G\*, by the moment at which their heat reaches 2 G\*.
    DeadlineDriven,
    /// All pairs, by falling heat.
    ReduceMax,
}

impl Rule {
    /// The bound on the heat of the endless online run on a polycule, if one is proven.
    pub fn guarantee(&self) -> Option<Guarantee> {
        match self {
            Self::ReduceFastest(threshold) => threshold.guarantee(),
            Self::DeadlineDriven => Some(times_g_star(4, "Agarwal's deadline-driven rule")),
            Self::ReduceMax => None,
        }
    }
}

/// A rule applied to an instance.
///
/// All heats start at 0. On each day they first grow, and then the pairs that meet fall back to 0.
#[derive(Clone, Debug)]
pub struct Online<'a> {
    team: &'a Team<Growth>,
    rule: Rule,
    g_star: Heat,
    tie_order: Vec<RelationshipId>,
}

impl<'a> Online<'a> {
    /// The rule, with ties going to the relationship that is listed first.
    pub fn new(ops: &'a Ops, rule: Rule) -> Self {
        Self::for_team(ops.team(), rule).expect("every day is open in a polycule")
    }

    /// The rule on a team. `None` if a meeting has no open day.
    ///
    /// Each day it takes, in its order, every eligible meeting that is open and whose members all
    /// have a place left. Eligibility is measured against [`Team::g_star`]. The guarantees are
    /// proven for polycules only, so any other team's results carry none.
    pub fn for_team(team: &'a Team<Growth>, rule: Rule) -> Option<Self> {
        if team.meetings().any(|one| one.open().is_empty()) {
            return None;
        }
        let tie_order = team.meetings().map(|one| one.id()).collect();
        Some(Self { team, rule, g_star: team.g_star(), tie_order })
    }

    fn guarantee(&self) -> Option<Guarantee> {
        self.rule.guarantee().filter(|_| self.team.layout().is_plain())
    }

    /// Lets ties go to the relationship with the smaller key.
    #[must_use]
    pub fn with_ties_by<K: Ord>(mut self, mut key: impl FnMut(RelationshipId) -> K) -> Self {
        self.tie_order.sort_by_cached_key(|&id| key(id));
        self
    }
}
