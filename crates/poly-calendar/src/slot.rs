//! What one day of a schedule stands for.

use std::fmt;
use std::num::NonZeroU64;
use std::str::FromStr;
use std::time::Duration;

use poly_core::Rational;
use poly_text::{OptionError, Setting, message};

use crate::WorkingDays;

pub const DAY_NANOS: u64 = 86_400_000_000_000;

/// The units of a span, from the longest: how each prints, its other names, and its nanoseconds.
const UNITS: [(&str, &[&str], u64); 8] = [
    ("w", &["wk", "week"], 7 * DAY_NANOS),
    ("d", &["dy", "day", "calendarday"], DAY_NANOS),
    ("h", &["hr", "hour"], 3_600_000_000_000),
    ("min", &["minute"], 60_000_000_000),
    ("s", &["sec", "second"], 1_000_000_000),
    ("ms", &["msec", "milli", "millisecond"], 1_000_000),
    ("us", &["µs", "μs", "usec", "microsecond"], 1_000),
    ("ns", &["nsec", "nanosecond"], 1),
];

/// The nanoseconds of a unit in lower case, in the singular or the plural.
pub fn nanos_of(word: &str) -> Option<u64> {
    let find = |word: &str| UNITS.iter().find(|unit| unit.0 == word || unit.1.contains(&word));
    find(word)
        .or_else(|| find(word.strip_suffix('s').filter(|stem| stem.len() > 1)?))
        .map(|unit| unit.2)
}

/// What one day of a schedule stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slot {
    /// A calendar day.
    #[default]
    Day,
    /// A day from Monday to Friday.
    WorkingDay,
    /// A week.
    Week,
    /// Any other length, which parses from the likes of `100ms`, `15min` or `2h`.
    Span(Span),
    /// A day of another working week than Monday to Friday. [`Slot::on`] makes it.
    #[non_exhaustive]
    WorkingDayOf(WorkingDays),
}

/// The length of a slot that is neither a day nor a week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span(NonZeroU64);

impl Slot {
    /// The name of each choice that is not a length, as it prints and parses.
    pub const NAMES: &'static [&'static str] = &["day", "working-day", "week"];

    /// The word for one slot: `day`, `working day`, `week` or `slot`.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Day => "day",
            Self::WorkingDay | Self::WorkingDayOf(_) => "working day",
            Self::Week => "week",
            Self::Span(_) => "slot",
        }
    }

    /// A working day, where these are the working days. Other slots are refused.
    pub fn on(self, days: WorkingDays) -> Result<Self, OptionError> {
        match self.working_days() {
            Some(_) if days == WorkingDays::MONDAY_TO_FRIDAY => Ok(Self::WorkingDay),
            Some(_) => Ok(Self::WorkingDayOf(days)),
            None => Err(OptionError(message!(
                Setting::WorkingDays,
                " needs ",
                Setting::Slot.with("working-day")
            ))),
        }
    }

    /// The working days, if it is one.
    pub fn working_days(self) -> Option<WorkingDays> {
        match self {
            Self::WorkingDay => Some(WorkingDays::MONDAY_TO_FRIDAY),
            Self::WorkingDayOf(days) => Some(days),
            _ => None,
        }
    }

    /// For days and working days: the weekdays that are slots, and the place of day 0 among them.
    #[doc(hidden)]
    pub fn week(self, start: Option<crate::Date>) -> Option<(WorkingDays, u64)> {
        let days = self.working_days().or((self == Self::Day).then_some(WorkingDays::ALL))?;
        Some((days, start.map_or(0, |date| days.before(date.weekday()) % days.count())))
    }

    fn of_length(text: &str) -> Option<Self> {
        let (amount, unit) = text.split_at(text.find(char::is_alphabetic)?);
        let amount = if amount.is_empty() { Rational::ONE } else { amount.trim().parse().ok()? };
        // A month has no fixed length, so `m` can only be minutes.
        let nanos = amount * Rational::from(nanos_of(if unit == "m" { "min" } else { unit })?);
        Some(match nanos.to_u64()? {
            DAY_NANOS => Self::Day,
            nanos if nanos == 7 * DAY_NANOS => Self::Week,
            nanos => Self::Span(Span(NonZeroU64::new(nanos)?)),
        })
    }
}

impl Span {
    /// The length.
    pub fn duration(self) -> Duration {
        Duration::from_nanos(self.nanos())
    }

    #[doc(hidden)]
    pub fn nanos(self) -> u64 {
        self.0.get()
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = UNITS.iter().find(|unit| self.nanos().is_multiple_of(unit.2));
        let (name, nanos) = whole.map_or(("ns", 1), |unit| (unit.0, unit.2));
        out.pad(&format!("{}{name}", self.nanos() / nanos))
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WorkingDay => out.pad("working-day"),
            Self::WorkingDayOf(days) => out.pad(&format!("working-day:{days}")),
            Self::Span(span) => span.fmt(out),
            _ => out.pad(self.noun()),
        }
    }
}

impl FromStr for Slot {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        match text.trim().to_lowercase().as_str() {
            "working-day" | "workday" | "weekday" => Ok(Self::WorkingDay),
            other if let Some(days) = other.strip_prefix("working-day:") => {
                Self::WorkingDay.on(days.parse()?)
            }
            other => Self::of_length(other).ok_or_else(|| {
                let names = Self::NAMES.join(", ");
                OptionError(message!(
                    "expected one of {names}, or a length such as 100ms, 15min or 2h"
                ))
            }),
        }
    }
}
