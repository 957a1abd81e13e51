//! What the caller can choose, and the budget that follows from it.

use std::num::{NonZeroU64, NonZeroUsize};
use std::time::{Duration, Instant};

use poly_core::Stop;
use poly_core::groups::MAX_PERIOD;
use poly_solve::Effort;

use crate::venue::Venue;

/// The standard effort for each pair, and its least and most, in units of about a nanosecond.
const WORK_A_PAIR: u64 = 20_000_000;
const STANDARD_WORK: [u64; 2] = [200_000_000, 5_000_000_000];

/// The settings of one run. Unless the effort is unlimited or the run is stopped, the same
/// gathering and settings give the same answer on any number of threads.
#[derive(Clone, Debug, Default)]
pub struct Options {
    effort: Effort,
    pub(crate) seed: u64,
    threads: Option<NonZeroUsize>,
    max_period: Option<NonZeroU64>,
    time_limit: Option<Duration>,
}

impl Options {
    /// The effort; [`Effort::Standard`] by default.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The seed of the search; 0 by default.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The most threads to use. The search for groups uses at most two.
    #[must_use]
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The longest period of a rota, if that is below [`MAX_PERIOD`]. Bounds still cover every period.
    #[must_use]
    pub fn max_period(self, days: NonZeroU64) -> Self {
        Self { max_period: Some(days), ..self }
    }

    /// Ends the run after this time. It also sets the effort to [`Effort::Unlimited`]; set that
    /// afterwards to stop at whichever comes first.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), effort: Effort::Unlimited, ..self }
    }

    pub(crate) fn longest_period(&self) -> usize {
        self.max_period.map_or(u64::MAX, NonZeroU64::get).min(MAX_PERIOD as u64) as usize
    }

    /// The same settings for the solver of the ordinary problem. Unless it is to do `everything`, it
    /// must end by itself or by the clock, so that the search for groups gets its turn.
    pub(crate) fn for_pairs(&self, everything: bool) -> poly_solve::Options {
        let is_endless = self.effort == Effort::Unlimited && self.time_limit.is_none();
        let effort = if is_endless && !everything { Effort::Standard } else { self.effort };
        let period = NonZeroU64::new(self.longest_period() as u64).unwrap_or(NonZeroU64::MIN);
        let options =
            poly_solve::Options::default().effort(effort).seed(self.seed).max_period(period);
        self.threads.into_iter().fold(options, poly_solve::Options::threads)
    }
}

/// The work and the time that a run has.
pub(crate) struct Budget<'a> {
    pub(crate) work: u64,
    pub(crate) standard_work: u64,
    start: Instant,
    time_limit: Option<Duration>,
    is_parallel: bool,
    stop: &'a dyn Stop,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(
        options: &Options,
        venue: &Venue,
        start: Instant,
        stop: &'a dyn Stop,
    ) -> Self {
        let standard_work =
            (venue.pairs.len() as u64 * WORK_A_PAIR).clamp(STANDARD_WORK[0], STANDARD_WORK[1]);
        let work = match options.effort {
            Effort::Work(work) => work,
            Effort::Unlimited => u64::MAX,
            _ => standard_work,
        };
        let threads = options.threads.or_else(|| std::thread::available_parallelism().ok());
        let is_parallel = threads.is_some_and(|threads| threads.get() > 1);
        Self { work, standard_work, start, time_limit: options.time_limit, is_parallel, stop }
    }

    /// Whether the run is stopped, or this share of its time has passed.
    pub(crate) fn is_past(&self, share: f64) -> bool {
        let has_passed =
            |limit: Duration| self.start.elapsed().as_secs_f64() >= limit.as_secs_f64() * share;
        self.stop.should_stop() || self.time_limit.is_some_and(has_passed)
    }

    /// What is left of `work`, or less if the time will not do for that at the pace so far. An attempt
    /// that is cut off while it is hot has found nothing.
    pub(crate) fn work_left(&self, work: u64, done: u64) -> u64 {
        let in_time = self.time_limit.filter(|_| done > 0).map(|limit| {
            done as f64 * (limit.as_secs_f64() / self.start.elapsed().as_secs_f64() - 1.0)
        });
        in_time.map_or(u64::MAX, |work| work as u64).min(work - done)
    }

    /// Runs two jobs, side by side if there are threads for it.
    pub(crate) fn both<A, B: Send>(
        &self,
        first: impl FnOnce() -> A,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        if !self.is_parallel {
            return (first(), second());
        }
        std::thread::scope(|scope| {
            let second = scope.spawn(second);
            (first(), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    }
}

impl Stop for Budget<'_> {
    fn should_stop(&self) -> bool {
        self.is_past(1.0)
    }
}
