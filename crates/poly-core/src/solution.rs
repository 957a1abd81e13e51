//! A solver's answer. Its constructors run the checker, so no solution holds a bad schedule.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::check::Invalid;
use crate::{
    Bottleneck, Certificate, CertificateError, Dps, Gap, Growth, Guarantee, Heat, Instance,
    LowerBound, MeetingId, Ops, Problem, Rational, Schedule, Team, Weight,
};

/// What is known about an instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// The schedule's heat equals a proven lower bound.
    Optimal,
    /// There is a schedule. For maximum gaps, it keeps them all.
    Feasible,
    /// No schedule of any period keeps the gaps.
    Infeasible,
    /// Neither a schedule nor a proof was found within the limits.
    Unknown,
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Optimal => "optimal",
            Self::Feasible => "feasible",
            Self::Infeasible => "infeasible",
            Self::Unknown => "unknown",
        })
    }
}

/// Why the parts of an answer do not hold together.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolutionError {
    /// The checker rejected the schedule.
    #[error(transparent)]
    Schedule(#[from] Invalid),
    /// The certificate does not support its claim.
    #[error(transparent)]
    Certificate(#[from] CertificateError),
    /// The schedule beats the lower bound, so the bound is false.
    #[error("the lower bound exceeds the heat of the schedule")]
    BoundAboveHeat,
    /// The solver was asked for something that the chosen algorithm cannot do. Unlike the other
    /// errors, this is no sign of a bug.
    #[error("{0}")]
    Unsupported(String),
}

/// The next best thing to keeping all gaps: a schedule that exceeds none by more than a factor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Stretch {
    factor: Rational,
    schedule: Schedule,
}

impl Stretch {
    /// The same as `Stretch::checked`.
    #[deprecated = "use `Stretch::checked`, which takes a polycule too"]
    pub fn new(dps: &Dps, schedule: Schedule) -> Result<Self, Invalid> {
        Self::checked(dps.team(), schedule)
    }

    /// Checks the schedule and measures its factor.
    pub fn checked(team: &Team<Gap>, schedule: Schedule) -> Result<Self, Invalid> {
        Ok(Self { factor: team.heat(&schedule)?.into(), schedule })
    }

    /// The largest wait over maximum gap.
    pub fn factor(&self) -> &Rational {
        &self.factor
    }

    /// The schedule.
    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    /// A feasible solution if the factor is at most 1, without a second check.
    pub fn into_solution(self) -> Result<Solution, Self> {
        if self.factor > Rational::ONE {
            return Err(self);
        }
        Ok(Solution {
            status: Status::Feasible,
            schedule: Some(self.schedule),
            ..Solution::unknown()
        })
    }
}

/// The answer to an instance of either kind.
///
/// Schedules and arithmetic certificates are checked on the way in. A [`Certificate::Search`] is
/// taken on the caller's word; `poly-check` confirms it.
///
/// It serialises with people and meetings as ids, but does not deserialise, since nothing could
/// check it. To save an answer and read it back, use `poly-io`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Solution {
    status: Status,
    schedule: Option<Schedule>,
    heat: Option<Heat>,
    lower_bound: Option<Heat>,
    certificate: Option<Certificate>,
    stretch: Option<Stretch>,
    algorithm: Option<String>,
    guarantee: Option<Guarantee>,
    notes: Vec<String>,
    #[serde(skip)]
    rest: Option<Box<Rest>>,
}

/// What can be planned where some meetings have no open day.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rest {
    /// The meetings that cannot be held at all, ascending.
    pub left_out: Vec<MeetingId>,
    /// The instance without them. Its people keep their ids, and its meetings their order.
    pub instance: Instance,
    /// The answer to that instance.
    pub solution: Solution,
}

impl Rest {
    /// The id in the whole instance of one of the remaining meetings.
    pub fn whole_id(&self, meeting: MeetingId) -> MeetingId {
        let skip = |index: usize, gone: &MeetingId| index + usize::from(gone.index() <= index);
        MeetingId::new(self.left_out.iter().fold(meeting.index(), skip))
    }
}

impl Solution {
    /// No answer.
    pub fn unknown() -> Self {
        Self {
            status: Status::Unknown,
            schedule: None,
            heat: None,
            lower_bound: None,
            certificate: None,
            stretch: None,
            algorithm: None,
            guarantee: None,
            notes: Vec::new(),
            rest: None,
        }
    }

    /// A bound for growth rates, but no schedule: the status is unknown.
    pub fn bounded(ops: &Ops, bound: &LowerBound) -> Result<Self, SolutionError> {
        Self::unknown().with_team_bound(ops, bound)
    }

    /// A schedule for growth rates: optimal if its heat meets the bound, else feasible.
    pub fn scheduled(
        ops: &Ops,
        schedule: Schedule,
        bound: &LowerBound,
    ) -> Result<Self, SolutionError> {
        Self::checked(ops.team(), schedule)?.with_team_bound(ops, bound)
    }

    /// A feasible schedule for a team. It must keep all maximum gaps; with growth rates it gets
    /// its heat.
    pub fn checked<W: Weight>(team: &Team<W>, schedule: Schedule) -> Result<Self, SolutionError> {
        let heat = if W::NAME == Gap::NAME {
            team.check_gaps(&schedule)?;
            None
        } else {
            Some(team.heat(&schedule)?)
        };
        Ok(Self { status: Status::Feasible, schedule: Some(schedule), heat, ..Self::unknown() })
    }

    /// A proof that a team has no schedule.
    pub fn refuted<W: Weight>(
        team: &Team<W>,
        certificate: Certificate,
    ) -> Result<Self, SolutionError> {
        let _ = team.check_infeasible(&certificate)?;
        Ok(Self { status: Status::Infeasible, certificate: Some(certificate), ..Self::unknown() })
    }

    /// The same as `Solution::with_team_bound`.
    #[deprecated = "use `Solution::with_team_bound`, which takes a polycule too"]
    pub fn with_bound(self, ops: &Ops, bound: &LowerBound) -> Result<Self, SolutionError> {
        self.with_team_bound(ops.team(), bound)
    }

    /// Replaces the bound of a solution for `team`, without checking its schedule a second time.
    pub fn with_team_bound(
        self,
        team: &Team<Growth>,
        bound: &LowerBound,
    ) -> Result<Self, SolutionError> {
        if let Some(certificate) = bound.certificate() {
            let _ = team.check_bound(certificate, bound.heat())?;
        }
        let status = match self.heat.as_ref().map(|heat| heat.cmp(bound.heat())) {
            Some(Ordering::Less) => return Err(SolutionError::BoundAboveHeat),
            Some(Ordering::Equal) => Status::Optimal,
            Some(Ordering::Greater) => Status::Feasible,
            None if self.schedule.is_some() => Status::Feasible,
            None => Status::Unknown,
        };
        let certificate = bound.certificate().cloned();
        Ok(Self { status, lower_bound: Some(bound.heat().clone()), certificate, ..self })
    }

    /// The same as `Solution::checked`.
    #[deprecated = "use `Solution::checked`, which takes a polycule too"]
    pub fn feasible(dps: &Dps, schedule: Schedule) -> Result<Self, SolutionError> {
        Self::checked(dps.team(), schedule)
    }

    /// The same as `Solution::refuted`.
    #[deprecated = "use `Solution::refuted`, which takes a polycule too"]
    pub fn infeasible(dps: &Dps, certificate: Certificate) -> Result<Self, SolutionError> {
        Self::refuted(dps.team(), certificate)
    }

    /// For an instance in which some meetings have no open day: the proof of that, and what `solve`
    /// makes of any others. `None` for any other instance.
    pub fn leaving_out<E>(
        problem: Problem<'_>,
        solve: impl FnOnce(&[MeetingId], &Instance) -> Result<Self, E>,
    ) -> Option<Result<Self, E>> {
        let impossible = match problem {
            Problem::Rates(team) => team.meetings().position(|one| one.open().is_empty()),
            Problem::Gaps(team) => team.meetings().position(|one| one.open().is_empty()),
        };
        let certificate =
            Some(Certificate::Overload(Bottleneck::Meeting(MeetingId::new(impossible?))));
        let rest = problem.without_impossible().map(|(left_out, instance)| {
            solve(&left_out, &instance)
                .map(|solution| Box::new(Rest { left_out, instance, solution }))
        });
        let refuted =
            |rest| Self { status: Status::Infeasible, certificate, rest, ..Self::unknown() };
        Some(rest.transpose().map(refuted))
    }

    /// The answer for the other meetings, if some have no open day.
    pub fn rest(&self) -> Option<&Rest> {
        self.rest.as_deref()
    }

    /// Offers a schedule for stretched gaps.
    #[must_use]
    pub fn with_stretch(self, stretch: Stretch) -> Self {
        Self { stretch: Some(stretch), ..self }
    }

    /// Records the algorithm's name.
    #[must_use]
    pub fn with_algorithm(self, name: impl Into<String>) -> Self {
        Self { algorithm: Some(name.into()), ..self }
    }

    /// Records the guarantee that applies to the schedule.
    #[must_use]
    pub fn with_guarantee(self, guarantee: Guarantee) -> Self {
        Self { guarantee: Some(guarantee), ..self }
    }

    /// Adds a sentence for the reader, such as why the status is unknown.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The schedule, when the status is optimal or feasible.
    pub fn schedule(&self) -> Option<&Schedule> {
        self.schedule.as_ref()
    }

    /// The schedule, without a copy.
    pub fn into_schedule(self) -> Option<Schedule> {
        self.schedule
    }

    /// The schedule's heat, for growth rates.
    pub fn heat(&self) -> Option<&Heat> {
        self.heat.as_ref()
    }

    /// A heat that no schedule of any period beats, for growth rates.
    pub fn lower_bound(&self) -> Option<&Heat> {
        self.lower_bound.as_ref()
    }

    /// How far the heat may be above the optimum: heat / bound - 1.
    pub fn optimality_gap(&self) -> Option<Rational> {
        let (heat, bound) = (self.heat()?.value(), self.lower_bound()?.value());
        if heat == bound {
            return Some(Rational::ZERO);
        }
        (!bound.is_zero()).then(|| heat / bound - Rational::ONE)
    }

    /// The reason for the lower bound, or for infeasibility.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }

    /// The least stretch found, when the gaps themselves were not kept.
    pub fn stretch(&self) -> Option<&Stretch> {
        self.stretch.as_ref()
    }

    /// The algorithm's name.
    pub fn algorithm(&self) -> Option<&str> {
        self.algorithm.as_deref()
    }

    /// The guarantee that applies to the schedule.
    pub fn guarantee(&self) -> Option<&Guarantee> {
        self.guarantee.as_ref()
    }

    /// Sentences for the reader.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}
