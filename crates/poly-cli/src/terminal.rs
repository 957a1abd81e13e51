//! The host of the `polysched` command: the standard streams, and signals.

use std::io::Write;

use poly_io::{WriteError, terminal_safe};
use poly_solve::Progress;

use crate::host::{Fill, Host, Stage};
use crate::{signals, status};

pub(crate) struct Terminal;

impl Host for Terminal {
    fn print(&self, fill: Fill<'_>) -> Result<(), WriteError> {
        let mut out = std::io::stdout().lock();
        fill(&mut out).and_then(|()| Ok(out.flush()?))
    }

    /// Unlike `eprintln!`, it does not panic if standard error is closed.
    fn tell(&self, message: &str) {
        status::aside(|| {
            let mut out = std::io::stderr().lock();
            for line in message.lines() {
                let _ = writeln!(out, "{}", terminal_safe(line));
            }
        });
    }

    fn warn(&self, warnings: &[String]) {
        for warning in warnings {
            self.tell(&format!("warning: {warning}"));
        }
    }

    fn miss(&self, message: &str) {
        self.tell(message);
    }

    fn progress(&self, measure: &str, progress: Option<&Progress>) {
        status::show(progress.map(|progress| Stage::new(describe(measure, progress))));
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

fn describe(measure: &str, progress: &Progress) -> String {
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
