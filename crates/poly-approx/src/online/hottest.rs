//! Reduce-Max: a greedy matching by current heat.

use std::cmp::Ordering;

use poly_core::{Growth, Rational, RelationshipId, Team};

use super::state::{Entry, State};
use crate::rates::shares;

/// Whole numbers below this are exact as floats.
const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;

pub(super) struct Hottest<'a> {
    team: &'a Team<Growth>,
    /// In tie order, each with a float in proportion to its rate.
    entries: Vec<(Entry, f64)>,
    /// Float heats below this are exact.
    exact_below: f64,
    candidates: Vec<Candidate>,
}

#[derive(Clone, Copy)]
struct Candidate {
    heat: f64,
    rank: u32,
    entry: Entry,
}

impl<'a> Hottest<'a> {
    pub(super) fn new(team: &'a Team<Growth>, tie_order: &[RelationshipId]) -> Self {
        let (rates, exact_below) = match whole_rates(team) {
            Some(rates) => (rates, EXACT as f64),
            None => {
                let rates = team.weights().iter().map(Growth::value);
                (shares(team, rates.max().unwrap_or(&Rational::ONE)), 0.0)
            }
        };
        let entries =
            tie_order.iter().map(|&id| (Entry::new(team.layout(), id), rates[id.index()]));
        Self { team, entries: entries.collect(), exact_below, candidates: Vec::new() }
    }

    /// Sorts only the hottest few, then drops all that they block, and so on.
    pub(super) fn choose(&mut self, state: &mut State<'_>) {
        let mut rest = std::mem::take(&mut self.candidates);
        rest.extend(self.entries.iter().zip(0..).map(|(&(entry, rate), rank)| {
            let wait = state.wait(entry.id);
            Candidate { heat: rate * wait as f64, rank, entry }
        }));
        state.work += rest.len() as u64;
        let mut batch = rest.len() / 32 + 8;
        while !rest.is_empty() {
            let order = |a: &Candidate, b: &Candidate| {
                self.compare_heats(b, a, state).then(a.rank.cmp(&b.rank))
            };
            let count = batch.min(rest.len());
            rest.select_nth_unstable_by(count - 1, order);
            rest[..count].sort_unstable_by(order);
            for candidate in &rest[..count] {
                state.try_meet(candidate.entry);
            }
            let mut position = 0;
            rest.retain(|candidate| {
                position += 1;
                position > count && state.is_free(candidate.entry)
            });
            batch += batch / 4;
        }
        self.candidates = rest;
    }

    #[inline]
    fn compare_heats(&self, a: &Candidate, b: &Candidate, state: &State<'_>) -> Ordering {
        // The margin is far above any rounding or underflow.
        let larger = a.heat.max(b.heat);
        if larger < self.exact_below || (a.heat - b.heat).abs() > larger * 1e-12 + 1e-280 {
            return a.heat.total_cmp(&b.heat);
        }
        self.compare_exactly([a.entry.id, b.entry.id], state)
    }

    fn compare_exactly(&self, ids: [RelationshipId; 2], state: &State<'_>) -> Ordering {
        let rates = ids.map(|id| self.team.weights()[id.index()].value());
        let waits = ids.map(|id| state.wait(id));
        if rates[0] == rates[1] {
            return waits[0].cmp(&waits[1]);
        }
        (rates[0] * Rational::from(waits[0])).cmp(&(rates[1] * Rational::from(waits[1])))
    }
}

/// The rates over their common denominator, if floats hold them all exactly.
fn whole_rates(team: &Team<Growth>) -> Option<Vec<f64>> {
    let rates = team.weights().iter().map(Growth::value);
    let mut scale = Rational::ONE;
    for rate in rates.clone() {
        scale = (rate * &scale).denominator() * scale;
        scale.to_u64()?;
    }
    rates
        .map(|rate| Some((rate * &scale).to_u64().filter(|&whole| whole < EXACT)? as f64))
        .collect()
}
