//! From bytes to an instance.
//!
//! Every format becomes one list of [`edges::Edges`], so that choosing the weight, reading
//! numbers, merging pairs and reporting faults are each done in one place.

mod build;
mod duration;
mod edges;
pub(crate) mod graph;
pub(crate) mod grid;
pub(crate) mod headings;
pub(crate) mod number;
mod people;
pub(crate) mod source;
pub(crate) mod table;
mod tally;
pub(crate) mod text;
mod weight;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use poly_core::Instance;

use crate::{Claims, DecimalMark, InputFormat, ReadError, Slot, limits, verify};

/// Reads instances and saved answers. Without options, the content decides everything.
///
/// Where a file is ambiguous, the error names the option by its flag, which each method gives.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(crate) format: Option<InputFormat>,
    pub(crate) weight: Option<String>,
    pub(crate) max_gap: Option<String>,
    pub(crate) people: Option<[String; 2]>,
    pub(crate) sheet: Option<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) slot: Slot,
    pub(crate) period: Option<u64>,
}

/// An instance, and how it was read.
#[derive(Clone, Debug)]
pub struct Loaded {
    instance: Instance,
    summary: String,
    warnings: Vec<String>,
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// `--input-format`: the format of an instance.
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// `--weight`: the column or attribute of growth rates, by name or by number from 1.
    pub fn weight(self, column: impl Into<String>) -> Self {
        Self { weight: Some(column.into()), ..self }
    }

    /// `--max-gap`: the column or attribute of maximum gaps, by name or by number from 1.
    pub fn max_gap(self, column: impl Into<String>) -> Self {
        Self { max_gap: Some(column.into()), ..self }
    }

    /// `--people A,B`: the two columns of people in a table, by name or by number from 1.
    pub fn people(self, a: impl Into<String>, b: impl Into<String>) -> Self {
        Self { people: Some([a.into(), b.into()]), ..self }
    }

    /// `--sheet`: the sheet of a workbook that holds the instance.
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// `--decimal`: the decimal mark of a table.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// `--slot`: the unit to which typed durations and dates are converted.
    pub fn slot(self, slot: Slot) -> Self {
        Self { slot, ..self }
    }

    /// `--period`: the length of a typed schedule that does not state it.
    pub fn period(self, slots: u64) -> Self {
        Self { period: Some(slots), ..self }
    }

    /// Reads an instance, in time and space linear in its size.
    pub fn read(&self, source: impl Read) -> Result<Loaded, ReadError> {
        source::load(&read_all(source, 0)?, self)
    }

    /// Reads an instance from a file, or from standard input for `-`.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Loaded, ReadError> {
        with_file(path.as_ref(), |bytes| source::load(bytes, self))
    }

    /// Reads a saved answer to `instance`: solution JSON, or a table by meeting or by day.
    ///
    /// An error means that the file is unreadable. A wrong answer reads well, and
    /// [`Claims::verify`] names its faults.
    pub fn read_claims<'a>(
        &self,
        instance: &'a Instance,
        source: impl Read,
    ) -> Result<Claims<'a>, ReadError> {
        verify::load(instance, &read_all(source, 0)?, self)
    }

    /// As [`read_claims`](Self::read_claims), from a file, or from standard input for `-`.
    pub fn read_claims_path<'a>(
        &self,
        instance: &'a Instance,
        path: impl AsRef<Path>,
    ) -> Result<Claims<'a>, ReadError> {
        with_file(path.as_ref(), |bytes| verify::load(instance, bytes, self))
    }
}

impl Loaded {
    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The instance alone.
    pub fn into_instance(self) -> Instance {
        self.instance
    }

    /// One line on how the file was read: format, columns, problem type and counts.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// One line for each kind of thing that was merged, dropped or assumed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

fn with_file<T>(
    path: &Path,
    parse: impl FnOnce(&[u8]) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    if path == "-" {
        return parse(&read_all(std::io::stdin().lock(), 0)?);
    }
    let bytes = File::open(path)
        .map_err(|cause| ReadError::new(format!("cannot read the file: {cause}")))
        .and_then(|file| read_all(&file, file.metadata().map_or(0, |about| about.len())));
    bytes.and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(path))
}

fn read_all(source: impl Read, expected: u64) -> Result<Vec<u8>, ReadError> {
    if expected <= limits::FILE_BYTES {
        let mut bytes: Vec<u8> = Vec::with_capacity(expected as usize);
        (source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes))
            .map_err(|cause| ReadError::new(format!("cannot read the file: {cause}")))?;
        if bytes.len() as u64 <= limits::FILE_BYTES {
            return Ok(bytes);
        }
    }
    Err(ReadError::new("the file is larger than the limit of 1 GiB"))
}
