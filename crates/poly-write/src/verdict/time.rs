//! Words for a rota over time: its changes, its exceptions and its late waits.

use poly_core::{MeetingId, Weight};
use poly_text::names::folded;
use poly_text::words::{count, grouped, number};
use poly_text::{Message, Setting, message};

use crate::view::{View, label_of, moves};

/// So many late waits are named.
const NAMED: usize = 1_000;

pub(crate) fn changes<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let found = view.changes()?;
    let kept = view.team.meeting_count() - found.added.len() - found.moved.len();
    Some(format!(
        "Changes from the earlier rota: {} added, {} dropped, {} moved and {} kept.",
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
    let mut rows: Vec<[String; 4]> = present.chain(gone).take(most + 1).collect();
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
    let heat =
        view.solution.heat().map(|heat| format!(" within the heat of {}", number(heat.value())));
    let late = match view.exceptions().map(|(_, own)| own.late.len()).sum::<usize>() {
        0 => "Every wait is kept".into(),
        late => format!("{} could not be kept", count(late, "wait")),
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
    let mut waits: Vec<(MeetingId, [i64; 2], Message)> = Vec::new();
    for (id, own) in view.exceptions() {
        waits.extend(own.late.iter().map(|&wait| (id, wait, Message::default())));
    }
    let moved = view.changes().map_or(&[][..], |found| &found.moved);
    if waits.is_empty() && moved.is_empty() {
        return Vec::new();
    }
    let limits = view.team.wait_limits(schedule);
    for &id in moved {
        let wait = across_the_change(view, id)
            .filter(|[from, to]| to.abs_diff(*from) > limits[id.index()].get());
        waits.extend(wait.map(|wait| {
            (
                id,
                wait,
                message!(", across the change of rota; ", Setting::LastMet, " can add a meeting"),
            )
        }));
    }
    waits.retain(|wait| view.is_chosen(wait.0));
    waits.sort_unstable_by_key(|&(id, wait, _)| (wait, id));
    let rest = waits.len().saturating_sub(NAMED);
    let said = waits.into_iter().take(NAMED).map(|(id, [from, to], cause)| {
        let (label, days) = (view.label(id), view.slots(to.abs_diff(from)));
        let (limit, from) = (limits[id.index()], line.name(from));
        match view.until() == Some(to as u64) {
            true => message!(
                "{label}: a wait of at least {days} in place of {limit}, from {from} on",
                cause
            ),
            false => message!(
                "{label}: a wait of {days} in place of {limit}, from {from} to ",
                line.name(to),
                cause
            ),
        }
    });
    let rest = (rest > 0).then(|| {
        message!("and ", count(rest, "more wait"), "; ", Setting::Person, " names one person's")
    });
    said.chain(rest).collect()
}

/// From the last day of the earlier rota to the first of this one.
fn across_the_change<W: Weight>(view: &View<'_, W>, id: MeetingId) -> Option<[i64; 2]> {
    let previous = view.choices.previous?;
    // A date that is given counts for more than one that was planned.
    if view.choices.dates.is_some_and(|dates| dates.diary.last_met(id).is_some()) {
        return None;
    }
    let earlier = previous.days[id.index()].as_ref()?;
    let before = earlier.cycle() - earlier.days().last()?.get();
    let first = view.held(view.shown()?, vec![id], i64::MAX as u64).next()?.0;
    (before <= previous.elapsed).then(|| [-(before as i64), first as i64])
}
