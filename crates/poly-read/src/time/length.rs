//! Lengths of time, and how many slots each is.

use poly_calendar::Slot;
use poly_calendar::slot::{DAY_NANOS, nanos_of};
use poly_core::{Gap, Rational};
use poly_text::{Message, Setting, message};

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

    /// For a week shared by several meetings, not on each of its slots: their number, and its slots.
    pub(crate) fn per_week(&self, slot: Slot) -> Option<(u32, usize)> {
        let week = slot
            .week(None)
            .filter(|_| self.basis == Basis::Weeks && !self.days.is_zero())?
            .0
            .count();
        let times = (Rational::from(7) / &self.days).to_u64()?;
        (2..week).contains(&times).then_some((times as u32, week as usize))
    }

    /// The gap in slots, and whether it was rounded down to be safe.
    pub(crate) fn in_slots(&self, slot: Slot) -> Result<(Gap, bool), Message> {
        let per = |days: u32| &self.days / Rational::from(days);
        let working = slot.working_days().map(|days| days.count());
        let slots = match (self.basis, working.map_or(slot, |_| Slot::WorkingDay)) {
            (Basis::WorkingDays, Slot::WorkingDay) => per(1),
            (Basis::WorkingDays, Slot::Week) => per(5),
            (Basis::WorkingDays, _) => {
                return Err(message!("working days need ", Setting::Slot.with("working-day")));
            }
            (Basis::Days | Basis::Clock, Slot::WorkingDay) if self.days <= Rational::ONE => per(1),
            (Basis::Days | Basis::Clock, Slot::WorkingDay) if !per(7).is_integer() => {
                let days = self.days.floor();
                return Err(message!(
                    "with ",
                    Setting::Slot.with("working-day"),
                    " it could count calendar days or working days; write \
                     \"{days} working days\" or a number of weeks"
                ));
            }
            (_, Slot::WorkingDay) => per(7) * Rational::from(working.unwrap_or(5)),
            (_, Slot::Week) => per(7),
            (_, Slot::Span(span)) => {
                &self.days * Rational::from(DAY_NANOS) / Rational::from(span.nanos())
            }
            _ => per(1),
        };
        if slots > Rational::ZERO && slots < Rational::ONE {
            let example = message!(", as in ", Setting::Slot.with("100ms"));
            let example = if self.basis == Basis::Clock { example } else { Message::default() };
            return Err(message!(
                "it is shorter than one ",
                slot.noun(),
                "; see ",
                Setting::Slot,
                example
            ));
        }
        let gap = Gap::try_from(slots.floor()).map_err(|error| error.to_string())?;
        Ok((gap, !slots.is_integer() || self.basis == Basis::Months))
    }
}
