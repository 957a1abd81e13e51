//! What a command needs from the program around it: a terminal, or a Python interpreter.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use poly_io::WriteError;
use poly_solve::Progress;

/// Writes a result.
pub type Fill<'a> = &'a mut dyn FnMut(&mut dyn Write) -> Result<(), WriteError>;

/// The surroundings of a command.
pub trait Host: Sync {
    /// Contents in memory, each of which is read in place of the file with its path.
    fn files(&self) -> &[(PathBuf, Arc<[u8]>)] {
        &[]
    }

    /// Takes a result that goes to no file.
    fn print(&self, fill: Fill<'_>) -> Result<(), WriteError>;

    /// Takes the findings in words, whichever form is printed.
    fn found(&self, _lines: &[String]) {}

    /// Takes a remark on how the run goes.
    fn tell(&self, _message: &str) {}

    /// Takes things that were merged, dropped, assumed or not kept.
    fn warn(&self, warnings: &[String]);

    /// Takes the news that a result which was asked for does not exist.
    fn miss(&self, message: &str);

    /// Takes each improvement of a search for the least `measure`, and `None` at its end.
    fn progress(&self, measure: &str, progress: Option<&Progress>);

    /// Takes what is being done from now on, and `None` when that is over.
    fn stage(&self, _stage: Option<Stage>) {}

    /// Marks the start of work that can end early with an answer.
    fn listen(&self) {}

    /// Whether the work should end early. Once it says yes it must keep saying so.
    fn is_interrupted(&self) -> bool;
}

/// A part of a command that can take long.
pub struct Stage {
    pub(crate) what: String,
    pub(crate) count: Count,
}

/// How far a stage has come.
pub(crate) enum Count {
    Nothing,
    Percent(Arc<AtomicU64>),
    Bytes(Arc<AtomicU64>),
}

impl Stage {
    pub(crate) fn new(what: impl Into<String>) -> Self {
        Self { what: what.into(), count: Count::Nothing }
    }

    pub(crate) fn counting(self, count: Count) -> Self {
        Self { count, ..self }
    }

    /// Does the work of the stage.
    pub(crate) fn run<T>(self, host: &dyn Host, work: impl FnOnce() -> T) -> T {
        host.stage(Some(self));
        let result = work();
        host.stage(None);
        result
    }
}

/// How a command ended, other than by bad input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Exit {
    Done = 0,
    No = 1,
    Undecided = 3,
}
