//! iCalendar: an all-day event that recurs, for each day of each meeting's cycle.
//!
//! A skipped meeting is an EXDATE of its event. An added one is an event of its own, which needs
//! no support for RDATE. An update numbers events as before, and cancels the numbers left over.

use std::io::{self, Write};

use chrono::{NaiveTime, TimeDelta};
use foldhash::HashMap;
use icalendar::{Component, Event, EventLike, Property};
use poly_calendar::identity::{Events, Named, fingerprint, rounds};
use poly_calendar::{Date, Slot};
use poly_core::{MeetingId, Recurrence, Schedule, Weight};
use poly_text::names::folded;
use poly_text::words::{count, grouped, list};
use poly_text::{Message, Setting, limits, message, terminal_safe};

use super::view::View;
use crate::WriteError;

pub(crate) const OPENING: &str =
    "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//polysched//polysched//EN\r\nCALSCALE:GREGORIAN";
/// The longest line that RFC 5545 allows, in bytes.
const LINE: usize = 75;
/// The longest intervals that Exchange takes.
const MAX_WEEKS: u64 = 99;
const MAX_DAYS: u64 = 999;
/// The largest file that Google Calendar imports.
const MAX_BYTES: usize = 1_000_000;

pub(crate) fn write<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<Vec<Message>, WriteError> {
    let ids = view.chosen();
    let start = check(view, schedule, &ids).map_err(WriteError::Unfit)?;
    let mut calendar = Calendar { view, start, out, bytes: 0, too_seldom: Vec::new() };
    calendar.lines(OPENING)?;
    let mut written: HashMap<u128, Events> = HashMap::default();
    for id in ids {
        // The shortest cycle is all that a table of the rota tells a later update.
        let (key, events) = calendar.meeting(id, &schedule.recurrence(id).clone().reduced())?;
        written.insert(key, events);
    }
    let chosen = view.choices.person.map(|person| folded(view.team.name(person)));
    for (key, (named, issued)) in view.choices.previous.iter().flat_map(|old| &old.issued) {
        if chosen.as_ref().is_none_or(|chosen| named.names().any(|name| folded(name) == *chosen)) {
            calendar.cancel(*key, named, written.get(key).copied().unwrap_or_default(), *issued)?;
        }
    }
    calendar.lines("END:VCALENDAR")?;
    Ok(calendar.warnings())
}

/// The first date, or why there can be no calendar.
fn check<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    ids: &[MeetingId],
) -> Result<Date, Message> {
    let slot = view.choices.slot;
    let start = view.choices.start.ok_or_else(|| {
        message!("a calendar needs its first date: give ", Setting::Start.with("YYYY-MM-DD"))
    })?;
    if let Slot::Span(span) = slot {
        return Err(message!(
            "a calendar needs slots of a day, a working day or a week, not of {span}"
        ));
    }
    let total: usize =
        ids.iter().map(|&id| Events::of(schedule.recurrence(id), slot, 0).series).sum();
    if total > limits::EVENTS {
        let (total, limit) = (grouped(total), grouped(limits::EVENTS));
        return Err(message!(
            "the calendar would have {total} recurring events, above the limit of {limit}; use ",
            Setting::Person,
            " or a shorter ",
            Setting::MaxPeriod
        ));
    }
    let is_late = |&&id: &&MeetingId| view.date(schedule.recurrence(id).days()[0].get()).is_none();
    match ids.iter().find(is_late).filter(|_| view.choices.until.is_none()) {
        Some(&id) => Err(message!(
            view.label(id),
            " first meet after the year 9999; use a shorter ",
            Setting::MaxPeriod
        )),
        None => Ok(start),
    }
}

struct Calendar<'a, W, O> {
    view: &'a View<'a, W>,
    start: Date,
    out: O,
    bytes: usize,
    /// The meetings whose events recur at longer intervals than Exchange takes.
    too_seldom: Vec<MeetingId>,
}

impl<W: Weight, O: Write> Calendar<'_, W, O> {
    /// Writes a meeting's events, and returns its fingerprint and their number.
    fn meeting(&mut self, id: MeetingId, recurrence: &Recurrence) -> io::Result<(u128, Events)> {
        let (view, meeting) = (self.view, self.view.team.meeting(id));
        let key = fingerprint(meeting.names(), meeting.title());
        let base = self.described(meeting.names(), meeting.title(), self.attendees(id));
        let end = view.until().unwrap_or(u64::MAX);
        let dated = |day: u64| Some((day, view.date(day).filter(|_| day < end)?));
        let step = recurrence.cycle().saturating_mul(rounds(recurrence, view.choices.slot));
        let (skipped, added) =
            view.exception(id).map_or((&[][..], &[][..]), |own| (&own.skipped, &own.added));

        let mut events = Events::default();
        let firsts =
            recurrence.meetings().take(Events::of(recurrence, view.choices.slot, 0).series);
        for (first, date) in firsts.map_while(|day| dated(day.get())) {
            let mut event = base.clone();
            event.uid(&uid(key, "", events.series)).starts(date.0);
            let repeats = end.saturating_sub(first) > step && view.date(step).is_some();
            let lost = skipped.iter().filter(|&&day| day % step == first);
            let lost: Vec<String> =
                lost.filter_map(|&day| dated(day)).map(|(_, date)| compact(date)).collect();
            // Only an event with a rule can have exceptions.
            if repeats || !lost.is_empty() {
                event.add_property("RRULE", self.rule(id, if repeats { Some(step) } else { None }));
            }
            for date in lost {
                event.append_multi_property(
                    Property::new("EXDATE", date).add_parameter("VALUE", "DATE").done(),
                );
            }
            self.event(&event)?;
            events.series += 1;
        }
        for (_, date) in added.iter().map_while(|&day| dated(day)) {
            let mut event = base.clone();
            event.uid(&uid(key, "s", events.singles)).starts(date.0);
            self.event(&event)?;
            events.singles += 1;
        }
        Ok((key, events))
    }

    /// Cancels the events that were issued before and are not written now.
    fn cancel(
        &mut self,
        key: u128,
        named: &Named,
        written: Events,
        issued: Events,
    ) -> io::Result<()> {
        let series = (written.series..issued.series).map(|index| uid(key, "", index));
        let singles = (written.singles..issued.singles).map(|index| uid(key, "s", index));
        for uid in series.chain(singles) {
            let mut event = self.described(named.names(), named.title.as_deref(), Vec::new());
            event.uid(&uid).starts(self.start.0).add_property("STATUS", "CANCELLED");
            self.event(&event)?;
        }
        Ok(())
    }

    /// What all events of a meeting share.
    fn described<'n>(
        &self,
        names: impl ExactSizeIterator<Item = &'n str> + Clone,
        title: Option<&str>,
        attendees: Vec<Property>,
    ) -> Event {
        let mut event = Event::new();
        let sequence = self.view.choices.previous.map(|previous| previous.sequence);
        // A stamp from the clock would make two runs differ.
        let midnight = self.start.0.and_time(NaiveTime::MIN).and_utc();
        event.timestamp(midnight + TimeDelta::seconds(sequence.unwrap_or(0).min(86_399).into()));
        if let Some(sequence) = sequence {
            event.sequence(sequence);
        }
        let safe = || names.clone().map(|name| terminal_safe(name).into_owned());
        let people = |most| match names.len() {
            2 => safe().collect::<Vec<_>>().join(" & "),
            _ => list(safe(), most),
        };
        event.summary(&title.map_or_else(|| people(5), |title| terminal_safe(title).into()));
        if title.is_some() || names.len() > 6 {
            event.description(&people(100));
        }
        let duration = if self.view.choices.slot == Slot::Week { "P1W" } else { "P1D" };
        event.add_property("DURATION", duration).add_property("TRANSP", "TRANSPARENT");
        for property in attendees {
            event.append_multi_property(property);
        }
        event
    }

    fn attendees(&self, id: MeetingId) -> Vec<Property> {
        let (team, dates) = (self.view.team, self.view.choices.dates);
        let addressed = |person| Some((team.name(person), dates?.diary.email(person)?));
        attendees(team.meeting(id).people().filter_map(addressed))
    }

    /// The rule for an event that recurs after so many slots, or not at all.
    fn rule(&mut self, id: MeetingId, step: Option<u64>) -> String {
        let Some(step) = step else { return "FREQ=DAILY;COUNT=1".into() };
        let (days, weeks) = match self.view.choices.slot {
            slot if let Some(days) = slot.working_days() => {
                (step / days.count() * 7, Some(step / days.count()))
            }
            Slot::Week => (step * 7, Some(step)),
            _ => (step, None),
        };
        if days > MAX_DAYS && self.too_seldom.last() != Some(&id) {
            self.too_seldom.push(id);
        }
        let rule = match weeks.filter(|&weeks| weeks <= MAX_WEEKS) {
            Some(weeks) => format!("FREQ=WEEKLY;INTERVAL={weeks}"),
            None => format!("FREQ=DAILY;INTERVAL={days}"),
        };
        self.view
            .choices
            .until
            .map_or(rule.clone(), |until| format!("{rule};UNTIL={}", compact(until)))
    }

    fn event(&mut self, event: &Event) -> io::Result<()> {
        self.lines(&event.try_into_string().map_err(io::Error::other)?)
    }

    fn lines(&mut self, text: &str) -> io::Result<()> {
        self.bytes += write_lines(&mut self.out, text)?;
        Ok(())
    }

    fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        if !self.too_seldom.is_empty() {
            warnings.push(message!("Exchange and Outlook take intervals of at most {MAX_DAYS} days, and the events of ", count(self.too_seldom.len(), self.view.noun()), " are further apart: ", list(self.too_seldom.iter().map(|&id| self.view.label(id)), 3), "; give an ", Setting::Until, " within {MAX_DAYS} days of the start, or a shorter ", Setting::MaxPeriod
            ));
        }
        if self.bytes > MAX_BYTES {
            let remedy = match self.view.choices.person {
                Some(_) => message!(
                    "give an earlier ",
                    Setting::Until,
                    " or a shorter ",
                    Setting::MaxPeriod
                ),
                None => message!("write a calendar for each person with ", Setting::Person),
            };
            let bytes = grouped(self.bytes);
            warnings.push(message!(
                "the calendar has {bytes} bytes, and Google Calendar imports at most 1 MB; ",
                remedy
            ));
        }
        warnings
    }
}

/// People by name and address. RFC 5545 wants an organiser then, so the first of them is that too.
pub(crate) fn attendees<'a>(people: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<Property> {
    let mut properties = Vec::new();
    for (name, address) in people {
        // A parameter has no way to hold a double quote.
        let name = terminal_safe(name).replace('"', "'");
        let name = if name.contains([',', ';', ':']) { format!("\"{name}\"") } else { name };
        for role in &["ORGANIZER", "ATTENDEE"][usize::from(!properties.is_empty())..] {
            let mut property = Property::new(*role, format!("mailto:{}", terminal_safe(address)));
            properties.push(property.add_parameter("CN", &name).done());
        }
    }
    properties
}

/// Returns the bytes written. The icalendar crate lets the last piece of a folded line run one
/// byte over, which this mends.
pub(crate) fn write_lines(out: &mut impl Write, text: &str) -> io::Result<usize> {
    let mut bytes = 0;
    for line in text.split_terminator("\r\n") {
        let (head, tail) = line.split_at(line.floor_char_boundary(LINE));
        let fold = if tail.is_empty() { "" } else { "\r\n " };
        write!(out, "{head}{fold}{tail}\r\n")?;
        bytes += line.len() + fold.len() + 2;
    }
    Ok(bytes)
}

fn uid(fingerprint: u128, kind: &str, index: usize) -> String {
    format!("{fingerprint:032x}-{kind}{index}@polysched")
}

/// `20270104`.
fn compact(date: Date) -> String {
    date.to_string().replace('-', "")
}
