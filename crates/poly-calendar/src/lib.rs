//! A repeating schedule, laid on the calendar.
//!
//! A [`Slot`] is what one day of a schedule stands for. [`Dates`] turns holidays and leave into days
//! of the schedule, and [`Previous`] lines an earlier rota up with a new one.
//!
//! ```
//! use poly_calendar::{Date, Slot};
//!
//! let friday: Date = "2027-01-08".parse()?;
//! assert_eq!(friday.of_slot(Slot::WorkingDay, 1), Some("2027-01-11".parse()?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The hidden items serve polysched's other crates, and may change in any release.

mod date;
mod dates;
mod diary;
#[doc(hidden)]
pub mod events;
#[doc(hidden)]
pub mod identity;
#[doc(hidden)]
pub mod previous;
#[doc(hidden)]
pub mod rule;
#[doc(hidden)]
pub mod slot;
#[doc(hidden)]
pub mod timeline;
mod working_days;

pub use date::Date;
pub use dates::Dates;
pub use diary::Diary;
pub use working_days::WorkingDays;
#[doc(inline)]
pub use {
    previous::{Changes, Previous},
    slot::{Slot, Span},
};
