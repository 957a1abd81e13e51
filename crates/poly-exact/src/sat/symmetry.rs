//! Clauses that keep one of each family of equivalent offsets.
//!
//! Any valid offsets can be made to satisfy them: first relabel the days of each component, then
//! sort the interchangeable relationships that the relabelling did not name.

use std::cmp::Reverse;

use num_integer::Integer;
use poly_core::{Dps, PersonId, RelationshipId};

use super::Cnf;
use super::diary::Group;
use super::residues::Residues;

/// Ordering two offsets takes literals quadratic in the gap.
const MAX_ORDERED_GAP: u64 = 32;

/// What the clauses assume of some relationships: that they lie in the classes 0, 1 and so on of a
/// prime, or without one, that their offsets ascend.
pub(super) struct Assumption {
    pub(super) prime: Option<u64>,
    pub(super) relationships: Vec<usize>,
}

pub(super) fn break_all(
    dps: &Dps,
    diaries: &[Vec<Group>],
    offsets: &[Residues],
    cnf: &mut Cnf,
) -> Vec<Assumption> {
    let members = |person: PersonId| diaries[person.index()].iter().flat_map(|one| &one.members);
    let is_leaf = |person: PersonId| members(person).nth(1).is_none();
    let pendant: Vec<bool> =
        dps.relationships().map(|one| one.people().into_iter().any(is_leaf)).collect();

    // Fixing the days of the best connected person tends to settle the most others.
    let mut anchors: Vec<PersonId> = dps.people().filter(|&person| !is_leaf(person)).collect();
    anchors.sort_by_cached_key(|&p| Reverse(members(p).filter(|id| !pendant[id.index()]).count()));
    let mut assumptions = Vec::new();
    let mut reached = vec![false; dps.person_count()];
    let mut fixed = vec![false; dps.relationship_count()];
    for anchor in anchors {
        if !reached[anchor.index()] {
            mark_component(dps, anchor, &mut reached);
            let mut own: Vec<RelationshipId> = members(anchor).copied().collect();
            own.sort_by_key(|id| pendant[id.index()]);
            assumptions.extend(relabel_days(&own, offsets, &mut fixed, cnf));
        }
    }

    for group in diaries.iter().flatten().filter(|group| group.gap <= MAX_ORDERED_GAP) {
        let twins = group.members.iter().filter(|id| pendant[id.index()] && !fixed[id.index()]);
        // Ordering a mere pair among others saves little, and each offset that it rules out only
        // indirectly costs varisat a pass over the whole formula.
        if twins.clone().count() < group.members.len().clamp(2, 3) {
            continue;
        }
        let relationships = twins.clone().map(|id| id.index()).collect();
        assumptions.push(Assumption { prime: None, relationships });
        for (first, second) in twins.clone().zip(twins.skip(1)) {
            ascend(&offsets[first.index()], &offsets[second.index()], cnf);
        }
    }
    assumptions
}

fn mark_component(dps: &Dps, start: PersonId, reached: &mut [bool]) {
    let mut open = vec![start];
    while let Some(person) = open.pop() {
        if !std::mem::replace(&mut reached[person.index()], true) {
            open.extend(dps.relationships_of(person).map(|one| one.partner_of(person)));
        }
    }
}

/// Validity depends only on which offsets agree modulo which prime powers. So for each prime p,
/// separately, days may be shifted modulo the powers of p, and the classes modulo p permuted.
/// That puts one relationship at 0, and those that must differ modulo p in classes 1, 2 and so on.
fn relabel_days(
    own: &[RelationshipId],
    offsets: &[Residues],
    fixed: &mut [bool],
    cnf: &mut Cnf,
) -> Vec<Assumption> {
    let mut gaps: Vec<u64> = own.iter().map(|id| offsets[id.index()].gap()).collect();
    gaps.sort_unstable();
    gaps.dedup();
    let mut primes: Vec<u64> = gaps.into_iter().flat_map(prime_factors).collect();
    primes.sort_unstable();
    primes.dedup();
    let mut assumptions = Vec::new();
    for prime in primes {
        let mut placed: Vec<usize> = Vec::new();
        for id in own {
            let residues = &offsets[id.index()];
            let gap = residues.gap();
            if !gap.is_multiple_of(prime)
                || placed.iter().any(|&other| offsets[other].gap().gcd(&gap) != prime)
            {
                continue;
            }
            let mut modulus = prime;
            while placed.is_empty() && gap.is_multiple_of(modulus * prime) {
                modulus *= prime;
            }
            // Beyond p of them no class is left, and rightly so: they cannot all differ.
            for day in (0..gap).filter(|day| day % modulus != placed.len() as u64) {
                cnf.add([-residues.meets(day)]);
            }
            placed.push(id.index());
            fixed[id.index()] = true;
        }
        assumptions.push(Assumption { prime: Some(prime), relationships: placed });
    }
    assumptions
}

fn prime_factors(mut number: u64) -> Vec<u64> {
    let mut factors: Vec<u64> = Vec::new();
    let mut trial = 2;
    while trial * trial <= number {
        if number.is_multiple_of(trial) {
            factors.push(trial);
            number /= trial;
        } else {
            trial += 1;
        }
    }
    if number > 1 {
        factors.push(number);
    }
    factors
}

/// The first offset is below the second.
fn ascend(first: &Residues, second: &Residues, cnf: &mut Cnf) {
    for day in 0..first.gap() {
        cnf.add((0..day).map(|earlier| first.meets(earlier)).chain([-second.meets(day)]));
        cnf.add((day + 1..first.gap()).map(|later| second.meets(later)).chain([-first.meets(day)]));
    }
}
