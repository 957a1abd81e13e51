//! The schedule that each algorithm gives without any search.

use poly_approx::{Approximation, Online, Rule, Threshold};
use poly_core::{Ops, Stop};

use crate::Algorithm;

/// The answer of a named algorithm; for a search, its guaranteed start.
pub(crate) fn approximate(ops: &Ops, algorithm: Algorithm, stop: &dyn Stop) -> Approximation {
    let online = |rule: Rule| Online::new(ops, rule).schedule(stop);
    match algorithm {
        Algorithm::Auto | Algorithm::Exact | Algorithm::PolyGreedy => poly_approx::poly_greedy(ops),
        Algorithm::ReduceFastest => online(Rule::ReduceFastest(Threshold::default())),
        Algorithm::DeadlineDriven => online(Rule::DeadlineDriven),
        Algorithm::ReduceMax => online(Rule::ReduceMax),
        Algorithm::Layering => poly_approx::layering(ops),
        Algorithm::RoundRobin => poly_approx::round_robin(ops),
    }
}

/// A schedule within `cap` days for a search whose guaranteed start is too long, if one is easy.
pub(crate) fn short_start(ops: &Ops, cap: u64) -> Option<Approximation> {
    (ops.max_degree() as u64 <= cap).then(|| poly_approx::round_robin(ops))
}
