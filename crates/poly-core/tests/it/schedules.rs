use poly_core::{Day, Heat, Ops, Recurrence, Schedule, ScheduleError};

use crate::common::{every, polycule, random_case};

fn on(cycle: u64, days: &[u64]) -> Result<Recurrence, ScheduleError> {
    Recurrence::new(cycle, days.iter().copied().map(Day::new))
}

#[test]
fn bad_days_are_errors() {
    assert_eq!(on(4, &[]), Err(ScheduleError::NoDays));
    assert_eq!(on(4, &[1, 2, 1]), Err(ScheduleError::RepeatedDay(Day::new(1))));
    assert_eq!(on(0, &[0]), Err(ScheduleError::OutsideCycle { day: Day::new(0), cycle: 0 }));
    let cycles = [1 << 40, (1 << 40) - 1].map(|cycle| on(cycle, &[0]).unwrap());
    assert_eq!(Schedule::new(cycles.into()), Err(ScheduleError::PeriodTooLong));
}

#[test]
fn every_subset_of_twelve_days_reduces_to_its_shortest_cycle() {
    for bits in 1..1u64 << 12 {
        let meets = |day: u64| bits >> (day % 12) & 1 == 1;
        let full = Recurrence::new(12, (0..12).filter(|&day| meets(day)).map(Day::new)).unwrap();
        let shortest = (1..).find(|shift| (0..12).all(|day| meets(day) == meets(day + shift)));
        let wait = (0..12).filter_map(|day| (1..).find(|later| meets(day + later))).max();
        let reduced = full.clone().reduced();
        assert_eq!(Some(reduced.cycle()), shortest);
        assert!(reduced.meetings().take(30).eq(full.meetings().take(30)));
        assert_eq!([full, reduced].map(|one| Some(one.recurrence_time().get())), [wait; 2]);
    }
}

#[test]
fn the_views_agree_with_a_walk_through_the_days() {
    for (ops, schedule) in (0..100).map(random_case) {
        let end = Day::new(2 * schedule.period());
        let days = (0..end.get()).map(Day::new);
        let all: Vec<_> =
            days.flat_map(|day| schedule.meetings_on(day).map(move |id| (day, id))).collect();
        assert_eq!(all.len() as u128, 2 * schedule.meeting_count());
        assert!(schedule.by_day().take_while(|one| one.0 < end).eq(all.iter().copied()));
        for person in ops.people() {
            let own = all.iter().filter(|one| ops.relationship(one.1).people().contains(&person));
            assert!(
                schedule.by_person(&ops, person).take_while(|one| one.0 < end).eq(own.copied())
            );
        }
    }
}

#[test]
fn a_period_of_two_to_the_forty_costs_nothing() {
    let ops: Ops = polycule("A B 1, B C 1/1099511627776");
    let schedule = every(&[(2, 0), (1 << 40, (1 << 40) - 1)]);
    assert_eq!((schedule.period(), schedule.meeting_count()), (1 << 40, (1 << 39) + 1));
    assert_eq!(ops.heat(&schedule), Ok(Heat::from(2)));
    let second = schedule.by_person(&ops, ops.find_person("C").unwrap()).nth(1);
    assert_eq!(second.unwrap().0, Day::new((1 << 41) - 1));
}

#[test]
fn the_views_end_with_the_last_64_bit_day() {
    let schedule = every(&[(1 << 63, 5)]);
    assert_eq!(schedule.by_day().count(), 2);
    assert_eq!(schedule.recurrences()[0].meetings().count(), 2);
}
