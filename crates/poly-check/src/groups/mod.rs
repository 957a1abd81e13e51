//! Checks an answer in which the solver chose the groups.
//!
//! `rounds.rs` holds the groups to the rules and measures them, and `obstacles.rs` checks the
//! reasons for bounds. Both rest on [`Gathering`] alone.

mod obstacles;
mod rounds;

use poly_core::groups::{Gathering, Obstacle, Round};
use poly_core::stop::Never;
use poly_core::{Gap, Heat, Rational, Status, Stop, Team};

use crate::words::number;
use crate::{Claim, Evidence, Outcome, Verification, evidence};

pub use obstacles::{are_separate, dearest_day};

/// The claims about one [`Gathering`]. Start from the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Option<Status>,
    /// The groups of each day of the period, or of each round of an event.
    pub rounds: Option<Vec<Round>>,
    /// Their heat, for growth rates.
    pub heat: Option<Rational>,
    /// Their largest wait over gap, where they do not keep the maximum gaps.
    pub stretch: Option<Rational>,
    /// A heat that no schedule beats.
    pub lower_bound: Option<Rational>,
    /// The reason for the lower bound, or for infeasibility.
    pub certificate: Option<Obstacle>,
    /// How many pairs have met by the end of an event, with those of earlier rounds.
    pub met: Option<usize>,
    /// A number of pairs that no event beats. Counting seats proves it.
    pub upper_bound: Option<usize>,
    /// A sentence for each thing that could not be matched with the instance. Each is a fault.
    pub mismatches: Vec<String>,
}

/// Checks every claim of `answer`, as far as arithmetic goes.
pub fn verify(gathering: &Gathering, answer: &Answer) -> Verification {
    verify_with(gathering, answer, |_| None, &Never)
}

/// Checks every claim of `answer`, and asks `source` for evidence on pairs that a search of the
/// ordinary problem is said to have found infeasible.
pub fn verify_with(
    gathering: &Gathering,
    answer: &Answer,
    mut source: impl FnMut(&Team<Gap>) -> Option<Evidence>,
    stop: &dyn Stop,
) -> Verification {
    let mut found = Verification::default();
    found.record(Claim::Instance, answer.mismatches.clone());
    status(gathering, answer, &mut found);
    let faults = answer.rounds.as_ref().map(|rounds| rounds::faults(gathering, rounds));
    let valid = answer.rounds.as_deref().filter(|_| faults.as_ref().is_some_and(Vec::is_empty));
    if let Some(faults) = faults {
        found.record(Claim::Schedule, faults);
    }
    match gathering.event() {
        Some(_) => event(gathering, answer, valid, &mut found),
        None => rota(gathering, answer, valid, &mut found),
    }
    for (position, part) in std::mem::take(&mut found.pending) {
        if found.faults().next().is_none()
            && let Some(evidence) = source(&part)
        {
            found.findings[position].1 = evidence::weigh(&part, evidence, stop);
        }
        if matches!(found.findings[position].1, Outcome::Unconfirmed(_)) {
            found.pending.push((position, part));
        }
    }
    found
}

/// The status must go with what is attached, and each claim with the kind of instance.
fn status(gathering: &Gathering, answer: &Answer, found: &mut Verification) {
    found.is_answered = answer.status.map_or(answer.rounds.is_some(), |one| one != Status::Unknown);
    let (is_event, has_gaps) = (gathering.event().is_some(), gathering.gaps().is_some());
    let has_schedule = answer.rounds.is_some() && answer.stretch.is_none();
    let is = |status: Status| answer.status == Some(status);
    let is_on_rates = answer.heat.is_some() || answer.lower_bound.is_some();
    let is_on_waits = is_on_rates || answer.stretch.is_some() || answer.certificate.is_some();
    let fault = if (is(Status::Optimal) || is(Status::Feasible)) && !has_schedule {
        "the status says that there is a schedule, but there is none"
    } else if is(Status::Infeasible) && has_schedule {
        "the status is infeasible, but there is a schedule"
    } else if is_event && (is_on_waits || is(Status::Infeasible)) {
        "an event has no waits, so it has no heat and is never infeasible"
    } else if !is_event && (answer.met.is_some() || answer.upper_bound.is_some()) {
        "pairs met are counted only for a fixed number of rounds"
    } else if !is_event && has_gaps && (is_on_rates || is(Status::Optimal)) {
        "maximum gaps are kept or not, so nothing is optimal or a lower bound"
    } else if !has_gaps && answer.stretch.is_some() {
        "growth rates have no gaps to stretch"
    } else {
        return found.confirm(Claim::Status);
    };
    found.refute(Claim::Status, fault);
}

fn rota(gathering: &Gathering, answer: &Answer, valid: Option<&[Round]>, found: &mut Verification) {
    let keeps_gaps = gathering.gaps().is_some() && answer.stretch.is_none();
    match valid.map(|rounds| rounds::heat(gathering, rounds, keeps_gaps)) {
        Some(Ok(heat)) => found.heat = Some(heat),
        Some(Err(faults)) => found.record(Claim::Schedule, faults),
        None => {}
    }
    let heat = found.heat.clone().map(Rational::from);
    for (claim, what, stated) in
        [(Claim::Heat, "the heat", &answer.heat), (Claim::Stretch, "the stretch", &answer.stretch)]
    {
        if let Some(stated) = stated {
            found.compare(claim, what, stated, heat.as_ref());
        }
    }
    let is_optimal = answer.status == Some(Status::Optimal);
    let bound = answer.lower_bound.as_ref().or(heat.as_ref().filter(|_| is_optimal));
    let (claim, what, below) = match bound.map(|bound| (bound, Heat::new(bound.clone()))) {
        _ if answer.status == Some(Status::Infeasible) => {
            (Claim::Infeasibility, "infeasibility".to_owned(), None)
        }
        Some((bound, Ok(below))) if heat.as_ref().is_none_or(|heat| bound <= heat) => {
            if is_optimal && heat.as_ref().is_some_and(|heat| bound < heat) {
                found.refute(
                    Claim::Status,
                    "the status is optimal, but the heat is above the bound",
                );
            }
            (Claim::LowerBound, format!("the lower bound {}", number(bound)), Some(below))
        }
        Some((bound, _)) => {
            let why = format!("the lower bound {} is negative or above the heat", number(bound));
            return found.refute(Claim::LowerBound, why);
        }
        None if answer.certificate.is_some() => {
            return found.refute(Claim::LowerBound, "a certificate is given, but no claim for it");
        }
        None => return,
    };
    let checked = match &answer.certificate {
        _ if below == Some(Heat::ZERO) => return found.confirm(claim),
        Some(obstacle) => obstacles::check(gathering, obstacle, below.as_ref()),
        None => Err("there is no certificate".to_owned()),
    };
    match checked {
        Ok(checked) => found.support(claim, &what, Ok(checked)),
        Err(cause) => found.refute(claim, format!("{what} is not proven: {cause}")),
    }
}

fn event(
    gathering: &Gathering,
    answer: &Answer,
    valid: Option<&[Round]>,
    found: &mut Verification,
) {
    let count = |met: Vec<bool>| met.into_iter().filter(|&has_met| has_met).count();
    let met = valid.map(|rounds| count(rounds::met(gathering, rounds)));
    if let Some(stated) = answer.met {
        let actual = met.map(Rational::from);
        found.compare(Claim::Schedule, "the number of pairs met", &stated.into(), actual.as_ref());
    }
    let is_optimal = answer.status == Some(Status::Optimal);
    let Some(bound) = answer.upper_bound.or(met.filter(|_| is_optimal)) else { return };
    if is_optimal && met.is_some_and(|met| met < bound) {
        found.refute(Claim::Status, "the status is optimal, but fewer pairs meet than the bound");
    }
    let most = obstacles::most_pairs(gathering, &rounds::met(gathering, &[]));
    let why = format!("the upper bound {bound} is not proven: the seats allow {most} pairs");
    found.record(Claim::LowerBound, Vec::from_iter((bound < most).then_some(why)));
}
