//! Times column generation alone on about 1,000 relationships whose density an odd set decides:
//! `cargo bench -p poly-density --bench column_generation [-- NAME]`.

use std::error::Error;

use cpu_time::ProcessTime;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Growth, Ops};

/// The instance with a clique among its first people, whose rates are `rate` or a little more.
fn planted(ops: &Ops, people: usize, rate: usize) -> Result<Ops, Box<dyn Error>> {
    let mut pairs = Vec::new();
    for one in
        ops.relationships().filter(|one| one.people().iter().any(|end| end.index() >= people))
    {
        let [a, b] = ops.names(one.id());
        pairs.push((a.to_owned(), b.to_owned(), one.weight().clone()));
    }
    for a in 1..=people {
        for b in 1..a {
            pairs.push((format!("p{a}"), format!("p{b}"), Growth::new(rate + a * b % 7)?));
        }
    }
    Ok(Ops::from_pairs(pairs)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let close = Rates::Uniform { low: 1_000_000, high: 1_000_999 };
    let small = Rates::Uniform { low: 1, high: 20 };
    let mut instances = Vec::new();
    for (people, clique, rate) in [
        (50, 3, 600),
        (100, 5, 1000),
        (300, 3, 300),
        (300, 7, 150),
        (300, 31, 400),
        (1000, 3, 60),
        (100, 3, 330),
        (300, 3, 70),
        (45, 5, 380),
    ] {
        let relationships = 1000 - clique * (clique - 1) / 2;
        let ops = Family::Random { people, relationships }.generate(small, 1)?;
        instances.push((format!("clique-{clique}-in-{people}"), planted(&ops, clique, rate)?));
    }
    for (name, family) in [
        ("complete-45", Family::Complete { people: 45 }),
        ("regular-101", Family::Regular { people: 101, degree: 20 }),
        ("regular-201", Family::Regular { people: 201, degree: 10 }),
        ("regular-499", Family::Regular { people: 499, degree: 4 }),
        ("cycle-999", Family::Cycle { people: 999 }),
    ] {
        for (kind, rates) in [("equal", Rates::Equal), ("close", close)] {
            instances.push((format!("{name}-{kind}"), family.generate(rates, 1)?));
        }
    }
    println!("instance,relationships,witness_people,stage,agrees,rounds,matchings,cpu_seconds");
    for (name, ops) in instances {
        if wanted.as_ref().is_some_and(|wanted| !name.contains(wanted)) {
            continue;
        }
        let start = ProcessTime::now();
        let found =
            poly_density::team::column_generation(ops.team(), &Never, |_| {}).ok_or("closed")?;
        let seconds = start.elapsed().as_secs_f64();
        let odd_sets = poly_density::density(&ops, &Never);
        println!(
            "{name},{},{},{},{},{},{},{seconds:.2}",
            ops.relationship_count(),
            odd_sets.witness().map_or(0, |witness| witness.people().len()),
            found.stage().name(),
            found.exact() == odd_sets.exact(),
            found.rounds().len(),
            found.schedule().matchings().len(),
        );
    }
    Ok(())
}
