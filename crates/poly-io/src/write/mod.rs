//! Solutions and instances, written as streams.

#[cfg(feature = "calendar")]
mod calendar;
mod html;
mod instance;
mod json;
mod report;
mod rota;
mod table;
mod verdict;
mod view;

pub use instance::write_instance;
pub use report::{Report, find_person};
