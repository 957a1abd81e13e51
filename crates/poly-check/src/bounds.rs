//! How good a schedule is: the lower bound, the optimality gap and the guarantee.

use poly_core::{Baseline, Growth, Heat, Problem, Rational, Status, Team};

use crate::words::number;
use crate::{Answer, Claim, Verification, arithmetic};

pub(crate) fn check(team: &Team<Growth>, answer: &Answer, found: &mut Verification) {
    let heat = found.heat.clone().map(Rational::from);
    let bound = claimed_bound(answer, heat.as_ref());
    if let Some(stated) = &answer.optimality_gap {
        optimality_gap(stated, answer, bound.as_ref(), found);
    }
    let Some(bound) = bound else { return };
    let what = match (&answer.lower_bound, &answer.optimality_gap) {
        (None, Some(_)) => format!("the lower bound {}, which the gap implies,", number(&bound)),
        _ => format!("the lower bound {}", number(&bound)),
    };
    if let Some(heat) = &heat {
        if bound > *heat {
            let why = format!("{what} is false: the schedule has heat {}", number(heat));
            return found.refute(Claim::LowerBound, why);
        } else if answer.status == Some(Status::Optimal) && bound < *heat {
            let why =
                format!("the status is optimal, but the heat {} is above {what}", number(heat));
            found.refute(Claim::Status, why);
        }
    }
    let Ok(bound) = Heat::new(bound) else {
        return found.refute(Claim::LowerBound, format!("{what} is negative"));
    };
    match &answer.certificate {
        Some(proof) => {
            found.support(Claim::LowerBound, &what, arithmetic::bound(team, proof, bound.value()))
        }
        None if *bound.value() <= arithmetic::g_star(team) => found.confirm(Claim::LowerBound),
        None => found.refute(
            Claim::LowerBound,
            format!("{what} is not proven: it is above G* and has no certificate"),
        ),
    }
}

/// The stated bound, or else the one that the status or the optimality gap implies.
fn claimed_bound(answer: &Answer, heat: Option<&Rational>) -> Option<Rational> {
    if answer.lower_bound.is_some() {
        return answer.lower_bound.clone();
    } else if answer.status == Some(Status::Optimal) {
        return heat.cloned();
    }
    let gap = answer.optimality_gap.as_ref().filter(|&gap| *gap >= Rational::ZERO)?;
    Some(heat? / (gap + Rational::ONE))
}

fn optimality_gap(
    stated: &Rational,
    answer: &Answer,
    bound: Option<&Rational>,
    found: &mut Verification,
) {
    let actual = match (found.heat.as_ref().map(Heat::value), bound) {
        (Some(heat), Some(bound)) if heat == bound => Some(Rational::ZERO),
        (Some(heat), Some(bound)) if !bound.is_zero() => Some(heat / bound - Rational::ONE),
        (None, _) if answer.rota.is_some() => None,
        _ => {
            let why = "optimality_gap is given, but no schedule and lower bound have that gap";
            return found.refute(Claim::OptimalityGap, why);
        }
    };
    found.compare(Claim::OptimalityGap, "optimality_gap", stated, actual.as_ref());
}

/// Maximum gaps have none of these claims.
pub(crate) fn forbid(answer: &Answer, found: &mut Verification) {
    if answer.status == Some(Status::Optimal)
        || answer.lower_bound.is_some()
        || answer.optimality_gap.is_some()
    {
        let why = "maximum gaps are kept or not, so nothing is optimal or a lower bound";
        found.refute(Claim::LowerBound, why);
    }
}

/// The optimum is not known, so a promise about it is confirmed against the best proven bound.
pub(crate) fn guarantee(problem: Problem<'_>, answer: &Answer, found: &mut Verification) {
    let Some(promise) = &answer.guarantee else { return };
    let factor = number(&promise.factor);
    let Some(baseline) = promise.baseline else {
        return found.leave_open(Claim::Guarantee, "the guarantee has an unknown baseline");
    };
    let Some(heat) = found.heat.clone().map(Rational::from) else {
        return found.leave_open(Claim::Guarantee, "the guarantee needs a schedule without faults");
    };
    let mut floor = match problem {
        Problem::Rates(team) => arithmetic::g_star(team),
        Problem::Gaps(team) => arithmetic::g_star(team),
    };
    if baseline == Baseline::Optimum && found.holds(Claim::LowerBound) {
        floor = floor.max(claimed_bound(answer, Some(&heat)).unwrap_or(Rational::ZERO));
    }
    if heat <= &promise.factor * &floor {
        found.confirm(Claim::Guarantee);
    } else if baseline == Baseline::GStar {
        let why = format!("the guarantee of {factor} G* is broken by the heat {}", number(&heat));
        found.refute(Claim::Guarantee, why);
    } else if promise.factor < Rational::ONE {
        let why = format!("the guarantee of {factor} times the optimum is below the optimum");
        found.refute(Claim::Guarantee, why);
    } else {
        let why = format!(
            "the guarantee of {factor} times the optimum does not follow from the heat {} and the \
             proven bound {}",
            number(&heat),
            number(&floor)
        );
        found.leave_open(Claim::Guarantee, why);
    }
}
