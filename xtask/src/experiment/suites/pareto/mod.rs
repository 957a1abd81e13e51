//! Every minimal feasible pinwheel instance of a few tasks.

mod front;

use anyhow::{Context, Result};
use poly_core::{Day, Schedule};
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::report::Report;
use crate::experiment::timed;
use front::{ENDLESS, Front, is_at_most, pinwheel, regions};

pub(super) const SUITE: Suite =
    Suite { name: "pareto", title: "Minimal pinwheel instances", jobs, report };

/// The counts of Gąsieniec, Smith and Wild (ALENEX 2022), for 1 to 5 tasks.
const PUBLISHED: [usize; 5] = [1, 1, 2, 6, 23];

/// A feasible instance that its region could not better.
#[derive(Serialize, Deserialize)]
struct Candidate {
    gaps: String,
    /// The task of each day of a period, counted from 1, or 0 for none.
    schedule: String,
}

impl Row for Candidate {
    const FILE: &'static str = "candidates.csv";
}

/// The instances from a floor up whose two shortest gaps are those of the floor.
#[derive(Serialize, Deserialize)]
struct Region {
    tasks: usize,
    floor: String,
    refutations: usize,
    proof_bytes: usize,
    /// The greatest instances that were neither scheduled nor refuted.
    undecided: String,
}

impl Row for Region {
    const FILE: &'static str = "regions.csv";
}

#[derive(Serialize, Deserialize)]
struct Time {
    floor: String,
    seconds: f64,
}

impl Row for Time {
    const FILE: &'static str = "times/regions.csv";
}

fn spaced(numbers: &[u64]) -> String {
    let word = |&number: &u64| if number == ENDLESS { "any".into() } else { number.to_string() };
    numbers.iter().map(word).collect::<Vec<String>>().join(" ")
}

fn numbers(text: &str) -> Result<Vec<u64>> {
    text.split(' ').map(|word| word.parse().context("not a number")).collect()
}

fn jobs(size: Size) -> Vec<Job> {
    let job = |(floor, ceiling): (Vec<u64>, Vec<u64>)| {
        let start = spaced(&floor[..floor.len().min(2)]).replace(' ', "-");
        Job::new(format!("tasks-{}-from-{start}", floor.len()), move |findings| {
            explore(&floor, &ceiling, findings)
        })
    };
    (1..=size.pick(5, 7)).flat_map(regions).map(job).collect()
}

fn explore(floor: &[u64], ceiling: &[u64], findings: &mut Findings) -> Result<()> {
    let (front, seconds) = timed(|| Front::explore(floor, ceiling.to_vec()));
    let front = front?;
    // A minimal instance is found by the region that it lies in.
    for witness in front.feasible.iter().filter(|witness| is_at_most(floor, &witness.gaps)) {
        let task = |day| {
            witness.schedule.meetings_on(Day::new(day)).next().map_or(0, |id| id.index() as u64 + 1)
        };
        let days: Vec<u64> = (0..witness.schedule.period()).map(task).collect();
        findings.add(Candidate { gaps: spaced(&witness.gaps), schedule: spaced(&days) })?;
    }
    let undecided: Vec<String> = front.undecided.iter().map(|gaps| spaced(gaps)).collect();
    findings.claim(
        "Every instance outside the list has a refutation that replays",
        undecided.is_empty(),
        undecided.join("; "),
    );
    findings.add(Time { floor: spaced(floor), seconds })?;
    findings.add(Region {
        tasks: floor.len(),
        floor: spaced(floor),
        refutations: front.refuted.len(),
        proof_bytes: front.proof_bytes,
        undecided: undecided.join("; "),
    })
}

/// Whether the row's schedule, as written, keeps its gaps.
fn is_kept(gaps: &[u64], row: &Candidate) -> Result<bool> {
    let tasks = numbers(&row.schedule)?;
    let days_of = |task: u64| {
        let days = (0..).zip(&tasks).filter(move |&(_, &held)| held == task);
        days.map(|(day, _)| Day::new(day))
    };
    let schedule = Schedule::from_days(tasks.len() as u64, (1..=gaps.len() as u64).map(days_of))?;
    Ok(pinwheel(gaps).check_gaps(&schedule).is_ok())
}

fn report(report: &mut Report) -> Result<()> {
    let regions: Vec<Region> = report.rows()?;
    report.rows::<Time>()?;
    let mut all: Vec<(Vec<u64>, Candidate)> = Vec::new();
    for row in report.unlisted_rows::<Candidate>()? {
        all.push((numbers(&row.gaps)?, row));
    }
    all.sort_by(|a, b| (&a.0, a.1.schedule.len()).cmp(&(&b.0, b.1.schedule.len())));
    report.say(
        "An ascending instance is feasible exactly when it is, gap by gap, at least one of its list. \
         Each row has a schedule: the task of each day, counted from 1, or 0 for none.",
    );
    let mut lines = Vec::new();
    for tasks in 1..=regions.iter().map(|region| region.tasks).max().unwrap_or(0) {
        let (mut minimal, mut writer): (Vec<&[u64]>, _) =
            (Vec::new(), csv::Writer::from_writer(Vec::new()));
        for (gaps, row) in all.iter().filter(|(gaps, _)| gaps.len() == tasks) {
            if !minimal.iter().any(|earlier| is_at_most(earlier, gaps)) {
                report.claim(
                    "The schedule of each row passes the checker",
                    is_kept(gaps, row)?,
                    &row.gaps,
                );
                writer.serialize(row)?;
                minimal.push(gaps);
            }
        }
        let file = format!("tasks-{tasks}.csv");
        report.file(&file, &writer.into_inner()?)?;
        if let Some(&count) = PUBLISHED.get(tasks - 1) {
            report.claim(
                "The published counts for up to 5 tasks are met",
                minimal.len() == count,
                tasks,
            );
        }
        let longest =
            minimal.iter().max_by_key(|gaps| gaps.last()).context("nothing is feasible")?;
        let own = regions.iter().filter(|region| region.tasks == tasks);
        let refutations: usize = own.map(|region| region.refutations).sum();
        lines.push(format!(
            "[{tasks}]({file}) | {} | {} | {refutations}",
            minimal.len(),
            spaced(longest)
        ));
    }
    report.table(
        "Tasks | Minimal instances | One with the longest gap | Refutations replayed",
        lines,
    );
    Ok(())
}
