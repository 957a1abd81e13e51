//! One builder for reading instances, answers and holidays.

use std::io::Read;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use poly_core::Instance;
use poly_read::time::dates::joined;
use poly_read::{Input, Reading};

use crate::{Claims, Date, Dates, DecimalMark, InputFormat, Loaded, ReadError, Saved, Slot};

/// Reads instances and saved answers. Without options, the content decides everything.
///
/// Each option is a field of [`Reading`]. The path `-` is standard input.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader(Reading);

/// Declares methods that each set one field of the [`Reading`].
macro_rules! setters {
    ($($method:ident($value:ident: $type:ty) $field:ident = $set:expr;)*) => {$(
        #[doc = concat!("Sets [`Reading::", stringify!($field), "`].")]
        pub fn $method(mut self, $value: $type) -> Self {
            self.0.$field = $set;
            self
        }
    )*};
}

impl From<Reading> for Reader {
    fn from(reading: Reading) -> Self {
        Self(reading)
    }
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    setters! {
        format(format: InputFormat) input_format = Some(format);
        weight(column: impl Into<String>) weight = Some(column.into());
        max_gap(column: impl Into<String>) max_gap = Some(column.into());
        people_columns(columns: impl IntoIterator<Item = impl Into<String>>)
            people = columns.into_iter().map(Into::into).collect();
        members(column: impl Into<String>) members = Some(column.into());
        owner(name: impl Into<String>) owner = Some(name.into());
        names(attribute: impl Into<String>) names = Some(attribute.into());
        title(column: impl Into<String>) title = Some(column.into());
        days(column: impl Into<String>) days = Some(column.into());
        last_met(column: impl Into<String>) last_met = Some(column.into());
        per_day(places: u32) per_day = Some(places);
        max_daily(meetings: u32) max_daily = Some(meetings);
        roster(path: impl Into<PathBuf>) roster = Some(path.into().into());
        roster_sheet(name: impl Into<String>) roster_sheet = Some(name.into());
        sheet(name: impl Into<String>) sheet = Some(name.into());
        decimal(mark: DecimalMark) decimal = Some(mark);
        slot(slot: Slot) slot = slot;
        start(date: Date) start = Some(date);
        period(slots: u64) period = Some(slots);
    }

    /// The two columns of people in a table.
    pub fn people(self, a: impl Into<String>, b: impl Into<String>) -> Self {
        self.people_columns([a.into(), b.into()])
    }

    /// Sets [`Reading::everyone`].
    pub fn everyone(mut self) -> Self {
        self.0.everyone = true;
        self
    }

    /// Reads an instance, in time and space linear in its size.
    pub fn read(&self, source: impl Read) -> Result<Loaded, ReadError> {
        self.0.load(&Input::stream(source)?)
    }

    /// Reads an instance from a file.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Loaded, ReadError> {
        self.0.load(&path.as_ref().into())
    }

    /// The same as [`Reading::apply`].
    pub fn apply(&self, instance: Instance) -> Result<Loaded, ReadError> {
        self.0.apply(instance)
    }

    /// Reads a saved answer to `instance`: solution JSON, or a table by meeting or by day.
    ///
    /// An error means that the file is unreadable. A wrong answer reads well, and
    /// [`Claims::check`] names its faults.
    pub fn read_claims<'a>(
        &self,
        instance: &'a Instance,
        source: impl Read,
    ) -> Result<Claims<'a>, ReadError> {
        self.open(source)?.claims(instance, &Dates::new(self.0.slot, self.0.start))
    }

    /// As [`read_claims`](Self::read_claims), from a file.
    pub fn read_claims_path<'a>(
        &self,
        instance: &'a Instance,
        path: impl AsRef<Path>,
    ) -> Result<Claims<'a>, ReadError> {
        self.open_path(path)?.claims(instance, &Dates::new(self.0.slot, self.0.start))
    }

    /// Opens a saved answer, to check it against dates or to plan again from it.
    pub fn open(&self, source: impl Read) -> Result<Saved, ReadError> {
        Saved::open(&Input::stream(source)?, &self.0)
    }

    /// As [`open`](Self::open), from a file.
    pub fn open_path(&self, path: impl AsRef<Path>) -> Result<Saved, ReadError> {
        Saved::open(&path.as_ref().into(), &self.0)
    }

    /// Reads the dates on which nobody meets from a list, a table or an iCalendar file. They come
    /// in order and without overlaps. Events that recur are followed up to `until`.
    pub fn read_holidays(
        &self,
        source: impl Read,
        until: Date,
    ) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
        self.holidays(&Input::stream(source)?, until)
    }

    /// As [`read_holidays`](Self::read_holidays), from a file.
    pub fn read_holidays_path(
        &self,
        path: impl AsRef<Path>,
        until: Date,
    ) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
        self.holidays(&path.as_ref().into(), until)
    }

    fn holidays(&self, input: &Input, until: Date) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
        let sheets = self.0.holidays(input, until)?;
        Ok(joined(sheets.into_iter().flat_map(|sheet| sheet.dates).collect()))
    }
}
