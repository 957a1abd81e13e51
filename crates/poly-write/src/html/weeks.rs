//! One person's rota, a week to a row.

use std::io;

use askama::Template;
use poly_core::{MeetingId, PersonId, Schedule, Weight};
use poly_text::Setting;
use poly_text::words::{count, grouped};

use super::rota::{Cell, choices};
use crate::view::{View, WEEKDAYS};

/// The most weeks shown: a quarter, or for a chosen person a year.
const WEEKS: u64 = 13;
const OWN_WEEKS: u64 = 53;
/// People are added until their tables take this many bytes.
const BUDGET: usize = 1_500_000;

#[derive(Template)]
#[template(path = "weeks.html")]
pub(super) struct Weeks {
    choices: Vec<(usize, String)>,
    first: usize,
    note: String,
    /// Each a rendered [`Diary`].
    diaries: Vec<String>,
}

#[derive(Template)]
#[template(path = "diary.html")]
struct Diary<'a> {
    person: usize,
    is_hidden: bool,
    headings: &'a [String],
    weeks: Vec<(String, Vec<Slot>)>,
}

#[derive(Default)]
struct Slot {
    cell: Cell,
    /// Before the rota begins, after it ends, or a day off.
    is_off: bool,
    /// Whether it has a meeting out of turn.
    is_shifted: bool,
}

/// `None` where slots are not days, and the instance has no week of its own.
pub(super) fn of<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    people: &[(PersonId, f64)],
) -> io::Result<Option<Weeks>> {
    let own = view.team.week() as u64;
    let calendar = view
        .calendar_week()
        .filter(|week| view.choices.start.is_some() || own == 1 || own == week.0);
    let (Some((length, lead)), Some(first)) =
        (calendar.or((2..=14).contains(&own).then_some((own, 0))), people.first())
    else {
        return Ok(None);
    };
    let heading = |day: u64| match calendar {
        Some(_)
            if let Some((days, _)) = view.choices.slot.week(None)
                && (days.count() < 7 || view.weekday(0).is_some()) =>
        {
            WEEKDAYS[days.nth(day) as usize].into()
        }
        _ => format!("+{day}"),
    };
    let headings: Vec<String> = (0..length).map(heading).collect();
    let most = if view.choices.person.is_some() { OWN_WEEKS } else { WEEKS };
    let wanted = match view.until() {
        Some(end) => end,
        None if view.is_dated() => u64::MAX,
        None => schedule.period().max(length),
    };
    let weeks = wanted.saturating_add(lead).div_ceil(length).min(most);
    let end = (weeks * length - lead).min(view.until().unwrap_or(u64::MAX));
    let label = |week: u64| {
        let day = (week * length).saturating_sub(lead);
        view.date(day).map_or_else(|| format!("{} {day}", view.unit()), |date| date.to_string())
    };

    let (mut diaries, mut bytes) = (Vec::new(), 0);
    for &(person, _) in people {
        let mut slots = slots(view, schedule, person, end).into_iter();
        let mut next = |place: u64| {
            let slot = if place < lead { None } else { slots.next() };
            slot.unwrap_or(Slot { is_off: true, ..Slot::default() })
        };
        let row = |week: u64| {
            (label(week), (week * length..(week + 1) * length).map(&mut next).collect())
        };
        let weeks = (0..weeks).map(row).collect();
        let diary = Diary {
            person: person.index(),
            is_hidden: person != first.0,
            headings: &headings,
            weeks,
        };
        diaries.push(diary.render().map_err(io::Error::other)?);
        bytes += diaries[diaries.len() - 1].len();
        if bytes > BUDGET {
            break;
        }
    }
    let mut note = format!("The first {}.", count(weeks, "week").trim_start_matches("1 "));
    if view.team.layout().week() > 1 || view.choices.exceptions.is_some() {
        note += " Days off are hatched.";
    }
    if view.choices.exceptions.is_some() {
        note += " A framed day has a meeting out of turn.";
    }
    if diaries.len() < people.len() {
        let (shown, person) = (grouped(diaries.len()), view.spelled(Setting::Person));
        note += &format!(" The list has the busiest {shown}; {person} shows anyone.");
    }
    let choices = choices(view, people[..diaries.len()].iter().map(|one| one.0));
    Ok(Some(Weeks { choices, first: first.0.index(), note, diaries }))
}

fn slots<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    person: PersonId,
    end: u64,
) -> Vec<Slot> {
    let mut days: Vec<Vec<MeetingId>> = vec![Vec::new(); end as usize];
    for (day, id) in view.held(schedule, view.of(person), end) {
        days[day as usize].push(id);
    }
    let places = view.team.layout().places(person.index());
    let absent =
        view.choices.dates.zip(view.timeline()).filter(|_| view.choices.exceptions.is_some());
    let absent = absent
        .map(|(dates, line)| line.covered(dates.holidays.iter().chain(dates.diary.away(person))));
    let is_absent = |day: u64| absent.iter().flatten().any(|days| days.contains(&day));
    let is_added = |id, day: u64| view.exception(id).is_some_and(|own| own.added.contains(&day));
    let slots = days.iter().enumerate().map(|(day, ids)| Slot {
        cell: Cell::new(view, person, ids),
        is_off: places[day % places.len()] == 0 || is_absent(day as u64),
        is_shifted: ids.iter().any(|&id| is_added(id, day as u64)),
    });
    slots.collect()
}
