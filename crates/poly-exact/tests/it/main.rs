//! The complete methods' limits and conflicts. The workspace's tests compare them with a naive search.

use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Certificate, Checked, Dps, Gap, Heat, Ops};
use poly_exact::team::{decide, search, shrink};
use poly_exact::{Decision, Ladder, Limits, Prover, Verdict, confirm};

fn star(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
}

fn refute(dps: &Dps, work: u64) -> Certificate {
    match decide(dps, &Limits::default().work(work), &Never) {
        Decision::Infeasible(certificate) => certificate,
        other => panic!("{other:?}"),
    }
}

const HARD: [u64; 10] = [5, 6, 7, 7, 13, 17, 20, 20, 25, 34];

#[test]
fn a_huge_gap_is_no_huge_search() {
    for long in [1_000_000, u64::MAX] {
        refute(&star(&[2, 3, long]), 1_000_000);
        let dps = star(&[2, 4, long, long]);
        let Decision::Feasible(schedule) = decide(&dps, &Limits::default().work(5_000_000), &Never)
        else {
            panic!()
        };
        assert!(dps.check_gaps(&schedule).is_ok() && schedule.period() < 200);
    }
}

#[test]
fn the_search_alone_claims_nothing_about_a_gap_that_it_shortened() {
    assert_eq!(search(&star(&[2, 3, 500]), &Limits::default(), &Never), Verdict::Infeasible);
    assert_eq!(search(&star(&[2, 3, 70_000]), &Limits::default(), &Never), Verdict::Unknown);
}

#[test]
fn each_limit_gives_unknown() {
    let dps = star(&HARD);
    assert_eq!(search(&dps, &Limits::default().work(100_000), &Never), Verdict::Unknown);
    assert_eq!(search(&dps, &Limits::default().memory(170_000), &Never), Verdict::Unknown);
    assert_eq!(decide(&dps, &Limits::default(), &|| true), Decision::Unknown);
}

#[test]
fn a_paused_prover_goes_on_where_it_was() {
    let mut prover =
        Prover::for_team(star(&[4, 5, 7, 8, 12, 20, 24, 26]).into(), &Limits::default());
    let mut calls = 0;
    while prover.advance(500_000, &Never) == Decision::Unknown {
        calls += 1;
        assert!(!prover.is_finished());
    }
    assert!(calls > 1 && matches!(prover.advance(0, &Never), Decision::Infeasible(_)));
}

#[test]
fn a_small_conflict_is_found_in_a_large_instance() {
    let crowd =
        Family::Random { people: 300, relationships: 900 }.generate(Rates::Equal, 1).unwrap();
    let mut pairs: Vec<_> =
        crowd.relationships().map(|one| crowd.names(one.id())).map(|[a, b]| (a, b, 60)).collect();
    pairs.extend([
        ("A", "B", 13),
        ("A", "C", 4),
        ("B", "C", 4),
        ("A", "D", 2),
        ("B", "E", 2),
        ("C", "p1", 50),
    ]);
    let dps = Dps::from_pairs(pairs.into_iter().map(|(a, b, gap)| (a, b, Gap::new(gap).unwrap())))
        .unwrap();
    let conflict = shrink(&dps, refute(&dps, 100_000_000), &Limits::default(), &Never);
    let ids: Vec<_> = conflict.meetings(&dps).unwrap().iter().map(|id| id.index()).collect();
    assert_eq!(ids, [900, 901, 902, 903, 904]);
    assert_eq!(
        confirm(&dps.check_infeasible(&conflict).unwrap(), &Limits::default(), &Never),
        Verdict::Infeasible
    );
}

#[test]
fn a_false_conflict_is_disproved() {
    let claim = Checked::IfInfeasible(star(&[3, 4, 5, 8]));
    assert!(matches!(confirm(&claim, &Limits::default(), &Never), Verdict::Feasible(_)));
}

#[test]
fn the_ladder_climbs_from_g_star_to_the_optimum() {
    let ops = Ops::bamboo(["2000", "3999", "4001"].map(|rate| rate.parse().unwrap()));
    let mut ladder =
        Ladder::for_team(&ops, ops.g_star_bound(), Heat::from(40_000), &Limits::default());
    let best = std::iter::from_fn(|| ladder.advance(u64::MAX, &Never)).last().unwrap();
    assert_eq!(ops.heat(&best).unwrap(), Heat::from(12_003));
    assert_eq!(ladder.bound().heat(), &Heat::from(12_003));
    let claim =
        ops.check_bound(ladder.bound().certificate().unwrap(), ladder.bound().heat()).unwrap();
    assert_eq!(confirm(&claim, &Limits::default(), &Never), Verdict::Infeasible);
}
