//! Harmonic windows: how many of the gaps 1, 2, 3, ... fit on some channels.

use anyhow::Result;
use poly_core::Rational;
use poly_core::families::harmonic_windows;
use poly_core::stop::Never;
use poly_solve::Algorithm;
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite, fraction, solve};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::Report;

pub(super) const SUITE: Suite = Suite { name: "harmonic", title: "Harmonic windows", jobs, report };

#[derive(Serialize, Deserialize)]
struct Reach {
    channels: u32,
    poly_greedy: usize,
    solver: usize,
    period: u64,
    /// The verdict on one task more.
    next: String,
    density_allows: usize,
}

impl Row for Reach {
    const FILE: &'static str = "harmonic.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let work = size.pick(20_000_000, 4_000_000_000);
    let job = |channels| {
        Job::new(format!("channels-{channels}"), move |found| reach(channels, work, found))
    };
    (1..=size.pick(3, 6)).map(job).collect()
}

fn reach(channels: u32, work: u64, findings: &mut Findings) -> Result<()> {
    let (mut density_allows, mut load) = (0, Rational::ONE);
    while load <= channels.into() {
        density_allows += 1;
        load += &fraction(1, density_allows as u64 + 1);
    }
    let mut poly_greedy = 0;
    while poly_approx::team::poly_greedy_gaps(&harmonic_windows(poly_greedy + 1, channels)?, &Never)
        .is_some()
    {
        poly_greedy += 1;
    }
    // A schedule serves fewer tasks too, so halving finds the end of the solver's reach.
    let (mut solver, mut beyond, mut period) = (0usize, density_allows + 2, 0);
    let mut next = String::new();
    while solver + 1 < beyond {
        let tasks = solver.midpoint(beyond);
        let team = harmonic_windows(tasks, channels)?;
        let solution = solve(&team, Algorithm::Auto, work)?;
        match solution.schedule().filter(|schedule| team.check_gaps(schedule).is_ok()) {
            Some(schedule) => (solver, period) = (tasks, schedule.period()),
            None => (beyond, next) = (tasks, solution.status().to_string()),
        }
    }
    findings.claim(
        "The solver reaches as far as PolyGreedy, and no further than density allows",
        (poly_greedy..=density_allows).contains(&solver),
        format!("{channels} channels"),
    );
    findings.add(Reach { channels, poly_greedy, solver, period, next, density_allows })
}

fn report(report: &mut Report) -> Result<()> {
    let rows: Vec<Reach> = report.rows()?;
    report.say(
        "The most tasks, with the gaps 1, 2, 3 and so on, for which a checked schedule is found.",
    );
    let lines = rows.iter().map(|row| {
        let Reach { channels, poly_greedy, solver, period, next, density_allows } = row;
        format!("{channels} | {poly_greedy} | {solver} | {period} | {next} | {density_allows}")
    });
    report.table(
        "Channels | `poly-greedy` | `auto` | Its period | One task more | Density allows",
        lines,
    );
    let mut plot = Plot::new(
        "Harmonic windows",
        Axis::names("Channels", rows.iter().map(|row| row.channels.to_string()).collect()),
        Axis::linear("Share of the tasks that density allows (%)"),
    );
    let shares = |tasks: fn(&Reach) -> usize| {
        (0..)
            .map(f64::from)
            .zip(rows.iter().map(move |row| 100.0 * tasks(row) as f64 / row.density_allows as f64))
    };
    plot.add(Mark::Line, "auto", shares(|row| row.solver));
    plot.add(Mark::Line, "poly-greedy", shares(|row| row.poly_greedy));
    report.plot("harmonic.svg", &plot)
}
