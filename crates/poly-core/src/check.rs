//! The checker. It reads only a polycule and a schedule, and shares no logic with any solver.
//!
//! Two pairs with cycles p and q collide exactly when two of their days agree modulo gcd(p, q),
//! so no period is ever unrolled. A person with k listed days and c distinct cycles takes
//! O(c k log k) time.

use std::collections::VecDeque;
use std::fmt;

use num_integer::Integer;

use crate::{Day, Dps, Gap, Heat, Ops, PersonId, Polycule, RelationshipId, Schedule, Weight};

/// One broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The schedule is for another number of relationships.
    #[non_exhaustive]
    WrongSize {
        /// The polycule's count.
        expected: usize,
        /// The schedule's count.
        found: usize,
    },
    /// A person has two meetings on one day.
    #[non_exhaustive]
    DoubleBooking {
        /// Who.
        person: PersonId,
        /// A day of the first period on which it happens.
        day: Day,
        /// The two meetings.
        relationships: [RelationshipId; 2],
    },
    /// A pair waits longer than its maximum gap.
    #[non_exhaustive]
    Overdue {
        /// The pair.
        relationship: RelationshipId,
        /// Its longest wait.
        wait: Gap,
        /// Its maximum gap.
        max_gap: Gap,
    },
}

impl Violation {
    /// A sentence with the people's names, quoted and escaped.
    pub fn describe<W: Weight>(&self, polycule: &Polycule<W>) -> String {
        match *self {
            Self::WrongSize { expected, found } => {
                format!("the schedule has {found} relationships, but the instance has {expected}")
            }
            Self::DoubleBooking { person, day, relationships } => {
                let [first, second] = relationships
                    .map(|id| polycule.name(polycule.relationship(id).partner_of(person)));
                let name = polycule.name(person);
                format!("{name:?} is double-booked on day {day}, with {first:?} and {second:?}")
            }
            Self::Overdue { relationship, wait, max_gap } => {
                let [a, b] = polycule.names(relationship);
                format!(
                    "{a:?} and {b:?} are overdue: they wait {wait} days, and their maximum gap is {max_gap}"
                )
            }
        }
    }
}

/// A rejected schedule, with at least one violation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Invalid {
    violations: Vec<Violation>,
    first: String,
}

impl Invalid {
    /// Everything that is wrong.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.violations.len() - 1 {
            0 => write!(out, "{}", self.first),
            more => write!(out, "{} (and {more} more)", self.first),
        }
    }
}

/// Checks that every day is a matching.
pub fn matchings<W: Weight>(polycule: &Polycule<W>, schedule: &Schedule) -> Result<(), Invalid> {
    verdict(polycule, double_bookings(polycule, schedule)?)
}

/// Checks that every day is a matching, and returns the heat: the largest rate times wait.
pub fn heat(ops: &Ops, schedule: &Schedule) -> Result<Heat, Invalid> {
    matchings(ops, schedule)?;
    let heats = ops
        .relationships()
        .map(|one| one.weight().heat_after(schedule.recurrence(one.id()).recurrence_time()));
    Ok(heats.max().unwrap_or(Heat::ZERO))
}

/// Checks that every day is a matching and that every maximum gap is kept.
pub fn gaps(dps: &Dps, schedule: &Schedule) -> Result<(), Invalid> {
    let mut violations = double_bookings(dps, schedule)?;
    for one in dps.relationships() {
        let (wait, max_gap) = (schedule.recurrence(one.id()).recurrence_time(), *one.weight());
        if wait > max_gap {
            violations.push(Violation::Overdue { relationship: one.id(), wait, max_gap });
        }
    }
    verdict(dps, violations)
}

fn verdict<W: Weight>(polycule: &Polycule<W>, violations: Vec<Violation>) -> Result<(), Invalid> {
    match violations.first() {
        None => Ok(()),
        Some(first) => Err(Invalid { first: first.describe(polycule), violations }),
    }
}

/// One listed day in a person's diary.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Booking {
    cycle: u64,
    day: u64,
    relationship: RelationshipId,
}

/// Person `i` has `ids[starts[i]..starts[i + 1]]`. On a large polycule, this counting sort is much
/// faster than following the graph's linked lists from one cache miss to the next.
fn by_person<W: Weight>(polycule: &Polycule<W>) -> (Vec<usize>, Vec<RelationshipId>) {
    let mut starts: Vec<usize> = vec![0; polycule.person_count() + 1];
    for person in polycule.relationships().flat_map(|one| one.people()) {
        starts[person.index()] += 1;
    }
    (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
    let mut ids = vec![RelationshipId::new(0); 2 * polycule.relationship_count()];
    for one in polycule.relationships() {
        for person in one.people() {
            starts[person.index()] -= 1;
            ids[starts[person.index()]] = one.id();
        }
    }
    (starts, ids)
}

/// Names every meeting that collides with another, without listing all pairs of a pile-up.
fn double_bookings<W: Weight>(
    polycule: &Polycule<W>,
    schedule: &Schedule,
) -> Result<Vec<Violation>, Invalid> {
    let (expected, found) = (polycule.relationship_count(), schedule.recurrences().len());
    if expected != found {
        verdict(polycule, vec![Violation::WrongSize { expected, found }])?;
    }
    let mut violations: Vec<Violation> = Vec::new();
    let (starts, ids) = by_person(polycule);
    let mut diary: Vec<Booking> = Vec::new();
    let mut fetched: VecDeque<(u64, &[Day])> = VecDeque::new();
    for (person, range) in polycule.people().zip(starts.windows(2)) {
        if fetched.len() < range[1] - range[0] {
            // Fetching far ahead in one tight loop lets the cache misses overlap.
            let ahead = ids[range[0] + fetched.len()..ids.len().min(range[1] + 1024)].iter();
            fetched.extend(
                ahead.map(|&id| schedule.recurrence(id)).map(|one| (one.cycle(), one.days())),
            );
        }
        diary.clear();
        for ((cycle, days), &relationship) in
            fetched.drain(..range[1] - range[0]).zip(&ids[range[0]..])
        {
            diary.extend(days.iter().map(|day| Booking { cycle, day: day.get(), relationship }));
        }
        diary.sort_unstable();
        let mut clashes: Vec<(Day, [RelationshipId; 2])> = Vec::new();
        collisions(&diary, |a, b| {
            let pair = [a.relationship.min(b.relationship), a.relationship.max(b.relationship)];
            clashes.push((first_common_day(a, b), pair));
        });
        clashes.sort_unstable();
        clashes.dedup();
        violations.extend(
            clashes.into_iter().map(|(day, relationships)| Violation::DoubleBooking {
                person,
                day,
                relationships,
            }),
        );
    }
    Ok(violations)
}

fn collisions(sorted_diary: &[Booking], mut report: impl FnMut(Booking, Booking)) {
    let groups: Vec<&[Booking]> = sorted_diary.chunk_by(|a, b| a.cycle == b.cycle).collect();
    let mut residues: Vec<(u64, Booking)> = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        group
            .windows(2)
            .filter(|pair| pair[0].day == pair[1].day)
            .for_each(|pair| report(pair[0], pair[1]));
        for other in &groups[index + 1..] {
            let step = group[0].cycle.gcd(&other[0].cycle);
            residues.clear();
            residues.extend(group.iter().map(|&booking| (booking.day % step, booking)));
            residues.sort_unstable_by_key(|&(residue, booking)| (residue, booking.day));
            // `other[i]` is reported against the first match, and every further match once.
            let mut named: Vec<usize> = Vec::new();
            for &booking in *other {
                let residue = booking.day % step;
                let start = residues.partition_point(|entry| entry.0 < residue);
                let matches = residues[start..].iter().take_while(|entry| entry.0 == residue);
                let limit = match named.binary_search(&start) {
                    Ok(_) => 1,
                    Err(_) if matches.clone().next().is_none() => continue,
                    Err(place) => {
                        named.insert(place, start);
                        usize::MAX
                    }
                };
                matches.take(limit).for_each(|entry| report(entry.1, booking));
            }
        }
    }
}

/// The Chinese remainder theorem, for two bookings that agree modulo the gcd of their cycles.
fn first_common_day(a: Booking, b: Booking) -> Day {
    let euclid = i128::from(a.cycle).extended_gcd(&i128::from(b.cycle));
    let modulus = i128::from(b.cycle) / euclid.gcd;
    let distance = (i128::from(b.day) - i128::from(a.day)) / euclid.gcd;
    let turns = distance.rem_euclid(modulus) as u128 * euclid.x.rem_euclid(modulus) as u128
        % modulus as u128;
    // The day lies within the schedule's period, which fits in 64 bits.
    Day::new(a.day + a.cycle * turns as u64)
}
