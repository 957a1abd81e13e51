//! The experiment suites.
//!
//! A suite is a list of seeded jobs and a report. Each finished job is saved as a part, and the
//! report reads nothing but the parts. Resuming, sharding and merging all follow from that.

mod findings;
mod parts;
mod plot;
mod report;
mod shard;
mod suites;

use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

use findings::Findings;
use parts::Parts;
use report::Report;
use shard::Shard;
use suites::{Job, SUITES, Size, Suite};

const EXAMPLES: &str = "Examples:
  cargo xtask experiment all --quick
  cargo xtask experiment frontier --out results
  seq 4 | parallel target/release/xtask experiment all --shard {}/4
  cargo xtask experiment all --merge";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The suite to run.
    #[arg(value_parser = PossibleValuesParser::new(SUITES.iter().map(|suite| suite.name).chain(["all"])))]
    name: String,
    /// Use fewer and smaller instances.
    #[arg(long)]
    quick: bool,
    /// The folder for results. A run resumes from the jobs saved there.
    /// [default: target/experiments]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Run only the Ith of N shares of the jobs, counting from 1, and write no report.
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run nothing: write the report from the jobs that the shards have saved.
    #[arg(long, conflicts_with = "shard")]
    merge: bool,
    /// For `rounds`: a CSV table of the best known, with the columns people, size and rounds.
    #[arg(long, value_name = "FILE")]
    best_known: Option<PathBuf>,
}

/// Runs the chosen suites. A broken claim is an error, raised after all results are written.
pub(crate) fn run(args: &Args) -> Result<()> {
    let size = if args.quick { Size::Quick } else { Size::Full };
    let out = args.out.clone().unwrap_or_else(|| {
        Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("target/experiments")
    });
    let build = parts::this_build()?;
    let mut broken: Vec<String> = Vec::new();
    for suite in SUITES.iter().filter(|suite| args.name == "all" || args.name == suite.name) {
        let jobs = (suite.jobs)(size);
        let parts = Parts::new(out.join("parts").join(size.name()).join(suite.name), build);
        let claims = if let Some(shard) = args.shard {
            work(suite, &shard.select(&jobs), &parts)?.broken_claims().collect()
        } else {
            if !args.merge {
                work(suite, &Shard::WHOLE.select(&jobs), &parts)?;
            }
            let mut report = Report::new(out.join(suite.name), parts.merge(&jobs)?);
            report.best_known = args.best_known.clone();
            publish(suite, size, report)?
        };
        broken.extend(claims.iter().map(|claim| format!("{}: {claim}", suite.name)));
    }
    ensure!(broken.is_empty(), "broken claims:\n{}", broken.join("\n"));
    Ok(())
}

/// Runs and saves the jobs that have no part yet, and returns what all of them found.
fn work(suite: &Suite, jobs: &[&Job], parts: &Parts) -> Result<Findings> {
    let mut all = Findings::default();
    for (index, job) in jobs.iter().enumerate() {
        let place = format!("{} {}/{} {}", suite.name, index + 1, jobs.len(), job.name);
        if let Some(saved) = parts.reusable(job) {
            eprintln!("{place}: saved earlier");
            all.absorb(saved);
            continue;
        }
        let mut findings = Findings::default();
        let (result, seconds) = timed(|| (job.run)(&mut findings));
        result.with_context(|| place.clone())?;
        all.absorb(parts.save(job, findings)?);
        eprintln!("{place}: {seconds:.2} s");
    }
    Ok(all)
}

/// Writes a suite's tables, plots and summary, and returns its broken claims.
fn publish(suite: &Suite, size: Size, mut report: Report) -> Result<Vec<String>> {
    report.say(format!("# {}", suite.title));
    let flag = size.pick(" --quick", "");
    report.say(format!("Written by `cargo xtask experiment {}{flag}`.", suite.name));
    (suite.report)(&mut report).with_context(|| format!("reporting on {}", suite.name))?;
    report.finish()
}

/// The result of `work`, and the seconds that it took.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_micros() as f64 / 1e6)
}

/// Writes a whole file or none, making its folder if need be.
fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if let Some(folder) = path.parent() {
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    }
    poly_io::write_file(path, &[], |out| Ok(out.write_all(bytes)?))
        .with_context(|| format!("cannot write {}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_broken_claim_reaches_the_summary_and_the_caller() {
        let out = tempfile::tempdir().unwrap();
        let suite = Suite { name: "toy", title: "Toy", jobs: |_| Vec::new(), report: |_| Ok(()) };
        let jobs = [1, 2, 3].map(|number| {
            Job::new(format!("number-{number}"), move |findings| {
                findings.claim("Small", number < 2, number);
                findings.claim("Positive", number > 0, number);
                Ok(())
            })
        });
        let parts = Parts::new(out.path().join("parts"), 0);
        work(&suite, &Shard::WHOLE.select(&jobs), &parts).unwrap();
        let report = Report::new(out.path().join("toy"), parts.merge(&jobs).unwrap());
        let broken = publish(&suite, Size::Full, report).unwrap();
        assert_eq!(broken, ["Small: fails on 2", "Small: fails on 3"]);
        let summary = std::fs::read_to_string(out.path().join("toy/README.md")).unwrap();
        assert!(summary.contains("| Small | 3 | 2 |\n| Positive | 3 | 0 |"), "{summary}");
    }
}
