//! PolyGreedy, for a polycule.

use poly_core::{Dps, Ops, Schedule, Stop};

use crate::{Approximation, greedy};

/// PolyGreedy for maximum gaps, each rounded down to a power of two as in Theorem 1.2.
///
/// Unless stopped, it succeeds when every local density is at most 1/4, or at most 1/2 with gaps
/// that are powers of two (Theorem 4.6). It tries other instances too. `None` means unknown, never
/// infeasible. Cycles above 1,024 days are cut as far as the first meetings allow.
///
/// Space is O(n + m), whatever the gaps. A pair takes O(Δ²) time at worst, and O(1 + Δ / 64) when
/// the two people have similar degrees and free days to spare.
pub fn poly_greedy_gaps(dps: &Dps, stop: &dyn Stop) -> Option<Schedule> {
    greedy::poly_greedy_gaps(dps.team(), stop)
}

/// PolyGreedy for growth rates: a schedule of heat at most 4 G\*, and usually about half of that.
///
/// Theorem 1.2 makes the gaps of heat 4 G\* schedulable. A short bisection tries lower heats first.
/// The period is the least power of two that holds every first meeting, however slow a pair is.
/// Time and space are those of at most a dozen calls of [`poly_greedy_gaps`].
pub fn poly_greedy(ops: &Ops) -> Approximation {
    greedy::poly_greedy(ops.team()).expect("every day is open in a polycule")
}
