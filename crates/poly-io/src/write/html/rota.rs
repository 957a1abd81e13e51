//! The rota as tables of days by people, with a filter by person.

use std::collections::BTreeMap;
use std::io::{self, Write};

use poly_core::{PersonId, RelationshipId, Schedule, Weight};

use super::name;
use crate::Slot;
use crate::words::{count, grouped};
use crate::write::View;

/// People in one table, which fits a printed page.
const COLUMNS: usize = 8;
/// Tables that show before a person is chosen.
const OPEN_TABLES: usize = 3;
/// Tables are added until they take this many bytes.
const BUDGET: usize = 3_000_000;

/// Those with a relationship: in the file's order if all show at once, else the busiest first.
fn people<W: Weight>(view: &View<'_, W>) -> Vec<PersonId> {
    let polycule = view.polycule;
    let mut people: Vec<PersonId> =
        polycule.people().filter(|&one| polycule.relationships_of(one).next().is_some()).collect();
    if people.len() > COLUMNS * OPEN_TABLES {
        let mut load: Vec<f64> = vec![0.0; polycule.person_count()];
        for one in polycule.relationships() {
            let rate = one.weight().rate().value().to_f64();
            one.people().iter().for_each(|person| load[person.index()] += rate);
        }
        people.sort_by(|a, b| load[b.index()].total_cmp(&load[a.index()]));
    }
    view.report.person.map_or(people, |person| vec![person])
}

pub(super) fn write<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let people = people(view);
    let is_small = people.len() <= COLUMNS * OPEN_TABLES;
    let rows = if is_small && schedule.period() <= 400 { 400 } else { 28 };
    let (mut tables, mut shown) = (Vec::new(), 0);
    for (index, group) in people.chunks(COLUMNS).enumerate() {
        if tables.len() < BUDGET {
            table(view, schedule, group, rows, index >= OPEN_TABLES, &mut tables)?;
            shown += group.len();
        }
    }
    let title = if view.solution().schedule().is_some() {
        "The rota"
    } else {
        "The rota with stretched gaps"
    };
    write!(out, r#"<section id="rota"><h2>{title}</h2><label>Person <select id="person">"#)?;
    write!(
        out,
        r#"<option value="">{}</option>"#,
        if is_small { "Everyone" } else { "The busiest" }
    )?;
    let mut choices = people[..shown].to_vec();
    choices.sort_by_cached_key(|&one| view.name(one).to_lowercase());
    for person in choices {
        let selected = if view.report.person.is_some() { " selected" } else { "" };
        write!(
            out,
            r#"<option value="{}"{selected}>{}</option>"#,
            person.index(),
            name(view, person, 60)
        )?;
    }
    write!(
        out,
        "</select></label>\n<p class=\"note\">Each column says whom that person meets. It all repeats every {}.",
        view.slots(schedule.period())
    )?;
    if !is_small {
        let offered = if shown < people.len() {
            format!("the busiest {}", grouped(shown))
        } else {
            "everyone".into()
        };
        write!(
            out,
            " Shown are the {} busiest of {}; the filter has {offered}.",
            COLUMNS * OPEN_TABLES,
            count(people.len(), "person")
        )?;
    }
    writeln!(out, "</p>")?;
    out.write_all(&tables)?;
    writeln!(out, "</section>")
}

fn table<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    group: &[PersonId],
    rows: usize,
    is_extra: bool,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    let mut days: BTreeMap<u64, [Option<RelationshipId>; COLUMNS]> = BTreeMap::new();
    if schedule.period() <= rows as u64 {
        days.extend((0..schedule.period()).map(|day| (day, [None; COLUMNS])));
    }
    for (column, &person) in group.iter().enumerate() {
        let diary = schedule
            .by_person(view.polycule, person)
            .take_while(|(day, _)| day.get() < schedule.period());
        for (day, id) in diary.take(rows + 1) {
            days.entry(day.get()).or_default()[column] = Some(id);
        }
    }
    let unit = if view.report.slot == Slot::Week { "Week" } else { "Day" };
    write!(
        out,
        "<div class=\"sheet\"{}><table>",
        if is_extra { " data-extra hidden" } else { "" }
    )?;
    if days.len() > rows {
        write!(
            out,
            "<caption>The first {} with meetings. CSV and JSON output hold them all.</caption>",
            view.slots(rows as u64)
        )?;
    }
    write!(out, "<thead><tr><th>{unit}")?;
    for &person in group {
        write!(out, "<th data-person=\"{}\">{}", person.index(), name(view, person, 40))?;
    }
    write!(out, "<tbody>")?;
    for (day, meetings) in days.into_iter().take(rows) {
        write!(out, "\n<tr><th>{day}")?;
        if let Some(date) = view.date(day) {
            write!(out, " <small>{}</small>", date.with_weekday())?;
        }
        for (&person, meeting) in group.iter().zip(meetings) {
            match meeting {
                // Both columns of a meeting get one colour.
                Some(id) => {
                    let partner = view.polycule.relationship(id).partner_of(person);
                    write!(out, "<td class=c{}>{}", id.index() % 8, name(view, partner, 40))?;
                }
                None => write!(out, "<td>")?,
            }
        }
    }
    writeln!(out, "</table></div>")
}
