//! The options that lay a rota on the calendar.

use std::path::Path;

use poly_answer::Saved;
use poly_calendar::{Date, Dates};
use poly_read::{Input, Loaded, Reading};
use poly_text::{Message, Setting, message};

use crate::Result;
use crate::error::refuse;

/// The dates of a rota, and the earlier rota that it follows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Calendar {
    /// The date of day 0, which a calendar file needs. It takes the place of [`Reading::start`].
    pub start: Option<Date>,
    /// The last date of a dated list, in place of one period.
    pub until: Option<Date>,
    /// Dates on which nobody meets: lists, tables or iCalendar files.
    pub holidays: Vec<Input>,
    /// The earlier result, of which as little as possible moves.
    pub previous: Option<Input>,
}

impl Calendar {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.holidays.iter().chain(&self.previous).filter_map(Input::path)
    }

    pub(crate) fn earlier(&self, reading: &Reading) -> Result<Option<Saved>> {
        Ok(self.previous.as_ref().map(|input| Saved::open(input, reading)).transpose()?)
    }

    /// The dates of a rota that begins on the start of `reading`, with those of its instance.
    pub(crate) fn dates(
        &self,
        reading: &Reading,
        loaded: &Loaded,
    ) -> Result<(Dates, Vec<Message>)> {
        let (mut warnings, mut holidays) = (Vec::new(), Vec::new());
        if reading.start.is_none() && self.until.is_none() && loaded.diary().has_dates() {
            let needs = "away and last-met dates need the rota's first date, as ";
            warnings.push(message!(needs, Setting::Start, " gives it"));
        }
        let mut dates = Dates::new(reading.slot, reading.start).diary(loaded.diary().clone());
        if let Some(until) = self.until {
            dates = dates.until(until);
        }
        for input in &self.holidays {
            let Some(horizon) = dates.horizon() else {
                let start = Setting::Start.with("YYYY-MM-DD");
                refuse!(Setting::Holidays, " needs the rota's first date: add ", start);
            };
            let own = reading.holidays(input, horizon)?;
            if own.is_empty() {
                warnings.push(format!("{} has no holidays", input.name().display()).into());
            }
            holidays.extend(own);
        }
        Ok((dates.holidays(holidays), warnings))
    }
}
