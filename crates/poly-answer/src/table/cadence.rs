//! The recurrence behind the days of a dated list.

use std::collections::BTreeMap;

use poly_core::{Day, Recurrence};

/// Cycles of up to so many meetings are recognised.
const LONGEST: usize = 64;

/// The recurrence of these ascending days before `end`. Its cycle is the one given, or else the
/// shortest on which they all repeat, or else the most common wait. `gap` is what the instance
/// asks for, and decides where the days cannot.
pub(super) fn recurrence(
    days: &[u64],
    cycle: Option<u64>,
    gap: Option<u64>,
    end: u64,
) -> Option<Recurrence> {
    let on = |cycle: u64| {
        let mut offsets: Vec<Day> = days.iter().map(|day| Day::new(day % cycle)).collect();
        offsets.sort_unstable();
        offsets.dedup();
        Recurrence::new(cycle, offsets).ok()
    };
    if let Some(cycle) = cycle.filter(|&cycle| cycle > 0) {
        return on(cycle);
    } else if days.len() < 2 {
        return on(gap.unwrap_or(end).max(1));
    }
    for count in 1..=LONGEST.min(days.len() / 2) {
        let cycle = days[count] - days[0];
        if days.iter().zip(&days[count..]).all(|(early, late)| late - early == cycle) {
            return on(cycle);
        }
    }
    let cycle = most_common(days.windows(2).map(|pair| pair[1] - pair[0]))?;
    Recurrence::every(cycle, most_common(days.iter().map(|day| day % cycle))?).ok()
}

/// The largest of the values that come most often.
fn most_common(values: impl Iterator<Item = u64>) -> Option<u64> {
    let mut counts: BTreeMap<u64, usize> = BTreeMap::new();
    for value in values {
        *counts.entry(value).or_default() += 1;
    }
    counts.into_iter().max_by_key(|entry| entry.1).map(|entry| entry.0)
}
