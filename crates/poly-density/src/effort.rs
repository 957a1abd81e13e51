//! Limits on a search: the caller's stop rule, and a count of work that makes runs repeat.

use poly_core::Stop;

/// Units of work between two questions to the stop rule.
const POLL: usize = 4096;

/// The work ran out, or the stop rule fired.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Halted;

/// What a search may still spend. A unit is about one look at a relationship.
pub(crate) struct Effort<'a> {
    stop: &'a dyn Stop,
    left: usize,
    until_poll: usize,
}

impl<'a> Effort<'a> {
    pub(crate) fn limited(stop: &'a dyn Stop, work: usize) -> Self {
        Self { stop, left: work, until_poll: 0 }
    }

    pub(crate) fn unlimited(stop: &'a dyn Stop) -> Self {
        Self::limited(stop, usize::MAX)
    }

    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Halted> {
        if self.left != usize::MAX {
            self.left = self.left.saturating_sub(work);
        }
        self.until_poll = self.until_poll.saturating_sub(work);
        if self.until_poll == 0 {
            self.until_poll = POLL;
            if self.stop.should_stop() {
                self.left = 0;
            }
        }
        if self.left == 0 { Err(Halted) } else { Ok(()) }
    }
}
