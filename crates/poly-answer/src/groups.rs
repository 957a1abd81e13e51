//! Saved groups, and the list of people to keep apart.

use std::collections::BTreeMap;

use poly_calendar::Date;
use poly_check::groups::Answer;
use poly_core::groups::{Gathering, GroupSize, MAX_PERIOD, Obstacle, Round};
use poly_core::{Growth, Instance, PersonId, Rational, Team, Weight};
use poly_read::grid::{Grid, Row};
use poly_read::json::fault;
use poly_read::{Input, ReadError, headings, table};
use poly_text::names::{from_cell, key, scalar};
use poly_text::words::quoted;
use poly_text::{either, marks};
use poly_write::NamedRound;
use poly_write::json::groups::{Certificate, FORMAT, File, Names};
use poly_write::json::parts::Text;
use serde_json::value::RawValue;

use crate::roster::Roster;
use crate::{Saved, json};

/// A header is looked for among so many rows, since a title may stand above it.
const TOP: usize = 10;

/// Groups as a file has them: their JSON, or a table with a `round`, a `group` and a `name` in each row.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct SavedGroups {
    /// The size that the file states.
    pub size: Option<GroupSize>,
    /// Whether it says that strangers may share a group.
    pub strangers: bool,
    /// The date of day 0, if it states one.
    pub start: Option<Date>,
    /// The number of rounds, if they are an event and do not repeat.
    pub event: Option<usize>,
    /// The rounds before these. A table that begins after round 1 has empty ones.
    pub earlier: Vec<NamedRound>,
    /// The rounds, or else those of the stretched rota.
    pub rounds: Option<Vec<NamedRound>>,
    json: Option<String>,
}

impl Saved {
    /// Whether it is the JSON of chosen groups.
    pub fn has_groups(&self) -> bool {
        let is_marked = |text: &str| {
            let members = serde_json::from_str::<BTreeMap<String, &RawValue>>(text);
            members
                .is_ok_and(|all| all.get("format").is_some_and(|format| scalar(format) == FORMAT))
        };
        self.read(|text| Ok(is_marked(text)), |_| Ok(false)).unwrap_or(false)
    }

    /// Its chosen groups. `period` is the length of a table that repeats and does not say so.
    pub fn groups(&self, period: Option<u64>) -> Result<SavedGroups, ReadError> {
        self.read(of_json, |sheet| of_table(&sheet.grid, period))
    }
}

fn parse(text: &str) -> Result<File<'_, Names<'_>>, ReadError> {
    let file: File<'_, Names<'_>> = serde_json::from_str(text).map_err(|error| fault(&error, 1))?;
    match &*file.format.0 {
        FORMAT => Ok(file),
        other => Err(ReadError::new(format!("the format is {}, not {FORMAT:?}", quoted(other)))),
    }
}

fn of_json(text: &str) -> Result<SavedGroups, ReadError> {
    let file = parse(text)?;
    let owned = |rounds: Vec<Names<'_>>| -> Vec<NamedRound> {
        let names = |group: Vec<Text<'_>>| group.into_iter().map(|name| name.0.into()).collect();
        rounds.into_iter().map(|round| round.into_iter().map(names).collect()).collect()
    };
    Ok(SavedGroups {
        size: file.group_size.map(|size| size.0.parse()).transpose().map_err(ReadError::of)?,
        strangers: file.strangers == Some(true),
        start: file.start.as_ref().map(json::date).transpose()?,
        event: file.rounds,
        earlier: file.earlier.map(owned).unwrap_or_default(),
        rounds: file.groups.or(file.stretch.map(|offer| offer.groups)).map(owned),
        json: Some(text.into()),
    })
}

fn of_table(grid: &Grid, mut period: Option<u64>) -> Result<SavedGroups, ReadError> {
    let find =
        |row: Row<'_>, names: &[&str]| row.cells().position(|cell| names.contains(&&*key(cell)));
    let header = grid.rows(0).take(TOP).enumerate().find_map(|(at, row)| {
        let group = find(row, &["group", "table", "room"])?;
        Some((
            at,
            [find(row, &["round"])?, group, find(row, &["name", "person"])?],
            find(row, &["period"]),
        ))
    });
    let Some((header, [round, group, name], stated)) = header else {
        return Err(ReadError::new(
            "a table of groups needs the columns `round`, `group` and `name`",
        ));
    };
    let number = |row: Row<'_>, column: usize| {
        let number = row
            .get(column)
            .parse()
            .ok()
            .and_then(|exact: Rational| exact.to_u64())
            .filter(|number| (1..=MAX_PERIOD as u64).contains(number));
        let cause = || format!("{} is no number from 1 to {MAX_PERIOD}", quoted(row.get(column)));
        number.ok_or_else(|| ReadError::at(row.line, cause()))
    };
    let mut seats: BTreeMap<u64, BTreeMap<&str, Vec<String>>> = BTreeMap::new();
    for row in grid.rows(header + 1) {
        if row.get(group).is_empty() || row.get(name).is_empty() {
            return Err(ReadError::at(row.line, "the group or the name is missing"));
        }
        let own = seats.entry(number(row, round)?).or_default().entry(row.get(group)).or_default();
        own.push(from_cell(row.get(name)).0.into());
        period = period.or(stated.map(|at| number(row, at)).transpose()?);
    }
    let (first, last) =
        (seats.keys().next().map_or(1, |&n| n), seats.keys().last().map_or(0, |&n| n));
    if period.is_some_and(|period| !(last..=MAX_PERIOD as u64).contains(&period)) {
        return Err(ReadError::new(format!(
            "the period must be from the last round, {last}, to {MAX_PERIOD}"
        )));
    }
    // Someone alone at a table is in no group.
    let mut take = |round: u64| {
        seats
            .remove(&round)
            .into_iter()
            .flatten()
            .map(|one| one.1)
            .filter(|group| group.len() > 1)
            .collect()
    };
    let mut earlier: Vec<NamedRound> = (1..=period.unwrap_or(last)).map(&mut take).collect();
    let rounds = earlier.split_off(if period.is_some() { 0 } else { first as usize - 1 });
    let event = period.is_none().then_some(rounds.len());
    Ok(SavedGroups { event, earlier, rounds: Some(rounds), ..SavedGroups::default() })
}

impl SavedGroups {
    /// What the file says about `gathering`. A wrong answer reads well, and the checker names its faults.
    pub fn claims(&self, gathering: &Gathering) -> Answer {
        let (mut answer, mut roster) = (Answer::default(), Roster::new(gathering.rates()));
        answer.rounds =
            self.rounds.as_ref().map(|rounds| identified(rounds, |name| roster.person(name)));
        if let Some(file) = self.json.as_deref().and_then(|text| parse(text).ok()) {
            let period = file.period.or(file.stretch.as_ref().and_then(|offer| offer.period));
            let (length, pairs) =
                (self.rounds.as_ref().map(Vec::len), gathering.rates().meeting_count());
            for (what, stated, actual) in [
                ("period", period, length),
                ("rounds", file.rounds, length),
                ("pairs", file.pairs, Some(pairs)),
            ] {
                if let Some((stated, actual)) =
                    stated.zip(actual).filter(|(stated, actual)| stated != actual)
                {
                    roster.fault(format!("`{what}` is given as {stated}, but it is {actual}"));
                }
            }
            if file.groups.is_some() && file.stretch.is_some() {
                roster.fault("there are both groups and a stretched rota".into());
            }
            (answer.status, answer.met, answer.upper_bound) =
                (file.status, file.met, file.upper_bound);
            answer.heat = file.heat.map(|heat| heat.0);
            answer.lower_bound = file.lower_bound.map(|bound| bound.0);
            answer.stretch = file.stretch.map(|offer| offer.factor.0);
            answer.certificate = file.certificate.and_then(|one| obstacle(&mut roster, &one));
        }
        answer.mismatches = roster.faults;
        answer
    }
}

fn identified(rounds: &[NamedRound], mut find: impl FnMut(&str) -> Option<PersonId>) -> Vec<Round> {
    let mut people = |group: &Vec<String>| group.iter().filter_map(|name| find(name)).collect();
    rounds.iter().map(|round| round.iter().map(&mut people).collect()).collect()
}

/// Earlier rounds as far as their people are still in the instance, and the names of the others.
pub fn remaining(instance: &Instance, rounds: &[NamedRound]) -> (Vec<Round>, Vec<String>) {
    let mut left: Vec<String> = Vec::new();
    let rounds = either!(instance, team => {
        let roster = Roster::new(team);
        identified(rounds, |name| roster.find(name).or_else(|| {
            left.push(name.into());
            None
        }))
    });
    left.sort_unstable();
    left.dedup();
    (rounds, left)
}

fn obstacle(roster: &mut Roster<'_, Growth>, stated: &Certificate<'_>) -> Option<Obstacle> {
    Some(
        match (&*stated.kind.0, &stated.person, &stated.people, &stated.prices, &stated.ordinary) {
            ("person", Some(name), ..) => Obstacle::Person(roster.person(&name.0)?),
            ("crowd", _, Some(names), ..) => Obstacle::Crowd(json::people(roster, names)?),
            ("clique", _, Some(names), ..) => Obstacle::Clique(json::people(roster, names)?),
            ("prices", _, _, Some(prices), _)
                if prices.iter().all(|one| one.price.0.to_u64().is_some()) =>
            {
                let priced = prices.iter().map(|one| {
                    roster
                        .meeting(one.people.iter().map(|name| &*name.0), None)
                        .zip(one.price.0.to_u64())
                });
                Obstacle::Prices(priced.collect::<Option<_>>()?)
            }
            ("ordinary", .., Some(reason)) => {
                Obstacle::Ordinary(json::certificate(roster, reason)?)
            }
            (kind, ..) => {
                roster.fault(format!(
                    "the certificate of kind {} is unknown or incomplete",
                    quoted(kind)
                ));
                return None;
            }
        },
    )
}

/// Reads who must never share a group: a table in which no two people of one row may.
///
/// A name that the instance lacks is an error, since a slip would seat the two together.
pub fn apart(input: &Input, instance: &Instance) -> Result<Vec<[PersonId; 2]>, ReadError> {
    input.open(|data| {
        let sheet = table::sheet(data, &table::WITH_PEOPLE)?;
        either!(instance, team => twos(team, &sheet.grid, sheet.is_headed))
    })
}

fn twos<W: Weight>(
    team: &Team<W>,
    grid: &Grid,
    is_headed: bool,
) -> Result<Vec<[PersonId; 2]>, ReadError> {
    let roster = Roster::new(team);
    let find = |cell: &str| roster.find(roster.in_cell(cell));
    let is_header = |row: Row<'_>| {
        let is_heading = |cell: &str| {
            marks::is_reserved(cell) || ["name", "person", "apart"].contains(&&*key(cell))
        };
        headings::people(row.cells()).is_some() || row.cells().any(is_heading)
    };
    let nameless =
        grid.rows(0).take(TOP).take_while(|row| row.filled().all(|cell| find(cell).is_none()));
    let header = if is_headed { Some(0) } else { nameless.map(is_header).position(|is| is) };
    let rows = grid.rows(header.map_or(0, |at| at + 1));
    // Under a header, a column in which nobody is named holds remarks, if two others have names.
    let is_nameless = |column: usize| rows.clone().all(|row| find(row.get(column)).is_none());
    let mut remarks: Vec<bool> =
        (0..rows.clone().map(|row| row.len).max().unwrap_or(0)).map(is_nameless).collect();
    if header.is_none() || remarks.iter().filter(|is| !**is).count() < 2 {
        remarks.fill(false);
    }
    let mut twos = Vec::new();
    for row in rows {
        let mut people: Vec<PersonId> = Vec::new();
        for (cell, _) in
            row.cells().zip(&remarks).filter(|(cell, is_remark)| !cell.is_empty() && !**is_remark)
        {
            let fault = |cause: &str| ReadError::at(row.line, format!("{} {cause}", quoted(cell)));
            let one = find(cell).ok_or_else(|| fault("is not in the instance"))?;
            if people.contains(&one) {
                return Err(fault("is named twice"));
            }
            twos.extend(people.iter().map(|&other| [other, one]));
            people.push(one);
        }
        if people.len() < 2 {
            return Err(ReadError::at(row.line, "a row needs two people to keep apart"));
        }
    }
    Ok(twos)
}
