//! Known designs, and what organisers ask for.

use std::num::{NonZeroU64, NonZeroUsize};

use poly_core::families::{Family, Rates};
use poly_core::groups::{Gathering, GroupError, GroupSize};
use poly_core::{Absences, PersonId, Status};
use poly_groups::{Effort, Options};

use crate::{everyone, rules, solve};

#[test]
fn everyone_meets_in_the_fewest_rounds_known() {
    // The last three take the search under a symmetry.
    let known = [
        (15, 3, 7),
        (28, 4, 9),
        (49, 7, 8),
        (22, 6, 5),
        (38, 10, 5),
        (21, 3, 10),
        (20, 4, 7),
        (24, 4, 8),
    ];
    for (people, size, rounds) in known {
        let gathering = Gathering::new(&everyone(people), rules(&size.to_string())).unwrap();
        let answer = solve(&gathering, 3_000_000_000);
        assert_eq!(
            (answer.heat, answer.status),
            (Some(rounds.into()), Some(Status::Optimal)),
            "{people} in {size}s"
        );
    }
    let sixes = Gathering::new(&everyone(60), rules("6")).unwrap();
    assert_eq!(solve(&sixes, 1).heat, Some(14.into()));
}

#[test]
fn no_pair_repeats_among_golfers() {
    for (people, size, rounds, pairs) in
        [(32, "4-4", 8, 384), (25, "5-5", 6, 300), (32, "4-4", 9, 432), (100, "5-6", 5, 1_225)]
    {
        let gathering = Gathering::new(&everyone(people), rules(size).rounds(rounds)).unwrap();
        let answer = solve(&gathering, 2_000_000_000);
        assert_eq!(
            (answer.met, answer.status),
            (Some(pairs), Some(Status::Optimal)),
            "{people} in {size}"
        );
    }
}

#[test]
fn an_event_carries_on_after_earlier_rounds() {
    let all = solve(&Gathering::new(&everyone(16), rules("4-4").rounds(5)).unwrap(), 1_000_000)
        .rounds
        .unwrap();
    let later = rules("4-4").rounds(2).earlier(all[..3].to_vec());
    assert_eq!(solve(&Gathering::new(&everyone(16), later).unwrap(), 100_000_000).met, Some(120));
}

#[test]
fn repeats_that_cannot_be_avoided_are_spread() {
    let first = solve(&Gathering::new(&everyone(6), rules("2-2").rounds(5)).unwrap(), 1_000_000)
        .rounds
        .unwrap();
    let again = Gathering::new(&everyone(6), rules("2-2").rounds(2).earlier(first)).unwrap();
    let rounds = solve(&again, 10_000_000).rounds.unwrap();
    assert!(rounds[0].iter().all(|group| !rounds[1].contains(group)), "{rounds:?}");
}

#[test]
fn a_holiday_puts_a_round_off_and_leave_empties_a_seat() {
    let mut absences = Absences::default();
    absences.add_holiday(1..3);
    absences.add_away(PersonId::new(0), 3..4);
    let gathering =
        Gathering::new(&everyone(8), rules("3-4").rounds(3).absences(absences)).unwrap();
    assert_eq!(gathering.event(), Some(&[0, 3, 4][..]));
    let rounds = solve(&gathering, 1_000_000).rounds.unwrap();
    assert_eq!(rounds.iter().map(|round| round.concat().len()).collect::<Vec<_>>(), [8, 7, 8]);
}

#[test]
fn groups_are_no_worse_than_pairs() {
    let families = [
        Family::Grid { rows: 3, columns: 4 },
        Family::Hubs { people: 20, links: 2 },
        Family::Star { leaves: 7 },
    ];
    for (family, seed) in families.into_iter().flat_map(|family| [(family, 0), (family, 1)]) {
        let ops = family.generate(Rates::HeavyTailed { max: 100 }, seed).unwrap();
        let pairs =
            poly_solve::Options::default().effort(Effort::Work(20_000_000)).solve(&ops).unwrap();
        let groups = solve(&Gathering::new(&ops, rules("3")).unwrap(), 20_000_000);
        assert!(groups.heat.unwrap() <= *pairs.heat().unwrap().value(), "{family:?}");
    }
}

#[test]
fn a_run_repeats_on_any_number_of_threads_and_keeps_its_period() {
    let ops =
        Family::Complete { people: 12 }.generate(Rates::Uniform { low: 1, high: 9 }, 0).unwrap();
    let gathering = Gathering::new(&ops, rules("3-4")).unwrap();
    let options =
        Options::default().effort(Effort::Work(30_000_000)).max_period(NonZeroU64::new(9).unwrap());
    let on = |threads| {
        options.clone().threads(NonZeroUsize::new(threads).unwrap()).solve(&gathering).unwrap()
    };
    assert_eq!(on(1), on(2));
    assert!(on(1).rounds.unwrap().len() <= 9);
}

#[test]
fn a_run_that_is_stopped_at_once_still_has_groups() {
    let sparse = Family::Hubs { people: 40, links: 3 }.generate(Rates::Equal, 0).unwrap();
    for (ops, rules) in [
        (&sparse, rules("3")),
        (&everyone(23), rules("4")),
        (&everyone(23), rules("4-5").rounds(3)),
    ] {
        let answer =
            Options::default().solve_with(&Gathering::new(ops, rules).unwrap(), &|| true, |_| {});
        assert!(answer.unwrap().rounds.is_some());
    }
}

#[test]
fn everyone_has_a_seat_however_little_work_is_allowed() {
    let sparse = Family::Hubs { people: 40, links: 3 }.generate(Rates::Equal, 0).unwrap();
    for (ops, rules) in [(&sparse, rules("4-5").strangers(true)), (&everyone(47), rules("5-6"))] {
        assert!(solve(&Gathering::new(ops, rules).unwrap(), 1).rounds.is_some());
    }
}

#[test]
fn impossible_rules_are_refused_with_their_cause() {
    for (text, cause) in [
        ("1", "at least 2"),
        ("1-4", "at least 2"),
        ("5-3", "larger than"),
        ("few", "no group size"),
        ("-3", "no group size"),
    ] {
        assert!(text.parse::<GroupSize>().unwrap_err().to_string().contains(cause), "{text}");
    }
    let refusal = |rules| Gathering::new(&everyone(7), rules).unwrap_err();
    assert_eq!(refusal(rules("4-5")).to_string(), "7 people cannot all sit in groups of 4 to 5");
    assert_eq!(refusal(rules("3").rounds(1_001)), GroupError::Rounds(1_001));
    assert_eq!(refusal(rules("3").earlier(vec![Vec::new()])), GroupError::NeedsRounds);
    assert_eq!(refusal(rules("3").apart(vec![[0, 7].map(PersonId::new)])), GroupError::BadPerson);
}
