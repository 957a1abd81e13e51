//! Complete methods for Polyamorous Scheduling: their "infeasible" covers every period.
//!
//! [`decide`] settles maximum gaps, [`shrink`] cuts a conflict down, and [`confirm`] re-checks
//! one. For growth rates, a [`Ladder`] steps through the candidate heats. The state-space
//! [`search()`] and the [`sat`] encodings behind them can also be called alone. [`team`] has the
//! same for the general instance, and [`team::prove`], which writes out a proof.
//!
//! Every schedule passes the checker before it is returned. One that fails is a bug, and a panic.
//!
//! ```
//! use poly_core::{Dps, Gap, stop::Never};
//! use poly_exact::team::decide;
//! use poly_exact::{Decision, Limits};
//!
//! // Density is barely above 5/6, yet the first two tasks leave the third no day.
//! let dps = Dps::pinwheel([Gap::new(2)?, Gap::new(3)?, Gap::new(1_000_000)?]);
//! assert!(matches!(decide(&dps, &Limits::default(), &Never), Decision::Infeasible(_)));
//! # Ok::<(), poly_core::NumberError>(())
//! ```

mod argument;
mod climb;
mod conflict;
mod crowding;
mod easing;
mod ladder;
mod leftover;
mod limits;
mod overload;
mod parts;
mod polycule;
mod prover;
pub mod sat;
mod sat_steps;
mod search;
pub mod team;
mod verdict;
mod waste;

pub use conflict::confirm;
pub use ladder::Ladder;
pub use limits::Limits;
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
#[allow(deprecated)]
pub use polycule::{decide, search, shrink};
pub use prover::Prover;
pub use verdict::{Decision, Proved, Verdict};

/// The work between two looks at the stop rule.
const QUANTUM: u64 = 400_000;
