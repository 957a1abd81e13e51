//! Fills in solution JSON.

use std::borrow::Cow;
use std::io::{self, Write};

use foldhash::HashMap;
use poly_calendar::Date;
use poly_calendar::events::Event;
use poly_calendar::identity::{Events, Named};
use poly_core::{Meeting, MeetingId, Rational, Schedule, Status, Weight};

use poly_text::either;

use super::view::View;
use crate::json::listing::Listing;
use crate::json::parts::{Exact, Reason, Row, Text, rows};
use crate::json::solution::{Calendar, Changes, Dates, Entry, FORMATS, File, Offer, Past};
use crate::json::style;

pub(crate) fn write<'a, W: Weight>(view: &'a View<'a, W>, out: &mut impl Write) -> io::Result<()> {
    let mut file = file(view)?;
    if let Some((instance, whole)) = view.choices.whole {
        // The claims are about the whole instance, and the rota of the rest is on offer.
        let left_out = whole.rest().map_or(&[][..], |rest| &rest.left_out);
        let File {
            format,
            problem,
            slot,
            start,
            notes,
            changes,
            dates,
            last_met,
            calendar,
            per_week,
            ..
        } = file;
        file = either!(instance, team => File {
            format, problem, slot, start, notes, changes, dates, last_met, calendar, per_week,
            status: Some(whole.status()),
            algorithm: whole.algorithm().map(Text::new),
            certificate: whole.certificate().map(|proof| Reason::new(view.version, team, proof)),
            conflict: Some(rows(view.version, team, &left_out[..1])),
            left_out: Some(rows(view.version, team, left_out)),
            guarantee: None, heat: None, lower_bound: None, g_star: None, optimality_gap: None, overloaded: None,
            on_cadence: None, period: None, relationships: None, meetings: None, stretch: None,
        });
        file.stretch = view.shown().map(|schedule| {
            let waits = view.all().filter(|_| view.has_gaps()).map(|id| view.heat(schedule, id));
            offer(view, waits.max().map_or(Rational::ONE, Into::into), schedule)
        });
    }
    style::write(&file, out)
}

fn offer<'a, W: Weight>(
    view: &View<'a, W>,
    factor: Rational,
    schedule: &'a Schedule,
) -> Offer<Listing<'a, W>> {
    let View { team, version, .. } = *view;
    let (relationships, meetings) = version.sort(Listing { version, team, schedule });
    let on_cadence = view.has_gaps().then(|| poly_check::on_cadence(team, schedule));
    Offer {
        factor: Exact(factor),
        on_cadence,
        period: Some(schedule.period()),
        relationships,
        meetings,
    }
}

fn file<'a, W: Weight>(view: &'a View<'a, W>) -> io::Result<File<'a, Listing<'a, W>>> {
    let View { team, solution, version, .. } = *view;
    let exact = |value: &Rational| Exact(value.clone());
    let listed = |schedule: &'a Schedule| version.sort(Listing { version, team, schedule });
    let (relationships, meetings) = solution.schedule().map(listed).unwrap_or((None, None));
    let conflict = solution.certificate().map(|proof| proof.meetings(team));
    let conflict = conflict.transpose().map_err(io::Error::other)?;
    let overloaded = view.overloaded().iter().map(|one| Text::new(team.name(one.people()[0])));
    let on_cadence = |schedule| view.has_gaps().then(|| poly_check::on_cadence(team, schedule));
    let notes = Some(solution.notes()).filter(|notes| !notes.is_empty());
    Ok(File {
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
        stretch: solution.stretch().map(|one| offer(view, one.factor().clone(), one.schedule())),
        left_out: None,
        per_week: team.has_counts().then(|| {
            let counted = |one: Meeting<'_, W>| {
                let mut entry = Entry::from(row(view, one.id()));
                entry.times = Some(one.per_week()?);
                Some(entry)
            };
            team.meetings().filter_map(counted).collect()
        }),
        last_met: last_met(view),
        changes: changes(view),
        dates: dates(view),
        calendar: view.shown().and_then(|schedule| calendar(view, schedule)),
    })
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
        dates: previous.timeline.map(|_| {
            let all = view.single_changes().into_iter();
            all.map(|(id, [was, now])| single_days(view, id, &was, &now)).collect()
        }),
    })
}

fn single_days<'a, W: Weight>(
    view: &View<'a, W>,
    id: MeetingId,
    skipped: &[u64],
    added: &[u64],
) -> Entry<'a> {
    let texts = |days: &[u64]| days.iter().filter_map(|&day| view.date(day)).map(text).collect();
    let mut entry = Entry::from(row(view, id));
    (entry.skipped, entry.added) = (Some(texts(skipped)), Some(texts(added)));
    entry
}

/// The date from which each first wait counts, where that is before the start.
fn last_met<'a, W: Weight>(view: &View<'a, W>) -> Option<Vec<Entry<'a>>> {
    let (absences, line) = (view.choices.absences?, view.shown().and(view.timeline())?);
    let entry = |id: MeetingId| {
        let date = line.date(absences.last_met(id).filter(|&day| day < 0)?)?;
        let mut entry = Entry::from(row(view, id));
        entry.from = Some(text(date));
        Some(entry)
    };
    Some(view.all().filter_map(entry).collect::<Vec<_>>()).filter(|all| !all.is_empty())
}

fn dates<'a, W: Weight>(view: &View<'a, W>) -> Option<Dates<'a>> {
    let line = view.timeline().filter(|_| view.is_dated() && view.shown().is_some())?;
    let mut dates = Dates { until: view.choices.until.map(text), ..Dates::default() };
    dates.on_holiday = view
        .choices
        .dates
        .and_then(|dates| dates.on_holiday)
        .map(|rule| Text::new(rule.to_string()));
    dates.paused = view.choices.absences.and_then(|all| all.paused(view.team.layout().week())).map(
        |(pauses, _)| {
            let days =
                pauses.days().take_while(|&day| Some(day) < view.until().map(|end| end as i64));
            days.filter_map(|day| line.date(day)).map(text).collect()
        },
    );
    for (id, own) in view.exceptions() {
        if !own.skipped.is_empty() || !own.added.is_empty() {
            dates.exceptions.push(single_days(view, id, &own.skipped, &own.added));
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

/// What the rota itself does not tell of its calendar: the name, the events that began earlier, and
/// the numbers that every later update must still cancel.
fn calendar<'a, W: Weight>(view: &View<'a, W>, schedule: &Schedule) -> Option<Calendar<'a>> {
    let name = view.calendar_name().map(Text::new);
    let Some(previous) = view.choices.previous else {
        return name.is_some().then_some(Calendar { sequence: 0, issued: Vec::new(), name });
    };
    let current: HashMap<u128, MeetingId> = view.all().map(|id| (view.event_key(id), id)).collect();
    let is_implied = |id: MeetingId, numbers: Events| {
        let added = view.exception(id).map_or(0, |own| own.added.len());
        let own = Events::of(&schedule.recurrence(id).clone().reduced(), view.choices.slot, added);
        own.or(numbers) == own
    };
    let mut issued = Vec::new();
    for (key, history) in &previous.history {
        let id = current.get(key).copied();
        let numbers =
            id.and_then(|id| view.numbers_with_past(schedule, id)).unwrap_or(history.issued);
        if !history.past.is_empty() || id.is_none_or(|id| !is_implied(id, numbers)) {
            let mut entry = Entry::from(stranger(view, &history.named));
            (entry.series, entry.singles) = (Some(numbers.series), Some(numbers.singles));
            entry.calendar = history.calendar.as_deref().map(Text::new);
            entry.past =
                (!history.past.is_empty()).then(|| history.past.iter().map(past).collect());
            issued.push(entry);
        }
    }
    Some(Calendar { sequence: previous.sequence, issued, name })
}

fn past(event: &Event) -> Past<'static> {
    Past {
        number: event.number,
        first: text(event.first),
        single: event.is_single.then_some(true),
        interval: event.interval,
        until: event.until.filter(|_| !event.is_single).map(text),
        skipped: (!event.skipped.is_empty())
            .then(|| event.skipped.iter().copied().map(text).collect()),
    }
}
