//! The algorithms as they are defined: day by day, and with the whole array.

use poly_core::{Dps, Ops, Rational, RelationshipId};

/// The matchings of each day and the highest heat. `urgency` takes a rate and a heat, both over G*,
/// and gives a key, lowest first, if the pair is eligible.
pub(crate) fn online(
    ops: &Ops,
    ties: &[usize],
    days: u64,
    urgency: impl Fn(&Rational, &Rational) -> Option<Rational>,
) -> (Vec<Vec<RelationshipId>>, Rational) {
    let ops = ops.normalised();
    let mut heats = vec![Rational::ZERO; ops.relationship_count()];
    let (mut matchings, mut highest) = (Vec::new(), Rational::ZERO);
    for _ in 0..days {
        let mut eligible = Vec::new();
        for (one, heat) in ops.relationships().zip(&mut heats) {
            *heat += one.weight().value();
            highest = highest.max(heat.clone());
            let key = urgency(one.weight().value(), heat);
            eligible.extend(key.map(|key| (key, ties[one.id().index()], one.id())));
        }
        eligible.sort();
        let (mut busy, mut matching) = (Vec::new(), Vec::new());
        for (_, _, id) in eligible {
            let people = ops.relationship(id).people();
            if people.iter().all(|person| !busy.contains(person)) {
                busy.extend(people);
                matching.push(id);
                heats[id.index()] = Rational::ZERO;
            }
        }
        matchings.push(matching);
    }
    (matchings, highest)
}

/// The offsets of Algorithm 1, for gaps that are powers of two.
pub(crate) fn poly_greedy(dps: &Dps) -> Option<Vec<u64>> {
    let mut order: Vec<_> = dps.relationships().collect();
    order.sort_by_key(|one| *one.weight());
    let longest = order.last()?.weight().get() as usize;
    let mut busy = vec![vec![false; longest]; dps.person_count()];
    let mut offsets = vec![0; order.len()];
    for one in order {
        let [a, b] = one.people().map(|person| person.index());
        let first = (0..longest).find(|&day| !busy[a][day] && !busy[b][day])?;
        for day in (first..longest).step_by(one.weight().get() as usize) {
            (busy[a][day], busy[b][day]) = (true, true);
        }
        offsets[one.id().index()] = first as u64;
    }
    Some(offsets)
}
