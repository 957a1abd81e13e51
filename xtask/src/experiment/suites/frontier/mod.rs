//! How low the density of an infeasible instance can be (Question 6.1).

mod anneal;
mod candidate;
mod enumerate;
mod explorer;
mod graphs;
mod naive;
mod records;
mod share;
mod window;

use anyhow::Result;
use poly_core::Rational;
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite, fraction};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::report::{Report, grouped};
use candidate::{Candidate, Class, FULL, Judge};
use explorer::Explorer;

pub(super) const SUITE: Suite = Suite { name: "frontier", title: "Frontier", jobs, report };

const FIVE_SIXTHS: u64 = FULL / 6 * 5;
const THREE_QUARTERS: u64 = FULL / 4 * 3;
const GRAPHS_PER_JOB: usize = 20;
const RUNS_PER_JOB: usize = 10;
const PROOF_WORK: u64 = 2_000_000_000;
const DESCENT_WORK: u64 = 5_000_000;

/// Where and how a job searches.
#[derive(Clone, PartialEq)]
struct Scope {
    class: Class,
    method: &'static str,
    size: String,
    /// Only densities below this are tried.
    cap: u64,
}

/// What a job decided, and the least dense infeasible instance that it met.
#[derive(Serialize, Deserialize)]
struct Search {
    class: Class,
    method: String,
    size: String,
    below: Rational,
    /// Candidates that only the window examined.
    screened: u64,
    feasible: u64,
    infeasible: u64,
    unknown: u64,
    density: Option<Rational>,
    instance: Option<String>,
}

impl Row for Search {
    const FILE: &'static str = "search.csv";
}

impl Scope {
    fn job(
        &self,
        part: usize,
        work: u64,
        search: impl Fn(&mut Judge) -> Vec<Candidate> + 'static,
    ) -> Job {
        let Self { class, method, size, cap } = self.clone();
        let name =
            format!("{method}-{class}-{size}-below-{}-{part}", 100 * cap / FULL).replace(' ', "-");
        Job::new(name, move |findings: &mut Findings| {
            let mut judge = Judge::new(work);
            let found = search(&mut judge);
            let lowest = found
                .into_iter()
                .map(|each| each.loosened(&mut Judge::new(work)))
                .min_by_key(|each| (each.density(), each.pairs.len()));
            findings.add(Search {
                class,
                method: method.to_owned(),
                size: size.clone(),
                below: fraction(cap, FULL),
                screened: judge.screened,
                feasible: judge.feasible,
                infeasible: judge.infeasible,
                unknown: judge.unknown,
                density: lowest.as_ref().map(Candidate::density),
                instance: lowest.as_ref().map(Candidate::to_string),
            })
        })
    }
}

fn jobs(size: Size) -> Vec<Job> {
    let mut jobs = share::jobs(size);
    for class in Class::ALL {
        let (wide, deep) = match class {
            Class::General => size.pick((5, 6), (7, 8)),
            Class::Bipartite => size.pick((6, 6), (7, 8)),
        };
        for pairs in 3..=deep {
            jobs.extend(enumeration(
                class,
                pairs,
                if pairs <= wide { FIVE_SIXTHS } else { THREE_QUARTERS },
            ));
        }
        for people in size.pick(6..=6, 6..=8).step_by(2) {
            jobs.extend(descent(class, people, size));
        }
        jobs.extend(starving(class, 8, FIVE_SIXTHS, size.pick(10, 20)));
        for people in size.pick(10..=10, 8..=14).step_by(2) {
            let runs = size.pick(10, if class == Class::General { 120 } else { 40 });
            jobs.extend(starving(class, people, THREE_QUARTERS, runs));
        }
    }
    jobs
}

fn enumeration(class: Class, pairs: usize, cap: u64) -> Vec<Job> {
    let scope = Scope { class, method: "enumeration", size: format!("{pairs} pairs"), cap };
    let graphs = graphs::connected(class, pairs);
    let job = |(part, graphs): (usize, Vec<graphs::Graph>)| {
        scope.job(part, PROOF_WORK, move |judge| {
            graphs.iter().filter_map(|graph| enumerate::lowest(graph, cap, judge)).collect()
        })
    };
    graphs.chunks(GRAPHS_PER_JOB).map(<[_]>::to_vec).enumerate().map(job).collect()
}

fn descent(class: Class, people: usize, size: Size) -> Vec<Job> {
    let scope = Scope { class, method: "descent", size: format!("{people} people"), cap: FULL };
    let job = |seed: usize| {
        scope.job(seed, DESCENT_WORK, move |judge| {
            let mut explorer = Explorer::new(class, people, seed as u64);
            vec![anneal::descend(&mut explorer, size.pick(2_000, 20_000), judge)]
        })
    };
    (0..size.pick(1, 3)).map(job).collect()
}

fn starving(class: Class, people: usize, cap: u64, runs: usize) -> Vec<Job> {
    let scope = Scope { class, method: "starving", size: format!("{people} people"), cap };
    let job = |part: usize| {
        scope.job(part, PROOF_WORK, move |judge| {
            let mut explorer = Explorer::new(class, people, part as u64);
            anneal::starve(&mut explorer, cap, RUNS_PER_JOB, judge).into_iter().collect()
        })
    };
    (0..runs / RUNS_PER_JOB).map(job).collect()
}

fn report(report: &mut Report) -> Result<()> {
    let searches = report.rows()?;
    records::report(report, &searches)?;
    let scopes = grouped(&searches, |row| (row.class, &row.method, &row.size, &row.below));
    let lines = scopes.into_iter().map(|((class, method, size, below), rows)| {
        let lowest = rows.iter().filter_map(|row| row.density.as_ref()).min();
        format!(
            "{class} | {method} | {size} | {below} | {} | {} | {} | {}",
            rows.iter().map(|row| row.screened).sum::<u64>(),
            rows.iter().map(|row| row.feasible + row.infeasible).sum::<u64>(),
            rows.iter().map(|row| row.unknown).sum::<u64>(),
            lowest.map_or("none".to_owned(), |density| format!("{:.7}", density.to_f64())),
        )
    });
    report.table(
        "Graphs | Method | Size | Below | Screened | Decided | Undecided | Lowest infeasible",
        lines,
    );
    share::report(report)
}
