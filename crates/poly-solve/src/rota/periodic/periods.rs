//! The period of the timetable on which a rota is planned, and the cycles that it may have.
//!
//! A cycle need not divide the timetable's period: it books the days on which it falls in any lap.
//! All cycles divide one longer period, which is still short enough to be listed.

use std::cmp::Reverse;

use num_integer::{gcd, lcm};

use super::Request;
use crate::local::pace::{Pace, places_in, round};
use crate::local::parameters::MAX_OCCURRENCES_IF_NEEDED;

/// A timetable has so many days for each meeting, within these limits, unless it needs more.
const DAYS_A_MEETING: u64 = 50;
const USUAL_DAYS: (u64, u64) = (420, 2_520);
/// The most days times meetings that a timetable may grow to, so as to hold the earlier rota.
const MAX_CELLS: u64 = 200_000_000;
/// The rota's period should have no more days than this, nor more occurrences beyond 20 a meeting.
/// The checker can follow any cycles within it.
const LISTABLE: u64 = 1_000_000;

/// The multiple of `base` that the most gaps divide, among those with room for everybody.
/// `None` if every multiple is above the cap, or too long to hold in memory.
pub(super) fn timetable_period(request: &Request<'_>, base: u64) -> Option<u32> {
    let (layout, meetings) = (request.layout, request.gaps.len() as u64);
    let most = ((MAX_OCCURRENCES_IF_NEEDED / a_day(request)) as u64).min(1 << 26);
    let most = most.min(request.max_period);
    let is_known = base > 1;
    let week = if request.per_week.is_empty() { layout.week() as u64 } else { request.week };
    let base = common(base, week, most)?;
    let base = with_previous(request, base, most.min(MAX_CELLS / meetings.max(1_000)));
    let busiest = (0..layout.member_count()).map(|one| round(layout, one)).fold(1.0, f64::max);
    let needed = (4.0 * busiest) as u64;
    let median = *request.gaps.clone().select_nth_unstable(request.gaps.len() / 2).1;
    // Steps from a known schedule are many, so its timetable is only as long as a dozen usual gaps.
    let usual = if is_known {
        median.saturating_mul(12).min(USUAL_DAYS.1)
    } else {
        (DAYS_A_MEETING * meetings).clamp(USUAL_DAYS.0, USUAL_DAYS.1)
    };
    let laps = (usual.max(if is_known { 0 } else { 2 * needed }).min(most) / base).max(1) as usize;

    // A short gap counts for a little more, since its cadence is felt more often.
    let (mut merits, gaps) = (vec![0.0; laps + 1], by_frequency(request));
    for &(gap, count) in &gaps {
        let step = (gap / gcd(gap, base)).min(laps as u64 + 1) as usize;
        for merit in merits.iter_mut().step_by(step) {
            *merit += count as f64 / (gap as f64).powf(0.25);
        }
    }
    // Where all gaps divide it, the shortest period will do. Otherwise a longer one wastes less.
    let is_enough = |&lap: &usize| lap as u64 * base >= needed || merits[lap] == merits[0];
    let mut order: Vec<usize> = (1..laps).filter(is_enough).chain([laps]).collect();
    let rank = |lap: usize| if merits[lap] == merits[0] { lap } else { 2 * laps - lap };
    order.sort_by_key(|&lap| (Reverse(merits[lap].to_bits()), rank(lap)));
    let best = order.iter().take(8).map(|&lap| lap as u64 * base);
    let longer = [2, 4, 8].map(|times| times * order[0] as u64 * base);
    let mut periods = best.chain(longer).filter(|&period| period <= most);
    let period = periods.find(|&period| has_room(request, period as u32));
    Some(period.unwrap_or(order[0] as u64 * base) as u32)
}

/// The cycles to choose from, ascending: the divisors of a multiple of the timetable's period.
pub(super) fn cycles(request: &Request<'_>, timetable: u32) -> (u64, Vec<u64>) {
    let mut period = u64::from(timetable);
    for previous in request.previous.iter().flatten() {
        period = common(period, previous.cycle(), request.max_period).unwrap_or(period);
    }
    if !request.is_cadence {
        return (period, Vec::new());
    }
    // With a power of two, `dense` has divisors close below any number. A long gap needs more of
    // them, since no uneven route within the timetable comes near it.
    let longest = request.gaps.iter().copied().max().unwrap_or(1);
    let (laps, dense) = if longest < 2_000 { (8, 315) } else { (256, 4_725) };
    let occurrences = (LISTABLE + 20 * request.gaps.len() as u64) as f64;
    let listable = LISTABLE.min((occurrences / a_day(request)) as u64);
    let is_single = |one: usize| request.layout.places(one).iter().all(|&count| count <= 1);
    let checkable =
        if (0..request.layout.member_count()).all(is_single) { u64::MAX } else { LISTABLE };
    let limit = listable.max(longest.saturating_mul(laps)).min(checkable).min(request.max_period);

    let gaps = by_frequency(request).into_iter().map(|(gap, _)| gap);
    let all = gaps.clone().try_fold(period, |period, gap| common(period, gap, limit));
    let exact = all.filter(|&all| common(all, dense, limit).is_some() || !has_clash(request));
    let twos = 1 << (longest / dense * laps / 8).max(1).ilog2();
    for factor in exact.into_iter().chain([dense, twos]).chain(gaps) {
        period = common(period, factor, limit).unwrap_or(period);
    }
    while period <= limit / 2 {
        period *= 2;
    }
    (period, divisors(period))
}

/// A multiple of `period` on which the earlier rota fits. Two cycles collide exactly when their days
/// agree modulo their gcd, so it needs only the factors that one member's cycles share.
fn with_previous(request: &Request<'_>, mut period: u64, limit: u64) -> u64 {
    for member in 0..request.layout.member_count() {
        let own = request.layout.meetings_of(member).iter();
        let mut seen = 1;
        for cycle in own.filter_map(|&one| Some(request.previous(one as usize)?.cycle())) {
            period = common(period, gcd(seen, cycle), limit).unwrap_or(period);
            seen = common(seen, cycle, u64::MAX).unwrap_or(seen);
        }
    }
    period
}

/// The occurrences on an average day.
fn a_day(request: &Request<'_>) -> f64 {
    request.gaps.iter().map(|&gap| 1.0 / gap as f64).sum()
}

/// Each cadence with its number of meetings, the commonest first.
fn by_frequency(request: &Request<'_>) -> Vec<(u64, usize)> {
    let cadence = |one: usize| request.per_week(one).map_or(request.gaps[one], |_| request.week);
    let mut gaps: Vec<u64> = (0..request.gaps.len()).map(cadence).collect();
    gaps.sort_unstable();
    let mut counts: Vec<_> = gaps.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).collect();
    counts.sort_by_key(|&(_, count)| Reverse(count));
    counts
}

fn has_room(request: &Request<'_>, period: u32) -> bool {
    let layout = request.layout;
    let fewest = |meeting: usize| {
        let gap = request.gap_times(meeting, request.allowed).min(period.into());
        f64::from(Pace::of(layout, meeting, gap as u32).fewest(period))
    };
    let needed = layout.sums((0..request.gaps.len()).map(fewest));
    (0..needed.len()).all(|member| needed[member] <= places_in(layout, member, period) as f64)
}

/// Whether someone with one place has gaps without a common factor, so that some need a stand-in.
fn has_clash(request: &Request<'_>) -> bool {
    let layout = request.layout;
    (0..layout.member_count()).any(|member| {
        let gaps = layout.meetings_of(member).iter().map(|&one| request.gaps[one as usize]);
        gaps.len() > 1
            && layout.places(member).iter().all(|&count| count <= 1)
            && gaps.fold(0, gcd) == 1
    })
}

/// The least common multiple, if it is within `limit`.
fn common(period: u64, cycle: u64, limit: u64) -> Option<u64> {
    let both = match period.is_multiple_of(cycle) {
        true => period,
        false => lcm(u128::from(period), cycle.into()).try_into().ok()?,
    };
    (both <= limit).then_some(both)
}

/// Ascending. What is left of the number without a factor up to 1,000 counts as a prime.
fn divisors(mut number: u64) -> Vec<u64> {
    let mut divisors = vec![1];
    for factor in 2..=1_001 {
        let factor = if factor == 1_001 { number } else { factor };
        let mut last = divisors.len();
        let count = last;
        while number > 1 && number.is_multiple_of(factor) {
            number /= factor;
            divisors.extend_from_within(last - count..last);
            divisors[last..].iter_mut().for_each(|divisor| *divisor *= factor);
            last += count;
        }
    }
    divisors.sort_unstable();
    divisors
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    fn star(gaps: &[u64]) -> Dps {
        Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
    }

    #[test]
    fn the_timetable_holds_the_gaps_that_fit() {
        let period = |gaps: &[u64], max_period| {
            timetable_period(&Request { max_period, ..Request::new(star(gaps).team()) }, 1)
        };
        assert_eq!(period(&[5, 10, 15, 60], u64::MAX), Some(60));
        assert_eq!(period(&[7, 30, 90, 365], u64::MAX), Some(420));
        assert_eq!(period(&[7, 30, 90, 365], 50), Some(49));
    }

    #[test]
    fn many_unlike_gaps_each_have_a_cycle_close_by() {
        let gaps: Vec<u64> = (0..200).map(|index| 100 + index * index * index * 1_009).collect();
        let (period, cycles) = cycles(&Request::new(star(&gaps).team()), 6);
        assert!(cycles.iter().all(|&cycle| period.is_multiple_of(cycle)));
        for gap in gaps {
            assert!(
                cycles.iter().any(|cycle| (gap - gap * 13 / 100..=gap).contains(cycle)),
                "{gap}"
            );
        }
    }
}
