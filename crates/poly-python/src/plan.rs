//! The result of `solve`. Each `line` is a command line of `polysched solve`.

use std::ffi::OsString;

use anyhow::ensure;
use poly_cli::solving;
use poly_core::{Problem, Schedule, Team, Weight};
use poly_io::OutputFormat;
use pyo3::prelude::*;

use crate::errors::exception;
use crate::interpreter::{Files, Listener, run};
use crate::recall::{Remarks, recall};

/// The names of a meeting's people, and its title.
type Meeting<'a> = (Vec<&'a str>, Option<&'a str>);
/// The days, dates and meetings of a list, as its columns.
type Rows = (Vec<u64>, Vec<String>, Vec<usize>);

#[pyclass(frozen, module = "polysched._native")]
pub(crate) struct Plan(poly_cli::Plan);

#[pymethods]
impl Plan {
    #[staticmethod]
    fn solve(
        py: Python<'_>,
        line: Vec<OsString>,
        files: Files,
        listener: Listener,
    ) -> PyResult<Self> {
        run(py, files, listener, |host| {
            let command = solving(&line)?;
            let plan = command.solve(host)?;
            command.prove(&plan, host)?;
            Ok(Self(plan))
        })
    }

    /// The plan that wrote this JSON.
    #[staticmethod]
    fn restore(
        py: Python<'_>,
        line: Vec<OsString>,
        files: Files,
        json: &[u8],
        remarks: Remarks,
    ) -> PyResult<Self> {
        run(py, files, None, |host| {
            solving(&line)?.restore(host, |instance| recall(instance, json, remarks)).map(Self)
        })
    }

    /// The same solution on other dates.
    fn dated(&self, py: Python<'_>, line: Vec<OsString>, files: Files) -> PyResult<Self> {
        run(py, files, None, |host| {
            let plan = solving(&line)?.restore(host, |instance| {
                ensure!(
                    instance == self.0.instance(),
                    "the rota keeps to weekdays, and begins on another one: solve with this --start"
                );
                Ok(self.0.solution().clone())
            });
            plan.map(Self)
        })
    }

    #[getter]
    fn status(&self) -> String {
        self.0.solution().status().to_string()
    }

    #[getter]
    fn heat(&self) -> Option<String> {
        self.0.solution().heat().map(ToString::to_string)
    }

    #[getter]
    fn lower_bound(&self) -> Option<String> {
        self.0.solution().lower_bound().map(ToString::to_string)
    }

    #[getter]
    fn period(&self) -> Option<u64> {
        self.0.solution().schedule().map(Schedule::period)
    }

    #[getter]
    fn has_exceptions(&self) -> bool {
        self.0.has_exceptions()
    }

    fn json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let mut json = Vec::new();
        let written = py.detach(|| self.0.report().write(OutputFormat::Json, &mut json));
        written.map(|()| json).map_err(|error| exception(error.into()))
    }

    fn meetings(&self) -> Vec<Meeting<'_>> {
        fn of<W: Weight>(team: &Team<W>) -> Vec<Meeting<'_>> {
            team.meetings().map(|one| (one.names().collect(), one.title())).collect()
        }
        match self.0.instance().problem() {
            Problem::Rates(team) => of(team),
            Problem::Gaps(team) => of(team),
        }
    }

    fn meetings_on(&self, day: u64) -> Option<Vec<usize>> {
        Some(self.0.meetings_on(day)?.into_iter().map(|id| id.index()).collect())
    }

    fn day_of(&self, date: &str) -> PyResult<Option<u64>> {
        let day = date.parse().and_then(|date| self.0.dates().day_of(date));
        day.map_err(|error| exception(error.into()))
    }

    fn rows(&self, py: Python<'_>, line: Vec<OsString>) -> PyResult<Rows> {
        run(py, Vec::new(), None, |_| {
            let (mut days, mut dates, mut meetings) = Rows::default();
            for (day, date, id) in solving(&line)?.report(&self.0)?.rows()? {
                days.push(day);
                dates.extend(date.map(|date| date.to_string()));
                meetings.push(id.index());
            }
            Ok((days, dates, meetings))
        })
    }

    fn write(&self, py: Python<'_>, line: Vec<OsString>, listener: Listener) -> PyResult<()> {
        run(py, Vec::new(), listener, |host| solving(&line)?.write(&self.0, host))
    }
}
