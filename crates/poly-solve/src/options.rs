//! What the caller can choose.

use std::fmt;
use std::num::{NonZeroU64, NonZeroUsize};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use poly_core::{Layout, MeetingId, Rational, Recurrence};

/// A way to find a schedule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A guaranteed schedule, improved by local search while proofs raise the bound.
    #[default]
    Auto,
    /// Reduce-Fastest (Definition 3.1), made periodic.
    ReduceFastest,
    /// The deadline-driven rule, made periodic.
    DeadlineDriven,
    /// Reduce-Max, made periodic.
    ReduceMax,
    /// PolyGreedy (Algorithm 1) on gaps rounded to powers of two.
    PolyGreedy,
    /// Layers of similar rates that take turns.
    Layering,
    /// The colours of an edge colouring in turn.
    RoundRobin,
    /// Complete methods only.
    Exact,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] = &[
        Self::Auto,
        Self::ReduceFastest,
        Self::DeadlineDriven,
        Self::ReduceMax,
        Self::PolyGreedy,
        Self::Layering,
        Self::RoundRobin,
        Self::Exact,
    ];

    /// Whether it improves on its first schedule.
    pub(crate) fn searches(self) -> bool {
        matches!(self, Self::Auto | Self::Exact)
    }

    /// Its name on the command line and in results.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::ReduceFastest => "reduce-fastest",
            Self::DeadlineDriven => "deadline-driven",
            Self::ReduceMax => "reduce-max",
            Self::PolyGreedy => "poly-greedy",
            Self::Layering => "layering",
            Self::RoundRobin => "round-robin",
            Self::Exact => "exact",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A name that is no [`Algorithm`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no algorithm is named {0:?}")]
pub struct UnknownAlgorithm(String);

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, UnknownAlgorithm> {
        Self::ALL
            .iter()
            .copied()
            .find(|one| one.name() == name)
            .ok_or_else(|| UnknownAlgorithm(name.to_owned()))
    }
}

/// How long a search goes on if it is neither stopped nor done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// A few seconds' worth of counted work.
    #[default]
    Standard,
    /// About this much work, over all threads. A unit is of the order of a nanosecond.
    Work(u64),
    /// Until the stop rule fires.
    Unlimited,
}

/// The settings of one run. Unless the effort is unlimited or the run is stopped, the same
/// instance and settings give the same answer on any number of threads.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) effort: Effort,
    pub(crate) seed: u64,
    threads: Option<NonZeroUsize>,
    max_period: Option<NonZeroU64>,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) previous: Option<Arc<[Option<Recurrence>]>>,
    stability: Option<Rational>,
}

impl Options {
    /// The algorithm; [`Algorithm::Auto`] by default.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The effort; [`Effort::Standard`] by default.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The seed of the local search; 0 by default.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The most threads to use; one a core by default.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The longest period to accept. Bounds and proofs still cover every period.
    #[must_use]
    pub fn max_period(self, days: NonZeroU64) -> Self {
        Self { max_period: Some(days), ..self }
    }

    /// Searches for this long, unless the instance is settled first. It makes the effort
    /// [`Effort::Unlimited`]; set that afterwards to stop at whichever comes first.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), effort: Effort::Unlimited, ..self }
    }

    /// Moves as few meetings as it can from an earlier rota, while keeping the gaps.
    ///
    /// Entry `i` has the days that meeting `i` had, counted from the new day 0, or `None` if the
    /// meeting is new. Only [`Algorithm::Auto`] replans.
    #[must_use]
    pub fn replan(self, previous: Vec<Option<Recurrence>>) -> Self {
        let reduced = previous.into_iter().map(|days| days.map(Recurrence::reduced));
        Self { previous: Some(reduced.collect()), ..self }
    }

    /// The share by which a replan may exceed the lowest heat or the least stretch found, to move
    /// fewer meetings; by default 1/20 of the heat, or 1/4 of the stretch. A negative share counts as 0.
    #[must_use]
    pub fn stability(self, share: Rational) -> Self {
        Self { stability: Some(share.max(Rational::ZERO)), ..self }
    }

    /// The same options, for the instance without these ascending meetings.
    pub(crate) fn without(&self, meetings: &[MeetingId]) -> Self {
        let kept = |days: &Arc<[Option<Recurrence>]>| {
            let all = days.iter().cloned().enumerate();
            all.filter(|one| meetings.binary_search(&MeetingId::new(one.0)).is_err())
                .map(|one| one.1)
                .collect()
        };
        Self { previous: self.previous.as_ref().map(kept), ..self.clone() }
    }

    pub(crate) fn heat_to_spare(&self) -> Rational {
        self.stability.clone().unwrap_or_else(|| Rational::ONE / Rational::from(20))
    }

    pub(crate) fn stretch_to_spare(&self) -> Rational {
        self.stability.clone().unwrap_or_else(|| Rational::ONE / Rational::from(4))
    }

    pub(crate) fn thread_count(&self) -> usize {
        const MOST: usize = 256;
        self.threads
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
            .min(MOST)
    }

    pub(crate) fn period_cap(&self) -> u64 {
        self.max_period.map_or(u64::MAX, NonZeroU64::get)
    }

    /// A sentence on why there is no schedule within the cap.
    pub(crate) fn explain_cap(&self, layout: &Layout) -> String {
        let cap = self.period_cap();
        let degree = (0..layout.person_count()).map(|one| layout.meetings_of(one).len()).max();
        match degree.filter(|&degree| layout.is_plain() && degree as u64 > cap) {
            Some(degree) => format!(
                "No schedule has a period of at most {cap}: someone has {degree} relationships."
            ),
            None if cap < layout.week() as u64 => format!(
                "Only periods of whole weeks are tried, and a week has {} days.",
                layout.week()
            ),
            None => format!("No schedule with a period of at most {cap} was found."),
        }
    }

    pub(crate) fn budget(&self, meetings: usize) -> u64 {
        match self.effort {
            Effort::Standard => 3_200_000_000 + 3_000 * meetings as u64,
            Effort::Work(units) => units,
            Effort::Unlimited => u64::MAX,
        }
    }
}
