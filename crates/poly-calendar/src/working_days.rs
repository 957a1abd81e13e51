//! The days of the week on which people work.

use std::fmt;
use std::str::FromStr;

use poly_text::{OptionError, message};

const NAMES: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// Some days of the week, and at least one. It parses from the likes of `Sun-Thu` or `Mon, Wed-Fri`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WorkingDays(u8);

/// Weekdays count from 0 for Monday.
#[doc(hidden)]
impl WorkingDays {
    pub const ALL: Self = Self(0b111_1111);
    pub const MONDAY_TO_FRIDAY: Self = Self(0b001_1111);

    pub fn contains(self, weekday: u64) -> bool {
        self.0 >> (weekday % 7) & 1 == 1
    }

    pub fn count(self) -> u64 {
        self.0.count_ones().into()
    }

    /// The weekday on which their week begins: the one after the most days off.
    pub fn first(self) -> u64 {
        let off_before =
            |day: u64| (1..7).take_while(|back| !self.contains(day + 7 - back)).count();
        (0..7)
            .rev()
            .filter(|&day| self.contains(day))
            .max_by_key(|&day| off_before(day))
            .unwrap_or(0)
    }

    /// In the order of their week.
    pub fn iter(self) -> impl Iterator<Item = u64> + Clone {
        let first = self.first();
        (first..first + 7).map(|day| day % 7).filter(move |&day| self.contains(day))
    }

    /// The weekday so many working days after the first.
    pub fn nth(self, place: u64) -> u64 {
        self.iter().nth((place % self.count()) as usize).unwrap_or(0)
    }

    /// How many come before this weekday in their week.
    pub fn before(self, weekday: u64) -> u64 {
        let first = self.first();
        (first..first + (weekday + 7 - first) % 7).filter(|&day| self.contains(day)).count() as u64
    }
}

impl fmt::Display for WorkingDays {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |day: u64| NAMES[day as usize][..1].to_uppercase() + &NAMES[day as usize][1..3];
        out.pad(&self.iter().map(name).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for WorkingDays {
    type Err = OptionError;

    fn from_str(text: &str) -> Result<Self, OptionError> {
        let weekday = |word: &str| {
            let word = word.trim();
            NAMES.iter().position(|name| word.len() >= 2 && name.starts_with(word))
        };
        let mut days = 0;
        for run in text.to_lowercase().replace(" to ", "-").split([',', ';']) {
            let (first, last) = run.split_once(['-', '–']).unwrap_or((run, run));
            let Some((first, last)) = weekday(first).zip(weekday(last)) else {
                return Err(OptionError(message!(
                    "expected weekdays, as in Sun-Thu or Mon,Tue,Thu"
                )));
            };
            (first..=first + (last + 7 - first) % 7).for_each(|day| days |= 1 << (day % 7));
        }
        Ok(Self(days))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_week_begins_after_its_days_off() {
        let days = |text: &str| text.parse::<WorkingDays>().unwrap();
        assert_eq!(days("Mon-Fri"), WorkingDays::MONDAY_TO_FRIDAY);
        assert_eq!(days("sunday to thursday").to_string(), "Sun,Mon,Tue,Wed,Thu");
        assert_eq!(days("Mon, Wed-Fri").to_string(), "Mon,Wed,Thu,Fri");
        assert_eq!(
            (WorkingDays::ALL.first(), days("Sun-Thu").before(1), days("Sun-Thu").nth(6)),
            (0, 2, 0)
        );
        assert!(
            ["", "Mon-", "T", "Mon Fri"].iter().all(|text| text.parse::<WorkingDays>().is_err())
        );
    }
}
