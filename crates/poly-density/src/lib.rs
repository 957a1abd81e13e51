//! The exact poly density of a polycule, and lower bounds on its heat, with proofs.
//!
//! The poly density is the least heat of a fractional schedule, in which a day may be split among
//! matchings. [`density()`] finds it for growth rates and maximum gaps alike, with one person or one
//! odd set as its witness. [`rounded_bound`] and [`overload`] are the quick bounds for a solver.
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
//! assert_eq!(poly_density::rounded_bound(&ops, &Never).heat(), &Heat::from(3));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cuts;
mod density;
mod effort;
mod numbers;
mod rounded;
mod shape;

pub use density::{Bounds, Density, Settled, density};
pub use rounded::{overload, rounded_bound};
