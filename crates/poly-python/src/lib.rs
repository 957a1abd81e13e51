//! `polysched._native`: the requests of the `polysched` crate, from a dict of options.
//!
//! The package in `python/` turns a caller's objects into those options, and documents the result.

#![cfg(feature = "extension")]

mod errors;
mod groups;
mod interpreter;
mod options;
mod plan;
mod recall;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use polysched::{Crosscheck, Density, Findings, Formula, Quiet, Simulate, Verify};
    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::errors::Refusal;
    use crate::errors::exception;
    #[pymodule_export]
    use crate::groups::GroupPlan;
    use crate::interpreter::{Listener, run};
    use crate::options::Options;
    #[pymodule_export]
    use crate::plan::Plan;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Findings in words, and as JSON.
    type Found = PyResult<(String, String)>;

    fn found<T>(findings: Findings<T>) -> (String, String) {
        (findings.text, findings.json)
    }

    /// The `polysched` program. A panic gets Rust's exit code, since Python's would mean "no".
    #[pyfunction]
    fn main(py: Python<'_>, line: Vec<OsString>) -> u8 {
        py.detach(|| std::panic::catch_unwind(|| poly_cli::main(line)).unwrap_or(101))
    }

    #[pyfunction]
    fn verify(py: Python<'_>, options: Options<'_>, listener: Listener) -> Found {
        let schedule = options.input("schedule")?.expect("the package requires a schedule");
        let mut request = Verify::new(options.source()?, schedule);
        (request.reading, request.calendar) = (options.reading()?, options.calendar()?);
        request.grouping = options.grouping()?;
        request.is_slot_given = options.parsed::<polysched::Slot>("slot")?.is_some();
        (request.proof, request.time_limit) = (options.get("proof")?, options.time_limit()?);
        run(py, listener, |monitor| request.run(monitor).map(found))
    }

    #[pyfunction]
    fn density(py: Python<'_>, options: Options<'_>, listener: Listener) -> Found {
        let mut request = Density::new(options.source()?);
        (request.reading, request.time_limit) = (options.reading()?, options.time_limit()?);
        (request.method, request.shannon) = (options.parsed("method")?, options.has("shannon")?);
        request.grouping = options.grouping()?;
        request.list_matchings = true;
        run(py, listener, |monitor| request.run(monitor).map(found))
    }

    #[pyfunction]
    fn simulate(py: Python<'_>, options: Options<'_>, listener: Listener) -> Found {
        let mut request = Simulate::new(options.source()?, options.parsed("days")?.unwrap_or(0));
        (request.reading, request.time_limit) = (options.reading()?, options.time_limit()?);
        request.reading.days = options.get("weekdays")?;
        request.algorithm = options.algorithm(Simulate::RULES)?;
        request.threshold = options.parsed("threshold")?;
        run(py, listener, |monitor| request.run(monitor).map(found))
    }

    #[pyfunction]
    fn crosscheck(py: Python<'_>, options: Options<'_>, listener: Listener) -> Found {
        let mut request = match options.input("formula")? {
            Some(file) => Crosscheck::read(&file).map_err(exception)?,
            None => {
                let clauses: Vec<Vec<i32>> = options.get("clauses")?.unwrap_or_default();
                let variables = clauses.iter().flatten().map(|one| one.unsigned_abs()).max();
                let formula = Formula::new(variables.unwrap_or(0), clauses);
                Crosscheck::new(formula.map_err(|error| PyValueError::new_err(error.to_string()))?)
            }
        };
        (request.cnf, request.drat) = (options.get("cnf")?, options.get("drat")?);
        (request.check_proof, request.time_limit) =
            (options.has("check_proof")?, options.time_limit()?);
        run(py, listener, |monitor| request.run(monitor).map(found))
    }

    /// The columns of a table from which the people are taken.
    #[pyfunction]
    fn people_columns(py: Python<'_>, options: Options<'_>) -> PyResult<Vec<usize>> {
        let (source, reading) = (options.source()?, options.reading()?);
        run(py, None, |_| Ok(source.load(&reading, &Quiet)?.people_columns().to_vec()))
    }
}
