//! How the reduction scales: `cargo bench -p poly-hardness --bench reduction`.
//!
//! Each run is a fresh process, so that none finds its memory already mapped by another.

use std::error::Error;
use std::process::{Command, Output};
use std::time::Instant;

use poly_hardness::{Formula, Reduction, random};

const RUNS: usize = 5;

/// Prints the seconds, the relationships and the peak memory of one reduction.
fn measure(clauses: usize) -> Result<(), Box<dyn Error>> {
    let formula: Formula = random::uniform((clauses * 10 / 43) as u32, clauses, 1)?;
    let start: Instant = Instant::now();
    let reduction: Reduction = Reduction::new(&formula);
    let seconds: f64 = start.elapsed().as_secs_f64();
    let status: String = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak: &str =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown");
    let relationships: usize = reduction.dps().relationship_count();
    println!("{seconds:.3} s, {relationships} relationships, peak memory {}", peak.trim());
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(clauses) = std::env::args().nth(1).and_then(|word| word.parse().ok()) {
        return measure(clauses);
    }
    let sizes: [&str; 2] = ["10000", "100000"];
    let mut runs: [Vec<(f64, String)>; 2] = Default::default();
    for _ in 0..RUNS {
        for (clauses, runs) in sizes.iter().zip(&mut runs) {
            let output: Output = Command::new(std::env::current_exe()?).arg(clauses).output()?;
            let line: String = String::from_utf8(output.stdout)?;
            runs.push((line.split(' ').next().unwrap_or_default().parse()?, line));
        }
    }
    let medians: [(f64, String); 2] = runs.map(|mut runs| {
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        runs.swap_remove(RUNS / 2)
    });
    for (clauses, (_, line)) in sizes.iter().zip(&medians) {
        print!("{clauses:>6} clauses: {line}");
    }
    println!("ratio of the medians of {RUNS} runs: {:.1}", medians[1].0 / medians[0].0);
    Ok(())
}
