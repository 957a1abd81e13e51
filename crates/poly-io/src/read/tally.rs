//! One warning for many cases of the same thing.

use poly_core::{Growth, Weight};

use crate::words::count;

/// How often something happened, and the first case.
#[derive(Default)]
pub(crate) struct Tally(usize, String);

impl Tally {
    pub(crate) fn add(&mut self, case: impl FnOnce() -> String) {
        if self.0 == 0 {
            self.1 = case();
        }
        self.0 += 1;
    }

    pub(crate) fn count(&self) -> usize {
        self.0
    }

    pub(crate) fn warning(self, verb: &str, noun: &str, rest: &str) -> Option<String> {
        (self.0 > 0).then(|| format!("{verb} {}{rest} (first: {})", count(self.0, noun), self.1))
    }
}

/// The rows that did not become a meeting of their own.
#[derive(Default)]
pub(crate) struct Dropped {
    pub(crate) repeats: Tally,
    /// Repeats that allow other days than the meeting they joined.
    pub(crate) narrowed: Tally,
    pub(crate) loops: Tally,
    pub(crate) zeros: Tally,
}

impl Dropped {
    pub(crate) fn report<W: Weight>(self, repeat: &str, warnings: &mut Vec<String>) {
        let rule =
            if W::NAME == Growth::NAME { ": growth rates add" } else { ": the smallest gap holds" };
        let narrowed = " with different days: only the days that both allow are kept, and a \
             title would keep them apart";
        warnings.extend(self.repeats.warning("merged", repeat, rule));
        warnings.extend(self.narrowed.warning("merged", repeat, narrowed));
        warnings.extend(self.loops.warning("dropped", "self-loop", ""));
        warnings.extend(self.zeros.warning("dropped", "zero growth rate", ""));
    }
}
