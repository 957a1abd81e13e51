//! Rules that end a long computation early.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Asked often, from any thread. Once it says yes it must keep saying so.
///
/// Closures and [`AtomicBool`] are stop rules too.
pub trait Stop: Sync {
    /// Whether to wind up and return the best answer so far.
    fn should_stop(&self) -> bool;
}

/// Never stops.
#[derive(Clone, Copy, Debug, Default)]
pub struct Never;

/// Stops at a point in time.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    /// Stops once `limit` has passed from now.
    pub fn after(limit: Duration) -> Self {
        Self(Instant::now().checked_add(limit))
    }
}

impl Stop for Never {
    fn should_stop(&self) -> bool {
        false
    }
}

impl Stop for Deadline {
    fn should_stop(&self) -> bool {
        self.0.is_some_and(|end| Instant::now() >= end)
    }
}

impl Stop for AtomicBool {
    fn should_stop(&self) -> bool {
        self.load(Ordering::Relaxed)
    }
}

impl<F: Fn() -> bool + Sync> Stop for F {
    fn should_stop(&self) -> bool {
        self()
    }
}
