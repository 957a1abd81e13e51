//! The exact poly density of a polycule, and lower bounds on its heat, with proofs.
//!
//! The poly density is the least heat of a fractional schedule, in which a day may be split among
//! matchings. [`density()`] finds it for growth rates and maximum gaps alike, with one person or one
//! odd set as its witness. [`column_generation`] finds it together with an optimal fractional
//! schedule, and [`shannon_schedule`] gives one of heat at most 3/2 G\*. [`rounded_bound`] and
//! [`overload`] are the quick bounds for a solver.
//!
//! ```
//! use poly_core::{Growth, Heat, Ops, stop::Never};
//!
//! let ring = [("A", "B"), ("B", "C"), ("C", "D"), ("D", "E"), ("E", "A")];
//! let one = Growth::new(1)?;
//! let ops = Ops::from_pairs(ring.map(|(a, b)| (a, b, one.clone())))?;
//!
//! // Five people hold two meetings a day, and have five relationships to serve.
//! let found = poly_density::density(&ops, &Never);
//! assert_eq!(found.exact(), Some(&"5/2".parse()?));
//! assert_eq!(found.witness().map(|set| set.people().len()), Some(5));
//! assert_eq!(poly_density::team::rounded_bound(&ops, &Never).heat(), &Heat::from(3));
//!
//! let lp = poly_density::column_generation(&ops, &Never, |_round| {});
//! assert_eq!(lp.exact(), found.exact());
//! assert_eq!(lp.schedule().matchings().len(), 5);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cuts;
mod density;
mod effort;
mod fractional;
mod graph;
mod lp;
mod numbers;
mod peel;
mod polycule;
mod rounded;
mod shannon;
pub mod team;

pub use density::{Bounds, Density, Settled, density};
pub use fractional::{FractionalError, FractionalSchedule, WeightedMatching};
pub use lp::{LpDensity, Round, Stage, column_generation};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
#[allow(deprecated)]
pub use polycule::{overload, rounded_bound};
pub use shannon::{ShannonError, shannon_schedule};
