//! The events that stand for a meeting in a calendar, and how an update carries them on.
//!
//! Events are numbered, and a calendar program replaces an event by the one with its number. An
//! update therefore leaves every event that has begun its number and its earlier dates.

use foldhash::{HashMap, HashSet};
use poly_core::{Exception, Recurrence};

use crate::Date;
use crate::identity::{Events, Named, rounds};
use crate::timeline::Timeline;

/// One date, or a series of dates at a fixed interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    /// Whether it is a meeting out of turn. Those are numbered apart from the series.
    pub is_single: bool,
    pub number: usize,
    pub first: Date,
    /// The calendar days from each date to the next.
    pub interval: Option<u64>,
    pub until: Option<Date>,
    pub skipped: Vec<Date>,
}

/// What earlier calendars hold of a meeting.
#[derive(Clone, Debug)]
pub struct History {
    pub named: Named,
    /// The name of those calendars.
    pub calendar: Option<String>,
    /// The numbers that they may have used.
    pub issued: Events,
    /// Their events that began before the present rota, cut off where it starts.
    pub past: Vec<Event>,
}

/// A meeting's days in a rota that may end.
#[derive(Clone, Copy)]
pub struct Course<'a> {
    pub line: Timeline,
    pub until: Option<Date>,
    pub days: &'a Recurrence,
    pub exception: &'a Exception,
}

impl Event {
    /// Whether it has a second date.
    pub fn repeats(&self) -> bool {
        let span = self.until.map_or(i64::MAX, |until| (until.0 - self.first.0).num_days());
        self.interval.is_some_and(|interval| interval as i64 <= span)
    }

    /// The part of it up to a date. `None` if it begins later.
    pub fn up_to(mut self, last: Date) -> Option<Self> {
        self.until = Some(self.until.map_or(last, |until| until.min(last)));
        self.skipped.retain(|&date| date <= last);
        (self.first <= last).then_some(self)
    }

    /// The date on which a series that has ended would be held next, and its interval.
    fn resumption(&self) -> Option<(i64, u64)> {
        let (first, interval) = (day_number(self.first), self.interval? as i64);
        let held = (day_number(self.until?) - first) / interval + 1;
        Some((first + held * interval, interval as u64))
    }
}

fn day_number(date: Date) -> i64 {
    date.0.to_epoch_days().into()
}

impl Course<'_> {
    /// All the meeting's events: those of the `past`, which go on where the rota keeps their rhythm,
    /// and new ones under the lowest numbers that are free.
    pub fn events(self, past: &[Event]) -> Vec<Event> {
        let mut events = past.to_vec();
        let resumptions =
            past.iter().enumerate().filter_map(|(at, one)| Some((one.resumption()?, at)));
        let mut resumptions: HashMap<_, _> = resumptions.collect();
        let taken: HashSet<_> = past.iter().map(|one| (one.is_single, one.number)).collect();
        let taken = &taken;
        let mut free =
            [false, true].map(|kind| (0..).filter(move |&number| !taken.contains(&(kind, number))));
        for event in self.unnumbered() {
            let rhythm = event.interval.map(|interval| (day_number(event.first), interval));
            if let Some(at) = rhythm.and_then(|rhythm| resumptions.remove(&rhythm)) {
                events[at].until = event.until;
                events[at].skipped.extend(event.skipped);
            } else if let Some(number) = free[usize::from(event.is_single)].next() {
                events.push(Event { number, ..event });
            }
        }
        events
    }

    /// A series for each day of the cycle, and then the single meetings, each in order of dates.
    fn unnumbered(self) -> Vec<Event> {
        // The shortest cycle is all that a table of the rota tells a later update.
        let (days, end) = (self.days.clone().reduced(), self.line.end(self.until));
        let dated = |day: u64| self.line.date(day.try_into().ok()?).filter(|_| day < end);
        let step = days.cycle().saturating_mul(rounds(&days, self.line.slot));
        let later = i64::try_from(step).ok().and_then(|step| self.line.date(step));
        let interval = later
            .zip(self.line.date(0))
            .map(|(later, first)| (later.0 - first.0).num_days() as u64);
        let event = |first: Date, is_single: bool| Event {
            is_single,
            number: 0,
            first,
            interval: interval.filter(|_| !is_single),
            until: self.until,
            skipped: Vec::new(),
        };
        let firsts = days.meetings().take(Events::of(&days, self.line.slot, 0).series);
        let series = firsts.map_while(|day| {
            let lost = self.exception.skipped.iter().filter(|&&lost| lost % step == day.get());
            let skipped = lost.filter_map(|&day| dated(day)).collect();
            Some(Event { skipped, ..event(dated(day.get())?, false) })
        });
        let singles = self.exception.added.iter().map_while(|&day| Some(event(dated(day)?, true)));
        series.chain(singles).collect()
    }
}

impl Events {
    /// The numbers that these events reach.
    pub fn among(events: &[Event]) -> Self {
        let reach = |kind: bool| {
            events.iter().filter(|one| one.is_single == kind).map(|one| one.number + 1).max()
        };
        Self { series: reach(false).unwrap_or(0), singles: reach(true).unwrap_or(0) }
    }
}
