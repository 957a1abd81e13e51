//! Holds the tree against the releases: their API, and on request their own tests and examples.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::shell::{cargo, output, root, target};

const RELEASES: [&str; 2] = ["582113f", "9cce6f6"];
/// A release's programs, as git path patterns.
const PROGRAMS: [&str; 3] = ["crates/*/examples/*", "crates/*/tests/*", "tests/*.rs"];
/// Released tests that expect a refusal of input which is now read, or a result which was wrong.
const OUTDATED: [&str; 5] = [
    "reading::dates::calendars",
    "contacts_are_refused_with_the_flag",
    "a_column_of_cadences_is_never_counted_as_ones",
    "absences_move_single_dates_and_verify_holds_a_list_to_them",
    "importing_each_update_gives_exactly_the_new_rota",
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Also build each release's examples and run its integration tests, unchanged, against the
    /// committed tree. Needs the git history, and takes some minutes.
    #[arg(long)]
    full: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    // The whole workspace, so that features are those of the other builds and nothing compiles twice.
    output(cargo(root()).args(["build", "--quiet", "--workspace", "--example", "released_api"]))
        .context("a program written against a release no longer compiles")?;
    println!("the API of {}: compiles", RELEASES.join(" and "));
    for release in RELEASES.into_iter().filter(|_| args.full) {
        released_programs(release, TempDir::new()?.path())?;
        println!("the examples and integration tests of {release}: pass unchanged");
    }
    Ok(())
}

fn released_programs(release: &str, clone: &Path) -> Result<()> {
    let git = || {
        let mut git = Command::new("git");
        git.args(["-c", "advice.detachedHead=false"]).current_dir(clone);
        git
    };
    output(git().args(["clone", "--quiet"]).arg(root()).arg("."))?;
    output(git().args(["checkout", "--quiet", release, "--"]).args(PROGRAMS))?;
    let mut test = cargo(clone);
    test.env("CARGO_TARGET_DIR", target()?.join("compat"));
    test.args(["test", "--quiet", "--workspace", "--exclude", "xtask", "--examples"]);
    test.args(["--test", "it", "--test", "workspace", "--"]);
    print!("{}", output(test.args(OUTDATED.iter().flat_map(|name| ["--skip", name])))?);
    Ok(())
}
