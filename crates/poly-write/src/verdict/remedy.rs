//! What would help against a conflict, other than longer gaps.

use poly_core::{Bottleneck, Certificate, MeetingId, Rational, Weight};
use poly_text::words::count;
use poly_text::{Setting, message};

use super::phrases;
use crate::view::View;

pub(super) fn of<W: Weight>(
    view: &View<'_, W>,
    proof: &Certificate,
    ids: &[MeetingId],
) -> Option<String> {
    let slot = view.choices.slot.noun();
    let is_restricted = ids.iter().any(|&id| view.team.meeting(id).allowed().is_some());
    let or_days = if is_restricted { " More allowed days may help too." } else { "" };
    let remedy = match proof {
        Certificate::Overload(group @ (Bottleneck::Person(one) | Bottleneck::PersonOn(one, _))) => {
            let (more, name) = (more_places(view, group)?, view.name(*one));
            let places = if more == 1 { "Another place".into() } else { count(more, "more place") };
            let how = message!(" (", Setting::PerDay, ", or ", Setting::Roster, " for one person)");
            let how = if view.is_polycule() { view.spelled(how) } else { String::new() };
            format!("{places} a {slot} for {name} would remove this conflict{how}.")
        }
        Certificate::Overload(group @ Bottleneck::DailyLimit(_)) => {
            format!(
                "A daily limit that is higher by {} would remove this conflict.",
                more_places(view, group)?
            )
        }
        _ => {
            let name = view.name(phrases::hub(view, ids)?.0);
            let limit =
                view.team.max_daily().and_then(|limit| limit.into_iter().filter(|&n| n > 0).min());
            let or_limit = match limit {
                Some(limit) if (limit as usize) < ids.len() => ", or a higher daily limit,",
                _ => "",
            };
            format!("Another place a {slot} for {name}{or_limit} may help.")
        }
    };
    Some(remedy + or_days)
}

/// The fewest further places, on each day that has any, that end the overload of a person or of
/// the daily limit.
pub(super) fn more_places<W: Weight>(view: &View<'_, W>, group: &Bottleneck) -> Option<u64> {
    let layout = view.team.layout();
    let member = group.people().first().map(|one| one.index()).or(layout.daily_limit())?;
    let ids = group.meetings(view.team).ok()?;
    let needed = phrases::demand(view, &ids) * Rational::from(layout.week());
    let open = |day| ids.iter().filter(|id| layout.open(id.index()).contains(day)).count() as u64;
    let days: Vec<(u64, u64)> = layout
        .places(member)
        .iter()
        .enumerate()
        .map(|(day, &places)| (places.into(), open(day)))
        .collect();
    let room = |more: u64| days.iter().map(|&(places, open)| open.min(places + more)).sum::<u64>();
    (1..=ids.len() as u64).find(|&more| Rational::from(room(more)) >= needed)
}
