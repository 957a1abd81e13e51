//! Solutions as tables, JSON, CSV, calendars and reports, and instances in their formats.
//!
//! A [`Report`] writes a solution, [`write_instance`] an instance, and [`write_file`] makes either
//! appear whole or not at all.
//!
//! ```
//! use poly_core::{Gap, Dps, Recurrence, Schedule, Solution};
//! use poly_write::{OutputFormat, Report};
//!
//! let dps = Dps::from_pairs([("Ada", "Bo", Gap::new(2)?)])?;
//! let solution = Solution::checked(&dps, Schedule::new(vec![Recurrence::every(2, 1)?])?)?;
//! let mut csv = Vec::new();
//! Report::new(&dps.into(), &solution).write(OutputFormat::Csv, &mut csv)?;
//! assert_eq!(csv, b"day,a,b,period\n1,Ada,Bo,2\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(feature = "calendar")]
mod calendar;
mod error;
mod events;
mod file;
mod formats;
mod groups;
mod html;
mod instance;
pub mod json;
mod report;
mod rota;
mod solution;
mod table;
mod verdict;
mod view;

pub use error::WriteError;
pub use file::{check_output, write_file};
pub use formats::{InstanceFormat, OutputFormat};
pub use groups::{GroupReport, ListedRound, NamedRound};
pub use instance::{render_instance, write_instance};
pub use report::{Report, find_person};
