//! The binary, run as a user runs it.

mod common;
mod others;
mod reading;
mod released;
#[cfg(target_os = "linux")]
mod signals;
mod solve;
mod verify;
