//! Prints the poly density of a small polycule, with the proof of each side.

use poly_core::Ops;
use poly_core::stop::Never;
use poly_density::team::rounded_bound;
use poly_density::{column_generation, density};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ops = Ops::from_pairs([
        ("Ada", "Bo", "1/2".parse()?),
        ("Ada", "Cy", "1/3".parse()?),
        ("Bo", "Cy", "1/3".parse()?),
        ("Cy", "Di", "1/3".parse()?),
    ])?;

    let found = density(&ops, &Never);
    println!("G* is {} and the density is {}.", found.bounds().g_star(), found.lower());
    if let Some(witness) = found.witness() {
        let names: Vec<&str> = witness.people().iter().map(|&person| ops.name(person)).collect();
        println!("No less: {} hold {} meeting(s) a day.", names.join(", "), witness.capacity());
    }

    let lp = column_generation(&ops, &Never, |_round| {});
    println!("No more: these matchings serve every rate in time {}.", lp.schedule().heat());
    for matching in lp.schedule().matchings() {
        let pairs: Vec<String> =
            matching.relationships().iter().map(|&id| ops.names(id).join("-")).collect();
        println!("  {:>4}  {}", matching.weight(), pairs.join(", "));
    }

    println!("With whole days, no heat is below {}.", rounded_bound(&ops, &Never).heat());
    Ok(())
}
