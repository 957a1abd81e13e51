//! The polysched solver: local search and proofs behind one entry point, [`solve`].
//!
//! For growth rates it returns the lowest heat that it finds, with a proven lower bound. For
//! maximum gaps it returns a schedule, or a small conflict and the least stretch that it finds.
//!
//! ```
//! use std::ops::ControlFlow;
//! use poly_core::{Growth, Heat, Ops, Status, stop::Never};
//! use poly_solve::{Options, solve};
//!
//! let garden = Ops::bamboo([Growth::new(3)?, Growth::new(2)?, Growth::new(1)?]);
//! let solution = solve(&garden.into(), &Options::default(), &Never, |_| ControlFlow::Continue(()))?;
//!
//! assert_eq!(solution.status(), Status::Optimal);
//! assert_eq!(solution.heat(), Some(&Heat::from(8)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod gaps;
mod local;
mod named;
mod options;
mod parallel;
mod progress;
mod race;
mod rates;

use std::ops::ControlFlow;

use poly_core::{Instance, Solution, SolutionError, Stop};

pub use options::{Algorithm, Effort, Options, UnknownAlgorithm};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use progress::Progress;

/// Solves an instance until it is settled, the effort is spent, `stop` fires or `on_progress`
/// breaks. In each case the best checked answer comes back.
///
/// `on_progress` hears of each better schedule and bound, on the calling thread. Without a cap on
/// the period, [`Algorithm::Auto`] is never worse than 4 G\*, however early it is stopped.
///
/// An error means that the checker rejected the solver's own answer, which is a bug.
pub fn solve(
    instance: &Instance,
    options: &Options,
    stop: &dyn Stop,
    mut on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Solution, SolutionError> {
    let solution = match instance {
        Instance::Ops(ops) => rates::solve(ops, options, stop, &mut on_progress)?,
        Instance::Dps(dps) => gaps::solve(dps, options, stop, &mut on_progress)?,
        _ => Solution::unknown(),
    };
    Ok(solution.with_algorithm(options.algorithm.name()))
}
