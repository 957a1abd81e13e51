//! The rota as tables of days by people, with a filter by person.

use std::collections::BTreeMap;
use std::io;

use askama::Template;
use poly_core::{MeetingId, PersonId, Schedule, Weight};
use poly_text::words::{clipped, count, grouped};

use crate::view::View;

/// People in one table, which fits a printed page.
const COLUMNS: usize = 8;
/// Tables that show before a person is chosen, and their rows that show before all are asked for.
const OPEN_TABLES: usize = 3;
const OPEN_ROWS: usize = 10;
/// Tables are added until they take this many bytes.
const BUDGET: usize = 1_500_000;
/// Meetings named in one cell.
const IN_A_CELL: usize = 4;

#[derive(Template)]
#[template(path = "rota.html")]
pub(super) struct Rota {
    title: &'static str,
    everyone: &'static str,
    /// Each person's index and name.
    choices: Vec<(usize, String)>,
    is_chosen: bool,
    note: String,
    /// Each a rendered [`Sheet`].
    sheets: Vec<String>,
    has_more: bool,
}

#[derive(Template)]
#[template(path = "sheet.html")]
struct Sheet {
    is_extra: bool,
    caption: Option<String>,
    unit: &'static str,
    people: Vec<(usize, String)>,
    days: Vec<Row>,
    open_rows: usize,
}

struct Row {
    day: u64,
    date: String,
    cells: Vec<Cell>,
}

/// What a person has on a day.
#[derive(Default)]
pub(super) struct Cell {
    /// All columns of a meeting get one colour.
    pub(super) colour: usize,
    pub(super) lines: Vec<String>,
}

impl Cell {
    pub(super) fn new<W: Weight>(view: &View<'_, W>, person: PersonId, ids: &[MeetingId]) -> Self {
        let shown = if ids.len() > IN_A_CELL { IN_A_CELL - 1 } else { ids.len() };
        let mut lines: Vec<String> =
            ids[..shown].iter().map(|&id| clipped(&view.label_for(id, person), 40)).collect();
        if shown < ids.len() {
            lines.push(format!("and {} more", grouped(ids.len() - shown)));
        }
        Self { colour: ids.first().map_or(0, |id| id.index() % 8), lines }
    }
}

/// The index and name of each of these people, by name.
pub(super) fn choices<W: Weight>(
    view: &View<'_, W>,
    people: impl Iterator<Item = PersonId>,
) -> Vec<(usize, String)> {
    let mut choices: Vec<(usize, String)> =
        people.map(|one| (one.index(), view.name(one))).collect();
    choices.sort_by_cached_key(|choice| choice.1.to_lowercase());
    choices
}

pub(super) fn of<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    busiest: &[(PersonId, f64)],
) -> io::Result<Rota> {
    let mut people: Vec<PersonId> = busiest.iter().map(|one| one.0).collect();
    let is_small = people.len() <= COLUMNS * OPEN_TABLES;
    if is_small {
        people.sort_unstable();
    }
    let end = view.end(schedule);
    let rows = if is_small && end <= 400 { 400 } else { 28 };
    let (mut sheets, mut bytes, mut has_more) = (Vec::new(), 0, false);
    for (index, group) in people.chunks(COLUMNS).enumerate() {
        let mut sheet = sheet(view, schedule, group, rows);
        sheet.is_extra = index >= OPEN_TABLES;
        sheet.open_rows = if people.len() <= COLUMNS { 2 * OPEN_ROWS } else { OPEN_ROWS };
        has_more |= sheet.days.len() > sheet.open_rows;
        sheets.push(sheet.render().map_err(io::Error::other)?);
        bytes += sheets[index].len();
        if bytes > BUDGET {
            break;
        }
    }
    let shown = people.len().min(sheets.len() * COLUMNS);
    let but = if view.choices.exceptions.is_some() { ", but for single dates" } else { "" };
    let mut note = format!(
        "Each column says whom that person meets. It all repeats every {}{but}.",
        view.slots(schedule.period())
    );
    if !is_small {
        let offered = if shown < people.len() {
            format!("the busiest {}", grouped(shown))
        } else {
            "everyone".into()
        };
        note += &format!(
            " Shown are the {} busiest of {}; the filter has {offered}.",
            COLUMNS * OPEN_TABLES,
            count(people.len(), "person")
        );
    }
    Ok(Rota {
        title: if view.solution.schedule().is_some() {
            "The rota"
        } else {
            "The rota with stretched gaps"
        },
        everyone: if is_small { "Everyone" } else { "The busiest" },
        choices: choices(view, people[..shown].iter().copied()),
        is_chosen: view.choices.person.is_some(),
        note,
        sheets,
        has_more,
    })
}

fn sheet<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    group: &[PersonId],
    rows: usize,
) -> Sheet {
    let end = view.end(schedule);
    let mut days: BTreeMap<u64, [Vec<MeetingId>; COLUMNS]> = BTreeMap::new();
    if end <= rows as u64 {
        days.extend((0..end).map(|day| (day, Default::default())));
    }
    for (column, &person) in group.iter().enumerate() {
        let (mut last, mut seen) = (None, 0);
        for (day, id) in view.held(schedule, view.of(person), end) {
            seen += usize::from(last.replace(day) != Some(day));
            days.entry(day).or_default()[column].push(id);
            if seen > rows {
                break;
            }
        }
    }
    let caption = (days.len() > rows).then(|| {
        format!(
            "The first {} with meetings. CSV and JSON output hold them all.",
            view.slots(rows as u64)
        )
    });
    let row = |(day, held): (u64, [Vec<MeetingId>; COLUMNS])| Row {
        day,
        date: view.date(day).map_or_else(
            || view.weekday(day).unwrap_or_default().into(),
            |date| date.with_weekday(),
        ),
        cells: group.iter().zip(&held).map(|(&person, ids)| Cell::new(view, person, ids)).collect(),
    };
    Sheet {
        is_extra: false,
        caption,
        unit: view.unit(),
        people: group.iter().map(|&one| (one.index(), clipped(&view.name(one), 40))).collect(),
        days: days.into_iter().take(rows).map(row).collect(),
        open_rows: OPEN_ROWS,
    }
}
