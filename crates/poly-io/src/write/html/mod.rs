//! One page that needs no network: the verdict, the polycule, the rota and the heat over time.

mod chart;
mod drawing;
mod layout;
mod rota;

use std::io::{self, Write};

use poly_core::{PersonId, Weight};

use super::{View, verdict};
use crate::names::markup_safe;
use crate::words::{clipped, count, grouped, number, percent};

pub(super) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    let said: Vec<String> = verdict::sentences(view)
        .iter()
        .take(100)
        .map(|sentence| markup_safe(&clipped(sentence, 2000)))
        .collect();
    let (status, style, script) =
        (view.solution().status(), include_str!("report.css"), include_str!("report.js"));
    let (headline, rest) = said[0].split_once(". ").unwrap_or((said[0].trim_end_matches('.'), ""));
    let problem = if view.has_gaps() { "maximum gaps" } else { "growth rates" };
    write!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>polysched: {headline}</title>
<style>
{style}</style>
</head>
<body class="{status}">
<header>
<p class="kind">polysched · {problem} · {} · {}</p>
<h1>{headline}</h1>
<p>{rest}</p>
</header>
<main>
"#,
        count(view.polycule.person_count(), "person"),
        count(view.polycule.relationship_count(), "pair")
    )?;
    figures(view, out)?;
    writeln!(out, "<div class=\"two\">\n<section id=\"verdict\"><h2>Why</h2>")?;
    said[1..].iter().try_for_each(|sentence| writeln!(out, "<p>{sentence}</p>"))?;
    writeln!(out, "</section>")?;
    if view.polycule.relationship_count() > 0 {
        drawing::write(view, out)?;
    }
    writeln!(out, "</div>")?;
    if let Some(schedule) = view.shown().filter(|_| view.polycule.relationship_count() > 0) {
        rota::write(view, schedule, out)?;
        chart::write(view, schedule, out)?;
    }
    writeln!(out, "</main>\n<script>\n{script}</script>\n</body>\n</html>")
}

fn figures<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    let solution = view.solution();
    let conflict = if view.has_gaps() { verdict::conflict(view).len() } else { 0 };
    let figures = [
        ("Heat", solution.heat().map(|heat| number(heat.value()))),
        ("Lower bound", solution.lower_bound().map(|bound| number(bound.value()))),
        ("Gap, at most", solution.optimality_gap().as_ref().map(percent)),
        ("Pairs in conflict", (conflict > 0).then(|| grouped(conflict))),
        (
            "Stretch on offer",
            solution.stretch().map(|offer| format!("× {}", number(offer.factor()))),
        ),
        ("Period", view.shown().map(|schedule| view.slots(schedule.period()))),
        ("Meetings per period", view.shown().map(|schedule| grouped(schedule.meeting_count()))),
    ];
    write!(out, "<dl>")?;
    for (name, value) in figures {
        if let Some(value) = value {
            write!(out, "<div><dt>{name}</dt><dd>{value}</dd></div>")?;
        }
    }
    writeln!(out, "</dl>")
}

/// A name as markup, cut to `most` characters.
fn name<W: Weight>(view: &View<'_, W>, person: PersonId, most: usize) -> String {
    markup_safe(&clipped(&view.name(person), most))
}
