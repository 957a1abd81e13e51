//! What Lemma 3.13 costs in heat and saves in period.

use anyhow::{Context, Result};
use poly_approx::shorten;
use poly_core::{Ops, Rational};
use poly_solve::Algorithm;
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, shown, solve};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, geometric_mean, grouped, largest};

pub(super) const SUITE: Suite = Suite { name: "shortening", title: "Shortening", jobs, report };

const SOURCES: [Algorithm; 4] =
    [Algorithm::Auto, Algorithm::PolyGreedy, Algorithm::Layering, Algorithm::DeadlineDriven];
const WORK: u64 = 20_000_000;

#[derive(Serialize, Deserialize)]
struct Trade {
    instance: String,
    algorithm: String,
    max_degree: usize,
    period: u64,
    short_period: u64,
    heat_factor: f64,
}

impl Row for Trade {
    const FILE: &'static str = "shortening.csv";
}

impl Trade {
    fn saving(&self) -> f64 {
        self.period as f64 / self.short_period as f64
    }
}

fn jobs(size: Size) -> Vec<Job> {
    let samples = Sample::all(size.pick(&[12], &[12, 60]), size.pick(1, 3));
    samples.into_iter().map(|sample| sample.job(measure)).collect()
}

fn measure(sample: &Sample, ops: &Ops, findings: &mut Findings) -> Result<()> {
    for algorithm in SOURCES {
        let case = format!("{sample}, {}", algorithm.name());
        let solution = solve(ops, algorithm, WORK)?;
        let long = solution.schedule().context("no schedule")?;
        let short = shorten(ops, long)?;
        let factor = short.heat().value() / solution.heat().context("no heat")?.value();
        let short_period = short.schedule().period();
        findings.claim("The heat grows at most 4 times", factor <= Rational::from(4), &case);
        let limit = 2 * (ops.max_degree() as u64 + 1);
        findings.claim("The new period is at most 2 (Δ + 1)", short_period <= limit, &case);
        findings.add(Trade {
            instance: sample.to_string(),
            algorithm: algorithm.name().to_owned(),
            max_degree: ops.max_degree(),
            period: long.period(),
            short_period,
            heat_factor: shown(&factor),
        })?;
    }
    Ok(())
}

fn report(report: &mut Report) -> Result<()> {
    let trades: Vec<Trade> = report.rows()?;
    let sources: Vec<(&String, Vec<&Trade>)> = grouped(&trades, |trade| &trade.algorithm);
    report.say(format!(
        "Lemma 3.13 on the schedules of {} instances. Each cell is the geometric mean, then the \
         largest.",
        sources[0].1.len()
    ));
    let lines = sources.iter().map(|(name, trades)| {
        let cell = |value: fn(&Trade) -> f64, places: usize| {
            let values = trades.iter().map(|trade| value(trade));
            format!("{:.places$}, {:.places$}", geometric_mean(values.clone()), largest(values))
        };
        format!(
            "`{name}` | {} | {} | {}",
            cell(|trade| trade.period as f64, 0),
            cell(|trade| trade.short_period as f64, 0),
            cell(|trade| trade.heat_factor, 2),
        )
    });
    report.table("Schedule from | Period before | Period after | Heat after / before", lines);
    let mut plot = Plot::new(
        "What shortening costs and saves",
        Axis::log("Period before / period after"),
        Axis::linear("Heat after / heat before"),
    );
    for (name, trades) in &sources {
        plot.add(Mark::Dots, *name, trades.iter().map(|trade| (trade.saving(), trade.heat_factor)));
    }
    let ends: [f64; 2] = [1.0, largest(trades.iter().map(Trade::saving))];
    plot.add(Mark::Dashes, "Lemma 3.13", ends.map(|saving| (saving, 4.0)));
    report.plot("shortening.svg", &plot)
}
