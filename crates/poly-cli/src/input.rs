//! The arguments that say where an instance is, and how to read it.

use std::path::PathBuf;

use poly_core::{Dps, Gap, Growth, Ops};
use polysched::parse::places;
use polysched::{DateOrder, DecimalMark, Input, InputFormat, Slot, WorkingDays};

use crate::values::{Open, one_of};

/// How to read a file.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// The column or attribute of growth rates, by name or by number from 1
    #[arg(long, value_name = "COLUMN", conflicts_with = "max_gap")]
    weight: Option<String>,
    /// The column or attribute of maximum gaps, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    max_gap: Option<String>,
    /// The columns of people; beyond two, empty cells are skipped
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    people: Vec<String>,
    /// The column whose cells each list the people of a meeting
    #[arg(long, value_name = "COLUMN")]
    members: Option<String>,
    /// The file has one name a row, and NAME meets each
    #[arg(long, value_name = "NAME")]
    owner: Option<String>,
    /// The file is a list of names, and everyone meets everyone at rate 1
    #[arg(long, conflicts_with_all = ["owner", "members", "weight", "max_gap", "title", "weekdays", "last_met"])]
    everyone: bool,
    /// The node attribute that names people in a graph file
    #[arg(long, value_name = "ATTRIBUTE")]
    names: Option<String>,
    /// The column of the meetings' names
    #[arg(long, value_name = "COLUMN")]
    title: Option<String>,
    /// The column of each meeting's allowed weekdays, such as "Tue, Fri"
    #[arg(long = "days", alias = "weekdays", value_name = "COLUMN")]
    weekdays: Option<String>,
    /// The column of the date of each meeting's last occurrence
    #[arg(long, value_name = "COLUMN")]
    last_met: Option<String>,
    /// The most meetings that each person has on a day [default: 1]
    #[arg(long, value_name = "N", value_parser = places, allow_negative_numbers = true)]
    per_day: Option<u32>,
    /// The most meetings on a day in all, as for rooms or radio channels
    #[arg(long, value_name = "N", value_parser = places, allow_negative_numbers = true)]
    max_daily: Option<u32>,
    /// A table of people: `name` and any of `per day`, `days`, `away` and `email`
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The roster's sheet; without --roster, in the instance's workbook
    #[arg(long, value_name = "NAME")]
    roster_sheet: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    // Not a closed list, since each format has aliases.
    #[arg(long, value_name = "FORMAT", help = format!("The file's format: {} [default: detected]", InputFormat::NAMES.join(", ")))]
    input_format: Option<InputFormat>,

    /// The decimal mark, where the numbers leave it open
    #[arg(long, value_name = "MARK", ignore_case = true, value_parser = one_of::<DecimalMark>(DecimalMark::NAMES.iter().copied()))]
    decimal: Option<DecimalMark>,
    /// The order of day and month, where the dates leave it open
    #[arg(long, value_name = "ORDER", ignore_case = true, value_parser = one_of::<DateOrder>(DateOrder::NAMES.iter().copied()))]
    date_order: Option<DateOrder>,
    /// What one day of the schedule stands for: day, working-day, week, or a length such as 100ms,
    /// 15min or 2h; typed durations are converted to it [default: day]
    #[arg(long, hide_possible_values = true, value_parser = Open::<Slot>::new(Slot::NAMES))]
    pub(crate) slot: Option<Slot>,
    /// The days of --slot working-day, such as Sun-Thu [default: Mon-Fri]
    #[arg(long, value_name = "DAYS")]
    working_days: Option<WorkingDays>,
}

impl Reading {
    pub(crate) fn options(&self) -> polysched::Result<polysched::Reading> {
        let mut reading = polysched::Reading::default();
        reading.weight = self.weight.clone();
        reading.max_gap = self.max_gap.clone();
        reading.members = self.members.clone();
        reading.owner = self.owner.clone();
        reading.names = self.names.clone();
        reading.title = self.title.clone();
        reading.last_met = self.last_met.clone();
        reading.roster_sheet = self.roster_sheet.clone();
        reading.sheet = self.sheet.clone();
        reading.days = self.weekdays.clone();
        reading.everyone = self.everyone;
        reading.per_day = self.per_day;
        reading.max_daily = self.max_daily;
        reading.input_format = self.input_format;
        reading.decimal = self.decimal;
        reading.date_order = self.date_order;
        reading.slot =
            self.working_days.into_iter().try_fold(self.slot.unwrap_or_default(), Slot::on)?;
        reading.people = self.people.iter().map(|column| column.trim().into()).collect();
        reading.roster = self.roster.as_ref().map(Input::from);
        Ok(reading)
    }
}

/// A file, or a star typed inline.
#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub(crate) struct Source {
    /// The instance; - is standard input
    file: Option<PathBuf>,
    /// A star of maximum gaps, in place of a file
    #[arg(long, value_name = "GAPS", value_delimiter = ',', allow_hyphen_values = true)]
    pinwheel: Option<Vec<Gap>>,
    /// A star of growth rates, in place of a file
    #[arg(long, value_name = "RATES", value_delimiter = ',', allow_hyphen_values = true)]
    bamboo: Option<Vec<Growth>>,
}

impl Source {
    pub(crate) fn source(&self) -> polysched::Source {
        let star = match (&self.file, &self.pinwheel) {
            (Some(path), _) => return path.into(),
            (_, Some(gaps)) => Dps::pinwheel(gaps.iter().copied()).into(),
            _ => Ops::bamboo(self.bamboo.iter().flatten().cloned()).into(),
        };
        polysched::Source::Instance(star)
    }
}
