//! From bytes to an instance.
//!
//! Every list of meetings becomes one [`edges::Edges`], so that choosing the weight, reading
//! numbers, merging pairs and reporting faults are each done in one place. Only the general JSON
//! instance, which leaves nothing to choose, goes its own way.

mod build;
mod bytes;
mod edges;
mod foreign;
pub(crate) mod graph;
pub(crate) mod grid;
pub(crate) mod headings;
mod index;
pub(crate) mod json;
mod leftovers;
mod loaded;
mod meetings;
pub(crate) mod number;
mod options;
mod pairs;
mod people;
mod places;
mod roster;
mod scale;
mod source;
mod suspects;
pub(crate) mod table;
mod tally;
pub(crate) mod text;
pub(crate) mod time;
mod weight;

use std::io::Read;
use std::ops::RangeInclusive;
use std::path::Path;

use poly_core::Instance;

use self::bytes::{read_all, with_file};
pub use self::loaded::{Diary, Loaded};
pub use self::options::Reader;
use crate::{Claims, Date, Dates, ReadError, Saved};

impl Reader {
    /// Reads an instance, in time and space linear in its size.
    pub fn read(&self, source: impl Read) -> Result<Loaded, ReadError> {
        source::load(&read_all(source, 0)?, self)
    }

    /// Reads an instance from a file, or from standard input for `-`.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Loaded, ReadError> {
        with_file(path.as_ref(), self, |bytes| source::load(bytes, self))
    }

    /// Gives an instance that was made in memory the places a day, the daily limit and the roster
    /// that a file would get.
    pub fn apply(&self, instance: Instance) -> Result<Loaded, ReadError> {
        let summary = loaded::counts(&instance);
        places::apply(Loaded::new(instance, Diary::default(), summary, Vec::new()), self, &[])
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
        self.open(source)?.claims(instance, &Dates::new(self.slot, self.start))
    }

    /// As [`read_claims`](Self::read_claims), from a file, or from standard input for `-`.
    pub fn read_claims_path<'a>(
        &self,
        instance: &'a Instance,
        path: impl AsRef<Path>,
    ) -> Result<Claims<'a>, ReadError> {
        self.open_path(path)?.claims(instance, &Dates::new(self.slot, self.start))
    }

    /// Opens a saved answer, to check it against dates or to plan again from it.
    pub fn open(&self, source: impl Read) -> Result<Saved, ReadError> {
        Saved::new(&read_all(source, 0)?, None, self)
    }

    /// As [`open`](Self::open), from a file, or from standard input for `-`.
    pub fn open_path(&self, path: impl AsRef<Path>) -> Result<Saved, ReadError> {
        with_file(path.as_ref(), self, |bytes| Saved::new(bytes, Some(path.as_ref()), self))
    }

    /// Reads the dates on which nobody meets from a list, a table or an iCalendar file. They come
    /// in order and without overlaps. Events that recur are followed up to `until`.
    pub fn read_holidays(
        &self,
        source: impl Read,
        until: Date,
    ) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
        time::holidays::read(&read_all(source, 0)?, until)
    }

    /// As [`read_holidays`](Self::read_holidays), from a file, or from standard input for `-`.
    pub fn read_holidays_path(
        &self,
        path: impl AsRef<Path>,
        until: Date,
    ) -> Result<Vec<RangeInclusive<Date>>, ReadError> {
        with_file(path.as_ref(), self, |bytes| time::holidays::read(bytes, until))
    }
}
