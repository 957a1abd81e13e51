//! Reasons why gaps cannot be kept, or why a heat cannot be beaten.
//!
//! The two are one claim: no schedule has heat below h exactly when the gaps of
//! [`Team::to_gaps_below`] cannot be kept.

use serde::Serialize;

use crate::bottleneck::{demand, distinct};
use crate::{
    Bottleneck, CertificateError, Dps, Gap, Growth, Heat, MeetingId, Ops, PersonId, Polycule,
    Rational, RelationshipId, Team, Weekdays, Weight,
};

/// A reason, valid for every period, why some gaps cannot all be kept.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Certificate {
    /// The bottleneck needs more meetings a day than it can hold. Arithmetic checks this.
    Overload(Bottleneck),
    /// A complete search finds no schedule for these meetings alone.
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
    /// The same, for a part that is no polycule.
    IfTeamInfeasible(Team<Gap>),
}

/// A heat that no schedule of any period can beat, with the reason.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LowerBound {
    heat: Heat,
    certificate: Option<Certificate>,
}

impl Checked {
    fn if_infeasible(part: Team<Gap>) -> Self {
        Dps::from_team(&part).map_or(Self::IfTeamInfeasible(part), Self::IfInfeasible)
    }

    /// The part that is still to be shown infeasible. `None` if the claim is proven.
    pub fn pending(&self) -> Option<&Team<Gap>> {
        match self {
            Self::Proven => None,
            Self::IfInfeasible(part) => Some(part.team()),
            Self::IfTeamInfeasible(part) => Some(part),
        }
    }
}

impl Certificate {
    /// The meetings that conflict by themselves.
    pub fn meetings<W: Weight>(&self, team: &Team<W>) -> Result<Vec<MeetingId>, CertificateError> {
        match self {
            Self::Overload(bottleneck) => bottleneck.meetings(team),
            Self::Search(ids) => {
                distinct(ids, |id| id.index() < team.meeting_count())?;
                Ok(ids.clone())
            }
        }
    }

    /// The same as `Certificate::meetings`.
    #[deprecated = "use `Certificate::meetings`, which takes a polycule too"]
    pub fn relationships<W: Weight>(
        &self,
        polycule: &Polycule<W>,
    ) -> Result<Vec<RelationshipId>, CertificateError> {
        self.meetings(polycule.team())
    }

    /// The same as `Team::check_infeasible`.
    #[deprecated = "use `Team::check_infeasible`, which takes a polycule too"]
    pub fn check_infeasible(&self, dps: &Dps) -> Result<Checked, CertificateError> {
        dps.team().check_infeasible(self)
    }

    /// The same as `Team::check_bound`.
    #[deprecated = "use `Team::check_bound`, which takes a polycule too"]
    pub fn check_bound(&self, ops: &Ops, bound: &Heat) -> Result<Checked, CertificateError> {
        ops.team().check_bound(self, bound)
    }
}

impl<W: Weight> Team<W> {
    /// Checks the claim that there is no schedule. With growth rates, that needs a meeting
    /// without an open day.
    pub fn check_infeasible(&self, certificate: &Certificate) -> Result<Checked, CertificateError> {
        let ids = certificate.meetings(self)?;
        if ids.iter().any(|&id| self.meeting(id).open().is_empty()) {
            return Ok(Checked::Proven);
        }
        if W::NAME != Gap::NAME {
            return Err(CertificateError::NotOverloaded);
        }
        let gap = |weight: &W| weight.max_gap().unwrap_or(Gap::MAX);
        match certificate {
            Certificate::Overload(bottleneck) => {
                bottleneck.check_overload(self, |weight| gap(weight).into())?;
                Ok(Checked::Proven)
            }
            Certificate::Search(_) => {
                Ok(Checked::if_infeasible(self.part(&ids).map_weights(|one| gap(one.weight()))))
            }
        }
    }
}

impl Team<Gap> {
    /// The fewest times that these meetings are held on an average day: 1 / f each, or more where
    /// days are closed. `None` if the open days of one cannot keep its gap.
    pub fn demand(&self, meetings: &[MeetingId]) -> Option<Rational> {
        demand(self, meetings, |&gap| gap.into())
    }
}

impl Team<Growth> {
    /// Checks the claim that no schedule has heat below `bound`. A part that is left to search has
    /// none of the meetings whose gaps would be too long to store.
    pub fn check_bound(
        &self,
        certificate: &Certificate,
        bound: &Heat,
    ) -> Result<Checked, CertificateError> {
        let checked = self.check_bound_in_full(certificate, bound)?;
        let Some(gaps) = checked.pending() else { return Ok(checked) };
        // A gap capped at 2^64 - 1 is stricter than the claim allows, so it is left out.
        let exact = gaps.meetings().filter(|one| *one.weight() < Gap::MAX);
        Ok(Checked::if_infeasible(gaps.part(&exact.map(|one| one.id()).collect::<Vec<_>>())))
    }

    /// As [`check_bound`](Self::check_bound), but a gap too long to store stays in the part, as
    /// [`Gap::MAX`]. The claim holds if the part is infeasible *however long* those gaps are, which
    /// is what `poly-exact` decides and `poly-check` replays.
    pub fn check_bound_in_full(
        &self,
        certificate: &Certificate,
        bound: &Heat,
    ) -> Result<Checked, CertificateError> {
        let ids = certificate.meetings(self)?;
        if *bound == Heat::ZERO {
            return Ok(Checked::Proven);
        }
        if let Certificate::Overload(bottleneck) = certificate {
            let gap = |growth: &Growth| (bound.value() / growth.value()).ceil() - Rational::ONE;
            bottleneck.check_overload(self, gap)?;
            return Ok(Checked::Proven);
        }
        // Without gaps, one day's growth already reaches the bound.
        Ok(self.part(&ids).to_gaps_below(bound).map_or(Checked::Proven, Checked::if_infeasible))
    }

    /// [G\*](Self::g_star), with the person, the daily limit or the meeting that reaches it
    /// (Theorem 3.3).
    pub fn g_star_bound(&self) -> LowerBound {
        let (heat, witness) = self.g_star_with_witness();
        let bottleneck = witness.map(|witness| match witness {
            Ok(member) if member < self.person_count() => Bottleneck::Person(PersonId::new(member)),
            Ok(_) => Bottleneck::DailyLimit(Weekdays::all(self.week())),
            Err(meeting) => Bottleneck::Meeting(MeetingId::new(meeting)),
        });
        LowerBound { heat, certificate: bottleneck.map(Certificate::Overload) }
    }
}

impl LowerBound {
    /// A claimed bound. [`Team::check_bound`] checks it.
    pub fn new(heat: Heat, certificate: Certificate) -> Self {
        Self { heat, certificate: Some(certificate) }
    }

    /// The same as `Team::g_star_bound`.
    #[deprecated = "use `Team::g_star_bound`, which takes a polycule too"]
    pub fn g_star(ops: &Ops) -> Self {
        ops.team().g_star_bound()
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
