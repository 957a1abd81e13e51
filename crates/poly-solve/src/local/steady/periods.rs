//! The periods on which to look for a steady rota: those that share the most factors with the gaps.

use super::cycles::{common, prime_powers};
use super::wishes::Wishes;
use crate::local::pace::{Pace, places_in, round};
use crate::local::parameters::MAX_OCCURRENCES_IF_NEEDED;

/// The first period is within these limits, unless somebody has too many meetings for it. A longer
/// one suits more gaps but costs more, so it is for long gaps and for few meetings.
const MODEST: (u64, u64) = (420, 2_520);
/// Further periods are no longer than this, and less for a few meetings, which are soon placed.
const LONGEST: u64 = 200_000;
/// A period times the meetings stays below this for the first period, and below that for any.
const CELLS: (u64, u64) = (400_000, 200_000_000);

/// Periods with room for everybody, in the order in which to try them.
pub(super) fn candidates(wishes: &Wishes<'_>) -> Vec<u32> {
    let layout = wishes.layout;
    let round = |member: usize| round(layout, member);
    let needed =
        (4.0 * (0..layout.member_count()).map(round).fold(layout.week() as f64, f64::max)) as u64;
    let (most, meetings) = (longest(wishes), wishes.asked.len() as u64);
    let affordable =
        (CELLS.1 / meetings).min(500 * meetings).clamp(MODEST.0, LONGEST).max(needed).min(most);
    let median = *wishes.asked.clone().select_nth_unstable(wishes.asked.len() / 2).1;
    let wanted = (CELLS.0 / meetings).min(50 * meetings).max(median.saturating_mul(2));

    let (base, powers) = (with_previous(wishes, layout.week() as u64, most), prime_powers(wishes));
    let modest =
        richest(base, &powers, wanted.clamp(MODEST.0, MODEST.1).max(needed).min(affordable));
    let full = richest(base, &powers, affordable);
    let with_room = |period: u64| {
        let doubled = std::iter::successors(Some(period), |period| Some(2 * period));
        let limit = affordable.max(4 * base).min(most);
        doubled
            .take_while(|&period| period <= limit)
            .find(|&period| has_room(wishes, period as u32))
    };
    let mut periods = Vec::new();
    let all = [modest, full, 2 * modest, 4 * modest, 12 * modest, 2 * full];
    for period in all.into_iter().filter_map(with_room).map(|period| period as u32) {
        if !periods.contains(&period) {
            periods.push(period);
        }
    }
    periods
}

/// The multiple of `known` that suits the gaps best within `limit`, or else the least in whole weeks.
pub(super) fn multiple(wishes: &Wishes<'_>, known: u64, limit: u64) -> Option<u32> {
    let most = longest(wishes);
    let least = common(wishes.layout.week() as u64, known, most)?;
    // Two unrelated periods have a long multiple, and here the full members move anyway.
    let affordable = (CELLS.1 / wishes.asked.len() as u64).min(LONGEST).min(most);
    Some(richest(with_previous(wishes, least, affordable), &prime_powers(wishes), limit.min(most))
        as u32)
}

/// The longest period that is allowed and fits in memory.
fn longest(wishes: &Wishes<'_>) -> u64 {
    let a_day: f64 = wishes.asked.iter().map(|&gap| 1.0 / gap as f64).sum();
    ((MAX_OCCURRENCES_IF_NEEDED / a_day) as u64).min(wishes.max_period).min(1 << 26)
}

/// A multiple of `period` that holds the previous cycles. Meetings that stay put cost little, so it
/// may be long, up to `most`.
fn with_previous(wishes: &Wishes<'_>, mut period: u64, most: u64) -> u64 {
    for previous in wishes.previous.iter().flatten() {
        let is_routed = previous.days().len() > 1 || !wishes.is_cadence;
        let limit = if is_routed { most } else { MODEST.1.min(most) };
        period = common(period, previous.cycle(), limit).unwrap_or(period);
    }
    period
}

/// A multiple of `base` with as many of `powers` in it as fit within `limit`.
fn richest(base: u64, powers: &[u64], limit: u64) -> u64 {
    powers.iter().fold(base, |period, &power| common(period, power, limit).unwrap_or(period))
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
        let wishes = Wishes::new(dps.team().layout(), gaps.to_vec(), max_period);
        candidates(&wishes).first().copied()
    }

    #[test]
    fn the_first_period_holds_the_gaps_that_fit() {
        assert_eq!(first(&[5, 10, 15, 60], u64::MAX), Some(60));
        assert_eq!(first(&[7, 30, 90, 365], u64::MAX), Some(210));
        assert_eq!(first(&[7, 30, 90, 365], 50), Some(35));
        assert_eq!(first(&[1 << 61; 3], u64::MAX), Some(1_024));
        assert_eq!(first(&[2, 2, 9], u64::MAX), None);
    }
}
