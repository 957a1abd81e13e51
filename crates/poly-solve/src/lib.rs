//! The polysched solver: local search and proofs behind one call.
//!
//! For growth rates it returns the lowest heat that it finds, with a proven lower bound. For
//! maximum gaps it returns a steady rota, or a small conflict and the least stretch that it finds.
//! It takes a reference to a polycule, a team or an [`Instance`].
//!
//! ```
//! use std::time::Duration;
//! use poly_core::{Growth, Heat, Ops, Status};
//!
//! let garden = Ops::bamboo([Growth::new(3)?, Growth::new(2)?, Growth::new(1)?]);
//! let solution = poly_solve::solve_for(&garden, Duration::from_secs(60))?;
//!
//! assert_eq!(solution.status(), Status::Optimal);
//! assert_eq!(solution.heat(), Some(&Heat::from(8)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Options::solve`] has more settings, and [`Options::solve_with`] adds a stop rule and progress.

mod evidence;
mod gaps;
mod local;
mod named;
mod options;
mod progress;
mod race;
mod rates;
mod rota;
mod workers;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use poly_core::stop::{Deadline, Never};
use poly_core::{Instance, Problem, Solution, SolutionError, Stop};

pub use evidence::evidence;
pub use options::{Algorithm, Effort, Options, UnknownAlgorithm};
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use progress::Progress;
pub use rota::dated::{carry_on, fit_dates, refit_dates};

/// Solves an instance until it is settled or `limit` has passed.
pub fn solve_for<'a>(
    instance: impl Into<Problem<'a>>,
    limit: Duration,
) -> Result<Solution, SolutionError> {
    Options::default().time_limit(limit).solve(instance)
}

/// The same as [`Options::solve_with`].
pub fn solve(
    instance: &Instance,
    options: &Options,
    stop: &dyn Stop,
    on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Solution, SolutionError> {
    options.solve_with(instance, stop, on_progress)
}

impl Options {
    /// Solves an instance until it is settled, or the effort or the time is spent.
    pub fn solve<'a>(&self, instance: impl Into<Problem<'a>>) -> Result<Solution, SolutionError> {
        self.solve_with(instance, &Never, |_| ControlFlow::Continue(()))
    }

    /// As [`solve`](Self::solve), but also ends when `stop` fires or `on_progress` breaks. In each
    /// case the best checked answer comes back.
    ///
    /// `on_progress` hears of each better schedule and bound, on the calling thread. On a polycule
    /// without a cap on the period, [`Algorithm::Auto`] is never worse than 4 G\*, however early
    /// it is stopped.
    ///
    /// # Errors
    ///
    /// [`SolutionError::Unsupported`] if the algorithm cannot do what is asked. Any other error
    /// is a bug: the checker rejected a schedule of the solver's, or one beat a proven bound.
    pub fn solve_with<'a>(
        &self,
        instance: impl Into<Problem<'a>>,
        stop: &dyn Stop,
        mut on_progress: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Solution, SolutionError> {
        let deadline = self.time_limit.map(Deadline::after);
        let is_cancelled = AtomicBool::new(false);
        let stop = || {
            is_cancelled.should_stop()
                || stop.should_stop()
                || deadline.is_some_and(|deadline| deadline.should_stop())
        };
        let mut report = |progress: &Progress| {
            let flow = on_progress(progress);
            is_cancelled.fetch_or(flow.is_break(), Ordering::Relaxed);
            flow
        };
        let problem = instance.into();
        named::check_support(self, problem)?;
        let mut solve = |problem: Problem<'_>, options: &Self| match problem {
            Problem::Rates(team) => rates::solve(team, options, &stop, &mut report),
            Problem::Gaps(team) => gaps::solve(team, options, &stop, &mut report),
        };
        let solution = Solution::leaving_out(problem, |left_out, rest| {
            solve(rest.problem(), &self.without(left_out))
        });
        let solution = solution.unwrap_or_else(|| solve(problem, self));
        Ok(solution?.with_algorithm(self.algorithm.name()))
    }
}
