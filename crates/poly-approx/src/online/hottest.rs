//! Reduce-Max: a greedy matching by current heat.

use std::cmp::Ordering;

use poly_core::{Ops, Rational, RelationshipId};

use super::run::{Pair, State};
use crate::rates::shares;

/// Whole numbers below this are exact as floats.
const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;

pub(super) struct Hottest<'a> {
    ops: &'a Ops,
    /// In tie order, each with a float in proportion to its rate.
    pairs: Vec<(Pair, f64)>,
    /// Float heats below this are exact.
    exact_below: f64,
    candidates: Vec<Candidate>,
}

#[derive(Clone, Copy)]
struct Candidate {
    heat: f64,
    rank: u32,
    pair: Pair,
}

impl<'a> Hottest<'a> {
    pub(super) fn new(ops: &'a Ops, tie_order: &[RelationshipId]) -> Self {
        let (rates, exact_below) = match whole_rates(ops) {
            Some(rates) => (rates, EXACT as f64),
            None => {
                let rates = ops.relationships().map(|one| one.weight().value());
                (shares(ops.team(), rates.max().unwrap_or(&Rational::ONE)), 0.0)
            }
        };
        let pairs = tie_order.iter().map(|&id| (Pair::new(ops, id), rates[id.index()]));
        Self { ops, pairs: pairs.collect(), exact_below, candidates: Vec::new() }
    }

    /// Sorts only the hottest few, then drops all that they block, and so on.
    pub(super) fn choose(&mut self, state: &mut State) {
        let mut rest = std::mem::take(&mut self.candidates);
        rest.extend(self.pairs.iter().zip(0..).map(|(&(pair, rate), rank)| {
            let wait = state.wait(pair.id);
            Candidate { heat: rate * wait as f64, rank, pair }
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
                state.try_meet(candidate.pair);
            }
            rest.retain(|candidate| state.is_free(candidate.pair));
            batch += batch / 4;
        }
        self.candidates = rest;
    }

    #[inline]
    fn compare_heats(&self, a: &Candidate, b: &Candidate, state: &State) -> Ordering {
        // The margin is far above any rounding or underflow.
        let larger = a.heat.max(b.heat);
        if larger < self.exact_below || (a.heat - b.heat).abs() > larger * 1e-12 + 1e-280 {
            return a.heat.total_cmp(&b.heat);
        }
        self.compare_exactly([a.pair.id, b.pair.id], state)
    }

    fn compare_exactly(&self, ids: [RelationshipId; 2], state: &State) -> Ordering {
        let rates = ids.map(|id| self.ops.relationship(id).weight().value());
        let waits = ids.map(|id| state.wait(id));
        if rates[0] == rates[1] {
            return waits[0].cmp(&waits[1]);
        }
        (rates[0] * Rational::from(waits[0])).cmp(&(rates[1] * Rational::from(waits[1])))
    }
}

/// The rates over their common denominator, if floats hold them all exactly.
fn whole_rates(ops: &Ops) -> Option<Vec<f64>> {
    let rates = ops.relationships().map(|one| one.weight().value());
    let scale = rates.clone().try_fold(Rational::ONE, |scale, rate| {
        let scale = (rate * &scale).denominator() * scale;
        scale.to_u64().map(|_| scale)
    })?;
    rates
        .map(|rate| Some((rate * &scale).to_u64().filter(|&whole| whole < EXACT)? as f64))
        .collect()
}
