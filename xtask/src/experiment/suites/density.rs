//! The poly density against G*, and its two methods against each other.

use anyhow::{Context, Result};
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Ops, Rational};
use poly_density::team::column_generation;
use poly_density::{Stage, density};
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, fraction, shown};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, grouped, largest};
use crate::experiment::timed;

pub(super) const SUITE: Suite = Suite { name: "density", title: "Density", jobs, report };

#[derive(Serialize, Deserialize)]
struct Measured {
    instance: String,
    family: String,
    relationships: usize,
    density: Rational,
    over_g_star: f64,
    stage: String,
    rounds: usize,
    matchings: usize,
}

impl Row for Measured {
    const FILE: &'static str = "density.csv";
}

#[derive(Serialize, Deserialize)]
struct Time {
    instance: String,
    relationships: usize,
    odd_sets_seconds: f64,
    lp_seconds: f64,
}

impl Row for Time {
    const FILE: &'static str = "times/density.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let samples = Sample::all(size.pick(&[6, 20], &[6, 10, 20, 60, 200]), size.pick(1, 3));
    let families = samples.into_iter().map(|sample| {
        sample.job(|sample, ops, found| measure(&sample.to_string(), sample.family, ops, found))
    });
    // Triangles are where the ratio can reach 3/2.
    let triangles = (1..=8).map(|high| {
        let name = format!("triangle-{high}");
        Job::new(name.clone(), move |findings| {
            let rates = Rates::Uniform { low: 1, high };
            measure(
                &name,
                "triangle",
                &Family::Cycle { people: 3 }.generate(rates, high)?,
                findings,
            )
        })
    });
    // With an odd number of people who are equally busy, the set of them all decides.
    let close = Rates::Uniform { low: 1_000_000, high: 1_000_999 };
    let mut odd = Vec::new();
    for &pairs in size.pick(&[20usize, 220][..], &[10, 20, 40, 80, 160, 250, 500, 1000]) {
        for (family, graph) in [
            ("odd complete", Family::Complete { people: (2 * pairs).isqrt() | 1 }),
            ("odd regular", Family::Regular { people: (pairs / 2 - 1) | 1, degree: 4 }),
            ("odd cycle", Family::Cycle { people: pairs - 1 }),
        ] {
            for seed in 0..size.pick(1, 3) {
                let rates = if seed == 2 { Rates::Equal } else { close };
                let name = format!("{}-{pairs}-{seed}", family.replace(' ', "-"));
                odd.push(Job::new(name.clone(), move |findings| {
                    measure(&name, family, &graph.generate(rates, seed)?, findings)
                }));
            }
        }
    }
    triangles.chain(families).chain(odd).collect()
}

fn measure(name: &str, family: &str, ops: &Ops, findings: &mut Findings) -> Result<()> {
    let (odd_sets, odd_sets_seconds) = timed(|| density(ops, &Never));
    let (lp, lp_seconds) = timed(|| column_generation(ops.team(), &Never, |_| {}));
    let lp = lp.context("a polycule has a density")?;
    let ratio = odd_sets.lower() / ops.g_star().value();
    findings.claim(
        "Theorem 1.1: the density is from G\\* to 3/2 G\\*",
        Rational::ONE <= ratio && ratio <= fraction(3, 2),
        name,
    );
    if matches!(family, "bipartite" | "grid" | "star") {
        findings.claim("On a bipartite graph it is G\\*", ratio == Rational::ONE, name);
    }
    findings.claim(
        "Column generation needs no help from odd sets",
        lp.stage() != Stage::Decomposition,
        name,
    );
    findings.claim(
        if lp.stage() == Stage::Start {
            "Where the starting columns suffice, odd sets give the same exact value"
        } else {
            "Where pricing runs, odd sets give the same exact value"
        },
        odd_sets.exact().is_some() && odd_sets.exact() == lp.exact(),
        name,
    );
    findings.claim(
        "The fractional schedule is valid and attains it",
        lp.schedule().check_team(ops).is_ok() && lp.schedule().heat() == odd_sets.lower(),
        name,
    );
    let relationships = ops.relationship_count();
    findings.add(Time {
        instance: name.to_owned(),
        relationships,
        odd_sets_seconds,
        lp_seconds,
    })?;
    findings.add(Measured {
        instance: name.to_owned(),
        family: family.to_owned(),
        relationships,
        density: odd_sets.lower().clone(),
        over_g_star: shown(&ratio),
        stage: lp.stage().name().to_owned(),
        rounds: lp.rounds().len(),
        matchings: lp.schedule().matchings().len(),
    })
}

fn report(report: &mut Report) -> Result<()> {
    let (rows, times): (Vec<Measured>, Vec<Time>) = (report.rows()?, report.rows()?);
    let above = |row: &Measured| row.over_g_star > 1.0;
    report.say(format!(
        "The density is above G\\* on {} of {} instances. The last four columns count the stage in \
         which column generation ended.",
        count(&rows, above),
        rows.len()
    ));
    let stages =
        [Stage::Start, Stage::Master, Stage::LeastSquares, Stage::Decomposition].map(Stage::name);
    let lines = grouped(&rows, |row| &row.family).into_iter().map(|(family, rows)| {
        let ended = stages.map(|stage| count(&rows, |row| row.stage == stage).to_string());
        format!(
            "{family} | {} of {} | {:.3} | {}",
            count(&rows, |row| above(row)),
            rows.len(),
            largest(rows.iter().map(|row| row.over_g_star)),
            ended.join(" | "),
        )
    });
    let heading = format!("Family | Above G\\* | Largest ratio | `{}`", stages.join("` | `"));
    report.table(&heading, lines);

    let by_size = |title, y: Axis| Plot::new(title, Axis::log("Relationships"), y);
    let dots = |value: fn(&Measured) -> f64| {
        rows.iter().map(move |row| (row.relationships as f64, value(row)))
    };
    let mut plot = by_size("Poly density over G*", Axis::linear("Density / G*"));
    plot.add(Mark::Dots, "Instances", dots(|row| row.over_g_star));
    let most = largest(rows.iter().map(|row| row.relationships as f64));
    plot.add(Mark::Dashes, "Shannon bound", [(3.0, 1.5), (most, 1.5)]);
    report.plot("ratio.svg", &plot)?;

    let mut plot = by_size("Column generation", Axis::log("Count"));
    plot.add(Mark::Dots, "Matchings in the answer", dots(|row| row.matchings as f64));
    plot.add(Mark::Dashes, "Relationships", [(3.0, 3.0), (most, most)]);
    report.plot("matchings.svg", &plot)?;

    let mut plot = by_size("Time of both methods", Axis::log("Seconds"));
    let dots = times.iter().map(|time| (time.relationships as f64, time.odd_sets_seconds));
    plot.add(Mark::Dots, "Odd sets", dots);
    for (stage, own) in
        grouped(rows.iter().zip(&times).collect::<Vec<_>>().iter(), |(row, _)| &row.stage)
    {
        let dots = own.iter().map(|(_, time)| (time.relationships as f64, time.lp_seconds));
        plot.add(Mark::Dots, format!("Columns: {stage}"), dots);
    }
    report.plot("times/density.svg", &plot)
}
