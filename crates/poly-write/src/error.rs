//! Why something was not written.

use std::io;
use std::path::PathBuf;

use poly_text::{Message, Setting};

/// Why something was not written. It prints in the words of the command.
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
    #[error("{0:?} is the input file; choose another name with {output}", output = Setting::Output.flag(None))]
    ReplacesInput(PathBuf),
    /// The format holds only a schedule, and the solution has none.
    #[error("there is no schedule to write; {} shows why", Setting::Format.flag(Some("table, json or html")))]
    NoSchedule,
    /// An option is missing or wrong, or the result does not fit the format. Nothing was written.
    #[error("{0}")]
    Refused(String),
    /// The same as a value, which is how the `render` functions refuse.
    #[error("{}", .0.spelled(Setting::flag))]
    Unfit(Message),
}

/// What a `render` function returned, with its messages in the words of the command.
pub(crate) fn with_flags(
    written: Result<Vec<Message>, WriteError>,
) -> Result<Vec<String>, WriteError> {
    match written {
        Ok(warnings) => Ok(warnings.iter().map(|one| one.spelled(Setting::flag)).collect()),
        Err(unfit @ WriteError::Unfit(_)) => Err(WriteError::Refused(unfit.to_string())),
        Err(other) => Err(other),
    }
}

impl WriteError {
    /// Whether the reader of a pipe went away, which is no failure for a command-line tool.
    pub fn is_broken_pipe(&self) -> bool {
        matches!(self, Self::Io(cause) | Self::File { cause, .. }
            if cause.kind() == io::ErrorKind::BrokenPipe)
    }
}
