//! PolyGreedy (Algorithm 1), for maximum gaps and for growth rates.

mod diaries;

use poly_core::{Dps, Gap, Guarantee, Heat, Ops, Rational, Schedule, Stop, check};

use self::diaries::{Diaries, Slot};
use crate::approximation::{once_a_cycle, times_g_star};
use crate::rates::shares;
use crate::{Approximation, Origin};

/// PolyGreedy for maximum gaps, each rounded down to a power of two as in Theorem 1.2.
///
/// Unless stopped, it succeeds when every local density is at most 1/4, or at most 1/2 with gaps
/// that are powers of two (Theorem 4.6). It tries other instances too. `None` means unknown, never
/// infeasible. Cycles above 1,024 days are cut as far as the first meetings allow.
///
/// Space is O(n + m), whatever the gaps. A pair takes O(Δ²) time at worst, and O(1 + Δ / 64) when
/// the two people have similar degrees and free days to spare.
pub fn poly_greedy_gaps(dps: &Dps, stop: &dyn Stop) -> Option<Schedule> {
    const ALWAYS_SHORT: u8 = 10;
    let levels: Vec<u8> = dps.relationships().map(|one| level(one.weight().get())).collect();
    let mut slots = Diaries::new(dps).place(&levels, &mut |_| stop.should_stop())?;
    cut_cycles(&mut slots, ALWAYS_SHORT);
    let schedule = to_schedule(&slots);
    check::gaps(dps, &schedule).expect("PolyGreedy keeps the rounded gaps");
    Some(schedule)
}

/// PolyGreedy for growth rates: a schedule of heat at most 4 G\*, and usually about half of that.
///
/// Theorem 1.2 makes the gaps of heat 4 G\* schedulable. A short bisection tries lower heats first.
/// The period is the least power of two that holds every first meeting, however slow a pair is.
/// Time and space are those of at most a dozen calls of [`poly_greedy_gaps`].
pub fn poly_greedy(ops: &Ops) -> Approximation {
    let g_star = ops.g_star();
    let mut diaries = Diaries::new(ops);
    let slots = bisect(&mut diaries, &shares(ops, g_star.value()))
        .or_else(|| at_multiple(&mut diaries, ops, &g_star, 4))
        // Gaps cut to 64 bits can add a trace of density beyond what the theorem allows.
        .or_else(|| at_multiple(&mut diaries, ops, &g_star, 8))
        .expect("a local density below 1/2 always leaves a slot");
    drop(diaries);
    let promise: Guarantee = times_g_star(4, "Theorem 1.2");
    Approximation::checked(ops, &g_star, to_schedule(&slots), Some(promise), Origin::Direct)
}

/// Floats choose the gaps here, for heats that stay clear of 4 G\*. `shares` are rates over G\*.
fn bisect(diaries: &mut Diaries, shares: &[f64]) -> Option<Vec<Slot>> {
    const PLACEMENTS: usize = 2_000_000;
    let (mut low, mut high): (f64, f64) = (1.0, 4.0);
    let mut best: Option<Vec<Slot>> = None;
    for _ in 0..(PLACEMENTS / shares.len().max(1)).clamp(2, 10) {
        let target: f64 = low.midpoint(high);
        let levels: Vec<u8> = shares.iter().map(|share| level((target / share) as u64)).collect();
        let mut patience = PLACEMENTS + 16 * shares.len();
        let mut give_up = |work: usize| {
            patience = patience.saturating_sub(work);
            patience == 0
        };
        let Some(mut slots) = diaries.place(&levels, &mut give_up) else {
            low = target;
            continue;
        };
        cut_cycles(&mut slots, 0);
        let heats = slots.iter().zip(shares).map(|(slot, share)| share * slot.cycle() as f64);
        high = heats.fold(0.0, f64::max);
        best = Some(slots);
        if high <= low {
            break;
        }
    }
    best
}

fn at_multiple(diaries: &mut Diaries, ops: &Ops, g_star: &Heat, factor: u32) -> Option<Vec<Slot>> {
    let heat = Heat::new(g_star.value() * Rational::from(factor)).ok()?;
    let gaps = ops.relationships().map(|one| one.weight().gap_within(&heat).map_or(1, Gap::get));
    let mut slots = diaries.place(&gaps.map(level).collect::<Vec<u8>>(), &mut |_| false)?;
    cut_cycles(&mut slots, 0);
    Some(slots)
}

fn level(gap: u64) -> u8 {
    gap.max(1).ilog2() as u8
}

/// Offsets below 2^k that differ also differ modulo 2^k, so no cycle needs to be longer.
fn cut_cycles(slots: &mut [Slot], least_level: u8) {
    let all_bits = slots.iter().fold(0, |bits, slot| bits | slot.offset);
    let top = least_level.max((u64::BITS - all_bits.leading_zeros()) as u8);
    slots.iter_mut().for_each(|slot| slot.level = slot.level.min(top));
}

fn to_schedule(slots: &[Slot]) -> Schedule {
    once_a_cycle(slots.iter().map(|slot| (slot.cycle(), slot.offset)))
}
