//! What the user says about a file.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashMap;

use crate::{Date, DecimalMark, InputFormat, Slot};

/// Reads instances and saved answers. Without options, the content decides everything.
///
/// Where a file is ambiguous, the error names the option by its flag, which each method gives.
/// A column is given by its heading, or by its number from 1.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(crate) format: Option<InputFormat>,
    pub(crate) weight: Option<String>,
    pub(crate) max_gap: Option<String>,
    pub(crate) people: Vec<String>,
    pub(crate) members: Option<String>,
    pub(crate) owner: Option<String>,
    pub(crate) everyone: bool,
    pub(crate) names: Option<String>,
    pub(crate) title: Option<String>,
    pub(crate) days: Option<String>,
    pub(crate) last_met: Option<String>,
    pub(crate) per_day: Option<u32>,
    pub(crate) max_daily: Option<u32>,
    pub(crate) roster: Option<PathBuf>,
    pub(crate) roster_sheet: Option<String>,
    pub(crate) sheet: Option<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) slot: Slot,
    pub(crate) start: Option<Date>,
    pub(crate) period: Option<u64>,
    pub(crate) has_header: bool,
    pub(crate) held: HashMap<PathBuf, Arc<[u8]>>,
    pub(super) gauge: Gauge,
}

/// Where to keep count of the percentage of a list's rows that have been read.
#[derive(Clone, Debug, Default)]
pub(super) struct Gauge(Option<Arc<AtomicU64>>);

impl Gauge {
    pub(super) fn set(&self, done: usize, rows: usize) {
        if let Some(percent) = &self.0 {
            percent.store(100 * done as u64 / rows.max(1) as u64, Ordering::Relaxed);
        }
    }
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// `--input-format`: the format of an instance.
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// `--weight`: the column or attribute of growth rates.
    pub fn weight(self, column: impl Into<String>) -> Self {
        Self { weight: Some(column.into()), ..self }
    }

    /// `--max-gap`: the column or attribute of maximum gaps.
    pub fn max_gap(self, column: impl Into<String>) -> Self {
        Self { max_gap: Some(column.into()), ..self }
    }

    /// `--people A,B`: the two columns of people in a table.
    pub fn people(self, a: impl Into<String>, b: impl Into<String>) -> Self {
        self.people_columns([a.into(), b.into()])
    }

    /// `--people A,B,C`: any number of columns of people. Beyond two, empty cells are skipped.
    pub fn people_columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { people: columns.into_iter().map(Into::into).collect(), ..self }
    }

    /// `--members`: the column whose cells each list the people of a meeting.
    pub fn members(self, column: impl Into<String>) -> Self {
        Self { members: Some(column.into()), ..self }
    }

    /// `--owner`: the table has one name in each row, and this person meets each.
    pub fn owner(self, name: impl Into<String>) -> Self {
        Self { owner: Some(name.into()), ..self }
    }

    /// `--everyone`: the file is a list of names, and everyone meets everyone at rate 1.
    pub fn everyone(self) -> Self {
        Self { everyone: true, ..self }
    }

    /// `--names`: the node attribute that names the people of a graph file.
    pub fn names(self, attribute: impl Into<String>) -> Self {
        Self { names: Some(attribute.into()), ..self }
    }

    /// `--title`: the column of the meetings' names.
    pub fn title(self, column: impl Into<String>) -> Self {
        Self { title: Some(column.into()), ..self }
    }

    /// `--days`: the column of the weekdays on which each meeting may fall.
    pub fn days(self, column: impl Into<String>) -> Self {
        Self { days: Some(column.into()), ..self }
    }

    /// `--last-met`: the column of the date of each meeting's last occurrence.
    pub fn last_met(self, column: impl Into<String>) -> Self {
        Self { last_met: Some(column.into()), ..self }
    }

    /// `--per-day`: everyone's most meetings a day. Days off stay, and a roster can differ.
    pub fn per_day(self, places: u32) -> Self {
        Self { per_day: Some(places), ..self }
    }

    /// `--max-daily`: the most meetings a day in all.
    pub fn max_daily(self, meetings: u32) -> Self {
        Self { max_daily: Some(meetings), ..self }
    }

    /// `--roster`: a table of people, with their places a day, weekdays, dates away and addresses.
    pub fn roster(self, path: impl Into<PathBuf>) -> Self {
        Self { roster: Some(path.into()), ..self }
    }

    /// `--roster-sheet`: the roster's sheet. Without a roster file, it is in the instance's workbook.
    pub fn roster_sheet(self, name: impl Into<String>) -> Self {
        Self { roster_sheet: Some(name.into()), ..self }
    }

    /// `--sheet`: the sheet of a workbook that holds the instance.
    pub fn sheet(self, name: impl Into<String>) -> Self {
        Self { sheet: Some(name.into()), ..self }
    }

    /// `--decimal`: the decimal mark of a table.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// `--slot`: the unit to which typed durations and dates are converted.
    pub fn slot(self, slot: Slot) -> Self {
        Self { slot, ..self }
    }

    /// `--start`: the date of day 0, from which named weekdays are counted. Without it, day 0 is a
    /// Monday.
    pub fn start(self, date: Date) -> Self {
        Self { start: Some(date), ..self }
    }

    /// `--period`: the length of a typed schedule that does not state it.
    pub fn period(self, slots: u64) -> Self {
        Self { period: Some(slots), ..self }
    }

    /// Whether the first row of a list is known to be its header, as that of a data frame is.
    #[doc(hidden)]
    pub fn has_header(self, has_header: bool) -> Self {
        Self { has_header, ..self }
    }

    /// Contents in memory, each of which is read in place of the file with its path.
    #[doc(hidden)]
    pub fn holding(self, files: &[(PathBuf, Arc<[u8]>)]) -> Self {
        Self { held: files.iter().cloned().collect(), ..self }
    }

    /// Keeps count in `percent` of the rows read, for another thread to show.
    #[doc(hidden)]
    pub fn counting(self, percent: Arc<AtomicU64>) -> Self {
        Self { gauge: Gauge(Some(percent)), ..self }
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
