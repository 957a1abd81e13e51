//! Holds the tree against the release: its API, and on request its own tests and examples.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};
use tempfile::TempDir;

use crate::shell::{cargo, output, root, target};

const RELEASE: &str = "582113f";
/// The release's programs, as git path patterns.
const PROGRAMS: [&str; 3] = ["crates/*/examples/*", "crates/*/tests/*", "tests/*.rs"];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Also build the release's examples and run its integration tests, unchanged, against the
    /// committed tree. Needs the git history, and takes some minutes.
    #[arg(long)]
    full: bool,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    // The whole workspace, so that features are those of the other builds and nothing compiles twice.
    output(cargo(root()).args(["build", "--quiet", "--workspace", "--example", "released_api"]))
        .with_context(|| format!("a program written against {RELEASE} no longer compiles"))?;
    println!("the API of {RELEASE}: compiles");
    if args.full {
        let folder = TempDir::new()?;
        released_programs(folder.path())?;
        println!("the examples and integration tests of {RELEASE}: pass unchanged");
    }
    Ok(())
}

fn released_programs(clone: &Path) -> Result<()> {
    let git = || {
        let mut git = Command::new("git");
        git.args(["-c", "advice.detachedHead=false"]).current_dir(clone);
        git
    };
    output(git().args(["clone", "--quiet"]).arg(root()).arg("."))?;
    output(git().args(["checkout", "--quiet", RELEASE, "--"]).args(PROGRAMS))?;
    let mut test = cargo(clone);
    test.env("CARGO_TARGET_DIR", target()?.join("compat"));
    test.args(["test", "--quiet", "--workspace", "--exclude", "xtask", "--examples"]);
    print!("{}", output(test.args(["--test", "it", "--test", "workspace"]))?);
    Ok(())
}
