//! The interpreter as the host of a command.
//!
//! Python runs signal handlers only when its main thread asks it to. So the command gets a thread
//! of its own, and the caller's thread looks for signals and passes the command's news on.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use poly_cli::{Fill, Host, Progress};
use poly_io::WriteError;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::errors::exception;

/// Paths, each with the contents that stand for it.
pub(crate) type Files = Vec<(PathBuf, PyBackedBytes)>;
/// An object with a method for each kind of [`News`].
pub(crate) type Listener = Option<Py<PyAny>>;

/// How long a signal may wait for its handler.
const PULSE: Duration = Duration::from_millis(20);
/// That of a main thread, on which the binary runs its commands.
const STACK: usize = 8 << 20;

enum News {
    Printed(Vec<u8>),
    Found(String),
    Warning(String),
    Missing(String),
    Progress(Progress),
}

#[derive(Default)]
struct Flags {
    can_stop: AtomicBool,
    must_stop: AtomicBool,
}

struct Interpreter<'a> {
    files: Vec<(PathBuf, Arc<[u8]>)>,
    news: Sender<News>,
    flags: &'a Flags,
}

impl Interpreter<'_> {
    fn send(&self, news: News) {
        let _ = self.news.send(news);
    }
}

impl Host for Interpreter<'_> {
    fn files(&self) -> &[(PathBuf, Arc<[u8]>)] {
        &self.files
    }

    fn print(&self, fill: Fill<'_>) -> Result<(), WriteError> {
        let mut content = Vec::new();
        fill(&mut content)?;
        self.send(News::Printed(content));
        Ok(())
    }

    fn found(&self, lines: &[String]) {
        let safe: Vec<_> = lines.iter().map(|line| poly_io::terminal_safe(line)).collect();
        self.send(News::Found(safe.join("\n")));
    }

    fn warn(&self, warnings: &[String]) {
        for warning in warnings {
            self.send(News::Warning(poly_io::terminal_safe(warning).into()));
        }
    }

    fn miss(&self, message: &str) {
        self.send(News::Missing(message.into()));
    }

    fn progress(&self, _: &str, progress: Option<&Progress>) {
        if let Some(progress) = progress {
            self.send(News::Progress(progress.clone()));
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
    files: Files,
    listener: Listener,
    work: impl FnOnce(&dyn Host) -> anyhow::Result<T> + Send,
) -> PyResult<T> {
    let files = files.into_iter().map(|(path, content)| (path, content[..].into())).collect();
    let (flags, (news, inbox)) = (Flags::default(), mpsc::channel());
    let host = Interpreter { files, news, flags: &flags };
    let mut watch = Watch { listener, flags: &flags, ctrl_c: None, failure: None };
    let done = py.detach(|| {
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK);
            let worker = thread.spawn_scoped(scope, move || work(&host))?;
            watch.follow(inbox);
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    });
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
    /// Returns once the host is gone.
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
        News::Printed(content) => listener.call_method1("print", (content,)),
        News::Found(text) => listener.call_method1("find", (text,)),
        News::Warning(warning) => listener.call_method1("warn", (warning,)),
        News::Missing(message) => listener.call_method1("miss", (message,)),
        News::Progress(now) => {
            let (heat, bound) =
                (now.heat().map(ToString::to_string), now.lower_bound().to_string());
            listener.call_method1("improve", (heat, bound, now.period()))
        }
    };
    reply?.is_truthy()
}
