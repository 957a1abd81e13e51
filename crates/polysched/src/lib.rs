//! Repeating schedules in which nobody is overbooked and no meeting waits long, with proven bounds.
//!
//! A typed request goes in, and a plan comes out. From a spreadsheet to a dated calendar:
//!
//! ```
//! # let (folder, examples) = (tempfile::tempdir()?, std::fs::read_dir("../../docs/examples")?);
//! # for file in examples.flatten() { std::fs::copy(file.path(), folder.path().join(file.file_name()))?; }
//! # std::env::set_current_dir(&folder)?;
//! use polysched::{Quiet, Slot, Solve};
//!
//! let mut request = Solve::new("one-to-ones.csv");
//! request.reading.slot = Slot::WorkingDay;
//! request.calendar.start = Some("2027-01-04".parse()?);
//! request.calendar.holidays.push("holidays.txt".into());
//!
//! let plan = request.run(&Quiet)?;
//! let unkept_waits = plan.save("team.ics", &Quiet)?;
//! for warning in plan.warnings().iter().chain(&unkept_waits) {
//!     eprintln!("{warning}");
//! }
//! # assert!(std::fs::read_to_string("team.ics")?.contains("DTSTART;VALUE=DATE:202701"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Request | Gives |
//! | --- | --- |
//! | [`Solve`] | A [`Plan`]: a checked schedule with its bound, its dates, its files and its proof |
//! | [`Solve::choose_groups`] | A [`GroupPlan`]: groups that the solver chooses, as a rota or for an event |
//! | [`Verify`] | The verdict on every claim of a saved answer |
//! | [`Density`] | The exact poly density, with its witness |
//! | [`Simulate`] | How an online rule fares |
//! | [`Crosscheck`] | The verdicts on a formula and on its polycule |
//!
//! Each option of the `polysched` command is a field of the same name. An [`Error`] or a warning
//! is a [`Message`], which names options as values. A [`Monitor`] follows a run and can end it.

mod calendar;
mod crosscheck;
mod density;
mod error;
mod findings;
mod groups;
mod meetings;
mod monitor;
mod output;
#[doc(hidden)]
pub mod parse;
mod plan;
mod proof;
mod simulate;
mod solve;
mod source;
mod verify;

pub use calendar::Calendar;
pub use crosscheck::Crosscheck;
pub use density::{Density, DensityRange, Method};
pub use error::{Error, Result};
pub use findings::{Findings, Outcome};
pub use groups::{GroupPlan, Grouping};
pub use monitor::{Monitor, Quiet, Stage};
pub use output::Output;
pub use plan::{Plan, View};
pub use poly_approx::Threshold;
pub use poly_calendar::{Date, Slot, WorkingDays};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use poly_core::OnHoliday;
pub use poly_hardness::Formula;
pub use poly_read::{
    Cell, DateOrder, DecimalMark, Holidays, Input, InputFormat, Loaded, Observances, Reading, Table,
};
pub use poly_solve::{Algorithm, Progress};
pub use poly_text::{Message, Part, Setting, Spelling};
pub use poly_write::{GroupReport, OutputFormat, Report};
pub use simulate::Simulate;
pub use solve::Solve;
pub use source::Source;
pub use verify::Verify;
