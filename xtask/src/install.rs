//! Checks, outside the checkout, that the committed tree installs and that its libraries stand alone.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::shell::{cargo, output, root, target};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const PACKAGE: &str = "crates/poly-python";
const CONFIG: &str = ".cargo/config.toml";
const LIBRARIES: &[&str] = &[
    "poly-core",
    "poly-check",
    "poly-approx",
    "poly-density",
    "poly-exact",
    "poly-hardness",
    "poly-solve",
    "poly-groups",
    "poly-text",
    "poly-calendar",
    "poly-read",
    "poly-write",
    "poly-answer",
    "poly-io",
    "polysched",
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

const IN_PYTHON: &str =
    "import polysched, sys; print(polysched.solve(sys.argv[1]).to_text(), end='')";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Install this wheel instead of building one.
    #[arg(long, value_name = "FILE")]
    wheel: Option<PathBuf>,
}

struct Site {
    folder: TempDir,
    url: String,
    /// The workspace's own builds, whose compiled dependencies serve here too.
    builds: PathBuf,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    let folder = TempDir::new()?;
    let clone = folder.path().join("clone");
    output(
        Command::new("git")
            .args(["-c", "advice.detachedHead=false", "clone", "--quiet"])
            .arg(root())
            .arg(&clone),
    )?;
    let site = Site { url: format!("file://{}", clone.display()), folder, builds: target()? };
    // The libraries are compiled anew on each route, and only have to solve the example.
    let quickly =
        LIBRARIES.iter().map(|name| format!("profile.dev.package.{name}.opt-level = 0\n"));
    std::fs::create_dir(site.folder.path().join(".cargo"))?;
    std::fs::write(site.folder.path().join(CONFIG), quickly.collect::<String>())?;

    // A chain of crates leaves cores idle, so the two halves run side by side.
    std::thread::scope(|scope| {
        let libraries = scope.spawn(|| {
            for (library, allowed, program) in ALONE {
                site.use_alone(library, allowed, program)?;
            }
            Ok(())
        });
        let installed = site.install_all(&clone, args);
        installed.and(libraries.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

impl Site {
    fn install_all(&self, clone: &Path, args: &Args) -> Result<()> {
        self.install("git", &["--git", &self.url, "--locked", "poly-cli"])?;
        self.install_packages(clone)?;
        let wheel = match &args.wheel {
            Some(wheel) => wheel.canonicalize()?,
            None => self.build_wheel(clone)?,
        };
        let is_portable = !wheel.to_string_lossy().contains("-linux_");
        ensure!(is_portable, "{} has no manylinux tag", wheel.display());
        self.pip_install("the wheel", &wheel.to_string_lossy())?;
        self.pip_install("git", &format!("git+{}#subdirectory={PACKAGE}", self.url))
    }

    /// Runs in `folder`. Whatever is built under the site finds its configuration.
    fn command(&self, mut command: Command, folder: &Path) -> Command {
        command.current_dir(folder).env("TMPDIR", self.folder.path());
        command.env("CARGO_TARGET_DIR", self.folder.path().join("target"));
        command.env("CARGO_BUILD_BUILD_DIR", &self.builds).env("CARGO_INCREMENTAL", "0");
        command.env("MATURIN_PEP517_ARGS", "--profile dev --locked").env_remove("PYTHONPATH");
        command
    }

    fn cargo(&self, folder: &Path) -> Command {
        let mut command = self.command(cargo(folder), folder);
        command.arg("--quiet");
        command
    }

    fn solves_the_example(&self, mut program: Command, what: &str) -> Result<()> {
        program.arg(root().join("docs/examples/team.csv"));
        let table = output(&mut self.command(program, self.folder.path()))?;
        ensure!(table.starts_with("Optimal: heat 160"), "{what} printed:\n{table}");
        println!("{what}: solves the example");
        Ok(())
    }

    fn check_command(&self, home: &Path, route: &str) -> Result<()> {
        let mut solve = Command::new(home.join("bin/polysched"));
        solve.arg("solve");
        self.solves_the_example(solve, &format!("the command, {route}"))
    }

    fn install(&self, name: &str, source: &[&str]) -> Result<()> {
        let home = self.folder.path().join(name);
        let mut install = self.cargo(self.folder.path());
        install.args(["install", "--config", CONFIG, "--debug", "--root"]).arg(&home);
        output(install.args(source))?;
        self.check_command(&home, &format!("with cargo from {name}"))
    }

    /// Runs pip in a fresh environment, and returns that.
    fn pip(&self, arguments: &[&str]) -> Result<PathBuf> {
        let home = self.folder.path().join("python");
        output(Command::new("python3").args(["-m", "venv", "--clear"]).arg(&home))?;
        let mut pip = self.command(Command::new(home.join("bin/pip")), self.folder.path());
        output(pip.args(["--quiet", "--disable-pip-version-check"]).args(arguments))?;
        Ok(home)
    }

    fn build_wheel(&self, clone: &Path) -> Result<PathBuf> {
        self.pip(&["wheel", "--wheel-dir", "wheels", &clone.join(PACKAGE).to_string_lossy()])?;
        let mut wheels = std::fs::read_dir(self.folder.path().join("wheels"))?;
        Ok(wheels.next().context("pip built no wheel")??.path())
    }

    fn pip_install(&self, name: &str, source: &str) -> Result<()> {
        let (home, route) = (self.pip(&["install", source])?, format!("with pip from {name}"));
        let mut python = Command::new(home.join("bin/python"));
        python.args(["-c", IN_PYTHON]);
        self.solves_the_example(python, &format!("the package, {route}"))?;
        self.check_command(&home, &route)
    }

    /// Unpacks the output of `cargo package`, and installs the binary with its siblings patched in.
    fn install_packages(&self, clone: &Path) -> Result<()> {
        let names = || LIBRARIES.iter().copied().chain(["poly-cli"]);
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
            LIBRARIES.iter().map(|name| format!("{name} = {{ path = \"../{name}-{VERSION}\" }}\n")),
        );
        // A package loses the workspace's profiles, without which no dependency would be shared.
        let workspace = std::fs::read_to_string(clone.join("Cargo.toml"))?;
        manifest += &workspace[workspace.find("[profile.").context("no profile")?..];
        std::fs::write(cli.join("Cargo.toml"), manifest)?;
        std::fs::copy(clone.join("Cargo.lock"), cli.join("Cargo.lock"))?;
        output(self.cargo(&cli).args(["update", "--workspace"]))?;
        self.install("packages", &["--locked", "--path", &cli.to_string_lossy()])
    }

    fn use_alone(&self, library: &str, allowed: &[&str], program: &str) -> Result<()> {
        let project = self.folder.path().join(format!("uses-{library}"));
        std::fs::create_dir_all(project.join("src"))?;
        let package = "[profile.dev]\ndebug = false\n\n[package]\nname = \"newcomer\"\nedition = \"2024\"\n\n[dependencies]";
        std::fs::write(
            project.join("Cargo.toml"),
            format!("{package}\n{library} = {{ git = \"{}\" }}\n", self.url),
        )?;
        let main = format!(
            "fn main() -> Result<(), Box<dyn std::error::Error>> {{ print!(\"{{}}\", {program}); Ok(()) }}"
        );
        std::fs::write(project.join("src/main.rs"), format!("{PRELUDE}{main}\n"))?;
        // With fewer features they share little with the workspace, and need not wait for its lock.
        let builds = self.folder.path().join("alone");
        let mut run = self.cargo(&project);
        run.env("CARGO_TARGET_DIR", &builds).env("CARGO_BUILD_BUILD_DIR", &builds);
        let printed = output(run.arg("run"))?;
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
