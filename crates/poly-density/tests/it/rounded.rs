use poly_core::stop::Never;
use poly_core::{Bottleneck, Certificate, Checked, Dps, Growth, Heat, Ops, Rational, Stop};
use poly_density::team::{overload, rounded_bound};

use crate::naive::{self, bottlenecks, clustered, number, parse, spread, tight_gaps};

/// The bound, after checking its certificate.
fn checked(ops: &Ops, stop: &dyn Stop) -> Heat {
    let bound = rounded_bound(ops, stop);
    assert_eq!(ops.check_bound(bound.certificate().unwrap(), bound.heat()), Ok(Checked::Proven));
    bound.heat().clone()
}

/// The rates 1 / floor(h / g), with no cap on the gaps.
fn shares(ops: &Ops, heat: &Heat) -> Ops {
    ops.map_weights(|one| {
        Growth::new(Rational::ONE / (heat.value() / one.weight().value()).floor()).unwrap()
    })
}

#[test]
fn the_bound_is_the_least_heat_that_overloads_nothing() {
    let mut by_sets = 0;
    for seed in 0..250 {
        for orders in [0, 12, 300] {
            let ops = spread(&clustered(seed, 8), orders, seed);
            let shares = shares(&ops, &checked(&ops, &Never));
            assert!(naive::density(&shares) <= Rational::ONE, "seed {seed}, {orders} orders");
            by_sets += usize::from(checked(&ops, &Never) > checked(&ops, &|| true));
        }
    }
    assert!(by_sets > 100, "{by_sets}");
}

#[test]
fn a_stopped_search_still_covers_every_person() {
    for seed in 0..200 {
        let ops = clustered(seed, 40);
        assert!(shares(&ops, &checked(&ops, &|| true)).g_star() <= Heat::from(1), "seed {seed}");
    }
}

#[test]
fn known_bounds() {
    for (pairs, bound) in [
        ("A B 7", "7"),
        ("H A 1, H B 199", "398"),
        ("H A 1, H B 1, H C 1e-300", "3"),
        ("H A 1e900, H B 1e900, H C 1e-900", "3e900"),
        ("H A 1e-900, H B 1e-900", "2e-900"),
        ("A B 1, B C 1, C D 1, D E 1, E A 1", "3"),
        ("A B 1/2, A C 1/3, B C 1/3, C D 1/3", "4/3"),
    ] {
        assert_eq!(checked(&parse(pairs), &Never).value(), &number(bound), "{pairs}");
    }
    assert_eq!(rounded_bound(&Ops::builder().build(), &Never).heat(), &Heat::ZERO);
}

#[test]
fn slow_rates_decide_when_the_fast_ones_leave_a_sliver() {
    // The gaps 2, 3, 7, 43, 1807 and 3263443 leave one day in 10650056950806.
    let rates =
        ["1/2.9", "1/3.9", "1/7.9", "1/43.9", "1/1807.9", "1/3263443.5", "1/10650056950805.5"];
    let ops = Ops::bamboo(rates.map(|rate| rate.parse().unwrap()));
    assert_eq!(checked(&ops, &Never).value(), &number("10650056950806/10650056950805.5"));
}

#[test]
fn a_hub_of_thousands_of_distinct_rates() {
    let ops = Ops::bamboo((1..=3000).map(|rate| Growth::new(rate * 7 + 1).unwrap()));
    assert!(shares(&ops, &checked(&ops, &Never)).g_star() <= Heat::from(1));
}

#[test]
fn overload_finds_a_witness_exactly_when_density_is_above_one() {
    let mut by_sets = 0;
    for seed in 0..400 {
        let dps = tight_gaps(&clustered(seed, 9));
        let found = overload(&dps, &Never);
        let expected =
            bottlenecks(&dps).iter().any(|one| one.density(&dps).unwrap() > Rational::ONE);
        assert_eq!(found.is_some(), expected, "seed {seed}");
        by_sets += usize::from(matches!(found, Some(Bottleneck::OddSet(_))));
        if let Some(found) = found {
            assert_eq!(dps.check_infeasible(&Certificate::Overload(found)), Ok(Checked::Proven));
        }
    }
    assert!(by_sets > 20, "{by_sets}");
}

#[test]
fn overload_sees_the_longest_gap() {
    let full = "A B 3, B C 3, C D 3, D E 2, E A 2";
    assert_eq!(overload(&parse(full), &Never), None);
    for extra in ["B D", "E F"] {
        let dps: Dps = parse(&format!("{full}, {extra} {}", u64::MAX));
        assert!(overload(&dps, &Never).is_some(), "{extra}");
    }
}
