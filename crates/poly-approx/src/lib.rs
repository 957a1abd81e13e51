//! Fast algorithms for Polyamorous Scheduling, each with the guarantee that applies to its result.
//!
//! | Call | Heat at most |
//! | --- | --- |
//! | [`poly_greedy`] | 4 G\* |
//! | [`Online`] with [`Rule::DeadlineDriven`] | 4 G\* online |
//! | [`Online`] with [`Rule::ReduceFastest`] | 5.24 G\* online, at the default [`Threshold`] |
//! | [`Online`] with [`Rule::ReduceMax`] | no bound |
//! | [`layering`] | 3 lg(Δ + 1) G\* |
//! | [`round_robin`] | (Δ + 1) G\* |
//! | [`shorten`] | 4 times that of a given schedule, on a period of at most 2 (Δ + 1) |
//!
//! For maximum gaps there is [`poly_greedy_gaps`]. Every schedule has passed the checker.
//! PolyGreedy also runs on a [`team`], and so do the online rules, through [`Online::for_team`].
//!
//! ```
//! use poly_approx::{Online, Rule, poly_greedy};
//! use poly_core::{Heat, Ops, stop::Never};
//!
//! let ops = Ops::bamboo(["2".parse()?, "1".parse()?, "1".parse()?]);
//!
//! let greedy = poly_greedy(&ops);
//! assert_eq!((greedy.heat(), greedy.schedule().period()), (&Heat::from(4), 4));
//!
//! let year = Online::new(&ops, Rule::DeadlineDriven).simulate(365, &Never);
//! assert!(*year.heat() < Heat::from(16));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod approximation;
mod colouring;
mod greedy;
mod layering;
mod online;
mod polycule;
mod rates;
mod shorten;
pub mod team;

pub use approximation::{Approximation, Origin};
pub use layering::{layering, round_robin};
pub use online::{Online, Rule, Run, Simulation, Threshold, theorem_3_6_bound, theorem_3_10_bound};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
#[allow(deprecated)]
pub use polycule::{poly_greedy, poly_greedy_gaps};
pub use shorten::shorten;
