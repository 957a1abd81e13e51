//! How a caller follows a run, and ends it early.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::time::Duration;

use poly_core::Stop;
use poly_core::stop::Deadline;
use poly_solve::Progress;
use poly_text::Message;

/// Follows a run, as a terminal or a Python interpreter does. Each method does nothing by default.
pub trait Monitor: Sync {
    /// Takes a remark on how the run goes, such as how a file was read.
    fn tell(&self, _remark: &str) {}

    /// Takes a warning at once. The result has it too.
    fn warn(&self, _warning: &Message) {}

    /// Takes the news that a file which was asked for is not written, since it has no content.
    fn miss(&self, news: &str) {
        self.warn(&news.into());
    }

    /// Takes what is being done from now on, and `None` when that is over.
    fn stage(&self, _stage: Option<Stage>) {}

    /// Marks the start of work that can end early with an answer.
    fn listen(&self) {}

    /// Whether the work should end early. Once it says yes it must keep saying so.
    fn is_interrupted(&self) -> bool {
        false
    }
}

/// The [`Monitor`] that shows nothing and never interrupts.
#[derive(Clone, Copy, Debug)]
pub struct Quiet;

impl Monitor for Quiet {}

/// A part of a run that can take long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Stage {
    /// Reading the instance, with the percentage of its rows that are read.
    Reading(Arc<AtomicU64>),
    /// Reading a saved answer.
    ReadingAnswer,
    /// Finding and checking a first schedule.
    Starting,
    /// Searching for groups.
    ChoosingGroups,
    /// Searching for the least heat. Each improvement is a new stage.
    LoweringHeat(Progress),
    /// Searching for the least factor by which maximum gaps stretch.
    LoweringStretch(Progress),
    /// Completing and checking a schedule after the search was stopped.
    Finishing,
    /// Checking the claims of an answer.
    Checking,
    /// Writing a file, with the number of bytes that are written.
    Writing(Arc<AtomicU64>),
}

impl Stage {
    /// Does the work of the stage.
    pub(crate) fn run<T>(self, monitor: &dyn Monitor, work: impl FnOnce() -> T) -> T {
        monitor.stage(Some(self));
        let result = work();
        monitor.stage(None);
        result
    }
}

/// Passes warnings on, and returns them for the result.
pub(crate) fn warn(monitor: &dyn Monitor, warnings: &[Message]) -> Vec<Message> {
    warnings.iter().inspect(|warning| monitor.warn(warning)).cloned().collect()
}

/// Starts the clock of a time limit. From now on the monitor can stop the work too.
pub(crate) fn stop(monitor: &dyn Monitor, limit: Option<Duration>) -> impl Stop {
    monitor.listen();
    let deadline = limit.map(Deadline::after);
    move || monitor.is_interrupted() || deadline.is_some_and(|deadline| deadline.should_stop())
}
