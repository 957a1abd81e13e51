//! Both methods on instances whose density is published or follows from a theorem.

use poly_core::families::{Family, Rates};
use poly_core::{Dps, Gap, Ops, Polycule, Rational, Weight};

use crate::naive::{number, parse};
use crate::{lp, odd_sets};

fn both<W: Weight>(polycule: &Polycule<W>) -> Rational {
    let density = odd_sets::proven(polycule);
    assert_eq!(lp::proven(polycule).exact(), Some(&density));
    density
}

#[test]
fn known_densities_of_growth_rates() {
    for (pairs, density) in [
        (
            "A B 40, A D 80, A F 40, B C 80, C D 16, D E 20, D G 16, E F 40, \
          E H 80, F G 40",
            "160",
        ),
        ("A B 1, B C 1, A C 1", "3"),
        ("A B 1, B C 1, C D 1, D E 1, E A 1", "5/2"),
        (
            "A B 1, B C 1, C D 1, D E 1, E A 1, A F 1, B G 1, C H 1, D I 1, E J 1, \
          F H 1, H J 1, J G 1, G I 1, I F 1",
            "3",
        ),
        ("A B 1/2, A C 1/3, B C 1/3, C D 1/3", "7/6"),
        ("H A 1, H B 199", "200"),
        ("H A 2000, H B 3999, H C 4001", "10000"),
    ] {
        let ops: Ops = parse(pairs);
        assert_eq!(both(&ops), number(density), "{pairs}");
    }
}

#[test]
fn known_densities_of_maximum_gaps() {
    for (pairs, density) in [
        ("A B 2, B C 2, A C 2", "3/2"),
        ("A B 3, B C 3, C D 2, D E 3, E A 3", "11/12"),
        ("A B 13, A C 4, B C 4, A D 2, B E 2", "43/52"),
        ("A B 1000000, A C 4, B C 4, A D 2, B E 2", "750001/1000000"),
        ("H A 2, H B 3, H C 1000000", "2500003/3000000"),
    ] {
        let dps: Dps = parse(pairs);
        assert_eq!(both(&dps), number(density), "{pairs}");
    }
}

#[test]
fn theorem_4_5_a_star_has_its_pinwheel_density() {
    let mut rng = fastrand::Rng::with_seed(1);
    for tasks in 1..60 {
        let gaps: Vec<u64> = (0..tasks).map(|_| rng.u64(1..500)).collect();
        let dps = Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()));
        assert_eq!(both(&dps), gaps.iter().map(|&gap| Rational::ONE / Rational::from(gap)).sum());
    }
}

#[test]
fn density_is_g_star_on_bipartite_graphs() {
    for seed in 0..100 {
        let family =
            Family::Bipartite { left: 9, right: 10, relationships: 20 + seed as usize % 70 };
        let ops = family.generate(Rates::Uniform { low: 5, high: 5 + seed % 9 }, seed).unwrap();
        assert_eq!(&both(&ops), ops.g_star().value(), "seed {seed}");
    }
}

#[test]
fn an_odd_regular_graph_is_its_own_witness() {
    let ops = Family::Regular { people: 301, degree: 10 }.generate(Rates::Equal, 1).unwrap();
    assert_eq!(both(&ops), number("301/30"));
}
