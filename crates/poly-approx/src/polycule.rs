//! PolyGreedy, for a polycule.

use poly_core::{Dps, Ops, Schedule, Stop};

use crate::{Approximation, greedy};

/// The same as `team::poly_greedy_gaps`.
#[deprecated = "use `team::poly_greedy_gaps`, which takes a polycule too"]
pub fn poly_greedy_gaps(dps: &Dps, stop: &dyn Stop) -> Option<Schedule> {
    greedy::poly_greedy_gaps(dps.team(), stop)
}

/// PolyGreedy for growth rates: a schedule of heat at most 4 G\*, and usually about half of that.
///
/// Theorem 1.2 makes the gaps of heat 4 G\* schedulable. A short bisection tries lower heats first.
/// The period is the least power of two that holds every first meeting, however slow a pair is.
/// Time and space are those of at most a dozen calls of [`team::poly_greedy_gaps`](crate::team::poly_greedy_gaps).
pub fn poly_greedy(ops: &Ops) -> Approximation {
    greedy::poly_greedy(ops.team()).expect("every day is open in a polycule")
}
