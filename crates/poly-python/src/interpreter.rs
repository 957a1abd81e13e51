//! The interpreter as the monitor of a run.
//!
//! Python runs signal handlers only when its main thread asks it to. So the run gets a thread
//! of its own, and the caller's thread looks for signals and passes the run's news on.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use polysched::{Message, Monitor, Progress, Stage};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::errors::{exception, pieces};

/// An object with a method for each kind of [`News`].
pub(crate) type Listener = Option<Py<PyAny>>;

/// How long a signal may wait for its handler.
const PULSE: Duration = Duration::from_millis(20);
/// The bytes of stack that a main thread has, as the command does.
const STACK: usize = 8 << 20;

enum News {
    Warning(Message),
    Progress(Progress),
}

#[derive(Default)]
struct Flags {
    can_stop: AtomicBool,
    must_stop: AtomicBool,
}

struct Interpreter<'a> {
    news: Sender<News>,
    flags: &'a Flags,
}

impl Monitor for Interpreter<'_> {
    fn warn(&self, warning: &Message) {
        let _ = self.news.send(News::Warning(warning.clone()));
    }

    fn stage(&self, stage: Option<Stage>) {
        if let Some(Stage::LoweringHeat(now) | Stage::LoweringStretch(now)) = stage {
            let _ = self.news.send(News::Progress(now));
        }
    }

    fn listen(&self) {
        self.flags.can_stop.store(true, Ordering::Relaxed);
    }

    fn is_interrupted(&self) -> bool {
        self.flags.must_stop.load(Ordering::Relaxed)
    }
}

/// Does `work` without the GIL. An exception of the listener or of a signal handler stops the work
/// and is raised after it. Only Ctrl-C is not, if the work ended early with an answer.
pub(crate) fn run<T: Send>(
    py: Python<'_>,

    listener: Listener,
    work: impl FnOnce(&dyn Monitor) -> polysched::Result<T> + Send,
) -> PyResult<T> {
    let (flags, (news, inbox)) = (Flags::default(), mpsc::channel());
    let monitor = Interpreter { news, flags: &flags };
    let mut watch = Watch { listener, flags: &flags, ctrl_c: None, failure: None };
    let done = py.detach(|| {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK);
            let worker = thread.spawn_scoped(scope, move || work(&monitor))?;
            watch.follow(inbox);
            PyResult::Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    })?;
    match (watch.failure, watch.ctrl_c, watch.listener) {
        (Some(failure), ..) => return Err(failure),
        (_, Some(_), Some(listener)) if done.is_ok() && flags.can_stop.load(Ordering::Relaxed) => {
            listener.setattr(py, "interrupted", true)?
        }
        (_, Some(ctrl_c), _) => return Err(ctrl_c),
        _ => {}
    }
    done.map_err(exception)
}

/// The caller's side of a run.
struct Watch<'a> {
    listener: Listener,
    flags: &'a Flags,
    ctrl_c: Option<PyErr>,
    failure: Option<PyErr>,
}

impl Watch<'_> {
    /// Returns once the monitor is gone.
    fn follow(&mut self, inbox: Receiver<News>) {
        let mut is_done = false;
        while !is_done {
            let first = inbox.recv_timeout(PULSE);
            is_done = matches!(first, Err(RecvTimeoutError::Disconnected));
            let waiting: Vec<_> = first.into_iter().chain(inbox.try_iter()).collect();
            let is_running = Python::try_attach(|py| self.pass_on(py, waiting)).is_some();
            self.flags.must_stop.fetch_or(!is_running, Ordering::Relaxed);
        }
    }

    fn pass_on(&mut self, py: Python<'_>, waiting: Vec<News>) {
        self.note(py, py.check_signals().map(|()| false));
        // Only the latest progress counts, so that a slow callback builds no backlog.
        let latest = waiting.iter().rposition(|news| matches!(news, News::Progress(_)));
        for (index, news) in waiting.into_iter().enumerate() {
            let is_stale = matches!(news, News::Progress(_)) && Some(index) != latest;
            if let Some(listener) = &self.listener
                && self.failure.is_none()
                && !is_stale
            {
                self.note(py, deliver(listener.bind(py), news));
            }
        }
    }

    /// Takes an exception, or whether to stop without one.
    fn note(&mut self, py: Python<'_>, outcome: PyResult<bool>) {
        match outcome {
            Ok(false) => return,
            Ok(true) => {}
            Err(error) if error.is_instance_of::<PyKeyboardInterrupt>(py) => {
                self.ctrl_c = Some(error)
            }
            Err(error) => drop(self.failure.get_or_insert(error)),
        }
        self.flags.must_stop.store(true, Ordering::Relaxed);
    }
}

/// Whether the listener has had enough.
fn deliver(listener: &Bound<'_, PyAny>, news: News) -> PyResult<bool> {
    let reply = match news {
        News::Warning(warning) => listener.call_method1("warn", pieces(&warning)),
        News::Progress(now) => {
            let (heat, bound) =
                (now.heat().map(ToString::to_string), now.lower_bound().to_string());
            listener.call_method1("improve", (heat, bound, now.period()))
        }
    };
    reply?.is_truthy()
}
