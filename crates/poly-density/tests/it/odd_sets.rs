use poly_core::stop::Never;
use poly_core::{Bottleneck, Dps, Ops, Polycule, Rational, Weight};
use poly_density::{Settled, density};

use crate::naive::{self, clustered, number, parse, spread, tight_gaps};

/// The density, after checking that its witness attains it.
pub(crate) fn proven<W: Weight>(polycule: &Polycule<W>) -> Rational {
    let found = density(polycule, &Never);
    assert_eq!(Some(&found.witness().unwrap().density(polycule).unwrap()), found.exact());
    found.lower().clone()
}

#[test]
fn density_is_that_of_the_densest_person_or_odd_set() {
    let mut by_sets = 0;
    for seed in 0..600 {
        let ops = clustered(seed, 11);
        assert_eq!(proven(&ops), naive::density(&ops), "seed {seed}");
        by_sets += usize::from(proven(&ops) > *ops.g_star().value());
    }
    assert!(by_sets > 200, "{by_sets}");
}

#[test]
fn gaps_and_rates_of_any_magnitude_are_exact() {
    for seed in 0..100 {
        let ops = clustered(seed, 8);
        let dps = tight_gaps(&ops);
        assert_eq!(proven(&dps), naive::density(&dps), "seed {seed}");
        for orders in [12, 300, 900] {
            let wide = spread(&ops, orders, seed);
            assert_eq!(proven(&wide), naive::density(&wide), "seed {seed}");
        }
    }
}

#[test]
fn a_set_that_wins_by_a_hair_is_found() {
    let ops: Ops = parse("A B 1, B C 1, A C 1.000000000000000000000000000000000001, X Y 3");
    assert_eq!(proven(&ops), number("3.000000000000000000000000000000000001"));
    let tie: Ops = parse("A B 1, B C 1, A C 1, X Y 3");
    assert!(matches!(density(&tie, &Never).witness(), Some(Bottleneck::Person(_))));
}

#[test]
fn theorem_1_1_density_lies_between_g_star_and_the_shannon_bound() {
    for seed in 0..200 {
        let ops = clustered(seed, 60);
        let found = density(&ops, &Never);
        let bounds = found.bounds();
        assert_eq!(bounds.g_star(), ops.personal_growth(bounds.busiest().unwrap()).value());
        assert!((bounds.g_star()..=&bounds.shannon_bound()).contains(&found.exact().unwrap()));
    }
    let triangle = density(&parse::<poly_core::Growth>("A B 1, B C 1, A C 1"), &Never);
    assert_eq!(triangle.exact(), Some(&triangle.bounds().shannon_bound()));
}

#[test]
fn an_early_stop_gives_an_interval() {
    let ops: Ops = parse("A B 1, B C 1, C D 1, D E 1, E A 1");
    let found = density(&ops, &|| true);
    assert_eq!((found.exact(), found.lower(), found.upper()), (None, &number("2"), &number("3")));
}

#[test]
fn no_relationships_have_density_zero() {
    let found = density(&Ops::builder().build(), &Never);
    assert_eq!((found.exact(), found.witness()), (Some(&Rational::ZERO), None));
}

#[test]
fn density_settles_only_the_extremes() {
    for (pairs, settled) in [
        ("A B 2, B C 2, A C 2", Settled::Infeasible),
        ("A B 3, B C 3, A C 3", Settled::Nothing),
        ("A B 8, B C 8, A C 7", Settled::Nothing),
        ("A B 8, B C 8, A C 8", Settled::Schedulable),
    ] {
        let dps: Dps = parse(pairs);
        assert_eq!(Settled::by(&dps, &proven(&dps)), settled, "{pairs}");
    }
}
