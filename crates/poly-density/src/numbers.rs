//! Rates in the forms that searches need: floats to guide them, whole numbers to decide.

use poly_core::{Rational, Team, Weight};

/// The exact rates, in id order.
pub(crate) fn rates<W: Weight>(team: &Team<W>) -> Vec<Rational> {
    team.weights().iter().map(|weight| weight.rate().into()).collect()
}

/// The largest of some floats that are not negative.
pub(crate) fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().reduce(f64::max).unwrap_or(0.0)
}

/// Floats in proportion to some rates, the largest of them far from overflow and underflow.
pub(crate) struct Rough {
    unit: Rational,
    pub(crate) rates: Vec<f64>,
}

impl Rough {
    pub(crate) fn new<'a>(exact: impl Iterator<Item = &'a Rational> + Clone) -> Self {
        let rates: Vec<f64> = exact.clone().map(Rational::to_f64).collect();
        let top = largest(rates.iter().copied());
        if (1e-100..1e100).contains(&top) {
            return Self { unit: Rational::ONE, rates };
        }
        let unit =
            exact.clone().max().filter(|top| !top.is_zero()).cloned().unwrap_or(Rational::ONE);
        Self { rates: exact.map(|rate| (rate / &unit).to_f64()).collect(), unit }
    }

    /// An exact value on the scale of the floats.
    pub(crate) fn float(&self, value: &Rational) -> f64 {
        (value / &self.unit).to_f64()
    }

    /// The exact value that a finite float stands for.
    pub(crate) fn exact(&self, value: f64) -> Rational {
        Rational::from_f64(value).unwrap_or_default() * &self.unit
    }
}

/// The least common denominator, unless it is above `limit`.
pub(crate) fn common_denominator<'a>(
    values: impl IntoIterator<Item = &'a Rational>,
    limit: f64,
) -> Option<Rational> {
    let mut common = Rational::ONE;
    for value in values.into_iter().filter(|value| !value.is_integer()) {
        common = (value * &common).denominator() * common;
        if common.to_f64() > limit {
            return None;
        }
    }
    Some(common)
}

/// The first convergent of `value`'s continued fraction that is within `tolerance`.
pub(crate) fn fraction(value: f64, tolerance: f64) -> Option<Rational> {
    let (mut above, mut below): ([f64; 2], [f64; 2]) = ([0.0, 1.0], [1.0, 0.0]);
    let mut rest = value;
    loop {
        let whole = rest.floor();
        above = [above[1], whole * above[1] + above[0]];
        below = [below[1], whole * below[1] + below[0]];
        if !(above[1] < 1e15 && below[1] < 1e6) {
            return None;
        }
        if (above[1] / below[1] - value).abs() <= tolerance {
            return Rational::new(above[1] as i128, below[1] as u128);
        }
        rest = 1.0 / (rest - whole);
    }
}

/// The least common denominator, unless it is much longer than any one denominator. Many
/// unrelated ones would otherwise make every scaled value as long as all of them together.
pub(crate) fn modest_denominator<'a>(
    values: impl Iterator<Item = &'a Rational> + Clone,
) -> Option<Rational> {
    let longest = values.clone().map(Rational::denominator).max().unwrap_or(Rational::ONE);
    let limit = &longest * &longest * Rational::from_f64(1e300)?;
    let mut common = Rational::ONE;
    for denominator in values.map(Rational::denominator) {
        if common.floor_div(&denominator) * &denominator != common {
            common = (&common / denominator).denominator() * common;
            if common > limit {
                return None;
            }
        }
    }
    Some(common)
}
