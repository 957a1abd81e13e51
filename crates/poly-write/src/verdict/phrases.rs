//! Names for sets of meetings, and for what a bottleneck allows.

use std::cmp::Reverse;

use poly_core::{Bottleneck, Gap, MeetingId, PersonId, Rational, Weight};
use poly_text::words::{count, grouped, list, number};

use crate::view::View;

/// From so many meetings on, the person who is in them all is named once.
const HUB: usize = 4;

/// The person who is in the most of these meetings, and in how many.
pub(super) fn hub<W: Weight>(view: &View<'_, W>, ids: &[MeetingId]) -> Option<(PersonId, usize)> {
    let mut counts = vec![0; view.team.person_count()];
    for person in ids.iter().flat_map(|&id| view.team.meeting(id).people()) {
        counts[person.index()] += 1;
    }
    let met = view.team.people().zip(counts).filter(|&(_, count)| count > 0);
    met.max_by_key(|&(person, count)| (count, Reverse(person)))
}

/// `Ada & Bo and Bo & Cy`, or `Ada's pairs with Bo, Cy and 7 more`, with gaps if they are wanted.
pub(super) fn meetings<W: Weight>(
    view: &View<'_, W>,
    ids: &[MeetingId],
    most: usize,
    with_gaps: bool,
) -> String {
    let gap = |id| if with_gaps { format!(" ({})", view.weight(id)) } else { String::new() };
    let Some((person, own)) = hub(view, ids).filter(|&(_, own)| own >= HUB && own * 2 > ids.len())
    else {
        return list(ids.iter().map(|&id| view.label(id) + &gap(id)), most);
    };
    let is_own = |&id: &MeetingId| view.team.meeting(id).people().any(|one| one == person);
    let (inside, rest): (Vec<MeetingId>, Vec<MeetingId>) = ids.iter().copied().partition(is_own);
    let other = |&id: &MeetingId| view.label_for(id, person) + &gap(id);
    let (name, others) = (view.name(person), list(inside.iter().map(other), most));
    let rest = match &rest[..] {
        [] => String::new(),
        rest if rest.len() <= 3 => format!("; and {}", meetings(view, rest, 3, with_gaps)),
        rest => format!("; and {} other {}s", grouped(rest.len()), view.noun()),
    };
    // A list with gaps follows its own count.
    let own = if with_gaps && rest.is_empty() {
        format!("{}s", view.noun())
    } else {
        count(own, view.noun())
    };
    format!("{name}'s {own} with {others}{rest}")
}

/// The fewest times a day that these meetings must be held, but for those that cannot be kept.
pub(super) fn demand<W: Weight>(view: &View<'_, W>, ids: &[MeetingId]) -> Rational {
    let part = view.team.part(ids).map_weights(|one| one.weight().max_gap().unwrap_or(Gap::MAX));
    part.meetings().filter_map(|one| part.demand(&[one.id()])).sum()
}

/// What its gaps ask for, as a share of a bottleneck's room.
pub(crate) fn pressure<W: Weight>(view: &View<'_, W>, group: &Bottleneck) -> Option<Rational> {
    let room = group.room(view.team).ok().filter(|room| !room.is_zero())?;
    Some(demand(view, &group.meetings(view.team).ok()?) / room)
}

/// `Ada can have only one meeting a day`.
pub(super) fn limit<W: Weight>(view: &View<'_, W>, group: &Bottleneck) -> Option<String> {
    let (room, slot) = (group.room(view.team).ok()?, view.choices.slot.noun());
    let who = list(group.people().iter().map(|&person| view.name(person)), 7);
    let week = view.team.layout().week();
    let weekly = &room * Rational::from(week);
    let amount = match weekly.to_u64() {
        Some(places) if week == 1 => format!("{} a {slot}", count(places, "meeting")),
        Some(places) => format!("{} in {}", count(places, "meeting"), view.slots(week as u64)),
        None => format!("{} meetings a {slot}", number(&room)),
    };
    Some(match group {
        Bottleneck::Person(_) if room == Rational::ONE && week == 1 => {
            format!("{who} can have only one meeting a {slot}")
        }
        Bottleneck::Person(_) => format!("{who} can have only {amount}"),
        Bottleneck::PersonOn(_, days) => format!(
            "{who} can have only {amount} of those that must fall on {}",
            view.weekdays(*days)
        ),
        Bottleneck::OddSet(_) if view.team.layout().is_plain() => format!(
            "{who} can hold only {} a {slot} among themselves, as one of them is always left over",
            count(group.capacity(), "meeting")
        ),
        Bottleneck::OddSet(_) => {
            format!(
                "{who} can hold only {amount} among themselves, as each takes two of their places"
            )
        }
        Bottleneck::DailyLimit(days) if days.len() >= view.team.week() => {
            format!("the daily limit allows only {amount}")
        }
        Bottleneck::DailyLimit(days) => format!(
            "the daily limit allows only {amount} of those that must fall on {}",
            view.weekdays(*days)
        ),
        Bottleneck::Overlap(ids) => format!(
            "among {} any two share a person, which leaves room for only {amount}",
            count(ids.len(), "meeting")
        ),
        Bottleneck::Meeting(id) => match view.team.meeting(*id).open() {
            open if open.len() == view.team.week() => {
                format!("{} can be held only once a {slot}", view.label(*id))
            }
            open => format!("{} can be held only on {}", view.label(*id), view.weekdays(open)),
        },
        _ => return None,
    })
}
