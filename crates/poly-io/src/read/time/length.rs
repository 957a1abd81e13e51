//! Lengths of time, and how many slots each is.

use poly_core::{Gap, Rational};

use crate::Slot;
use crate::slot::{DAY_NANOS, nanos_of};

/// What a length was counted in, which decides how it converts to working days.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Basis {
    /// Weeks and years.
    Weeks,
    /// Each counts as four weeks, which no month is shorter than.
    Months,
    Days,
    /// Hours and less.
    Clock,
    WorkingDays,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Length {
    pub(crate) days: Rational,
    pub(crate) basis: Basis,
}

impl Length {
    /// The length that a unit in lower case names, in full or abbreviated, singular or plural.
    pub(crate) fn of_unit(word: &str) -> Option<Self> {
        let days = |days: u32, basis: Basis| Some(Self { days: days.into(), basis });
        if let Some(nanos) = nanos_of(word) {
            let basis = match nanos / DAY_NANOS {
                0 => Basis::Clock,
                1 => Basis::Days,
                _ => Basis::Weeks,
            };
            return Some(Self { days: Rational::new(nanos.into(), DAY_NANOS.into())?, basis });
        }
        match word.strip_suffix('s').filter(|stem| stem.len() > 1).unwrap_or(word) {
            "wd" | "bd" | "workingday" | "workday" | "businessday" | "weekday" => {
                days(1, Basis::WorkingDays)
            }
            "calendarweek" => days(7, Basis::Weeks),
            "fortnight" => days(14, Basis::Weeks),
            "mo" | "mth" | "mnth" | "month" | "calendarmonth" => days(28, Basis::Months),
            "qtr" | "quarter" => days(3 * 28, Basis::Months),
            "halfyear" => days(6 * 28, Basis::Months),
            "y" | "yr" | "year" | "annum" => days(52 * 7, Basis::Weeks),
            "decade" => days(10 * 52 * 7, Basis::Weeks),
            _ => None,
        }
    }

    pub(crate) fn times(&self, amount: &Rational) -> Self {
        Self { days: &self.days * amount, basis: self.basis }
    }

    /// The wait between `count` evenly spread meetings in this length.
    pub(crate) fn shared_by(&self, count: &Rational) -> Option<Self> {
        (*count > Rational::ZERO).then(|| Self { days: &self.days / count, basis: self.basis })
    }

    /// `None` for working days beside calendar time.
    pub(crate) fn plus(&self, other: &Self) -> Option<Self> {
        if (self.basis == Basis::WorkingDays) != (other.basis == Basis::WorkingDays) {
            return None;
        }
        Some(Self { days: &self.days + &other.days, basis: self.basis.max(other.basis) })
    }

    /// The gap in slots, and whether it was rounded down to be safe.
    pub(crate) fn in_slots(&self, slot: Slot) -> Result<(Gap, bool), String> {
        let per = |days: u32| &self.days / Rational::from(days);
        let slots = match (self.basis, slot) {
            (Basis::WorkingDays, Slot::WorkingDay) => per(1),
            (Basis::WorkingDays, Slot::Week) => per(5),
            (Basis::WorkingDays, _) => return Err("working days need --slot working-day".into()),
            (Basis::Days | Basis::Clock, Slot::WorkingDay) if self.days <= Rational::ONE => per(1),
            (Basis::Days | Basis::Clock, Slot::WorkingDay) if !per(7).is_integer() => {
                return Err(format!(
                    "with --slot working-day it could count calendar days or working days; write \
                     \"{} working days\" or a number of weeks",
                    self.days.floor()
                ));
            }
            (_, Slot::WorkingDay) => per(7) * Rational::from(5),
            (_, Slot::Day) => per(1),
            (_, Slot::Week) => per(7),
            (_, Slot::Span(span)) => {
                &self.days * Rational::from(DAY_NANOS) / Rational::from(span.nanos())
            }
        };
        if slots > Rational::ZERO && slots < Rational::ONE {
            let example = if self.basis == Basis::Clock { ", as in --slot 100ms" } else { "" };
            return Err(format!("it is shorter than one {}; see --slot{example}", slot.noun()));
        }
        let gap = Gap::try_from(slots.floor()).map_err(|error| error.to_string())?;
        Ok((gap, !slots.is_integer() || self.basis == Basis::Months))
    }
}
