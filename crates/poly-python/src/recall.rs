//! The solution of a pickled result, from its JSON. The constructors check it again.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use poly_answer::{Claims, Saved};
use poly_check::Answer;
use poly_core::{Guarantee, Heat, Instance, LowerBound, Problem, Solution, Status, Stretch};
use polysched::{Error, Input, Reading};
use pyo3::prelude::*;

/// The members of the JSON that claim nothing, and that a reader therefore skips.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Remarks {
    algorithm: String,
    notes: Vec<String>,
    source: Option<String>,
}

pub(crate) fn recall(
    instance: &Instance,
    json: &[u8],
    remarks: Remarks,
) -> polysched::Result<Solution> {
    let saved = Saved::open(&Input::bytes("", json), &Reading::default())?;
    let claims = saved.claims(instance, &Default::default())?;
    let rest = claims.answer().rest.as_deref().map(|(_, said)| said);
    let leaving_out =
        Solution::leaving_out(instance.problem(), |_, others| of_the_rest(others.problem(), rest));
    let solution = leaving_out.unwrap_or_else(|| claimed(instance.problem(), &claims)).ok();
    let mut solution = (solution.filter(|solution| claims.status() == Some(solution.status())))
        .ok_or_else(|| Error::Refused("the result does not fit its instance".into()))?
        .with_algorithm(remarks.algorithm);
    for note in remarks.notes {
        solution = solution.with_note(note);
    }
    if let (Some(promise), Some(source)) = (&claims.answer().guarantee, remarks.source)
        && let Some(baseline) = promise.baseline
    {
        let guarantee = Guarantee::new(promise.factor.clone(), baseline, interned(source));
        solution = solution.with_guarantee(guarantee);
    }
    Ok(solution)
}

fn claimed(
    problem: Problem<'_>,
    claims: &Claims<'_>,
) -> Result<Solution, Box<dyn std::error::Error>> {
    let (schedule, certificate) = (claims.schedule().cloned(), claims.certificate().cloned());
    let refutation = certificate.clone().filter(|_| claims.status() == Some(Status::Infeasible));
    let solution = match (problem, schedule, refutation) {
        (Problem::Rates(team), Some(schedule), _) => Solution::checked(team, schedule)?,
        (Problem::Gaps(team), Some(schedule), _) => Solution::checked(team, schedule)?,
        (Problem::Rates(team), _, Some(reason)) => Solution::refuted(team, reason)?,
        (Problem::Gaps(team), _, Some(reason)) => Solution::refuted(team, reason)?,
        _ => Solution::unknown(),
    };
    Ok(match (problem, claims.lower_bound(), &claims.answer().stretch) {
        (Problem::Rates(team), Some(heat), _) => {
            let bound = match certificate {
                Some(reason) => LowerBound::new(Heat::new(heat.clone())?, reason),
                None => team.g_star_bound(),
            };
            solution.with_team_bound(team, &bound)?
        }
        (Problem::Gaps(team), _, Some((_, rota))) => {
            solution.with_stretch(Stretch::checked(team, rota.schedule.clone())?)
        }
        _ => solution,
    })
}

/// The rota of the meetings that are not left out. JSON keeps no bound or proof for them.
fn of_the_rest(
    problem: Problem<'_>,
    said: Option<&Answer>,
) -> Result<Solution, Box<dyn std::error::Error>> {
    let Some(rota) = said.and_then(Answer::any_rota) else { return Ok(Solution::unknown()) };
    Ok(match problem {
        Problem::Rates(team) => Solution::checked(team, rota.schedule.clone())?,
        Problem::Gaps(team) => (Stretch::checked(team, rota.schedule.clone())?.into_solution())
            .unwrap_or_else(|stretch| Solution::unknown().with_stretch(stretch)),
    })
}

/// A guarantee's source is one of a few theorems, which live as long as the program.
fn interned(source: String) -> &'static str {
    static SOURCES: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
    let mut sources = SOURCES.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = sources.get(source.as_str()).copied().unwrap_or_else(|| source.leak());
    sources.insert(kept);
    kept
}
