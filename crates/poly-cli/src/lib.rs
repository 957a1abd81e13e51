//! The commands of `polysched`, for its binary and for the Python package.
//!
//! This library is no public interface, and may change in any release.

#![doc(hidden)]

mod calendar;
mod commands;
mod host;
mod input;
mod output;
mod plan;
mod proof;
mod signals;
mod status;
mod stopping;
mod terminal;
mod values;

use std::ffi::OsString;

use anyhow::{anyhow, bail};
use clap::{CommandFactory, Parser};

pub use commands::solve::Args as Solve;
use commands::{convert, crosscheck, density, generate, reduce, simulate, solve, verify};
use host::Exit;
pub use host::{Fill, Host};
pub use plan::Plan;
pub use poly_solve::Progress;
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

const BAD_INPUT: u8 = 2;

fn run(command: Command, host: &dyn Host) -> anyhow::Result<Exit> {
    match command {
        Command::Solve(args) => solve::run(&args, host),
        Command::Verify(args) => verify::run(&args, host),
        Command::Simulate(args) => simulate::run(&args, host),
        Command::Density(args) => density::run(&args, host),
        Command::Reduce(args) => reduce::run(&args, host),
        Command::Crosscheck(args) => crosscheck::run(&args, host),
        Command::Convert(args) => convert::run(&args, host),
        Command::Generate(args) => generate::run(&args, host),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "polysched", &mut script);
            output::Destination::new(None, &[])?.write(host, |out| Ok(out.write_all(&script)?))?;
            Ok(Exit::Done)
        }
    }
}

/// The whole program, from its command line to its exit code. It takes over the process's signals.
pub fn main(line: impl IntoIterator<Item = OsString>) -> u8 {
    let command = match Command::try_parse_from(line) {
        Ok(command) => command,
        Err(usage) => {
            let _ = usage.print();
            return if usage.use_stderr() { BAD_INPUT } else { Exit::Done as u8 };
        }
    };
    match run(command, &Terminal) {
        Ok(exit) => exit as u8,
        Err(error) => {
            Terminal.tell(&format!("error: {error}"));
            BAD_INPUT
        }
    }
}

/// Runs a command line inside another program.
pub fn call(line: &[OsString], host: &dyn Host) -> anyhow::Result<()> {
    run(parse(line)?, host).map(drop)
}

/// The command line of `polysched solve`, whose steps can be taken one by one.
pub fn solving(line: &[OsString]) -> anyhow::Result<Solve> {
    match parse(line)? {
        Command::Solve(args) => Ok(args),
        _ => bail!("the command is not solve"),
    }
}

/// An error has its cause alone, without the advice on usage.
fn parse(line: &[OsString]) -> anyhow::Result<Command> {
    Command::try_parse_from(line).map_err(|error| {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").lines().take_while(|line| !line.is_empty());
        anyhow!(cause.map(str::trim).collect::<Vec<_>>().join(" "))
    })
}
