//! The binary, run as a user runs it.

mod calendars;
mod common;
mod dates;
mod density;
mod groups;
mod holidays;
mod library;
mod others;
mod proofs;
mod reading;
mod released;
mod rotas;
#[cfg(target_os = "linux")]
mod signals;
mod solve;
mod verify;
