//! `polysched._native`: runs command lines of `poly-cli` on files in memory.
//!
//! The package in `python/` turns a caller's objects into those, and documents the result.

#![cfg(feature = "extension")]

mod errors;
mod interpreter;
mod plan;
mod recall;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::errors::Refusal;
    use crate::interpreter::{Files, Listener, run};
    #[pymodule_export]
    use crate::plan::Plan;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The `polysched` program. A panic gets Rust's exit code, since Python's would mean "no".
    #[pyfunction]
    fn main(py: Python<'_>, line: Vec<OsString>) -> u8 {
        py.detach(|| std::panic::catch_unwind(|| poly_cli::main(line)).unwrap_or(101))
    }

    /// Runs a command, whose output goes to the listener.
    #[pyfunction]
    fn call(py: Python<'_>, line: Vec<OsString>, files: Files, listener: Listener) -> PyResult<()> {
        run(py, files, listener, |host| poly_cli::call(&line, host))
    }

    /// The columns of a table from which `solve` takes the people.
    #[pyfunction]
    fn people_columns(py: Python<'_>, line: Vec<OsString>, files: Files) -> PyResult<Vec<usize>> {
        run(py, files, None, |host| {
            Ok(poly_cli::solving(&line)?.load(host)?.people_columns().to_vec())
        })
    }
}
