//! Every verdict and bound against the naive searches, on seeded small gatherings.

use fastrand::Rng;
use poly_check::Verdict;
use poly_core::Status;
use poly_core::groups::Gathering;
use poly_core::stop::Never;
use poly_groups::Answer;

use crate::naive::Small;
use crate::solve;

const WORK: u64 = 3_000_000;

fn assert_confirmed(gathering: &Gathering, answer: &Answer) {
    let evidence = |part: &_| poly_solve::evidence(part, &Default::default(), &Never);
    let found = poly_check::groups::verify_with(gathering, answer, evidence, &Never);
    let expected =
        if answer.status == Some(Status::Unknown) { Verdict::Undecided } else { Verdict::Valid };
    assert_eq!(found.verdict(), expected, "{found:?}");
}

#[test]
fn gaps_get_the_right_verdict() {
    let (mut rng, mut feasible, mut infeasible, mut missed, mut unproven) =
        (Rng::with_seed(1), 0, 0, 0, 0);
    for _ in 0..2_000 {
        let small = Small::random(&mut rng);
        let Some(gathering) = small.gathering(&small.gaps()) else { continue };
        let answer = solve(&gathering, WORK);
        assert_confirmed(&gathering, &answer);
        match (answer.status.unwrap(), small.is_feasible(&small.weights)) {
            (Status::Feasible, true) => feasible += 1,
            (Status::Infeasible, false) => infeasible += 1,
            (Status::Unknown, true) => missed += 1,
            (Status::Unknown, false) => unproven += 1,
            (status, _) => panic!("{status} is wrong for {small:?}"),
        }
    }
    let counts = [feasible, infeasible, missed, unproven];
    println!("feasible, infeasible, missed, unproven: {counts:?}");
    assert!(feasible > 400 && infeasible > 400 && missed <= 5 && unproven < 120, "{counts:?}");
}

#[test]
fn no_heat_is_below_the_bound() {
    let (mut rng, mut solved, mut proven, mut missed) = (Rng::with_seed(2), 0, 0, 0);
    for _ in 0..1_500 {
        let small = Small::random(&mut rng);
        let Some(gathering) = small.gathering(&small.rates()) else { continue };
        let answer = solve(&gathering, WORK);
        assert_confirmed(&gathering, &answer);
        let Some(bound) = answer.lower_bound.map(|bound| bound.to_u64().unwrap()) else {
            assert!(
                !small.is_feasible(&vec![3 * small.pairs.len() as u64; small.pairs.len()]),
                "{small:?}"
            );
            continue;
        };
        assert!(!small.reaches(bound - 1), "{bound} is no bound for {small:?}");
        let Some(heat) = answer.heat.map(|heat| heat.to_u64().unwrap()) else { continue };
        assert!(small.reaches(heat), "{heat} is out of reach for {small:?}");
        solved += 1;
        proven += usize::from(heat == bound);
        missed += usize::from(heat > bound && small.reaches(heat - 1));
    }
    println!("solved {solved}, proven {proven}, missed {missed}");
    assert!(
        solved > 1_000 && proven * 10 > solved * 8 && missed <= 15,
        "{solved}, {proven}, {missed}"
    );
}

#[test]
fn events_let_the_most_pairs_meet() {
    let (mut rng, mut solved, mut missed) = (Rng::with_seed(3), 0, 0);
    for _ in 0..1_500 {
        let small = Small::random(&mut rng);
        let Ok(gathering) = Gathering::new(&small.rates(), small.rules().rounds(rng.usize(1..=4)))
        else {
            continue;
        };
        let answer = solve(&gathering, WORK / 5);
        assert_confirmed(&gathering, &answer);
        let most = small.most_met(gathering.event().unwrap());
        assert!(answer.met <= most && most <= answer.upper_bound, "{answer:?} for {small:?}");
        solved += 1;
        missed += usize::from(answer.met < most);
    }
    println!("solved {solved}, missed {missed}");
    assert!(solved > 1_000 && missed <= 5, "{solved}, {missed}");
}
