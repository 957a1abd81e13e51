//! The tests of poly-io, in one binary.

mod bytes;
#[cfg(feature = "calendar")]
mod calendar;
mod common;
mod damage;
mod files;
mod graphs;
mod html;
mod reading;
mod reports;
mod tables;
mod teams;
mod verify;
#[cfg(feature = "workbook")]
mod workbooks;
