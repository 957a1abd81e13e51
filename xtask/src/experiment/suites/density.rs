//! The poly density against G*, and its two methods against each other.

use anyhow::Result;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Ops, Rational};
use poly_density::{column_generation, density};
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, fraction, shown};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, geometric_mean, grouped, largest};
use crate::experiment::timed;

pub(super) const SUITE: Suite = Suite { name: "density", title: "Density", jobs, report };

#[derive(Serialize, Deserialize)]
struct Measured {
    instance: String,
    family: String,
    relationships: usize,
    density: Rational,
    over_g_star: f64,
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
    triangles.chain(families).collect()
}

fn measure(name: &str, family: &str, ops: &Ops, findings: &mut Findings) -> Result<()> {
    let (odd_sets, odd_sets_seconds) = timed(|| density(ops, &Never));
    let (lp, lp_seconds) = timed(|| column_generation(ops, &Never, |_| {}));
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
        "Odd sets and column generation give the same exact value",
        odd_sets.exact().is_some() && odd_sets.exact() == lp.exact(),
        name,
    );
    findings.claim(
        "The fractional schedule is valid and attains it",
        lp.schedule().check(ops).is_ok() && lp.schedule().heat() == odd_sets.lower(),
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
        rounds: lp.rounds().len(),
        matchings: lp.schedule().matchings().len(),
    })
}

fn report(report: &mut Report) -> Result<()> {
    let (rows, times): (Vec<Measured>, Vec<Time>) = (report.rows()?, report.rows()?);
    let above = |row: &Measured| row.over_g_star > 1.0;
    report.say(format!(
        "The density is above G\\* on {} of {} instances.",
        count(&rows, above),
        rows.len()
    ));
    let lines = grouped(&rows, |row| &row.family).into_iter().map(|(family, rows)| {
        let rounds = rows.iter().map(|row| row.rounds as f64);
        format!(
            "{family} | {} of {} | {:.3} | {:.1}, {}",
            count(&rows, |row| above(row)),
            rows.len(),
            largest(rows.iter().map(|row| row.over_g_star)),
            geometric_mean(rounds.clone()),
            largest(rounds),
        )
    });
    report.table("Family | Above G\\* | Largest ratio | Rounds: geometric mean, most", lines);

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
    plot.add(Mark::Dots, "Rounds", dots(|row| row.rounds as f64));
    report.plot("rounds.svg", &plot)?;

    let mut plot = by_size("Time of both methods", Axis::log("Seconds"));
    let dots = |seconds: fn(&Time) -> f64| {
        times.iter().map(move |time| (time.relationships as f64, seconds(time)))
    };
    plot.add(Mark::Dots, "Odd sets", dots(|time| time.odd_sets_seconds));
    plot.add(Mark::Dots, "Column generation", dots(|time| time.lp_seconds));
    report.plot("times/density.svg", &plot)
}
