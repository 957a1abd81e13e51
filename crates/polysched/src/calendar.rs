//! The options that lay a rota on the calendar.

use std::path::Path;

use poly_answer::Saved;
use poly_calendar::{Date, Dates};
use poly_core::OnHoliday;
use poly_read::{Input, Loaded, Reading};
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

use crate::error::refuse;
use crate::{Monitor, Result, Source};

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
    /// What becomes of a meeting on a holiday or during leave. By default it is as the earlier result
    /// or the answer says, and else the gap is kept.
    pub on_holiday: Option<OnHoliday>,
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

    /// Reads the instance. Its workbook has the sheets of holidays only if no other file has them.
    pub(crate) fn load(
        &self,
        source: &Source,
        reading: &Reading,
        monitor: &dyn Monitor,
    ) -> Result<Loaded> {
        let mut reading = reading.clone();
        reading.holidays_sheet.retain(|_| self.holidays.is_empty());
        source.load(&reading, monitor)
    }

    /// The dates of a rota that begins on the start of `reading`, with those of its instance.
    pub(crate) fn dates(
        &self,
        reading: &Reading,
        loaded: &Loaded,
        monitor: &dyn Monitor,
    ) -> Result<(Dates, Vec<Message>)> {
        let mut warnings = Vec::new();
        let mut dates = Dates::new(reading.slot, reading.start).diary(loaded.diary().clone());
        if let Some(until) = self.until {
            dates = dates.until(until);
        }
        let (Some(start), Some(horizon)) = (reading.start, dates.horizon()) else {
            if !self.holidays.is_empty() || !reading.holidays_sheet.is_empty() {
                let start = Setting::Start.with("YYYY-MM-DD");
                refuse!(Setting::Holidays, " needs the rota's first date: add ", start);
            }
            let undated = [
                ("away and last-met dates", loaded.diary().has_dates() && self.until.is_none()),
                ("holidays", !loaded.holidays().is_empty()),
            ];
            for (kind, _) in undated.into_iter().filter(|&(_, is_given)| is_given) {
                warnings.push(message!(
                    kind,
                    " need the rota's first date, as ",
                    Setting::Start,
                    " gives it"
                ));
            }
            return Ok((dates, warnings));
        };
        let mut read: Vec<_> = loaded.holidays().iter().map(|own| (None, own.clone())).collect();
        for input in &self.holidays {
            let own = reading.holidays(input, horizon)?;
            read.extend(own.into_iter().map(|own| (Some(input.name().display().to_string()), own)));
        }
        let was_read =
            |wanted: &&String| read.iter().any(|(_, own)| own.sheet.as_ref() == Some(wanted));
        if let Some(sheet) = reading.holidays_sheet.iter().find(|wanted| !was_read(wanted)) {
            refuse!(Setting::HolidaysSheet, ": no file of holidays has a sheet ", quoted(sheet));
        }
        let plan = start..=self.until.unwrap_or(horizon);
        for (file, own) in &read {
            let sheet = own.sheet.iter().map(|sheet| format!("sheet {}", quoted(sheet)));
            let name = file.iter().cloned().chain(sheet).collect::<Vec<_>>().join(", ");
            monitor.tell(&format!("{name}: {}", own.summary));
            warnings
                .extend(own.warnings.iter().map(|warning| message!("{name}: ", warning.clone())));
            if own.dates.is_empty() {
                warnings.push(format!("{name} has no holidays").into());
            } else if !own
                .dates
                .iter()
                .any(|days| days.start() <= plan.end() && days.end() >= plan.start())
            {
                warnings.push(
                    format!(
                        "none of the holidays of {name} falls within the plan: they run{}",
                        own.span()
                    )
                    .into(),
                );
            }
        }
        dates = dates.holidays(read.into_iter().flat_map(|(_, own)| own.dates).collect());
        dates = self.on_holiday.into_iter().fold(dates, Dates::on_holiday);
        warnings.extend(dates.doubts());
        Ok((dates, warnings))
    }
}
