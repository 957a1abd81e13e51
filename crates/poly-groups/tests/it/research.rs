//! The density and Reduce-Fastest with groups.

use poly_check::groups::dearest_day;
use poly_core::families::{Family, Rates};
use poly_core::groups::{Gathering, Obstacle};
use poly_core::stop::Never;
use poly_core::{Heat, Ops, Rational};
use poly_groups::{density, reduce_fastest};

use crate::{everyone, rules};

fn samples() -> impl Iterator<Item = Ops> {
    let family = |seed: u64| Family::Random { people: 7, relationships: 8 + seed as usize % 12 };
    (0..40)
        .map(move |seed| family(seed).generate(Rates::Uniform { low: 1, high: 9 }, seed).unwrap())
}

#[test]
fn in_twos_the_density_is_the_papers() {
    for ops in samples() {
        let found = density(&Gathering::new(&ops, rules("2")).unwrap(), &Never).unwrap();
        assert_eq!(found.exact(), poly_density::density(&ops, &Never).exact());
    }
}

#[test]
fn both_ends_of_the_density_are_shown() {
    let mut priced = 0;
    for (ops, size) in samples().flat_map(|ops| [(ops.clone(), "3"), (ops, "any")]) {
        let gathering = Gathering::new(&ops, rules(size)).unwrap();
        let found = density(&gathering, &Never).unwrap();
        assert_eq!(found.exact(), Some(&found.seatings().iter().map(|one| &one.0).sum()));
        for pair in ops.meetings() {
            let meets = |group: &Vec<_>| pair.people().all(|one| group.contains(&one));
            let served = found.seatings().iter().filter(|one| one.1.iter().any(meets));
            assert!(served.map(|one| &one.0).sum::<Rational>() >= *pair.weight().value());
        }
        if let Some(Obstacle::Prices(prices)) = found.witness() {
            let asked = prices
                .iter()
                .map(|&(pair, price)| ops.meeting(pair).weight().value() * Rational::from(price));
            assert_eq!(
                asked.sum::<Rational>(),
                found.lower() * Rational::from(dearest_day(&gathering, prices).unwrap().0)
            );
            priced += 1;
        }
    }
    assert!(priced > 10, "{priced}");
}

#[test]
fn a_complete_graph_has_the_density_of_its_seats() {
    // Seven people in threes hold six of their 21 pairs a day.
    let found = density(&Gathering::new(&everyone(7), rules("3")).unwrap(), &Never).unwrap();
    assert_eq!(found.exact(), Some(&"7/2".parse().unwrap()));
    assert!(density(&Gathering::new(&everyone(7), rules("3-4")).unwrap(), &Never).is_err());
}

#[test]
fn reduce_fastest_waits_for_its_threshold_and_joins_cliques() {
    let run = reduce_fastest(&Gathering::new(&everyone(3), rules("3")).unwrap(), &Heat::from(2), 4)
        .unwrap();
    let seated: Vec<usize> = run.rounds().iter().map(|round| round.concat().len()).collect();
    assert_eq!((seated, run.heat()), (vec![0, 3, 0, 3], &Heat::from(2)));
}

#[test]
fn reduce_fastest_keeps_the_rules() {
    for ops in samples() {
        let gathering = Gathering::new(&ops, rules("3")).unwrap();
        let run = reduce_fastest(&gathering, &ops.g_star(), 300).unwrap();
        let mut answer = poly_groups::Answer::default();
        answer.rounds = Some(run.rounds().to_vec());
        assert_eq!(
            poly_check::groups::verify(&gathering, &answer).verdict(),
            poly_check::Verdict::Valid
        );
    }
}
