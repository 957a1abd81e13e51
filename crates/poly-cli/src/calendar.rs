//! The options that lay a rota on the calendar, and the result that it follows.

use std::path::PathBuf;

use polysched::{Date, Input};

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
    pub(crate) fn options(&self) -> polysched::Calendar {
        let mut calendar = polysched::Calendar::default();
        (calendar.start, calendar.until) = (self.start, self.until);
        calendar.holidays = self.holidays.iter().map(Input::from).collect();
        calendar.previous = self.from.as_ref().map(Input::from);
        calendar
    }
}
