//! One warning for many cases of the same thing.

use poly_text::words::{count, quoted};
use poly_text::{Message, Part, message};

/// `"Ana" on line 3`.
pub(crate) fn on_line(cell: &str, line: usize) -> Message {
    message!(quoted(cell), " on ", Part::Line(line))
}

/// How often something happened, and the first case.
#[derive(Default)]
pub(crate) struct Tally(usize, Message);

impl Tally {
    pub(crate) fn add(&mut self, case: impl FnOnce() -> Message) {
        if self.0 == 0 {
            self.1 = case();
        }
        self.0 += 1;
    }

    pub(crate) fn count(&self) -> usize {
        self.0
    }

    pub(crate) fn warning(
        self,
        verb: &str,
        noun: &str,
        rest: impl Into<Message>,
    ) -> Option<Message> {
        let cases = count(self.0, noun);
        (self.0 > 0).then(|| message!("{verb} {cases}", rest.into(), " (first: ", self.1, ")"))
    }
}
