//! Files that appear whole or not at all.

use std::io::Write;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use poly_write::WriteError;

use crate::error::refuse;
use crate::{Monitor, Result, Stage};

/// Where a result goes: a file that appears whole or not at all, or standard output for `-`.
#[derive(Clone, Debug)]
pub struct Output<'a> {
    path: &'a Path,
    inputs: Vec<&'a Path>,
}

impl<'a> Output<'a> {
    /// Fails now, before any long run, if the file cannot be written or is one of `inputs`.
    pub fn new(path: &'a Path, inputs: &[&'a Path]) -> Result<Self> {
        poly_write::check_output(path, inputs)?;
        Ok(Self { path, inputs: inputs.to_vec() })
    }

    /// The format that is `given`, or else the one that the file's extension names.
    pub fn format<F: FromStr>(&self, given: Option<F>) -> Result<Option<F>> {
        let extension = self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        // Text under a workbook's name would only look like a damaged workbook.
        if given.is_none() && ["xlsx", "xls", "ods"].contains(&extension.as_str()) {
            let path = self.path.display();
            refuse!(
                "{path}: workbooks are read but not written; a .csv file opens in any spreadsheet"
            );
        }
        Ok(given.or_else(|| extension.parse().ok()))
    }

    /// Writes what `fill` gives. The reader of a pipe may go away, which is no failure.
    pub fn write(
        &self,
        monitor: &dyn Monitor,
        fill: impl FnOnce(&mut dyn Write) -> std::result::Result<(), WriteError>,
    ) -> Result<()> {
        let bytes = Arc::default();
        let counted = |out: &mut dyn Write| fill(&mut Counted { out, bytes: &bytes });
        let write = || poly_write::write_file(self.path, &self.inputs, counted);
        // A stream may be the terminal that would show the stage.
        let written = match self.path == "-" || self.path.exists() && !self.path.is_file() {
            true => write(),
            false => Stage::Writing(Arc::clone(&bytes)).run(monitor, write),
        };
        Ok(written.or_else(|error| if error.is_broken_pipe() { Ok(()) } else { Err(error) })?)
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
