//! The binary, run as a user runs it.

mod common;
mod others;
mod reading;
#[cfg(target_os = "linux")]
mod signals;
mod solve;
mod verify;
