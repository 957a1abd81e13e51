//! SAT encodings, solved by varisat.
//!
//! - [`OffsetEncoding`] decides, for every period at once, a polycule in which each relationship
//!   has an end of local density exactly 1.
//! - [`schedule_with_period`] looks for a schedule of one period, on any polycule.
//! - [`Cnf::solve`] runs varisat under a stop rule and a work limit, for both of them.
//!
//! ```
//! use poly_core::{Dps, Gap, stop::Never};
//! use poly_exact::Verdict;
//! use poly_exact::sat::{OffsetEncoding, SatOptions};
//!
//! let dps = Dps::pinwheel([Gap::new(2)?, Gap::new(3)?, Gap::new(6)?]);
//! let options = SatOptions::default().check_proof(true);
//! assert_eq!(OffsetEncoding::new(&dps)?.decide(options, &Never)?, Verdict::Infeasible);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cnf;
mod diary;
mod offset;
mod period;
mod proof;
mod residues;
mod runner;
mod symmetry;
#[cfg(test)]
mod tests;
mod trace;

pub use cnf::Cnf;
pub use offset::{OffsetEncoding, Unqualified};
pub use period::schedule_with_period;
pub use runner::{Answer, Model, SatError, SatOptions};
