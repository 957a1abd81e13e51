//! The list of changes from an earlier schedule.

use std::collections::BTreeSet;

use poly_core::MeetingId;

use crate::{Answer, Claim, Verification};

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
    found.record(Claim::Changes, faults);
}
