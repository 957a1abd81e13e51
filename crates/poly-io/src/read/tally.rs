//! One warning for many cases of the same thing.

use crate::words::count;

/// How often something happened, and the first case.
#[derive(Default)]
pub(super) struct Tally(usize, String);

impl Tally {
    pub(super) fn add(&mut self, case: impl FnOnce() -> String) {
        if self.0 == 0 {
            self.1 = case();
        }
        self.0 += 1;
    }

    pub(super) fn report(self, warnings: &mut Vec<String>, verb: &str, noun: &str, rest: &str) {
        if self.0 > 0 {
            warnings.push(format!("{verb} {}{rest} (first: {})", count(self.0, noun), self.1));
        }
    }
}
