//! What lays a schedule on the calendar: its start and end, holidays, leave and last meetings.

use std::ops::RangeInclusive;

use poly_core::{Absences, Instance, MeetingId, PersonId};
use poly_text::{Message, OptionError, Setting, message};

use crate::timeline::Timeline;
use crate::{Date, Diary, Slot};

/// The dates of a rota. They become the [`Absences`] to which a schedule is fitted and held.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Dates {
    #[doc(hidden)]
    pub slot: Slot,
    #[doc(hidden)]
    pub start: Option<Date>,
    #[doc(hidden)]
    pub until: Option<Date>,
    #[doc(hidden)]
    pub diary: Diary,
    #[doc(hidden)]
    pub holidays: Vec<RangeInclusive<Date>>,
}

impl Dates {
    /// For slots of this kind, with day 0 on `start`. Without one there are no absences.
    pub fn new(slot: Slot, start: Option<Date>) -> Self {
        Self { slot, start, ..Self::default() }
    }

    /// The last date of the rota.
    pub fn until(self, date: Date) -> Self {
        Self { until: Some(date), ..self }
    }

    /// The dates on which nobody meets.
    pub fn holidays(self, holidays: Vec<RangeInclusive<Date>>) -> Self {
        Self { holidays, ..self }
    }

    /// The away dates, last meetings and addresses that were read with the instance.
    pub fn diary(self, diary: Diary) -> Self {
        Self { diary, ..self }
    }

    /// How far to follow holidays that recur: a year past the last date, and five past the first.
    pub fn horizon(&self) -> Option<Date> {
        let later = |date: Option<Date>, years: u64| {
            date?.of_slot(Slot::Day, 366 * years).or("9999-12-31".parse().ok())
        };
        later(self.start, 5).max(later(self.until, 1))
    }

    /// The first day after the rota: after its last date, or else after the year 9999.
    pub fn end(&self) -> u64 {
        self.timeline().map_or(0, |line| line.end(self.until))
    }

    /// The day of the rota that has this date in it. `None` for a weekend among working days.
    pub fn day_of(&self, date: Date) -> Result<Option<u64>, OptionError> {
        let line = self.timeline().ok_or_else(|| OptionError(Self::needs_start()))?;
        let day = line.day_of(date).map(u64::try_from).transpose();
        day.map_err(|_| OptionError(message!("{date} is before the rota's first date")))
    }

    /// Holidays, leave and last meetings, as days of a schedule for `instance`.
    pub fn absences(&self, instance: &Instance) -> Result<Absences, OptionError> {
        let mut absences = Absences::default();
        let refusal = match (self.start, self.timeline()) {
            (None, _) if self.until.is_some() || !self.holidays.is_empty() => {
                let start = Setting::Start.with("YYYY-MM-DD");
                message!(
                    Setting::Until,
                    " and ",
                    Setting::Holidays,
                    " need the rota's first date: add ",
                    start
                )
            }
            (None, _) => return Ok(absences),
            (Some(start), _) if self.until.is_some_and(|until| until < start) => {
                message!(Setting::Until, " is before the rota's first date, {start}")
            }
            (_, Some(line)) => {
                self.fill(&mut absences, instance, line);
                return Ok(absences);
            }
            _ if self.until.is_some() || !self.holidays.is_empty() || self.diary.has_dates() => {
                let slot = self.slot;
                message!("dates need slots of a day, a working day or a week, not of {slot}")
            }
            _ => return Ok(absences),
        };
        Err(OptionError(refusal))
    }

    fn fill(&self, absences: &mut Absences, instance: &Instance, line: Timeline) {
        for days in line.covered(&self.holidays) {
            absences.add_holiday(days);
        }
        if !self.diary.has_dates() {
            return;
        }
        let layout = instance.problem().layout();
        for person in (0..layout.person_count()).map(PersonId::new) {
            let away = self.diary.away(person);
            // A weekly slot is lost when leave and holidays together fill its working days.
            let joins = self.slot == Slot::Week && !away.is_empty();
            for days in line.covered(away.iter().chain(self.holidays.iter().filter(|_| joins))) {
                absences.add_away(person, days);
            }
        }
        for meeting in (0..layout.meeting_count()).map(MeetingId::new) {
            if let Some(date) = self.diary.last_met(meeting) {
                absences.set_last_met(meeting, line.latest(date));
            }
        }
    }

    /// Why there is no [`timeline`](Self::timeline).
    #[doc(hidden)]
    pub fn needs_start() -> Message {
        message!("dates need ", Setting::Start, ", and slots of a day, a working day or a week")
    }

    #[doc(hidden)]
    pub fn timeline(&self) -> Option<Timeline> {
        Timeline::new(self.slot, self.start?)
    }
}
