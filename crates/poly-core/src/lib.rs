//! The model of Polyamorous Scheduling, and the checker that every answer passes.
//!
//! A [`Polycule`] is a set of people and their weighted relationships. With growth rates it is an
//! optimisation instance ([`Ops`]); with maximum gaps, a decision instance ([`Dps`]). A
//! [`Schedule`] gives each relationship its own cycle of meetings, and a [`Solution`] joins a
//! checked schedule to a [`Certificate`] for its bound. All arithmetic is exact.
//!
//! A polycule is the plainest [`Team`], which may also have groups, several meetings a day and
//! days off. Solvers read either through its [`Layout`].
//!
//! ```
//! use poly_core::{Heat, Ops, Recurrence, Schedule, check};
//!
//! let ops = Ops::from_pairs([("Ada", "Bo", "2".parse()?), ("Bo", "Cy", "1/2".parse()?)])?;
//! let schedule = Schedule::new(vec![Recurrence::every(2, 0)?, Recurrence::every(4, 1)?])?;
//!
//! assert_eq!(ops.heat(&schedule)?, Heat::from(4));
//! assert_eq!(ops.g_star().to_string(), "2.5");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bottleneck;
mod builder;
mod certificate;
pub mod check;
mod dated;
pub mod families;
pub mod groups;
mod guarantee;
mod ids;
mod instance;
mod layout;
mod lists;
mod on_holiday;
mod polycule;
mod problems;
mod quantity;
mod rational;
mod recurrence;
mod schedule;
mod serial;
mod solution;
pub mod stop;
mod team;
mod weekdays;

pub use bottleneck::{Bottleneck, CertificateError};
pub use builder::{Added, PolyculeBuilder, PolyculeError};
pub use certificate::{Certificate, Checked, LowerBound};
pub use dated::{Absences, Exception, Exceptions, Published};
pub use guarantee::{Baseline, Guarantee};
pub use ids::{MeetingId, PersonId, RelationshipId};
pub use instance::{Instance, Problem};
pub use layout::Layout;
pub use on_holiday::{OnHoliday, Pauses, UnknownRule};
/// The version of petgraph that [`Polycule::graph`] and [`Polycule::from_graph`] speak.
pub use petgraph;
pub use polycule::{Polycule, Relationship};
pub use problems::{Dps, Ops};
pub use quantity::{Day, Gap, Growth, Heat, Weight};
pub use rational::{NumberError, Rational};
pub use recurrence::{Recurrence, ScheduleError};
pub use schedule::Schedule;
pub use solution::{Rest, Solution, SolutionError, Status, Stretch};
pub use stop::Stop;
pub use team::{Meeting, Team, TeamBuilder, TeamError};
pub use weekdays::{MAX_WEEK, Weekdays};
