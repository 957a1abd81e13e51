//! The lower side of the linear program: weightings of the meetings, priced exactly.

use poly_core::{Bottleneck, Rational};

use crate::numbers::{common_denominator, fraction};

/// Prices that are no simple fractions are rounded to this many parts.
pub(super) const PARTS: f64 = 1e12;

/// Whole prices w on the meetings. No day earns more than the dearest, and a schedule must earn
/// the sum of g w, so their ratio bounds the density from below.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Prices {
    pub(super) prices: Vec<i64>,
    earned: Rational,
    pub(super) bound: Rational,
    /// The bottleneck that they come from, if any.
    pub(super) witness: Option<Bottleneck>,
}

impl Prices {
    /// No schedule earns more than `dearest` on an average day.
    pub(super) fn new(rates: &[Rational], prices: Vec<i64>, dearest: &Rational) -> Self {
        let priced = rates.iter().zip(&prices).filter(|(_, price)| **price > 0);
        let earned: Rational = priced.map(|(rate, &price)| rate * Rational::from(price)).sum();
        let bound = if dearest.is_zero() { Rational::ZERO } else { &earned / dearest };
        Self { prices, earned, bound, witness: None }
    }

    /// Price 1 on some meetings, of which `room` fit on an average day.
    pub(super) fn flat(rates: &[Rational], meetings: &[usize], room: &Rational) -> Self {
        let mut prices = vec![0; rates.len()];
        for &meeting in meetings {
            prices[meeting] = 1;
        }
        Self::new(rates, prices, room)
    }

    /// The same prices, of which these are the meetings among `count` in all.
    pub(super) fn within(&self, meetings: &[usize], count: usize) -> Self {
        let mut prices = vec![0; count];
        for (&meeting, &price) in meetings.iter().zip(&self.prices) {
            prices[meeting] = price;
        }
        Self { prices, witness: None, ..self.clone() }
    }

    /// The weights z of (8): in proportion to g w, with sum 1.
    pub(super) fn weights(&self, rates: &[Rational]) -> Vec<Rational> {
        let weight = |(rate, &price): (&Rational, &i64)| match price {
            0 => Rational::ZERO,
            _ => rate * Rational::from(price) / &self.earned,
        };
        rates.iter().zip(&self.prices).map(weight).collect()
    }
}

/// Whole numbers in proportion to prices from 0 to 1: exactly so where those are simple fractions.
pub(super) fn whole(prices: &[f64]) -> Vec<i64> {
    let exact = || {
        let fractions: Vec<Rational> =
            prices.iter().map(|&price| fraction(price, 1e-9)).collect::<Option<_>>()?;
        let scale = common_denominator(&fractions, PARTS)?;
        fractions.iter().map(|price| Some((price * &scale).to_u64()? as i64)).collect::<Option<_>>()
    };
    exact().unwrap_or_else(|| prices.iter().map(|price| (price * PARTS) as i64).collect())
}
