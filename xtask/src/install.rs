//! Checks, outside the checkout, that the committed tree installs and that its libraries stand alone.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use tempfile::TempDir;

use crate::shell::{cargo, output, root};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LIBRARIES: [&str; 8] = [
    "poly-core",
    "poly-check",
    "poly-approx",
    "poly-density",
    "poly-exact",
    "poly-hardness",
    "poly-solve",
    "poly-io",
];
const SOLVERS: [&str; 9] = [
    "poly-approx",
    "poly-density",
    "poly-exact",
    "poly-hardness",
    "poly-solve",
    "good_lp",
    "microlp",
    "varisat",
    "clap",
];

/// A library, the solvers that it may bring, and a program that needs nothing else and prints `3`.
const ALONE: [(&str, &[&str], &str); 4] = [
    (
        "poly-core",
        &["poly-core"],
        r#"poly_core::Ops::bamboo(["1".parse()?, "2".parse()?]).g_star()"#,
    ),
    (
        "poly-approx",
        &["poly-approx"],
        r#"poly_approx::round_robin(&triangle!(poly_approx)).heat().clone()"#,
    ),
    (
        "poly-density",
        &["poly-density", "good_lp", "microlp"],
        r#"poly_density::density(&triangle!(poly_density), &|| false).lower().clone()"#,
    ),
    (
        "poly-hardness",
        &["poly-hardness", "poly-exact", "varisat"],
        r#"poly_hardness::cross_check(&"p cnf 3 3\n1 0\n2 0\n3 0\n".parse()?, Default::default(), &|| false)?.assignment().map_or(0, |found| found.literals().len())"#,
    ),
];
const PRELUDE: &str = r#"#![allow(unused_macros)]
macro_rules! triangle { ($library:ident) => {
    $library::poly_core::Ops::from_pairs([("A", "B", "1".parse()?), ("B", "C", "1".parse()?), ("A", "C", "1".parse()?)])?
} }
"#;

struct Site {
    folder: TempDir,
    url: String,
}

pub(crate) fn run() -> Result<()> {
    let folder = TempDir::new()?;
    let clone = folder.path().join("clone");
    output(
        Command::new("git")
            .args(["-c", "advice.detachedHead=false", "clone", "--quiet"])
            .arg(root())
            .arg(&clone),
    )?;
    let site = Site { url: format!("file://{}", clone.display()), folder };

    site.install("git", &["--git", &site.url, "--locked", "poly-cli"])?;
    site.install_packages(&clone)?;
    for (library, allowed, program) in ALONE {
        site.use_alone(library, allowed, program)?;
    }
    Ok(())
}

impl Site {
    /// All builds share one folder, unoptimised, so that each dependency compiles once and quickly.
    fn cargo(&self, folder: &Path) -> Command {
        let mut command = cargo(folder);
        command.env("CARGO_TARGET_DIR", self.folder.path().join("target")).arg("--quiet");
        command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
        command
    }

    fn install(&self, name: &str, source: &[&str]) -> Result<()> {
        let home = self.folder.path().join(name);
        output(
            self.cargo(self.folder.path())
                .args(["install", "--debug", "--root"])
                .arg(&home)
                .args(source),
        )?;
        let mut solve = Command::new(home.join("bin/polysched"));
        let table = output(
            solve.arg("solve").arg(root().join("docs/examples/team.csv")).current_dir(&home),
        )?;
        ensure!(table.starts_with("Optimal: heat 160"), "the binary from {name} printed:\n{table}");
        println!("installed from {name}: solves the example");
        Ok(())
    }

    /// Unpacks the output of `cargo package`, and installs the binary with its siblings patched in.
    fn install_packages(&self, clone: &Path) -> Result<()> {
        let names = || LIBRARIES.into_iter().chain(["poly-cli"]);
        output(
            self.cargo(clone)
                .args(["package", "--no-verify", "--exclude-lockfile"])
                .args(names().flat_map(|name| ["-p", name])),
        )?;
        let unpacked = self.folder.path().join("unpacked");
        std::fs::create_dir(&unpacked)?;
        for name in names() {
            let archive = self.folder.path().join(format!("target/package/{name}-{VERSION}.crate"));
            output(Command::new("tar").arg("-xzf").arg(archive).current_dir(&unpacked))?;
        }
        let cli = unpacked.join(format!("poly-cli-{VERSION}"));
        let mut manifest =
            std::fs::read_to_string(cli.join("Cargo.toml"))? + "\n[patch.crates-io]\n";
        manifest.extend(
            LIBRARIES.map(|name| format!("{name} = {{ path = \"../{name}-{VERSION}\" }}\n")),
        );
        std::fs::write(cli.join("Cargo.toml"), manifest)?;
        std::fs::copy(clone.join("Cargo.lock"), cli.join("Cargo.lock"))?;
        output(self.cargo(&cli).args(["update", "--workspace"]))?;
        self.install("packages", &["--locked", "--path", &cli.to_string_lossy()])
    }

    fn use_alone(&self, library: &str, allowed: &[&str], program: &str) -> Result<()> {
        let project = self.folder.path().join(format!("uses-{library}"));
        std::fs::create_dir_all(project.join("src"))?;
        let package = "[package]\nname = \"newcomer\"\nedition = \"2024\"\n\n[dependencies]";
        std::fs::write(
            project.join("Cargo.toml"),
            format!("{package}\n{library} = {{ git = \"{}\" }}\n", self.url),
        )?;
        let main = format!(
            "fn main() -> Result<(), Box<dyn std::error::Error>> {{ print!(\"{{}}\", {program}); Ok(()) }}"
        );
        std::fs::write(project.join("src/main.rs"), format!("{PRELUDE}{main}\n"))?;
        let printed = output(self.cargo(&project).arg("run"))?;
        ensure!(printed == "3", "the program on {library} printed {printed:?}");

        let tree = output(self.cargo(&project).args(["tree", "--prefix", "none"]))?;
        let names = tree.lines().filter_map(|line| line.split(' ').next());
        let strangers: Vec<&str> =
            names.filter(|name| SOLVERS.contains(name) && !allowed.contains(name)).collect();
        ensure!(strangers.is_empty(), "{library} brings {strangers:?}");
        println!("{library} alone: builds and runs without other solvers");
        Ok(())
    }
}
