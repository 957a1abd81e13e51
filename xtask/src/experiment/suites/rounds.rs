//! The rounds in which everyone meets everyone, beside the best known.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use poly_core::families::{Family, Rates};
use poly_core::groups::{Gathering, GroupSize, Round};
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite, choose_groups};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::report::{Report, count, grouped};

pub(super) const SUITE: Suite =
    Suite { name: "rounds", title: "Everyone meets everyone", jobs, report };

/// Up to this many people, the table of the best known has been searched thoroughly.
const FEW: usize = 30;

#[derive(Serialize, Deserialize)]
struct Found {
    people: usize,
    size: usize,
    rounds: u64,
    lower_bound: u64,
}

impl Row for Found {
    const FILE: &'static str = "rounds.csv";
}

/// The groups behind a [`Found`]: a line for each round, with a bar between its groups.
#[derive(Serialize, Deserialize)]
struct Schedule(String);

impl Row for Schedule {
    const FILE: &'static str = "schedules";
}

#[derive(Deserialize)]
struct Known {
    people: usize,
    size: usize,
    rounds: u64,
}

fn jobs(size: Size) -> Vec<Job> {
    let cases = (3..=size.pick(4, 10))
        .flat_map(|group| (group + 1..=size.pick(12, 100)).map(move |people| (people, group)));
    let job = |(people, group)| {
        let work = size.pick(2_000_000, if people <= 40 { 1_000_000_000 } else { 50_000_000 });
        Job::new(format!("{people}-in-{group}s"), move |found| cover(people, group, work, found))
    };
    cases.map(job).collect()
}

fn cover(people: usize, size: usize, work: u64, findings: &mut Findings) -> Result<()> {
    let everyone = Family::Complete { people }.generate(Rates::Equal, 0)?;
    let answer = choose_groups(&Gathering::new(&everyone, GroupSize::at_most(size)?)?, work)?;
    let [rounds, lower_bound] =
        [answer.heat, answer.lower_bound].map(|heat| heat.and_then(|heat| heat.to_u64()));
    let (rounds, lower_bound) = rounds.zip(lower_bound).context("there are no groups")?;
    let line = |round: &Round| {
        let numbers = round.iter().map(|group| {
            Vec::from_iter(group.iter().map(|one| (one.index() + 1).to_string())).join(" ")
        });
        Vec::from_iter(numbers).join(" | ") + "\n"
    };
    findings.add(Schedule(answer.rounds.iter().flatten().map(line).collect()))?;
    findings.add(Found { people, size, rounds, lower_bound })
}

fn report(report: &mut Report) -> Result<()> {
    let rows: Vec<Found> = report.rows()?;
    report.say("The fewest rounds found in which every two people share a group, and the proven lower bound.");
    let lines = grouped(&rows, |row| row.size).into_iter().map(|(size, rows)| {
        let ratio = rows.iter().map(|row| row.rounds as f64 / row.lower_bound as f64).sum::<f64>()
            / rows.len() as f64;
        format!(
            "{size} | {} | {} | {ratio:.3}",
            rows.len(),
            count(&rows, |row| row.rounds == row.lower_bound)
        )
    });
    report.table(
        "Largest group | Numbers of people | Proven optimal | Mean of rounds over bound",
        lines,
    );
    let Some(path) = report.best_known.clone() else {
        report.say(
            "`--best-known FILE` compares these with a table of `people`, `size` and `rounds`.",
        );
        return Ok(());
    };
    let read = || csv::Reader::from_path(&path)?.deserialize().collect::<csv::Result<Vec<Known>>>();
    let known = read().with_context(|| format!("cannot read {}", path.display()))?;
    compare(report, &rows, &known.iter().map(|row| ((row.people, row.size), row.rounds)).collect())
}

fn compare(
    report: &mut Report,
    rows: &[Found],
    known: &BTreeMap<(usize, usize), u64>,
) -> Result<()> {
    let schedules: Vec<Schedule> = report.unlisted_rows()?;
    let both = rows
        .iter()
        .zip(&schedules)
        .filter_map(|(row, own)| Some((row, *known.get(&(row.people, row.size))?, own)));
    let both: Vec<(&Found, u64, &Schedule)> = both.collect();
    for (row, best, _) in &both {
        let case = format!("{} in {}s", row.people, row.size);
        report.claim("No lower bound is above the best known", row.lower_bound <= *best, case);
    }
    report.say("## Beside the best known");
    let lines = [(format!("Up to {FEW}"), FEW), ("All".into(), usize::MAX)].map(|(name, most)| {
        let own = Vec::from_iter(both.iter().filter(|one| one.0.people <= most));
        let ratio = own.iter().map(|one| one.0.rounds as f64 / one.1 as f64).sum::<f64>()
            / own.len() as f64;
        let with = |order| count(&own, |one| one.0.rounds.cmp(&one.1) as i8 == order);
        format!("{name} | {} | {} | {} | {} | {ratio:.4}", own.len(), with(-1), with(0), with(1))
    });
    report.table(
        "People | Rows | Fewer rounds | As many | More | Mean of ours over the table's",
        lines,
    );
    report.say(format!(
        "These take fewer rounds than the table. Above {FEW} people that need not be a record, since the table has only \
         some of the known designs. Each file has the schedule for the most people; for fewer, leave people out."
    ));
    let beaten = Vec::from_iter(both.iter().filter(|one| one.0.rounds < one.1));
    let mut lines = Vec::new();
    for ((size, rounds, best), run) in grouped(&beaten, |one| (one.0.size, one.0.rounds, one.1)) {
        let (most, _, schedule) = run[run.len() - 1];
        let file = format!("{}-in-{size}s.txt", most.people);
        report.file(&file, schedule.0.as_bytes())?;
        let people = Vec::from_iter(run.iter().map(|one| one.0.people.to_string())).join(", ");
        lines.push(format!("{size} | {people} | {rounds} | {best} | [{file}]({file})"));
    }
    report.table("Largest group | People | Ours | The table | Schedule", lines);
    Ok(())
}
