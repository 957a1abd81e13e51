//! What the user says about an input.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use poly_calendar::{Date, Slot};

use crate::{DateOrder, DecimalMark, Input, InputFormat, Observances};

/// How to read instances and saved answers. By default, the content decides everything.
///
/// A column is given by its heading, or by its number from 1. Where an input is ambiguous, the
/// error names the option that would settle it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The format of the instance.
    pub input_format: Option<InputFormat>,
    /// The column or attribute of growth rates.
    pub weight: Option<String>,
    /// The column or attribute of maximum gaps.
    pub max_gap: Option<String>,
    /// Ignores the weights: each row has the growth rate 1.
    pub unweighted: bool,
    /// The columns of people. Beyond two, empty cells are skipped.
    pub people: Vec<String>,
    /// The column whose cells each list the people of a meeting.
    pub members: Option<String>,
    /// The table has one name in each row, and this person meets each.
    pub owner: Option<String>,
    /// The input is a list of names, and everyone meets everyone at rate 1.
    pub everyone: bool,
    /// The node attribute that names the people of a graph file.
    pub names: Option<String>,
    /// The column of the meetings' names.
    pub title: Option<String>,
    /// The column of the weekdays on which each meeting may fall.
    pub days: Option<String>,
    /// The column of the date of each meeting's last occurrence.
    pub last_met: Option<String>,
    /// Everyone's most meetings a day. Days off stay, and a roster can differ.
    pub per_day: Option<u32>,
    /// The most meetings a day in all.
    pub max_daily: Option<u32>,
    /// A table of people, with their places a day, weekdays, dates away and addresses.
    pub roster: Option<Input>,
    /// The roster's sheet. Without a `roster`, it is in the instance's workbook.
    pub roster_sheet: Option<String>,
    /// The sheet of a workbook that holds the instance.
    pub sheet: Option<String>,
    /// The decimal mark of a table.
    pub decimal: Option<DecimalMark>,
    /// The order of day and month, where the other dates of a column leave it open.
    pub date_order: Option<DateOrder>,
    /// The sheets of holidays. Without a file of holidays, they are in the instance's workbook.
    pub holidays_sheet: Vec<String>,
    /// Whether observances count as holidays. By default they do, with a warning.
    pub observances: Option<Observances>,
    /// What one day of the schedule stands for. Typed durations and dates are converted to it.
    pub slot: Slot,
    /// The date of day 0, from which named weekdays are counted. Without it, day 0 is a Monday.
    pub start: Option<Date>,
    /// The length of a typed schedule that does not state it.
    pub period: Option<u64>,
    /// A cadence such as `3 times a week` stays a count, and the instance is then a team. Otherwise
    /// it is rounded down to a gap.
    pub keeps_counts: bool,
    /// The first row is known to be the header. Pickles of Python results hold such files.
    #[doc(hidden)]
    pub has_header: bool,
    /// The percentage of the rows that has been read, for another thread to show.
    #[doc(hidden)]
    pub percent: Arc<AtomicU64>,
    /// The names on the roster, once it is read.
    pub(crate) on_roster: Vec<String>,
}

impl Reading {
    pub(crate) fn show_progress(&self, done: usize, rows: usize) {
        self.percent.store(100 * done as u64 / rows.max(1) as u64, Ordering::Relaxed);
    }

    /// Whether the columns of people are given.
    pub(crate) fn chooses_people(&self) -> bool {
        !self.people.is_empty() || self.members.is_some()
    }

    /// Every column that is given.
    pub(crate) fn columns(&self) -> impl Iterator<Item = &str> {
        let single =
            [&self.weight, &self.max_gap, &self.members, &self.title, &self.days, &self.last_met];
        single.into_iter().flatten().chain(&self.people).map(String::as_str)
    }
}
