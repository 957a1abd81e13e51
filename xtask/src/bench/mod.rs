//! The solver's benchmarks: heat over the rounded bound, beside a peer if there is one, and rotas.

mod company;
mod corpus;
mod peer;
mod rotas;
mod table;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use poly_core::stop::Never;
use poly_core::{Instance, Ops, Status};
use poly_solve::Options;

use table::Row;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  cargo xtask bench --seconds 1
  cargo xtask bench --rotas replans --seeds 10
  cargo xtask bench --corpus DIR --seeds 3 --peer 'python3 cpsat.py {} 10' --out table.md")]
pub(crate) struct Args {
    /// A folder of instances with growth rates. [default: generated instances]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Measure the search for rotas, in place of the heat.
    #[arg(long, value_name = "SUITE", conflicts_with = "peer")]
    rotas: Option<rotas::Suite>,
    /// The time limit of each run. [default: 10, and none for rotas]
    #[arg(long)]
    seconds: Option<f64>,
    /// Runs for each instance. The table has the median and the range. For rotas, the companies of
    /// each size.
    #[arg(long, value_name = "N", default_value = "1")]
    seeds: NonZeroUsize,
    /// A shell command that solves the CSV file `{}` and prints JSON with a member `heat`.
    #[arg(long, value_name = "COMMAND")]
    peer: Option<String>,
    /// Seconds after which the peer counts as having found nothing.
    #[arg(long, value_name = "SECONDS", default_value_t = 60.0)]
    peer_timeout: f64,
    /// Write the Markdown table to this file as well.
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let limit = args.seconds.map(Duration::try_from_secs_f64).transpose().context("--seconds")?;
    if let Some(path) = &args.out {
        poly_io::check_output(path, &[])?;
    }
    let corpus = || args.corpus.as_deref().map_or_else(corpus::generated, corpus::read);
    let text = match args.rotas {
        Some(suite) => rotas::run(suite, corpus, args.seeds.get() as u64, limit)?,
        None => heats(args, corpus()?, limit.unwrap_or(Duration::from_secs(10)))?,
    };
    print!("{text}");
    if let Some(path) = &args.out {
        poly_io::write_file(path, &[], |out| Ok(out.write_all(text.as_bytes())?))?;
    }
    Ok(())
}

fn heats(args: &Args, instances: Vec<(String, Ops)>, limit: Duration) -> Result<String> {
    let peer_timeout = Duration::try_from_secs_f64(args.peer_timeout).context("--peer-timeout")?;
    let mut rows: Vec<Row> = Vec::new();
    for (name, ops) in instances {
        let rounded = poly_density::team::rounded_bound(&ops, &Never).heat().value().to_f64();
        let relationships = ops.relationship_count();
        let instance: Instance = ops.into();
        let mut runs: Vec<table::Run> = (0..args.seeds.get() as u64)
            .map(|seed| measure(&instance, limit, seed))
            .collect::<Result<_>>()?;
        runs.sort_by(|a, b| a.heat.total_cmp(&b.heat));
        let peer = args
            .peer
            .as_deref()
            .map(|command| peer::heat(command, &instance, peer_timeout))
            .transpose()?
            .flatten();
        let row = Row { name, relationships, rounded, runs, peer };
        eprintln!("{}: {:.4}", row.name, row.score());
        rows.push(row);
    }
    Ok(table::markdown(&rows, args.peer.is_some()))
}

fn measure(instance: &Instance, limit: Duration, seed: u64) -> Result<table::Run> {
    let start = Instant::now();
    let solution = Options::default().time_limit(limit).seed(seed).solve(instance)?;
    Ok(table::Run {
        seconds: start.elapsed().as_secs_f64(),
        heat: solution.heat().context("no schedule")?.value().to_f64(),
        bound: solution.lower_bound().context("no bound")?.value().to_f64(),
        period: solution.schedule().context("no schedule")?.period(),
        is_optimal: solution.status() == Status::Optimal,
    })
}
