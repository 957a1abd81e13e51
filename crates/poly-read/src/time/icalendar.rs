//! The dates that the events of an iCalendar file (RFC 5545) touch, each in its own time zone.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use foldhash::{HashMap, HashSet};
use poly_calendar::Date;
use poly_calendar::rule::Rule;
use poly_core::Rational;
use poly_text::limits;
use poly_text::words::quoted;

use super::duration::Parser;

use crate::number::Style;
use crate::{Holidays, ReadError};

/// What stands between a `BEGIN` and its `END`.
struct Component {
    kind: String,
    line: usize,
    /// The position of the component that holds it.
    parent: Option<usize>,
    properties: Vec<Property>,
}

/// In upper case, like everything that is read here.
struct Property {
    name: String,
    parameters: String,
    value: String,
}

/// When an occurrence begins on the clock of its zone, and how long it lasts.
type Occurrence = (NaiveDateTime, TimeDelta);

struct Calendar<'a> {
    components: &'a [Component],
    until: NaiveDate,
    /// How many more days the rules may try.
    budget: usize,
}

pub(super) fn read(text: &str, until: Date) -> Result<Holidays, ReadError> {
    let components = components(text)?;
    let mut calendar = Calendar { components: &components, until: until.0, budget: limits::ROWS };
    let events = || components.iter().filter(|one| one.kind == "VEVENT");
    // An event with a RECURRENCE-ID takes the place of occurrences of the series with its UID.
    let mut overrides: HashMap<_, Vec<_>> = HashMap::default();
    for event in events().filter(|event| event.has("RECURRENCE-ID")) {
        overrides.entry(event.get("UID")).or_default().push(event);
    }
    let mut found = Holidays::default();
    for event in events().filter(|event| !event.is_cancelled()) {
        let fault = |cause: String| ReadError::at(event.line, format!("in this event, {cause}"));
        let is_series = event.has("UID") && !event.has("RECURRENCE-ID");
        let own = overrides.get(&event.get("UID")).filter(|_| is_series);
        let mut dates = Vec::new();
        for (start, length) in
            calendar.occurrences(event, own.map_or(&[], Vec::as_slice)).map_err(fault)?
        {
            // The end is the first moment that is not part of the event.
            let last =
                start.checked_add_signed((length - TimeDelta::seconds(1)).max(TimeDelta::zero()));
            let last = last.filter(|last| start.year() >= 1 && last.year() <= 9999);
            let last =
                last.ok_or_else(|| fault("the dates are outside the years 1 to 9999".into()))?;
            dates.push(Date(start.date())..=Date(last.date()));
        }
        found.add(
            dates,
            ["DESCRIPTION", "CATEGORIES"].into_iter().filter_map(|name| event.get(name)),
        );
    }
    Ok(found)
}

fn components(text: &str) -> Result<Vec<Component>, ReadError> {
    let mut unfolded: Vec<(usize, String)> = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        match (line.strip_prefix([' ', '\t']), unfolded.last_mut()) {
            (Some(rest), Some((_, before))) => before.push_str(rest),
            _ => unfolded.push((index + 1, line.to_owned())),
        }
    }
    let (mut components, mut open): (Vec<Component>, _) = (Vec::new(), None);
    for (line, content) in &unfolded {
        // A parameter in quotes may hold a colon.
        let mut is_quoted = false;
        let Some((head, value)) = content.split_once(|c| {
            is_quoted ^= c == '"';
            c == ':' && !is_quoted
        }) else {
            continue;
        };
        let (head, value) = (head.to_ascii_uppercase(), value.trim().to_ascii_uppercase());
        let (name, parameters) = head.split_once(';').unwrap_or((&head, ""));
        match (name, open) {
            ("BEGIN", parent) => {
                open = Some(components.len());
                components.push(Component {
                    kind: value,
                    line: *line,
                    parent,
                    properties: Vec::new(),
                });
            }
            ("END", Some(at)) => open = components[at].parent,
            // Some programs write every property, and leave empty those that do not apply.
            (_, Some(at)) if !value.is_empty() => {
                components[at].properties.push(Property {
                    name: name.into(),
                    parameters: parameters.into(),
                    value,
                });
            }
            _ => {}
        }
    }
    match open.map(|at| &components[at]) {
        Some(Component { kind, line, .. }) => Err(ReadError::at(
            *line,
            format!("{} is not closed: the file is cut short", quoted(kind)),
        )),
        None => Ok(components),
    }
}

impl Component {
    fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Property> {
        self.properties.iter().filter(move |one| one.name == name)
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next().map(|one| one.value.as_str())
    }

    fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    fn is_cancelled(&self) -> bool {
        self.get("STATUS") == Some("CANCELLED")
    }
}

impl Property {
    /// The zone of one of its values. A date, or a time that is local to everyone, has none.
    fn zone(&self, value: &str) -> Option<&str> {
        let named = self.parameters.split(';').find_map(|one| one.strip_prefix("TZID="));
        let named = named.filter(|_| value.contains('T')).map(|name| name.trim_matches('"'));
        if value.ends_with('Z') { Some("UTC") } else { named }
    }
}

/// `20270104` or `20270104T090000Z`, as it is written.
fn clock(value: &str) -> Result<NaiveDateTime, String> {
    let part = |range: std::ops::Range<usize>| value.get(range)?.parse::<u32>().ok();
    let date =
        || NaiveDate::from_ymd_opt(part(0..4).filter(|&y| y > 0)? as i32, part(4..6)?, part(6..8)?);
    let time = || NaiveTime::from_hms_opt(part(9..11)?, part(11..13)?, part(13..15)?.min(59));
    let date = date().ok_or_else(|| format!("{} is not a date", quoted(value)))?;
    Ok(date.and_time(time().unwrap_or_default()))
}

/// `P2D` or `+PT36H`.
fn duration(value: &str) -> Result<TimeDelta, String> {
    let length =
        Parser { style: Style::PLAIN, m_is_minutes: false }.parse(value.trim_start_matches('+'));
    let seconds =
        length.ok().and_then(|length| (length.days * Rational::from(86_400)).ceil().to_u64());
    let seconds = seconds.and_then(|seconds| u32::try_from(seconds).ok());
    seconds
        .map(|seconds| TimeDelta::seconds(seconds.into()))
        .ok_or_else(|| format!("{} is not a duration", quoted(value)))
}

impl<'a> Calendar<'a> {
    /// A value of a property on the clock of `zone`.
    fn time(
        &mut self,
        property: &Property,
        value: &str,
        zone: Option<&str>,
    ) -> Result<NaiveDateTime, String> {
        let written = clock(value)?;
        let Some((from, to)) = property.zone(value).zip(zone).filter(|(from, to)| from != to)
        else {
            return Ok(written);
        };
        let roughly = written - self.offset(from, written)?;
        let utc = written - self.offset(from, roughly)?;
        Ok(utc + self.offset(to, utc)?)
    }

    /// How far a zone is ahead of UTC, by the time zone database. Outlook has names of its own,
    /// which only the file defines.
    fn offset(&mut self, zone: &str, utc: NaiveDateTime) -> Result<TimeDelta, String> {
        let instant =
            jiff::Timestamp::from_second(utc.and_utc().timestamp()).unwrap_or(jiff::Timestamp::MAX);
        if let Ok(known) = jiff::tz::TimeZone::get(zone) {
            return Ok(TimeDelta::seconds(known.to_offset(instant).seconds().into()));
        }
        let (components, mut latest) = (self.components, None);
        for season in components
            .iter()
            .filter(|one| one.parent.is_some_and(|at| components[at].get("TZID") == Some(zone)))
        {
            let Some((start, offset)) = season.get("DTSTART").zip(season.get("TZOFFSETTO")) else {
                continue;
            };
            // Such a rule names the month, so it can be tried from the year before and not from 1601.
            let start = clock(start)?.date();
            let recent = start.with_year(start.year().max(utc.year() - 1)).unwrap_or(start);
            let rule = season
                .get("RRULE")
                .map(|rule| Rule::parse(rule, recent)?.days(utc.date(), &mut self.budget));
            let onset = rule.transpose()?.and_then(|days| days.last().copied()).unwrap_or(start);
            let offset = offset.get(..5).and_then(|digits| digits.parse::<i64>().ok());
            latest =
                latest.max(offset.filter(|_| onset <= utc.date()).map(|offset| (onset, offset)));
        }
        let (_, offset) =
            latest.ok_or_else(|| format!("the time zone {} is unknown", quoted(zone)))?;
        Ok(TimeDelta::minutes(offset / 100 * 60 + offset % 100))
    }

    /// An event's own start and length, on the clock of `zone`.
    fn first(&mut self, event: &Component, zone: Option<&str>) -> Result<Occurrence, String> {
        let mut time =
            |name| event.all(name).next().map(|one| self.time(one, &one.value, zone)).transpose();
        let start = time("DTSTART")?.ok_or("DTSTART is missing")?;
        Ok(match (time("DTEND")?, event.get("DURATION")) {
            (Some(end), _) => (start, end - start),
            (None, length) => (start, length.map(duration).transpose()?.unwrap_or_default()),
        })
    }

    fn occurrences(
        &mut self,
        event: &'a Component,
        overrides: &[&Component],
    ) -> Result<Vec<Occurrence>, String> {
        let begins = event.all("DTSTART").next().ok_or("DTSTART is missing")?;
        // Google writes times in UTC, and names the calendar's zone once.
        let home = self.components[0]
            .get("X-WR-TIMEZONE")
            .filter(|name| jiff::tz::TimeZone::get(name).is_ok());
        let zone =
            begins.zone(&begins.value).map(|own| home.filter(|_| own == "UTC").unwrap_or(own));
        let (start, length) = self.first(event, zone)?;
        let mut all = vec![(start, length)];
        for rule in event.all("RRULE") {
            let last = match rule.value.split(';').find_map(|part| part.strip_prefix("UNTIL=")) {
                Some(end) if end.contains('T') && begins.value.contains('T') => {
                    (self.time(rule, end, zone)? - (start.time() - NaiveTime::MIN)).date()
                }
                Some(end) => clock(end)?.date(),
                None => self.until,
            };
            let days = Rule::parse(&rule.value, start.date())?
                .days(last.min(self.until), &mut self.budget)?;
            all.extend(days.into_iter().map(|day| (day.and_time(start.time()), length)));
        }
        let values = |name| {
            event.all(name).flat_map(|one| one.value.split(',').map(move |value| (one, value)))
        };
        for (property, value) in values("RDATE") {
            let (begin, end) =
                value.split_once('/').map_or((value, None), |(begin, end)| (begin, Some(end)));
            let begin = self.time(property, begin, zone)?;
            let own = match end {
                Some(end) if end.contains('P') => duration(end)?,
                Some(end) => self.time(property, end, zone)? - begin,
                None => length,
            };
            all.extend((begin.date() <= self.until).then_some((begin, own)));
        }
        let mut excluded = HashSet::default();
        for (property, value) in values("EXDATE") {
            excluded.insert(self.time(property, value, zone)?.date());
        }
        // From each of these dates on, the series is shifted and has another length, or has ended.
        let mut changes = BTreeMap::new();
        for other in overrides {
            let Some(id) = other.all("RECURRENCE-ID").next() else { continue };
            let replaced = self.time(id, &id.value, zone)?;
            excluded.insert(replaced.date());
            if id.parameters.contains("THISANDFUTURE") {
                let moved = (!other.is_cancelled()).then(|| self.first(other, zone)).transpose()?;
                changes.insert(
                    replaced.date(),
                    moved.map(|(begin, length)| (begin - replaced, length)),
                );
            }
        }
        all.retain(|(begin, _)| !excluded.contains(&begin.date()));
        let changed = |(begin, length): Occurrence| match changes.range(..=begin.date()).next_back()
        {
            Some((_, change)) => change.map(|(shift, length)| (begin + shift, length)),
            None => Some((begin, length)),
        };
        Ok(all.into_iter().filter_map(changed).collect())
    }
}
