//! Fills in solution JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use foldhash::HashMap;
use poly_calendar::identity::{Events, Named, fingerprint};
use poly_calendar::{Date, Previous};
use poly_core::{MeetingId, Rational, Schedule, Status, Weight};

use super::view::View;
use crate::json::listing::Listing;
use crate::json::parts::{Exact, Reason, Row, Text, rows};
use crate::json::solution::{Calendar, Changes, Dates, Entry, FORMATS, File, Offer};
use crate::json::style;

pub(crate) fn write<'a, W: Weight>(view: &'a View<'a, W>, out: &mut impl Write) -> io::Result<()> {
    let View { team, solution, version, .. } = *view;
    let exact = |value: &Rational| Exact(value.clone());
    let listed = |schedule: &'a Schedule| version.sort(Listing { version, team, schedule });
    let (relationships, meetings) = solution.schedule().map(listed).unwrap_or((None, None));
    let conflict = solution.certificate().map(|proof| proof.meetings(team));
    let conflict = conflict.transpose().map_err(io::Error::other)?;
    let overloaded = view.overloaded().iter().map(|one| Text::new(team.name(one.people()[0])));
    let on_cadence = |schedule| view.has_gaps().then(|| poly_check::on_cadence(team, schedule));
    let notes = Some(solution.notes()).filter(|notes| !notes.is_empty());
    let file = File {
        format: Some(Text::new(FORMATS[usize::from(!view.is_polycule())])),
        problem: Some(Text::new(if view.has_gaps() { "dps" } else { "ops" })),
        status: Some(solution.status()),
        heat: solution.heat().map(|heat| exact(heat.value())),
        lower_bound: solution.lower_bound().map(|bound| exact(bound.value())),
        // A sum over many unlike gaps can have more digits than a reader takes, and nothing rests on it.
        g_star: Some(Exact(team.g_star().into()))
            .filter(|value| !view.has_gaps() || value.0.to_string().len() < 1000),
        optimality_gap: solution.optimality_gap().map(Exact),
        algorithm: solution.algorithm().map(Text::new),
        slot: Some(Text::new(view.choices.slot.to_string())),
        start: view.date(0).map(text),
        guarantee: solution.guarantee().map(Into::into),
        notes: notes.map(serde_json::value::to_raw_value).transpose()?,
        certificate: solution.certificate().map(|proof| Reason::new(version, team, proof)),
        conflict: (conflict.filter(|_| solution.status() == Status::Infeasible))
            .map(|ids| rows(version, team, &ids)),
        overloaded: Some(overloaded.collect::<Vec<_>>()).filter(|names| !names.is_empty()),
        on_cadence: solution.schedule().and_then(on_cadence),
        period: solution.schedule().map(Schedule::period),
        relationships,
        meetings,
        stretch: solution.stretch().map(|offer| {
            let (relationships, meetings) = listed(offer.schedule());
            let period = Some(offer.schedule().period());
            let on_cadence = on_cadence(offer.schedule());
            Offer { factor: exact(offer.factor()), on_cadence, period, relationships, meetings }
        }),
        changes: changes(view),
        dates: dates(view),
        calendar: view
            .choices
            .previous
            .zip(view.shown())
            .map(|(old, new)| calendar(view, old, new)),
    };
    style::write(&file, out)
}

fn text(date: Date) -> Text<'static> {
    Text::new(date.to_string())
}

fn row<'a, W: Weight>(view: &View<'a, W>, id: MeetingId) -> Row<'a> {
    Row::named(view.version, view.team.meeting(id).names(), view.team.meeting(id).title())
}

fn stranger<'a, W: Weight>(view: &View<'a, W>, named: &'a Named) -> Row<'a> {
    Row::named(view.version, named.names(), named.title.as_deref())
}

fn changes<'a, W: Weight>(view: &View<'a, W>) -> Option<Changes<'a>> {
    let (previous, schedule, found) = (view.choices.previous?, view.shown()?, view.changes()?);
    let now = |&id: &MeetingId| {
        let mut entry = Entry::from(row(view, id).on(schedule.recurrence(id)));
        entry.was = previous.days[id.index()].as_ref().map(Cow::Borrowed);
        entry
    };
    let dropped = previous.dropped.iter().map(|(named, days)| {
        let mut entry = Entry::from(stranger(view, named));
        entry.was = Some(Cow::Borrowed(days));
        entry
    });
    Some(Changes {
        added: found.added.iter().map(now).collect(),
        dropped: dropped.collect(),
        moved: found.moved.iter().map(now).collect(),
    })
}

fn dates<'a, W: Weight>(view: &View<'a, W>) -> Option<Dates<'a>> {
    let line = view.timeline().filter(|_| view.is_dated() && view.shown().is_some())?;
    let mut dates = Dates { until: view.choices.until.map(text), ..Dates::default() };
    let texts = |days: &[u64]| days.iter().filter_map(|&day| view.date(day)).map(text).collect();
    for (id, own) in view.exceptions() {
        if !own.skipped.is_empty() || !own.added.is_empty() {
            let mut entry = Entry::from(row(view, id));
            (entry.skipped, entry.added) = (Some(texts(&own.skipped)), Some(texts(&own.added)));
            dates.exceptions.push(entry);
        }
        for &[from, to] in &own.late {
            let mut entry = Entry::from(row(view, id));
            (entry.from, entry.wait) = (line.date(from).map(text), Some(to.abs_diff(from)));
            entry.to = line.date(to).filter(|_| view.until() != Some(to as u64)).map(text);
            dates.late.push(entry);
        }
    }
    Some(dates)
}

/// Keeps count of the events that earlier calendars had and this one lacks, so that every later
/// update still cancels them.
fn calendar<'a, W: Weight>(
    view: &View<'a, W>,
    previous: &'a Previous,
    schedule: &Schedule,
) -> Calendar<'a> {
    let current = view.team.meetings().map(|one| {
        let added = view.exception(one.id()).map_or(0, |own| own.added.len());
        let days = schedule.recurrence(one.id()).clone().reduced();
        let events = Events::of(&days, view.choices.slot, added);
        (fingerprint(one.names(), one.title()), events)
    });
    let current: HashMap<u128, Events> = current.collect();
    let mut issued = Vec::new();
    for (key, (named, events)) in &previous.issued {
        if current.get(key).is_none_or(|now| now.or(*events) != *now) {
            let mut entry = Entry::from(stranger(view, named));
            (entry.series, entry.singles) = (Some(events.series), Some(events.singles));
            issued.push(entry);
        }
    }
    Calendar { sequence: previous.sequence, issued }
}
