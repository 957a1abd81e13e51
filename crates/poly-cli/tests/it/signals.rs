//! Signals save the best answer. Linux shows when a handler is in place, so no sleep has to guess.

use std::process::{Child, Command};
use std::time::Duration;

use crate::common::Desk;

const SIGHUP: u32 = 1;
const SIGTERM: u32 = 15;

fn catches(child: &Child, signal: u32) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
    u64::from_str_radix(mask.trim(), 16).unwrap() >> (signal - 1) & 1 == 1
}

/// A long run under `env` with this option, once it listens for signals.
fn running(desk: &Desk, option: &str) -> Child {
    desk.run("generate complete --people 30 -o big.csv");
    let solve = desk.command("solve big.csv --time-limit 100000 --threads 1 -o o.json");
    let mut command = Command::new("env");
    command.arg(option).arg(solve.get_program()).args(solve.get_args());
    command.current_dir(solve.get_current_dir().unwrap()).stderr(std::process::Stdio::null());
    let child = command.spawn().unwrap();
    assert!((0..10_000).any(|_| {
        std::thread::sleep(Duration::from_millis(5));
        catches(&child, SIGTERM)
    }));
    child
}

fn ends_well(desk: &Desk, mut child: Child, signals: &str) {
    let script = format!("for name in {signals}; do kill -$name {}; done", child.id());
    Command::new("sh").args(["-c", &script]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0), "{signals}");
    assert_eq!(desk.run("verify big.csv o.json").code, 0, "{signals}");
}

#[test]
fn each_signal_writes_the_best_schedule_and_counts_once() {
    for signals in ["TERM", "HUP", "INT TERM TERM HUP"] {
        let desk = Desk::with("");
        ends_well(&desk, running(&desk, "--default-signal=HUP"), signals);
    }
}

#[test]
fn a_run_under_nohup_outlives_its_terminal() {
    let desk = Desk::with("");
    let child = running(&desk, "--ignore-signal=HUP");
    assert!(!catches(&child, SIGHUP));
    ends_well(&desk, child, "TERM");
}
