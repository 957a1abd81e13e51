//! The standard error stream and signals, as the monitor of a run.

use std::io::Write;

use poly_text::terminal_safe;
use polysched::{Message, Monitor, Setting, Stage};

use crate::{signals, status};

pub(crate) struct Terminal;

impl Monitor for Terminal {
    /// Unlike `eprintln!`, it does not panic if standard error is closed.
    fn tell(&self, message: &str) {
        status::aside(|| {
            let mut out = std::io::stderr().lock();
            for line in message.lines() {
                let _ = writeln!(out, "{}", terminal_safe(line));
            }
        });
    }

    fn warn(&self, warning: &Message) {
        self.tell(&format!("warning: {}", warning.spelled(Setting::flag)));
    }

    fn miss(&self, message: &str) {
        self.tell(message);
    }

    fn stage(&self, stage: Option<Stage>) {
        status::show(stage);
    }

    fn listen(&self) {
        signals::listen();
    }

    fn is_interrupted(&self) -> bool {
        signals::interrupted()
    }
}
