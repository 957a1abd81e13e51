//! Why a file cannot be read or written.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::terminal_safe;

/// Why a file cannot be read. It prints as `file: line 3, column "growth": cause`, safe for a
/// terminal.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: Option<PathBuf>,
    line: Option<usize>,
    column: Option<String>,
    cause: String,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, line: None, column: None, cause: cause.to_string() }
    }

    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub(crate) fn in_column(self, column: String) -> Self {
        Self { column: Some(column), ..self }
    }

    /// Names the file, unless the fault is in another that was read along with it.
    pub(crate) fn in_file(self, file: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(file.to_owned())), ..self }
    }

    pub(crate) fn with_hint(self, hint: Option<&str>) -> Self {
        match hint {
            Some(hint) => Self { cause: format!("{}; {hint}", self.cause), ..self },
            None => self,
        }
    }

    /// The line or workbook row at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let file = self.file.as_ref().map_or(String::new(), |file| format!("{}: ", file.display()));
        let place = match (self.line, &self.column) {
            (Some(line), Some(column)) => format!("line {line}, {column}: "),
            (Some(line), None) => format!("line {line}: "),
            (None, _) => String::new(),
        };
        out.write_str(&terminal_safe(&format!("{file}{place}{}", self.cause)))
    }
}

/// Why something was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A file could not be made or filled.
    #[error("cannot write {path:?}: {cause}")]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The output is one of the inputs, perhaps under another name.
    #[error("{0:?} is the input file; choose another name with -o")]
    ReplacesInput(PathBuf),
    /// The format holds only a schedule, and the solution has none.
    #[error("there is no schedule to write; --format table, json or html shows why")]
    NoSchedule,
    /// An option is missing or wrong, or the result does not fit the format. Nothing was written.
    #[error("{0}")]
    Refused(String),
}

impl WriteError {
    /// Whether the reader of a pipe went away, which is no failure for a command-line tool.
    pub fn is_broken_pipe(&self) -> bool {
        matches!(self, Self::Io(cause) | Self::File { cause, .. }
            if cause.kind() == io::ErrorKind::BrokenPipe)
    }
}

/// Why a text is not a format, a slot, a date or a person.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct OptionError(pub(crate) String);
