//! How the reduction scales: `cargo bench -p poly-hardness --bench reduction`.
//!
//! Each run is a fresh process, so that none finds its memory already mapped by another.

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use poly_hardness::{Reduction, random};

const RUNS: usize = 5;

/// Prints the seconds, the relationships and the peak memory of one reduction.
fn measure(clauses: usize) -> Result<(), Box<dyn Error>> {
    let formula = random::uniform((clauses * 10 / 43) as u32, clauses, 1)?;
    let start = Instant::now();
    let reduction = Reduction::new(&formula);
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown");
    let relationships = reduction.dps().relationship_count();
    println!("{seconds:.3} s, {relationships} relationships, peak memory {}", peak.trim());
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(clauses) = std::env::args().nth(1).and_then(|word| word.parse().ok()) {
        return measure(clauses);
    }
    let sizes = ["10000", "100000"];
    let mut runs: [Vec<(f64, String)>; 2] = Default::default();
    for _ in 0..RUNS {
        for (clauses, runs) in sizes.iter().zip(&mut runs) {
            let output = Command::new(std::env::current_exe()?).arg(clauses).output()?;
            let line = String::from_utf8(output.stdout)?;
            runs.push((line.split(' ').next().unwrap_or_default().parse()?, line));
        }
    }
    let medians = runs.map(|mut runs| {
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        runs.swap_remove(RUNS / 2)
    });
    for (clauses, (_, line)) in sizes.iter().zip(&medians) {
        print!("{clauses:>6} clauses: {line}");
    }
    println!("ratio of the medians of {RUNS} runs: {:.1}", medians[1].0 / medians[0].0);
    Ok(())
}
