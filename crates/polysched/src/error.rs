//! Why a request fails.

use std::io;
use std::path::PathBuf;

use poly_read::ReadError;
use poly_text::{Message, OptionError};
use poly_write::WriteError;

/// What every request returns.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a request fails. An infeasible instance is an answer, and no error.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum Error {
    /// An input or an option is wrong.
    Refused(Message),
    /// The format holds only a schedule, and the plan has none.
    NoSchedule(Message),
    /// The system refused to read or write a file.
    File(Message, PathBuf, io::Error),
}

impl Error {
    /// The place and the cause, to be spelled in the caller's own way.
    pub fn message(&self) -> &Message {
        let (Self::Refused(message) | Self::NoSchedule(message) | Self::File(message, ..)) = self;
        message
    }

    pub(crate) fn of(cause: impl ToString) -> Self {
        Self::Refused(cause.to_string().into())
    }
}

impl From<ReadError> for Error {
    fn from(error: ReadError) -> Self {
        Self::Refused(error.into())
    }
}

impl From<OptionError> for Error {
    fn from(error: OptionError) -> Self {
        Self::Refused(error.into())
    }
}

impl From<WriteError> for Error {
    fn from(error: WriteError) -> Self {
        let message = Message::from(error.to_string());
        match error {
            WriteError::Io(cause) => Self::File(message, PathBuf::new(), cause),
            WriteError::File { path, cause, .. } => Self::File(message, path, cause),
            WriteError::ReplacesInput(path) => {
                Self::of(format!("{path:?} is the input file; choose another name"))
            }
            WriteError::Unfit(message) => Self::Refused(message),
            WriteError::NoSchedule => Self::NoSchedule("there is no schedule".into()),
            _ => Self::Refused(message),
        }
    }
}

/// Returns an [`Error::Refused`] whose message has these pieces.
macro_rules! refuse {
    ($($piece:expr),+ $(,)?) => {
        return Err($crate::Error::Refused(poly_text::message!($($piece),+)))
    };
}
pub(crate) use refuse;
