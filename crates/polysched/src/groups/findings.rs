//! `verify` and `density` for groups that the solver chooses.

use poly_answer::Saved;
use poly_check::Verification;
use poly_check::groups::Answer;
use poly_core::groups::Gathering;
use poly_core::{Rational, Status};
use poly_exact::Limits;
use poly_text::Setting;
use poly_text::words::count;
use poly_write::json::{self, Matching};

use super::{not_with_groups, refuse_any};
use crate::findings::readable;
use crate::monitor::stop;
use crate::proof::PROOF_WORK;
use crate::verify::verdict;
use crate::{
    Calendar, Density, DensityRange, Error, Findings, Method, Monitor, Outcome, Result, Stage,
    Verify,
};

impl Verify {
    /// Without a size of its own, the request takes the rules that the file states.
    pub(crate) fn groups(
        &self,
        saved: &Saved,
        monitor: &dyn Monitor,
    ) -> Result<Findings<Verification>> {
        refuse_any(&[(Setting::Proof, self.proof.is_some())], &not_with_groups())?;
        let mut saved = saved.groups(self.reading.period)?;
        let mut grouping = self.grouping.clone();
        if grouping.group_size.is_none() {
            (grouping.group_size, grouping.strangers) =
                (saved.size, grouping.strangers || saved.strangers);
        }
        grouping.rounds = grouping.rounds.or(saved.event);
        let mut reading = self.reading.clone();
        reading.period = None;
        let earlier = std::mem::take(&mut saved.earlier);
        let task = grouping.read(
            (&self.source, &reading, &self.calendar),
            earlier,
            saved.start,
            monitor,
        )?;
        let (gathering, stop) = (&task.gathering, stop(monitor, self.time_limit));
        let answer = saved.claims(gathering);
        let limits = Limits::default().work(self.time_limit.map_or(PROOF_WORK, |_| u64::MAX));
        let evidence = |part: &_| poly_solve::evidence(part, &limits, &stop);
        let found = Stage::Checking
            .run(monitor, || poly_check::groups::verify_with(gathering, &answer, evidence, &stop));
        let period = answer
            .rounds
            .as_ref()
            .filter(|_| gathering.event().is_none())
            .map(|all| all.len() as u64);
        let facts = confirmed(gathering, &answer, &found);
        Ok(verdict(found, &facts, period, &task.warnings))
    }
}

/// What valid groups have been shown to hold.
fn confirmed(gathering: &Gathering, answer: &Answer, found: &Verification) -> String {
    let strangers = if gathering.has_strangers() { ", with strangers" } else { "" };
    let rules = format!("the group size {}{strangers}", gathering.size());
    if answer.status == Some(Status::Infeasible) {
        return format!("with {rules}, no schedule of any period serves every pair in time");
    }
    let facts = [
        Some(format!("the groups keep the rules, with {rules}")),
        found.heat().map(|heat| match gathering.gaps() {
            None => format!("the heat is {}", readable(heat.value())),
            Some(_) => "every gap is kept".into(),
        }),
        answer.lower_bound.as_ref().map(|bound| format!("no groups beat {}", readable(bound))),
        answer.met.map(|met| format!("{} meet", count(met, "pair"))),
        answer
            .upper_bound
            .map(|most| format!("no groups let more than {} meet", count(most, "pair"))),
    ];
    Vec::from_iter(facts.into_iter().flatten()).join("; ")
}

impl Density {
    pub(crate) fn of_groups(&self, monitor: &dyn Monitor) -> Result<Findings<DensityRange>> {
        let unfit = [
            (Setting::Method, self.method == Some(Method::OddSets)),
            (Setting::Shannon, self.shannon),
        ];
        refuse_any(&unfit, &not_with_groups())?;
        let task = self.grouping.read(
            (&self.source, &self.reading, &Calendar::default()),
            Vec::new(),
            None,
            monitor,
        )?;
        let (gathering, team) = (&task.gathering, task.gathering.rates());
        let found =
            poly_groups::density(gathering, &stop(monitor, self.time_limit)).map_err(Error::of)?;
        let (lower, upper) = (found.lower().clone(), found.upper().clone());
        let value = found
            .exact()
            .map_or_else(|| format!("from {} to {}", readable(&lower), readable(&upper)), readable);
        let mut lines =
            vec![format!("With the group size {}, the poly density is {value}.", gathering.size())];
        lines.push(format!(
            "Method: column generation, which ends with {}.",
            count(found.seatings().len(), "seating")
        ));
        let mut document = json::Density::default();
        if gathering.gaps().is_some() {
            let is_over = lower > Rational::ONE;
            lines.extend(is_over.then(|| "That is above 1, so no groups keep every gap.".into()));
            document.settles = Some(if is_over { "infeasible" } else { "nothing" }.into());
        }
        let seatings = found
            .seatings()
            .iter()
            .map(|(weight, round)| Matching::of_groups(weight.clone(), team, round));
        document.matchings = self.list_matchings.then(|| seatings.collect());
        document.problem = Some(if gathering.gaps().is_some() { "dps" } else { "ops" }.into());
        (document.stage, document.g_star) = (Some("groups".into()), Some(team.g_star().into()));
        (document.density, document.lower, document.upper) =
            (found.exact().cloned(), Some(lower.clone()), Some(upper.clone()));
        let outcome = if found.exact().is_some() { Outcome::Done } else { Outcome::Undecided };
        Ok(Findings::new(
            outcome,
            DensityRange { lower, upper, witness: None },
            &lines,
            &document,
            &task.warnings,
        ))
    }
}
