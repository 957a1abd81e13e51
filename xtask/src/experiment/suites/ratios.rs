//! Every algorithm against G*, the poly density and the proven optimum.

use anyhow::Result;
use poly_core::stop::Never;
use poly_core::{Baseline, Heat, Ops, Rational, Solution};
use poly_solve::Algorithm;
use serde::{Deserialize, Serialize};

use super::instances::Sample;
use super::{Job, Size, Suite, shown, solve};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, geometric_mean, grouped, largest};

pub(super) const SUITE: Suite = Suite { name: "ratios", title: "Ratios", jobs, report };

#[derive(Serialize, Deserialize)]
struct Run {
    instance: String,
    family: String,
    algorithm: String,
    heat: Rational,
    period: u64,
    over_g_star: f64,
    over_density: f64,
    over_optimum: Option<f64>,
}

impl Row for Run {
    const FILE: &'static str = "ratios.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let work = size.pick(20_000_000, 150_000_000);
    let samples = Sample::all(size.pick(&[8], &[8, 40]), size.pick(1, 4));
    let job = |sample: Sample| {
        sample.job(move |sample, ops, findings| compare(sample, ops, work, findings))
    };
    samples.into_iter().map(job).collect()
}

fn compare(sample: &Sample, ops: &Ops, work: u64, findings: &mut Findings) -> Result<()> {
    let g_star: Rational = ops.g_star().into();
    let density = poly_density::density(ops, &Never).lower().clone();
    let solutions: Vec<Solution> =
        Algorithm::ALL.iter().map(|&each| solve(ops, each, work)).collect::<Result<_>>()?;
    let bound = solutions.iter().filter_map(Solution::lower_bound).max();
    let best = solutions.iter().filter_map(Solution::heat).min();
    let optimum = best.filter(|_| best == bound).map(Heat::value);
    for (&algorithm, solution) in Algorithm::ALL.iter().zip(&solutions) {
        let case = format!("{sample}, {}", algorithm.name());
        findings.claim("Every algorithm gives a schedule", solution.schedule().is_some(), &case);
        let Some(schedule) = solution.schedule() else { continue };
        let heat = ops.heat(schedule)?;
        findings.claim(
            "No heat is below the density, or below any algorithm's lower bound",
            density <= *heat.value() && bound <= Some(&heat),
            &case,
        );
        if !matches!(algorithm, Algorithm::ReduceMax | Algorithm::Exact) {
            let kept = solution.guarantee().is_some_and(|promise| {
                let baseline = match promise.baseline() {
                    Baseline::GStar => &g_star,
                    _ => best.unwrap_or(&heat).value(),
                };
                *heat.value() <= promise.factor() * baseline
            });
            findings.claim("An algorithm with a proven ratio states it and keeps it", kept, &case);
        }
        findings.add(Run {
            instance: sample.to_string(),
            family: sample.family.to_owned(),
            algorithm: algorithm.name().to_owned(),
            period: schedule.period(),
            over_g_star: shown(&(heat.value() / &g_star)),
            over_density: shown(&(heat.value() / &density)),
            over_optimum: optimum.map(|optimum| shown(&(heat.value() / optimum))),
            heat: heat.into(),
        })?;
    }
    Ok(())
}

fn report(report: &mut Report) -> Result<()> {
    let runs: Vec<Run> = report.rows()?;
    let instances: Vec<(&String, Vec<&Run>)> = grouped(&runs, |run| &run.instance);
    report.say(format!(
        "The optimum is proven on {} of {} instances. Each cell is the geometric mean of the heat's \
         ratio, then the worst.",
        count(&instances, |(_, runs)| runs[0].over_optimum.is_some()),
        instances.len(),
    ));
    let algorithms = grouped(&runs, |run| &run.algorithm);
    let lines = algorithms.iter().map(|(name, runs)| {
        let cell = |ratio: fn(&Run) -> Option<f64>| {
            let ratios = runs.iter().filter_map(|run| ratio(run));
            format!("{:.3}, {:.2}", geometric_mean(ratios.clone()), largest(ratios))
        };
        format!(
            "`{name}` | {} | {} | {} | {}",
            cell(|run| Some(run.over_g_star)),
            cell(|run| Some(run.over_density)),
            cell(|run| run.over_optimum),
            count(runs, |run| run.over_optimum == Some(1.0)),
        )
    });
    report.table("Algorithm | To G\\* | To the density | To the optimum | Optimal on", lines);

    let families: Vec<String> =
        grouped(&runs, |run| run.family.clone()).into_iter().map(|group| group.0).collect();
    let mut by_family = Plot::new(
        "Heat over poly density, by family",
        Axis::names("Family", families),
        Axis::linear("Geometric mean of heat / density"),
    );
    let mut profile = Plot::new(
        "Heat over the proven optimum",
        Axis::linear("Share of the instances with a proven optimum, best first (%)"),
        Axis::log("Heat / optimum"),
    );
    for (index, (name, runs)) in algorithms.iter().enumerate() {
        let shift: f64 = (index as f64 / (algorithms.len() - 1) as f64 - 0.5) * 0.55;
        let means = grouped(runs.iter().copied(), |run| &run.family)
            .into_iter()
            .map(|(_, runs)| geometric_mean(runs.iter().map(|run| run.over_density)));
        by_family.add(Mark::Dots, *name, (0..).map(|place| f64::from(place) + shift).zip(means));
        let mut ratios: Vec<f64> = runs.iter().filter_map(|run| run.over_optimum).collect();
        ratios.sort_by(f64::total_cmp);
        let percentiles = (0..=20).filter_map(|step: usize| {
            Some((5.0 * step as f64, *ratios.get(step * ratios.len().checked_sub(1)? / 20)?))
        });
        profile.add(Mark::Line, *name, percentiles);
    }
    report.plot("families.svg", &by_family)?;
    report.plot("optimum.svg", &profile)
}
