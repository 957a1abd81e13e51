//! `polysched`: arguments, progress, signals and exit codes around the workspace's libraries.
//!
//! ```sh
//! polysched solve --pinwheel 2,4,8,8
//! ```

mod calendar;
mod commands;
mod input;
mod output;
mod proof;
mod stopping;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::{convert, crosscheck, density, generate, reduce, simulate, solve, verify};

/// Repeating schedules in which nobody is overbooked and no meeting waits long.
#[derive(Parser)]
#[command(
    name = "polysched",
    version,
    after_help = "\
Examples:
  polysched solve team.csv
  polysched solve team.xlsx --start 2027-01-04 -o team.ics
  polysched verify team.csv rota.csv

Exit codes: 0 done, 1 a proven no, 2 bad input or usage, 3 undecided within the limits."
)]
enum Command {
    /// Find a schedule with a proven bound, or the reason why there is none
    Solve(solve::Args),
    /// Check a schedule and every claim in it
    Verify(verify::Args),
    /// Run an online rule day by day
    Simulate(simulate::Args),
    /// Compute the exact poly density, with its witness
    Density(density::Args),
    /// Turn a CNF formula into a bipartite polycule
    Reduce(reduce::Args),
    /// Decide a formula and its polycule separately, and compare
    Crosscheck(crosscheck::Args),
    /// Change an instance's format, or swap growth rates and maximum gaps
    Convert(convert::Args),
    /// Write a seeded instance
    Generate(generate::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(polysched completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// How a command ended, other than by bad input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Done = 0,
    No = 1,
    Undecided = 3,
}

const BAD_INPUT: u8 = 2;

fn run(command: Command) -> anyhow::Result<Exit> {
    match command {
        Command::Solve(args) => solve::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Simulate(args) => simulate::run(&args),
        Command::Density(args) => density::run(&args),
        Command::Reduce(args) => reduce::run(&args),
        Command::Crosscheck(args) => crosscheck::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "polysched", &mut script);
            output::Destination::new(None, &[])?.write(|out| Ok(out.write_all(&script)?))?;
            Ok(Exit::Done)
        }
    }
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            output::tell(&format!("error: {error}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}
