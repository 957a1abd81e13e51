//! Section 6: how the algorithms carry over to places and groups.

use anyhow::{Context, Result};
use poly_approx::{Online, Rule, Threshold};
use poly_core::families::{Family, Rates, Widening};
use poly_core::stop::Never;
use poly_core::{Growth, Heat, Rational, Team};
use poly_solve::Algorithm;
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite, shown, solve};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, count, geometric_mean, grouped, largest};

pub(super) const SUITE: Suite = Suite { name: "teams", title: "Places and groups", jobs, report };

const FAMILIES: [(&str, Family); 3] = [
    ("random", Family::Random { people: 16, relationships: 64 }),
    ("complete", Family::Complete { people: 11 }),
    ("hubs", Family::Hubs { people: 20, links: 3 }),
];
const RATES: Rates = Rates::Uniform { low: 1, high: 20 };
/// An online rule plays until the slowest meeting has gained this many times the density.
const ROUNDS: u64 = 100;

#[derive(Serialize, Deserialize)]
struct Run {
    instance: String,
    places: u32,
    group_size: usize,
    algorithm: String,
    heat: Rational,
    density: Rational,
    is_density_exact: bool,
    over_density: f64,
    over_g_star: f64,
}

impl Row for Run {
    const FILE: &'static str = "teams.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let work = size.pick(5_000_000, 150_000_000);
    let by_places = size.pick(&[1, 3][..], &[1, 2, 3, 4, 6]).iter().map(|&places| (places, 2));
    let by_size = size.pick(&[4][..], &[3, 4, 5, 6]).iter().map(|&group_size| (1, group_size));
    let mut jobs = Vec::new();
    for (places, group_size) in by_places.chain(by_size) {
        for &(family, graph) in &FAMILIES[..size.pick(1, FAMILIES.len())] {
            for seed in 0..size.pick(1, 4) {
                let name = format!("{family}-places-{places}-size-{group_size}-{seed}");
                jobs.push(Job::new(name.clone(), move |findings| {
                    let widening = Widening::default().per_day(places).group_size(group_size);
                    let team = widening.apply(&graph.generate(RATES, seed)?, seed)?;
                    compare(&name, &team, work, findings)
                }));
            }
        }
    }
    jobs
}

fn compare(name: &str, team: &Team<Growth>, work: u64, findings: &mut Findings) -> Result<()> {
    let (places, group_size) = (team.layout().places(0)[0], team.layout().members(0).len());
    let found =
        poly_density::team::column_generation(team, &Never, |_| {}).context("no open day")?;
    let (density, g_star) = (found.lower(), team.g_star());
    let schedule = found.schedule();
    findings.claim(
        "The density is exact, and a valid fractional schedule attains it",
        schedule.check_team(team).is_ok() && schedule.heat() == density,
        name,
    );
    let greedy = poly_approx::team::poly_greedy(team).context("no open day")?;
    findings.claim(
        "PolyGreedy's heat is at most 2k G\\*, for groups of k",
        *greedy.heat().value() <= g_star.value() * Rational::from(2 * group_size),
        name,
    );
    let solution = solve(team, Algorithm::Auto, work)?;
    let searched = team.heat(solution.schedule().context("no schedule")?)?;
    let mut heats: Vec<(Algorithm, Heat)> =
        vec![(Algorithm::Auto, searched), (Algorithm::PolyGreedy, greedy.heat().clone())];
    let days = ROUNDS * density.ceil().to_u64().context("too many days")?;
    for (algorithm, rule) in [
        (Algorithm::ReduceFastest, Rule::ReduceFastest(Threshold::default())),
        (Algorithm::DeadlineDriven, Rule::DeadlineDriven),
        (Algorithm::ReduceMax, Rule::ReduceMax),
    ] {
        let online = Online::for_team(team, rule).context("no open day")?;
        heats.push((algorithm, online.simulate(days, &Never).heat().clone()));
    }
    for (algorithm, heat) in heats {
        let case = format!("{name}, {}", algorithm.name());
        findings.claim("No heat is below the density", heat.value() >= density, case);
        findings.add(Run {
            instance: name.to_owned(),
            places,
            group_size,
            algorithm: algorithm.name().to_owned(),
            density: density.clone(),
            is_density_exact: found.exact().is_some(),
            over_density: shown(&(heat.value() / density)),
            over_g_star: shown(&(heat.value() / g_star.value())),
            heat: heat.into(),
        })?;
    }
    Ok(())
}

fn report(report: &mut Report) -> Result<()> {
    let runs: Vec<Run> = report.rows()?;
    let instances = grouped(&runs, |run| &run.instance);
    report.say(format!(
        "The density is exact on {} of {} instances. Each cell is the geometric mean of the heat \
         over the density, then the worst. The online rules play {ROUNDS} days for each unit of \
         density, and their heat is that of the run.",
        count(&instances, |(_, runs)| runs[0].is_density_exact),
        instances.len(),
    ));
    let pairs: Vec<&Run> = runs.iter().filter(|run| run.group_size == 2).collect();
    let title = "Heat over density, for pairs with more places";
    sweep(report, &pairs, ["Places", title, "places.svg"], |run| run.places as usize)?;
    let single: Vec<&Run> = runs.iter().filter(|run| run.places == 1).collect();
    let title = "Heat over density, for larger groups with one place";
    sweep(report, &single, ["Group size", title, "groups.svg"], |run| run.group_size)
}

fn sweep(
    report: &mut Report,
    runs: &[&Run],
    [label, title, file]: [&'static str; 3],
    key: fn(&Run) -> usize,
) -> Result<()> {
    let algorithms = grouped(runs.iter().copied(), |run| &run.algorithm);
    let ratios = |runs: &[&Run]| runs.iter().map(|run| run.over_density).collect::<Vec<_>>();
    let cell =
        |ratios: Vec<f64>| format!("{:.2}, {:.2}", geometric_mean(ratios.clone()), largest(ratios));
    let steps = grouped(runs.iter().copied(), key);
    let lines = steps.iter().map(|(step, runs)| {
        let mut cells = vec![step.to_string()];
        cells.push(cell(runs.iter().map(|run| run.over_g_star / run.over_density).collect()));
        let own = grouped(runs.iter().copied(), |run| &run.algorithm);
        cells.extend(own.iter().map(|(_, runs)| cell(ratios(runs))));
        cells.join(" | ")
    });
    let names: Vec<String> = algorithms.iter().map(|(name, _)| format!("`{name}`")).collect();
    report.table(&format!("{label} | Density over G\\* | {}", names.join(" | ")), lines);
    let steps: Vec<String> = steps.iter().map(|(step, _)| step.to_string()).collect();
    let mut plot = Plot::new(
        title,
        Axis::names(label, steps),
        Axis::linear("Geometric mean of heat / density"),
    );
    for (name, runs) in algorithms {
        let means = grouped(runs, key).into_iter().map(|(_, runs)| geometric_mean(ratios(&runs)));
        plot.add(Mark::Line, name, (0..).map(f64::from).zip(means));
    }
    report.plot(file, &plot)
}
