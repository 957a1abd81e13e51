use std::fmt::Debug;
use std::str::FromStr;

use fastrand::Rng;
use poly_core::families::{Family, Rates};
use poly_core::{Day, Ops, Polycule, Recurrence, Schedule, Weight};

pub(crate) fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

/// From text such as `A B 1, B C 1/2`.
pub(crate) fn polycule<W: Weight + FromStr<Err: Debug>>(text: &str) -> Polycule<W> {
    let rows = text.split(", ").map(|row| row.split(' ').collect::<Vec<_>>());
    Polycule::from_pairs(rows.map(|row| (row[0], row[1], parse(row[2])))).unwrap()
}

/// From one (cycle, offset) for each pair.
pub(crate) fn every(slots: &[(u64, u64)]) -> Schedule {
    let recurrences = slots.iter().map(|&(cycle, day)| Recurrence::every(cycle, day).unwrap());
    Schedule::new(recurrences.collect()).unwrap()
}

/// A small instance and a random schedule, which may well have double bookings.
pub(crate) fn random_case(seed: u64) -> (Ops, Schedule) {
    let mut rng = Rng::with_seed(seed);
    let family = Family::Random { people: 5, relationships: rng.usize(1..8) };
    let ops = family.generate(Rates::Uniform { low: 1, high: 6 }, seed).unwrap();
    let recurrences = ops.relationships().map(|_| {
        let cycle = rng.choice([2, 3, 4, 6, 8, 9, 10, 12, 12, 24]).unwrap();
        let count = rng.choice([1, 1, 1, 2, 3]).unwrap();
        Recurrence::new(cycle, rng.choose_multiple((0..cycle).map(Day::new), count)).unwrap()
    });
    let schedule = Schedule::new(recurrences.collect()).unwrap();
    (ops, schedule)
}

/// The random cases that the checker accepts.
pub(crate) fn valid_cases() -> Vec<(Ops, Schedule)> {
    let valid = |case: &(Ops, Schedule)| case.0.check(&case.1).is_ok();
    let cases: Vec<_> = (0..3000).map(random_case).filter(valid).collect();
    assert!(cases.len() > 500);
    cases
}
