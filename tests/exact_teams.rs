//! The complete methods on teams, against the naive search.

use poly_core::families::mixed_team;
use poly_core::stop::Never;
use poly_core::{Certificate, Gap, Growth, Heat, Team};
use poly_exact::team::{decide, search, shrink};
use poly_exact::{Decision, Ladder, Limits, Verdict, confirm};

use crate::naive_team::{is_feasible, optimum};

/// Returns the decision, once it and the search alone have agreed with the naive search.
fn compare(team: &Team<Gap>, seed: u64) -> Decision {
    let (expected, limits) = (is_feasible(team), Limits::default());
    match search(team, &limits, &Never) {
        Verdict::Feasible(found) => assert!(expected && team.check_gaps(&found).is_ok(), "{seed}"),
        verdict => assert!(!expected && verdict == Verdict::Infeasible, "{seed}"),
    }
    let decision = decide(team, &limits, &Never);
    match &decision {
        Decision::Feasible(found) => assert!(expected && team.check_gaps(found).is_ok(), "{seed}"),
        Decision::Infeasible(conflict) => {
            assert!(team.check_infeasible(conflict).is_ok(), "{seed}");
            assert!(!is_feasible(&team.part(&conflict.meetings(team).unwrap())), "{seed}");
        }
        other => panic!("{seed}: {other:?}"),
    }
    decision
}

#[test]
fn every_small_team_is_decided_as_by_the_naive_search() {
    let (mut feasible, mut searched) = (0, 0);
    for seed in 0..12_000 {
        let team = mixed_team(3 + seed as usize % 4, Gap::new(7).unwrap(), seed).unwrap();
        match compare(&team, seed) {
            Decision::Feasible(_) => feasible += 1,
            Decision::Infeasible(Certificate::Search(_)) => searched += 1,
            _ => {}
        }
    }
    assert!(feasible > 4_000 && searched > 200, "{feasible} feasible, {searched} searched");
}

#[test]
fn a_shrunk_conflict_needs_each_of_its_meetings() {
    for seed in 0..1_500 {
        let team = mixed_team(7, Gap::new(9).unwrap(), seed).unwrap();
        let Decision::Infeasible(found @ Certificate::Search(_)) =
            decide(&team, &Limits::default(), &Never)
        else {
            continue;
        };
        let ids = shrink(&team, found, &Limits::default(), &Never).meetings(&team).unwrap();
        assert!(!is_feasible(&team.part(&ids)), "{seed}");
        for index in 0..ids.len() {
            assert!(
                is_feasible(&team.part(&[&ids[..index], &ids[index + 1..]].concat())),
                "{seed}"
            );
        }
    }
}

#[test]
fn the_ladder_reaches_the_naive_optimum_of_a_team() {
    for seed in 0..400 {
        let gaps = mixed_team(4, Gap::new(3).unwrap(), seed).unwrap();
        let team = gaps.map_weights(|one| Growth::new(one.weight().get()).unwrap());
        let Some(least) = optimum(&team) else { continue };
        let limits = Limits::default();
        let mut ladder = Ladder::for_team(&team, team.g_star_bound(), Heat::from(100), &limits);
        let best = std::iter::from_fn(|| ladder.advance(u64::MAX, &Never)).last().unwrap();
        assert_eq!((&team.heat(&best).unwrap(), ladder.bound().heat()), (&least, &least), "{seed}");
        let claim = team.check_bound(ladder.bound().certificate().unwrap(), &least).unwrap();
        assert_eq!(confirm(&claim, &limits, &Never), Verdict::Infeasible, "{seed}");
    }
}
