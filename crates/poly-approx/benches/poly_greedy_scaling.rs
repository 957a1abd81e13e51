//! CPU time of PolyGreedy on 100,000 and 1,000,000 relationships of the same degrees, checker included.

use std::error::Error;
use std::hint::black_box;

use cpu_time::ProcessTime;
use poly_approx::poly_greedy;
use poly_approx::team::poly_greedy_gaps;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Heat, Rational};

fn best_seconds<T>(run: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = ProcessTime::now();
        let _result = black_box(run());
        start.elapsed().as_secs_f64()
    };
    (0..7).map(once).reduce(f64::min).unwrap_or(f64::INFINITY)
}

/// The times for maximum gaps and for growth rates.
fn measure(family: Family) -> Result<[f64; 2], Box<dyn Error>> {
    let ops = family.generate(Rates::Uniform { low: 1, high: 100 }, 1)?;
    let heat: Heat = Heat::new(ops.g_star().value() * Rational::from(4))?;
    let dps = ops.to_dps(&heat).ok_or("4 G* exceeds every rate")?;
    let gaps = best_seconds(|| poly_greedy_gaps(&dps, &Never).expect("Theorem 1.2"));
    Ok([gaps, best_seconds(|| poly_greedy(&ops))])
}

fn main() -> Result<(), Box<dyn Error>> {
    let random = |size: usize| Family::Random { people: size / 5, relationships: size };
    let regular = |size: usize| Family::Regular { people: size / 5, degree: 10 };
    for (name, [small, large]) in [
        ("random", [100_000, 1_000_000].map(random)),
        ("regular", [100_000, 1_000_000].map(regular)),
    ] {
        let times = measure(small)?.into_iter().zip(measure(large)?);
        for (kind, (small, large)) in ["maximum gaps", "growth rates"].into_iter().zip(times) {
            let ratio = large / small;
            println!("{name:8} {kind}: {small:.4} s, then {large:.4} s: {ratio:.1} times as long");
        }
    }
    Ok(())
}
