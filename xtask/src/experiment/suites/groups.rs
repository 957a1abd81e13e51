//! The three questions of the paper's Section 6 on Secure scheduling.

use anyhow::{Context, Result};
use poly_core::families::{Family, Rates};
use poly_core::groups::{Gathering, GroupSize};
use poly_core::stop::Never;
use poly_core::{Gap, Heat, Ops, Rational, Status};
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, choose_groups, fraction, shown};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, geometric_mean, grouped, largest};

pub(super) const SUITE: Suite = Suite { name: "groups", title: "Secure scheduling", jobs, report };

const SIZES: [usize; 3] = [2, 3, 4];
/// The thresholds of Reduce-Fastest, in hundredths of the density. The last is the paper's best for pairs.
const THRESHOLDS: [u64; 4] = [0, 100, 200, 289];
const DAYS: usize = 3_000;

/// Heats are over the density.
#[derive(Serialize, Deserialize)]
struct Heats {
    instance: String,
    size: usize,
    density: f64,
    /// The density over G* / (K - 1), and over the density of pairs.
    over_person: f64,
    over_pairs: f64,
    solver: f64,
    optimal: bool,
    reduce_fastest_0: f64,
    reduce_fastest_1: f64,
    reduce_fastest_2: f64,
    reduce_fastest_2_89: f64,
}

impl Row for Heats {
    const FILE: &'static str = "heats.csv";
}

#[derive(Serialize, Deserialize)]
struct Verdict {
    instance: String,
    size: usize,
    density: f64,
    status: Status,
}

impl Row for Verdict {
    const FILE: &'static str = "verdicts.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let work = size.pick(2_000_000, 50_000_000);
    let has_triangles =
        |one: &Sample| ["random", "complete", "geometric", "hubs"].contains(&one.family);
    let samples =
        Sample::all(size.pick(&[6], &[8, 12]), size.pick(1, 3)).into_iter().filter(has_triangles);
    let jobs =
        samples.map(|one| one.job(move |sample, ops, found| measure(sample, ops, work, found)));
    let cliques = (3..=size.pick(4, 10))
        .map(|size| Job::new(format!("clique-{size}"), move |found| clique(size, found)));
    jobs.chain(cliques).collect()
}

fn density(gathering: &Gathering) -> Result<Rational> {
    poly_groups::density(gathering, &Never)?.exact().cloned().context("the density is not exact")
}

fn measure(sample: &Sample, ops: &Ops, work: u64, findings: &mut Findings) -> Result<()> {
    let of_pairs = poly_density::density(ops, &Never).lower().clone();
    for size in SIZES {
        let (case, rules) = (format!("{sample} in {size}s"), GroupSize::at_most(size)?);
        let gathering = Gathering::new(ops, rules)?;
        let (density, answer) = (density(&gathering)?, choose_groups(&gathering, work)?);
        let heat = answer.heat.context("there are no groups")?;
        let person = ops.g_star().value() / Rational::from(size - 1);
        findings.claim(
            "In twos, the density is the paper's",
            size > 2 || density == of_pairs,
            &case,
        );
        findings.claim(
            "G* / (K - 1) ≤ density ≤ heat",
            person <= density && density <= heat,
            &case,
        );
        let mut online = [0.0; 4];
        for (ratio, threshold) in online.iter_mut().zip(THRESHOLDS) {
            let threshold = Heat::new(&density * fraction(threshold, 100))?;
            *ratio = shown(
                &(poly_groups::reduce_fastest(&gathering, &threshold, DAYS)?.heat().value()
                    / &density),
            );
        }
        let [reduce_fastest_0, reduce_fastest_1, reduce_fastest_2, reduce_fastest_2_89] = online;
        findings.add(Heats {
            instance: sample.to_string(),
            size,
            density: shown(&density),
            over_person: shown(&(&density / person)),
            over_pairs: shown(&(&density / &of_pairs)),
            solver: shown(&(heat / &density)),
            optimal: answer.status == Some(Status::Optimal),
            reduce_fastest_0,
            reduce_fastest_1,
            reduce_fastest_2,
            reduce_fastest_2_89,
        })?;
        // The gaps of these heats have densities from about a half to above 1.
        for percent in [105, 120, 140, 180].into_iter().filter(|_| size > 2) {
            if let Some(gaps) = ops.to_gaps(&Heat::new(&density * fraction(percent, 100))?) {
                decide(
                    format!("{sample}-{percent}"),
                    &Gathering::new(&gaps, rules)?,
                    work,
                    findings,
                )?;
            }
        }
    }
    Ok(())
}

fn decide(
    instance: String,
    gathering: &Gathering,
    work: u64,
    findings: &mut Findings,
) -> Result<Status> {
    let (density, size) = (density(gathering)?, gathering.largest_group());
    let status = choose_groups(gathering, work)?.status.context("there is no status")?;
    let holds = density <= Rational::ONE || status != Status::Feasible;
    findings.claim("No gaps with a density above 1 are kept", holds, &instance);
    findings.add(Verdict { instance, size, density: shown(&density), status })?;
    Ok(status)
}

/// One person more than a group holds, who should all meet every other day.
fn clique(size: usize, findings: &mut Findings) -> Result<()> {
    let gap = Gap::new(2)?;
    let gaps =
        Family::Complete { people: size + 1 }.generate(Rates::Equal, 0)?.map_weights(|_| gap);
    let gathering = Gathering::new(&gaps, GroupSize::at_most(size)?)?;
    let status = decide(format!("clique-{}", size + 1), &gathering, 1_000_000, findings)?;
    let expected = fraction(size as u64 + 1, 2 * (size as u64 - 1));
    let holds = status == Status::Infeasible && density(&gathering)? == expected;
    findings.claim(
        "K + 1 people with gaps of 2 are infeasible at the density (K + 1) / (2K - 2)",
        holds,
        size,
    );
    Ok(())
}

fn report(report: &mut Report) -> Result<()> {
    let (heats, verdicts): (Vec<Heats>, Vec<Verdict>) = (report.rows()?, report.rows()?);
    let by_size = grouped(&heats, |row| row.size);
    let spread = |rows: &[&Heats], of: fn(&Heats) -> f64| {
        let values = || rows.iter().map(|row| of(row));
        format!("{:.2} ({:.2})", geometric_mean(values()), largest(values()))
    };
    report.say("## Does the density carry over?");
    report.say(
        "Yes: it is the same linear program, with partitions into cliques of at most K as its columns, and it is exact \
         on each of these graphs with triangles. The bound of 3/2 by the busiest person does not carry over, since partners \
         who may not share a group need separate days. Cells have the geometric mean, and the largest in brackets.",
    );
    let lines = by_size.iter().map(|(size, rows)| {
        let [person, pairs, solver] =
            [|row: &Heats| row.over_person, |row: &Heats| row.over_pairs, |row: &Heats| row.solver]
                .map(|of| spread(rows, of));
        format!(
            "{size} | {} | {person} | {pairs} | {solver} | {}",
            rows.len(),
            count(rows, |row| row.optimal)
        )
    });
    report.table("K | Instances | Density over G\\* / (K - 1) | Over that of pairs | Heat found over density | Proven optimal", lines);

    report.say("## Does it tell which instances have a schedule?");
    report.say(
        "At its ends. A density above 1 rules a schedule out. One of at most 1 / (4K - 4) has G\\* ≤ 1/4, so PolyGreedy \
         keeps the gaps in pairs. No threshold above 1/2 holds for all K: K + 1 people with gaps of 2 have no schedule, \
         and their density falls towards 1/2. Those cliques are left out of the table, whose gaps come from the rates above.",
    );
    let sampled: Vec<&Verdict> =
        verdicts.iter().filter(|row| !row.instance.starts_with("clique")).collect();
    let bands = [0.0, 0.6, 0.7, 0.8, 0.9, 1.0, f64::INFINITY];
    let lines = bands.windows(2).map(|band| {
        let with = |status| {
            count(&sampled, |row| {
                row.density > band[0] && row.density <= band[1] && row.status == status
            })
        };
        let name =
            if band[1].is_finite() { format!("Up to {}", band[1]) } else { "Above 1".into() };
        format!(
            "{name} | {} | {} | {}",
            with(Status::Feasible),
            with(Status::Infeasible),
            with(Status::Unknown)
        )
    });
    report.table("Density | Feasible | Infeasible | Unknown", lines);

    report.say("## How does Reduce-Fastest do?");
    report.say(format!(
        "Each day it takes the pairs whose heat has reached x times the density, fastest first, and joins their groups where \
         the whole is a clique of at most K. Cells have its highest heat in {DAYS} days over the density. With x ≤ 1 slow \
         pairs can starve, so their heat grows with the days played. These are measurements, and no guarantee is known."
    ));
    let online: [fn(&Heats) -> f64; 4] = [
        |row| row.reduce_fastest_0,
        |row| row.reduce_fastest_1,
        |row| row.reduce_fastest_2,
        |row| row.reduce_fastest_2_89,
    ];
    let lines = by_size
        .iter()
        .map(|(size, rows)| format!("{size} | {}", online.map(|of| spread(rows, of)).join(" | ")));
    report.table("K | x = 0 | x = 1 | x = 2 | x = 2.89", lines);
    let sizes = Axis::names("Largest group", SIZES.map(|size| size.to_string()).to_vec());
    let mut plot =
        Plot::new("Heat over the density with groups", sizes, Axis::linear("Geometric mean"));
    let series = [
        ("Reduce-Fastest, x = 2.89", online[3]),
        ("Reduce-Fastest, x = 2", online[2]),
        ("Reduce-Fastest, x = 1", online[1]),
        ("The solver", |row| row.solver),
    ];
    for (name, of) in series {
        let means = by_size.iter().map(|(_, rows)| geometric_mean(rows.iter().map(|row| of(row))));
        plot.add(Mark::Line, name, (0..).map(f64::from).zip(means));
    }
    report.plot("heats.svg", &plot)
}
