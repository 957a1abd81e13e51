//! Holds each claim of a saved answer against the instance, with poly-core's checker.

use foldhash::HashSet;
use poly_core::check::{self, Invalid};
use poly_core::{
    Bottleneck, Certificate, CertificateError, Checked, Dps, Heat, Instance, Ops, Polycule,
    Rational, RelationshipId, Status, Weight,
};

use super::roster::Plan;
use super::{Stated, Verification};
use crate::words::number;

pub(super) fn verify(instance: &Instance, stated: &Stated) -> Verification {
    let mut found = Verification { faults: stated.faults.clone(), ..Verification::default() };
    let g_star = either!(instance, polycule => polycule.g_star().into());
    found.compare("g_star", stated.g_star.as_ref(), &g_star);
    match (stated.status, &stated.plan) {
        (Some(status @ (Status::Optimal | Status::Feasible)), None) => {
            found.faults.push(format!("the status is {status}, but there is no schedule"));
        }
        (Some(Status::Infeasible), Some(_)) => {
            found.faults.push("the status is infeasible, but there is a schedule".into())
        }
        (_, None) if stated.heat.is_some() => {
            found.faults.push("a heat is given, but there is no schedule".into())
        }
        _ => {}
    }
    match instance {
        Instance::Ops(ops) => found.growth(ops, stated),
        Instance::Dps(dps) => found.gaps(dps, stated),
        _ => found.faults.push("this kind of instance cannot be checked".into()),
    }
    if let Some(heat) = found.heat.clone() {
        found.compare("the heat", stated.heat.as_ref(), heat.value());
        // The optimum is unknown, so only a promise in terms of G* can be held to.
        if let Some((factor, true)) =
            stated.guarantee.as_ref().filter(|(factor, _)| *heat.value() > factor * &g_star)
        {
            found.faults.push(format!(
                "the guarantee of {} G* is broken by the heat {}",
                number(factor),
                number(heat.value())
            ));
        }
    }
    found
}

impl Verification {
    fn compare(&mut self, what: &str, stated: Option<&Rational>, actual: &Rational) {
        if let Some(stated) = stated.filter(|stated| *stated != actual) {
            self.faults.push(format!(
                "{what} is given as {}, but it is {}",
                number(stated),
                number(actual)
            ));
        }
    }

    fn violations<W: Weight>(&mut self, polycule: &Polycule<W>, invalid: &Invalid, prefix: &str) {
        self.faults.extend(
            invalid.violations().iter().map(|one| format!("{prefix}{}", one.describe(polycule))),
        );
    }

    /// Checks the pairs that have days. The heat is known if that is all of them.
    fn heat_of(&mut self, ops: &Ops, plan: &Plan, prefix: &str) -> Option<Heat> {
        let part = (plan.ids.len() < ops.relationship_count()).then(|| ops.part(&plan.ids));
        let checked = part.as_ref().unwrap_or(ops);
        let heat = check::heat(checked, &plan.schedule);
        heat.map_err(|invalid| self.violations(checked, &invalid, prefix))
            .ok()
            .filter(|_| part.is_none())
    }

    fn support(&mut self, claim: &str, checked: Result<Checked, CertificateError>) {
        match checked {
            Ok(Checked::Proven) => {}
            Ok(Checked::IfInfeasible(part)) if part.relationship_count() > 0 => {
                self.pending.push(part)
            }
            Ok(_) => self.faults.push(format!(
                "{claim} is not proven: the certificate has no pairs that could conflict"
            )),
            Err(cause) => self.faults.push(format!("{claim} is not proven: {cause}")),
        }
    }

    fn growth(&mut self, ops: &Ops, stated: &Stated) {
        self.heat = stated.plan.as_ref().and_then(|plan| self.heat_of(ops, plan, ""));
        if stated.status == Some(Status::Infeasible)
            || stated.conflict.is_some()
            || stated.stretch.is_some()
        {
            self.faults.push(
                "growth rates always have a schedule, so nothing is infeasible or stretched".into(),
            );
        }
        let heat = self.heat.clone().map(Rational::from);
        let is_optimal = stated.status == Some(Status::Optimal);
        let Some(bound) = stated.lower_bound.as_ref().or(heat.as_ref().filter(|_| is_optimal))
        else {
            return;
        };
        let claim = format!("the lower bound {}", number(bound));
        if let Some(heat) = &heat {
            if bound > heat {
                return self
                    .faults
                    .push(format!("{claim} is false: the schedule has heat {}", number(heat)));
            } else if is_optimal && bound < heat {
                self.faults.push(format!(
                    "the status is optimal, but the heat {} is above {claim}",
                    number(heat)
                ));
            }
            if !bound.is_zero() {
                self.compare(
                    "optimality_gap",
                    stated.optimality_gap.as_ref(),
                    &(heat / bound - Rational::ONE),
                );
            }
        }
        let Ok(bound) = Heat::new(bound.clone()) else {
            return self.faults.push(format!("{claim} is negative"));
        };
        match &stated.certificate {
            Some(certificate) => self.support(&claim, certificate.check_bound(ops, &bound)),
            None if bound <= ops.g_star() => {}
            None => self
                .faults
                .push(format!("{claim} is not proven: it is above G* and has no certificate")),
        }
    }

    fn gaps(&mut self, dps: &Dps, stated: &Stated) {
        if let Some(plan) = &stated.plan {
            let part = dps.part(&plan.ids);
            if let Err(invalid) = check::gaps(&part, &plan.schedule) {
                self.violations(&part, &invalid, "");
            }
            self.heat = check::heat(&dps.to_ops(), &plan.schedule).ok();
        }
        if let Some((factor, plan)) = &stated.stretch
            && let Some(actual) = self.heat_of(&dps.to_ops(), plan, "in the stretch offer, ")
        {
            self.compare("the stretch factor", Some(factor), actual.value());
        }
        if stated.status == Some(Status::Optimal) || stated.lower_bound.is_some() {
            self.faults.push(
                "maximum gaps are kept or not, so nothing is optimal or a lower bound".into(),
            );
        }
        let has_proof = stated.certificate.is_some() || stated.conflict.is_some();
        match (stated.status == Some(Status::Infeasible), has_proof) {
            (true, true) => self.infeasible(dps, stated),
            (true, false) => self.faults.push(
                "infeasibility is not proven: there is no usable certificate or conflict".into(),
            ),
            (false, true) => self
                .faults
                .push("a proof of infeasibility is given, but the status is not infeasible".into()),
            (false, false) => {}
        }
    }

    fn infeasible(&mut self, dps: &Dps, stated: &Stated) {
        let mut proven: Option<Vec<RelationshipId>> = None;
        if let Some(certificate) = &stated.certificate {
            self.support("infeasibility", certificate.check_infeasible(dps));
            proven = certificate.relationships(dps).ok();
        }
        let Some(conflict) = &stated.conflict else { return };
        let members: HashSet<&RelationshipId> = conflict.iter().collect();
        if !proven.is_some_and(|ids| ids.iter().all(|id| members.contains(id))) {
            let part = dps.part(conflict);
            let is_overloaded = |person| {
                Certificate::Overload(Bottleneck::Person(person)).check_infeasible(&part).is_ok()
            };
            if !part.busiest().is_some_and(is_overloaded) {
                self.support("the conflict", Ok(Checked::IfInfeasible(part)));
            }
        }
    }
}
