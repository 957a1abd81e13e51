//! Groups as iCalendar: an all-day event for each group of each round. Those of a rota recur.

use std::io::{self, Write};

use chrono::NaiveTime;
use icalendar::{Component, Event, EventLike};
use poly_calendar::Slot;
use poly_calendar::identity::{fingerprint, in_calendar};
use poly_text::words::list;
use poly_text::{Setting, limits, message, terminal_safe};

use super::{GroupReport, ListedRound, unfit};
use crate::WriteError;
use crate::calendar::{attendees, write_lines, write_opening};

pub(super) fn write(
    report: &GroupReport<'_>,
    rounds: &[ListedRound<'_>],
    mut out: &mut dyn Write,
) -> Result<(), WriteError> {
    let Some((dates, start)) = report.dates.zip(report.date(0)) else {
        return Err(unfit(poly_calendar::Dates::needs_start()));
    };
    // A period of working days may have to pass several times before the same weekday comes again.
    let period = report.period().map_or(0, |period| period as u64);
    let laps = poly_calendar::identity::laps(period, dates.slot);
    if rounds.iter().map(|round| round.groups.len() * laps as usize).sum::<usize>() > limits::EVENTS
    {
        return Err(unfit(message!(
            "the calendar would have too many events; use ",
            Setting::Person
        )));
    } else if rounds.iter().any(|round| report.date(round.day + period * laps).is_none()) {
        return Err(unfit("the rounds go on after the year 9999"));
    }
    write_opening(&mut out, report.calendar_name)?;
    for (lap, round) in (0..laps).flat_map(|lap| rounds.iter().map(move |round| (lap, round))) {
        let day = round.day + lap * period;
        let Some((date, next)) = report.date(day).zip(report.date(day + laps * period)) else {
            continue;
        };
        for (number, group) in &round.groups {
            let names = group.iter().map(|&one| report.name(one));
            let safe = || names.clone().map(|name| terminal_safe(name).into_owned());
            let mut event = Event::new();
            // A stamp from the clock would make two runs differ.
            event.timestamp(start.0.and_time(NaiveTime::MIN).and_utc()).starts(date.0);
            let key = in_calendar(fingerprint(names.clone(), None), report.calendar_name);
            event.uid(&format!("{key:032x}-g{date}@polysched"));
            event.summary(&format!("Group {number}: {}", list(safe(), 6)));
            event.description(&format!("Round {}: {}", round.number, list(safe(), 100)));
            event.add_property("DURATION", if dates.slot == Slot::Week { "P1W" } else { "P1D" });
            event.add_property("TRANSP", "TRANSPARENT");
            if period > 0 {
                event.add_property(
                    "RRULE",
                    format!("FREQ=DAILY;INTERVAL={}", (next.0 - date.0).num_days()),
                );
            }
            let addressed =
                group.iter().filter_map(|&one| Some((report.name(one), dates.diary.email(one)?)));
            for property in attendees(addressed, report.invite) {
                event.append_multi_property(property);
            }
            write_lines(&mut out, &event.try_into_string().map_err(io::Error::other)?)?;
        }
    }
    write_lines(&mut out, "END:VCALENDAR")?;
    Ok(())
}
