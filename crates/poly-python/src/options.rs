//! A dict of options as the parts of a request.

use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use poly_core::{Dps, Ops};
use poly_text::Setting;
use polysched::{
    Algorithm, Calendar, Cell, Grouping, Input, Reading, Slot, Solve, Source, Table, View, parse,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};

use crate::errors::{exception, keyword};

/// The options that are set, under their keywords. A number or a choice is the text that the caller's
/// value prints as, which keeps it exact. An input is a name with bytes or with a table.
#[derive(FromPyObject)]
pub(crate) struct Options<'py>(Bound<'py, PyDict>);

fn checked<T, E: Display>(key: &str, text: &str, value: Result<T, E>) -> PyResult<T> {
    value.map_err(|cause| {
        PyValueError::new_err(format!("invalid value '{text}' for '{key}': {cause}"))
    })
}

impl<'py> Options<'py> {
    pub(crate) fn has(&self, key: &str) -> PyResult<bool> {
        self.0.contains(key)
    }

    pub(crate) fn get<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<Option<T>> {
        self.0.get_item(key)?.map(|value| value.extract().map_err(Into::into)).transpose()
    }

    fn with<T, E: Display>(
        &self,
        key: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> PyResult<Option<T>> {
        self.get::<String>(key)?.map(|text| checked(key, &text, parse(&text))).transpose()
    }

    pub(crate) fn parsed<T: FromStr<Err: Display>>(&self, key: &str) -> PyResult<Option<T>> {
        self.with(key, str::parse)
    }

    fn list<T: FromStr<Err: Display>>(&self, key: &str) -> PyResult<Vec<T>> {
        let texts: Vec<String> = self.get(key)?.unwrap_or_default();
        texts.iter().map(|text| checked(key, text, text.trim().parse())).collect()
    }

    /// One of the `choices`, and by default the first.
    pub(crate) fn algorithm(&self, choices: &[Algorithm]) -> PyResult<Algorithm> {
        let names: Vec<&str> = choices.iter().map(|one| one.name()).collect();
        let find = |text: &str| {
            let found = choices.iter().copied().find(|one| one.name() == text);
            found.ok_or_else(|| format!("possible values: {}", names.join(", ")))
        };
        Ok(self.with("algorithm", find)?.unwrap_or(choices[0]))
    }

    pub(crate) fn time_limit(&self) -> PyResult<Option<Duration>> {
        self.with("time_limit", parse::seconds)
    }

    pub(crate) fn input(&self, key: &str) -> PyResult<Option<Input>> {
        self.get(key)?.map(input).transpose()
    }

    pub(crate) fn source(&self) -> PyResult<Source> {
        Ok(match self.input("graph")? {
            Some(input) => input.into(),
            None if self.has("bamboo")? => {
                Source::Instance(Ops::bamboo(self.list("bamboo")?).into())
            }
            None => Source::Instance(Dps::pinwheel(self.list("pinwheel")?).into()),
        })
    }

    pub(crate) fn reading(&self) -> PyResult<Reading> {
        let mut reading = Reading::default();
        reading.weight = self.get("weight")?;
        reading.max_gap = self.get("max_gap")?;
        reading.members = self.get("members")?;
        reading.owner = self.get("owner")?;
        reading.names = self.get("names")?;
        reading.title = self.get("title")?;
        reading.days = self.get("days")?;
        reading.last_met = self.get("last_met")?;
        reading.sheet = self.get("sheet")?;
        reading.roster_sheet = self.get("roster_sheet")?;
        reading.everyone = self.has("everyone")?;
        reading.unweighted = self.has("unweighted")?;
        reading.has_header = self.has("has_header")?;
        reading.input_format = self.parsed("input_format")?;
        reading.decimal = self.parsed("decimal")?;
        reading.date_order = self.parsed("date_order")?;
        reading.observances = self.parsed("observances")?;
        reading.holidays_sheet = self.get("holidays_sheet")?.unwrap_or_default();
        reading.period = self.parsed("period")?;
        reading.people = self.list("people")?;
        reading.per_day = self.with("per_day", parse::places)?;
        reading.max_daily = self.with("max_daily", parse::places)?;
        reading.roster = self.input("roster")?;
        let slot: Slot = self.parsed("slot")?.unwrap_or_default();
        reading.slot =
            self.parsed("working_days")?.into_iter().try_fold(slot, Slot::on).map_err(exception)?;
        Ok(reading)
    }

    pub(crate) fn calendar(&self) -> PyResult<Calendar> {
        let mut calendar = Calendar::default();
        (calendar.start, calendar.until) = (self.parsed("start")?, self.parsed("until")?);
        calendar.holidays.extend(self.input("holidays")?);
        for further in self.get::<Vec<_>>("further_holidays")?.into_iter().flatten() {
            calendar.holidays.push(input(further)?);
        }
        calendar.on_holiday = self.parsed("on_holiday")?;
        calendar.previous = self.input("previous")?;
        Ok(calendar)
    }

    pub(crate) fn grouping(&self) -> PyResult<Grouping> {
        let mut grouping = Grouping::default();
        (grouping.group_size, grouping.rounds) =
            (self.parsed("group_size")?, self.parsed("rounds")?);
        (grouping.strangers, grouping.apart) = (self.has("strangers")?, self.input("apart")?);
        Ok(grouping)
    }

    pub(crate) fn view(&self) -> PyResult<View> {
        let mut view = View::default();
        (view.format, view.person) = (self.parsed("format")?, self.get("person")?);
        view.round = self.parsed("round")?;
        view.accept_stretch = self.has("accept_stretch")?;
        view.calendar_name = self.with("calendar_name", parse::name)?;
        view.invite = self.has("invite")?;
        // A saved file is that of the command, but what is shown in Python names keywords.
        view.spelling = Some(if self.has("is_shown")? { keyword } else { Setting::flag });
        Ok(view)
    }

    pub(crate) fn solve(&self) -> PyResult<Solve> {
        let mut request = Solve::new(self.source()?);
        (request.reading, request.calendar) = (self.reading()?, self.calendar()?);
        (request.view, request.time_limit) = (self.view()?, self.time_limit()?);
        request.grouping = self.grouping()?;
        request.algorithm = self.algorithm(Algorithm::ALL)?;
        request.seed = self.parsed("seed")?.unwrap_or_default();
        request.threads = self.parsed("threads")?;
        request.max_period = self.parsed("max_period")?;
        request.stability = self.with("stability", parse::share)?;
        Ok(request)
    }
}

/// A table is its columns, each with its heading first, and the nodes if it is a graph.
fn input((name, content): (PathBuf, Bound<'_, PyAny>)) -> PyResult<Input> {
    if let Ok(bytes) = content.cast::<PyBytes>() {
        return Ok(Input::bytes(name, bytes.as_bytes()));
    }
    let (columns, nodes): (Vec<Bound<'_, PyAny>>, Option<Vec<String>>) = content.extract()?;
    let columns = columns.iter().map(|column| cells(column).map(Vec::into_iter));
    let mut columns = columns.collect::<PyResult<Vec<_>>>()?;
    let height = columns.first().map_or(0, ExactSizeIterator::len);
    let mut row = || columns.iter_mut().filter_map(Iterator::next).collect();
    let table = Table::new(row()).and_then(|table| {
        let mut table = nodes.into_iter().fold(table, Table::with_nodes);
        (1..height).try_for_each(|_| table.push(row())).map(|()| table)
    });
    Ok(Input::table(name, table.map_err(exception)?))
}

/// Each is a string, an exact name in a tuple, or a list of people.
fn cells(list: &Bound<'_, PyAny>) -> PyResult<Vec<Cell>> {
    let cell = |value: Bound<'_, PyAny>| match value.cast::<PyString>() {
        Ok(text) => Ok(Cell::Text(text.to_string_lossy().into())),
        _ if value.is_instance_of::<PyTuple>() => value.get_item(0)?.extract().map(Cell::Person),
        _ => cells(&value).map(Cell::People),
    };
    list.try_iter()?.map(|value| cell(value?)).collect()
}
