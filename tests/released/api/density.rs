//! `poly-density` as released.

use poly_density::poly_core::*;
use poly_density::*;

pub(crate) fn program() {
    let _: fn(&Ops) -> Bounds = Bounds::of;
    let _: fn(&'static Bounds) -> &'static Rational = Bounds::g_star;
    let _: fn(&Bounds) -> Option<PersonId> = Bounds::busiest;
    let _: fn(&Bounds) -> Rational = Bounds::shannon_bound;
    let _: fn(&'static Density) -> &'static Bounds = Density::bounds;
    let _: fn(&'static Density) -> Option<&'static Rational> = Density::exact;
    let _: fn(&'static Density) -> &'static Rational = Density::lower;
    let _: fn(&'static Density) -> &'static Rational = Density::upper;
    let _: fn(&'static Density) -> Option<&'static Bottleneck> = Density::witness;
    let _: fn(&Ops, &dyn Stop) -> Density = density;
    let _ = Settled::Infeasible;
    let _ = Settled::Schedulable;
    let _ = Settled::Nothing;
    let _: fn(&Dps, &Rational) -> Settled = Settled::by;
    let _: fn(usize) -> FractionalError = FractionalError::NotMatching;
    let _: fn(RelationshipId) -> FractionalError = FractionalError::Short;
    let _: fn(&'static WeightedMatching) -> &'static Rational = WeightedMatching::weight;
    let _: fn(&'static WeightedMatching) -> &'static [RelationshipId] =
        WeightedMatching::relationships;
    let _: fn(&'static FractionalSchedule) -> &'static [WeightedMatching] =
        FractionalSchedule::matchings;
    let _: fn(&'static FractionalSchedule) -> &'static Rational = FractionalSchedule::heat;
    let _: fn(&FractionalSchedule, &Ops) -> Result<(), FractionalError> = FractionalSchedule::check;
    let _: fn(&Ops, &dyn Stop, fn(&Round)) -> LpDensity = column_generation;
    let _ = Stage::Start;
    let _ = Stage::Pricing;
    let _ = Stage::Master;
    let _ = Stage::Decomposition;
    let _: fn(&Round) -> Stage = Round::stage;
    let _: fn(&Round) -> usize = Round::columns;
    let _: fn(&'static Round) -> &'static Rational = Round::lower;
    let _: fn(&'static Round) -> &'static Rational = Round::upper;
    let _: fn(&Round) -> f64 = Round::estimate;
    let _: fn(&'static LpDensity) -> &'static Bounds = LpDensity::bounds;
    let _: fn(&'static LpDensity) -> Option<&'static Rational> = LpDensity::exact;
    let _: fn(&'static LpDensity) -> &'static Rational = LpDensity::lower;
    let _: fn(&'static LpDensity) -> &'static Rational = LpDensity::upper;
    let _: fn(&'static LpDensity) -> &'static FractionalSchedule = LpDensity::schedule;
    let _: fn(&'static LpDensity) -> &'static [Rational] = LpDensity::dual_weights;
    let _: fn(&'static LpDensity) -> &'static [Round] = LpDensity::rounds;
    let _: fn(&Ops, &dyn Stop) -> LowerBound = rounded_bound;
    let _: fn(&Dps, &dyn Stop) -> Option<Bottleneck> = overload;
    fields!(ShannonError::TooLarge { people: usize, max_colours: usize });
    let _ = ShannonError::Stopped;
    let _: fn(&Ops, &dyn Stop) -> Result<FractionalSchedule, ShannonError> = shannon_schedule;

    has!(Bounds: Clone, Debug, Eq, Send, Sync);
    has!(Density: Clone, Debug, Eq, Send, Sync);
    has!(Settled: Copy, Debug, Eq, Send, Sync);
    has!(WeightedMatching: Clone, Debug, Eq, Send, Sync);
    has!(FractionalSchedule: Clone, Debug, Eq, Send, Sync);
    has!(FractionalError: Copy, Eq, Error, Send, Sync);
    has!(Stage: Copy, Debug, Eq, Send, Sync);
    has!(Round: Clone, Debug, PartialEq, Send, Sync);
    has!(LpDensity: Clone, Debug, PartialEq, Send, Sync);
    has!(ShannonError: Copy, Eq, Error, Send, Sync);
}
