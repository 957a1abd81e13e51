//! The line on a terminal that says what a long run is doing.

use std::io::{IsTerminal, Write};
use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use crate::host::{Count, Stage};

/// The line is drawn this often, and not at all for a stage that is over sooner.
const TICK: Duration = Duration::from_millis(200);
/// A longer line could wrap, and then not be erased.
const WIDTH: usize = 79;

struct Status {
    /// With the time at which the line was last empty.
    stage: Option<(Stage, Instant)>,
    is_drawn: bool,
}

fn status() -> MutexGuard<'static, Status> {
    static STATUS: Mutex<Status> = Mutex::new(Status { stage: None, is_drawn: false });
    STATUS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Status {
    fn draw(&mut self, line: &str) {
        if std::mem::replace(&mut self.is_drawn, !line.is_empty()) || self.is_drawn {
            let _ = write!(std::io::stderr(), "\r\x1b[K{line}");
        }
    }
}

/// Shows a stage from now on, or nothing.
pub(crate) fn show(stage: Option<Stage>) {
    static TICKING: Once = Once::new();
    if !std::io::stderr().is_terminal() {
        return;
    }
    let mut status = status();
    let since = status.stage.take().map_or_else(Instant::now, |old| old.1);
    status.stage = stage.map(|stage| (stage, since));
    if status.stage.is_none() {
        status.draw("");
    }
    // Without the thread there is no line, and nothing else is lost.
    TICKING.call_once(|| drop(std::thread::Builder::new().spawn(tick)));
}

/// Keeps the line away while something else is written.
pub(crate) fn aside<T>(write: impl FnOnce() -> T) -> T {
    let mut status = status();
    status.draw("");
    write()
}

fn tick() {
    loop {
        std::thread::sleep(TICK);
        let mut status = status();
        if let Some((stage, since)) = status.stage.as_ref().filter(|now| now.1.elapsed() > TICK) {
            let line = describe(stage, since.elapsed());
            status.draw(&line);
        }
    }
}

fn describe(stage: &Stage, elapsed: Duration) -> String {
    let done = match &stage.count {
        Count::Nothing => String::new(),
        Count::Percent(percent) => format!("  {}%", percent.load(Ordering::Relaxed)),
        Count::Bytes(bytes) => format!("  {} MB", bytes.load(Ordering::Relaxed) / 1_000_000),
    };
    format!("{:>3} s  {}{done}", elapsed.as_secs(), stage.what).chars().take(WIDTH).collect()
}
