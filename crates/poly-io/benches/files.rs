//! Times reading an edge list, against NetworkX where `python3` has it, and writing a solution.
//!
//! `cargo bench -p poly-io --bench files`

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use poly_core::families::{Family, Rates};
use poly_core::{Instance, Ops, Recurrence, Schedule, Solution};
use poly_io::{OutputFormat, Reader, Report};

const NETWORKX: &str = "import sys, time, networkx
start = time.perf_counter()
graph = networkx.read_weighted_edgelist(sys.argv[1])
print(time.perf_counter() - start)";

/// The seconds that some work takes.
fn timed<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The time that a program prints. Each reading has a process of its own, as in real use: repeats
/// in one process would hand a small file, but not a large one, memory that is already mapped.
fn seconds(program: &mut Command) -> Option<f64> {
    let output = program.output().ok()?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}

fn polycule(rows: usize) -> Result<Ops, Box<dyn Error>> {
    let family = Family::Random { people: rows / 10, relationships: rows };
    Ok(family.generate(Rates::Uniform { low: 1, high: 1000 }, 1)?)
}

fn reading(folder: &Path, decimals: bool) -> Result<(), Box<dyn Error>> {
    let (this, mut times) = (std::env::current_exe()?, Vec::new());
    for rows in [100_000, 1_000_000] {
        let ops = polycule(rows)?;
        let mut pairs: Vec<_> = ops.relationships().collect();
        // Sorted rows would flatter the caches.
        fastrand::Rng::with_seed(1).shuffle(&mut pairs);
        let mut text = String::new();
        for one in pairs {
            let [a, b] = one.people().map(|person| person.index());
            match decimals {
                true => {
                    writeln!(text, "person{a} person{b} {}", one.weight().value().to_f64() / 997.0)?
                }
                false => writeln!(text, "{a} {b} {}", one.weight())?,
            }
        }
        let path = folder.join("edges.txt");
        std::fs::write(&path, text)?;
        let ours: f64 = (0..7)
            .filter_map(|_| seconds(Command::new(&this).arg("--read").arg(&path)))
            .fold(f64::NAN, f64::min);
        print!("{rows:>9} rows: {ours:.3} s");
        match (0..2)
            .filter_map(|_| seconds(Command::new("python3").args(["-c", NETWORKX]).arg(&path)))
            .reduce(f64::min)
        {
            Some(theirs) => println!(", NetworkX {theirs:.3} s, {:.1} times faster", theirs / ours),
            None => println!(" (NetworkX is not installed)"),
        }
        times.push(ours);
    }
    println!("  ten times the rows take {:.1} times as long", times[1] / times[0]);
    Ok(())
}

fn writing() -> Result<(), Box<dyn Error>> {
    let ops = polycule(1_000_000)?;
    let mut busy: Vec<u128> = vec![0; ops.person_count()];
    let mut recurrences: Vec<Recurrence> = Vec::new();
    for [a, b] in ops.relationships().map(|one| one.people().map(|person| person.index())) {
        let day = (busy[a] | busy[b]).trailing_ones();
        (busy[a], busy[b]) = (busy[a] | 1 << day, busy[b] | 1 << day);
        recurrences.push(Recurrence::every(128, day.into())?);
    }
    let solution = Solution::scheduled(&ops, Schedule::new(recurrences)?, &ops.g_star_bound())?;
    let instance: Instance = ops.into();
    for format in [
        OutputFormat::Table,
        OutputFormat::Json,
        OutputFormat::Csv,
        OutputFormat::Grid,
        OutputFormat::Html,
    ] {
        let mut bytes: Vec<u8> = Vec::new();
        let time =
            timed(|| Report::new(&instance, &solution).write(format, &mut bytes).expect("it fits"));
        print!("  {format:<5} {time:.3} s, {:.1} MB", bytes.len() as f64 / 1e6);
        if !matches!(format, OutputFormat::Table | OutputFormat::Html) {
            let verify = || {
                Reader::new().read_claims(&instance, &bytes[..]).expect("it reads back").verify()
            };
            print!(
                "; read back and verified in {:.3} s",
                timed(|| assert!(verify().faults().is_empty()))
            );
        }
        println!();
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    if let Some(path) = std::env::args().skip_while(|argument| argument != "--read").nth(1) {
        println!("{}", timed(|| Reader::new().read_path(&path).expect("the list is sound")));
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    println!("Reading numbered people with whole weights");
    reading(folder.path(), false)?;
    println!("Reading named people with 16-digit weights");
    reading(folder.path(), true)?;
    println!("Writing a solution of 1,000,000 relationships");
    writing()
}
