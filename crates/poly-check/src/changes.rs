//! The list of changes from an earlier schedule.

use std::collections::BTreeSet;

use poly_core::{MeetingId, Recurrence};

use crate::{Answer, Claim, Listing, Verification};

pub(crate) fn check(answer: &Answer, found: &mut Verification) {
    let Some(changes) = &answer.changes else { return };
    let Some(rota) = answer.any_rota() else {
        return found.refute(Claim::Changes, "changes are given, but there is no schedule");
    };
    let Some(earlier) = &changes.earlier else {
        return found.leave_open(Claim::Changes, "the list of changes needs the earlier result");
    };
    let (mut added, mut moved) = (BTreeSet::new(), BTreeSet::new());
    for (&id, now) in rota.meetings.iter().zip(rota.schedule.recurrences()) {
        match earlier.get(id.index()).and_then(Option::as_ref) {
            None => added.insert(id),
            Some(then) => then.clone().reduced() != now.clone().reduced() && moved.insert(id),
        };
    }
    let mut faults = Vec::new();
    for (kind, stated, actual) in
        [("added", &changes.added, added), ("moved", &changes.moved, moved)]
    {
        let stated: BTreeSet<MeetingId> = stated.iter().copied().collect();
        if stated != actual {
            faults.push(format!(
                "the list of {kind} meetings is wrong: it lacks {} and has {} too many",
                actual.difference(&stated).count(),
                stated.difference(&actual).count()
            ));
        }
    }
    let is_false = |(id, was): &&(MeetingId, Recurrence)| {
        earlier.get(id.index()).cloned().flatten().map(Recurrence::reduced)
            != Some(was.clone().reduced())
    };
    let count = changes.was.iter().filter(is_false).count();
    if count > 0 {
        faults.push(format!("the earlier days are wrong for {count} of the changed meetings"));
    }
    if let (Some(stated), Some(published)) = (&changes.single_days, &changes.published)
        && rota.meetings.len() == earlier.len()
    {
        let unchanged = Listing::default();
        let Listing { exceptions, end, .. } = answer.listing.as_ref().unwrap_or(&unchanged);
        let end = end.unwrap_or(u64::MAX);
        let each = rota
            .meetings
            .iter()
            .map(|&id| (id, published.changes(id, &rota.schedule, exceptions.of(id), end)));
        let actual: BTreeSet<_> =
            each.filter(|(_, days)| days.iter().any(|days| !days.is_empty())).collect();
        if actual != stated.iter().cloned().collect() {
            faults.push("the list of single dates that have changed is wrong".into());
        }
    }
    found.record(Claim::Changes, faults);
}
