//! The report on groups: each round's groups, and who has met whom.

use std::io::{self, Write};

use askama::Template;
use poly_core::{PersonId, Status};
use poly_text::terminal_safe;
use poly_text::words::{count, grouped, list, number};

use super::{GroupReport, ListedRound, tables, verdict};

/// The most seats on the page. The round that reaches it is the last.
const MAX_SEATS: usize = 30_000;
/// Beyond this many people a table of all twos is too fine to read, and each person gets a line.
const MAX_MATRIX: usize = 48;

#[derive(Template)]
#[template(path = "groups.html")]
struct Page {
    status: Status,
    kind: String,
    headline: String,
    sentences: Vec<String>,
    figures: Vec<(&'static str, String)>,
    rounds: Vec<Card>,
    rounds_left: usize,
    /// What the counts of meetings cover.
    span: &'static str,
    columns: Vec<String>,
    people: Vec<Line>,
}

impl Page {
    const STYLE: [&str; 2] = [include_str!("../html/report.css"), include_str!("groups.css")];
}

struct Card {
    heading: String,
    groups: Vec<(usize, Vec<String>)>,
    alone: String,
}

/// Whom one person has met.
struct Line {
    name: String,
    /// The meetings with each other person, where they are a pair. Empty for a large gathering.
    cells: Vec<Option<usize>>,
    met: String,
    again: String,
    never: String,
}

pub(super) fn write(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (gathering, answer, team) = (report.gathering, report.answer, report.gathering.rates());
    let name = |&one: &PersonId| terminal_safe(report.name(one)).into_owned();
    let mut sentences = report.verdict();
    let first = sentences.remove(0);
    let (headline, rest) = first.split_once(". ").unwrap_or((first.trim_end_matches('.'), ""));
    sentences.splice(..0, (!rest.is_empty()).then(|| rest.to_owned()));
    let cards: Vec<Card> = (rounds.iter().take(MAX_SEATS.div_ceil(team.person_count().max(1))))
        .map(|round| Card {
            heading: tables::heading(round),
            groups: round
                .groups
                .iter()
                .map(|(at, group)| (*at, group.iter().map(name).collect()))
                .collect(),
            alone: list(report.alone(round).iter().map(name), 40),
        })
        .collect();

    let (counts, is_small) = (verdict::meetings(report), team.person_count() <= MAX_MATRIX);
    let line = |one: PersonId| {
        let times = |other: PersonId| gathering.pair(one, other).map(|pair| counts[pair.index()]);
        let those = |fits: fn(usize) -> bool| {
            Vec::from_iter(team.people().filter(|&other| times(other).is_some_and(fits)))
        };
        let (never, partners) = (those(|times| times == 0), team.meetings_of(one).len());
        Line {
            name: name(&one),
            cells: team.people().filter(|_| is_small).map(times).collect(),
            met: format!("{} of {}", grouped(partners - never.len()), grouped(partners)),
            again: list(those(|times| times > 1).iter().map(name), 4),
            never: list(never.iter().map(name), 4),
        }
    };
    let shown = team
        .people()
        .filter(|&one| !rounds.is_empty() && report.person.is_none_or(|person| person == one));
    let figures = [
        ("Heat", answer.heat.as_ref().map(number)),
        ("Lower bound", answer.lower_bound.as_ref().map(number)),
        ("Stretch on offer", answer.stretch.as_ref().map(|factor| format!("× {}", number(factor)))),
        ("Pairs who meet", answer.met.map(grouped)),
        ("Upper bound", answer.upper_bound.map(grouped)),
        ("Group size", Some(gathering.size().to_string())),
        (
            "Earlier rounds",
            Some(gathering.earlier().len()).filter(|&rounds| rounds > 0).map(grouped),
        ),
        ("Rounds", answer.rounds.as_ref().map(|rounds| grouped(rounds.len()))),
    ];
    let page = Page {
        status: answer.status.unwrap_or(Status::Unknown),
        kind: format!(
            "{} · {}",
            count(team.person_count(), "person"),
            count(team.meeting_count(), "pair")
        ),
        headline: headline.into(),
        sentences,
        figures: figures.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
        rounds_left: rounds.len() - cards.len(),
        rounds: cards,
        span: if gathering.event().is_some() { "all rounds so far" } else { "one period" },
        columns: team.people().filter(|_| is_small).map(|one| name(&one)).collect(),
        people: shown.map(line).collect(),
    };
    page.write_into(out)?;
    writeln!(out)
}
