//! The paper's worst cases.

use super::{FamilyError, Pair, assemble, limit, require};
use crate::{Growth, Ops, Rational};

/// Theorem 3.2: stars of 1, 2, ... `stars` pairs, where the star of i pairs has rates 1 / i.
///
/// The optimal heat is 1, but a schedule of disjoint matchings needs about ln(`stars`).
pub fn disjoint_stars(stars: usize) -> Result<Ops, FamilyError> {
    let relationships = stars.saturating_mul(stars.saturating_add(1)) / 2;
    limit(relationships.saturating_add(stars), relationships)?;
    let pairs = (1..=stars).flat_map(|size| {
        let hub = size * (size + 1) / 2 - 1;
        (1..=size).map(move |leaf| ([hub, hub + leaf], one_over(size)))
    });
    Ok(assemble(relationships + stars, pairs))
}

/// Theorem 3.4: a complete graph on an odd number n of people, with all rates 1 / (n - 1).
///
/// The relationships are listed in the adversarial tie order: the perfect matchings of the first
/// n - 1 people one by one, then the pairs of the last person.
pub fn adversarial_complete(people: usize) -> Result<Ops, FamilyError> {
    require(people >= 3 && !people.is_multiple_of(2), || {
        format!("this complete graph needs an odd number of people, at least 3, not {people}")
    })?;
    limit(people, people.saturating_mul(people / 2))?;
    // The circle method: one person stays put while a ring of the others turns.
    let ring = people - 2;
    let matchings = (0..ring).flat_map(|round| {
        let chord = move |step: usize| [(round + step) % ring, (round + ring - step) % ring];
        std::iter::once::<Pair>([round, ring]).chain((1..=ring / 2).map(chord))
    });
    let pairs = matchings.chain((0..people - 1).map(|other| [other, people - 1]));
    Ok(assemble(people, pairs.map(|pair| (pair, one_over(people - 1)))))
}

fn one_over(count: usize) -> Growth {
    Growth::new(Rational::ONE / Rational::from(count)).expect("one over a count is positive")
}
