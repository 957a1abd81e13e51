//! The signals that ask a program to end.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Once, OnceLock};
use std::time::{Duration, Instant};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Signals this close together are one request: `timeout` signals a process and then its group.
const AT_ONCE: Duration = Duration::from_millis(500);

/// From now on Ctrl-C, SIGTERM or SIGHUP stops the work, and a later Ctrl-C or SIGTERM the program.
pub(crate) fn listen() {
    static LISTENING: Once = Once::new();
    // Without a handler, a signal keeps its usual effect.
    LISTENING.call_once(|| {
        const SIGINT: i32 = 2;
        let _ = ctrlc::set_handler(|| interrupt(SIGINT));
        #[cfg(unix)]
        let _ = listen_for_termination();
    });
}

pub(crate) fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Stops the work, or the program with the shell's code for `signal` if it was asked before.
fn interrupt(signal: i32) {
    static FIRST: OnceLock<Instant> = OnceLock::new();
    INTERRUPTED.store(true, Ordering::Relaxed);
    if FIRST.get_or_init(Instant::now).elapsed() > AT_ONCE {
        std::process::exit(128 + signal);
    }
}

/// The ctrlc crate can catch these too, but only by taking SIGHUP from under `nohup`.
#[cfg(unix)]
fn listen_for_termination() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGTERM};

    let hangup = (!is_under_nohup()).then_some(SIGHUP);
    let mut signals = signal_hook::iterator::Signals::new(hangup.into_iter().chain([SIGTERM]))?;
    std::thread::Builder::new().spawn(move || {
        for signal in signals.forever() {
            match signal {
                // A closing terminal sends several, and nobody is left to be impatient.
                SIGHUP => INTERRUPTED.store(true, Ordering::Relaxed),
                _ => interrupt(signal),
            }
        }
    })?;
    Ok(())
}

/// Whether SIGHUP is ignored, which a handler would undo.
#[cfg(unix)]
fn is_under_nohup() -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 1,
        // Only Linux tells. Elsewhere, `nohup` shows by taking the terminal away.
        None => !std::io::stderr().is_terminal(),
    }
}
