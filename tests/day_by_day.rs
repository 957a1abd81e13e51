//! A checker for dated lists that walks through the days one by one, and shares no code with the
//! product. It takes CSV, and the rules as docs/rotas.md words them.

use std::collections::BTreeSet;

use chrono::{Datelike, Days, NaiveDate};
use polysched::OnHoliday;

/// Days are numbered from this Monday.
pub(crate) fn date(day: i64) -> NaiveDate {
    NaiveDate::from_ymd_opt(2026, 10, 26).unwrap() + Days::new((day + 70) as u64)
}

#[derive(Clone)]
pub(crate) struct Meeting {
    pub(crate) title: String,
    pub(crate) people: Vec<usize>,
    pub(crate) gap: i64,
}

#[derive(Clone)]
pub(crate) struct Person {
    pub(crate) places: usize,
    pub(crate) day_off: Option<u32>,
    pub(crate) away: BTreeSet<i64>,
}

#[derive(Clone)]
pub(crate) struct Office {
    pub(crate) people: Vec<Person>,
    pub(crate) meetings: Vec<Meeting>,
    pub(crate) holidays: BTreeSet<i64>,
    pub(crate) rule: OnHoliday,
}

/// Each occurrence as its day and its meeting's title.
pub(crate) type List = BTreeSet<(i64, String)>;

pub(crate) fn list(csv: &str) -> List {
    let mut rows = csv.lines().map(|row| row.split(',').collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let column = |name: &str| header.iter().position(|cell| *cell == name).unwrap();
    let day = |text: &str| (text.parse::<NaiveDate>().unwrap() - date(0)).num_days();
    rows.map(|row| (day(row[column("date")]), row[column("name")].to_owned())).collect()
}

/// What a list is held to.
pub(crate) struct Audit<'a> {
    pub(crate) office: &'a Office,
    pub(crate) list: &'a List,
    pub(crate) start: i64,
    pub(crate) end: i64,
    pub(crate) paused_before: &'a [i64],
    /// The day from which a meeting's first wait counts, where an earlier plan tells.
    pub(crate) last: &'a dyn Fn(&Meeting) -> Option<i64>,
}

impl Audit<'_> {
    /// The title and both ends of each wait that is too long, or `None` if the list has a fault.
    pub(crate) fn late_waits(&self) -> Option<BTreeSet<(String, i64, i64)>> {
        let mut late = BTreeSet::new();
        for (day, title) in self.list {
            let one = self.office.meetings.iter().find(|one| one.title == *title)?;
            let fits =
                |&who: &usize| self.held(who, *day).count() <= self.office.people[who].places;
            let is_inside = (self.start..self.end).contains(day) && !self.is_paused(*day);
            (is_inside && self.is_open(one, *day) && one.people.iter().all(fits)).then_some(())?;
        }
        for one in &self.office.meetings {
            let mut from = (self.last)(one).unwrap_or(self.start - 1);
            for day in
                (self.start..=self.end).filter(|&day| day == self.end || self.meets(one, day))
            {
                if self.wait(from, day) > one.gap {
                    self.is_excused(one, from, day).then_some(())?;
                    late.insert((one.title.clone(), from, day));
                }
                from = day;
            }
        }
        Some(late)
    }

    fn meets(&self, one: &Meeting, day: i64) -> bool {
        self.list.contains(&(day, one.title.clone()))
    }

    fn held(&self, who: usize, day: i64) -> impl Iterator<Item = &Meeting> {
        let own = self.office.meetings.iter().filter(move |one| one.people.contains(&who));
        own.filter(move |one| self.meets(one, day))
    }

    pub(crate) fn is_paused(&self, day: i64) -> bool {
        if day < self.start {
            return self.paused_before.contains(&day);
        }
        let meets = |who: usize| self.office.meetings.iter().any(|one| one.people.contains(&who));
        let has_weeks = (0..5).any(|who| meets(who) && self.office.people[who].day_off.is_some());
        let is_holiday = |day: &i64| self.office.holidays.contains(day);
        let before = (self.start..day).rev().take_while(is_holiday).count();
        let run = before + (day..).take_while(is_holiday).count();
        let paused = if has_weeks { run / 7 * 7 } else { run };
        self.office.rule == OnHoliday::Pause && before < paused
    }

    fn wait(&self, from: i64, to: i64) -> i64 {
        1 + (from + 1..to).filter(|&day| !self.is_paused(day)).count() as i64
    }

    fn is_absent(&self, one: &Meeting, day: i64) -> bool {
        self.office.holidays.contains(&day)
            || one.people.iter().any(|&who| self.office.people[who].away.contains(&day))
    }

    fn is_open(&self, one: &Meeting, day: i64) -> bool {
        let weekday = Some(date(day).weekday().num_days_from_monday());
        !self.is_absent(one, day)
            && one.people.iter().all(|&who| self.office.people[who].day_off != weekday)
    }

    fn is_needless(&self, one: &Meeting, day: i64) -> bool {
        let before = (self.start..day).rfind(|&other| self.meets(one, other));
        let before = before.or((self.last)(one)).unwrap_or(self.start - 1);
        (day + 1..self.end).any(|next| self.meets(one, next) && next - before <= one.gap)
    }

    fn is_excused(&self, one: &Meeting, from: i64, to: i64) -> bool {
        let days: Vec<i64> =
            ((from + 1).max(self.start)..to).filter(|&day| !self.is_paused(day)).collect();
        let has_room = |day: i64| {
            one.people.iter().all(|&who| {
                self.held(who, day).count() < self.office.people[who].places
                    || self.held(who, day).any(|other| self.is_needless(other, day))
            })
        };
        let is_missed = |run: &[i64]| run.iter().all(|&day| !self.is_absent(one, day));
        ((self.last)(one) == Some(from) || days.iter().any(|&day| self.is_absent(one, day)))
            && match self.office.rule {
                OnHoliday::KeepGap => {
                    !days.iter().any(|&day| self.is_open(one, day) && has_room(day))
                }
                _ => !days.windows(one.gap as usize).any(is_missed),
            }
    }
}
