//! Calendar dates, and the date of each slot.

use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, Days, NaiveDate};

use crate::OptionError;
use crate::slot::{DAY_NANOS, Slot};

/// A calendar date in the years 1 to 9999. It parses from and prints as `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(pub(crate) NaiveDate);

impl Date {
    /// The date of slot number `index`, when slot 0 is the first one on or after this date.
    /// `None` after the year 9999.
    pub fn of_slot(self, slot: Slot, index: u64) -> Option<Self> {
        let days = match slot {
            Slot::Day => index,
            Slot::Week => index.checked_mul(7)?,
            Slot::Span(span) => (u128::from(index) * u128::from(span.nanos())
                / u128::from(DAY_NANOS))
            .try_into()
            .ok()?,
            Slot::WorkingDay => {
                let from_monday = self.weekday().min(5).checked_add(index)?;
                (from_monday / 5).checked_mul(7)?.checked_add(from_monday % 5)? - self.weekday()
            }
        };
        self.0.checked_add_days(Days::new(days)).filter(|date| date.year() <= 9999).map(Self)
    }

    /// The slot in which a date falls, counted from this one. `None` for a day off.
    pub(crate) fn slot_of(self, slot: Slot, later: Self) -> Option<u64> {
        let days = (later.0 - self.0).num_days().try_into().ok()?;
        match slot {
            Slot::Day => Some(days),
            // A date holds many short slots.
            Slot::Span(span) if !span.nanos().is_multiple_of(DAY_NANOS) => None,
            Slot::Span(span) => Some(days / (span.nanos() / DAY_NANOS)),
            Slot::Week => Some((days + self.weekday()) / 7),
            Slot::WorkingDay => (later.weekday() < 5)
                .then(|| (days + self.weekday()) / 7 * 5 + later.weekday() - self.weekday().min(5)),
        }
    }

    /// As in `Mon 2027-01-04`.
    pub(crate) fn with_weekday(self) -> String {
        format!("{} {self}", self.0.weekday())
    }

    /// From 0 for Monday.
    pub(crate) fn weekday(self) -> u64 {
        self.0.weekday().num_days_from_monday().into()
    }
}

impl FromStr for Date {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        // Four digits of year, or 04-01-27 would be read as the year 4.
        let date: Option<NaiveDate> = text.parse().ok().filter(|_| text.find('-') == Some(4));
        date.filter(|date| date.year() >= 1)
            .map(Self)
            .ok_or_else(|| OptionError("expected a real date, written YYYY-MM-DD".into()))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, out)
    }
}
