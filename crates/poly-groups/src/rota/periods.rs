//! Which period to try.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::venue::{Plan, Venue};

/// The periods that one choice compares.
const CANDIDATES: usize = 100;
/// A period that is e times as long must save this share of the meetings.
const LENGTH_COST: f64 = 0.05;
/// The share of the meetings by which chance favours a period, on average.
const NOISE: f64 = 0.015;

/// A pair with the gap f needs ⌈T / f⌉ meetings in a period of T, which is more than its share
/// unless f divides T. This draws a period that wastes little for the busiest people, and is short.
/// `urgent` has the pairs of the tightest obstacle. `None` if not even a week is allowed.
pub(super) fn choose(
    venue: &Venue,
    gaps: &[u64],
    urgent: &[usize],
    longest: usize,
    rng: &mut Rng,
) -> Option<usize> {
    let week = venue.days.len();
    let widest = gaps.iter().max().map_or(1, |&gap| gap.min(longest as u64) as usize);
    if is_covering(venue, gaps) {
        return Some(widest);
    }
    let mut loads = vec![0.0; venue.people];
    for (two, &gap) in venue.pairs.iter().zip(gaps) {
        two.iter().for_each(|&one| loads[one as usize] += 1.0 / gap as f64);
    }
    let top = loads.iter().copied().fold(0.0, f64::max);
    // Each gap counts for its pairs, and the high power leaves little but those of the busiest people.
    let mut weights: BTreeMap<u64, f64> = BTreeMap::new();
    for (two, &gap) in venue.pairs.iter().zip(gaps) {
        *weights.entry(gap).or_default() +=
            two.iter().map(|&one| (loads[one as usize] / top).powi(8)).sum::<f64>();
    }
    let total: f64 = weights.iter().map(|(&gap, weight)| weight / gap as f64).sum();
    let urgent_total: f64 = urgent.iter().map(|&pair| 1.0 / gaps[pair] as f64).sum();
    for &pair in urgent {
        *weights.entry(gaps[pair]).or_default() += total / urgent_total;
    }
    let weights = Vec::from_iter(weights);
    let reach = (2 * widest + 12).max(2 * week).min(longest) / week;
    let candidates = (0..CANDIDATES.min(4 * reach)).map(|_| {
        // Short periods are drawn as often as long ones, and half are made multiples of a gap.
        let weeks = ((reach + 1) as f64).powf(rng.f64().sqrt()) as usize;
        let gap = weights[rng.usize(..weights.len())].0.min(reach as u64) as usize;
        let period =
            week * if rng.bool() { weeks.clamp(1, reach) } else { (weeks / gap).max(1) * gap };
        (period, rng.f64())
    });
    let mut seen = BTreeMap::new();
    for (period, draw) in candidates {
        seen.entry(period).or_insert_with(|| {
            let meetings: f64 = weights
                .iter()
                .map(|&(gap, weight)| weight * (period as u64).div_ceil(gap) as f64)
                .sum();
            (meetings / period as f64).ln() + LENGTH_COST * (period as f64).ln() + NOISE * draw.ln()
        });
    }
    seen.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).map(|(period, _)| period)
}

/// Whether all days and all gaps are alike. Any f days of a rota then serve every pair, so they are
/// a rota themselves, and no other period need be tried.
pub(super) fn is_covering(venue: &Venue, gaps: &[u64]) -> bool {
    venue.days.len() == 1 && gaps.iter().all(|&gap| gap == gaps[0])
}

/// Cuts a covering down to the period of its gaps, by dropping the days on which the fewest pairs
/// have their only meeting.
pub(super) fn shorten(venue: &Venue, gaps: &[u64], mut plan: Plan) -> Plan {
    let Some(&period) = gaps.first().filter(|_| is_covering(venue, gaps)) else { return plan };
    let mut counts = vec![0u32; gaps.len()];
    plan.iter().for_each(|day| venue.for_each_pair(day, |pair| counts[pair] += 1));
    plan.sort_by_cached_key(|day| {
        let mut needed = 0;
        venue.for_each_pair(day, |pair| needed -= i64::from(counts[pair] == 1));
        needed
    });
    plan.truncate(period.try_into().unwrap_or(usize::MAX));
    plan
}
