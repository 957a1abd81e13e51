//! The periods on which to look for a steady rota: those that share the most factors with the gaps.

use num_integer::lcm;

use super::cycles::{common, prime_powers};
use super::wishes::Wishes;
use crate::local::pace::{Pace, places_in, round};
use crate::local::parameters::MAX_OCCURRENCES_IF_NEEDED;

/// The first period is no longer than this, unless somebody has too many meetings for it.
/// Further ones are no longer than that. Both are less for a few meetings, which are soon placed.
const MODEST: u64 = 2_520;
const LONGEST: u64 = 200_000;
/// A period times the meetings stays below this, or else the period below `ALWAYS_AFFORDABLE`.
const MAX_CELLS: u64 = 200_000_000;
const ALWAYS_AFFORDABLE: u64 = 420;

/// Periods with room for everybody, in the order in which to try them. The last ones are multiples
/// of `known`, a period that is known to work.
pub(super) fn candidates(wishes: &Wishes<'_>, known: Option<u64>) -> Vec<u32> {
    let layout = wishes.layout;
    let round = |member: usize| round(layout, member);
    let needed =
        (4.0 * (0..layout.member_count()).map(round).fold(layout.week() as f64, f64::max)) as u64;
    let a_day: f64 = wishes.asked.iter().map(|&gap| 1.0 / gap as f64).sum();
    let most = ((MAX_OCCURRENCES_IF_NEEDED / a_day) as u64).min(wishes.max_period).min(1 << 26);
    let meetings = wishes.asked.len() as u64;
    let affordable = (MAX_CELLS / meetings)
        .min(500 * meetings)
        .clamp(ALWAYS_AFFORDABLE, LONGEST)
        .max(needed)
        .min(most);

    // Meetings that stay put cost little, so their period may be longer.
    let mut base = layout.week() as u64;
    for previous in wishes.previous.iter().flatten() {
        let is_routed = previous.days().len() > 1 || !wishes.is_cadence;
        let limit = if is_routed { most } else { MODEST.min(most) };
        base = common(base, previous.cycle(), limit).unwrap_or(base);
    }
    let powers = prime_powers(wishes);
    let richest = |limit: u64| {
        let mut period = base;
        for &power in &powers {
            period = common(period, power, limit).unwrap_or(period);
        }
        period
    };
    let (modest, full) = (
        richest((50 * meetings).clamp(ALWAYS_AFFORDABLE, MODEST).max(needed).min(affordable)),
        richest(affordable),
    );
    let with_room = |period: u64| {
        let doubled = std::iter::successors(Some(period), |period| Some(2 * period));
        let limit = affordable.max(4 * base).min(most);
        doubled
            .take_while(|&period| period <= limit)
            .find(|&period| has_room(wishes, period as u32))
    };
    let mut periods: Vec<u64> = Vec::new();
    let known = known.filter(|&known| known <= most).map(|known| lcm(known, layout.week() as u64));
    let own = [modest, full, 2 * modest, 4 * modest, 12 * modest, 2 * full]
        .into_iter()
        .filter_map(with_room);
    let proven = known.into_iter().flat_map(|known| {
        [lcm(known, modest)].into_iter().filter(|&period| period <= affordable).chain([known])
    });
    for period in own.chain(proven).filter(|&period| period <= most) {
        if !periods.contains(&period) {
            periods.push(period);
        }
    }
    periods.into_iter().map(|period| period as u32).collect()
}

fn has_room(wishes: &Wishes<'_>, period: u32) -> bool {
    let layout = wishes.layout;
    let fewest = |(meeting, &gap): (usize, &u64)| {
        Pace::of(layout, meeting, gap.min(period.into()) as u32).fewest(period)
    };
    let needed = layout.sums(wishes.allowed.iter().enumerate().map(fewest).map(f64::from));
    needed
        .iter()
        .enumerate()
        .all(|(member, &count)| count <= places_in(layout, member, period) as f64)
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap};

    use super::*;

    fn first(gaps: &[u64], max_period: u64) -> Option<u32> {
        let dps = Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()));
        let (layout, asked) = (dps.team().layout(), gaps.to_vec());
        let wishes = Wishes {
            layout,
            allowed: asked.clone(),
            asked,
            previous: &[],
            is_cadence: true,
            max_period,
        };
        candidates(&wishes, None).first().copied()
    }

    #[test]
    fn the_first_period_holds_the_gaps_that_fit() {
        assert_eq!(first(&[5, 10, 15, 60], u64::MAX), Some(60));
        assert_eq!(first(&[7, 30, 90, 365], u64::MAX), Some(210));
        assert_eq!(first(&[7, 30, 90, 365], 50), Some(35));
        assert_eq!(first(&[1 << 61; 3], u64::MAX), Some(256));
        assert_eq!(first(&[2, 2, 9], u64::MAX), None);
    }
}
