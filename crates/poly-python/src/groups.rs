//! The result of `solve` where the solver chooses the groups.

use std::path::PathBuf;

use polysched::OutputFormat;
use pyo3::prelude::*;

use crate::errors::exception;
use crate::interpreter::{Listener, run};
use crate::options::Options;

/// A round's number and date, a group's number, and a name.
type Seat<'a> = (usize, Option<String>, usize, &'a str);

#[pyclass(frozen, module = "polysched._native")]
pub(crate) struct GroupPlan(polysched::GroupPlan);

#[pymethods]
impl GroupPlan {
    #[staticmethod]
    fn solve(py: Python<'_>, options: Options<'_>, listener: Listener) -> PyResult<Self> {
        let request = options.solve()?;
        run(py, listener, |monitor| request.choose_groups(monitor).map(Self))
    }

    /// The plan that wrote this JSON, on the dates and in the view of these options.
    #[staticmethod]
    fn restore(py: Python<'_>, options: Options<'_>, json: &[u8]) -> PyResult<Self> {
        let request = options.solve()?;
        run(py, None, |_| request.restore_groups(json).map(Self))
    }

    /// The same plan, to be written in another way.
    fn viewed(&self, options: Options<'_>) -> PyResult<Self> {
        self.0.viewed(options.view()?).map(Self).map_err(exception)
    }

    fn json(&self) -> PyResult<Vec<u8>> {
        let mut json = Vec::new();
        self.0.report().render(OutputFormat::Json, &mut json).map(|()| json).map_err(exception)
    }

    fn seats(&self) -> PyResult<Vec<Seat<'_>>> {
        let (team, mut seats) = (self.0.gathering().rates(), Vec::new());
        for round in self.0.report().rounds().map_err(exception)? {
            let date = round.date.map(|date| date.to_string());
            for (number, group) in round.groups {
                seats.extend(
                    group.iter().map(|&one| (round.number, date.clone(), number, team.name(one))),
                );
            }
        }
        Ok(seats)
    }

    /// Writes to the file, or else returns the content.
    fn write(
        &self,
        py: Python<'_>,
        path: Option<PathBuf>,
        listener: Listener,
    ) -> PyResult<Vec<u8>> {
        run(py, listener, |monitor| {
            let mut content = Vec::new();
            match path {
                Some(path) => self.0.save(path, monitor)?,
                None => self.0.write(&mut content)?,
            }
            Ok(content)
        })
    }
}
