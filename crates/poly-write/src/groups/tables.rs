//! Groups as text for a terminal, and as CSV.

use std::io::{self, Write};

use poly_core::PersonId;
use poly_text::words::{count, list, quoted};
use poly_text::{Setting, message, names, terminal_safe};

use super::{GroupReport, ListedRound, unfit};
use crate::WriteError;
use crate::rota::{Rows, is_fragile};

/// The most lines of groups for a terminal. The round that reaches it is the last.
const MAX_LINES: usize = 5_000;

/// `Round 3, Mon 2027-01-18`.
pub(super) fn heading(round: &ListedRound<'_>) -> String {
    let date = round.date.map_or(String::new(), |date| format!(", {}", date.with_weekday()));
    format!("Round {}{date}", round.number)
}

pub(super) fn text(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    out: &mut dyn Write,
) -> io::Result<()> {
    report.verdict().iter().try_for_each(|line| writeln!(out, "{line}"))?;
    let names = |people: &[PersonId]| {
        Vec::from_iter(people.iter().map(|&one| terminal_safe(report.name(one)))).join(", ")
    };
    let mut lines = 0;
    for (shown, round) in rounds.iter().enumerate() {
        if lines >= MAX_LINES {
            let rest = count(rounds.len() - shown, "more round");
            return writeln!(out, "\nCSV and JSON have the {rest}.");
        }
        writeln!(out, "\n{}", heading(round))?;
        let width = round.groups.last().map_or(1, |group| group.0.to_string().len());
        for (number, group) in &round.groups {
            writeln!(out, "  Group {number:>width$}  {}", names(group))?;
        }
        let alone = report.alone(round);
        if !alone.is_empty() {
            writeln!(out, "  {:<1$}  {2}", "Alone", width + 6, names(&alone))?;
        }
        lines += round.groups.len() + 2;
    }
    Ok(())
}

/// The headings or cells that every row of a round begins with: its number, and its date if it has one.
fn leading(report: &GroupReport<'_>, round: Option<&ListedRound<'_>>) -> Vec<String> {
    let number = round.map_or("round".into(), |round| round.number.to_string());
    let date = round
        .map_or("date".into(), |round| round.date.map_or(String::new(), |date| date.to_string()));
    [number].into_iter().chain(report.date(0).map(|_| date)).collect()
}

/// A row for each seat. A rota's rows also have its period, since its last rounds may be empty.
pub(super) fn by_seat(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut rows, cells) =
        (Rows::new(out, b','), names::cells(report.gathering.rates(), is_fragile));
    let period = report.period().map(|period| period.to_string());
    let headings = ["group", "name"].into_iter().chain(period.as_ref().map(|_| "period"));
    rows.row(leading(report, None).iter().map(String::as_str).chain(headings))?;
    for round in rounds {
        let leading = leading(report, Some(round));
        for (number, group) in &round.groups {
            let number = number.to_string();
            for one in *group {
                let own = [&*number, &*cells[one.index()]].into_iter().chain(period.as_deref());
                rows.row(leading.iter().map(String::as_str).chain(own))?;
            }
        }
    }
    rows.finish()
}

/// A row for each round and a column for each person, with the number of their group.
pub(super) fn by_round(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    out: &mut dyn Write,
) -> io::Result<()> {
    let team = report.gathering.rates();
    let (mut rows, cells) = (Rows::new(out, b','), names::cells(team, is_fragile));
    let people = Vec::from_iter(
        team.people().filter(|&one| report.person.is_none_or(|person| person == one)),
    );
    let headings = people.iter().map(|one| &*cells[one.index()]);
    rows.row(leading(report, None).iter().map(String::as_str).chain(headings))?;
    for round in rounds {
        let mut numbers = vec![String::new(); team.person_count()];
        for (number, group) in &round.groups {
            group.iter().for_each(|one| numbers[one.index()] = number.to_string());
        }
        let own = people.iter().map(|one| &*numbers[one.index()]);
        rows.row(leading(report, Some(round)).iter().map(String::as_str).chain(own))?;
    }
    rows.finish()
}

/// The file with which Zoom assigns people to breakout rooms before a meeting.
pub(super) fn zoom(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let [round] = rounds else {
        return Err(unfit(message!(
            "Zoom's file is for one round: choose it with ",
            Setting::Round.with("N")
        )));
    };
    let address = |one: PersonId| report.dates?.diary.email(one);
    let seats = || {
        round.groups.iter().flat_map(|(number, group)| group.iter().map(move |&one| (number, one)))
    };
    let lacking = Vec::from_iter(
        seats().filter(|seat| address(seat.1).is_none()).map(|seat| quoted(report.name(seat.1))),
    );
    if !lacking.is_empty() {
        let lacking = list(lacking.into_iter(), 5);
        return Err(unfit(message!(
            "Zoom's file needs everyone's address, from the `email` column of a ",
            Setting::Roster,
            ", and there is none for {lacking}"
        )));
    }
    let mut rows = Rows::new(out, b',');
    rows.row(["Pre-assign Room Name", "Email Address"])?;
    for (number, one) in seats() {
        rows.row([&*format!("Group {number}"), address(one).unwrap_or_default()])?;
    }
    Ok(rows.finish()?)
}
