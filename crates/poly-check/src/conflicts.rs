//! That there is no schedule, which meetings conflict, and who is overloaded.

use std::collections::BTreeSet;

use poly_core::{Bottleneck, Certificate, Gap, MeetingId, PersonId, Status, Team, Weight};

use crate::words::person;
use crate::{Answer, Claim, Verification, arithmetic};

/// A bottleneck for each person whose gaps ask for more than their places: in the whole week, or
/// within the open days of one of their meetings. With growth rates there is none.
///
/// A meeting whose open days cannot keep its gap is a conflict by itself, and overloads nobody.
pub fn overloaded<W: Weight>(team: &Team<W>) -> Vec<Bottleneck> {
    if W::NAME != Gap::NAME {
        return Vec::new();
    }
    let team = team.map_weights(|one| one.weight().max_gap().unwrap_or(Gap::MAX));
    let layout = team.layout();
    let rough = layout.sums(team.weights().iter().map(|gap| 1.0 / gap.get() as f64));
    // Rounding errs by far less than this margin, so floats only pass over clear cases.
    let is_idle = |who: &PersonId| {
        team.week() == 1 && rough[who.index()] < 0.999 * f64::from(layout.places(who.index())[0])
    };
    team.people()
        .filter(|who| !is_idle(who))
        .filter_map(|who| arithmetic::overload_of(&team, who))
        .collect()
}

pub(crate) fn check<W: Weight>(team: &Team<W>, answer: &Answer, found: &mut Verification) {
    if let Some(stated) = &answer.overloaded {
        found.record(Claim::Overloaded, misnamed(team, stated));
    }
    let (has_gaps, is_infeasible) =
        (W::NAME == Gap::NAME, answer.status == Some(Status::Infeasible));
    if !has_gaps {
        let denies = is_infeasible || answer.conflict.is_some();
        if answer.stretch.is_some() || (denies && team.meetings().all(|one| !one.open().is_empty()))
        {
            let why = "growth rates always have a schedule, so nothing is infeasible or stretched";
            return found.refute(Claim::Infeasibility, why);
        }
    }
    // With rates and no such status, the certificate is for the lower bound.
    let certificate = answer.certificate.as_ref().filter(|_| has_gaps || is_infeasible);
    let why = match (is_infeasible, certificate.is_some() || answer.conflict.is_some()) {
        (false, false) => return,
        (true, true) => return infeasible(team, certificate, answer.conflict.as_deref(), found),
        (true, false) => "infeasibility is not proven: there is no usable certificate or conflict",
        (false, true) => "a proof of infeasibility is given, but the status is not infeasible",
    };
    found.refute(Claim::Infeasibility, why);
}

fn infeasible<W: Weight>(
    team: &Team<W>,
    certificate: Option<&Certificate>,
    conflict: Option<&[MeetingId]>,
    found: &mut Verification,
) {
    if let Some(certificate) = certificate {
        found.support(
            Claim::Infeasibility,
            "infeasibility",
            arithmetic::infeasible(team, certificate),
        );
    }
    let Some(conflict) = conflict else { return };
    let members: BTreeSet<MeetingId> = conflict.iter().copied().collect();
    let proven = certificate.and_then(|certificate| arithmetic::conflict(team, certificate).ok());
    if proven.is_some_and(|ids| ids.iter().all(|id| members.contains(id))) {
        // It holds the certificate's meetings, so it stands or falls with that claim.
        return;
    }
    let checked = arithmetic::infeasible(team, &Certificate::Search(members.into_iter().collect()));
    let checked = checked.map(|part| part.filter(|part| overloaded(part).is_empty()));
    found.support(Claim::Conflict, "the conflict", checked);
}

fn misnamed<W: Weight>(team: &Team<W>, stated: &[PersonId]) -> Vec<String> {
    let stated: BTreeSet<PersonId> = stated.iter().copied().collect();
    let actual: BTreeSet<PersonId> = overloaded(team).iter().map(|one| one.people()[0]).collect();
    let describe = |&who: &PersonId| match actual.contains(&who) {
        true => format!("{} is overloaded, but not named so", person(team, who)),
        false => format!("{} is named as overloaded, but is not", person(team, who)),
    };
    stated.symmetric_difference(&actual).map(describe).collect()
}
