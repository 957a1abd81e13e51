//! Theorem 3.2's stars, on which disjoint matchings have no constant ratio.

use anyhow::Result;
use poly_approx::{Online, Rule, Threshold, layering, poly_greedy};
use poly_core::Rational;
use poly_core::families::disjoint_stars;
use poly_core::stop::Never;
use serde::{Deserialize, Serialize};

use super::{Job, Size, Suite, fraction, shown};
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::Report;

pub(super) const SUITE: Suite =
    Suite { name: "disjoint", title: "Disjoint matchings", jobs, report };

/// The optimum and G* are 1, so each heat is also a ratio.
#[derive(Serialize, Deserialize)]
struct Heats {
    stars: u64,
    harmonic_number: f64,
    layering: f64,
    poly_greedy: f64,
    reduce_fastest: f64,
    deadline_driven: f64,
}

impl Row for Heats {
    const FILE: &'static str = "stars.csv";
}

fn jobs(size: Size) -> Vec<Job> {
    let job = |stars: u64| Job::new(format!("stars-{stars}"), move |found| measure(stars, found));
    // Sizes between the powers of two show what rounding costs.
    (1..=size.pick(5, 9)).flat_map(|power| [1 << power, 3 << (power - 1)]).map(job).collect()
}

fn measure(stars: u64, findings: &mut Findings) -> Result<()> {
    let ops = disjoint_stars(stars as usize)?;
    let case = format!("{stars} stars");
    let harmonic: Rational = (1..=stars).map(|size| fraction(1, size)).sum();
    let layered = layering(&ops).heat().value().clone();
    findings.claim(
        "Theorem 3.2: on d stars, Layering's ratio is at least 1 + 1/2 + ... + 1/d",
        layered >= harmonic,
        &case,
    );
    let greedy = poly_greedy(&ops).heat().value().clone();
    findings.claim("PolyGreedy's ratio is at most 4", greedy <= Rational::from(4), &case);
    let [reduce_fastest, deadline_driven] =
        [Rule::ReduceFastest(Threshold::default()), Rule::DeadlineDriven].map(|rule| {
            let run = Online::new(&ops, rule).simulate(20 * stars, &Never);
            let kept =
                run.guarantee().is_some_and(|promise| run.heat().value() <= promise.factor());
            findings.claim("The online rules keep their constant ratios", kept, &case);
            shown(run.heat().value())
        });
    findings.add(Heats {
        stars,
        harmonic_number: shown(&harmonic),
        layering: shown(&layered),
        poly_greedy: shown(&greedy),
        reduce_fastest,
        deadline_driven,
    })
}

fn report(report: &mut Report) -> Result<()> {
    let rows: Vec<Heats> = report.rows()?;
    report.say("The optimal heat is 1. On d stars, the online rules run for 20 d days.");
    let lines = rows.iter().skip(1).step_by(2).map(|row| {
        let heats = [row.layering, row.poly_greedy, row.reduce_fastest, row.deadline_driven];
        format!("{} | {}", row.stars, heats.map(|heat| format!("{heat:.2}")).join(" | "))
    });
    report.table("Stars | Layering | PolyGreedy | Reduce-Fastest | Deadline-driven", lines);
    let mut plot =
        Plot::new("Theorem 3.2's stars", Axis::log("Stars, d"), Axis::linear("Heat / optimum"));
    let curve = |heat: fn(&Heats) -> f64| rows.iter().map(move |row| (row.stars as f64, heat(row)));
    plot.add(Mark::Line, "Layering", curve(|row| row.layering));
    plot.add(Mark::Dashes, "1 + 1/2 + ... + 1/d", curve(|row| row.harmonic_number));
    plot.add(Mark::Line, "Reduce-Fastest, online", curve(|row| row.reduce_fastest));
    plot.add(Mark::Line, "Deadline-driven, online", curve(|row| row.deadline_driven));
    plot.add(Mark::Line, "PolyGreedy", curve(|row| row.poly_greedy));
    report.plot("stars.svg", &plot)
}
