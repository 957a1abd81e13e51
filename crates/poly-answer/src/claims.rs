//! The claims of a saved answer, on their way to `poly-check`.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use poly_calendar::identity::Named;
use poly_calendar::timeline::Timeline;
use poly_calendar::{Dates, Previous};
use poly_check::{Answer, Claim, Evidence, Listing, Outcome};
use poly_core::{
    Certificate, Dps, Gap, Heat, Instance, Rational, Recurrence, RelationshipId, Schedule, Status,
    Stop, Team,
};
use poly_read::ReadError;
use poly_text::{Message, Warnings};

/// Everything that a file says about an instance. None of it is checked until [`check`].
///
/// [`check`]: Self::check
#[derive(Clone, Debug)]
pub struct Claims<'a> {
    pub(crate) instance: &'a Instance,
    pub(crate) answer: Answer,
    /// The meetings that its changes call dropped, with the days that they are said to have had.
    pub(crate) dropped: Vec<(Named, Option<Recurrence>)>,
    pub(crate) warnings: Warnings,
}

/// The outcome of [`Claims::verify`]. Prefer [`Claims::check`], whose verdict cannot be misread.
///
/// The answer is valid when there are no [`faults`](Self::faults) and a complete search finds
/// every [`pending`](Self::pending) part infeasible.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Verification {
    faults: Vec<String>,
    pending: Vec<Dps>,
    heat: Option<Heat>,
}

impl Claims<'_> {
    /// Checks every claim. One that rests on a search stays unconfirmed, and the verdict is then
    /// undecided.
    pub fn check(&self) -> poly_check::Verification {
        poly_check::verify(self.instance, &self.answer)
    }

    /// Checks every claim, with evidence from `source` on those that rest on a search.
    pub fn check_with(
        &self,
        source: impl FnMut(&Team<Gap>) -> Option<Evidence>,
        stop: &dyn Stop,
    ) -> poly_check::Verification {
        poly_check::verify_with(self.instance, &self.answer, source, stop)
    }

    /// As [`check`](Self::check), as lists of faults and of parts to search.
    pub fn verify(&self) -> Verification {
        let found = self.check();
        let mut faults: Vec<String> = found.faults().map(str::to_owned).collect();
        let (mut waiting, mut pending) = (Vec::new(), Vec::new());
        for (position, part) in found.pending() {
            if let Some(part) = Dps::from_team(part) {
                waiting.push(*position);
                pending.push(part);
            }
        }
        // This type has no other way to say that a claim is open.
        if faults.is_empty() {
            for (position, (claim, outcome)) in found.findings().iter().enumerate() {
                if let Outcome::Unconfirmed(why) = outcome
                    && *claim != Claim::Changes
                    && !waiting.contains(&position)
                {
                    faults.push(why.clone());
                }
            }
        }
        Verification { faults, pending, heat: found.heat().cloned() }
    }

    /// Holds the file to the result that it was planned from: its list of changes, and the first
    /// wait of each meeting. `previous` must be matched with [`planned`](Self::planned).
    #[must_use]
    pub fn since(mut self, previous: &Previous) -> Self {
        let answer = match &mut self.answer.rest {
            Some(rest) => &mut rest.1,
            None => &mut self.answer,
        };
        if let Some(line) =
            previous.timeline.filter(|_| answer.any_rota().is_some() || answer.listing.is_some())
        {
            let listing = answer.listing.get_or_insert_default();
            listing.day_name = Some(Arc::new(move |day| line.name(day)));
            listing.last_met.clear();
            previous.carry_over(&mut listing.absences);
        }
        let Some(changes) = &mut answer.changes else { return self };
        changes.earlier = Some(previous.days.clone());
        changes.published = Some(previous.published().clone());
        let actual: HashMap<u128, &Recurrence> =
            previous.dropped.iter().map(|(named, days)| (named.fingerprint(), days)).collect();
        let stated: HashSet<u128> = self.dropped.iter().map(|one| one.0.fingerprint()).collect();
        let is_true = |(named, was): &(Named, Option<Recurrence>)| {
            let days = actual.get(&named.fingerprint());
            days.is_some_and(|&days| was.clone().is_none_or(|was| was.reduced() == *days))
        };
        if stated.len() != actual.len() || !self.dropped.iter().all(is_true) {
            answer.mismatches.push("the list of dropped meetings is wrong".into());
        }
        self
    }

    /// The instance that its rota is for: without the meetings that it leaves out.
    pub fn planned(&self) -> &Instance {
        self.answer.rest.as_ref().map_or(self.instance, |rest| &rest.0)
    }

    /// All the claims, as `poly-check` takes them.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The stated status. A table states none. `Unknown` has no schedule, so little to check.
    pub fn status(&self) -> Option<Status> {
        self.answer.status
    }

    /// The schedule, if the file gives days for every pair.
    pub fn schedule(&self) -> Option<&Schedule> {
        let rota = self.answer.rota.as_ref()?;
        let is_whole = rota.meetings.len() == self.instance.problem().layout().meeting_count();
        is_whole.then_some(&rota.schedule)
    }

    /// The period, as stated or as inferred from a typed table.
    pub fn period(&self) -> Option<u64> {
        self.answer.rota.as_ref().map(|rota| rota.period)
    }

    /// The stated heat.
    pub fn heat(&self) -> Option<&Rational> {
        self.answer.heat.as_ref()
    }

    /// The stated lower bound.
    pub fn lower_bound(&self) -> Option<&Rational> {
        self.answer.lower_bound.as_ref()
    }

    /// The stated G\*.
    pub fn g_star(&self) -> Option<&Rational> {
        self.answer.g_star.as_ref()
    }

    /// The certificate, if all its names are in the instance.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.answer.certificate.as_ref()
    }

    /// The pairs that are said to be infeasible by themselves.
    pub fn conflict(&self) -> Option<&[RelationshipId]> {
        self.answer.conflict.as_deref()
    }

    /// The stated factor of the stretch offer.
    pub fn stretch_factor(&self) -> Option<&Rational> {
        self.answer.stretch.as_ref().map(|offer| &offer.0)
    }

    /// What was assumed in reading the file, such as a period that it does not state.
    pub fn messages(&self) -> &[Message] {
        &self.warnings.messages
    }

    /// The [`messages`](Self::messages) in the words of the command.
    pub fn warnings(&self) -> &[String] {
        self.warnings.with_flags()
    }
}

impl Verification {
    /// A sentence, safe for a terminal, for each double booking, overdue pair, missing or unknown
    /// pair, and false or unsupported claim.
    pub fn faults(&self) -> &[String] {
        &self.faults
    }

    /// Instances that the file says are infeasible, and that only a complete search can decide.
    pub fn pending(&self) -> &[Dps] {
        &self.pending
    }

    /// The true heat of a whole schedule without double bookings. For maximum gaps, the largest
    /// wait over its gap.
    pub fn heat(&self) -> Option<&Heat> {
        self.heat.as_ref()
    }
}

/// A listing without days, that is held to `dates`, and the slots that it lies on. `None` if the
/// file has no dates of its own and `dates` asks for nothing.
pub(crate) fn listing(
    instance: &Instance,
    dates: &Dates,
    is_dated: bool,
) -> Result<Option<(Listing, Timeline)>, ReadError> {
    let mut listing = Listing::default();
    listing.absences = dates.absences(instance).map_err(ReadError::new)?;
    match dates.timeline() {
        _ if !is_dated && dates.until.is_none() && listing.absences.is_empty() => Ok(None),
        None => Err(ReadError::new("the dates need a start, and slots of a day or a week")),
        Some(line) => {
            listing.end = dates.until.map(|_| dates.end());
            listing.day_name = Some(Arc::new(move |day| line.name(day)));
            Ok(Some((listing, line)))
        }
    }
}
