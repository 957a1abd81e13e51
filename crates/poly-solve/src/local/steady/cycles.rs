//! The cycles that meetings may have on one timetable: the divisors of one common period.
//!
//! It is a multiple of the timetable's, with as many of the gaps in it as still let it be listed.

use std::collections::BTreeMap;

use num_integer::{gcd, lcm};

use super::wishes::Wishes;

/// A period should have no more days than this, nor more occurrences beyond 20 for each meeting.
const LISTABLE: f64 = 1e6;
/// Some laps of the longest gap are always allowed: a few, or many where the gap is `LONG`, since
/// only the period's divisors can then stand in for it.
const LAPS: [u64; 2] = [8, 256];
const LONG: u64 = 2_000;
/// Only this many of the commonest gaps are factored, and only by numbers up to that.
const FACTORED: usize = 2_000;
const LARGEST_FACTOR: u64 = 1_000;
/// In the same two cases: with a power of two, this has divisors close below any number.
const DENSE: [u64; 2] = [315, 4_725];

pub(super) struct Cycles {
    period: u64,
    /// Ascending.
    divisors: Vec<u64>,
}

impl Cycles {
    pub(super) fn new(wishes: &Wishes<'_>, timetable: u32) -> Self {
        let mut period = u64::from(timetable);
        for previous in wishes.previous.iter().flatten() {
            period = common(period, previous.cycle(), wishes.max_period).unwrap_or(period);
        }
        if !wishes.is_cadence {
            return Self { period, divisors: Vec::new() };
        }
        let longest = wishes.allowed.iter().copied().max().unwrap_or(1);
        let a_day: f64 = wishes.asked.iter().map(|&gap| 1.0 / gap as f64).sum();
        let listable = LISTABLE.min((LISTABLE + 20.0 * wishes.asked.len() as f64) / a_day) as u64;
        let case = usize::from(longest >= LONG);
        let limit =
            listable.max(longest.saturating_mul(LAPS[case])).min(wishes.max_period).max(period);

        // Where some gap must be left out, the divisors have to be dense enough to stand in.
        let all = wishes.asked.iter().try_fold(period, |period, &gap| common(period, gap, limit));
        let exact =
            all.filter(|&all| common(all, DENSE[case], limit).is_some() || !has_clash(wishes));
        let dense =
            [DENSE[case], 1 << (longest / DENSE[case] * LAPS[case] / LAPS[0]).max(1).ilog2()];
        for factor in exact.into_iter().chain(dense).chain(prime_powers(wishes)) {
            period = common(period, factor, limit).unwrap_or(period);
        }
        while period <= limit / 2 {
            period *= 2;
        }
        Self { period, divisors: divisors(period) }
    }

    pub(super) fn has(&self, cycle: u64) -> bool {
        self.period.is_multiple_of(cycle)
    }

    /// Those up to `limit`, the longest first.
    pub(super) fn up_to(&self, limit: u64) -> impl Iterator<Item = u64> + Clone {
        self.divisors[..self.divisors.partition_point(|&cycle| cycle <= limit)]
            .iter()
            .rev()
            .copied()
    }
}

/// Whether someone with one place has gaps without a common factor, which seldom all stay on cadence.
fn has_clash(wishes: &Wishes<'_>) -> bool {
    let layout = wishes.layout;
    (0..layout.member_count()).any(|member| {
        let gaps = layout.meetings_of(member).iter().map(|&one| wishes.asked[one as usize]);
        gaps.len() > 1
            && layout.places(member).iter().all(|&count| count <= 1)
            && gaps.fold(0, gcd) == 1
    })
}

/// The least common multiple, if it is within `limit`.
pub(super) fn common(period: u64, cycle: u64, limit: u64) -> Option<u64> {
    let both = if period.is_multiple_of(cycle) {
        period.into()
    } else {
        lcm(u128::from(period), cycle.into())
    };
    u64::try_from(both).ok().filter(|&both| both <= limit)
}

/// The powers of each prime that divide `number`, ascending. What is left without a small factor
/// counts as a prime.
fn factors(mut number: u64) -> Vec<Vec<u64>> {
    let mut found = Vec::new();
    for factor in 2..=LARGEST_FACTOR.min(number.isqrt()) {
        let mut powers = Vec::new();
        while number.is_multiple_of(factor) {
            number /= factor;
            powers.push(factor * powers.last().unwrap_or(&1));
        }
        found.extend((!powers.is_empty()).then_some(powers));
    }
    found.extend((number > 1).then(|| vec![number]));
    found
}

fn divisors(number: u64) -> Vec<u64> {
    let mut divisors = vec![1];
    for powers in factors(number) {
        let multiples = powers.iter().flat_map(|power| divisors.iter().map(move |one| one * power));
        divisors.extend(multiples.collect::<Vec<_>>());
    }
    divisors.sort_unstable();
    divisors
}

/// The prime powers that divide gaps, those of many and of short gaps first.
pub(super) fn prime_powers(wishes: &Wishes<'_>) -> Vec<u64> {
    let mut gaps = if wishes.is_cadence { wishes.asked.clone() } else { Vec::new() };
    gaps.sort_unstable();
    let weigh = |run: &[u64]| (run[0], run.len() as f64 / (run[0] as f64).sqrt());
    let mut gaps: Vec<(u64, f64)> = gaps.chunk_by(|a, b| a == b).map(weigh).collect();
    gaps.sort_by(|a, b| b.1.total_cmp(&a.1));

    let mut weights: BTreeMap<u64, f64> = BTreeMap::new();
    for &(gap, weight) in gaps.iter().take(FACTORED) {
        for power in factors(gap).concat() {
            *weights.entry(power).or_default() += weight;
        }
    }
    let mut powers: Vec<(u64, f64)> = weights.into_iter().collect();
    powers.sort_by(|a, b| b.1.total_cmp(&a.1));
    powers.into_iter().map(|one| one.0).collect()
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    fn cycles(gaps: &[u64], max_period: u64) -> Cycles {
        let dps = Dps::pinwheel([Gap::DAILY]);
        let wishes = Wishes::new(dps.team().layout(), gaps.to_vec(), max_period);
        Cycles::new(&wishes, 6)
    }

    #[test]
    fn every_gap_is_a_cycle_while_the_period_allows() {
        let gaps = [6, 7, 365];
        assert!(gaps.iter().all(|&gap| cycles(&gaps, u64::MAX).up_to(gap).next() == Some(gap)));
        let capped = cycles(&gaps, 400);
        assert!(capped.period <= 400 && capped.has(7) && !capped.has(365));
    }

    #[test]
    fn many_unlike_gaps_each_have_a_cycle_close_by() {
        let gaps: Vec<u64> = (0..200).map(|index| 100 + index * index * index * 1_009).collect();
        let cycles = cycles(&gaps, u64::MAX);
        for gap in gaps {
            assert!(cycles.up_to(gap).next().unwrap() as f64 >= 0.87 * gap as f64, "{gap}");
        }
    }
}
