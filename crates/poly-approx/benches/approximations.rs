//! Heat over G\*, period and CPU time of every algorithm.
//!
//! Takes a folder of plain CSV instances as its argument, or else generates a few.

mod common;

use std::error::Error;
use std::path::PathBuf;

use cpu_time::ProcessTime;
use poly_approx::{Approximation, Online, Rule, Threshold, layering, poly_greedy, round_robin};
use poly_core::Ops;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;

fn report(instance: &str, ops: &Ops) {
    let periodic = |rule: Rule| Online::new(ops, rule).schedule(&Never);
    let algorithms: [(&str, &dyn Fn() -> Approximation); 6] = [
        ("poly-greedy", &|| poly_greedy(ops)),
        ("reduce-fastest", &|| periodic(Rule::ReduceFastest(Threshold::default()))),
        ("deadline-driven", &|| periodic(Rule::DeadlineDriven)),
        ("reduce-max", &|| periodic(Rule::ReduceMax)),
        ("layering", &|| layering(ops)),
        ("round-robin", &|| round_robin(ops)),
    ];
    for (name, algorithm) in algorithms {
        let start = ProcessTime::now();
        let result = algorithm();
        let seconds = start.elapsed().as_secs_f64();
        let ratio = result.heat().value().to_f64() / ops.g_star().value().to_f64();
        let promise =
            result.guarantee().map_or(String::new(), |one| format!("{:.2}", one.factor().to_f64()));
        let period = result.schedule().period();
        println!(
            "{instance},{name},{ratio:.3},{promise},{period},{:?},{seconds:.3}",
            result.origin()
        );
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("instance,algorithm,heat_over_g_star,guarantee,period,origin,seconds");
    let Some(folder) = common::argument() else {
        for (name, family) in [
            ("complete", Family::Complete { people: 301 }),
            ("hubs", Family::Hubs { people: 20_000, links: 5 }),
            ("star", Family::Star { leaves: 20_000 }),
            ("regular", Family::Regular { people: 200_000, degree: 10 }),
        ] {
            report(name, &family.generate(Rates::HeavyTailed { max: 1000 }, 1)?);
        }
        return Ok(());
    };
    let entries = std::fs::read_dir(folder)?.map(|entry| entry.map(|entry| entry.path()));
    let mut paths: Vec<PathBuf> = entries.collect::<Result<_, _>>()?;
    paths.sort();
    for path in paths {
        report(&path.file_stem().unwrap_or_default().to_string_lossy(), &common::read(&path)?);
    }
    Ok(())
}
