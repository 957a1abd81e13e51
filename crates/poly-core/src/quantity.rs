//! Growth rates, heats, gaps and days: numbers that must not be mixed up.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{NumberError, Rational};

/// How much a pair's heat rises in a day. Always above zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Rational")]
pub struct Growth(Rational);

/// A growth rate times a wait. Never below zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Rational")]
pub struct Heat(Rational);

/// A number of days from one meeting to the next: 1 is daily. The paper's frequency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Rational", into = "Rational")]
pub struct Gap(NonZeroU64);

/// A day of a schedule, counted from 0.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Day(u64);

impl Growth {
    /// The rate, which must be above zero.
    pub fn new(value: impl Into<Rational>) -> Result<Self, NumberError> {
        let value = Heat::new(value)?.0;
        if value.is_zero() { Err(NumberError::Zero) } else { Ok(Self(value)) }
    }

    /// The exact value.
    pub fn value(&self) -> &Rational {
        &self.0
    }

    /// The heat reached after waiting for `gap`.
    pub fn heat_after(&self, gap: Gap) -> Heat {
        Heat(&self.0 * Rational::from(gap))
    }

    /// The longest wait that keeps the heat at most `heat`: floor(h / g), capped at [`Gap::MAX`].
    /// `None` if a single day is too long.
    pub fn gap_within(&self, heat: &Heat) -> Option<Gap> {
        Gap::new(heat.0.whole_quotient(&self.0, false)).ok()
    }

    /// As [`gap_within`](Self::gap_within), but keeping the heat strictly below `heat`.
    pub fn gap_below(&self, heat: &Heat) -> Option<Gap> {
        Gap::new(heat.0.whole_quotient(&self.0, true)).ok()
    }
}

impl Heat {
    /// The heat of an instance without relationships.
    pub const ZERO: Self = Self(Rational::ZERO);

    /// The heat, which must not be negative.
    pub fn new(value: impl Into<Rational>) -> Result<Self, NumberError> {
        let value: Rational = value.into();
        if value < Rational::ZERO { Err(NumberError::Negative) } else { Ok(Self(value)) }
    }

    /// The exact value.
    pub fn value(&self) -> &Rational {
        &self.0
    }

    /// The sum of some weights' rates, which cannot be negative.
    pub(crate) fn total<'a, W: Weight>(weights: impl Iterator<Item = &'a W>) -> Self {
        Self(weights.map(|weight| weight.rate().0).sum())
    }
}

impl Gap {
    /// Every day.
    pub const DAILY: Self = Self(NonZeroU64::MIN);
    /// The longest gap.
    pub const MAX: Self = Self(NonZeroU64::MAX);

    /// A gap of at least one day.
    pub fn new(days: u64) -> Result<Self, NumberError> {
        NonZeroU64::new(days).map(Self).ok_or(NumberError::Zero)
    }

    /// The number of days.
    pub const fn get(self) -> u64 {
        self.0.get()
    }
}

impl Day {
    /// The day with this number.
    pub const fn new(number: u64) -> Self {
        Self(number)
    }

    /// The day's number.
    pub const fn get(self) -> u64 {
        self.0
    }
}

/// What a relationship can carry: a [`Growth`] rate or a maximum [`Gap`].
pub trait Weight:
    sealed::Sealed + Clone + fmt::Debug + fmt::Display + Ord + Send + Sync + 'static
{
    /// The weight's name in files: `growth` or `max_gap`.
    const NAME: &'static str;

    /// The weight as a growth rate. A gap f has the rate 1 / f.
    fn rate(&self) -> Growth;

    /// The weight, if it is a maximum gap.
    fn max_gap(&self) -> Option<Gap>;
}

pub(crate) mod sealed {
    use crate::{NumberError, Rational};

    pub trait Sealed: TryFrom<Rational, Error = NumberError> + Into<Rational> {
        /// Folds in a second weight given for the same pair.
        fn merge(&mut self, other: Self);
    }
}

impl Weight for Growth {
    const NAME: &'static str = "growth";

    fn rate(&self) -> Growth {
        self.clone()
    }

    fn max_gap(&self) -> Option<Gap> {
        None
    }
}

impl sealed::Sealed for Growth {
    fn merge(&mut self, other: Self) {
        self.0 += &other.0;
    }
}

impl Weight for Gap {
    const NAME: &'static str = "max_gap";

    fn rate(&self) -> Growth {
        Growth(Rational::ONE / Rational::from(*self))
    }

    fn max_gap(&self) -> Option<Gap> {
        Some(*self)
    }
}

impl sealed::Sealed for Gap {
    fn merge(&mut self, other: Self) {
        *self = other.min(*self);
    }
}

impl TryFrom<Rational> for Growth {
    type Error = NumberError;

    fn try_from(value: Rational) -> Result<Self, NumberError> {
        Self::new(value)
    }
}

impl TryFrom<Rational> for Heat {
    type Error = NumberError;

    fn try_from(value: Rational) -> Result<Self, NumberError> {
        Self::new(value)
    }
}

impl TryFrom<Rational> for Gap {
    type Error = NumberError;

    fn try_from(value: Rational) -> Result<Self, NumberError> {
        Self::new(Heat::new(value)?.0.to_u64().ok_or(NumberError::NotDays)?)
    }
}

impl From<u64> for Heat {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl From<Growth> for Rational {
    fn from(growth: Growth) -> Self {
        growth.0
    }
}

impl From<Heat> for Rational {
    fn from(heat: Heat) -> Self {
        heat.0
    }
}

impl From<Gap> for Rational {
    fn from(gap: Gap) -> Self {
        gap.get().into()
    }
}

macro_rules! parse_as_rational {
    ($($quantity:ty),*) => {$(
        impl FromStr for $quantity {
            type Err = NumberError;

            fn from_str(text: &str) -> Result<Self, NumberError> {
                text.parse::<Rational>()?.try_into()
            }
        }
    )*};
}
parse_as_rational!(Growth, Heat, Gap);

macro_rules! display_as_number {
    ($($quantity:ty),*) => {$(
        impl fmt::Display for $quantity {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0, out)
            }
        }
    )*};
}
display_as_number!(Growth, Heat, Gap, Day);
