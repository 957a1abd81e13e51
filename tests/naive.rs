//! The complete methods against the whole state graph, built with no cleverness at all.

use std::collections::HashMap;

use fastrand::Rng;
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Ops, Status};
use poly_exact::team::{decide, search};
use poly_exact::{Decision, Limits, Verdict};

use crate::common::{SEARCHES, solve_and_verify};

/// Whether a walk from the state in which all have just met can come back to a state.
fn is_feasible(dps: &Dps) -> bool {
    let pairs: Vec<_> = dps.relationships().collect();
    let is_matching = |set: &u32| {
        let mut people: Vec<_> = (0..pairs.len())
            .filter(|edge| set >> edge & 1 == 1)
            .flat_map(|edge| pairs[edge].people())
            .collect();
        people.sort();
        people.windows(2).all(|two| two[0] != two[1])
    };
    let matchings: Vec<u32> = (0..1 << pairs.len()).filter(is_matching).collect();
    let start = vec![0; pairs.len()];
    let mut is_on_walk = HashMap::from([(start.clone(), true)]);
    let mut walk = vec![(start, matchings.iter().rev())];
    while let Some((waits, untried)) = walk.last_mut() {
        let Some(set) = untried.next() else {
            is_on_walk.insert(walk.pop().unwrap().0, false);
            continue;
        };
        let next: Vec<u64> = waits
            .iter()
            .enumerate()
            .map(|(edge, wait)| if set >> edge & 1 == 1 { 0 } else { wait + 1 })
            .collect();
        if next.iter().zip(&pairs).all(|(wait, pair)| *wait < pair.weight().get()) {
            match is_on_walk.get(&next) {
                Some(true) => return true,
                Some(false) => {}
                None => {
                    is_on_walk.insert(next.clone(), true);
                    walk.push((next, matchings.iter().rev()));
                }
            }
        }
    }
    false
}

fn small(seed: u64, most: usize) -> Ops {
    let mut rng = Rng::with_seed(seed);
    let people = rng.usize(3..=7);
    let relationships = rng.usize(2..=most.min(people * (people - 1) / 2));
    let family = if seed.is_multiple_of(5) {
        Family::Star { leaves: relationships.min(5) }
    } else {
        Family::Random { people, relationships }
    };
    family.generate(Rates::Uniform { low: 1, high: 6 }, seed).unwrap()
}

#[test]
fn verdicts_and_conflicts_agree_with_the_naive_search() {
    let (mut feasible, mut searched) = (0, 0);
    for seed in 0..4_000 {
        let mut rng = Rng::with_seed(seed);
        let dps: Dps = small(seed, 7).map_weights(|_| {
            Gap::new(*rng.choice(&[2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 7, 12]).unwrap()).unwrap()
        });
        let expected = is_feasible(&dps);
        match search(&dps, &Limits::default(), &Never) {
            Verdict::Feasible(schedule) => {
                assert!(expected && dps.check_gaps(&schedule).is_ok(), "seed {seed}")
            }
            verdict => assert!(!expected && verdict == Verdict::Infeasible, "seed {seed}"),
        }
        match decide(&dps, &Limits::default(), &Never) {
            Decision::Feasible(_) => assert!(expected, "seed {seed}"),
            Decision::Infeasible(conflict) => {
                assert!(!is_feasible(&dps.part(&conflict.meetings(&dps).unwrap())), "seed {seed}")
            }
            other => panic!("seed {seed}: {other:?}"),
        }
        feasible += usize::from(expected);
        searched += usize::from(!expected && poly_density::team::overload(&dps, &Never).is_none());
    }
    assert!(
        feasible > 1_000 && searched > 150,
        "{feasible} feasible, {searched} infeasible beyond density"
    );
}

#[test]
fn optimal_heats_agree_with_the_naive_search() {
    for seed in 0..200 {
        let ops = small(seed, 8);
        let solution = solve_and_verify(ops.clone(), SEARCHES[seed as usize % 2]);
        assert_eq!(solution.status(), Status::Optimal, "seed {seed}");
        let better = ops.to_dps_below(solution.heat().unwrap());
        assert!(better.is_none_or(|gaps| !is_feasible(&gaps)), "seed {seed}");
    }
}
