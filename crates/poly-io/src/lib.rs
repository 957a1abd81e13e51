//! Files for Polyamorous Scheduling: spreadsheets and graphs in; schedules, calendars and reports
//! out. It joins `poly-read`, `poly-answer`, `poly-write` and `poly-calendar`, and brings no solver.
//!
//! A [`Reader`] turns a file into an instance, or into the [`Claims`] of a saved answer. A
//! [`Report`] writes a solution, [`write_instance`] an instance, and [`write_file`] makes either
//! appear whole or not at all.
//!
//! ```
//! use poly_core::{Instance, Recurrence, Schedule, Solution};
//! use poly_io::poly_check::Verdict;
//! use poly_io::{OutputFormat, Reader, Report};
//!
//! let typed = "Person 1;Person 2;Max gap\nAda;Bo;2 days\nBo;Cy;weekly\n";
//! let instance = Reader::new().read(typed.as_bytes())?.into_instance();
//! let Instance::Dps(dps) = &instance else { panic!("the file has maximum gaps") };
//!
//! let schedule = Schedule::new(vec![Recurrence::every(2, 0)?, Recurrence::every(4, 1)?])?;
//! let solution = Solution::checked(dps, schedule)?;
//! let mut csv = Vec::new();
//! Report::new(&instance, &solution).write(OutputFormat::Csv, &mut csv)?;
//! assert_eq!(csv, b"day,a,b,period\n0,Ada,Bo,4\n1,Bo,Cy,4\n2,Ada,Bo,4\n");
//!
//! let claims = Reader::new().read_claims(&instance, csv.as_slice())?;
//! assert_eq!(claims.check().verdict(), Verdict::Valid);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Only a valid verdict says that an answer holds. A certificate that rests on a search needs
//! evidence, which [`Claims::check_with`] takes; without it the verdict is undecided.
//!
//! [`Dates`] lays a rota on the calendar, and [`Saved::previous`] starts a new one from an old.
//!
//! The features `workbook` (xlsx, xls, ods), `xml` (reading GraphML and GEXF) and `calendar`
//! (iCalendar) are on by default. Without one, its formats give an error that names it.

mod reader;

pub use poly_answer::{Claims, Saved, Verification};
pub use poly_calendar::{Changes, Date, Dates, Diary, Previous, Slot, Span};
/// The checker of saved answers.
pub use poly_check;
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use poly_read::{DecimalMark, InputFormat, Loaded, ReadError};
pub use poly_text::{OptionError, terminal_safe};
pub use poly_write::{
    InstanceFormat, OutputFormat, Report, WriteError, check_output, find_person, json, write_file,
    write_instance,
};
pub use reader::Reader;
