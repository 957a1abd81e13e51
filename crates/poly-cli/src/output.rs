//! The arguments that say where a result goes, and in what form.

use std::path::{Path, PathBuf};

use poly_core::Instance;
use poly_write::InstanceFormat;
use polysched::{Monitor, Outcome, Output};

use crate::terminal::Terminal;
use crate::values::one_of;

/// The file that is named, or else standard output.
pub(crate) fn or_stdout(path: &Option<PathBuf>) -> &Path {
    path.as_deref().unwrap_or("-".as_ref())
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Style {
    Table,
    Json,
}

/// The options of a command that reports findings.
#[derive(clap::Args)]
pub(crate) struct Findings {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The form of the result [default: json for a .json file, else table]
    #[arg(long, ignore_case = true)]
    format: Option<Style>,
}

impl Findings {
    pub(crate) fn is_json(&self) -> bool {
        let named = self.output.as_deref().and_then(InstanceFormat::from_path);
        self.format.map_or(named == Some(InstanceFormat::Json), |style| style == Style::Json)
    }

    /// Makes sure that the result can be written, runs the request, and writes its findings.
    pub(crate) fn report<T>(
        &self,
        inputs: &[&Path],
        run: impl FnOnce() -> polysched::Result<polysched::Findings<T>>,
    ) -> anyhow::Result<Outcome> {
        let output = Output::new(or_stdout(&self.output), inputs)?;
        let found = run()?;
        let text = if self.is_json() { &found.json } else { &found.text };
        output.write(&Terminal, |out| Ok(out.write_all(text.as_bytes())?))?;
        Ok(found.outcome)
    }
}

/// The options of a command that writes an instance.
#[derive(clap::Args)]
pub(crate) struct InstanceOutput {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", global = true)]
    output: Option<PathBuf>,
    /// The instance's format [default: from the file's extension, else csv, or json for a general instance]
    #[arg(long, global = true, ignore_case = true, value_parser = one_of::<InstanceFormat>(InstanceFormat::NAMES.iter().copied()))]
    pub(crate) format: Option<InstanceFormat>,
}

impl InstanceOutput {
    pub(crate) fn destination<'a>(&'a self, inputs: &[&'a Path]) -> polysched::Result<Output<'a>> {
        Output::new(or_stdout(&self.output), inputs)
    }

    pub(crate) fn write(&self, to: &Output<'_>, instance: &Instance) -> anyhow::Result<Outcome> {
        let usual = if instance.is_polycule() { InstanceFormat::Csv } else { InstanceFormat::Json };
        let (format, mut warnings) = (to.format(self.format)?.unwrap_or(usual), Vec::new());
        to.write(&Terminal, |out| {
            poly_write::render_instance(instance, format, out).map(|all| warnings = all)
        })?;
        warnings.extend(format.caveat(instance).map(Into::into));
        warnings.iter().for_each(|warning| Terminal.warn(warning));
        Ok(Outcome::Done)
    }
}
