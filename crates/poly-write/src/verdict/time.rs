//! Words for a rota over time: its changes, its exceptions and its late waits.

use poly_calendar::Date;
use poly_core::{MeetingId, OnHoliday, Weight};
use poly_text::names::folded;
use poly_text::words::{count, grouped, list, number};
use poly_text::{Message, Setting, message};

use crate::view::{View, label_of, moves};

/// So many late waits are named.
const NAMED: usize = 1_000;

pub(crate) fn changes<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let found = view.changes()?;
    let kept = view.team.meeting_count() - found.added.len() - found.moved.len();
    let singles = match view.single_changes().len() {
        0 => String::new(),
        changed => format!(" Single dates change for {} of those kept.", grouped(changed)),
    };
    Some(format!(
        "Changes from the earlier rota: {} added, {} dropped, {} moved and {} kept.{singles}",
        grouped(found.added.len()),
        grouped(found.dropped.len()),
        grouped(found.moved.len()),
        grouped(kept)
    ))
}

/// The chosen person's changes, or all: the kind, the meeting, and its days before and now.
pub(crate) fn change_rows<W: Weight>(view: &View<'_, W>, most: usize) -> Vec<[String; 4]> {
    let (Some(found), Some(previous), Some(schedule)) =
        (view.changes(), view.choices.previous, view.shown())
    else {
        return Vec::new();
    };
    let ids = found.moved.iter().chain(&found.added).filter(|&&id| view.is_chosen(id));
    let present = ids.map(|&id| {
        let was = previous.days[id.index()].as_ref().map(|days| view.rhythm(days));
        let kind = if was.is_some() { "Moved" } else { "Added" };
        [kind.into(), view.label(id), was.unwrap_or_default(), view.rhythm(schedule.recurrence(id))]
    });
    let chosen = view.choices.person.map(|person| folded(view.team.name(person)));
    let gone = previous.dropped.iter().filter(|(named, _)| {
        chosen.as_ref().is_none_or(|chosen| named.names().any(|name| folded(name) == *chosen))
    });
    let gone = gone
        .map(|(named, days)| ["Dropped".into(), label_of(named), view.rhythm(days), String::new()]);
    let dates = |days: Vec<u64>| {
        list(
            days.into_iter().map(|day| view.date(day).map(Date::with_weekday).unwrap_or_default()),
            6,
        )
    };
    let singles = view.single_changes().into_iter().filter(|&(id, _)| view.is_chosen(id)).map(
        |(id, [was, now])| {
            let kind = match (was.is_empty(), now.is_empty()) {
                (true, _) => "Extra date for",
                (_, true) => "Cancelled date for",
                _ => "Other date for",
            };
            [kind.into(), view.label(id), dates(was), dates(now)]
        },
    );
    let mut rows: Vec<[String; 4]> = present.chain(gone).chain(singles).take(most + 1).collect();
    if rows.len() > most {
        rows[most] =
            ["And".into(), "more".into(), String::new(), "JSON output lists them all".into()];
    }
    rows
}

pub(super) fn exceptions<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let schedule = view.choices.exceptions.and(view.shown())?;
    let (mut moved, mut added, mut skipped) = (0, 0, 0);
    for (id, own) in view.exceptions() {
        let shifts =
            moves(own, schedule.recurrence(id)).iter().filter(|one| one.1.is_some()).count();
        moved += shifts;
        added += own.added.len() - shifts;
        skipped += own.skipped.len() - shifts;
    }
    if view.choices.dates.is_some_and(|dates| dates.on_holiday == Some(OnHoliday::Pause)) {
        let late = view.exceptions().map(|(_, own)| own.late.len()).sum::<usize>();
        return Some(format!(
            "The rota pauses for holidays. Without those, it leaves {} not kept.",
            count(late, "wait")
        ));
    }
    let heat =
        view.solution.heat().map(|heat| format!(" within the heat of {}", number(heat.value())));
    let late = match view.exceptions().map(|(_, own)| own.late.len()).sum::<usize>() {
        0 => "Every wait is kept".into(),
        late => match view.choices.dates.and_then(|dates| dates.on_holiday).unwrap_or_default() {
            OnHoliday::KeepGap => format!("{} could not be kept", count(late, "wait")),
            _ => format!("That leaves {} not kept", count(late, "wait")),
        },
    };
    Some(format!(
        "Single dates, for holidays, leave and last meetings: {} moved, {} added and {} skipped. {late}{}.",
        grouped(moved),
        grouped(added),
        grouped(skipped),
        heat.unwrap_or_default()
    ))
}

/// A sentence for each wait of the chosen person, or of all, that is longer than it may be.
pub(crate) fn late_waits<W: Weight>(view: &View<'_, W>) -> Vec<Message> {
    let (Some(line), Some(schedule)) = (view.timeline(), view.shown()) else { return Vec::new() };
    let waits =
        view.exceptions().flat_map(|(id, own)| own.late.iter().map(move |&wait| (id, wait)));
    let mut waits: Vec<(MeetingId, [i64; 2])> = waits.collect();
    if waits.is_empty() {
        return Vec::new();
    }
    let limits = view.team.wait_limits(schedule);
    waits.retain(|wait| view.is_chosen(wait.0));
    waits.sort_unstable_by_key(|&(id, wait)| (wait, id));
    let rest = waits.len().saturating_sub(NAMED);
    let said = waits.into_iter().take(NAMED).map(|(id, [from, to])| {
        let (label, days) = (view.label(id), view.slots(to.abs_diff(from)));
        let (limit, from) = (limits[id.index()], line.name(from));
        match view.until() == Some(to as u64) {
            true => {
                message!("{label}: a wait of at least {days} in place of {limit}, from {from} on")
            }
            false => message!(
                "{label}: a wait of {days} in place of {limit}, from {from} to ",
                line.name(to)
            ),
        }
    });
    let rest = (rest > 0).then(|| {
        message!("and ", count(rest, "more wait"), "; ", Setting::Person, " names one person's")
    });
    said.chain(rest).collect()
}
