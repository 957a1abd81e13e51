//! One page that needs no network. Each section is a template in `templates/`, which escapes
//! whatever it is given, and a module here that gathers its facts.

mod chart;
mod drawing;
mod layout;
mod load;
mod rota;
mod weeks;

use std::io::{self, Write};

use askama::Template;
use poly_core::{Status, Weight};
use poly_text::words::{capitalised, clipped, count, grouped, number, percent};

use super::verdict;
use super::view::View;

/// The most rows of changes, and of late waits.
const ROWS: usize = 300;

#[derive(Template)]
#[template(path = "report.html")]
struct Page {
    status: Status,
    kind: String,
    headline: String,
    subline: String,
    figures: Vec<(String, String)>,
    reasons: Vec<String>,
    drawing: Option<drawing::Drawing>,
    changes: Vec<[String; 4]>,
    late: Vec<String>,
    load: Option<load::Load>,
    weeks: Option<weeks::Weeks>,
    rota: Option<rota::Rota>,
    charts: Option<chart::Charts>,
}

impl Page {
    const STYLE: &str = include_str!("report.css");
    const SCRIPT: &str = include_str!("report.js");
}

pub(super) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    let mut said = verdict::sentences(view).into_iter().take(100).map(|one| clipped(&one, 2000));
    let first = said.next().unwrap_or_default();
    let (headline, subline) = first.split_once(". ").unwrap_or((first.trim_end_matches('.'), ""));
    let mut reasons: Vec<String> = said.collect();
    // The first paragraph is bold, which suits the cause but not the list after it.
    if let Some(end) = reasons.first().and_then(|reason| reason.find(". Lengthen")) {
        let advice = reasons[0].split_off(end + 2);
        reasons.insert(1, advice);
    }
    let has_meetings = view.team.meeting_count() > 0;
    let schedule = view.shown().filter(|_| has_meetings);
    let people = load::people(view);
    let mut late: Vec<_> =
        verdict::late_waits(view).into_iter().map(|wait| view.spelled(wait)).collect();
    if late.len() > ROWS {
        late.splice(ROWS.., ["and more, which JSON output lists".into()]);
    }
    let page = Page {
        status: view.choices.whole.map_or(view.solution, |whole| whole.1).status(),
        kind: format!(
            "{} · {} · {}",
            if view.has_gaps() { "maximum gaps" } else { "growth rates" },
            count(view.team.person_count(), "person"),
            count(view.team.meeting_count(), view.noun())
        ),
        headline: headline.into(),
        subline: subline.into(),
        figures: figures(view),
        reasons,
        drawing: has_meetings.then(|| drawing::of(view)),
        changes: verdict::change_rows(view, ROWS),
        late,
        load: load::of(view, &people),
        weeks: schedule.map(|schedule| weeks::of(view, schedule, &people)).transpose()?.flatten(),
        rota: schedule.map(|schedule| rota::of(view, schedule, &people)).transpose()?,
        charts: schedule.and_then(|schedule| chart::of(view, schedule)),
    };
    page.write_into(out)?;
    writeln!(out)
}

fn figures<W: Weight>(view: &View<'_, W>) -> Vec<(String, String)> {
    let (solution, shown) = (view.solution, view.shown());
    let conflict = if solution.status() == Status::Infeasible { view.conflict().len() } else { 0 };
    let some = |count: usize| (count > 0).then(|| grouped(count));
    let steady =
        shown.filter(|_| view.has_gaps()).map(|shown| poly_check::on_cadence(view.team, shown));
    let in_conflict = format!("{}s in conflict", capitalised(view.noun()));
    let figures = [
        ("Heat", solution.heat().map(|heat| number(heat.value()))),
        ("Lower bound", solution.lower_bound().map(|bound| number(bound.value()))),
        ("Gap, at most", solution.optimality_gap().as_ref().map(percent)),
        (&in_conflict, some(conflict)),
        ("People overloaded", some(view.overloaded().len())),
        (
            "Stretch on offer",
            solution.stretch().map(|offer| format!("× {}", number(offer.factor()))),
        ),
        (
            "On cadence",
            steady.map(|steady| {
                format!("{} of {}", grouped(steady), grouped(view.team.meeting_count()))
            }),
        ),
        ("Moved", view.changes().map(|changes| grouped(changes.moved.len()))),
        ("Period", shown.map(|schedule| view.slots(schedule.period()))),
        ("Meetings per period", shown.map(|schedule| grouped(schedule.meeting_count()))),
    ];
    figures.into_iter().filter_map(|(name, value)| Some((name.to_owned(), value?))).collect()
}
