//! Reads solution JSON.

use std::borrow::Cow;

use poly_calendar::events::{Event, History};
use poly_calendar::identity::{Events, Named};
use poly_calendar::previous::Earlier;
use poly_calendar::timeline::Timeline;
use poly_calendar::{Date, Dates, Slot};
use poly_check::{Answer, Changes, Listing, Rota};
use poly_core::{
    Bottleneck, Certificate, Exception, Gap, Growth, Instance, MeetingId, OnHoliday, PersonId,
    Rational, Recurrence, Status, Team, Weekdays, Weight,
};
use poly_read::ReadError;
use poly_read::json::fault;
use poly_text::words::{number, quoted};
use poly_text::{Setting, either, limits, message};
use poly_write::json::parts::{Exact, Reason, Row, Text};
use poly_write::json::solution::{self, Entry, FORMATS, Head, Past};

use super::claims::{Claims, listing};
use super::roster::Roster;

type File<'a> = solution::File<'a, Vec<Row<'a>>>;

/// The start, the slot and the rule for holidays, as far as the file states them.
pub(crate) fn head(text: &str) -> (Option<Date>, Option<Slot>, Option<OnHoliday>) {
    fn parsed<T: std::str::FromStr>(text: Option<Text<'_>>) -> Option<T> {
        text?.0.parse().ok()
    }
    let Ok(head) = serde_json::from_str::<Head<'_>>(text) else { return Default::default() };
    (parsed(head.start), parsed(head.slot), parsed(head.dates.and_then(|dates| dates.on_holiday)))
}

/// Whether a solver wrote the file, and took any count per week for a rounded gap.
pub(crate) fn rounds_counts(text: &str) -> bool {
    let head = serde_json::from_str::<Head<'_>>(text);
    head.is_ok_and(|head| head.algorithm.is_some() && head.per_week.is_none())
}

fn parse(text: &str) -> Result<File<'_>, ReadError> {
    let mut file: File<'_> = serde_json::from_str(text).map_err(|error| fault(&error, 1))?;
    if let Some(format) = file.format.as_ref().filter(|format| !FORMATS.contains(&&*format.0)) {
        let [first, second] = FORMATS;
        let format = quoted(&format.0);
        return Err(ReadError::new(format!("the format is {format}, not {first:?} or {second:?}")));
    }
    let offered =
        file.stretch.as_mut().map(|offer| (&mut offer.relationships, &mut offer.meetings));
    for (old, new) in [(&mut file.relationships, &mut file.meetings)].into_iter().chain(offered) {
        if old.is_some() && new.is_some() {
            return Err(ReadError::new(
                "a solution has \"relationships\" or \"meetings\", not both",
            ));
        }
        *new = new.take().or(old.take());
        if let Some(index) = new.iter().flatten().position(|row| !row.is_named()) {
            let cause = format!("meeting {} needs \"people\", or \"a\" and \"b\"", index + 1);
            return Err(ReadError::new(cause));
        }
    }
    let has_days = file.meetings.iter().flatten().any(|row| row.days.is_some());
    match file.status {
        None if !has_days => {
            return Err(ReadError::new(
                "this is not a solution: it has no \"status\" and no \"days\"",
            ));
        }
        Some(Status::Infeasible | Status::Unknown) if !has_days => file.meetings = None,
        _ => {}
    }
    Ok(file)
}

pub(crate) fn date(text: &Text<'_>) -> Result<Date, ReadError> {
    text.0.parse().map_err(|cause| ReadError::new(format!("{}: {cause}", quoted(&text.0))))
}

pub(crate) fn claims<'a, W: Weight>(
    instance: &'a Instance,
    team: &Team<W>,
    text: &str,
    dates: &Dates,
) -> Result<Claims<'a>, ReadError> {
    let mut file = parse(text)?;
    let dropped = file
        .changes
        .iter()
        .flat_map(|changes| &changes.dropped)
        .map(|entry| (named(entry), entry.was.as_deref().cloned()));
    let dropped = dropped.collect();
    let roster = &mut Roster::new(team);
    let mut rest = None;
    if let Some(rows) = file.left_out.take() {
        let (left_out, others) =
            instance.problem().without_impossible().unwrap_or((Vec::new(), instance.clone()));
        if meetings(roster, &rows).is_some_and(|stated| stated != left_out) {
            roster.fault("the meetings left out are not those without an open day".to_owned());
        }
        let (own, dates) = (of_the_rest(&mut file), dates.clone().without(&left_out));
        let said = either!(&others, team => answer(&others, &mut Roster::new(team), own, &dates))?;
        rest = Some(Box::new((others, said)));
    }
    let mut answer = answer(instance, roster, file, dates)?;
    answer.rest = rest;
    Ok(Claims { instance, answer, dropped, warnings: Default::default() })
}

/// Takes out what a file says about the meetings that it does not leave out.
fn of_the_rest<'a>(file: &mut File<'a>) -> File<'a> {
    let mut rest = File::default();
    (rest.slot, rest.start, rest.stretch) =
        (file.slot.clone(), file.start.clone(), file.stretch.take());
    (rest.changes, rest.dates, rest.last_met) =
        (file.changes.take(), file.dates.take(), file.last_met.take());
    // With growth rates nothing stretches, and the offer is simply their schedule.
    if let Some(offer) =
        rest.stretch.take_if(|_| file.problem.as_ref().is_some_and(|kind| kind.0 == "ops"))
    {
        (rest.meetings, rest.period) = (offer.meetings, offer.period);
    }
    rest
}

fn answer<W: Weight>(
    instance: &Instance,
    roster: &mut Roster<'_, W>,
    file: File<'_>,
    dates: &Dates,
) -> Result<Answer, ReadError> {
    let problem = if W::NAME == Growth::NAME { "ops" } else { "dps" };
    if let Some(other) = file.problem.as_ref().filter(|stated| stated.0 != problem) {
        let other = quoted(&other.0);
        roster.fault(format!("the problem is given as {other}, but the instance is \"{problem}\""));
    }
    for entry in file.per_week.iter().flatten() {
        if let Some(id) = meeting(roster, &entry.row())
            .filter(|&id| roster.team.meeting(id).per_week() != entry.times)
        {
            roster.fault(format!(
                "{} are given another count per week than in the instance",
                roster.named(id)
            ));
        }
    }
    let mut answer = Answer::default();
    let dates = stated_dates(&file, dates)?;
    answer.listing = dated(instance, roster, &file, &dates)?;
    let value = |exact: Option<Exact>| exact.map(|exact| exact.0);
    answer.status = file.status;
    answer.heat = value(file.heat);
    answer.lower_bound = value(file.lower_bound);
    answer.g_star = value(file.g_star);
    answer.optimality_gap = value(file.optimality_gap);
    answer.on_cadence = file.on_cadence;
    answer.guarantee = file.guarantee.map(Into::into);
    answer.rota = file.meetings.and_then(|rows| rota(roster, rows, file.period));
    answer.certificate = file.certificate.and_then(|reason| certificate(roster, &reason));
    answer.conflict = file.conflict.and_then(|rows| meetings(roster, &rows));
    answer.overloaded = file.overloaded.and_then(|names| people(roster, &names));
    if let Some(offer) = file.stretch {
        let rota = rota(roster, offer.meetings.unwrap_or_default(), offer.period);
        answer.stretch_on_cadence = offer.on_cadence;
        answer.stretch = rota.map(|rota| (offer.factor.0, rota));
    }
    if let Some(stated) = file.changes {
        let mut changes = Changes::default();
        changes.added = changed(roster, &stated.added, &answer);
        changes.moved = changed(roster, &stated.moved, &answer);
        for entry in stated.added.iter().chain(&stated.moved) {
            let (row, was) = (entry.row(), entry.was.as_deref().cloned());
            changes.was.extend(roster.meeting(row.names(), row.title()).zip(was));
        }
        if let Some((entries, line)) = stated.dates.zip(dates.timeline()) {
            let mut all = Vec::new();
            for entry in &entries {
                let days = single_days(roster, entry, line)?;
                all.extend(meeting(roster, &entry.row()).map(|id| (id, days)));
            }
            changes.single_days = Some(all);
        }
        answer.changes = Some(changes);
    }
    answer.mismatches = std::mem::take(&mut roster.faults);
    Ok(answer)
}

fn named(entry: &Entry<'_>) -> Named {
    let row = entry.row();
    Named::new(row.names(), row.title())
}

/// The meeting of a row, whose weight must be the instance's.
fn meeting<W: Weight>(roster: &mut Roster<'_, W>, row: &Row<'_>) -> Option<MeetingId> {
    let id = roster.meeting(row.names(), row.title())?;
    let actual: Rational = roster.team.meeting(id).weight().clone().into();
    for (name, stated) in [(Growth::NAME, &row.growth), (Gap::NAME, &row.max_gap)] {
        if let Some(Exact(stated)) = stated
            && (name != W::NAME || *stated != actual)
        {
            let (who, stated, actual) = (roster.named(id), number(stated), number(&actual));
            let kind = W::NAME;
            roster.fault(format!(
                "{who} are given {name} {stated}, but the instance has {kind} {actual}"
            ));
        }
    }
    Some(id)
}

fn meetings<W: Weight>(roster: &mut Roster<'_, W>, rows: &[Row<'_>]) -> Option<Vec<MeetingId>> {
    let found: Vec<Option<MeetingId>> = rows.iter().map(|row| meeting(roster, row)).collect();
    found.into_iter().collect()
}

pub(crate) fn people<W: Weight>(
    roster: &mut Roster<'_, W>,
    names: &[Text<'_>],
) -> Option<Vec<PersonId>> {
    names.iter().map(|name| roster.person(&name.0)).collect()
}

fn recurrence(row: &Row<'_>, period: Option<u64>) -> Result<Recurrence, String> {
    let cycle = row.cycle.or(period).ok_or("the pair has no cycle")?;
    let days = row.days.iter().flat_map(|days| days.iter().copied());
    Recurrence::new(cycle, days).map_err(|error| error.to_string())
}

fn rota<W: Weight>(
    roster: &mut Roster<'_, W>,
    rows: Vec<Row<'_>>,
    period: Option<u64>,
) -> Option<Rota> {
    let mut recurrences: Vec<Option<Recurrence>> = vec![None; roster.team.meeting_count()];
    for row in rows {
        let Some(id) = meeting(roster, &row) else { continue };
        match (&mut recurrences[id.index()], recurrence(&row, period)) {
            (Some(_), _) => roster.fault(format!("{}: the pair is listed twice", roster.named(id))),
            (_, Err(cause)) => roster.fault(format!("{}: {cause}", roster.named(id))),
            (place, Ok(days)) => *place = Some(days),
        }
    }
    roster.rota(recurrences, period)
}

pub(crate) fn certificate<W: Weight>(
    roster: &mut Roster<'_, W>,
    reason: &Reason<'_>,
) -> Option<Certificate> {
    let rows = reason.meetings.as_deref().or(reason.relationships.as_deref());
    let on = reason.on.as_ref().and_then(|days| Weekdays::new(days.iter().copied()));
    let bottleneck = match (&*reason.kind.0, &reason.person, &reason.people, on, rows) {
        ("search", .., Some(rows)) => return meetings(roster, rows).map(Certificate::Search),
        ("person", Some(name), ..) => Bottleneck::Person(roster.person(&name.0)?),
        ("odd-set", _, Some(names), ..) => Bottleneck::OddSet(people(roster, names)?),
        ("person-on", Some(name), _, Some(on), _) => {
            Bottleneck::PersonOn(roster.person(&name.0)?, on)
        }
        ("daily-limit", _, _, Some(on), _) => Bottleneck::DailyLimit(on),
        ("overlap", .., Some(rows)) => Bottleneck::Overlap(meetings(roster, rows)?),
        ("meeting", .., Some([row])) => Bottleneck::Meeting(meeting(roster, row)?),
        (kind, ..) => {
            let kind = quoted(kind);
            roster.fault(format!("the certificate of kind {kind} is unknown or incomplete"));
            return None;
        }
    };
    Some(Certificate::Overload(bottleneck))
}

/// The meetings in a list of changes, whose days must be those of the rota.
fn changed<W: Weight>(
    roster: &mut Roster<'_, W>,
    entries: &[Entry<'_>],
    answer: &Answer,
) -> Vec<MeetingId> {
    let mut ids = Vec::new();
    for row in entries.iter().map(Entry::row) {
        let Some(id) = meeting(roster, &row) else { continue };
        let planned = answer.any_rota().and_then(|rota| {
            rota.schedule.recurrences().get(rota.meetings.binary_search(&id).ok()?)
        });
        if row.days.is_some() && recurrence(&row, None).ok().as_ref() != planned {
            roster.fault(format!(
                "{} have other days in the changes than in the rota",
                roster.named(id)
            ));
        }
        ids.push(id);
    }
    ids
}

/// The dates that are given, with what the file states of them. It is checked up to the later end.
fn stated_dates<'a>(file: &File<'_>, dates: &'a Dates) -> Result<Cow<'a, Dates>, ReadError> {
    let mut dates = Cow::Borrowed(dates);
    // Without dates to check, the slot and the start only describe the result.
    if file.dates.is_some() || dates.start.is_some() {
        let own = dates.to_mut();
        own.slot = file.slot.as_ref().and_then(|slot| slot.0.parse().ok()).unwrap_or(own.slot);
        own.start = file.start.as_ref().map(date).transpose()?.or(own.start);
        let Some(stated) = &file.dates else { return Ok(dates) };
        own.until = own.until.max(stated.until.as_ref().map(date).transpose()?);
        own.on_holiday = own.on_holiday.or_else(|| stated.on_holiday.as_ref()?.0.parse().ok());
    }
    Ok(dates)
}

/// An entry's skipped days, and its added ones.
fn single_days<W: Weight>(
    roster: &mut Roster<'_, W>,
    entry: &Entry<'_>,
    line: Timeline,
) -> Result<[Vec<u64>; 2], ReadError> {
    let mut both = [Vec::new(), Vec::new()];
    for (days, texts) in both.iter_mut().zip([&entry.skipped, &entry.added]) {
        for text in texts.iter().flatten() {
            match line.day_of(date(text)?).and_then(|day| u64::try_from(day).ok()) {
                Some(day) => days.push(day),
                None => roster.fault(format!("{} is not a day of the rota", text.0)),
            }
        }
        days.sort_unstable();
    }
    Ok(both)
}

fn extend(exception: &mut Exception, [skipped, added]: [Vec<u64>; 2]) {
    for (days, more) in [(&mut exception.skipped, skipped), (&mut exception.added, added)] {
        days.extend(more);
        days.sort_unstable();
    }
}

/// The rota's exceptions, if it has any or is held to absences.
fn dated<W: Weight>(
    instance: &Instance,
    roster: &mut Roster<'_, W>,
    file: &File<'_>,
    dates: &Dates,
) -> Result<Option<Listing>, ReadError> {
    if file.meetings.is_none() && file.stretch.is_none() && file.dates.is_none() {
        return Ok(None);
    }
    let Some((mut listing, line)) = listing(instance, dates, file.dates.is_some())? else {
        return Ok(None);
    };
    for entry in file.last_met.iter().flatten() {
        let day = entry.from.as_ref().map(date).transpose()?.map(|date| line.latest(date));
        listing.last_met.extend(meeting(roster, &entry.row()).zip(day));
    }
    let Some(stated) = &file.dates else { return Ok(Some(listing)) };
    let paused = stated.paused.iter().flatten().map(|text| Ok(line.latest(date(text)?)));
    listing.absences.set_paused_before(paused.collect::<Result<Vec<_>, ReadError>>()?);
    for entry in stated.exceptions.iter().chain(&stated.late) {
        let Some(id) = meeting(roster, &entry.row()) else { continue };
        let own = listing.exceptions.of_mut(id);
        extend(own, single_days(roster, entry, line)?);
        if let Some(from) = &entry.from {
            let to = entry.to.as_ref().map(date).transpose()?;
            let wait = [line.latest(date(from)?), to.map_or(i64::MAX, |to| line.latest(to))];
            if entry.to.is_some()
                && entry.wait.is_some_and(|days| days != wait[1].abs_diff(wait[0]))
            {
                roster.fault(format!("the wait of {} does not fit its dates", roster.named(id)));
            }
            own.late.push(wait);
        }
    }
    Ok(Some(listing))
}

pub(crate) fn earlier<W: Weight>(
    roster: &mut Roster<'_, W>,
    text: &str,
    slot: Slot,
) -> Result<Earlier, ReadError> {
    let file = parse(text)?;
    if let Some(stated) = file.slot.filter(|stated| stated.0.parse().ok() != Some(slot)) {
        let stated = Setting::Slot.with(quoted(&stated.0));
        return Err(ReadError::new(message!("it was planned with ", stated, ", not \"{slot}\"")));
    }
    let (rows, period) = match (file.meetings, file.stretch) {
        (Some(rows), _) => (rows, file.period),
        (None, Some(offer)) => (offer.meetings.unwrap_or_default(), offer.period),
        _ => return Err(ReadError::new("it holds no rota to plan from")),
    };
    let mut earlier =
        Earlier { start: file.start.as_ref().map(date).transpose()?, ..Earlier::default() };
    for (index, row) in rows.iter().enumerate() {
        let days = recurrence(row, period)
            .map_err(|cause| ReadError::new(format!("meeting {}: {cause}", index + 1)))?;
        earlier.of(roster.number(row.names(), row.title())).days = Some(days);
    }
    let line = earlier.start.and_then(|start| Timeline::new(slot, start));
    let day = |text: &Text<'_>| date(text).map(|date| line.map(|line| line.latest(date)));
    for entry in file.last_met.iter().flatten() {
        let (row, from) = (entry.row(), entry.from.as_ref().map(day).transpose()?);
        earlier.of(roster.number(row.names(), row.title())).last_met = from.flatten();
    }
    if let Some((dates, line)) = file.dates.zip(line) {
        earlier.end =
            dates.until.as_ref().map(date).transpose()?.map(|until| line.end(Some(until)));
        for text in dates.paused.iter().flatten() {
            earlier.paused.extend(day(text)?);
        }
        earlier.paused.sort_unstable();
        for entry in &dates.exceptions {
            let (row, days) = (entry.row(), single_days(roster, entry, line)?);
            let held = earlier.of(roster.number(row.names(), row.title()));
            held.added += days[1].len();
            extend(&mut held.exception, days);
        }
    }
    let Some(calendar) = file.calendar else { return Ok(earlier) };
    earlier.sequence = calendar.sequence;
    earlier.calendar = calendar.name.map(|name| name.0.into_owned());
    for entry in &calendar.issued {
        let [series, singles] = [entry.series, entry.singles].map(|count| count.unwrap_or(0));
        if series.max(singles) > limits::ROWS {
            return Err(ReadError::new("\"calendar\" counts more events than any calendar holds"));
        }
        earlier.history.push(History {
            named: named(entry),
            calendar: entry.calendar.as_ref().map(|name| name.0.to_string()),
            issued: Events { series, singles },
            past: entry.past.iter().flatten().map(event).collect::<Result<_, _>>()?,
        });
    }
    Ok(earlier)
}

fn event(past: &Past<'_>) -> Result<Event, ReadError> {
    if past.number > limits::ROWS
        || past.interval.is_some_and(|days| days == 0 || days > u32::MAX.into())
    {
        return Err(ReadError::new(
            "\"calendar\" has an event whose number or interval no calendar has",
        ));
    }
    Ok(Event {
        is_single: past.single.unwrap_or(false),
        number: past.number,
        first: date(&past.first)?,
        interval: past.interval,
        until: past.until.as_ref().map(date).transpose()?,
        skipped: past.skipped.iter().flatten().map(date).collect::<Result<_, _>>()?,
    })
}
