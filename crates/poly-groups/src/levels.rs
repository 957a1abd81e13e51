//! Between heats and gaps, exactly, with one division for each distinct rate.

use std::collections::BTreeMap;

use poly_core::{Growth, Rational, Team};

/// The distinct rates of an instance, and which of them each pair has.
pub(crate) struct Levels {
    rates: Vec<Rational>,
    of_pair: Vec<u32>,
}

impl Levels {
    pub(crate) fn new(team: &Team<Growth>) -> Self {
        let (mut known, mut rates) = (BTreeMap::new(), Vec::new());
        let mut level = |rate: &Growth| {
            *known.entry(rate.clone()).or_insert_with(|| {
                rates.push(rate.value().clone());
                rates.len() as u32 - 1
            })
        };
        Self { of_pair: team.weights().iter().map(&mut level).collect(), rates }
    }

    /// The highest rate, which no heat is below.
    pub(crate) fn fastest(&self) -> Rational {
        self.rates.iter().max().cloned().unwrap_or_default()
    }

    /// For each pair, the gap that keeps its heat at most `heat`, or `u64::MAX` if that is longer.
    pub(crate) fn gaps(&self, heat: &Rational) -> Vec<u64> {
        let gaps: Vec<u64> = self
            .rates
            .iter()
            .map(|rate| heat.floor_div(rate).to_u64().unwrap_or(u64::MAX))
            .collect();
        self.of_pair.iter().map(|&level| gaps[level as usize]).collect()
    }

    /// The heat of pairs with these longest waits.
    pub(crate) fn heat(&self, waits: &[usize]) -> Rational {
        let mut longest = vec![0; self.rates.len()];
        for (&level, &wait) in self.of_pair.iter().zip(waits) {
            longest[level as usize] = wait.max(longest[level as usize]);
        }
        let heats = self.rates.iter().zip(longest).map(|(rate, wait)| rate * Rational::from(wait));
        heats.max().unwrap_or_default()
    }

    /// Every heat is a multiple of a rate. This is the highest such number below `heat`.
    pub(crate) fn below(&self, heat: &Rational) -> Rational {
        let multiple = |rate: &Rational| ((heat / rate).ceil() - Rational::ONE) * rate;
        self.rates.iter().map(multiple).max().unwrap_or_default()
    }

    /// The lowest multiple of a rate above `heat`.
    pub(crate) fn above(&self, heat: &Rational) -> Rational {
        let multiple = |rate: &Rational| (heat.floor_div(rate) + Rational::ONE) * rate;
        self.rates.iter().map(multiple).min().unwrap_or_default()
    }
}
