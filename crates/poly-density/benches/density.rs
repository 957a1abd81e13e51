//! Times the rounded bound and both methods: `cargo bench -p poly-density [-- FOLDER]`.
//!
//! With a folder it reads every `a,b,growth` CSV file in it; without, it generates instances.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use poly_core::families::{Family, Rates};
use poly_core::stop::{Deadline, Never};
use poly_core::{Instance, Ops};
use poly_density::team::rounded_bound;
use poly_density::{column_generation, density};

/// Column generation runs on instances up to this size.
const LP_SIZE: usize = 6_000;
const LIMIT: Duration = Duration::from_secs(30);

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() * 1e3)
}

fn read(path: &Path) -> Result<Ops, Box<dyn Error>> {
    match poly_io::Reader::new().read_path(path)?.into_instance() {
        Instance::Ops(ops) => Ok(ops),
        _ => Err(format!("{} has no growth rates", path.display()).into()),
    }
}

fn report(name: &str, ops: &Ops, load_ms: f64) {
    let (bound, bound_ms) = timed(|| rounded_bound(ops, &Never));
    let (found, density_ms) = timed(|| density(ops, &Deadline::after(LIMIT)));
    print!(
        "{name},{},{load_ms:.1},{},{bound_ms:.1},{},{},{},{density_ms:.1}",
        ops.relationship_count(),
        bound.heat(),
        found.lower(),
        found.exact().is_some(),
        found.witness().map_or(0, |witness| witness.people().len()),
    );
    if ops.relationship_count() > LP_SIZE {
        return println!(",,,,");
    }
    let (lp, lp_ms) = timed(|| column_generation(ops, &Deadline::after(LIMIT), |_| {}));
    let agrees = lp.exact() == Some(found.lower());
    println!(",{agrees},{},{},{lp_ms:.1}", lp.rounds().len(), lp.schedule().matchings().len());
}

fn main() -> Result<(), Box<dyn Error>> {
    println!(
        "instance,relationships,load_ms,rounded_bound,rounded_ms,density,exact,witness_people,\
         density_ms,lp_exact,rounds,matchings,lp_ms"
    );
    if let Some(folder) = std::env::args().skip(1).find(|argument| !argument.starts_with("--")) {
        let mut paths: Vec<PathBuf> = std::fs::read_dir(folder)?
            .map(|entry| Ok(entry?.path()))
            .collect::<std::io::Result<_>>()?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "csv"));
        paths.sort();
        for path in paths {
            let (ops, load_ms) = timed(|| read(&path));
            report(&path.file_stem().unwrap_or_default().to_string_lossy(), &ops?, load_ms);
        }
        return Ok(());
    }
    let wide = Rates::Uniform { low: 1, high: 1_000_000_000 };
    let close = Rates::Uniform { low: 999_990_000, high: 1_000_000_000 };
    let small = Rates::Uniform { low: 1, high: 20 };
    for (name, family, rates) in [
        ("regular-2001-equal", Family::Regular { people: 2001, degree: 10 }, Rates::Equal),
        ("regular-2000-equal", Family::Regular { people: 2000, degree: 10 }, Rates::Equal),
        ("regular-601-close", Family::Regular { people: 601, degree: 10 }, close),
        ("regular-1501-close", Family::Regular { people: 1501, degree: 4 }, close),
        ("cubic-2000-close", Family::Regular { people: 2000, degree: 3 }, close),
        ("complete-77-close", Family::Complete { people: 77 }, close),
        ("complete-77-wide", Family::Complete { people: 77 }, wide),
        ("cycle-2999-close", Family::Cycle { people: 2999 }, close),
        ("geometric-700-wide", Family::Geometric { people: 700, degree: 8 }, wide),
        ("star-200000-wide", Family::Star { leaves: 200_000 }, wide),
        ("cycle-200001-equal", Family::Cycle { people: 200_001 }, Rates::Equal),
        ("random-200000", Family::Random { people: 200_000, relationships: 1_000_000 }, small),
        ("hubs-200000-wide", Family::Hubs { people: 200_000, links: 5 }, wide),
        ("regular-200000-equal", Family::Regular { people: 200_000, degree: 10 }, Rates::Equal),
        ("regular-200001-equal", Family::Regular { people: 200_001, degree: 10 }, Rates::Equal),
        ("regular-200001-close", Family::Regular { people: 200_001, degree: 10 }, close),
    ] {
        let (ops, load_ms) = timed(|| family.generate(rates, 1));
        report(name, &ops?, load_ms);
    }
    Ok(())
}
