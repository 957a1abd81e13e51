//! Time as people type it: durations, the units in headings, weekdays and dates.

pub mod dates;
pub(crate) mod duration;
pub(crate) mod holidays;
#[cfg(feature = "calendar")]
mod icalendar;
mod language;
pub(crate) mod length;
pub(crate) mod unit;
pub(crate) mod weekdays;
