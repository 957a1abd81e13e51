//! The binary, run as a user runs it.

mod common;
mod others;
mod solve;
mod verify;
