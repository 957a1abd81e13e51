//! The workspace's only script: `cargo xtask --help`.

mod bench;
mod compat;
mod experiment;
mod install;
mod manual;
mod shell;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Experiments, benchmarks and checks for polysched")]
enum Task {
    /// Run an experiment suite, and check its claims.
    Experiment(experiment::Args),
    /// Measure the solver against the rounded bound, and optionally against a peer, or its rotas.
    Bench(bench::Args),
    /// Run the commands that the manual shows.
    Manual(manual::Args),
    /// Install the committed tree with cargo and with pip, and use each library alone.
    InstallCheck(install::Args),
    /// Compile a program that uses all of the released API.
    Compat(compat::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Experiment(args) => experiment::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Manual(args) => manual::run(&args),
        Task::Compat(args) => compat::run(&args),
        Task::InstallCheck(args) => install::run(&args),
    }
}
