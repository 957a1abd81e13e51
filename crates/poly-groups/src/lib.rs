//! Secure scheduling: the solver chooses the groups.
//!
//! Rates and gaps stay on pairs. Each day the people split into groups, and every pair inside a
//! group has met. [`Options::solve`] finds an endless rota with a proven bound, or the rounds of an
//! event in which as many pairs meet as possible. [`density()`] and [`reduce_fastest`] carry the
//! paper's two tools over to groups.
//!
//! ```
//! use poly_core::groups::{Gathering, GroupSize};
//! use poly_core::{Growth, Ops, Status};
//!
//! // Kirkman's problem: fifteen people walk in threes, and every two should walk together.
//! let names: Vec<String> = (1..=15).map(|number| format!("P{number}")).collect();
//! let rate = Growth::new(1)?;
//! let twos = (0..15).flat_map(|a| (0..a).map(move |b| (a, b)));
//! let ops = Ops::from_pairs(twos.map(|(a, b)| (&names[a], &names[b], rate.clone())))?;
//!
//! let gathering = Gathering::new(&ops, GroupSize::between(3, 3)?)?;
//! let answer = poly_groups::Options::default().solve(&gathering)?;
//!
//! assert_eq!(answer.status, Some(Status::Optimal));
//! assert_eq!(answer.rounds.map(|week| week.len()), Some(7));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bounds;
mod density;
mod designs;
mod event;
mod levels;
mod online;
mod options;
mod rota;
mod search;
mod venue;

use std::fmt;
use std::time::Instant;

use poly_core::groups::Gathering;
use poly_core::stop::Never;
use poly_core::{SolutionError, Stop};

pub use density::{Density, MAX_DENSITY_PAIRS, density};
pub use online::{Simulation, reduce_fastest};
pub use options::Options;
pub use poly_check::groups::Answer;
/// The model, so that a project needs no second dependency for it.
pub use poly_core;
pub use poly_solve::{Effort, Progress};

/// Something about a gathering that not every method can honour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// A fixed number of rounds.
    Rounds,
    /// A seat for everyone, in a group of some smallest size.
    SmallestGroup,
    /// A limit on tables.
    Tables,
    /// Days on which somebody is absent.
    DaysOff,
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Rounds => "a fixed number of rounds",
            Self::SmallestGroup => "a smallest group size",
            Self::Tables => "a limit on tables",
            Self::DaysOff => "days off",
        })
    }
}

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A method was asked for something that it cannot do.
    #[error("with chosen groups, {method} does not take {setting}")]
    Unsupported {
        /// Its name.
        method: &'static str,
        /// What it cannot honour.
        setting: Setting,
    },
    /// The density was asked of so many pairs.
    #[error(
        "with chosen groups, the density takes at most {MAX_DENSITY_PAIRS} pairs, and there are {0}"
    )]
    TooManyPairs(usize),
    /// The solver of the ordinary problem failed.
    #[error(transparent)]
    Ordinary(#[from] SolutionError),
    /// The checker refuted a claim of the solver's, which is a bug.
    #[error("the checker rejected the groups: {0}")]
    Rejected(String),
}

impl Options {
    /// Solves a gathering until it is settled, or the effort or the time is spent.
    ///
    /// The answer has passed [`poly_check::groups::verify`]. A certificate that rests on a search of
    /// the ordinary problem is left for [`verify_with`](poly_check::groups::verify_with) to replay.
    /// Unless everyone must have a seat, a rota is no worse than what `poly-solve` finds for the pairs.
    pub fn solve(&self, gathering: &Gathering) -> Result<Answer, Error> {
        self.solve_with(gathering, &Never, |_| {})
    }

    /// As [`solve`](Self::solve), but also ends when `stop` fires, with the best answer so far.
    /// `on_progress` hears of each lower heat of a rota, on the calling thread.
    pub fn solve_with(
        &self,
        gathering: &Gathering,
        stop: &dyn Stop,
        mut on_progress: impl FnMut(&Progress),
    ) -> Result<Answer, Error> {
        self.run(gathering, stop, &mut on_progress)
    }

    /// Not generic, so that a caller does not compile the solver again.
    fn run(
        &self,
        gathering: &Gathering,
        stop: &dyn Stop,
        on_progress: &mut dyn FnMut(&Progress),
    ) -> Result<Answer, Error> {
        let start = Instant::now();
        let venue = venue::Venue::new(gathering);
        let budget = options::Budget::new(self, &venue, start, stop);
        let answer = match gathering.event() {
            Some(_) => {
                event::solve(gathering, &venue, &budget, fastrand::Rng::with_seed(self.seed))
            }
            None => rota::solve(gathering, &venue, self, &budget, on_progress)?,
        };
        let fault =
            poly_check::groups::verify(gathering, &answer).faults().next().map(str::to_owned);
        fault.map_or(Ok(answer), |fault| Err(Error::Rejected(fault)))
    }
}
