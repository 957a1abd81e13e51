//! The recurrence rules of iCalendar (RFC 5545, 3.3.10), as far as they choose days.

use chrono::{Datelike, Days, NaiveDate};
use poly_text::words::quoted;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Frequency {
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// A recurrence rule, with the parts that calendars of holidays use.
pub struct Rule {
    start: NaiveDate,
    frequency: Frequency,
    interval: i64,
    count: usize,
    week_start: i64,
    months: Vec<i64>,
    month_days: Vec<i64>,
    year_days: Vec<i64>,
    /// Which of each period's days count, from 1 for the first and from -1 for the last.
    positions: Vec<i64>,
    /// Each weekday from 0 for Monday, with its place in the month or year, or 0 for any.
    weekdays: Vec<(i64, i64)>,
}

impl Rule {
    /// The caller reads `UNTIL`, which needs the time zone.
    pub fn parse(text: &str, start: NaiveDate) -> Result<Self, String> {
        let mut rule = Self {
            start,
            frequency: Frequency::Yearly,
            interval: 1,
            count: usize::MAX,
            year_days: Vec::new(),
            positions: Vec::new(),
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
        if rule.weekdays.is_empty() && rule.month_days.is_empty() && rule.year_days.is_empty() {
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
        let day = |name: &str| {
            (0..)
                .zip(["MO", "TU", "WE", "TH", "FR", "SA", "SU"])
                .find(|day| day.1 == name)
                .map(|day| day.0)
        };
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
            ("UNTIL", _) => {}
            // One time of day changes no date, but several would each count as an occurrence.
            ("BYHOUR" | "BYMINUTE" | "BYSECOND", time) if !time.contains(',') => {}
            ("BYSETPOS", list) => self.positions = numbers(list)?,
            ("BYYEARDAY", list) => self.year_days = numbers(list)?,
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
    pub fn days(&self, until: NaiveDate, budget: &mut usize) -> Result<Vec<NaiveDate>, String> {
        // Positions count within whole periods, so the search reaches a year beyond either end.
        let margin = Days::new(if self.positions.is_empty() { 0 } else { 366 });
        let (mut days, mut period) = (Vec::new(), Vec::new());
        for day in (self.start - margin).iter_days().take_while(|&day| day <= until + margin) {
            *budget = (budget.checked_sub(1))
                .ok_or("the calendar's rules pass the limit of 20 million days")?;
            period.extend(self.holds(day).then_some(day));
            if self.positions.is_empty() || self.period(day) != self.period(day + Days::new(1)) {
                let length = period.len() as i64;
                let chosen = period
                    .drain(..)
                    .zip(1..)
                    .filter(|&(_, place)| is_at(&self.positions, (place, length)));
                days.extend(
                    chosen.map(|one| one.0).filter(|day| (self.start..=until).contains(day)),
                );
            }
            if days.len() >= self.count {
                break;
            }
        }
        days.truncate(self.count);
        Ok(days)
    }

    /// The number of the day, week, month or year that a date falls in.
    fn period(&self, day: NaiveDate) -> i64 {
        match self.frequency {
            Frequency::Daily => day.num_days_from_ce().into(),
            // The first day of the era was a Monday.
            Frequency::Weekly => (i64::from(day.num_days_from_ce()) + 6 - self.week_start) / 7,
            Frequency::Monthly => i64::from(day.year()) * 12 + i64::from(day.month0()),
            Frequency::Yearly => day.year().into(),
        }
    }

    fn holds(&self, day: NaiveDate) -> bool {
        let in_month = (i64::from(day.day()), i64::from(day.num_days_in_month()));
        let in_year = (i64::from(day.ordinal()), 365 + i64::from(day.leap_year()));
        let is_by_year = self.frequency == Frequency::Yearly && self.months.is_empty();
        let (number, length) = if is_by_year { in_year } else { in_month };
        let is_weekday = |&(weekday, place): &(i64, i64)| {
            weekday == from_monday(day)
                && [0, (number + 6) / 7, -((length - number) / 7) - 1].contains(&place)
        };
        (self.period(day) - self.period(self.start)) % self.interval == 0
            && (self.months.is_empty() || self.months.contains(&day.month().into()))
            && is_at(&self.month_days, in_month)
            && is_at(&self.year_days, in_year)
            && (self.weekdays.is_empty() || self.weekdays.iter().any(is_weekday))
    }
}

/// Whether a place among so many is one of those listed, where -1 is the last. Without a list, any is.
fn is_at(listed: &[i64], (place, length): (i64, i64)) -> bool {
    listed.is_empty() || listed.contains(&place) || listed.contains(&(place - length - 1))
}

fn from_monday(day: NaiveDate) -> i64 {
    day.weekday().num_days_from_monday().into()
}
