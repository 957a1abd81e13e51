//! Rules that choose each day's matching from the current heats.

mod alarms;
mod bits;
mod hottest;
mod periodic;
mod queue;
mod run;
mod simulation;
mod threshold;

use poly_core::{Guarantee, Heat, Ops, RelationshipId};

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
    /// The bound on the heat of the endless online run, if one is proven.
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
    ops: &'a Ops,
    rule: Rule,
    g_star: Heat,
    tie_order: Vec<RelationshipId>,
}

impl<'a> Online<'a> {
    /// The rule, with ties going to the relationship that is listed first.
    pub fn new(ops: &'a Ops, rule: Rule) -> Self {
        let tie_order: Vec<RelationshipId> = ops.relationships().map(|one| one.id()).collect();
        Self { ops, rule, g_star: ops.g_star(), tie_order }
    }

    /// Lets ties go to the relationship with the smaller key.
    #[must_use]
    pub fn with_ties_by<K: Ord>(mut self, mut key: impl FnMut(RelationshipId) -> K) -> Self {
        self.tie_order.sort_by_cached_key(|&id| key(id));
        self
    }
}
