//! Small seeded instances, and references that try everything.

use poly_core::{Bottleneck, Gap, Growth, Ops, PersonId, Polycule, Rational, Weight};

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// Reads "A B 1, B C 1/2".
pub(crate) fn parse<W: Weight + std::str::FromStr<Err: std::fmt::Debug>>(
    text: &str,
) -> Polycule<W> {
    Polycule::from_pairs(text.split(',').map(|pair| {
        let words: Vec<&str> = pair.split_whitespace().collect();
        (words[0], words[1], words[2].parse().unwrap())
    }))
    .unwrap()
}

/// Clusters with faint links between them, so that odd sets often decide and even cuts abound.
pub(crate) fn clustered(seed: u64, most: usize) -> Ops {
    let mut rng = fastrand::Rng::with_seed(seed);
    let people = rng.usize(3..=most);
    let (size, spread, links) = (rng.usize(3..=7), rng.u64(1..=6), rng.f64() * 0.4);
    let mut places: Vec<usize> = (0..people).collect();
    rng.shuffle(&mut places);
    let mut pairs = Vec::new();
    for a in 0..people {
        for b in 0..a {
            let near = places[a] / size == places[b] / size;
            if pairs.is_empty() || rng.f64() < if near { 0.9 } else { links * 4.0 / people as f64 }
            {
                let rate = rng.u64(1..=spread) + if near { 8 } else { 0 };
                pairs.push((a.to_string(), b.to_string(), Growth::new(rate).unwrap()));
            }
        }
    }
    Ops::from_pairs(pairs).unwrap()
}

/// Divides about a third of the rates by powers of ten up to `orders`.
pub(crate) fn spread(ops: &Ops, orders: u32, seed: u64) -> Ops {
    let mut rng = fastrand::Rng::with_seed(seed);
    ops.map_weights(|one| {
        let power = [rng.u32(0..=orders), orders, 0, 0, 0, 0][rng.usize(..6)];
        Growth::new(one.weight().value() * number(&format!("1e-{power}"))).unwrap()
    })
}

/// Gaps near the point where they stop fitting.
pub(crate) fn tight_gaps(ops: &Ops) -> Polycule<Gap> {
    let heat = poly_core::Heat::new(ops.g_star().value() * number("1.15")).unwrap();
    ops.to_dps(&heat).unwrap()
}

/// Every person and every odd set.
pub(crate) fn bottlenecks<W: Weight>(polycule: &Polycule<W>) -> Vec<Bottleneck> {
    let sets = (0u32..1 << polycule.person_count())
        .filter(|mask| mask.count_ones() % 2 == 1 && mask.count_ones() > 1)
        .map(|mask| {
            polycule.people().filter(|one| mask >> one.index() & 1 == 1).collect::<Vec<PersonId>>()
        });
    polycule.people().map(Bottleneck::Person).chain(sets.map(Bottleneck::OddSet)).collect()
}

pub(crate) fn density<W: Weight>(polycule: &Polycule<W>) -> Rational {
    bottlenecks(polycule).iter().map(|one| one.density(polycule).unwrap()).max().unwrap()
}

/// Every inclusion-maximal matching, as relationship indices.
pub(crate) fn maximal_matchings<W: Weight>(polycule: &Polycule<W>) -> Vec<Vec<usize>> {
    let masks: Vec<u64> = polycule
        .relationships()
        .map(|one| one.people().iter().map(|end| 1 << end.index()).sum())
        .collect();
    let mut all: Vec<(u64, Vec<usize>)> = vec![(0, Vec::new())];
    for (edge, mask) in masks.iter().enumerate() {
        let longer: Vec<_> = (all.iter().filter(|(busy, _)| busy & mask == 0))
            .map(|(busy, edges)| (busy | mask, [edges, &[edge][..]].concat()))
            .collect();
        all.extend(longer);
    }
    all.retain(|(busy, _)| masks.iter().all(|mask| busy & mask != 0));
    all.into_iter().map(|(_, edges)| edges).collect()
}

/// The linear program (4)-(7) over every maximal matching, in floats.
pub(crate) fn full_program(ops: &Ops) -> f64 {
    let matchings = maximal_matchings(ops);
    let mut problem = microlp::Problem::new(microlp::OptimizationDirection::Minimize);
    let weights: Vec<_> =
        matchings.iter().map(|_| problem.add_var(1.0, (0.0, f64::INFINITY))).collect();
    for one in ops.relationships() {
        let row =
            matchings.iter().zip(&weights).filter(|(edges, _)| edges.contains(&one.id().index()));
        let rate = one.weight().value().to_f64();
        problem.add_constraint(
            row.map(|(_, &weight)| (weight, 1.0)),
            microlp::ComparisonOp::Ge,
            rate,
        );
    }
    problem.solve().unwrap().into_solution().unwrap().objective()
}
