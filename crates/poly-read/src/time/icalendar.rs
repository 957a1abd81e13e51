//! The dates that the events of an iCalendar file (RFC 5545) cover.

use std::ops::RangeInclusive;

use chrono::{Datelike, Days, NaiveDate};
use foldhash::HashSet;
use poly_calendar::Date;
use poly_text::limits;
use poly_text::words::quoted;

use super::duration::Parser;
use super::weekdays::weekday;
use crate::ReadError;
use crate::number::Style;

/// The properties of an event, by name in upper case.
struct Event {
    line: usize,
    properties: Vec<(String, String)>,
}

pub(super) fn read(text: &str, until: Date) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
    let events = events(text)?;
    // An event with a RECURRENCE-ID takes the place of one occurrence of its series.
    let replaced: HashSet<_> = (events.iter())
        .filter_map(|event| Some((event.get("UID")?, date(event.get("RECURRENCE-ID")?).ok()?)))
        .collect();
    let mut ranges = Vec::new();
    let mut budget = limits::ROWS;
    for event in events.iter().filter(|event| event.get("STATUS") != Some("CANCELLED")) {
        let fault = |cause: String| ReadError::at(event.line, format!("in this event, {cause}"));
        let (starts, days) = event.occurrences(until.0, &mut budget).map_err(fault)?;
        let series = event.get("UID").filter(|_| event.get("RECURRENCE-ID").is_none());
        for start in starts {
            if !series.is_some_and(|uid| replaced.contains(&(uid, start))) {
                let end = start.checked_add_days(Days::new(days)).filter(|end| end.year() <= 9999);
                let end = end.ok_or_else(|| fault("the end is after the year 9999".into()))?;
                ranges.push(Date(start)..=Date(end));
            }
        }
    }
    Ok(ranges)
}

fn events(text: &str) -> Result<Vec<Event>, ReadError> {
    let mut unfolded: Vec<(usize, String)> = Vec::new();
    for (index, line) in text.replace("\r\n", "\n").split(['\n', '\r']).enumerate() {
        match (line.strip_prefix([' ', '\t']), unfolded.last_mut()) {
            (Some(rest), Some((_, before))) => before.push_str(rest),
            _ => unfolded.push((index + 1, line.to_owned())),
        }
    }
    let (mut events, mut open) = (Vec::new(), Vec::new());
    for (line, content) in &unfolded {
        // A parameter in quotes may hold a colon.
        let mut is_quoted = false;
        let Some((head, value)) = content.split_once(|c| {
            is_quoted ^= c == '"';
            c == ':' && !is_quoted
        }) else {
            continue;
        };
        let name = head.split(';').next().unwrap_or(head).to_ascii_uppercase();
        let value = value.trim().to_ascii_uppercase();
        match (name.as_str(), events.last_mut()) {
            ("BEGIN", _) => {
                if value == "VEVENT" {
                    events.push(Event { line: *line, properties: Vec::new() });
                }
                open.push((value, *line));
            }
            ("END", _) => drop(open.pop()),
            (_, Some(event)) if open.last().is_some_and(|(kind, _)| kind == "VEVENT") => {
                event.properties.push((name, value));
            }
            _ => {}
        }
    }
    match open.pop() {
        Some((kind, line)) => Err(ReadError::at(
            line,
            format!("{} is not closed: the file is cut short", quoted(&kind)),
        )),
        None => Ok(events),
    }
}

/// The date of `20270104` or `20270104T090000Z`, as it is written.
fn date(value: &str) -> Result<NaiveDate, String> {
    let part = |range: std::ops::Range<usize>| value.get(range)?.parse::<u32>().ok();
    let read =
        || NaiveDate::from_ymd_opt(part(0..4).filter(|&y| y > 0)? as i32, part(4..6)?, part(6..8)?);
    read().ok_or_else(|| format!("{} is not a date", quoted(value)))
}

impl Event {
    fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.properties.iter().filter(move |one| one.0 == name).map(|one| one.1.as_str())
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next()
    }

    fn dates(&self, name: &str) -> Result<Vec<NaiveDate>, String> {
        self.all(name).flat_map(|list| list.split(',')).map(date).collect()
    }

    /// The first day of each occurrence, and how many more days each lasts.
    fn occurrences(
        &self,
        until: NaiveDate,
        budget: &mut usize,
    ) -> Result<(Vec<NaiveDate>, u64), String> {
        let start = date(self.get("DTSTART").ok_or("DTSTART is missing")?)?;
        let more_days = match (self.get("DTEND"), self.get("DURATION")) {
            // The end is the first moment that is not part of the event.
            (Some(end), _) => {
                let at_midnight = end.get(9..15).is_none_or(|time| time == "000000");
                (date(end)? - start).num_days() - i64::from(at_midnight)
            }
            (None, Some(length)) => {
                let parser = Parser { style: Style::PLAIN, m_is_minutes: false };
                let days = parser.parse(length).ok().and_then(|one| one.days.ceil().to_u64());
                let days = days.and_then(|days| i64::try_from(days).ok());
                days.ok_or_else(|| format!("{} is not a duration", quoted(length)))? - 1
            }
            (None, None) => 0,
        };
        let mut starts = self.dates("RDATE")?;
        starts.push(start);
        for rule in self.all("RRULE") {
            starts.extend(Rule::parse(rule, start)?.days(until, budget)?);
        }
        let excluded: HashSet<_> = self.dates("EXDATE")?.into_iter().collect();
        starts.retain(|start| !excluded.contains(start));
        Ok((starts, more_days.max(0) as u64))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Frequency {
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// A recurrence rule, with the parts that calendars of holidays use.
struct Rule {
    start: NaiveDate,
    frequency: Frequency,
    interval: i64,
    count: usize,
    until: NaiveDate,
    week_start: i64,
    months: Vec<i64>,
    month_days: Vec<i64>,
    /// Each weekday from 0 for Monday, with its place in the month or year, or 0 for any.
    weekdays: Vec<(i64, i64)>,
}

impl Rule {
    fn parse(text: &str, start: NaiveDate) -> Result<Self, String> {
        let mut rule = Self {
            start,
            frequency: Frequency::Yearly,
            interval: 1,
            count: usize::MAX,
            until: NaiveDate::MAX,
            week_start: 0,
            months: Vec::new(),
            month_days: Vec::new(),
            weekdays: Vec::new(),
        };
        for part in text.split(';').filter(|part| !part.is_empty()) {
            rule.set(part).ok_or_else(|| {
                format!("the rule's part {} is not supported; list the dates", quoted(part))
            })?;
        }
        if rule.weekdays.is_empty() && rule.month_days.is_empty() {
            match rule.frequency {
                Frequency::Daily => {}
                Frequency::Weekly => rule.weekdays.push((from_monday(start), 0)),
                _ => rule.month_days.push(start.day().into()),
            }
            if rule.frequency == Frequency::Yearly && rule.months.is_empty() {
                rule.months.push(start.month().into());
            }
        }
        Ok(rule)
    }

    fn set(&mut self, part: &str) -> Option<()> {
        let numbers =
            |list: &str| list.split(',').map(|one| one.parse().ok()).collect::<Option<_>>();
        let day = |name: &str| weekday(&name.to_ascii_lowercase()).map(|day| day as i64);
        let placed = |one: &str| {
            let (place, name) = one.split_at_checked(one.len().checked_sub(2)?)?;
            Some((day(name)?, if place.is_empty() { 0 } else { place.parse().ok()? }))
        };
        match part.split_once('=').filter(|(_, value)| value.len() < 200)? {
            ("FREQ", "DAILY") => self.frequency = Frequency::Daily,
            ("FREQ", "WEEKLY") => self.frequency = Frequency::Weekly,
            ("FREQ", "MONTHLY") => self.frequency = Frequency::Monthly,
            ("FREQ", "YEARLY") => self.frequency = Frequency::Yearly,
            ("INTERVAL", value) => self.interval = value.parse().ok().filter(|&n| n > 0)?,
            ("COUNT", value) => self.count = value.parse().ok()?,
            ("UNTIL", value) => self.until = date(value).ok()?,
            ("WKST", value) => self.week_start = day(value)?,
            ("BYMONTH", list) => self.months = numbers(list)?,
            ("BYMONTHDAY", list) => self.month_days = numbers(list)?,
            ("BYDAY", list) => {
                self.weekdays = list.split(',').map(placed).collect::<Option<_>>()?
            }
            _ => return None,
        }
        Some(())
    }

    /// Tries every day, which takes one from `budget`.
    fn days(&self, until: NaiveDate, budget: &mut usize) -> Result<Vec<NaiveDate>, String> {
        let mut days = Vec::new();
        for day in self.start.iter_days().take_while(|&day| day <= until.min(self.until)) {
            if days.len() >= self.count {
                break;
            }
            *budget = (budget.checked_sub(1))
                .ok_or("the calendar's rules pass the limit of 20 million days")?;
            if self.holds(day) {
                days.push(day);
            }
        }
        Ok(days)
    }

    fn holds(&self, day: NaiveDate) -> bool {
        let period = |day: NaiveDate| match self.frequency {
            Frequency::Daily => day.num_days_from_ce().into(),
            // The first day of the era was a Monday.
            Frequency::Weekly => (i64::from(day.num_days_from_ce()) + 6 - self.week_start) / 7,
            Frequency::Monthly => i64::from(day.year()) * 12 + i64::from(day.month0()),
            Frequency::Yearly => day.year().into(),
        };
        let in_month = (i64::from(day.day()), i64::from(day.num_days_in_month()));
        let in_year = (i64::from(day.ordinal()), 365 + i64::from(day.leap_year()));
        let is_by_year = self.frequency == Frequency::Yearly && self.months.is_empty();
        let (number, length) = if is_by_year { in_year } else { in_month };
        let is_weekday = |&(weekday, place): &(i64, i64)| {
            weekday == from_monday(day)
                && [0, (number + 6) / 7, -((length - number) / 7) - 1].contains(&place)
        };
        let is_month_day = |&one: &i64| one == in_month.0 || one == in_month.0 - in_month.1 - 1;
        (period(day) - period(self.start)) % self.interval == 0
            && (self.months.is_empty() || self.months.contains(&day.month().into()))
            && (self.month_days.is_empty() || self.month_days.iter().any(is_month_day))
            && (self.weekdays.is_empty() || self.weekdays.iter().any(is_weekday))
    }
}

fn from_monday(day: NaiveDate) -> i64 {
    day.weekday().num_days_from_monday().into()
}
