//! `poly-approx` as released.

use poly_approx::poly_core::check::Invalid;
use poly_approx::poly_core::*;
use poly_approx::*;

pub(crate) fn program() {
    let _ = Origin::Direct;
    let _ = Origin::OwnCycle;
    let _ = Origin::Shortened;
    let _ = Origin::Fallback;
    let _: fn(Origin) -> Option<&'static str> = Origin::note;
    let _: fn(&'static Approximation) -> &'static Schedule = Approximation::schedule;
    let _: fn(Approximation) -> Schedule = Approximation::into_schedule;
    let _: fn(&'static Approximation) -> &'static Heat = Approximation::heat;
    let _: fn(&'static Approximation) -> Option<&'static Guarantee> = Approximation::guarantee;
    let _: fn(&Approximation) -> Origin = Approximation::origin;
    let _: fn(&Dps, &dyn Stop) -> Option<Schedule> = poly_greedy_gaps;
    let _: fn(&Ops) -> Approximation = poly_greedy;
    let _: fn(&Ops) -> Approximation = round_robin;
    let _: fn(&Ops) -> Approximation = layering;
    let _: fn(Threshold) -> Rule = Rule::ReduceFastest;
    let _ = Rule::DeadlineDriven;
    let _ = Rule::ReduceMax;
    let _: fn(&Rule) -> Option<Guarantee> = Rule::guarantee;
    let _: fn(&'static Ops, Rule) -> Online<'static> = Online::new;
    let _: fn(Online<'static>, fn(RelationshipId) -> u8) -> Online<'static> = Online::with_ties_by;
    let _: fn(&Online<'static>, &dyn Stop) -> Approximation = Online::schedule;
    let _: fn(&Online<'static>) -> Run<'static> = Online::run;
    let _: fn(&Simulation) -> u64 = Simulation::days;
    let _: fn(&Simulation) -> u64 = Simulation::meetings;
    let _: fn(&'static Simulation) -> &'static Heat = Simulation::heat;
    let _: fn(&Simulation) -> Option<RelationshipId> = Simulation::hottest;
    let _: fn(&'static Simulation) -> Option<&'static Guarantee> = Simulation::guarantee;
    let _: fn(&Online<'static>, u64, &dyn Stop) -> Simulation = Online::simulate;
    let _: fn(u64) -> Result<Threshold, NumberError> = Threshold::new;
    let _: fn(&Rational) -> Option<Rational> = theorem_3_6_bound;
    let _: fn(&Rational) -> Option<Rational> = theorem_3_10_bound;
    let _: fn(&Ops, &Schedule) -> Result<Approximation, Invalid> = shorten;

    has!(Approximation: Clone, Debug, Eq, Send, Sync);
    has!(Origin: Copy, Debug, Eq, Send, Sync);
    has!(Rule: Clone, Debug, Eq, Send, Sync);
    has!(Online<'static>: Clone, Debug, Send, Sync);
    has!(Run<'static>: Iterator);
    has!(Simulation: Clone, Debug, Eq, Send, Sync);
    has!(Threshold: Clone, Debug, Default, Eq, FromStr, Display, Send, Sync);
}
