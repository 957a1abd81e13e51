//! The time limit and the host's interruptions, as one stop rule.

use std::time::Duration;

use poly_core::Stop;
use poly_core::stop::Deadline;

use crate::host::Host;

#[derive(clap::Args)]
pub(crate) struct TimeLimit {
    /// Stop after this long, reading and writing aside, with the best answer so far
    #[arg(long, value_name = "SECONDS", value_parser = crate::values::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
}

impl TimeLimit {
    pub(crate) fn is_given(&self) -> bool {
        self.time_limit.is_some()
    }

    /// Starts the clock. From now on the host can stop the work too.
    pub(crate) fn start<'a>(&self, host: &'a dyn Host) -> impl Stop + use<'a> {
        self.start_reserving(host, Duration::ZERO)
    }

    /// As [`start`](Self::start), but stops early by `reserve`, or by a quarter of the limit at most.
    pub(crate) fn start_reserving<'a>(
        &self,
        host: &'a dyn Host,
        reserve: Duration,
    ) -> impl Stop + use<'a> {
        host.listen();
        let deadline = self.time_limit.map(|limit| Deadline::after(limit - reserve.min(limit / 4)));
        move || host.is_interrupted() || deadline.is_some_and(|deadline| deadline.should_stop())
    }
}
