//! iCalendar: an all-day event that recurs, for each day of each meeting's cycle.
//!
//! A skipped meeting is an EXDATE of its event. An added one is an event of its own, which needs
//! no support for RDATE. An update writes the events of earlier calendars again, ended or carried
//! on, and cancels the numbers left over.

use std::collections::BTreeMap;
use std::io::{self, Write};

use chrono::{NaiveTime, TimeDelta};
use foldhash::{HashMap, HashSet};
use icalendar::{Component, Event, EventLike, Property};
use poly_calendar::events::{self, History};
use poly_calendar::identity::{Events, Named};
use poly_calendar::{Date, Slot};
use poly_core::{MeetingId, Schedule, Weight};
use poly_text::names::folded;
use poly_text::words::{count, grouped, list};
use poly_text::{Message, Setting, limits, message, terminal_safe};

use super::view::View;
use crate::WriteError;

const OPENING: &str =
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
    let diary = view.choices.dates.map(|dates| &dates.diary);
    let address = |one| Some((view.team.name(one), diary?.email(one)?));
    let addresses = view.team.people().filter_map(address).collect();
    let mut calendar = Calendar { view, start, addresses, out, bytes: 0, too_seldom: Vec::new() };
    calendar.bytes += write_opening(&mut calendar.out, view.calendar_name())?;
    let histories = view.choices.previous.iter().flat_map(|old| &old.history);
    let mut histories: BTreeMap<_, _> = histories.collect();
    for id in ids {
        let (key, events) = (view.event_key(id), view.events(schedule, id));
        let issued = histories.remove(&key).map_or(Events::default(), |history| history.issued);
        if events.iter().any(|event| event.repeats() && event.interval > Some(MAX_DAYS)) {
            calendar.too_seldom.push(id);
        }
        calendar.meeting(key, &Named::of(view.team.meeting(id)), &events, issued)?;
    }
    let chosen = view.choices.person.map(|person| folded(view.team.name(person)));
    for (&key, History { named, past, issued, .. }) in histories {
        if chosen.as_ref().is_none_or(|chosen| named.names().any(|name| folded(name) == *chosen)) {
            calendar.meeting(key, named, past, *issued)?;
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
    addresses: HashMap<&'a str, &'a str>,
    out: O,
    bytes: usize,
    /// The meetings whose events recur at longer intervals than Exchange takes.
    too_seldom: Vec<MeetingId>,
}

impl<W: Weight, O: Write> Calendar<'_, W, O> {
    /// Writes a meeting's events, and cancels the others that were `issued` before.
    fn meeting(
        &mut self,
        key: u128,
        named: &Named,
        events: &[events::Event],
        issued: Events,
    ) -> io::Result<()> {
        let uid = |is_single: bool, number: usize| {
            format!("{key:032x}-{}{number}@polysched", if is_single { "s" } else { "" })
        };
        let base = self.described(named, "");
        for own in events {
            let mut event = base.clone();
            event.uid(&uid(own.is_single, own.number)).starts(own.first.0);
            // Only an event with a rule can have exceptions.
            if own.repeats() || !own.skipped.is_empty() {
                event.add_property("RRULE", self.rule(own));
            }
            for &date in &own.skipped {
                event.append_multi_property(
                    Property::new("EXDATE", compact(date)).add_parameter("VALUE", "DATE").done(),
                );
            }
            self.event(&event)?;
        }
        let written: HashSet<_> = events.iter().map(|own| (own.is_single, own.number)).collect();
        let series = (0..issued.series).map(|number| (false, number));
        let numbers = series.chain((0..issued.singles).map(|number| (true, number)));
        for (is_single, number) in numbers.filter(|number| !written.contains(number)) {
            // Some programs show an event whatever its status.
            let mut event = self.described(named, "Cancelled: ");
            event
                .uid(&uid(is_single, number))
                .starts(self.start.0)
                .add_property("STATUS", "CANCELLED");
            self.event(&event)?;
        }
        Ok(())
    }

    /// What all events of a meeting share. The `prefix` goes before the summary.
    fn described(&self, named: &Named, prefix: &str) -> Event {
        let mut event = Event::new();
        let sequence = self.view.choices.previous.map(|previous| previous.sequence);
        // A stamp from the clock would make two runs differ.
        let midnight = self.start.0.and_time(NaiveTime::MIN).and_utc();
        event.timestamp(midnight + TimeDelta::seconds(sequence.unwrap_or(0).min(86_399).into()));
        if let Some(sequence) = sequence {
            event.sequence(sequence);
        }
        let safe = || named.names().map(|name| terminal_safe(name).into_owned());
        let people = |most| match named.people.len() {
            2 => safe().collect::<Vec<_>>().join(" & "),
            _ => list(safe(), most),
        };
        let summary =
            named.title.as_deref().map_or_else(|| people(5), |title| terminal_safe(title).into());
        event.summary(&format!("{prefix}{summary}"));
        if named.title.is_some() || named.people.len() > 6 {
            event.description(&people(100));
        }
        let duration = if self.view.choices.slot == Slot::Week { "P1W" } else { "P1D" };
        event.add_property("DURATION", duration).add_property("TRANSP", "TRANSPARENT");
        let addressed = named.names().filter_map(|name| Some((name, *self.addresses.get(name)?)));
        for property in attendees(addressed, self.view.choices.invites) {
            event.append_multi_property(property);
        }
        event
    }

    fn rule(&self, event: &events::Event) -> String {
        let Some(days) = event.interval.filter(|_| event.repeats()) else {
            return "FREQ=DAILY;COUNT=1".into();
        };
        let rule = match days / 7 {
            weeks @ ..=MAX_WEEKS
                if self.view.choices.slot != Slot::Day && days.is_multiple_of(7) =>
            {
                format!("FREQ=WEEKLY;INTERVAL={weeks}")
            }
            _ => format!("FREQ=DAILY;INTERVAL={days}"),
        };
        event.until.map_or(rule.clone(), |until| format!("{rule};UNTIL={}", compact(until)))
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
        if self.view.choices.previous.is_some_and(|previous| previous.forgets) {
            let loss =
                "this update removes the calendar's dates from before the earlier table begins; ";
            warnings.push(message!(
                loss,
                "to keep them, give a JSON result to ",
                Setting::Previous
            ));
        }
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
pub(crate) fn attendees<'a>(
    people: impl Iterator<Item = (&'a str, &'a str)>,
    invites: bool,
) -> Vec<Property> {
    let mut properties = Vec::new();
    for (name, address) in people {
        // A parameter has no way to hold a double quote.
        let name = terminal_safe(name).replace('"', "'");
        let name = if name.contains([',', ';', ':']) { format!("\"{name}\"") } else { name };
        for role in &["ORGANIZER", "ATTENDEE"][usize::from(!properties.is_empty())..] {
            let mut property = Property::new(*role, format!("mailto:{}", terminal_safe(address)));
            if !invites {
                // Without this, a CalDAV server mails everyone as soon as it stores the event (RFC 6638).
                property.add_parameter("SCHEDULE-AGENT", "CLIENT");
            }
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

/// Returns the bytes written. `NAME` is the standard's (RFC 7986), and most programs read the other.
pub(crate) fn write_opening(out: &mut impl Write, name: Option<&str>) -> io::Result<usize> {
    let mut bytes = write_lines(out, OPENING)?;
    for (key, name) in ["NAME", "X-WR-CALNAME"].into_iter().filter_map(|key| Some((key, name?))) {
        let line: String =
            Property::new(key, terminal_safe(name)).try_into().map_err(io::Error::other)?;
        bytes += write_lines(out, &line)?;
    }
    Ok(bytes)
}

/// `20270104`.
fn compact(date: Date) -> String {
    date.to_string().replace('-', "")
}
