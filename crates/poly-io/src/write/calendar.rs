//! iCalendar: an all-day event that recurs for ever, for each day of each pair's cycle.

use std::io::{self, Write};

use icalendar::{Component, Event, EventLike};
use poly_core::{Recurrence, RelationshipId, Schedule, Weight};

use super::View;
use crate::words::grouped;
use crate::{Slot, WriteError, limits, terminal_safe};

/// The longest line that RFC 5545 allows, in bytes.
const LINE: usize = 75;

/// How many cycles pass before a pair's meetings fall on the same weekdays again.
fn rounds(recurrence: &Recurrence, slot: Slot) -> u64 {
    if slot == Slot::WorkingDay && !recurrence.cycle().is_multiple_of(5) { 5 } else { 1 }
}

pub(super) fn write<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    let start = view.report.start.ok_or_else(|| {
        WriteError::Refused("a calendar needs its first date: give --start YYYY-MM-DD".into())
    })?;
    let (ids, slot) = (view.chosen(), view.report.slot);
    if let Slot::Span(span) = slot {
        return Err(WriteError::Refused(format!(
            "a calendar needs slots of a day, a working day or a week, not of {span}"
        )));
    }
    let firsts = |id: RelationshipId| {
        let recurrence = schedule.recurrence(id);
        recurrence.meetings().take(recurrence.days().len() * rounds(recurrence, slot) as usize)
    };
    let total: usize = ids
        .iter()
        .map(|&id| schedule.recurrence(id))
        .map(|one| one.days().len() * rounds(one, slot) as usize)
        .sum();
    if total > limits::EVENTS {
        return Err(WriteError::Refused(format!(
            "the calendar would have {} recurring events, above the limit of {}; use --person or a shorter --max-period",
            grouped(total),
            grouped(limits::EVENTS)
        )));
    } else if let Some(&late) =
        ids.iter().find(|&&id| view.date(schedule.recurrence(id).days()[0].get()).is_none())
    {
        return Err(WriteError::Refused(format!(
            "{} first meet after the year 9999; use a shorter --max-period",
            view.pair(late)
        )));
    }
    write!(
        out,
        "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//polysched//polysched//EN\r\nCALSCALE:GREGORIAN\r\n"
    )?;
    for id in ids {
        let names = view.polycule.names(id);
        let (summary, pair) = (names.map(terminal_safe).join(" & "), fingerprint(names));
        let rule = rule(view, schedule.recurrence(id));
        for (index, date) in firsts(id).map_while(|day| view.date(day.get())).enumerate() {
            let mut event = Event::new();
            // A stamp from the clock would make two runs differ.
            event
                .uid(&format!("{pair:032x}-{index}@polysched"))
                .timestamp(start.0.and_time(chrono::NaiveTime::MIN).and_utc());
            event
                .summary(&summary)
                .starts(date.0)
                .add_property("DURATION", if slot == Slot::Week { "P1W" } else { "P1D" });
            event.add_property("TRANSP", "TRANSPARENT");
            if let Some(rule) = &rule {
                event.add_property("RRULE", rule);
            }
            refolded(&event.try_into_string().map_err(io::Error::other)?, out)?;
        }
    }
    Ok(write!(out, "END:VCALENDAR\r\n")?)
}

/// `None` if the next round would come after the calendar's last year.
fn rule<W: Weight>(view: &View<'_, W>, recurrence: &Recurrence) -> Option<String> {
    let slots = recurrence.cycle().checked_mul(rounds(recurrence, view.report.slot))?;
    view.date(slots)?;
    Some(match view.report.slot {
        Slot::Day => format!("FREQ=DAILY;INTERVAL={slots}"),
        Slot::WorkingDay => format!("FREQ=WEEKLY;INTERVAL={}", slots / 5),
        Slot::Week => format!("FREQ=WEEKLY;INTERVAL={slots}"),
        Slot::Span(_) => return None,
    })
}

/// FNV-1a of the two names in either order. Unlike the standard hasher, it never changes.
fn fingerprint(mut names: [&str; 2]) -> u128 {
    names.sort_unstable();
    let bytes = names[0].bytes().chain([0xff]).chain(names[1].bytes());
    bytes.fold(0x6c62272e07bb014262b821756295c58d, |hash, byte| {
        (hash ^ u128::from(byte)).wrapping_mul((1 << 88) + 0x13b)
    })
}

/// The icalendar crate lets the last piece of a folded line run one byte over.
fn refolded(event: &str, out: &mut impl Write) -> io::Result<()> {
    event.split_terminator("\r\n").try_for_each(|line| {
        match line.split_at(line.floor_char_boundary(LINE)) {
            (whole, "") => write!(out, "{whole}\r\n"),
            (head, tail) => write!(out, "{head}\r\n {tail}\r\n"),
        }
    })
}
