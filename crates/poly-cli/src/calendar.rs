//! The options that lay a rota on the calendar, and the result that it follows.

use std::path::{Path, PathBuf};

use anyhow::Context;
use poly_io::{Date, Dates, Loaded, Saved};

use crate::host::Host;
use crate::input::Reading;

#[derive(clap::Args)]
#[command(next_help_heading = "Rotas over time")]
pub(crate) struct Calendar {
    /// The date of day 0; a calendar needs it
    #[arg(long, value_name = "YYYY-MM-DD")]
    start: Option<Date>,
    /// The last date of a dated list, in place of one period
    #[arg(long, value_name = "YYYY-MM-DD")]
    until: Option<Date>,
    /// Dates on which nobody meets: a list, a table or an iCalendar file
    #[arg(long, value_name = "FILE")]
    holidays: Option<PathBuf>,
    /// The earlier result: move as little of it as possible, and list the changes
    #[arg(long, value_name = "OLD")]
    from: Option<PathBuf>,
}

impl Calendar {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.holidays.as_deref().into_iter().chain(self.from.as_deref())
    }

    pub(crate) fn start(&self) -> Option<Date> {
        self.start
    }

    pub(crate) fn earlier(
        &self,
        reading: &Reading,
        host: &dyn Host,
    ) -> anyhow::Result<Option<Saved>> {
        Ok(self.from.as_ref().map(|path| reading.reader(host).open_path(path)).transpose()?)
    }

    /// The dates of a rota that begins on `start`, with those that were read with its instance.
    pub(crate) fn dates(
        &self,
        reading: &Reading,
        start: Option<Date>,
        loaded: &Loaded,
        host: &dyn Host,
    ) -> anyhow::Result<Dates> {
        if start.is_none() && self.until.is_none() && loaded.diary().has_dates() {
            let warning = "away and last-met dates need the rota's first date, as --start gives it";
            host.warn(&[warning.into()]);
        }
        let mut dates = Dates::new(reading.slot, start).diary(loaded.diary().clone());
        if let Some(until) = self.until {
            dates = dates.until(until);
        }
        let Some(path) = &self.holidays else { return Ok(dates) };
        let horizon = dates
            .horizon()
            .context("--holidays needs the rota's first date: add --start YYYY-MM-DD")?;
        let holidays = reading.reader(host).read_holidays_path(path, horizon)?;
        if holidays.is_empty() {
            host.warn(&[format!("{} has no holidays", path.display())]);
        }
        Ok(dates.holidays(holidays))
    }
}

/// Standard input can be read only once.
pub(crate) fn one_stdin(inputs: &[&Path]) -> anyhow::Result<()> {
    let piped = inputs.iter().filter(|path| path.as_os_str() == "-").count();
    anyhow::ensure!(piped < 2, "only one file can be standard input");
    Ok(())
}
