//! The entry points for the general instance: groups, several meetings a day and days off.
//!
//! ```
//! use poly_core::{Gap, Team, stop::Never};
//! use poly_exact::{Decision, Limits, team::decide};
//!
//! // Three meetings every other day fit in two places, but not around a day off.
//! let mut builder = Team::builder();
//! builder.week(3)?;
//! let maya = builder.person("Maya");
//! builder.per_day(maya, &[2, 0, 3])?;
//! for title in ["Budget", "Hiring", "Roadmap"] {
//!     builder.meeting(&[maya], Gap::new(2)?, Some(title), None)?;
//! }
//! let decision = decide(&builder.build(), &Limits::default(), &Never);
//! assert!(matches!(decision, Decision::Infeasible(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use crate::conflict::shrink;
pub use crate::prover::{decide, prove};
pub use crate::search::search;
