use std::collections::BTreeSet;

use poly_core::check::Violation;
use poly_core::{Day, Dps, Heat, Ops, Recurrence, Schedule};

use crate::common::{every, polycule, random_case, valid_cases};

#[test]
fn the_checker_agrees_with_an_unrolled_period() {
    for (ops, schedule) in (0..2000).map(random_case) {
        let mut colliding = BTreeSet::new();
        for (day, person) in (0..schedule.period()).flat_map(|d| ops.people().map(move |p| (d, p)))
        {
            let ids = ops.relationships_of(person).map(|one| one.id());
            let today: Vec<_> =
                ids.filter(|&id| schedule.recurrence(id).meets_on(Day::new(day))).collect();
            colliding.extend(today.iter().filter(|_| today.len() > 1).map(|&id| (person, id)));
        }
        let mut named = BTreeSet::new();
        for violation in ops.check(&schedule).err().iter().flat_map(|e| e.violations()) {
            let Violation::DoubleBooking { person, day, relationships, .. } = *violation else {
                panic!("{violation:?}");
            };
            assert!(day.get() < schedule.period() && relationships[0] != relationships[1]);
            assert!(relationships.iter().all(|&id| schedule.recurrence(id).meets_on(day)));
            named.extend(relationships.map(|id| (person, id)));
        }
        assert_eq!(named, colliding);
    }
}

#[test]
fn the_heat_is_the_highest_of_an_unrolled_run() {
    for (ops, schedule) in valid_cases() {
        let mut highest = 0;
        for one in ops.relationships() {
            let mut heat = 0;
            for day in (0..2 * schedule.period()).map(Day::new) {
                heat += one.weight().value().to_u64().unwrap();
                highest = highest.max(heat);
                heat *= u64::from(!schedule.recurrence(one.id()).meets_on(day));
            }
        }
        assert_eq!(ops.heat(&schedule), Ok(Heat::from(highest)));
    }
}

#[test]
fn every_corruption_of_a_tight_schedule_is_rejected() {
    let dps: Dps = polycule("H A 2, H B 4, H C 8, H D 8");
    let slots = [(2, 0), (4, 1), (8, 3), (8, 7)];
    let good = every(&slots);
    assert_eq!(dps.check_gaps(&good), Ok(()));
    for index in 0..4 {
        for bits in 1..256u64 {
            let days = (0..8).filter(|day| bits >> day & 1 == 1).map(Day::new);
            let mut recurrences = good.recurrences().to_vec();
            recurrences[index] = Recurrence::new(8, days).unwrap().reduced();
            let changed = Schedule::new(recurrences).unwrap();
            assert_eq!(dps.check_gaps(&changed).is_ok(), changed == good);
        }
    }
    let short = dps.check_gaps(&every(&slots[..3])).unwrap_err();
    assert_eq!(short.to_string(), "the schedule has 3 relationships, but the instance has 4");
}

#[test]
fn violations_are_named() {
    let dps: Dps = polycule("A B 4, B C 5");
    let invalid = dps.check_gaps(&every(&[(4, 1), (6, 3)])).unwrap_err();
    let sentences: Vec<_> = invalid.violations().iter().map(|one| one.describe_for(&dps)).collect();
    assert_eq!(sentences[0], r#""B" is double-booked on day 9, with "A" and "C""#);
    assert_eq!(
        sentences[1],
        r#""B" and "C" are overdue: they wait 6 days, and their maximum gap is 5"#
    );
    assert!(invalid.to_string().ends_with("(and 1 more)"));
}

#[test]
fn a_single_collision_near_the_end_of_64_bits_is_found() {
    let ops: Ops = polycule("A B 1, B C 1");
    let [p, q] = [(1 << 32) - 1, (1 << 32) + 1];
    let invalid = ops.check(&every(&[(p, p - 1), (q, q - 1)])).unwrap_err();
    let last = Day::new(u64::MAX - 1);
    assert!(matches!(invalid.violations(), [Violation::DoubleBooking { day, .. }] if *day == last));
}
