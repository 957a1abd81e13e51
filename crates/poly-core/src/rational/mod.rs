//! Exact numbers of any size.

mod text;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::num::NonZeroU64;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use dashu_int::IBig;
use dashu_ratio::RBig;
use num_integer::gcd;

/// Text beyond these limits could make parsing alone take minutes.
const MAX_LENGTH: usize = 100_000;
const MAX_EXPONENT: u32 = 1_000;

/// An exact fraction. Small values need no allocation.
///
/// It parses from an integer, a decimal (`.5`, `9.0E-4`) or a fraction (`1/3`), and prints as an
/// integer or a decimal where that is exact, else as a fraction. As with integers, division by
/// zero panics.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Size);

/// In lowest terms, and small whenever it can be, so that equal values look the same. An instance
/// has one for each meeting, and this takes a third of the room of a big number.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Size {
    Small(i64, NonZeroU64),
    Big(Box<RBig>),
}

/// A numerator and a positive denominator of 64 bits each, with room for their products.
type Wide = (i128, i128);

/// Why a text or a value is not the number that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is no integer, decimal or fraction.
    #[error("not a number: expected an integer, a decimal or a fraction such as 1/3")]
    Malformed,
    /// A fraction over zero.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// Too many digits, or too large an exponent.
    #[error("a number may have at most {MAX_LENGTH} digits and an exponent within ±{MAX_EXPONENT}")]
    TooLong,
    /// The value is below zero.
    #[error("the value is negative")]
    Negative,
    /// The value is zero and must be more.
    #[error("the value must be more than zero")]
    Zero,
    /// A number of days has a fractional part or does not fit in 64 bits.
    #[error("a gap must be a whole number of days below 2^64")]
    NotDays,
}

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self(Size::Small(0, NonZeroU64::MIN));
    /// One.
    pub const ONE: Self = Self(Size::Small(1, NonZeroU64::MIN));

    /// `numerator / denominator`, or `None` over zero.
    pub fn new(numerator: i128, denominator: u128) -> Option<Self> {
        let (Ok(above), Ok(below)) = (i64::try_from(numerator), u64::try_from(denominator)) else {
            let big = || Self::from_big(RBig::from_parts(numerator.into(), denominator.into()));
            return (denominator != 0).then(big);
        };
        let below = NonZeroU64::new(below)?;
        let common = if below.get() == 1 { 1 } else { gcd(above.unsigned_abs(), below.get()) };
        Some(Self(match common {
            1 => Size::Small(above, below),
            _ => Size::Small(
                (numerator / i128::from(common)) as i64,
                NonZeroU64::new(below.get() / common)?,
            ),
        }))
    }

    fn from_big(big: RBig) -> Self {
        let below = u64::try_from(big.denominator()).ok().and_then(NonZeroU64::new);
        Self(match (i64::try_from(big.numerator()), below) {
            (Ok(above), Some(below)) => Size::Small(above, below),
            _ => Size::Big(Box::new(big)),
        })
    }

    fn big(&self) -> Cow<'_, RBig> {
        match self.0 {
            Size::Small(above, NonZeroU64::MIN) => Cow::Owned(above.into()),
            Size::Small(above, below) => {
                Cow::Owned(RBig::from_parts(above.into(), below.get().into()))
            }
            Size::Big(ref big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    fn wide(&self) -> Option<Wide> {
        match self.0 {
            Size::Small(above, below) => Some((above.into(), below.get().into())),
            Size::Big(_) => None,
        }
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        RBig::try_from(value).ok().map(Self::from_big)
    }

    /// A nearby float, to guide a search or to show. Never decide a claim with it.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
        match self.0 {
            Size::Small(above, below) if above.unsigned_abs() < EXACT && below.get() < EXACT => {
                above as f64 / below.get() as f64
            }
            _ => self.big().to_f64().value(),
        }
    }

    /// The value, if it is a whole number that fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it is a whole number that fits.
    pub fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            _ if !self.is_integer() => None,
            Size::Small(above, _) => Some((*above).into()),
            Size::Big(big) => big.numerator().try_into().ok(),
        }
    }

    /// Whether the value is a whole number.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Size::Small(_, below) => below.get() == 1,
            Size::Big(big) => big.denominator().is_one(),
        }
    }

    /// Whether the value is zero.
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Size::Small(0, _))
    }

    /// The denominator in lowest terms.
    pub fn denominator(&self) -> Self {
        match &self.0 {
            Size::Small(_, below) => below.get().into(),
            Size::Big(big) => Self::from_big(big.denominator().clone().into()),
        }
    }

    /// The largest whole number that is not above the value.
    pub fn floor(&self) -> Self {
        match self.wide() {
            Some((above, below)) => above.div_euclid(below).into(),
            None => Self::from_big(self.big().floor().into()),
        }
    }

    /// The smallest whole number that is not below the value.
    pub fn ceil(&self) -> Self {
        if self.is_integer() { self.clone() } else { self.floor() + Self::ONE }
    }

    /// The [`floor`](Self::floor) of `self / divisor`, without the cost of reducing that fraction.
    pub fn floor_div(&self, divisor: &Self) -> Self {
        if let (Some((a, b)), Some((c @ 1.., d))) = (self.wide(), divisor.wide()) {
            return (a * d).div_euclid(b * c).into();
        }
        let (above, below) = self.cross(divisor);
        Self::from_big(dashu_ratio::Relaxed::from_parts_signed(above, below).floor().into())
    }

    /// The whole part of `self / divisor` for positive values, without reducing a fraction.
    /// With `strict`, the largest whole number below the quotient. Saturates.
    pub(crate) fn whole_quotient(&self, divisor: &Self, strict: bool) -> u64 {
        if let (Some((a, b)), Some((c, d))) = (self.wide(), divisor.wide()) {
            let above = (a * d - i128::from(strict)).max(0);
            return u64::try_from(above / (b * c)).unwrap_or(u64::MAX);
        }
        let (above, below) = self.cross(divisor);
        u64::try_from((above - IBig::from(strict)).max(IBig::ZERO) / below).unwrap_or(u64::MAX)
    }

    /// The numerator and the denominator of `self / divisor`, not reduced.
    fn cross(&self, divisor: &Self) -> (IBig, IBig) {
        let (this, other) = (self.big(), divisor.big());
        (this.numerator() * other.denominator(), other.numerator() * this.denominator())
    }

    /// The result of an operation, by `small` unless that overflows.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl Fn(Wide, Wide) -> Option<Wide>,
        big: impl Fn(&RBig, &RBig) -> RBig,
    ) -> Self {
        let quick = || {
            let (above, below) = small(self.wide()?, other.wide()?)?;
            Self::new(above * below.signum(), below.unsigned_abs())
        };
        quick().unwrap_or_else(|| Self::from_big(big(&self.big(), &other.big())))
    }
}

impl Default for Rational {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.wide(), other.wide()) {
            (Some((a, b)), Some((c, d))) => (a * d).cmp(&(c * b)),
            _ => self.big().cmp(&other.big()),
        }
    }
}

impl PartialOrd for Rational {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            #[inline]
            fn from(value: $integer) -> Self {
                match TryInto::<i64>::try_into(value).ok() {
                    Some(small) => Self(Size::Small(small, NonZeroU64::MIN)),
                    None => Self::from_big(value.into()),
                }
            }
        }
    )*};
}
from_integers!(i32, i64, i128, u32, u64, u128, usize);

macro_rules! operator {
    ($name:ident $method:ident, $small:expr) => {
        operator!(@one $name $method, $small, Rational, Rational);
        operator!(@one $name $method, $small, Rational, &Rational);
        operator!(@one $name $method, $small, &Rational, Rational);
        operator!(@one $name $method, $small, &Rational, &Rational);
    };
    (@one $name:ident $method:ident, $small:expr, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Rational;

            fn $method(self, other: $right) -> Rational {
                self.combine(&other, $small, |a, b| a.$method(b))
            }
        }
    };
}
// A numerator times a denominator always fits.
operator!(Add add, |(a, b), (c, d)| Some(((a * d).checked_add(c * b)?, b.checked_mul(d)?)));
operator!(Sub sub, |(a, b), (c, d)| Some(((a * d).checked_sub(c * b)?, b.checked_mul(d)?)));
operator!(Mul mul, |(a, b), (c, d)| Some((a * c, b.checked_mul(d)?)));
operator!(Div div, |(a, b), (c, d)| Some((a * d, b * c)));

impl AddAssign<&Rational> for Rational {
    fn add_assign(&mut self, other: &Rational) {
        *self = &*self + other;
    }
}

impl SubAssign<&Rational> for Rational {
    fn sub_assign(&mut self, other: &Rational) {
        *self = &*self - other;
    }
}

impl Sum for Rational {
    /// Adds in a balanced tree, so that many unlike denominators do not cost quadratic time.
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        let mut partial: Vec<Self> = Vec::new();
        for (index, mut term) in terms.enumerate() {
            for _ in 0..index.trailing_ones() {
                term += &partial.pop().unwrap_or_default();
            }
            partial.push(term);
        }
        partial.iter().rev().fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl<'a> Sum<&'a Rational> for Rational {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.cloned().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_values_compute_as_big_ones_do() {
        let mut rng = fastrand::Rng::with_seed(0);
        let mut part = || {
            let power = 1u128 << rng.choice([0, 2, 31, 32, 53, 62, 63, 64, 70]).unwrap();
            [power - 1, power, power + 1, rng.u128(..=power)][rng.usize(..4)]
        };
        let mut number = |sign: i128| {
            let (above, below) = (sign * part() as i128, part().max(1));
            (Rational::new(above, below).unwrap(), RBig::from_parts(above.into(), below.into()))
        };
        for round in 0..40_000 {
            let ((x, a), (y, b)) = (number(1 - (round & 2)), number(1 - 2 * (round & 1)));
            let same = |ours: Rational, theirs: RBig| {
                assert_eq!((&*ours.big(), &ours), (&theirs, &Rational::from_big(theirs.clone())));
            };
            same(&x + &y, &a + &b);
            same(&x - &y, &a - &b);
            same(&x * &y, &a * &b);
            same(x.floor(), a.floor().into());
            same(x.ceil(), a.ceil().into());
            same(x.denominator(), a.denominator().clone().into());
            assert_eq!((x.cmp(&y), x.to_f64()), (a.cmp(&b), a.to_f64().value()));
            if b.is_zero() {
                continue;
            }
            let quotient = &a / &b;
            same(&x / &y, quotient.clone());
            same(x.floor_div(&y), quotient.floor().into());
            if a > RBig::ZERO && b > RBig::ZERO {
                let capped = |whole: IBig| u64::try_from(whole).unwrap_or(u64::MAX);
                assert_eq!(x.whole_quotient(&y, false), capped(quotient.floor()));
                assert_eq!(x.whole_quotient(&y, true), capped(quotient.ceil() - 1));
            }
        }
        assert_eq!(size_of::<Rational>(), 16);
    }
}
