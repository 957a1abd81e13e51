//! Runs every algorithm on one random polycule and prints what each achieves and promises.

use std::error::Error;

use poly_approx::{Online, Rule, Threshold, layering, poly_greedy, round_robin};
use poly_core::Guarantee;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;

fn main() -> Result<(), Box<dyn Error>> {
    let family = Family::Random { people: 12, relationships: 24 };
    let ops = family.generate(Rates::Uniform { low: 1, high: 9 }, 1)?;
    let periodic = |rule: Rule| Online::new(&ops, rule).schedule(&Never);
    let results = [
        ("poly-greedy", poly_greedy(&ops)),
        ("reduce-fastest", periodic(Rule::ReduceFastest(Threshold::default()))),
        ("deadline-driven", periodic(Rule::DeadlineDriven)),
        ("reduce-max", periodic(Rule::ReduceMax)),
        ("layering", layering(&ops)),
        ("round-robin", round_robin(&ops)),
    ];
    println!("G* is {}", ops.g_star());
    for (name, result) in results {
        let promise = result.guarantee().map_or("no guarantee".into(), Guarantee::to_string);
        let period = result.schedule().period();
        println!("{name:16} heat {:4}  period {period:6}  {promise}", result.heat());
    }
    Ok(())
}
