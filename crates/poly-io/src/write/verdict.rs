//! The verdict in plain words, for the table and the HTML report alike.

use poly_core::{
    Bottleneck, Certificate, Heat, Rational, RelationshipId, Schedule, Status, Weight,
};

use super::View;
use crate::words::{count, list, number, percent};

/// A headline, then a sentence or two for each reason.
pub(super) fn sentences<W: Weight>(view: &View<'_, W>) -> Vec<String> {
    let solution = view.solution();
    let mut said = vec![headline(view)];
    if view.polycule.relationship_count() > 0 {
        said.extend(reason(view));
        said.extend(solution.schedule().map(|schedule| size(view, schedule)));
        said.extend(busiest(view));
        said.extend(solution.schedule().map(|schedule| pressed(view, schedule)));
        said.extend(
            solution.stretch().map(|offer| stretch(view, offer.factor(), offer.schedule())),
        );
    }
    said.extend(match (solution.algorithm(), solution.guarantee()) {
        (Some(name), Some(promise)) => {
            Some(format!("Algorithm: {name}, which guarantees {promise}."))
        }
        (Some(name), None) => Some(format!("Algorithm: {name}.")),
        (None, promise) => promise.map(|promise| format!("Guarantee: {promise}.")),
    });
    said.extend(solution.notes().iter().cloned());
    said.iter().map(|sentence| crate::terminal_safe(sentence).into_owned()).collect()
}

/// The relationships with their heats, hottest first. For gaps, heat is wait over maximum gap.
pub(super) fn hottest<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    ids: impl IntoIterator<Item = RelationshipId>,
    most: usize,
) -> Vec<(Heat, RelationshipId)> {
    let heat = |id: RelationshipId| {
        view.polycule
            .relationship(id)
            .weight()
            .rate()
            .heat_after(schedule.recurrence(id).recurrence_time())
    };
    let mut ranked: Vec<(Heat, RelationshipId)> =
        ids.into_iter().map(|id| (heat(id), id)).collect();
    let order =
        |a: &(Heat, RelationshipId), b: &(Heat, RelationshipId)| b.0.cmp(&a.0).then(a.1.cmp(&b.1));
    if ranked.len() > most {
        ranked.select_nth_unstable_by(most, order);
        ranked.truncate(most);
    }
    ranked.sort_unstable_by(order);
    ranked
}

/// The relationships of the certificate.
pub(super) fn conflict<W: Weight>(view: &View<'_, W>) -> Vec<RelationshipId> {
    let ids = view.solution().certificate().map(|proof| proof.relationships(view.polycule));
    ids.and_then(Result::ok).unwrap_or_default()
}

fn headline<W: Weight>(view: &View<'_, W>) -> String {
    let solution = view.solution();
    let [heat, bound] =
        [solution.heat(), solution.lower_bound()].map(|heat| heat.map(|heat| number(heat.value())));
    match (solution.status(), heat, bound) {
        (Status::Optimal | Status::Feasible, ..) if view.polycule.relationship_count() == 0 => {
            "There are no relationships, so the schedule is empty.".into()
        }
        (Status::Optimal, Some(heat), _) => format!("Optimal: heat {heat}. It equals the lower bound, so no schedule does better."),
        (Status::Feasible, Some(heat), Some(bound)) => match solution.optimality_gap() {
            Some(gap) => format!("Feasible: heat {heat}, lower bound {bound}. The gap to the best possible is at most {}.", percent(&gap)),
            None => format!("Feasible: heat {heat}."),
        },
        (Status::Feasible, ..) => "Feasible: every pair meets within its maximum gap.".into(),
        (Status::Infeasible, ..) => "Infeasible: no schedule, however long, keeps every maximum gap.".into(),
        (_, _, Some(bound)) => format!("Unknown: no schedule was found within the limits. The lower bound on the heat is {bound}."),
        _ => "Unknown: neither a schedule nor a proof that there is none was found within the limits.".into(),
    }
}

fn reason<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let certificate = view.solution().certificate()?;
    let (ids, slot) = (conflict(view), view.report.slot.noun());
    let bound = view.solution().lower_bound().map(Heat::value);
    let pairs = || {
        let with_gap = |&id: &RelationshipId| match view.has_gaps() {
            true => format!("{} ({})", view.pair(id), weight(view, id)),
            false => view.pair(id),
        };
        list(ids.iter().map(with_gap), 8)
    };
    let Certificate::Overload(group) = certificate else {
        return Some(match bound {
            Some(bound) => format!(
                "A complete search shows that {} cannot all stay below heat {}, even with no other meetings.",
                pairs(),
                number(bound)
            ),
            None => format!(
                "Even with no other meetings, these {} cannot all be kept, as a complete search shows: {}. Lengthen the gap of at least one of them, or drop one.",
                count(ids.len(), "pair"),
                pairs()
            ),
        });
    };
    let density = group.density(view.polycule).ok()?;
    let total = &density * Rational::from(group.capacity());
    let who = list(group.people().iter().map(|&person| view.name(person)), 7);
    let limit = match group {
        Bottleneck::Person(_) => format!("{who} can have only one meeting a {slot}"),
        _ => format!(
            "{who} can hold only {} a {slot} among themselves, as one of them is always left over",
            count(group.capacity(), "meeting")
        ),
    };
    Some(match bound {
        Some(bound) if *bound <= density => format!(
            "The heat cannot be below {}: {limit}, and their growth rates add up to {}.",
            number(bound),
            number(&total)
        ),
        Some(bound) => format!(
            "The heat cannot be below {}: {limit}, and with waits of whole {slot}s any lower heat would need more.",
            number(bound)
        ),
        None => format!(
            "{limit}, but the gaps ask for {} of that. Lengthen or drop some of these {}: {}.",
            percent(&density),
            count(ids.len(), "pair"),
            pairs()
        ),
    })
}

/// A growth rate, or a maximum gap with its unit.
pub(super) fn weight<W: Weight>(view: &View<'_, W>, id: RelationshipId) -> String {
    let value: Rational = view.polycule.relationship(id).weight().clone().into();
    value.to_u64().filter(|_| view.has_gaps()).map_or_else(|| number(&value), |gap| view.slots(gap))
}

fn size<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> String {
    format!(
        "The schedule has a period of {}, with {} for {} among {}.",
        view.slots(schedule.period()),
        count(schedule.meeting_count(), "meeting"),
        count(view.polycule.relationship_count(), "pair"),
        count(view.polycule.person_count(), "person")
    )
}

fn busiest<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let person = view.polycule.busiest()?;
    let load = view.polycule.personal_growth(person);
    let partners = count(view.polycule.relationships_of(person).count(), "partner");
    let demand = match view.has_gaps() {
        true => format!("who need {} of all {}s", percent(load.value()), view.report.slot.noun()),
        false => format!("and a total growth rate (G*) of {}", number(load.value())),
    };
    Some(format!("The busiest person is {}, with {partners} {demand}.", view.name(person)))
}

fn pressed<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> String {
    let heat = |one: poly_core::Relationship<'_, W>| {
        one.weight().rate().heat_after(schedule.recurrence(one.id()).recurrence_time())
    };
    let top = view
        .solution()
        .heat()
        .cloned()
        .or_else(|| view.polycule.relationships().map(heat).max())
        .unwrap_or_default();
    let ids: Vec<RelationshipId> =
        view.polycule.relationships().filter(|&one| heat(one) == top).map(|one| one.id()).collect();
    let pairs = list(ids.iter().map(|&id| view.pair(id)), 3);
    match view.has_gaps() {
        true => format!(
            "The least slack is for {pairs}: the longest wait is {} of the maximum gap.",
            percent(top.value())
        ),
        false => format!("The heat is set by {pairs}."),
    }
}

fn stretch<W: Weight>(view: &View<'_, W>, factor: &Rational, schedule: &Schedule) -> String {
    let all = view.polycule.relationships().map(|one| one.id());
    let mut late = hottest(view, schedule, all, usize::MAX);
    late.retain(|(heat, _)| *heat.value() > Rational::ONE);
    let change = |&(_, id): &(Heat, RelationshipId)| {
        let wait = view.slots(schedule.recurrence(id).recurrence_time().get());
        format!("{} to {wait} (from {})", view.pair(id), view.polycule.relationship(id).weight())
    };
    format!(
        "There is a schedule if gaps may stretch by a factor of {}, that is by up to {}. It lengthens {}: {}.",
        number(factor),
        percent(&(factor - Rational::ONE)),
        count(late.len(), "gap"),
        list(late.iter().map(change), 5)
    )
}
