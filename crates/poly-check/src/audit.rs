//! The list of checks, in the order in which they run.

use poly_core::stop::Never;
use poly_core::{Gap, Problem, Status, Stop, Team, Weight};

use crate::{
    Answer, Claim, Evidence, Outcome, Verification, arithmetic, bounds, changes, conflicts, dated,
    evidence, rota,
};

/// Checks every claim of `answer`, as far as arithmetic goes. One that rests on a search stays
/// unconfirmed, so the verdict is then not valid.
pub fn verify<'a>(problem: impl Into<Problem<'a>>, answer: &Answer) -> Verification {
    verify_with(problem, answer, |_| None, &Never)
}

/// Checks every claim of `answer`, and asks `source` for evidence on each part of the instance
/// that a search is said to have found infeasible. It is not asked once a fault is known.
pub fn verify_with<'a>(
    problem: impl Into<Problem<'a>>,
    answer: &Answer,
    mut source: impl FnMut(&Team<Gap>) -> Option<Evidence>,
    stop: &dyn Stop,
) -> Verification {
    let mut found = Verification::default();
    found.record(Claim::Instance, answer.mismatches.clone());
    status(answer, &mut found);
    let problem = problem.into();
    match problem {
        Problem::Rates(team) => {
            any_kind(team, answer, &mut found);
            bounds::check(team, answer, &mut found);
        }
        Problem::Gaps(team) => {
            any_kind(team, answer, &mut found);
            bounds::forbid(answer, &mut found);
        }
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
    if let Some((instance, said)) = answer.rest.as_deref() {
        if problem.without_impossible().is_none_or(|(_, rest)| rest != *instance) {
            found
                .refute(Claim::Instance, "the meetings left out are not those without an open day");
        }
        let rest = verify_with(
            instance,
            said,
            &mut source as &mut dyn FnMut(&Team<Gap>) -> Option<Evidence>,
            stop,
        );
        found.findings.extend(rest.findings);
        found.excused.extend(rest.excused);
    }
    // Last, since it may rest on the lower bound.
    bounds::guarantee(problem, answer, &mut found);
    found
}

fn any_kind<W: Weight>(team: &Team<W>, answer: &Answer, found: &mut Verification) {
    if let Some(stated) = &answer.g_star {
        found.compare(Claim::GStar, "g_star", stated, Some(&arithmetic::g_star(team)));
    }
    rota::check(team, answer, found);
    conflicts::check(team, answer, found);
    dated::check(team, answer, found);
    changes::check(answer, found);
}

/// The status must go with what is attached. Whether that holds is for the other checks.
fn status(answer: &Answer, found: &mut Verification) {
    let has_days = answer.listing.as_ref().is_some_and(|listing| listing.days.is_some());
    found.is_answered = match answer.status {
        Some(status) => status != Status::Unknown,
        None => answer.rota.is_some() || has_days,
    };
    match (answer.status, &answer.rota) {
        (None, _) => {}
        (Some(status @ (Status::Optimal | Status::Feasible)), None) => {
            found.refute(Claim::Status, format!("the status is {status}, but there is no schedule"))
        }
        (Some(Status::Infeasible), Some(_)) => {
            found.refute(Claim::Status, "the status is infeasible, but there is a schedule");
        }
        _ => found.confirm(Claim::Status),
    }
}
