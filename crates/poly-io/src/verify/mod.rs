//! Saved answers: what a file claims, and the rota from which to plan again.

mod claims;
mod json;
mod previous;
mod roster;
mod saved;
mod table;

pub use claims::{Claims, Verification};
pub use previous::{Changes, Previous};
pub use saved::Saved;
pub(crate) use table::is_reserved;
