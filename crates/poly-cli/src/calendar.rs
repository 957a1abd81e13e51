//! The options that lay a rota on the calendar, and the result that it follows.

use std::path::PathBuf;

use polysched::{Date, Input, Observances, OnHoliday};

use crate::input::Reading;
use crate::values::one_of;

#[derive(clap::Args)]
#[command(next_help_heading = "Rotas over time")]
pub(crate) struct Calendar {
    /// The date of day 0; a calendar needs it
    #[arg(long, value_name = "YYYY-MM-DD")]
    start: Option<Date>,
    /// The last date of a dated list, in place of one period
    #[arg(long, value_name = "YYYY-MM-DD")]
    until: Option<Date>,
    /// Dates on which nobody meets: a list, a table or an iCalendar file; may be repeated
    #[arg(long, value_name = "FILE")]
    holidays: Vec<PathBuf>,
    /// A sheet of holidays; without --holidays, in the instance's workbook; may be repeated
    #[arg(long, value_name = "NAME")]
    holidays_sheet: Vec<String>,
    /// Whether days that the holidays mark as mere observances are open or closed [default: closed]
    #[arg(long, value_name = "STATE", ignore_case = true, value_parser = one_of::<Observances>(Observances::NAMES.iter().copied()))]
    observances: Option<Observances>,
    /// What becomes of a meeting on a holiday or during leave [default: keep-gap]
    #[arg(long, value_name = "RULE", value_parser = one_of::<OnHoliday>(OnHoliday::NAMES.iter().copied()))]
    on_holiday: Option<OnHoliday>,
    /// The earlier result: move as little of it as possible, and list the changes
    #[arg(long, value_name = "OLD")]
    from: Option<PathBuf>,
}

impl Calendar {
    /// The library keeps the options for reading holidays with those for reading the instance.
    pub(crate) fn options(
        &self,
        reading: &Reading,
    ) -> polysched::Result<(polysched::Reading, polysched::Calendar)> {
        let mut reading = reading.options()?;
        (reading.holidays_sheet, reading.observances) =
            (self.holidays_sheet.clone(), self.observances);
        let mut calendar = polysched::Calendar::default();
        (calendar.start, calendar.until) = (self.start, self.until);
        calendar.holidays = self.holidays.iter().map(Input::from).collect();
        calendar.on_holiday = self.on_holiday;
        calendar.previous = self.from.as_ref().map(Input::from);
        Ok((reading, calendar))
    }
}
