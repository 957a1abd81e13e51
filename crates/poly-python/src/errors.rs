//! The library's messages and errors in Python's terms.

use std::ffi::OsString;
use std::io::ErrorKind;

use poly_text::terminal_safe;
use polysched::{Error, Message, Part, Setting};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    _native,
    Refusal,
    PyValueError,
    "Bad input, with the parts of its message."
);

/// An option as a keyword argument.
pub(crate) fn keyword(setting: Setting, value: Option<&str>) -> String {
    match value {
        Some(word) if word.starts_with(char::is_lowercase) => {
            format!("{}={word:?}", setting.name())
        }
        Some(value) => format!("{}={value}", setting.name()),
        None => setting.name(),
    }
}

/// Words, or a line, which the package names as the caller's row or edge.
#[derive(IntoPyObject)]
pub(crate) enum Piece {
    Words(String),
    Line(usize),
}

/// The name of the input that a message is about, and the message's pieces.
pub(crate) fn pieces(message: &Message) -> (Option<OsString>, Vec<Piece>) {
    let pieces = message.parts().iter().map(|part| match part {
        Part::Text(text) => Piece::Words(terminal_safe(text).into()),
        Part::Setting(setting, value) => {
            Piece::Words(terminal_safe(&keyword(*setting, value.as_deref())).into())
        }
        Part::Line(line) => Piece::Line(*line),
    });
    (message.input().map(Into::into), pieces.collect())
}

/// The fitting `OSError` where the system refused, and else a [`Refusal`].
pub(crate) fn exception(error: impl Into<Error>) -> PyErr {
    const EIO: i32 = 5;
    const EACCES: i32 = 13;
    const EISDIR: i32 = 21;
    match error.into() {
        Error::File(_, path, cause) => {
            // The library itself refuses a folder and a read-only file, without a system call.
            let errno = cause.raw_os_error().unwrap_or(match cause.kind() {
                ErrorKind::PermissionDenied => EACCES,
                ErrorKind::IsADirectory => EISDIR,
                _ => EIO,
            });
            let words = cause.to_string().replace(&format!(" (os error {errno})"), "");
            PyOSError::new_err((errno, words, path.into_os_string()))
        }
        other => Refusal::new_err(pieces(other.message())),
    }
}
