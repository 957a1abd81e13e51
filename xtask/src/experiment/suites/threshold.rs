//! Reduce-Fastest's online heat as its threshold x varies.

use anyhow::Result;
use poly_approx::{Online, Rule, Threshold, theorem_3_6_bound, theorem_3_10_bound};
use poly_core::families::adversarial_complete;
use poly_core::stop::Never;
use poly_core::{Ops, Rational};
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, fraction, shown};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, geometric_mean, grouped, largest};

pub(super) const SUITE: Suite =
    Suite { name: "threshold", title: "The threshold of Reduce-Fastest", jobs, report };

const STARVED_PEOPLE: usize = 21;

/// Heats are over G*.
#[derive(Serialize, Deserialize)]
struct Sweep {
    x: f64,
    instances: usize,
    days: u64,
    mean_heat: f64,
    worst_heat: f64,
    theorem_3_6: Option<f64>,
    theorem_3_10: Option<f64>,
}

impl Row for Sweep {
    const FILE: &'static str = "sweep.csv";
}

#[derive(Serialize, Deserialize)]
struct Adversary {
    people: usize,
    x: f64,
    heat: f64,
    stated_in_theorem_3_4: f64,
}

impl Row for Adversary {
    const FILE: &'static str = "adversary.csv";
}

#[derive(Serialize, Deserialize)]
struct Starvation {
    x: f64,
    days: u64,
    heat: f64,
}

impl Row for Starvation {
    const FILE: &'static str = "starvation.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let sweeps = (2..=24).step_by(size.pick(2, 1)).map(|quarters| {
        let x = fraction(quarters, 4);
        Job::new(format!("sweep-{x}"), move |findings| sweep(&x, size, findings))
    });
    let sizes: &[usize] = size.pick(&[5, 9, 21], &[5, 7, 9, 13, 21, 33, 51, 101]);
    let adversaries = sizes.iter().map(|&people| {
        Job::new(format!("adversary-{people}"), move |findings| adversary(people, findings))
    });
    sweeps.chain(adversaries).chain([Job::new("starvation".to_owned(), starvation)]).collect()
}

/// The highest heat of the first days, over G*.
fn online_heat(ops: &Ops, x: &Rational, days: u64) -> Result<Rational> {
    let online = Online::new(ops, Rule::ReduceFastest(Threshold::new(x.clone())?));
    Ok(online.simulate(days, &Never).heat().value() / ops.g_star().value())
}

fn sweep(x: &Rational, size: Size, findings: &mut Findings) -> Result<()> {
    let days = size.pick(2_000, 20_000);
    let (six, ten) = (theorem_3_6_bound(x), theorem_3_10_bound(x));
    let mut heats: Vec<f64> = Vec::new();
    for sample in Sample::all(size.pick(&[8], &[8, 40]), size.pick(1, 4)) {
        let heat = online_heat(&sample.generate()?, x, days)?;
        let case = format!("{sample}, x = {x}");
        if let Some(bound) = &six {
            findings.claim("Theorem 3.6: for x ≥ 4 the heat is below x + 2", heat < *bound, &case);
        }
        if let Some(bound) = &ten {
            findings.claim("Theorem 3.10 bounds the heat for x > 2", heat <= *bound, &case);
        }
        heats.push(shown(&heat));
    }
    findings.add(Sweep {
        x: shown(x),
        instances: heats.len(),
        days,
        mean_heat: (geometric_mean(heats.iter().copied()) * 1e4).round() / 1e4,
        worst_heat: largest(heats),
        theorem_3_6: six.as_ref().map(shown),
        theorem_3_10: ten.as_ref().map(shown),
    })
}

fn adversary(people: usize, findings: &mut Findings) -> Result<()> {
    let ops = adversarial_complete(people)?;
    let rate = fraction(1, people as u64 - 1);
    for x in (4..=12).map(|halves| fraction(halves, 2)) {
        let heat = online_heat(&ops, &x, 100 * people as u64)?;
        let stated: Rational = &x + Rational::from(2) - &rate;
        findings.claim(
            "Theorem 3.4, less one day: the complete graph reaches x + 2 - 2/(n - 1)",
            heat == &stated - &rate,
            format!("n = {people}, x = {x}"),
        );
        findings.add(Adversary {
            people,
            x: shown(&x),
            heat: shown(&heat),
            stated_in_theorem_3_4: shown(&stated),
        })?;
    }
    Ok(())
}

fn starvation(findings: &mut Findings) -> Result<()> {
    let ops = adversarial_complete(STARVED_PEOPLE)?;
    for x in [1, 2, 3, 4, 6].map(|halves| fraction(halves, 2)) {
        for days in [10, 20, 50, 100, 200, 500, 1_000, 2_000, 5_000, 10_000] {
            let heat = online_heat(&ops, &x, days)?;
            if x < Rational::from(2) {
                findings.claim(
                    "Remark 3.5: for x = 1/2, 1 and 3/2 some pair never meets",
                    heat == fraction(days, STARVED_PEOPLE as u64 - 1),
                    format!("x = {x}, {days} days"),
                );
            }
            findings.add(Starvation { x: shown(&x), days, heat: shown(&heat) })?;
        }
    }
    Ok(())
}

fn report(report: &mut Report) -> Result<()> {
    let (sweeps, adversaries, starved): (Vec<Sweep>, Vec<Adversary>, Vec<Starvation>) =
        (report.rows()?, report.rows()?, report.rows()?);
    report.say(format!(
        "The online heat over G\\*, on {} instances for {} days each.",
        sweeps[0].instances, sweeps[0].days
    ));
    let cell = |bound: Option<f64>| bound.map_or("none".to_owned(), |bound| format!("{bound:.2}"));
    let lines = sweeps.iter().filter(|row| row.x.fract() == 0.0).map(|row| {
        let bounds = format!("{} | {}", cell(row.theorem_3_10), cell(row.theorem_3_6));
        format!("{} | {:.2} | {:.2} | {bounds}", row.x, row.mean_heat, row.worst_heat)
    });
    report.table("x | Geometric mean | Worst | Theorem 3.10 | Theorem 3.6", lines);

    let mut plot = Plot::new(
        "Reduce-Fastest under its bounds",
        Axis::linear("Threshold x"),
        Axis::linear("Online heat / G*"),
    );
    // Below x = 2 a starved pair's heat only measures the length of the run.
    let curve = |value: fn(&Sweep) -> Option<f64>| {
        sweeps.iter().filter(|row| row.x >= 2.0).filter_map(move |row| Some((row.x, value(row)?)))
    };
    plot.add(Mark::Line, "Families: mean", curve(|row| Some(row.mean_heat)));
    plot.add(Mark::Line, "Families: worst", curve(|row| Some(row.worst_heat)));
    if let Some((people, rows)) = grouped(&adversaries, |row| row.people).pop() {
        let name = format!("Adversary, {people} people");
        plot.add(Mark::Dots, name, rows.iter().map(|row| (row.x, row.heat)));
    }
    plot.add(Mark::Dashes, "Theorem 3.10", curve(|row| row.theorem_3_10));
    plot.add(Mark::Dashes, "Theorem 3.6", curve(|row| row.theorem_3_6));
    report.plot("sweep.svg", &plot)?;

    let mut plot = Plot::new(
        "Theorem 3.4's complete graph at x = 2",
        Axis::log("People"),
        Axis::linear("Online heat / G*"),
    );
    let rows = adversaries.iter().filter(|row| row.x == 2.0);
    plot.add(Mark::Line, "Simulated", rows.clone().map(|row| (row.people as f64, row.heat)));
    plot.add(
        Mark::Dashes,
        "As stated",
        rows.map(|row| (row.people as f64, row.stated_in_theorem_3_4)),
    );
    report.plot("adversary.svg", &plot)?;

    report.say(format!(
        "On the complete graph of {STARVED_PEOPLE} people, x = 1/2, 1 and 3/2 all starve a pair, so \
         their lines coincide."
    ));
    let mut plot = Plot::new(
        "Starvation below x = 2",
        Axis::log("Days"),
        Axis::log("Highest heat so far / G*"),
    );
    for (x, rows) in grouped(&starved, |row| row.x) {
        plot.add(
            Mark::Line,
            format!("x = {x}"),
            rows.iter().map(|row| (row.days as f64, row.heat)),
        );
    }
    report.plot("starvation.svg", &plot)
}
