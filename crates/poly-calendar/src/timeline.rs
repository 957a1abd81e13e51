//! The one conversion from dates to the days of a schedule and back, also before its day 0.

use std::ops::{Range, RangeInclusive};

use chrono::{Datelike, NaiveDate};

use crate::slot::DAY_NANOS;
use crate::{Date, Slot, WorkingDays};

/// A schedule's slots laid on the calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timeline {
    pub slot: Slot,
    pub start: Date,
}

/// Days since Monday 0001-01-01.
fn number(date: Date) -> i64 {
    i64::from(date.0.num_days_from_ce()) - 1
}

/// How many working days come before the date with this [`number`].
fn working(days: WorkingDays, number: i64) -> i64 {
    let weeks = (number - days.first() as i64).div_euclid(7);
    weeks * days.count() as i64 + days.before(number.rem_euclid(7) as u64) as i64
}

impl Timeline {
    /// `None` for slots of a free length, which do not follow dates.
    pub fn new(slot: Slot, start: Date) -> Option<Self> {
        (!matches!(slot, Slot::Span(_))).then_some(Self { slot, start })
    }

    /// The length of a slot in nanoseconds. Working days are counted apart.
    fn nanos(self) -> i128 {
        match self.slot {
            Slot::Week => 7 * i128::from(DAY_NANOS),
            Slot::Span(span) => span.nanos().into(),
            _ => DAY_NANOS.into(),
        }
    }

    /// The first slot that begins on or after the date with this [`number`].
    fn first_from(self, day: i64) -> i64 {
        let start = number(self.start);
        match self.slot.working_days() {
            Some(days) => working(days, day) - working(days, start),
            _ => -(i128::from(start - day) * i128::from(DAY_NANOS)).div_euclid(self.nanos()) as i64,
        }
    }

    /// The last slot that begins on or before a date.
    pub fn latest(self, date: Date) -> i64 {
        self.first_from(number(date) + 1) - 1
    }

    /// The slot that has this date in it. `None` for a weekend among working days, and for slots
    /// that do not begin at midnight.
    pub fn day_of(self, date: Date) -> Option<i64> {
        let is_off = self.slot.working_days().is_some_and(|days| !days.contains(date.weekday()));
        (!is_off && self.nanos() % i128::from(DAY_NANOS) == 0).then(|| self.latest(date))
    }

    /// The slot that is day 0 of a schedule with this start, or overlaps it most.
    pub fn offset_of(self, start: Date) -> i64 {
        self.first_from(number(start) - if self.slot == Slot::Week { 3 } else { 0 })
    }

    /// The first day after `until`, or else after the year 9999.
    pub fn end(self, until: Option<Date>) -> u64 {
        const YEAR_10000: i64 = 3_652_059;
        self.first_from(until.map_or(YEAR_10000, |date| number(date) + 1)).max(0) as u64
    }

    /// The date on which a slot begins. `None` outside the years 1 to 9999.
    pub fn date(self, day: i64) -> Option<Date> {
        let start = number(self.start);
        let number = match self.slot.working_days() {
            Some(days) => {
                let (index, count) = (working(days, start).checked_add(day)?, days.count() as i64);
                let weekday = days.nth(index.rem_euclid(count) as u64);
                let within = days.first() + (weekday + 7 - days.first()) % 7;
                index.div_euclid(count).checked_mul(7)?.checked_add(within as i64)?
            }
            _ => {
                let days = (i128::from(day) * self.nanos()).div_euclid(DAY_NANOS.into());
                i64::try_from(days).ok()?.checked_add(start)?
            }
        };
        let date = NaiveDate::from_num_days_from_ce_opt(number.checked_add(1)?.try_into().ok()?)?;
        (1..=9999).contains(&date.year()).then_some(Date(date))
    }

    /// A date, or else the day's number.
    pub fn name(self, day: i64) -> String {
        self.date(day).map_or_else(|| format!("day {day}"), |date| date.to_string())
    }

    /// The slots from day 0 on that these dates take away. A week is lost only if none of its
    /// working days is left.
    pub fn covered<'a>(
        self,
        dates: impl IntoIterator<Item = &'a RangeInclusive<Date>>,
    ) -> Vec<Range<u64>> {
        let mut runs: Vec<[i64; 2]> =
            dates.into_iter().map(|run| [number(*run.start()), number(*run.end()) + 1]).collect();
        if self.slot == Slot::Week {
            // A run that borders on a weekend takes the weekend with it.
            for [first, end] in &mut runs {
                *first -= [2, 0, 0, 0, 0, 0, 1][first.rem_euclid(7) as usize];
                *end += [0, 0, 0, 0, 0, 2, 1][end.rem_euclid(7) as usize];
            }
            runs.sort_unstable();
            runs.dedup_by(|next, kept| {
                let touches = next[0] <= kept[1];
                kept[1] = if touches { kept[1].max(next[1]) } else { kept[1] };
                touches
            });
        }
        let length = if self.slot == Slot::Week { 7 } else { 1 };
        let slot = |day: i64| self.first_from(day).max(0) as u64;
        runs.iter().map(|&[first, end]| slot(first)..slot(end + 1 - length)).collect()
    }
}
