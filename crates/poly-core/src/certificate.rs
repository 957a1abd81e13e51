//! Reasons why gaps cannot be kept, or why a heat cannot be beaten.
//!
//! The two are one claim: no schedule has heat below h exactly when the gaps of
//! [`Ops::to_dps_below`] cannot be kept.

use foldhash::HashSet;

use crate::{Dps, Gap, Heat, Ops, PersonId, Polycule, Rational, RelationshipId, Weight};

/// People whose relationships can hold only so many meetings a day.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bottleneck {
    /// A person, who has one meeting a day.
    Person(PersonId),
    /// 2k + 1 distinct people, k ≥ 1, who have k meetings a day among themselves.
    OddSet(Vec<PersonId>),
}

/// A reason, valid for every period, why some gaps cannot all be kept.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certificate {
    /// The bottleneck needs more meetings a day than it can hold. Arithmetic checks this.
    Overload(Bottleneck),
    /// A complete search finds no schedule for these relationships alone.
    Search(Vec<RelationshipId>),
}

/// How far arithmetic took the check of a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub enum Checked {
    /// The claim holds.
    Proven,
    /// The claim holds if this part is infeasible, which `poly-exact` can decide.
    IfInfeasible(Dps),
}

/// Why a certificate does not support its claim.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertificateError {
    /// An id is out of range or repeated.
    #[error("the certificate names a person or a pair twice, or one that is not in the instance")]
    BadMember,
    /// The set's size is even or 1.
    #[error("an odd set needs an odd number of people, at least 3, but this one has {0}")]
    NotOdd(usize),
    /// The meetings fit.
    #[error("the people in the certificate are not overloaded")]
    NotOverloaded,
}

/// A heat that no schedule of any period can beat, with the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LowerBound {
    heat: Heat,
    certificate: Option<Certificate>,
}

impl Bottleneck {
    /// Its people.
    pub fn people(&self) -> &[PersonId] {
        match self {
            Self::Person(person) => std::slice::from_ref(person),
            Self::OddSet(people) => people,
        }
    }

    /// The most meetings that its relationships can have on one day.
    pub fn capacity(&self) -> usize {
        (self.people().len() / 2).max(1)
    }

    /// The relationships that compete for its days, in id order.
    pub fn relationships<W: Weight>(
        &self,
        polycule: &Polycule<W>,
    ) -> Result<Vec<RelationshipId>, CertificateError> {
        let members: HashSet<PersonId> = self.people().iter().copied().collect();
        if members.len() < self.people().len()
            || members.iter().any(|one| one.index() >= polycule.person_count())
        {
            return Err(CertificateError::BadMember);
        }
        let mut ids: Vec<RelationshipId> = match self {
            Self::Person(person) => {
                polycule.relationships_of(*person).map(|one| one.id()).collect()
            }
            Self::OddSet(people) if people.len() < 3 || people.len().is_multiple_of(2) => {
                return Err(CertificateError::NotOdd(people.len()));
            }
            Self::OddSet(people) => {
                (people.iter().flat_map(|&person| polycule.relationships_of(person)))
                    .filter(|one| one.people().iter().all(|end| members.contains(end)))
                    .map(|one| one.id())
                    .collect()
            }
        };
        ids.sort_unstable();
        ids.dedup();
        Ok(ids)
    }

    /// The sum of its rates over its capacity: a lower bound on the poly density.
    pub fn density<W: Weight>(&self, polycule: &Polycule<W>) -> Result<Rational, CertificateError> {
        let ids = self.relationships(polycule)?;
        let total = Heat::total(ids.iter().map(|&id| polycule.relationship(id).weight()));
        Ok(total.value() / Rational::from(self.capacity()))
    }
}

impl Certificate {
    /// The relationships that conflict by themselves.
    pub fn relationships<W: Weight>(
        &self,
        polycule: &Polycule<W>,
    ) -> Result<Vec<RelationshipId>, CertificateError> {
        match self {
            Self::Overload(bottleneck) => bottleneck.relationships(polycule),
            Self::Search(ids) => {
                let mut seen: HashSet<RelationshipId> = HashSet::default();
                let sound = ids
                    .iter()
                    .all(|&id| id.index() < polycule.relationship_count() && seen.insert(id));
                sound.then(|| ids.clone()).ok_or(CertificateError::BadMember)
            }
        }
    }

    /// Checks the claim that `dps` is infeasible.
    pub fn check_infeasible(&self, dps: &Dps) -> Result<Checked, CertificateError> {
        match self {
            Self::Overload(bottleneck) => overloaded(bottleneck.density(dps)? > Rational::ONE),
            Self::Search(_) => Ok(Checked::IfInfeasible(dps.part(&self.relationships(dps)?))),
        }
    }

    /// Checks the claim that no schedule for `ops` has heat below `bound`.
    pub fn check_bound(&self, ops: &Ops, bound: &Heat) -> Result<Checked, CertificateError> {
        let part = ops.part(&self.relationships(ops)?);
        // Without gaps, one day's growth already reaches the bound.
        let Some(gaps) = part.to_dps_below(bound).filter(|_| *bound > Heat::ZERO) else {
            return Ok(Checked::Proven);
        };
        let Self::Overload(bottleneck) = self else {
            // A gap capped at 2^64 - 1 is stricter than the claim allows, so it is left out.
            let exact = gaps.relationships().filter(|one| *one.weight() < Gap::MAX);
            return Ok(Checked::IfInfeasible(
                gaps.part(&exact.map(|one| one.id()).collect::<Vec<_>>()),
            ));
        };
        let share =
            |growth: &Rational| Rational::ONE / ((bound.value() / growth).ceil() - Rational::ONE);
        let demand: Rational = part.relationships().map(|one| share(one.weight().value())).sum();
        overloaded(demand > Rational::from(bottleneck.capacity()))
    }
}

fn overloaded(holds: bool) -> Result<Checked, CertificateError> {
    holds.then_some(Checked::Proven).ok_or(CertificateError::NotOverloaded)
}

impl LowerBound {
    /// A claimed bound. [`Certificate::check_bound`] checks it.
    pub fn new(heat: Heat, certificate: Certificate) -> Self {
        Self { heat, certificate: Some(certificate) }
    }

    /// G\*, witnessed by the busiest person (Theorem 3.3).
    pub fn g_star(ops: &Ops) -> Self {
        match ops.busiest() {
            Some(person) => Self::new(
                ops.personal_growth(person),
                Certificate::Overload(Bottleneck::Person(person)),
            ),
            None => Self { heat: Heat::ZERO, certificate: None },
        }
    }

    /// The bound.
    pub fn heat(&self) -> &Heat {
        &self.heat
    }

    /// The reason. Only the bound 0 of an instance without relationships has none.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}
