//! The line on a terminal that says what a long run is doing.

use std::io::{IsTerminal, Write};
use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use polysched::{Progress, Stage};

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
    let what = match stage {
        Stage::Reading(percent) => format!("reading  {}%", percent.load(Ordering::Relaxed)),
        Stage::ReadingAnswer => "reading the answer".into(),
        Stage::Starting => "finding and checking a first schedule".into(),
        Stage::ChoosingGroups => "choosing groups".into(),
        Stage::LoweringHeat(progress) => standing("heat", progress),
        Stage::LoweringStretch(progress) => standing("stretch", progress),
        Stage::Finishing => "finishing and checking a schedule".into(),
        Stage::Writing(bytes) => {
            format!("writing  {} MB", bytes.load(Ordering::Relaxed) / 1_000_000)
        }
        _ => "checking".into(),
    };
    format!("{:>3} s  {what}", elapsed.as_secs()).chars().take(WIDTH).collect()
}

fn standing(measure: &str, progress: &Progress) -> String {
    let bound = progress.lower_bound().value().to_f64();
    // Six significant digits keep the line short enough not to wrap.
    let short = |value: f64| {
        format!("{value:.5e}")
            .parse::<f64>()
            .ok()
            .map(|value| value.to_string())
            .filter(|text| text.len() < 14)
            .unwrap_or_else(|| format!("{value:.5e}"))
    };
    match (progress.heat().map(|heat| heat.value().to_f64()), progress.period()) {
        (Some(heat), Some(period)) if bound > 0.0 => {
            let gap = 100.0 * (heat / bound - 1.0);
            format!(
                "{measure} {}  bound {}  gap {gap:.2}%  period {period}",
                short(heat),
                short(bound)
            )
        }
        _ => format!("no schedule yet  bound {}", short(bound)),
    }
}
