//! The parameter x of Reduce-Fastest, and what the theorems promise for it.

use std::fmt;
use std::str::FromStr;

use poly_core::{Guarantee, NumberError, Rational};

use crate::approximation::times_g_star;

/// The x of Reduce-Fastest(x): a pair may meet once its heat is at least x G\*.
///
/// The default is exactly 2 + 2/√5, which has the best guarantee (Corollary 3.12).
/// It prints, and parses, as `2+2/sqrt(5)`; any other value as a [`Rational`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Threshold(Option<Rational>);

const DEFAULT_NAME: &str = "2+2/sqrt(5)";

impl Threshold {
    /// The threshold `x`, which must not be negative. Only x > 2 has a guarantee.
    pub fn new(x: impl Into<Rational>) -> Result<Self, NumberError> {
        let x: Rational = x.into();
        if x < Rational::ZERO { Err(NumberError::Negative) } else { Ok(Self(Some(x))) }
    }

    pub(super) fn guarantee(&self) -> Option<Guarantee> {
        let Some(x) = &self.0 else {
            // 3 + √5, rounded up.
            return Some(times_g_star(Rational::new(5_236_068, 1_000_000)?, "Corollary 3.12"));
        };
        (theorem_3_6_bound(x).map(|factor| times_g_star(factor, "Theorem 3.6")))
            .or_else(|| theorem_3_10_bound(x).map(|factor| times_g_star(factor, "Theorem 3.10")))
    }

    /// The least whole number that is at least x times `days`. `None` beyond 64 bits.
    pub(super) fn times(&self, days: &Rational) -> Option<u64> {
        if let Some(x) = &self.0 {
            return (x * days).ceil().to_u64();
        }
        // Less than 10^-25 below x, so a product within 64 bits is short by less than 1.
        let below = Rational::new(28_944_271_909_999_158_785_636_694, 10u128.pow(25))?;
        let guess = (below * days).ceil().to_u64()?;
        // w >= (2 + 2/√5) d exactly when 5 (w - 2d)² >= (2d)², as w is above 2d.
        let twice = days + days;
        let excess = Rational::from(guess) - &twice;
        guess.checked_add(u64::from(Rational::from(5) * &excess * &excess < &twice * &twice))
    }
}

impl FromStr for Threshold {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if text.replace(' ', "") == DEFAULT_NAME {
            return Ok(Self::default());
        }
        Self::new(text.parse::<Rational>()?)
    }
}

impl fmt::Display for Threshold {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(x) => x.fmt(out),
            None => out.pad(DEFAULT_NAME),
        }
    }
}

/// Theorem 3.6: for x ≥ 4, Reduce-Fastest(x) keeps the heat below (x + 2) G\*. Returns x + 2.
pub fn theorem_3_6_bound(x: &Rational) -> Option<Rational> {
    (*x >= Rational::from(4)).then(|| x + Rational::from(2))
}

/// Theorem 3.10: for x > 2, the heat of Reduce-Fastest(x) over G\* is at most the larger of
/// x + x² / (4 (x - 2)) and x + 1/2 + x² / (4 (x - 1)).
pub fn theorem_3_10_bound(x: &Rational) -> Option<Rational> {
    let two: Rational = Rational::from(2);
    (*x > two).then(|| {
        let quarter_square: Rational = x * x / Rational::from(4);
        let slow_pair = &quarter_square / (x - &two);
        let fast_pair = Rational::ONE / &two + quarter_square / (x - Rational::ONE);
        x + slow_pair.max(fast_pair)
    })
}
