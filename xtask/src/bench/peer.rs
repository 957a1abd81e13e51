//! Another solver's heat, taken on its word.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use poly_core::Instance;
use poly_io::InstanceFormat;
use serde_json::Value;
use tempfile::TempDir;

/// `None` if the peer finds no schedule in time. A peer that fails is an error.
pub(super) fn heat(command: &str, instance: &Instance, timeout: Duration) -> Result<Option<f64>> {
    let folder = TempDir::new()?;
    let [input, answer] = ["instance.csv", "answer"].map(|name| folder.path().join(name));
    poly_io::write_instance(instance, InstanceFormat::Csv, std::fs::File::create(&input)?)?;
    // With `exec`, killing the child kills the peer and not just its shell.
    let script = format!("exec {}", command.replace("{}", "\"$0\""));
    let mut child = Command::new("sh")
        .arg("-c")
        .arg(script)
        .arg(input)
        .stdout(std::fs::File::create(&answer)?)
        .spawn()?;
    let start = Instant::now();
    let status = loop {
        if let Some(status) = child.try_wait()? {
            break status;
        }
        if start.elapsed() > timeout {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        }
        std::thread::sleep(Duration::from_millis(20));
    };
    ensure!(status.success(), "the peer ended with {status}");
    let json: Value = serde_json::from_str(&std::fs::read_to_string(answer)?)
        .context("the peer printed no JSON")?;
    match json.get("heat").context("the peer's JSON has no heat")? {
        Value::String(exact) => Ok(Some(exact.parse::<poly_core::Rational>()?.to_f64())),
        other => Ok(other.as_f64()),
    }
}
