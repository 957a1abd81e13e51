//! The share of random instances that can be scheduled, by poly density.

use anyhow::Result;
use fastrand::Rng;
use poly_core::Rational;
use serde::{Deserialize, Serialize};

use super::super::{Job, Size, fraction};
use super::candidate::{Class, FULL, Judge, LONG};
use super::explorer::Explorer;
use crate::experiment::findings::{Findings, Row};
use crate::experiment::plot::{Axis, Mark, Plot};
use crate::experiment::report::{Report, grouped};

/// Densities are sorted into bands of 1/24, whose ends include 1/4, 3/4 and 5/6.
const BANDS: u64 = 24;
const WORK: u64 = 50_000_000;

/// The verdicts on instances of density above `from` and up to `to`.
#[derive(Serialize, Deserialize)]
struct Band {
    class: Class,
    long_gaps: bool,
    from: Rational,
    to: Rational,
    feasible: u64,
    infeasible: u64,
    unknown: u64,
}

impl Row for Band {
    const FILE: &'static str = "share.csv";
}

pub(super) fn jobs(size: Size) -> Vec<Job> {
    let instances = size.pick(20, 300);
    let mut jobs: Vec<Job> = Vec::new();
    for (class, long) in Class::ALL.into_iter().flat_map(|class| [(class, false), (class, true)]) {
        for band in [BANDS / 4].into_iter().chain(BANDS / 2..=BANDS + 1) {
            let gaps = if long { "long" } else { "short" };
            jobs.push(Job::new(format!("share-{class}-{gaps}-{band}"), move |findings| {
                sample(class, long, band, instances, findings)
            }));
        }
    }
    jobs
}

fn sample(
    class: Class,
    long_gaps: bool,
    band: u64,
    instances: u64,
    findings: &mut Findings,
) -> Result<()> {
    let (from, to) = (fraction(band - 1, BANDS), fraction(band, BANDS));
    let mut rng = Rng::with_seed(band);
    let mut judge = Judge::new(WORK);
    while judge.feasible + judge.infeasible + judge.unknown < instances {
        let mut explorer = Explorer::new(class, rng.usize(5..=8), rng.u64(..));
        let mut candidate = explorer.packed(FULL / BANDS * band + 1);
        candidate.pairs.retain(|pair| long_gaps || pair.gap != LONG);
        if candidate.density() > from {
            judge.refutes(&candidate);
        }
    }
    if to <= fraction(1, 4) {
        let holds = judge.feasible == instances;
        findings.claim("Theorem 1.2: up to density 1/4, all are schedulable", holds, class);
    }
    if from >= Rational::ONE {
        findings.claim("Above density 1, none is schedulable", judge.feasible == 0, class);
    }
    let Judge { feasible, infeasible, unknown, .. } = judge;
    findings.add(Band { class, long_gaps, from, to, feasible, infeasible, unknown })
}

pub(super) fn report(report: &mut Report) -> Result<()> {
    let bands = report.rows()?;
    let total = |band: &Band| band.feasible + band.infeasible + band.unknown;
    report.say(format!(
        "Each point below is {} random instances on 5 to 8 people, in a band of densities 1/{BANDS} \
         wide. Of all {}, {} stayed undecided; they count as not schedulable.",
        total(&bands[0]),
        bands.iter().map(total).sum::<u64>(),
        bands.iter().map(|band| band.unknown).sum::<u64>(),
    ));
    let mut plot = Plot::new(
        "Schedulable instances by density",
        Axis::linear("Poly density, at the top of the band"),
        Axis::linear("Schedulable (%)"),
    );
    for ((class, long), bands) in grouped(&bands, |band| (band.class, band.long_gaps)) {
        let share = |band: &Band| 100.0 * band.feasible as f64 / total(band) as f64;
        let points = bands.iter().map(|band| (band.to.to_f64(), share(band)));
        let gaps = if long { "some long gaps" } else { "gaps up to 8" };
        plot.add(Mark::Line, format!("{class}, {gaps}"), points);
    }
    for (name, density) in [("3/4", 0.75), ("5/6", 5.0 / 6.0)] {
        plot.add(Mark::Dashes, name, [(density, 0.0), (density, 100.0)]);
    }
    report.plot("share.svg", &plot)
}
