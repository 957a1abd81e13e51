use poly_core::stop::Never;
use poly_core::{Dps, Growth, Ops, Rational};
use poly_density::{Bounds, ShannonError, shannon_schedule};

use crate::naive::{clustered, number, parse};

#[test]
fn lemma_4_2_the_colouring_stays_within_the_shannon_bound() {
    for seed in 0..1500 {
        // Sparse graphs with even loads are where first fit runs out of colours.
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut builder = Ops::builder();
        let people: Vec<_> =
            (0..rng.usize(4..40)).map(|name| builder.person(&name.to_string())).collect();
        for _ in 0..rng.usize(2..5) {
            let mut order = people.clone();
            rng.shuffle(&mut order);
            for pair in order.chunks_exact(2) {
                builder.relate(pair[0], pair[1], Growth::new(1 + seed % 3).unwrap());
            }
        }
        let even = builder.build();
        let mut ids: Vec<_> = even.relationships().map(|one| one.id()).collect();
        rng.shuffle(&mut ids);
        for ops in [even.part(&ids), clustered(seed, 12)] {
            let schedule = shannon_schedule(&ops, &Never).unwrap();
            assert_eq!(schedule.check_team(&ops), Ok(()));
            assert!(*schedule.heat() <= Bounds::of(&ops).shannon_bound(), "seed {seed}");
        }
    }
}

#[test]
fn rates_are_scaled_to_the_least_whole_numbers() {
    let huge: Ops = parse("A B 2e30, B C 2e30, A C 4e30");
    assert_eq!(shannon_schedule(&huge, &Never).unwrap().heat(), &number("8e30"));
    let gaps: Dps = parse("A B 2, B C 3, A C 3");
    assert_eq!(shannon_schedule(&gaps, &Never).unwrap().heat(), &number("7/6"));
    assert_eq!(shannon_schedule(&Ops::builder().build(), &Never).unwrap().heat(), &Rational::ZERO);
}

#[test]
fn large_multiplicities_and_a_stop_are_refused() {
    for pairs in ["A B 1, B C 1e12", "A B 1e-900, B C 1e900", "A B 5000000, B C 5000001"] {
        let refusal = shannon_schedule::<Growth>(&parse(pairs), &Never).unwrap_err();
        assert!(matches!(refusal, ShannonError::TooLarge { people: 3, .. }), "{pairs}");
    }
    assert_eq!(shannon_schedule::<Growth>(&parse("A B 1"), &|| true), Err(ShannonError::Stopped));
}
