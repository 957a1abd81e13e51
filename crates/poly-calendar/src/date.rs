//! Calendar dates.

use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, NaiveDate};
use poly_text::OptionError;

use crate::Slot;
use crate::timeline::Timeline;

/// A calendar date in the years 1 to 9999. It parses from and prints as `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(#[doc(hidden)] pub NaiveDate);

impl Date {
    /// The date of slot number `index`, when slot 0 is the first one on or after this date.
    /// `None` after the year 9999.
    pub fn of_slot(self, slot: Slot, index: u64) -> Option<Self> {
        Timeline { slot, start: self }.date(index.try_into().ok()?)
    }

    /// As in `Mon 2027-01-04`.
    #[doc(hidden)]
    pub fn with_weekday(self) -> String {
        format!("{} {self}", self.0.weekday())
    }

    /// From 0 for Monday.
    #[doc(hidden)]
    pub fn weekday(self) -> u64 {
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
