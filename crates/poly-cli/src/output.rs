//! Where results and messages go.

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use poly_core::{Instance, Rational};
use poly_io::{InstanceFormat, WriteError, terminal_safe};

use crate::host::{Count, Host, Stage};
use crate::values::one_of;

/// An exact number for a person: with a rounded value beside a fraction, or in place of a long one.
pub(crate) fn readable(value: &Rational) -> String {
    let exact = value.to_string();
    match exact.len() {
        40.. => format!("about {:.6e}", value.to_f64()),
        _ if exact.contains('/') => format!("{exact} (about {:.4})", value.to_f64()),
        _ => exact,
    }
}

struct Counted<'a> {
    out: &'a mut dyn Write,
    bytes: &'a AtomicU64,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.bytes.fetch_add(written as u64, Ordering::Relaxed);
        Ok(written)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.out.flush()
    }
}

/// Standard output, or a file that appears whole or not at all.
pub(crate) struct Destination<'a> {
    path: Option<&'a Path>,
    inputs: Vec<&'a Path>,
}

impl<'a> Destination<'a> {
    /// Fails now, before any long run, if the file cannot be written or is one of `inputs`.
    pub(crate) fn new(path: Option<&'a Path>, inputs: &[&'a Path]) -> Result<Self, WriteError> {
        let path = path.filter(|path| path.as_os_str() != "-");
        if let Some(path) = path {
            poly_io::check_output(path, inputs)?;
        }
        Ok(Self { path, inputs: inputs.to_vec() })
    }

    pub(crate) fn is_file(&self) -> bool {
        self.path.is_some()
    }

    /// A reader that has gone away is no failure.
    pub(crate) fn write(
        &self,
        host: &dyn Host,
        mut fill: impl FnMut(&mut dyn Write) -> Result<(), WriteError>,
    ) -> Result<(), WriteError> {
        let written = match self.path {
            // A device may be the terminal that would show the stage.
            Some(path) if path.exists() && !path.is_file() => {
                poly_io::write_file(path, &self.inputs, fill)
            }
            Some(path) => {
                let bytes = Arc::default();
                let stage = Stage::new("writing").counting(Count::Bytes(Arc::clone(&bytes)));
                let counted = |out: &mut dyn Write| fill(&mut Counted { out, bytes: &bytes });
                stage.run(host, || poly_io::write_file(path, &self.inputs, counted))
            }
            None => host.print(&mut fill),
        };
        written.or_else(|error| if error.is_broken_pipe() { Ok(()) } else { Err(error) })
    }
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
    pub(crate) fn destination<'a>(
        &'a self,
        inputs: &[&'a Path],
    ) -> Result<Destination<'a>, WriteError> {
        Destination::new(self.output.as_deref(), inputs)
    }

    pub(crate) fn is_json(&self) -> bool {
        let named = self.output.as_deref().and_then(InstanceFormat::from_path);
        self.format.map_or(named == Some(InstanceFormat::Json), |style| style == Style::Json)
    }

    /// Writes the lines, or a document of [`poly_io::json`].
    pub(crate) fn write(
        &self,
        to: &Destination<'_>,
        lines: &[String],
        document: &impl poly_io::json::Serialize,
        host: &dyn Host,
    ) -> Result<(), WriteError> {
        host.found(lines);
        to.write(host, |out| {
            if self.is_json() {
                return Ok(poly_io::json::write(document, BufWriter::new(out))?);
            }
            for line in lines {
                writeln!(out, "{}", terminal_safe(line))?;
            }
            Ok(())
        })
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
    format: Option<InstanceFormat>,
}

impl InstanceOutput {
    pub(crate) fn destination<'a>(
        &'a self,
        inputs: &[&'a Path],
    ) -> Result<Destination<'a>, WriteError> {
        Destination::new(self.output.as_deref(), inputs)
    }

    pub(crate) fn format(&self) -> anyhow::Result<InstanceFormat> {
        let path = self.output.as_deref();
        if self.format.is_none() {
            refuse_workbook(path)?;
        }
        Ok(self
            .format
            .or_else(|| path.and_then(InstanceFormat::from_path))
            .unwrap_or(InstanceFormat::Csv))
    }

    pub(crate) fn write(
        &self,
        to: &Destination<'_>,
        instance: &Instance,
        host: &dyn Host,
    ) -> anyhow::Result<()> {
        let is_unnamed = self.format.is_none()
            && self.output.as_deref().and_then(InstanceFormat::from_path).is_none();
        let format = match self.format()? {
            _ if is_unnamed && !instance.is_polycule() => InstanceFormat::Json,
            format => format,
        };
        to.write(host, |out| {
            poly_io::write_instance(instance, format, out).map(|warnings| host.warn(&warnings))
        })?;
        host.warn(format.caveat(instance).as_slice());
        Ok(())
    }
}

/// Text under a workbook's name would only look like a damaged workbook.
pub(crate) fn refuse_workbook(path: Option<&Path>) -> anyhow::Result<()> {
    let is_workbook = |path: &&Path| {
        let extension = path.extension().unwrap_or_default();
        ["xlsx", "xls", "ods"].iter().any(|known| extension.eq_ignore_ascii_case(known))
    };
    match path.filter(is_workbook) {
        Some(path) => anyhow::bail!(
            "{}: workbooks are read but not written; a .csv file opens in any spreadsheet",
            path.display()
        ),
        None => Ok(()),
    }
}
