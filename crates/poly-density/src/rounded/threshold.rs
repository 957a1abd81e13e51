//! The least heat at which the gaps floor(h / g) of some meetings fit a capacity.

use poly_core::{Growth, Heat, Rational, Team};

use super::demand::{LONG, Pace, exact_share, exceeds};
use crate::numbers::{Rough, largest};

/// Covers the rounding error of a plain sum of floats.
pub(super) const MARGIN: f64 = 1e-6;

/// Turns heats into gaps, with exact division only where floats are in doubt.
pub(super) struct Gaps<'a> {
    team: &'a Team<Growth>,
    pub(super) rough: Rough,
}

/// A heat, or the heats just below it.
pub(super) struct Level {
    pub(super) heat: Heat,
    pub(super) rough: f64,
    below: bool,
}

impl<'a> Gaps<'a> {
    pub(super) fn new(team: &'a Team<Growth>) -> Self {
        Self { team, rough: Rough::new(team.weights().iter().map(Growth::value)) }
    }

    pub(super) fn growth(&self, edge: usize) -> &'a Growth {
        &self.team.weights()[edge]
    }

    pub(super) fn level(&self, heat: Rational) -> Level {
        let rough = self.rough.float(&heat);
        Level { heat: Heat::new(heat).unwrap_or_default(), rough, below: false }
    }

    /// The gaps of these meetings, as [`Pace::new`] takes them.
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

    /// How often these meetings must be held.
    pub(super) fn paces(
        &self,
        level: &Level,
        edges: impl Iterator<Item = usize> + Clone,
    ) -> Vec<Pace> {
        let layout = self.team.layout();
        let gaps = self.at(level, edges.clone());
        edges.zip(gaps).map(|(edge, gap)| Pace::new(layout, edge, gap)).collect()
    }

    /// The shortest gap that a meeting's open days can keep.
    pub(super) fn shortest(&self, edge: usize) -> usize {
        let layout = self.team.layout();
        match layout.week() {
            1 => 1,
            week => layout.open(edge).shortest_gap(week).unwrap_or(1),
        }
    }

    fn overloaded(&self, level: &Level, edges: &[usize], capacity: &Rational) -> bool {
        let share = |&edge: &usize| -> Rational {
            let quotient = level.heat.value() / self.growth(edge).value();
            let gap = if level.below { quotient.ceil() - Rational::ONE } else { quotient.floor() };
            exact_share(self.team.layout(), edge, &gap)
        };
        exceeds(&mut self.paces(level, edges.iter().copied()), capacity, || {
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
        capacity: &Rational,
    ) -> Option<Level> {
        if !self.overloaded(from, edges, capacity) {
            return None;
        }
        let rates = &self.rough.rates;
        // A share lies between g / h and g / (h - s g), for the shortest gap s. That brackets h.
        let density = edges.iter().map(|&edge| rates[edge]).sum::<f64>() / capacity.to_f64();
        let ceiling =
            density + largest(edges.iter().map(|&edge| rates[edge] * self.shortest(edge) as f64));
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
