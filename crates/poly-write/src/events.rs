//! A report's calendar events, of which the other formats keep what the next update needs.

use poly_calendar::events::{Course, Event, History};
use poly_calendar::identity::{Events, fingerprint, in_calendar};
use poly_core::{Exception, MeetingId, Schedule, Weight};

use crate::view::View;

impl<'a, W: Weight> View<'a, W> {
    /// The name that was given, or else that of the earlier calendar.
    pub(crate) fn calendar_name(&self) -> Option<&'a str> {
        self.choices.calendar_name.or_else(|| self.choices.previous?.calendar.as_deref())
    }

    /// The start of a meeting's UIDs.
    pub(crate) fn event_key(&self, id: MeetingId) -> u128 {
        let meeting = self.team.meeting(id);
        in_calendar(fingerprint(meeting.names(), meeting.title()), self.calendar_name())
    }

    fn history(&self, id: MeetingId) -> Option<&'a History> {
        self.choices.previous?.history.get(&self.event_key(id))
    }

    /// A meeting's events, with those that began in earlier calendars.
    pub(crate) fn events(&self, schedule: &Schedule, id: MeetingId) -> Vec<Event> {
        let (Some(line), none) = (self.timeline(), Exception::default()) else { return Vec::new() };
        let (days, exception) = (schedule.recurrence(id), self.exception(id).unwrap_or(&none));
        let past = self.history(id).map_or(&[][..], |history| &history.past);
        Course { line, until: self.choices.until, days, exception }.events(past)
    }

    /// The numbers that a meeting's events have reached, if some of them began before this rota.
    pub(crate) fn numbers_with_past(&self, schedule: &Schedule, id: MeetingId) -> Option<Events> {
        let history = self.history(id).filter(|history| !history.past.is_empty())?;
        Some(history.issued.or(Events::among(&self.events(schedule, id))))
    }
}
