//! The checker against claims that are false.

use fastrand::Rng;
use poly_check::Verdict;
use poly_check::groups::verify;
use poly_core::groups::{Gathering, Obstacle, Round};
use poly_core::{
    Absences, Bottleneck, Certificate, MeetingId, PersonId, Rational, Status, Weekdays,
};
use poly_groups::Answer;

use crate::naive::Small;
use crate::{everyone, rules, solve};

#[test]
fn a_random_certificate_is_confirmed_only_where_there_is_no_schedule() {
    let (mut rng, mut confirmed) = (Rng::with_seed(4), [0; 8]);
    for _ in 0..5_000 {
        let small = Small::random(&mut rng);
        let Some(gathering) = small.gathering(&small.gaps()) else { continue };
        let people: Vec<PersonId> =
            (0..small.people).filter(|_| rng.u8(..5) > 0).map(PersonId::new).collect();
        let pairs: Vec<MeetingId> =
            (0..small.pairs.len()).filter(|_| rng.bool()).map(MeetingId::new).collect();
        let one = PersonId::new(rng.usize(..small.people));
        let ordinary = |bottleneck| Obstacle::Ordinary(Certificate::Overload(bottleneck));
        let obstacles = [
            Obstacle::Person(one),
            Obstacle::Crowd(people.clone()),
            Obstacle::Clique(people.clone()),
            Obstacle::Prices(pairs.iter().map(|&pair| (pair, rng.u64(..4))).collect()),
            ordinary(Bottleneck::Person(one)),
            ordinary(Bottleneck::OddSet(people)),
            ordinary(Bottleneck::Overlap(pairs)),
            ordinary(Bottleneck::DailyLimit(Weekdays::all(gathering.week()))),
        ];
        for (obstacle, count) in obstacles.into_iter().zip(&mut confirmed) {
            let mut answer = Answer::default();
            (answer.status, answer.certificate) = (Some(Status::Infeasible), Some(obstacle));
            if verify(&gathering, &answer).verdict() == Verdict::Valid {
                assert!(!small.is_feasible(&small.weights), "{answer:?} for {small:?}");
                *count += 1;
            }
        }
    }
    assert!(confirmed.iter().all(|&count| count > 0), "{confirmed:?}");
}

fn faults(gathering: &Gathering, answer: &Answer) -> String {
    verify(gathering, answer).faults().collect::<Vec<_>>().join("\n")
}

#[test]
fn each_broken_rule_is_named() {
    let mut absences = Absences::default();
    absences.add_away(PersonId::new(6), 0..1);
    let apart = vec![[0, 5].map(PersonId::new)];
    let gathering =
        Gathering::new(&everyone(7), rules("2-4").rounds(1).apart(apart).absences(absences))
            .unwrap();
    let cases: [(&[&[usize]], &str); 7] = [
        (&[&[0, 1, 2], &[3, 4, 5]], ""),
        (&[&[0, 1, 2, 3, 4], &[5]], "a group of 5"),
        (&[&[0, 1, 2], &[3, 4]], "\"5\" has no seat in round 1"),
        (&[&[0, 1, 2], &[2, 3, 4, 5]], "\"2\" has more than one seat"),
        (&[&[0, 1, 2], &[3, 4, 5, 6]], "\"6\" is absent"),
        (&[&[0, 1, 5], &[2, 3, 4]], "\"0\" may not sit with \"5\""),
        (&[&[0, 1, 2], &[3, 4, 5, 9]], "the unknown person 9"),
    ];
    for (groups, expected) in cases {
        let round: Round =
            groups.iter().map(|group| group.iter().copied().map(PersonId::new).collect()).collect();
        let mut answer = Answer::default();
        answer.rounds = Some(vec![round]);
        let found = faults(&gathering, &answer);
        assert!(found.contains(expected) && found.is_empty() == expected.is_empty(), "{found}");
    }
}

#[test]
fn a_false_figure_is_refuted() {
    let rota = Gathering::new(&everyone(9), rules("3")).unwrap();
    let event = Gathering::new(&everyone(9), rules("3").rounds(2)).unwrap();
    type Change = fn(&mut Answer);
    let cases: [(&Gathering, Change, &str); 9] = [
        (&rota, |answer| answer.heat = Some(Rational::from(3)), "the heat is given as 3"),
        (&rota, |answer| answer.lower_bound = Some(Rational::from(5)), "above the heat"),
        (&rota, |answer| answer.lower_bound = Some(Rational::from(3)), "the status is optimal"),
        (&rota, |answer| answer.certificate = None, "no certificate"),
        (&rota, |answer| answer.rounds.as_mut().unwrap().truncate(3), "never meet"),
        (&rota, |answer| answer.status = Some(Status::Infeasible), "there is a schedule"),
        (&event, |answer| answer.met = Some(19), "given as 19"),
        (&event, |answer| answer.upper_bound = Some(17), "the seats allow 18"),
        (&event, |answer| answer.rounds.as_mut().unwrap().truncate(1), "not 2"),
    ];
    for (gathering, change, expected) in cases {
        let mut answer = solve(gathering, 1_000_000);
        change(&mut answer);
        assert!(faults(gathering, &answer).contains(expected), "{}", faults(gathering, &answer));
    }
}
