//! Fractional schedules: the upper side of the linear program.

use poly_core::{PersonId, Polycule, Rational, RelationshipId, Weight};

use crate::numbers::{common_denominator, rates};

/// Relationships that share no person, and the time given to them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightedMatching {
    weight: Rational,
    relationships: Vec<RelationshipId>,
}

/// Weighted matchings that give each relationship at least its rate.
///
/// The weights add up to the fractional [heat](Self::heat). Divided by it, they are the shares
/// y of the linear program (4)-(7).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FractionalSchedule {
    matchings: Vec<WeightedMatching>,
    heat: Rational,
}

/// Why a fractional schedule is not one for a polycule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FractionalError {
    /// The matching at this position has a person twice, or an unknown relationship.
    #[error("matching {0} has a person twice, or a pair that is not in the instance")]
    NotMatching(usize),
    /// This relationship gets less than its rate.
    #[error("the weights of relationship {} add up to less than its rate", .0.index())]
    Short(RelationshipId),
}

impl WeightedMatching {
    pub(crate) fn new(weight: Rational, edges: impl IntoIterator<Item = usize>) -> Self {
        let mut relationships: Vec<RelationshipId> =
            edges.into_iter().map(RelationshipId::new).collect();
        relationships.sort_unstable();
        Self { weight, relationships }
    }

    /// Its weight, which is above zero.
    pub fn weight(&self) -> &Rational {
        &self.weight
    }

    /// Its relationships, in id order.
    pub fn relationships(&self) -> &[RelationshipId] {
        &self.relationships
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = usize> {
        self.relationships.iter().map(|id| id.index())
    }
}

impl FractionalSchedule {
    /// Merges equal matchings, drops those without weight, and puts the heaviest first.
    pub(crate) fn new(mut matchings: Vec<WeightedMatching>) -> Self {
        matchings.retain(|one| one.weight > Rational::ZERO && !one.relationships.is_empty());
        matchings.sort_by(|a, b| a.relationships.cmp(&b.relationships));
        matchings.dedup_by(|later, kept| {
            let same = later.relationships == kept.relationships;
            if same {
                kept.weight += &later.weight;
            }
            same
        });
        matchings.sort_by(|a, b| b.weight.cmp(&a.weight));
        Self { heat: matchings.iter().map(|one| &one.weight).sum(), matchings }
    }

    /// Its distinct matchings, heaviest first.
    pub fn matchings(&self) -> &[WeightedMatching] {
        &self.matchings
    }

    /// The sum of the weights: an upper bound on the poly density.
    pub fn heat(&self) -> &Rational {
        &self.heat
    }

    /// Checks it exactly. Takes time linear in its size and the polycule's.
    pub fn check<W: Weight>(&self, polycule: &Polycule<W>) -> Result<(), FractionalError> {
        // Whole numbers add without a greatest common divisor.
        let scale = common_denominator(self.matchings.iter().map(|one| &one.weight), f64::INFINITY)
            .unwrap_or(Rational::ONE);
        let mut served = vec![Rational::ZERO; polycule.relationship_count()];
        let mut latest: Vec<Option<usize>> = vec![None; polycule.person_count()];
        for (place, matching) in self.matchings.iter().enumerate() {
            let weight = &matching.weight * &scale;
            for &id in &matching.relationships {
                *served.get_mut(id.index()).ok_or(FractionalError::NotMatching(place))? += &weight;
                for person in polycule.relationship(id).people().map(PersonId::index) {
                    if latest[person].replace(place) == Some(place) {
                        return Err(FractionalError::NotMatching(place));
                    }
                }
            }
        }
        match rates(polycule).iter().zip(&served).position(|(rate, got)| *got < rate * &scale) {
            Some(edge) => Err(FractionalError::Short(RelationshipId::new(edge))),
            None => Ok(()),
        }
    }
}
