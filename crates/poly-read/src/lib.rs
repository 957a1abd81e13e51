//! Instances from spreadsheets and graph files, with their rosters and holidays.
//!
//! A [`Reading`] holds what the user says about an [`Input`], and loads it.
//!
//! ```
//! use poly_read::{Input, Reading};
//!
//! let typed = Input::bytes("typed", "Person 1;Person 2;Max gap\nAda;Bo;2 days\nBo;Cy;weekly\n");
//! let loaded = Reading::default().load(&typed)?;
//! assert_eq!(loaded.instance().problem().layout().meeting_count(), 2);
//! # Ok::<(), poly_read::ReadError>(())
//! ```
//!
//! The hidden items serve polysched's other crates, and may change in any release.

mod agenda;
mod attendees;
mod book;
mod build;
mod edges;
mod error;
mod foreign;
mod formats;
mod graph;
#[doc(hidden)]
pub mod grid;
#[doc(hidden)]
pub mod headings;
mod index;
mod input;
#[doc(hidden)]
pub mod json;
mod leftovers;
mod loaded;
mod meetings;
mod mirrors;
#[doc(hidden)]
pub mod number;
mod options;
mod people;
mod places;
mod roster;
mod scale;
mod source;
mod suspects;
#[doc(hidden)]
pub mod table;
mod tally;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod time;
mod weight;

pub use error::ReadError;
pub use formats::{DateOrder, DecimalMark, InputFormat, Observances};
#[doc(hidden)]
pub use input::Data;
pub use input::Input;
pub use loaded::Loaded;
pub use options::Reading;
use poly_calendar::{Date, Diary};
use poly_core::Instance;
#[doc(inline)]
pub use table::{Cell, Table};

#[doc(inline)]
pub use time::holidays::Holidays;

impl Reading {
    /// Reads an instance, in time and space linear in its size. Unless a sheet is chosen, a
    /// workbook's sheets named like `People` and `Holidays` are read with it.
    pub fn load(&self, input: &Input) -> Result<Loaded, ReadError> {
        input.open(|data| book::load(data, self))
    }

    /// Gives an instance that was made in memory the places a day, the daily limit and the roster
    /// that a file would get.
    pub fn apply(&self, instance: Instance) -> Result<Loaded, ReadError> {
        let summary = loaded::counts(&instance);
        let loaded = Loaded::new(instance, Diary::default(), summary, Vec::new());
        places::apply(loaded, self, roster::Roster::of(Data::Bytes(&[]), self)?)
    }

    /// Reads the dates on which nobody meets from a list, a table or an iCalendar file, or from each
    /// sheet of a workbook that is asked for. Events that recur are followed up to `until`.
    pub fn holidays(&self, input: &Input, until: Date) -> Result<Vec<Holidays>, ReadError> {
        input.open(|data| book::holidays(data, until, self))
    }
}
