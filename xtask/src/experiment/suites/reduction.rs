//! The size and time of the reduction from 3SAT, and its agreement with varisat.

use anyhow::Result;
use poly_core::stop::Never;
use poly_hardness::{Outcome, Reduction, SatOptions, cross_check, random};
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, geometric_mean, grouped};
use crate::experiment::timed;

pub(super) const SUITE: Suite = Suite { name: "reduction", title: "Reduction", jobs, report };

#[derive(Serialize, Deserialize)]
struct Built {
    variables: u32,
    clauses: usize,
    people: usize,
    relationships: usize,
}

impl Row for Built {
    const FILE: &'static str = "size.csv";
}

#[derive(Serialize, Deserialize)]
struct BuildTime {
    clauses: usize,
    seconds: f64,
}

impl Row for BuildTime {
    const FILE: &'static str = "times/build.csv";
}

#[derive(Serialize, Deserialize)]
struct Verdicts {
    variables: u32,
    clauses: usize,
    seed: u64,
    satisfiable: Option<bool>,
    schedulable: Option<bool>,
}

impl Row for Verdicts {
    const FILE: &'static str = "agreement.csv";
}

#[derive(Serialize, Deserialize)]
struct CheckTime {
    variables: u32,
    clauses: usize,
    seed: u64,
    seconds: f64,
}

impl Row for CheckTime {
    const FILE: &'static str = "times/crosscheck.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let mut jobs: Vec<Job> = Vec::new();
    for variables in (0..size.pick(5, 7)).map(|power| 4 << (2 * power)) {
        jobs.push(Job::new(format!("size-{variables}"), move |found| build(variables, found)));
    }
    let variables = size.pick(8, 20);
    for halves in (5..=13).step_by(size.pick(2, 1)) {
        let clauses = variables as usize * halves / 2;
        for seed in (0..size.pick(4, 14)).map(|index| 100 * clauses as u64 + index) {
            jobs.push(Job::new(format!("check-{clauses}-{seed}"), move |findings| {
                compare(variables, clauses, seed, findings)
            }));
        }
    }
    jobs
}

fn build(variables: u32, findings: &mut Findings) -> Result<()> {
    let clauses = variables as usize * 43 / 10;
    let formula = random::uniform(variables, clauses, 0)?;
    let (reduction, seconds) = timed(|| Reduction::new(&formula));
    let relationships = reduction.dps().relationship_count();
    findings.claim(
        "The polycule has at most 70 relationships a clause",
        relationships <= 70 * clauses,
        format!("{clauses} clauses"),
    );
    findings.add(BuildTime { clauses, seconds })?;
    findings.add(Built {
        variables,
        clauses,
        people: reduction.dps().person_count(),
        relationships,
    })
}

fn compare(variables: u32, clauses: usize, seed: u64, findings: &mut Findings) -> Result<()> {
    let formula = random::uniform(variables, clauses, seed)?;
    let (result, seconds) = timed(|| cross_check(&formula, SatOptions::default(), &Never));
    let result = result?;
    let case = format!("{clauses} clauses, seed {seed}");
    findings.claim(
        "The polycule is schedulable exactly when varisat satisfies the formula",
        matches!(result.outcome(), Outcome::Agree),
        &case,
    );
    if result.schedulable() == Some(true) {
        let holds = result.assignment().is_some_and(|found| formula.is_satisfied_by(found));
        findings.claim("The schedule decodes to a satisfying assignment", holds, &case);
    }
    findings.add(CheckTime { variables, clauses, seed, seconds })?;
    let (satisfiable, schedulable) = (result.satisfiable(), result.schedulable());
    findings.add(Verdicts { variables, clauses, seed, satisfiable, schedulable })
}

fn report(report: &mut Report) -> Result<()> {
    report_size(report)?;
    report_agreement(report)
}

fn report_size(report: &mut Report) -> Result<()> {
    let (built, times): (Vec<Built>, Vec<BuildTime>) = (report.rows()?, report.rows()?);
    let lines = built.iter().map(|row| {
        let each = row.relationships as f64 / row.clauses as f64;
        format!("{} | {} | {} | {each:.1}", row.clauses, row.people, row.relationships)
    });
    report.table("Clauses | People | Relationships | Relationships a clause", lines);
    let mut plot = Plot::new("Size of the polycule", Axis::log("Clauses"), Axis::log("Count"));
    let curve = |count: fn(&Built) -> usize| {
        built.iter().map(move |row| (row.clauses as f64, count(row) as f64))
    };
    plot.add(Mark::Line, "Relationships", curve(|row| row.relationships));
    plot.add(Mark::Line, "People", curve(|row| row.people));
    report.plot("size.svg", &plot)?;
    let mut plot =
        Plot::new("Time to build the polycule", Axis::log("Clauses"), Axis::log("Seconds"));
    plot.add(Mark::Line, "Reduction", times.iter().map(|row| (row.clauses as f64, row.seconds)));
    report.plot("times/build.svg", &plot)
}

fn report_agreement(report: &mut Report) -> Result<()> {
    let (verdicts, times): (Vec<Verdicts>, Vec<CheckTime>) = (report.rows()?, report.rows()?);
    let variables: u32 = verdicts[0].variables;
    let satisfiable: usize = count(&verdicts, |row| row.satisfiable == Some(true));
    report.say(format!(
        "Of {} random formulas on {variables} variables, {satisfiable} are satisfiable. The two \
         verdicts agree on {}.",
        verdicts.len(),
        count(&verdicts, |row| row.satisfiable.is_some() && row.satisfiable == row.schedulable),
    ));
    report.claim(
        "The formulas lie on both sides of the satisfiability threshold",
        0 < satisfiable && satisfiable < verdicts.len(),
        format!("{satisfiable} satisfiable"),
    );
    let ratio = |clauses: usize| clauses as f64 / f64::from(variables);
    let by_ratio = |title, y: Axis| Plot::new(title, Axis::linear("Clauses a variable"), y);
    let share = |verdict: fn(&Verdicts) -> Option<bool>| {
        grouped(&verdicts, |row| row.clauses).into_iter().map(move |(clauses, rows)| {
            let yes = count(&rows, |row| verdict(row) == Some(true));
            (ratio(clauses), 100.0 * yes as f64 / rows.len() as f64)
        })
    };
    let mut plot = by_ratio("Across the satisfiability threshold", Axis::linear("Share (%)"));
    plot.add(Mark::Dashes, "Satisfiable formulas", share(|row| row.satisfiable));
    plot.add(Mark::Dots, "Schedulable polycules", share(|row| row.schedulable));
    report.plot("agreement.svg", &plot)?;

    let mut plot = by_ratio("Time of a cross-check", Axis::log("Seconds"));
    plot.add(Mark::Dots, "Formulas", times.iter().map(|row| (ratio(row.clauses), row.seconds)));
    let means = grouped(&times, |row| row.clauses).into_iter().map(|(clauses, rows)| {
        (ratio(clauses), geometric_mean(rows.iter().map(|row| row.seconds)))
    });
    plot.add(Mark::Line, "Geometric mean", means);
    report.plot("times/crosscheck.svg", &plot)
}
