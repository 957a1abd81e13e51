//! The `polysched` command: arguments, the terminal, signals and exit codes around the library.
//!
//! It is a library only so that the Python package can install the command. It may change in any release.

#![doc(hidden)]

mod calendar;
mod commands;
mod groups;

mod input;
mod output;

mod signals;
mod status;

mod terminal;
mod values;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use commands::{convert, crosscheck, density, generate, reduce, simulate, solve, verify};
use polysched::{Monitor, Outcome, Output, Setting};
use terminal::Terminal;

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

const DONE: u8 = 0;
const NO: u8 = 1;
const BAD_INPUT: u8 = 2;
const UNDECIDED: u8 = 3;

fn run(command: Command) -> anyhow::Result<Outcome> {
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
            Output::new("-".as_ref(), &[])?.write(&Terminal, |out| Ok(out.write_all(&script)?))?;
            Ok(Outcome::Done)
        }
    }
}

/// The whole program, from its command line to its exit code. It takes over the process's signals.
pub fn main(line: impl IntoIterator<Item = OsString>) -> u8 {
    let command = match Command::try_parse_from(line) {
        Ok(command) => command,
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { BAD_INPUT } else { DONE };
        }
    };
    match run(command) {
        Ok(Outcome::Done) => DONE,
        Ok(Outcome::No) => NO,
        Ok(Outcome::Undecided) => UNDECIDED,
        Err(error) => {
            let spelled = error
                .downcast_ref()
                .map(|own: &polysched::Error| own.message().spelled(Setting::flag));
            Terminal.tell(&format!("error: {}", spelled.unwrap_or_else(|| error.to_string())));
            BAD_INPUT
        }
    }
}
