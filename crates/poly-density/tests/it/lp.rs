use std::sync::atomic::{AtomicUsize, Ordering};

use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Growth, Ops, Polycule, Rational, RelationshipId, Weight};
use poly_density::{FractionalError, LpDensity, Stage, column_generation};

use crate::naive::{clustered, full_program, maximal_matchings, number, parse, spread, tight_gaps};
use crate::odd_sets;

/// The result, after checking that it is exact and that its schedule holds.
pub(crate) fn proven<W: Weight>(polycule: &Polycule<W>) -> LpDensity {
    let found = column_generation(polycule, &Never, |_| {});
    assert_eq!(found.schedule().check_team(polycule), Ok(()));
    let total: Rational = found.schedule().matchings().iter().map(|one| one.weight()).sum();
    assert_eq!(found.exact(), Some(&total));
    found
}

/// The bound (8) of some dual weights, over every maximal matching.
fn dual_bound<W: Weight>(polycule: &Polycule<W>, weights: &[Rational]) -> Rational {
    assert_eq!(weights.iter().sum::<Rational>(), Rational::ONE);
    assert!(weights.iter().all(|weight| *weight >= Rational::ZERO));
    let prices: Vec<Rational> = polycule
        .relationships()
        .zip(weights)
        .map(|(one, z)| z / one.weight().rate().value())
        .collect();
    let price = |edges: Vec<usize>| edges.iter().map(|&edge| &prices[edge]).sum::<Rational>();
    Rational::ONE / maximal_matchings(polycule).into_iter().map(price).max().unwrap()
}

fn last_stage(found: &LpDensity) -> Stage {
    found.rounds().last().unwrap().stage()
}

#[test]
fn both_methods_agree_with_the_program_over_all_maximal_matchings() {
    let (mut by_sets, mut by_simplex) = (0, 0);
    for seed in 0..500 {
        let ops = clustered(seed, 10);
        let found = proven(&ops);
        assert_eq!(found.lower(), &odd_sets::proven(&ops), "seed {seed}");
        assert_eq!(found.lower(), &dual_bound(&ops, found.dual_weights()), "seed {seed}");
        assert!((found.lower().to_f64() - full_program(&ops)).abs() < 1e-6, "seed {seed}");
        by_sets += usize::from(found.lower() > ops.g_star().value());
        by_simplex += usize::from(last_stage(&found) == Stage::Master);
    }
    // The simplex stage shares no code with the odd-set method, so these are true cross-checks.
    assert!(by_sets > 150 && by_simplex > 150, "{by_sets} {by_simplex}");
}

#[test]
fn weights_that_span_twelve_orders_of_magnitude_or_more_are_exact() {
    for seed in 0..150 {
        for orders in [12, 400] {
            let ops = spread(&clustered(seed, 10), orders, seed);
            let found = proven(&ops);
            assert_eq!(found.lower(), &dual_bound(&ops, found.dual_weights()), "seed {seed}");
        }
    }
}

#[test]
fn maximum_gaps_are_exact() {
    for seed in 0..100 {
        let dps = tight_gaps(&clustered(seed, 10));
        let found = proven(&dps);
        assert_eq!(found.lower(), &dual_bound(&dps, found.dual_weights()), "seed {seed}");
    }
}

#[test]
fn the_decomposition_is_exact_where_floats_fall_short() {
    let mut decomposed = 0;
    for seed in 0..120 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let ops = match seed % 3 {
            0 => clustered(seed, 150),
            1 => Family::Regular { people: 101 + seed as usize % 2, degree: 4 }
                .generate(Rates::Equal, seed)
                .unwrap(),
            _ => Family::Complete { people: 21 }.generate(Rates::Equal, seed).unwrap(),
        };
        let ops = ops.map_weights(|one| {
            Growth::new(
                one.weight().value()
                    + Rational::new(rng.i128(0..1_000_000), 1_000_000_000).unwrap(),
            )
            .unwrap()
        });
        let found = proven(&ops);
        assert_eq!(found.lower(), &odd_sets::proven(&ops), "seed {seed}");
        decomposed += usize::from(last_stage(&found) == Stage::Decomposition);
    }
    assert!(decomposed > 60, "{decomposed}");
}

#[test]
fn long_decompositions_with_nested_full_sets_are_exact() {
    for seed in 0..12 {
        // Each round turns every person of a cubic graph into a triangle.
        let cubic = Family::Regular { people: 8 + 2 * (seed as usize % 4), degree: 3 };
        let mut ops = cubic.generate(Rates::Equal, seed).unwrap();
        let mut rng = fastrand::Rng::with_seed(seed);
        for _ in 0..3 {
            let corner = |person: poly_core::PersonId, id: RelationshipId| {
                format!("{} {}", person.index(), id.index())
            };
            let mut pairs: Vec<[String; 2]> = ops
                .relationships()
                .map(|one| one.people().map(|end| corner(end, one.id())))
                .collect();
            for person in ops.people() {
                let own: Vec<String> =
                    ops.relationships_of(person).map(|one| corner(person, one.id())).collect();
                pairs.extend((0..3).map(|side| [own[side].clone(), own[(side + 1) % 3].clone()]));
            }
            let mut rate =
                || Growth::new(1_000_000 + rng.u64(..10u64.pow(seed as u32 % 6))).unwrap();
            ops = Ops::from_pairs(pairs.into_iter().map(|[a, b]| (a, b, rate()))).unwrap();
        }
        assert_eq!(proven(&ops).lower(), &odd_sets::proven(&ops), "seed {seed}");
    }
}

#[test]
fn every_stop_leaves_a_proven_interval_that_only_narrows() {
    for seed in 0..40 {
        let ops = clustered(seed, 9);
        let density = odd_sets::proven(&ops);
        for patience in 0..12 {
            let asked = AtomicUsize::new(0);
            let mut seen = Vec::new();
            let stop = || asked.fetch_add(1, Ordering::Relaxed) >= patience;
            let found = column_generation(&ops, &stop, |round| seen.push(round.clone()));
            assert!((found.lower()..=found.upper()).contains(&&density));
            assert_eq!(found.schedule().check_team(&ops), Ok(()));
            assert_eq!(found.lower(), &dual_bound(&ops, found.dual_weights()));
            assert_eq!(seen, found.rounds());
            assert!(seen.is_sorted_by(|a, b| a.lower() <= b.lower() && a.upper() >= b.upper()));
        }
    }
    let ring: Ops = parse("A B 1, B C 1, C D 1, D E 1, E A 1");
    let found = column_generation(&ring, &|| true, |_| {});
    assert_eq!((found.exact(), found.lower(), found.upper()), (None, &number("2"), &number("3")));
}

#[test]
fn no_relationships_need_no_matchings() {
    assert_eq!(proven(&Ops::builder().build()).exact(), Some(&Rational::ZERO));
}

#[test]
fn the_check_refuses_a_schedule_for_another_polycule() {
    let found = proven::<Growth>(&parse("A B 1, C D 1"));
    let check = |pairs| found.schedule().check_team::<Growth>(&parse(pairs));
    assert_eq!(check("A B 1, C D 1.001"), Err(FractionalError::Short(RelationshipId::new(1))));
    assert_eq!(check("A B 1, B C 1"), Err(FractionalError::NotMatching(0)));
    assert_eq!(check("A B 1"), Err(FractionalError::NotMatching(0)));
}
