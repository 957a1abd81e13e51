//! One period or a dated list as CSV: a row for each meeting, or a row for each day.

use std::borrow::Cow;
use std::io::{self, Write};

use foldhash::HashMap;
use poly_calendar::Date;
use poly_calendar::identity::Events;
use poly_core::{MeetingId, PersonId, Schedule, Weight};
use poly_text::words::grouped;
use poly_text::{Message, Setting, limits, marks, message, names};

use super::view::{View, moves};
use crate::WriteError;

/// Writes rows, and keeps the kind of an I/O error, which the csv crate's conversion hides.
pub(crate) struct Rows<O: Write>(csv::Writer<O>);

impl<O: Write> Rows<O> {
    pub(crate) fn new(out: O, delimiter: u8) -> Self {
        Self(csv::WriterBuilder::new().delimiter(delimiter).from_writer(out))
    }

    pub(crate) fn row<'a>(&mut self, cells: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
        self.0.write_record(cells).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Whether a spreadsheet would turn the name into a number, a date or a truth value, or
/// `verify` would take it for one of its own headings.
pub(crate) fn is_fragile(name: &str) -> bool {
    const MONTHS: [&str; 12] =
        ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
    let lower = name.to_lowercase();
    let letters: String = lower.chars().filter(|c| c.is_alphabetic()).collect();
    let survives =
        name.len() < 12 && name.parse::<u64>().is_ok_and(|number| number.to_string() == name);
    let converts = name.contains(|c: char| c.is_ascii_digit())
        && (["", "e", "am", "pm"].contains(&letters.as_str())
            || MONTHS.iter().any(|month| letters.starts_with(month) && letters.len() < 10));
    (converts && !survives)
        || ["true", "false"].contains(&lower.as_str())
        || marks::is_reserved(name)
}

/// A title as a cell that a spreadsheet leaves as it is.
fn title_cell(title: &str) -> Cow<'_, str> {
    if let Some(escaped) = names::escaped(title) {
        return escaped.into();
    }
    let is_plain = title.starts_with(char::is_alphanumeric) && names::trimmed(title) == title;
    if is_plain && !is_fragile(title) { title.into() } else { format!("'{title}'").into() }
}

fn check_size<W: Weight>(
    view: &View<'_, W>,
    end: u64,
    size: u128,
    limit: usize,
    unit: &str,
) -> Result<(), WriteError> {
    let (span, remedy) = match view.choices.until {
        Some(_) => ("a list", message!("an earlier ", Setting::Until)),
        None => ("one period", message!("a shorter ", Setting::MaxPeriod)),
    };
    if size > limit as u128 {
        let (slots, size, limit) = (view.slots(end), grouped(size), grouped(limit));
        return Err(WriteError::Unfit(message!(
            "{span} of {slots} would take {size} {unit}, above the limit of {limit}; use ",
            Setting::Format.with("json"),
            ", ",
            remedy,
            ", or ",
            Setting::Person
        )));
    } else if view.choices.start.is_some() && view.date(end.saturating_sub(1)).is_none() {
        let cause = message!("the period runs past the year 9999; leave out ", Setting::Start);
        return Err(WriteError::Unfit(cause));
    }
    Ok(())
}

/// The headings and values of the columns that are the same in every row. They are there so that
/// sorting, filtering and idle days cannot lose them.
fn constants<W: Weight>(
    view: &View<'_, W>,
    end: u64,
    with_start: bool,
) -> Vec<(&'static str, String)> {
    let until = view.choices.until.or(view.date(end.saturating_sub(1)));
    let dates = [("start", view.date(0).filter(|_| with_start)), ("until", until)];
    let dates = dates.into_iter().filter(|_| view.is_dated());
    let dates = dates.filter_map(|(heading, date)| Some((heading, date?.to_string())));
    let sequence =
        view.choices.previous.map(|previous| ("sequence", previous.sequence.to_string()));
    let name = view.calendar_name().map(|name| ("calendar", title_cell(name).into_owned()));
    dates.chain(sequence).chain(name).collect()
}

/// For each meeting whose calendar events have a past, the numbers that they have reached. An update
/// that is planned from the table must replace or cancel them all.
fn event_numbers<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> HashMap<MeetingId, Events> {
    view.all().filter_map(|id| Some((id, view.numbers_with_past(schedule, id)?))).collect()
}

fn numbers_cell(events: Events) -> String {
    format!("{} series {} singles", events.series, events.singles)
}

fn warnings<W: Weight>(view: &View<'_, W>) -> Vec<Message> {
    if view.is_dated() && view.choices.until.is_none() {
        return vec![message!(
            "with absences the rota does not simply repeat, and only its first period is listed; ",
            Setting::Until,
            " lists more"
        )];
    }
    Vec::new()
}

/// The rows of [`by_meeting`] as values.
pub(crate) fn listed<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
) -> Result<Vec<(u64, Option<Date>, MeetingId)>, WriteError> {
    let (ids, end) = (view.chosen(), view.end(schedule));
    check_size(view, end, view.held_count(schedule, &ids, end), limits::ROWS, "rows")?;
    Ok(view.held(schedule, ids, end).map(|(day, id)| (day, view.date(day), id)).collect())
}

/// `day,a,b,period`, or `people` for groups. A dated list has no period.
pub(crate) fn by_meeting<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<Vec<Message>, WriteError> {
    let (team, ids, end) = (view.team, view.chosen(), view.end(schedule));
    check_size(view, end, view.held_count(schedule, &ids, end), limits::ROWS, "rows")?;
    let cells = names::cells(team, is_fragile);
    let has_groups = team.meetings().any(|one| one.people().len() != 2);
    let has_titles = team.meetings().any(|one| one.title().is_some());
    let (constants, notes) = (constants(view, end, true), notes(view, schedule));
    let numbers = event_numbers(view, schedule);

    let mut rows = Rows::new(out, b',');
    let headings = [
        ("day", true),
        ("a", !has_groups),
        ("b", !has_groups),
        ("people", has_groups),
        ("name", has_titles),
        ("period", !view.is_dated()),
        ("date", view.choices.start.is_some()),
        ("change", view.is_dated()),
        ("repeats", view.is_dated()),
        ("events", !numbers.is_empty()),
    ];
    let present = headings.iter().filter(|heading| heading.1).map(|heading| heading.0);
    rows.row(present.chain(constants.iter().map(|column| column.0)))?;
    let period = schedule.period().to_string();
    let (mut today, mut number, mut date) = (None, String::new(), String::new());
    let mut digits = itoa::Buffer::new();
    for (day, id) in view.held(schedule, ids, end) {
        if today.replace(day) != Some(day) {
            number = day.to_string();
            date = view.date(day).map(|date| date.to_string()).unwrap_or_default();
        }
        let mut people = team.meeting(id).people().map(|one| &*cells[one.index()]);
        let group =
            if has_groups { marks::join(&mut people, marks::PEOPLE) } else { String::new() };
        let [a, b] = [people.next(), people.next()].map(Option::unwrap_or_default);
        let title = team.meeting(id).title().map(title_cell).unwrap_or_default();
        let note = notes.get(&(day, id)).map_or("", String::as_str);
        let cycle = digits.format(schedule.recurrence(id).cycle());
        let events = numbers.get(&id).copied().map(numbers_cell).unwrap_or_default();
        let values = [&number, a, b, &group, &title, &period, &date, note, cycle, &events];
        let present = values.into_iter().zip(headings).filter(|both| both.1.1).map(|both| both.0);
        rows.row(present.chain(constants.iter().map(|column| &*column.1)))?;
    }
    rows.finish()?;
    Ok(warnings(view))
}

/// What is said of each meeting that is held out of turn.
fn notes<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> HashMap<(u64, MeetingId), String> {
    let mut notes = HashMap::default();
    for (id, own) in view.exceptions() {
        for (day, was) in moves(own, schedule.recurrence(id)) {
            let was = was.and_then(|was| view.date(was));
            notes.insert((day, id), was.map_or("added".into(), |was| format!("moved from {was}")));
        }
    }
    notes
}

/// `day,Alex,Brady,...` with whom each person meets. Idle days have rows too, which keeps the period.
pub(crate) fn by_day<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<Vec<Message>, WriteError> {
    let (team, ids, end) = (view.team, view.chosen(), view.end(schedule));
    let people = view.choices.person.map_or_else(|| team.people().collect(), |one| vec![one]);
    check_size(view, end, end.into(), limits::ROWS, "rows")?;
    let size = (u128::from(end) + 1) * (people.len() as u128 + 2);
    check_size(view, end, size, limits::CELLS, "cells")?;
    let names = |&id: &MeetingId| {
        let size = team.meeting(id).people().len();
        view.held_count(schedule, &[id], end) * (size.min(people.len()) * (size - 1)) as u128
    };
    check_size(view, end, ids.iter().map(names).sum(), limits::CELLS, "names")?;
    let (cells, mut constants) = (names::cells(team, is_fragile), constants(view, end, false));
    let most = event_numbers(view, schedule).into_values().reduce(Events::or);
    constants.extend(most.map(|events| ("events", numbers_cell(events))));

    let mut rows = Rows::new(out, b',');
    let headings = ["day"].into_iter().chain(view.choices.start.map(|_| "date"));
    let headings = headings.chain(people.iter().map(|one| &*cells[one.index()]));
    rows.row(headings.chain(constants.iter().map(|column| column.0)))?;
    let mut diaries: Vec<Vec<MeetingId>> = vec![Vec::new(); team.person_count()];
    let mut held = view.held(schedule, ids, end).peekable();
    for day in 0..end {
        while let Some((_, id)) = held.next_if(|meeting| meeting.0 == day) {
            let own = |&one: &PersonId| view.choices.person.is_none_or(|chosen| chosen == one);
            for person in team.meeting(id).people().filter(own) {
                diaries[person.index()].push(id);
            }
        }
        let (number, date) = (day.to_string(), view.date(day).map(|date| date.to_string()));
        let today: Vec<Cow<'_, str>> =
            people.iter().map(|&one| grid_cell(view, &cells, one, &diaries[one.index()])).collect();
        let row = [number.as_str()].into_iter().chain(date.as_deref());
        let row = row.chain(today.iter().map(|cell| &**cell));
        rows.row(row.chain(constants.iter().map(|column| &*column.1)))?;
        for person in &people {
            diaries[person.index()].clear();
        }
    }
    rows.finish()?;
    Ok(warnings(view))
}

/// A partner; or for a team, `Review: Bo; Cy | Dev`. Someone who meets alone names themselves.
fn grid_cell<'a, W: Weight>(
    view: &View<'_, W>,
    cells: &'a [Cow<'_, str>],
    person: PersonId,
    ids: &[MeetingId],
) -> Cow<'a, str> {
    let others = |id: MeetingId| {
        let people = view.team.meeting(id).people();
        let is_alone = people.len() == 1;
        people.filter(move |&one| one != person || is_alone).map(|one| &*cells[one.index()])
    };
    let item = |&id: &MeetingId| {
        let title = view.team.meeting(id).title().map(title_cell);
        let people = marks::join(others(id), marks::PEOPLE);
        marks::join(title.as_deref().into_iter().chain([&*people]), marks::TITLE)
    };
    match ids {
        [] => "".into(),
        [id] if view.is_polycule() => others(*id).next().unwrap_or_default().into(),
        _ => marks::join(ids.iter().map(item), marks::MEETINGS).into(),
    }
}
