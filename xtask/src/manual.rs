//! Runs the commands that the manual shows, so that it cannot go stale.
//!
//! In a `console` block, a line after `$ ` is a command, and the lines below it must appear in
//! its output, in order. `...` stands for lines left out. A comment `# exit N` gives its exit code.
//! A command that sets a variable holds for the rest of its page.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::shell::{cargo, output, root};

const PAGES: [&str; 6] = [
    "README.md",
    "docs/tutorial.md",
    "docs/commands.md",
    "docs/rotas.md",
    "docs/groups.md",
    "docs/proofs.md",
];
const FROM_CLONE: &str = "cargo run --release -p poly-cli --";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Use this polysched binary instead of building one.
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

struct Step<'a> {
    command: &'a str,
    shown: Vec<&'a str>,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let binary = args.binary.as_ref().map_or_else(build, |path| Ok(path.canonicalize()?))?;
    for page in PAGES {
        let text = std::fs::read_to_string(root().join(page)).context(page)?;
        let desk = TempDir::new()?;
        let examples = desk.path().join("docs/examples");
        std::fs::create_dir_all(&examples)?;
        for entry in std::fs::read_dir(root().join("docs/examples"))? {
            let entry = entry?;
            std::fs::copy(entry.path(), examples.join(entry.file_name()))?;
        }
        let steps = steps(&text);
        ensure!(!steps.is_empty(), "{page} shows no command");
        let mut variables = String::new();
        for step in &steps {
            if step.sets_a_variable() {
                variables += &format!("{}; ", step.command);
                continue;
            }
            step.check(&binary, desk.path(), &variables)
                .map_err(|error| anyhow::anyhow!("{page}: {}\n{error}", step.command))?;
        }
        println!("{page}: {} commands run as shown", steps.len());
    }
    Ok(())
}

fn build() -> Result<PathBuf> {
    let messages = output(cargo(root()).args([
        "build",
        "--release",
        "--quiet",
        "-p",
        "poly-cli",
        "--message-format=json",
    ]))?;
    let executable = |line: &str| {
        Some(PathBuf::from(
            serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?,
        ))
    };
    messages.lines().find_map(executable).context("cargo built no binary")
}

fn steps(page: &str) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    let mut is_console = false;
    for line in page.lines() {
        if line.starts_with("```") {
            is_console = line == "```console";
        } else if let Some(command) = line
            .strip_prefix("$ ")
            .filter(|_| is_console)
            .or(line.starts_with(FROM_CLONE).then_some(line))
        {
            steps.push(Step { command, shown: Vec::new() });
        } else if let Some(step) = steps.last_mut().filter(|_| is_console && line != "...") {
            step.shown.push(line);
        }
    }
    steps
}

impl Step<'_> {
    fn sets_a_variable(&self) -> bool {
        self.command
            .split_once('=')
            .is_some_and(|(name, _)| name.bytes().all(|one| one.is_ascii_uppercase()))
    }

    fn check(&self, binary: &Path, folder: &Path, variables: &str) -> Result<()> {
        let script = format!(
            "exec 2>&1; polysched() {{ \"$0\" \"$@\"; }}; {variables}{}",
            self.command.replace(FROM_CLONE, "polysched")
        );
        let ran =
            Command::new("sh").arg("-c").arg(script).arg(binary).current_dir(folder).output()?;
        let printed = String::from_utf8_lossy(&ran.stdout).into_owned();
        let expected: i32 =
            self.command.split_once("# exit ").map_or(Ok(0), |(_, code)| code.trim().parse())?;
        ensure!(ran.status.code() == Some(expected), "ended with {}:\n{printed}", ran.status);
        let mut lines = printed.lines();
        for shown in &self.shown {
            ensure!(
                lines.any(|line| line.trim_end() == *shown),
                "did not print {shown:?}:\n{printed}"
            );
        }
        Ok(())
    }
}
