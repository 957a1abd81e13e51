//! A short stand-in for G*, which has thousands of digits when thousands of gaps differ.

use poly_core::Rational;

/// An exact value between two short ones, which settle nearly every question about it.
pub(super) struct Bracket<'a> {
    pub(super) exact: &'a Rational,
    /// `None` if the value is short itself.
    pub(super) ends: Option<[Rational; 2]>,
}

impl<'a> Bracket<'a> {
    /// `unit` is short, and at most `exact`.
    pub(super) fn new(exact: &'a Rational, unit: Option<&Rational>) -> Self {
        let ends = unit.filter(|_| exact.denominator().to_f64() > 1e100).map(|unit| {
            let step = unit / Rational::from(u128::MAX);
            let low = exact.floor_div(&step) * &step;
            [low.clone(), low + step]
        });
        Self { exact, ends }
    }

    /// A monotone function of the exact value.
    pub(super) fn map<T: PartialEq>(&self, monotone: impl Fn(&Rational) -> T) -> T {
        match self.ends.as_ref().map(|ends| ends.each_ref().map(&monotone)) {
            Some([low, high]) if low == high => low,
            _ => monotone(self.exact),
        }
    }
}
