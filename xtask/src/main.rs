//! The workspace's only script: `cargo xtask --help`.

mod experiment;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Experiments, benchmarks and checks for polysched")]
enum Task {
    /// Run an experiment suite, and check its claims.
    Experiment(experiment::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Experiment(args) => experiment::run(&args),
    }
}
