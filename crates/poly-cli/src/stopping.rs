//! The time limit and Ctrl-C, as one stop rule.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use poly_core::Stop;
use poly_core::stop::Deadline;

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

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

    /// Starts the clock. From now on the first Ctrl-C stops the work, and a second the program.
    pub(crate) fn start(&self) -> impl Stop + use<> {
        self.start_reserving(Duration::ZERO)
    }

    /// As [`start`](Self::start), but stops early by `reserve`, or by a quarter of the limit at most.
    pub(crate) fn start_reserving(&self, reserve: Duration) -> impl Stop + use<> {
        const KILLED_BY_SIGINT: i32 = 130;
        // Without a handler, Ctrl-C keeps its usual effect.
        let _ = ctrlc::set_handler(|| {
            if INTERRUPTED.swap(true, Ordering::Relaxed) {
                std::process::exit(KILLED_BY_SIGINT);
            }
        });
        let deadline = self.time_limit.map(|limit| Deadline::after(limit - reserve.min(limit / 4)));
        move || INTERRUPTED.should_stop() || deadline.is_some_and(|deadline| deadline.should_stop())
    }
}
