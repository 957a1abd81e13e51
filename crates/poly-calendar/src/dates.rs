//! What lays a schedule on the calendar: its start and end, holidays, leave and last meetings.

use std::ops::RangeInclusive;

use poly_core::{Absences, Instance, MeetingId, OnHoliday, PersonId};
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
    #[doc(hidden)]
    pub on_holiday: Option<OnHoliday>,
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

    /// What becomes of an occurrence on a holiday or during leave.
    pub fn on_holiday(self, rule: OnHoliday) -> Self {
        Self { on_holiday: Some(rule), ..self }
    }

    /// The same dates, for the instance without these ascending meetings.
    #[doc(hidden)]
    pub fn without(mut self, meetings: &[MeetingId]) -> Self {
        let renumbered = |(id, date): (MeetingId, Date)| {
            Some((MeetingId::new(id.index() - meetings.binary_search(&id).err()?), date))
        };
        self.diary.last_met = self.diary.last_met.drain().filter_map(renumbered).collect();
        self
    }

    /// What may not be as the planner means it.
    pub fn doubts(&self) -> Vec<Message> {
        let Some(line) = self.timeline() else { return Vec::new() };
        let mut doubts = Vec::new();
        if let Some(date) = self.diary.last_met.values().filter(|&&date| date > line.start).min() {
            let start = line.start;
            doubts.push(message!("a meeting was last held on {date}, after the rota's first date, {start}; its waits count from then"));
        }
        if self.slot == Slot::Week {
            let (lost, end) = (line.covered(&self.holidays), self.end());
            let weeks =
                |run: &RangeInclusive<Date>| [line.latest(*run.start()), line.latest(*run.end())];
            let is_kept = |week: i64| {
                (0..end as i64).contains(&week)
                    && !lost.iter().any(|run| run.contains(&(week as u64)))
            };
            let first_dates = |run| {
                weeks(run)
                    .into_iter()
                    .filter(|&week| is_kept(week))
                    .filter_map(|week| line.date(week))
                    .filter(|date| RangeInclusive::contains(run, date))
            };
            if let Some(date) = self.holidays.iter().flat_map(first_dates).min() {
                doubts.push(message!("the week of {date} keeps its meetings although that date is a holiday: a week is lost only if all its working days are"));
            }
        }
        doubts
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
            _ if self.on_holiday == Some(OnHoliday::Pause)
                && !self.holidays.is_empty()
                && self.until.is_none() =>
            {
                message!(
                    Setting::OnHoliday.with("pause"),
                    " changes every later date, so it needs ",
                    Setting::Until
                )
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
        absences.set_rule(self.on_holiday.unwrap_or_default());
        if let Some((days, first)) = self.slot.week(self.start) {
            absences.set_week(days.count(), first);
        }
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
