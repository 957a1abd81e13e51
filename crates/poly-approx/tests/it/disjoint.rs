use poly_approx::{layering, poly_greedy, round_robin};
use poly_core::families::{Family, Rates, disjoint_stars};
use poly_core::{Growth, Ops, Rational};

use crate::instances::{kept_factor, small, spanning};

#[test]
fn round_robin_needs_at_most_one_colour_beyond_the_degree() {
    let dense = (0..120).flat_map(|seed| {
        let people = 10 + seed as usize % 30;
        let relationships = people * (people - 1) / 2 - seed as usize / 30;
        [Family::Random { people, relationships }, Family::Regular { people, degree: 8 }]
            .map(|family| family.generate(Rates::Equal, seed).unwrap())
    });
    for ops in (0..200).map(small).chain(dense) {
        let result = round_robin(&ops);
        assert_eq!(kept_factor(&ops, &result), Rational::from(ops.max_degree() + 1));
        assert!(result.schedule().period() <= ops.max_degree() as u64 + 1);
    }
}

#[test]
fn round_robin_is_optimal_for_equal_rates_on_bipartite_graphs() {
    for seed in 0..50 {
        let family = Family::Bipartite { left: 12, right: 12, relationships: 144 - seed as usize };
        let ops = family.generate(Rates::Equal, seed).unwrap();
        assert_eq!(*round_robin(&ops).heat(), ops.g_star());
    }
}

#[test]
fn layering_keeps_its_ratio() {
    let wide = [4, 12, 300].into_iter().flat_map(|span| (0..30).map(move |s| spanning(span, s)));
    for ops in (0..300).map(small).chain(wide) {
        let stated = 3.0 * (ops.max_degree() as f64 + 1.0).log2();
        assert!((kept_factor(&ops, &layering(&ops)).to_f64() - stated).abs() <= 0.01);
    }
}

#[test]
fn layers_of_coprime_lengths_share_a_64_bit_period() {
    // Stars of equal heat leave no room for free padding, and these sizes multiply to over 2^64.
    let sizes = [2, 5, 11, 23, 47, 97, 197, 397, 797, 1597, 3203, 6421];
    let pairs = sizes.into_iter().flat_map(|size| {
        let rate = Growth::new(Rational::new(1, size).unwrap()).unwrap();
        (0..size).map(move |leaf| (format!("{size}"), format!("{size}.{leaf}"), rate.clone()))
    });
    let ops = Ops::from_pairs(pairs).unwrap();
    kept_factor(&ops, &layering(&ops));
}

#[test]
fn theorem_3_2_disjoint_matchings_pay_the_harmonic_number() {
    for stars in [4, 16, 64] {
        let ops = disjoint_stars(stars).unwrap();
        let harmonic: Rational = (1..=stars).map(|size| Rational::ONE / Rational::from(size)).sum();
        assert!(*layering(&ops).heat().value() >= harmonic);
        assert!(*poly_greedy(&ops).heat().value() <= Rational::from(2));
    }
}
