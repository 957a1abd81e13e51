//! The result of `solve`.

use std::path::PathBuf;

use poly_answer::Saved;
use poly_core::Schedule;
use poly_text::either;
use polysched::{Input, Output, OutputFormat};
use pyo3::prelude::*;

use crate::errors::exception;
use crate::interpreter::{Listener, run};
use crate::options::Options;
use crate::recall::{Remarks, recall};

/// The names of a meeting's people, and its title.
type Meeting<'a> = (Vec<&'a str>, Option<&'a str>);
/// The days, dates and meetings of a list, as its columns.
type Rows = (Vec<u64>, Vec<String>, Vec<usize>);

#[pyclass(frozen, module = "polysched._native")]
pub(crate) struct Plan(polysched::Plan);

#[pymethods]
impl Plan {
    #[staticmethod]
    fn solve(py: Python<'_>, options: Options<'_>, listener: Listener) -> PyResult<Self> {
        let (request, proof) = (options.solve()?, options.get::<PathBuf>("proof")?);
        run(py, listener, |monitor| {
            proof.as_deref().map(|path| Output::new(path, &request.paths())).transpose()?;
            let plan = request.run(monitor)?;
            proof.map(|path| plan.save_proof(path, monitor)).transpose()?;
            Ok(Self(plan))
        })
    }

    /// The plan that wrote this JSON.
    #[staticmethod]
    fn restore(
        py: Python<'_>,
        options: Options<'_>,
        json: &[u8],
        remarks: Remarks,
    ) -> PyResult<Self> {
        let request = options.solve()?;
        let saved = Saved::open(&Input::bytes("", json), &Default::default());
        let keeps_counts = saved.is_ok_and(|saved| !saved.rounds_counts());
        run(py, None, |_| {
            request.restore(keeps_counts, |instance| recall(instance, json, remarks)).map(Self)
        })
    }

    /// The same solution on other dates.
    fn dated(&self, py: Python<'_>, options: Options<'_>) -> PyResult<Self> {
        let request = options.solve()?;
        run(py, None, |_| request.redate(&self.0).map(Self))
    }

    /// The same plan, to be written in another way.
    fn viewed(&self, options: Options<'_>) -> PyResult<Self> {
        self.0.viewed(options.view()?).map(Self).map_err(exception)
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
        self.0.exceptions().is_some()
    }

    fn json(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let mut json = Vec::new();
        let written = py.detach(|| self.0.report().render(OutputFormat::Json, &mut json));
        written.map(|_| json).map_err(exception)
    }

    fn meetings(&self) -> Vec<Meeting<'_>> {
        either!(self.0.instance(), team => {
            team.meetings().map(|one| (one.names().collect(), one.title())).collect()
        })
    }

    fn meetings_on(&self, day: u64) -> Option<Vec<usize>> {
        Some(self.0.report().meetings_on(day)?.into_iter().map(|id| id.index()).collect())
    }

    fn day_of(&self, date: &str) -> PyResult<Option<u64>> {
        date.parse().and_then(|date| self.0.dates().day_of(date)).map_err(exception)
    }

    fn rows(&self, py: Python<'_>) -> PyResult<Rows> {
        run(py, None, |_| {
            let (mut days, mut dates, mut meetings) = Rows::default();
            for (day, date, id) in self.0.report().rows()? {
                days.push(day);
                dates.extend(date.map(|date| date.to_string()));
                meetings.push(id.index());
            }
            Ok((days, dates, meetings))
        })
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
            let warnings = match path {
                Some(path) => self.0.save(path, monitor)?,
                None => self.0.write(&mut content)?,
            };
            warnings.iter().for_each(|warning| monitor.warn(warning));
            Ok(content)
        })
    }
}
