use poly_approx::poly_greedy;
use poly_approx::team::poly_greedy_gaps;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Heat, Ops, Rational};

use crate::instances::{kept_factor, small, spanning};
use crate::naive;

fn gap(days: u64) -> Gap {
    Gap::new(days).unwrap()
}

/// Halves random gaps, from `start` on, for as long as every local density stays within `limit`.
fn tight(ops: &Ops, start: impl Fn(usize) -> u64, limit: f64, seed: u64) -> Dps {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut gaps: Vec<u64> = (0..ops.relationship_count()).map(start).collect();
    for _ in 0..20 * gaps.len() {
        let one = ops.relationships().nth(rng.usize(..gaps.len()).min(rng.usize(..gaps.len())));
        let (index, people) = one.map(|one| (one.id().index(), one.people())).unwrap();
        let before = gaps[index];
        gaps[index] = before.div_ceil(2);
        let density = |person| -> f64 {
            ops.relationships_of(person).map(|one| 1.0 / gaps[one.id().index()] as f64).sum()
        };
        if people.into_iter().any(|person| density(person) > limit) {
            gaps[index] = before;
        }
    }
    ops.map_weights(|one| gap(gaps[one.id().index()]))
}

#[test]
fn offsets_equal_those_of_algorithm_1() {
    let mut verdicts = [0, 0];
    let hubs = Family::Hubs { people: 300, links: 3 };
    let large = (0..10).map(|seed| hubs.generate(Rates::Equal, seed).unwrap());
    for (ops, seed) in (0..300).map(small).chain(large).zip(0..) {
        let dps = tight(&ops, |_| 1024, [0.5, 0.8, 1.0][seed as usize % 3], seed);
        let offsets = poly_greedy_gaps(&dps, &Never)
            .map(|found| found.recurrences().iter().map(|one| one.days()[0].get()).collect());
        assert_eq!(offsets, naive::poly_greedy(&dps), "seed {seed}");
        verdicts[usize::from(offsets.is_some())] += 1;
    }
    assert!(verdicts[0] > 20 && verdicts[1] > 150, "{verdicts:?}");
}

#[test]
fn theorem_4_6_powers_of_two_of_density_one_half_are_scheduled() {
    for seed in 0..300 {
        let dps = tight(&small(seed), |_| 4096, 0.5, seed);
        dps.check_gaps(&poly_greedy_gaps(&dps, &Never).unwrap()).unwrap();
    }
}

#[test]
fn theorem_1_2_local_density_one_quarter_is_scheduled() {
    for seed in 0..300 {
        let dps = tight(&small(seed), |index| 1000 + 37 * index as u64, 0.25, seed);
        dps.check_gaps(&poly_greedy_gaps(&dps, &Never).unwrap()).unwrap();
    }
}

#[test]
fn a_first_free_day_far_off_is_found_without_an_array() {
    let dps = Dps::pinwheel((1..=62).chain([62]).map(|level| gap(1 << level)));
    let schedule = poly_greedy_gaps(&dps, &Never).unwrap();
    assert_eq!(schedule.recurrences()[62].days()[0].get(), (1 << 62) - 1);
    assert_eq!(poly_greedy_gaps(&dps, &|| true), None);
    assert_eq!(poly_greedy_gaps(&Dps::pinwheel([3, 3, 3].map(gap)), &Never), None);
}

#[test]
fn growth_rates_get_at_most_four_g_star() {
    let wide = [12, 300, 1900].into_iter().flat_map(|span| (0..30).map(move |s| spanning(span, s)));
    for ops in (0..300).map(small).chain(wide) {
        let result = poly_greedy(&ops);
        assert_eq!(kept_factor(&ops, &result), Rational::from(4));
        assert!(result.schedule().period() <= 64 * ops.max_degree() as u64);
    }
}

#[test]
fn a_tiny_rate_does_not_lengthen_the_period() {
    let result = poly_greedy(&Ops::bamboo(["1", "1e-300"].map(|rate| rate.parse().unwrap())));
    assert_eq!((result.heat(), result.schedule().period()), (&Heat::from(2), 2));
}
