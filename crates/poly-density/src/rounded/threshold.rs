//! The least heat at which the gaps floor(h / g) of some relationships fit a capacity.

use poly_core::{Growth, Heat, Ops, Rational, RelationshipId};

use super::demand::{LONG, exceeds};
use crate::numbers::Rough;

/// Covers the rounding error of a plain sum of floats.
pub(super) const MARGIN: f64 = 1e-6;

/// Turns heats into gaps, with exact division only where floats are in doubt.
pub(super) struct Gaps<'a> {
    ops: &'a Ops,
    pub(super) rough: Rough,
}

/// A heat, or the heats just below it.
pub(super) struct Level {
    pub(super) heat: Heat,
    pub(super) rough: f64,
    below: bool,
}

impl<'a> Gaps<'a> {
    pub(super) fn new(ops: &'a Ops) -> Self {
        Self { ops, rough: Rough::new(ops.relationships().map(|one| one.weight().value())) }
    }

    pub(super) fn growth(&self, edge: usize) -> &'a Growth {
        self.ops.relationship(RelationshipId::new(edge)).weight()
    }

    pub(super) fn level(&self, heat: Rational) -> Level {
        let rough = self.rough.float(&heat);
        Level { heat: Heat::new(heat).unwrap_or_default(), rough, below: false }
    }

    /// The gaps of these relationships, as [`exceeds`] takes them.
    pub(super) fn at(&self, level: &Level, edges: impl Iterator<Item = usize>) -> Vec<f64> {
        let mut latest: Option<(&Growth, f64)> = None;
        let gap = |edge: usize| -> f64 {
            let quotient = level.rough / self.rough.rates[edge];
            if quotient >= LONG + 2.0 {
                return quotient;
            }
            let floor: u64 = (quotient * (1.0 - 1e-14)) as u64;
            if floor == (quotient * (1.0 + 1e-14)) as u64 {
                return floor as f64;
            }
            let growth = self.growth(edge);
            if let Some((_, gap)) = latest.filter(|(known, _)| *known == growth) {
                return gap;
            }
            let gap = if level.below {
                growth.gap_below(&level.heat)
            } else {
                growth.gap_within(&level.heat)
            };
            latest.insert((growth, gap.map_or(0.0, |gap| gap.get() as f64))).1
        };
        edges.map(gap).collect()
    }

    fn overloaded(&self, level: &Level, edges: &[usize], capacity: usize) -> bool {
        let share = |&edge: &usize| -> Rational {
            let quotient = level.heat.value() / self.growth(edge).value();
            Rational::ONE
                / if level.below { quotient.ceil() - Rational::ONE } else { quotient.floor() }
        };
        exceeds(&mut self.at(level, edges.iter().copied()), capacity, || {
            edges.iter().map(share).sum()
        })
    }

    /// The least heat at which `edges` fit `capacity`, if they do not fit at `from`.
    ///
    /// The answer is a multiple of one of the rates. Halving narrows the range, and trying
    /// multiples of the largest rates first ends the search without resolving the smallest.
    pub(super) fn threshold(
        &self,
        from: &Level,
        edges: &[usize],
        capacity: usize,
    ) -> Option<Level> {
        if !self.overloaded(from, edges, capacity) {
            return None;
        }
        let rates = || edges.iter().map(|&edge| self.rough.rates[edge]);
        // g / h ≤ 1 / floor(h / g) < g / (h - g) brackets the answer.
        let density = rates().sum::<f64>() / capacity as f64;
        let ceiling: f64 = density + rates().fold(0.0, f64::max);
        let mut low = self.level(self.rough.exact(density * (1.0 - MARGIN)));
        let mut high = self.level(self.rough.exact(ceiling * (1.0 + MARGIN)));
        loop {
            for _ in 0..4 {
                let middle = self.level((low.heat.value() + high.heat.value()) / Rational::from(2));
                if self.overloaded(&middle, edges, capacity) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            let mut step = self.step_between(&low, &high, edges);
            if self.overloaded(&step, edges, capacity) {
                low = step;
                continue;
            }
            step.below = true;
            let least = self.overloaded(&step, edges, capacity);
            high = Level { below: false, ..step };
            if least {
                return Some(high);
            }
        }
    }

    /// The last multiple up to `high` of the largest rate that has one above `low`.
    fn step_between(&self, low: &Level, high: &Level, edges: &[usize]) -> Level {
        let [before, after] = [low, high].map(|level| self.at(level, edges.iter().copied()));
        let last = |edge: usize| -> Rational {
            let rate = self.growth(edge).value();
            (high.heat.value() / rate).floor() * rate
        };
        let short = (0..edges.len())
            .filter(|&place| before[place] < LONG && before[place] != after[place])
            .min_by(|&a, &b| before[a].total_cmp(&before[b]));
        let step = match short {
            Some(place) => Some(last(edges[place])),
            None => edges.iter().map(|&edge| last(edge)).max(),
        };
        self.level(step.expect("an overloaded set has a relationship"))
    }
}
