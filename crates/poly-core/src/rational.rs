//! Exact numbers of any size.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};
use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// Text beyond these limits could make parsing alone take minutes.
const MAX_LENGTH: usize = 100_000;
const MAX_EXPONENT: u32 = 1_000;

/// An exact fraction. Small values need no allocation.
///
/// It parses from an integer, a decimal (`.5`, `9.0E-4`) or a fraction (`1/3`), and prints as an
/// integer or a decimal where that is exact, else as a fraction. As with integers, division by
/// zero panics.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rational(RBig);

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
    pub const ZERO: Self = Self(RBig::ZERO);
    /// One.
    pub const ONE: Self = Self(RBig::ONE);

    /// `numerator / denominator`, or `None` over zero.
    pub fn new(numerator: i128, denominator: u128) -> Option<Self> {
        (denominator != 0).then(|| Self(RBig::from_parts(numerator.into(), denominator.into())))
    }

    /// The exact value of a finite float.
    pub fn from_f64(value: f64) -> Option<Self> {
        RBig::try_from(value).ok().map(Self)
    }

    /// A nearby float, to guide a search or to show. Never decide a claim with it.
    pub fn to_f64(&self) -> f64 {
        const EXACT: u64 = 1 << f64::MANTISSA_DIGITS;
        match (u64::try_from(self.0.numerator()), u64::try_from(self.0.denominator())) {
            (Ok(above), Ok(below)) if above < EXACT && below < EXACT => above as f64 / below as f64,
            _ => self.0.to_f64().value(),
        }
    }

    /// The value, if it is a whole number that fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it is a whole number that fits.
    pub fn to_i128(&self) -> Option<i128> {
        self.is_integer().then(|| self.0.numerator().try_into().ok())?
    }

    /// Whether the value is a whole number.
    pub fn is_integer(&self) -> bool {
        self.0.denominator().is_one()
    }

    /// Whether the value is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The denominator in lowest terms.
    pub fn denominator(&self) -> Self {
        Self(self.0.denominator().clone().into())
    }

    /// The largest whole number that is not above the value.
    pub fn floor(&self) -> Self {
        Self(self.0.floor().into())
    }

    /// The smallest whole number that is not below the value.
    pub fn ceil(&self) -> Self {
        Self(self.0.ceil().into())
    }

    /// The [`floor`](Self::floor) of `self / divisor`, without the cost of reducing that fraction.
    pub fn floor_div(&self, divisor: &Self) -> Self {
        let above = self.0.numerator() * divisor.0.denominator();
        let below = divisor.0.numerator() * self.0.denominator();
        Self(dashu_ratio::Relaxed::from_parts_signed(above, below).floor().into())
    }

    /// The whole part of `self / divisor` for positive values, without reducing a fraction.
    /// With `strict`, the largest whole number below the quotient. Saturates.
    pub(crate) fn whole_quotient(&self, divisor: &Self, strict: bool) -> u64 {
        let above = self.0.numerator() * divisor.0.denominator() - IBig::from(strict);
        let below = divisor.0.numerator() * self.0.denominator();
        u64::try_from(above.max(IBig::ZERO) / below).unwrap_or(u64::MAX)
    }

    /// The number of decimal places that show the value exactly, if there is one.
    fn decimal_places(&self) -> Option<usize> {
        let twos = self.0.denominator().trailing_zeros()?;
        let mut rest = self.0.denominator() >> twos;
        let fives = rest.remove(&UBig::from(5u8)).unwrap_or(0);
        rest.is_one().then_some(twos.max(fives))
    }
}

fn parse_decimal(text: &str) -> Result<RBig, NumberError> {
    let (mantissa, exponent): (&str, &str) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = || whole.bytes().chain(places.bytes());
    let power = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
    let length = whole.len() + places.len();
    if length == 0 || power.is_empty() || !digits().chain(power.bytes()).all(|b| b.is_ascii_digit())
    {
        return Err(NumberError::Malformed);
    }
    let exponent: i32 = exponent.parse().map_err(|_| NumberError::TooLong)?;
    if exponent.unsigned_abs() > MAX_EXPONENT {
        return Err(NumberError::TooLong);
    }
    let size: IBig = if length <= 18 {
        digits().fold(0, |sum: u64, digit| sum * 10 + u64::from(digit - b'0')).into()
    } else {
        [whole, places].concat().parse().map_err(|_| NumberError::Malformed)?
    };
    let value = if mantissa.starts_with('-') { -size } else { size };
    let shift = exponent as isize - places.len() as isize;
    let scale = || UBig::from(10u8).pow(shift.unsigned_abs());
    Ok(match shift {
        0 => value.into(),
        1.. => (value * scale()).into(),
        _ => RBig::from_parts(value, scale()),
    })
}

impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if text.len() > MAX_LENGTH {
            return Err(NumberError::TooLong);
        }
        let Some((above, below)) = text.split_once('/') else {
            return parse_decimal(text.trim()).map(Self);
        };
        let (above, below) = (parse_decimal(above.trim())?, parse_decimal(below.trim())?);
        if below.is_zero() {
            return Err(NumberError::ZeroDenominator);
        }
        Ok(Self(above / below))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (above, below) = (self.0.numerator(), self.0.denominator());
        let text = match self.decimal_places() {
            Some(0) => above.to_string(),
            Some(places) => {
                let (_, size) = (above * UBig::from(10u8).pow(places) / below).into_parts();
                let size = size.to_string();
                let digits = "0".repeat((places + 1).saturating_sub(size.len())) + &size;
                let (whole, rest) = digits.split_at(digits.len() - places);
                let sign = if *self < Self::ZERO { "-" } else { "" };
                format!("{sign}{whole}.{rest}")
            }
            None => format!("{above}/{below}"),
        };
        // Not `pad`, which would let a precision cut digits off.
        out.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            fn from(value: $integer) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_integers!(i32, i64, i128, u32, u64, u128, usize);

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        operators!(@one $name $method, Rational, Rational);
        operators!(@one $name $method, Rational, &Rational);
        operators!(@one $name $method, &Rational, Rational);
        operators!(@one $name $method, &Rational, &Rational);
    )*};
    (@one $name:ident $method:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Rational;

            fn $method(self, other: $right) -> Rational {
                Rational((&self.0).$method(&other.0))
            }
        }
    };
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign<&Rational> for Rational {
    fn add_assign(&mut self, other: &Rational) {
        self.0 += &other.0;
    }
}

impl SubAssign<&Rational> for Rational {
    fn sub_assign(&mut self, other: &Rational) {
        self.0 -= &other.0;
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
