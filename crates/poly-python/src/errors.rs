//! A command's errors as exceptions.

use std::io;

use poly_io::WriteError;
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pyo3::create_exception!(_native, Refusal, PyValueError, "Bad input, in the words of the command.");

/// The fitting `OSError` where the system refused, and else a [`Refusal`].
pub(crate) fn exception(error: anyhow::Error) -> PyErr {
    let refusal = match error.downcast_ref() {
        Some(WriteError::File { cause, .. } | WriteError::Io(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    match refusal {
        Some(cause) => io::Error::new(cause.kind(), format!("{error:#}")).into(),
        None => Refusal::new_err(error.to_string()),
    }
}
