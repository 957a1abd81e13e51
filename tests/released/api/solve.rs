//! `poly-solve` as released.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;

use poly_solve::poly_core::*;
use poly_solve::*;

pub(crate) fn program() {
    let _: fn(
        &Instance,
        &Options,
        &dyn Stop,
        fn(&Progress) -> ControlFlow<()>,
    ) -> Result<Solution, SolutionError> = solve;
    let _ = Algorithm::Auto;
    let _ = Algorithm::ReduceFastest;
    let _ = Algorithm::DeadlineDriven;
    let _ = Algorithm::ReduceMax;
    let _ = Algorithm::PolyGreedy;
    let _ = Algorithm::Layering;
    let _ = Algorithm::RoundRobin;
    let _ = Algorithm::Exact;
    let _: &'static [Algorithm] = Algorithm::ALL;
    let _: fn(Algorithm) -> &'static str = Algorithm::name;
    let _ = Effort::Standard;
    let _: fn(u64) -> Effort = Effort::Work;
    let _ = Effort::Unlimited;
    let _: fn(Options, Algorithm) -> Options = Options::algorithm;
    let _: fn(Options, Effort) -> Options = Options::effort;
    let _: fn(Options, u64) -> Options = Options::seed;
    let _: fn(Options, NonZeroUsize) -> Options = Options::threads;
    let _: fn(Options, NonZeroU64) -> Options = Options::max_period;
    let _: fn(&'static Progress) -> Option<&'static Heat> = Progress::heat;
    let _: fn(&Progress) -> Option<u64> = Progress::period;
    let _: fn(&'static Progress) -> &'static Heat = Progress::lower_bound;

    has!(Algorithm: Copy, Debug, Default, Eq, Hash, Display, FromStr, Send, Sync);
    has!(UnknownAlgorithm: Clone, Eq, Error, Send, Sync);
    has!(Effort: Copy, Debug, Default, Eq, Send, Sync);
    has!(Options: Clone, Debug, Default, Send, Sync);
    has!(Progress: Clone, Debug, Eq, Send, Sync);
}
