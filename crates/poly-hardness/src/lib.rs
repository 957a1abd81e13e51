//! The reduction from 3SAT to bipartite Polyamorous Scheduling (Section 5 of the paper).
//!
//! A [`Reduction`] turns a [`Formula`] into a polycule that can be scheduled exactly when the
//! formula can be satisfied, and carries witnesses across in both directions. [`cross_check`]
//! decides the two separately and compares.
//!
//! ```
//! use poly_core::{check, stop::Never};
//! use poly_hardness::{Assignment, Formula, Outcome, Reduction, SatOptions, cross_check};
//!
//! let formula: Formula = "p cnf 2 2\n1 2 0\n-1 0\n".parse()?;
//! let reduction = Reduction::new(&formula);
//!
//! let assignment = Assignment::from_literals([-1, 2]);
//! let schedule = reduction.schedule(&assignment)?;
//! reduction.dps().check_gaps(&schedule)?;
//! assert_eq!(reduction.decode(&schedule)?, assignment);
//!
//! let report = cross_check(&formula, SatOptions::default(), &Never)?;
//! assert_eq!(report.outcome(), Outcome::Agree);
//! assert_eq!(report.assignment(), Some(&assignment));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assignment;
mod crosscheck;
mod dimacs;
mod dot;
mod formula;
mod gadgets;
mod label;
mod layers;
pub mod random;
mod reduction;
mod split;
mod supply;
#[cfg(test)]
mod tests;
mod wiring;
mod witness;

pub use assignment::Assignment;
pub use crosscheck::{CrossCheck, Disagreement, Outcome, cross_check};
pub use dimacs::{DimacsError, DimacsFault};
pub use formula::{Formula, FormulaError};
pub use label::{Colour, Gadget, Label, Side};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use poly_exact::sat::{SatError, SatOptions};
pub use reduction::Reduction;
pub use witness::WitnessError;
