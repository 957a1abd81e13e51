//! Runs independent jobs on a few threads.

use std::sync::{Mutex, PoisonError};

/// A piece of work that writes its result to a place of its own, so the order cannot matter.
pub(crate) type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Runs all jobs, starting them in order. Put the longest first.
pub(crate) fn run_all(jobs: Vec<Job<'_>>, threads: usize) {
    let helpers = threads.min(jobs.len()).saturating_sub(1);
    let queue = Mutex::new(jobs.into_iter());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).for_each(|job| job());
    std::thread::scope(|scope| {
        for _ in 0..helpers {
            // If the system refuses a thread, the others take its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
