//! Why the heat cannot be lower, or why there is no schedule.

use poly_core::{Bottleneck, Certificate, Heat, MeetingId, Rational, Status, Weight};
use poly_text::words::{capitalised, count, list, number, percent};

use super::{phrases, remedy};
use crate::view::View;

/// So many meetings that fail by themselves are explained, and so many overloaded people named.
const EXPLAINED: usize = 5;
const NAMED: usize = 1_000;

pub(super) fn sentences<W: Weight>(view: &View<'_, W>) -> Vec<String> {
    let (certificate, ids) = (view.solution.certificate(), view.conflict());
    if let Some(bound) = view.solution.lower_bound() {
        return certificate
            .and_then(|proof| for_bound(view, proof, &ids, bound))
            .into_iter()
            .collect();
    }
    let mut said = Vec::new();
    if view.solution.status() == Status::Infeasible {
        let mut alone: Vec<MeetingId> = view.all().filter(|&id| fails_alone(view, id)).collect();
        alone.sort_by_key(|&id| !view.team.meeting(id).open().is_empty());
        said.extend(alone.iter().take(EXPLAINED).map(|&id| too_few_days(view, id)));
        if let Some(rest) = alone.get(EXPLAINED..).filter(|rest| !rest.is_empty()) {
            let rest = list(rest.iter().map(|&id| view.label(id)), 20);
            said.push(format!("Too few days are open for {rest} as well."));
        }
        if !ids.iter().any(|&id| fails_alone(view, id)) {
            said.extend(certificate.and_then(|proof| for_conflict(view, proof, &ids)));
            said.extend(certificate.and_then(|proof| remedy::of(view, proof, &ids)));
        }
    }
    said.extend(overloaded(view));
    said
}

fn for_bound<W: Weight>(
    view: &View<'_, W>,
    proof: &Certificate,
    ids: &[MeetingId],
    bound: &Heat,
) -> Option<String> {
    let (heat, slot) = (number(bound.value()), view.choices.slot.noun());
    let Certificate::Overload(group) = proof else {
        return Some(format!(
            "A complete search shows that {} cannot all stay below heat {heat}, even with no other meetings.",
            phrases::meetings(view, ids, 8, false)
        ));
    };
    let total: Rational =
        ids.iter().map(|&id| view.team.meeting(id).weight().rate().value().clone()).sum();
    let (limit, room) = (phrases::limit(view, group)?, group.room(view.team).ok()?);
    let why = match group {
        Bottleneck::Meeting(id) => format!("its growth rate is {}", view.weight(*id)),
        _ if bound.value() * room <= total => {
            format!("their growth rates add up to {}", number(&total))
        }
        _ => format!("with waits of whole {slot}s any lower heat would need more"),
    };
    Some(format!("The heat cannot be below {heat}: {limit}, and {why}."))
}

fn for_conflict<W: Weight>(
    view: &View<'_, W>,
    proof: &Certificate,
    ids: &[MeetingId],
) -> Option<String> {
    let (these, named) = (count(ids.len(), view.noun()), phrases::meetings(view, ids, 8, true));
    Some(match proof {
        Certificate::Overload(group) => {
            let limit = phrases::limit(view, group)?;
            format!(
                "{}, but the gaps ask for {} of that. Lengthen or drop some of these {these}: {named}.",
                if group.people().is_empty() { capitalised(&limit) } else { limit },
                percent(&phrases::pressure(view, group)?)
            )
        }
        _ => format!(
            "Even with no other meetings, these {these} cannot all be kept, as a complete search shows: {named}. Lengthen the gap of at least one of them, or drop one."
        ),
    })
}

/// Whether the meeting has no open day, or too few for its gap.
fn fails_alone<W: Weight>(view: &View<'_, W>, id: MeetingId) -> bool {
    let (layout, gap) = (view.team.layout(), view.team.meeting(id).weight().max_gap());
    let shortest = layout.open(id.index()).shortest_gap(layout.week());
    shortest.is_none_or(|shortest| gap.is_some_and(|gap| gap.get() < shortest as u64))
}

pub(super) fn too_few_days<W: Weight>(view: &View<'_, W>, id: MeetingId) -> String {
    let (team, meeting) = (view.team, view.team.meeting(id));
    let every_day = poly_core::Weekdays::all(team.week());
    let allowed = meeting.allowed().unwrap_or(every_day);
    let (mut causes, mut cures) = (Vec::new(), Vec::new());
    if allowed != every_day {
        causes.push(format!("it is allowed on {}", view.weekdays(allowed)));
        cures.push("allow it on another day");
    }
    let closed = |places: Vec<u32>| allowed.filter(|day| places[day] == 0);
    let when = |days| {
        if days == every_day { "on any day".into() } else { format!("on {}", view.weekdays(days)) }
    };
    let off = meeting.people().map(|one| (one, closed(team.per_day(one))));
    for (person, days) in off.filter(|(_, days)| !days.is_empty()) {
        causes.push(format!("{} has no place {}", view.name(person), when(days)));
        cures.push("give them a place on another day");
    }
    if let Some(days) = team.max_daily().map(closed).filter(|days| !days.is_empty()) {
        causes.push(format!("the daily limit leaves no room {}", when(days)));
        cures.push("raise the daily limit");
    }
    cures.dedup();
    let (label, causes, cures) = (view.label(id), list(causes.into_iter(), 5), cures.join(", or "));
    match meeting.open().shortest_gap(team.week()) {
        None => format!("{label} has no open day: {causes}. {}.", capitalised(&cures)),
        Some(shortest) => format!(
            "{label} has a maximum gap of {}, but is open only on {}: {causes}. Lengthen its gap to {}, or {cures}.",
            view.weight(id),
            view.weekdays(meeting.open()),
            view.slots(shortest as u64)
        ),
    }
}

/// Everyone who is overloaded, the worst first, unless the certificate has said it all.
fn overloaded<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let all = view.overloaded();
    match (all, view.solution.certificate()) {
        ([], _) => return None,
        ([only], Some(Certificate::Overload(named))) if only.people() == named.people() => {
            return None;
        }
        _ => {}
    }
    let mut shares: Vec<(Rational, &Bottleneck)> =
        all.iter().filter_map(|one| Some((phrases::pressure(view, one)?, one))).collect();
    shares.sort_by(|a, b| b.0.cmp(&a.0));
    let named = shares
        .iter()
        .map(|(share, one)| format!("{} ({})", view.name(one.people()[0]), percent(share)));
    let more = all.iter().filter_map(|one| remedy::more_places(view, one)).max()?;
    Some(format!(
        "The gaps ask for more than all the places of {}: {}. With {} a {}, none of them would be overloaded.",
        count(all.len(), "person"),
        list(named, NAMED),
        count(more, "more place"),
        view.choices.slot.noun()
    ))
}
