//! The threads of one run.

use std::sync::OnceLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::local::Job;

/// They start with the first round, which many small instances never reach.
pub(crate) struct Workers {
    count: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Workers {
    pub(crate) fn new(count: usize) -> Self {
        Self { count, pool: OnceLock::new() }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Runs all jobs, starting them in order. If the system refuses threads, the caller's runs them.
    pub(crate) fn run(&self, jobs: Vec<Job<'_>>) {
        let start = || ThreadPoolBuilder::new().num_threads(self.count).build().ok();
        match self.pool.get_or_init(|| if self.count > 1 { start() } else { None }) {
            Some(pool) => pool.scope_fifo(|scope| {
                for job in jobs {
                    scope.spawn_fifo(|_| job());
                }
            }),
            None => {
                for job in jobs {
                    job();
                }
            }
        }
    }
}
