//! The verdict, the rota, the changes and the most pressed meetings, for a terminal.

use std::io::{self, Write};

use poly_core::{MeetingId, Schedule, Weight};
use poly_text::Setting;
use poly_text::words::{capitalised, count, grouped, number, percent};
use unicode_width::UnicodeWidthStr;

use super::verdict;
use super::view::View;

const WIDTH: usize = 100;
/// A schedule with at most this many meetings is shown whole, and so many changes.
const SMALL: usize = 200;
/// Of a larger one, this many days with this many meetings each.
const DAYS: usize = 14;
const MEETINGS_A_DAY: usize = 3;

pub(crate) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    for (index, sentence) in verdict::sentences(view).iter().enumerate() {
        let gap = if index == 1 { "\n" } else { "" };
        writeln!(out, "{gap}{}", wrapped(sentence.split(' '), " ", WIDTH).join("\n  "))?;
    }
    let changes = verdict::change_rows(view, SMALL).into_iter().map(|[kind, who, was, now]| {
        let days =
            if was.is_empty() || now.is_empty() { was + &now } else { format!("{now}; was {was}") };
        format!("{kind} {who}: {days}")
    });
    section("Changes", changes, out)?;
    section(
        "Waits that are not kept",
        verdict::late_waits(view).into_iter().map(|wait| view.spelled(wait)),
        out,
    )?;
    let Some(schedule) = view.shown().filter(|_| view.team.meeting_count() > 0) else {
        return Ok(());
    };
    let whose = view.choices.person.map_or(String::new(), |one| format!(" for {}", view.name(one)));
    let kind = if view.solution.schedule().is_some() { "" } else { ", with stretched gaps" };
    let span = match view.choices.until {
        Some(until) => format!("until {until}"),
        None => format!("repeating every {}", view.slots(schedule.period())),
    };
    writeln!(out, "\nRota{whose}{kind}, {span}")?;
    rota(view, schedule, out)?;
    pressed(view, schedule, out)
}

fn section(
    title: &str,
    items: impl Iterator<Item = String>,
    out: &mut impl Write,
) -> io::Result<()> {
    for (index, item) in items.enumerate() {
        if index == 0 {
            writeln!(out, "\n{title}")?;
        }
        writeln!(out, "  {}", wrapped(item.split(' '), " ", WIDTH - 4).join("\n    "))?;
    }
    Ok(())
}

fn rota<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let (ids, end) = (view.chosen(), view.end(schedule));
    let total = view.held_count(schedule, &ids, end);
    let (days, each) = match view.choices.person {
        _ if total <= SMALL as u128 => (usize::MAX, usize::MAX),
        Some(_) => (4 * DAYS, MEETINGS_A_DAY),
        None => (DAYS, MEETINGS_A_DAY),
    };
    let date = view.choices.start.map_or("", |_| "Date");
    let mut rows = vec![vec![view.unit().into(), date.into(), "Meetings".into()]];
    let mut held = view.held(schedule, ids, end).peekable();
    let mut shown = 0;
    for _ in 0..days {
        let Some(day) = held.peek().map(|meeting| meeting.0) else { break };
        let today = std::iter::from_fn(|| held.next_if(|meeting| meeting.0 == day));
        let ids: Vec<MeetingId> = today.map(|meeting| meeting.1).collect();
        let mut items: Vec<String> = ids.iter().take(each).map(|&id| view.label(id)).collect();
        shown += items.len() as u128;
        if ids.len() > each {
            items.push(format!("and {} more", grouped(ids.len() - each)));
        }
        let weekday = || view.weekday(day).unwrap_or_default().into();
        let mut labels =
            [day.to_string(), view.date(day).map_or_else(weekday, |date| date.with_weekday())];
        for line in wrapped(items.iter().map(String::as_str), ", ", WIDTH - 8 - labels[1].len()) {
            rows.push(std::mem::take(&mut labels).into_iter().chain([line]).collect());
        }
    }
    columns(&rows, &[0], out)?;
    if shown < total {
        let (format, person) =
            (view.spelled(Setting::Format.with("json")), view.spelled(Setting::Person));
        let hint = match view.choices.person {
            Some(_) => String::new(),
            None => format!(", or {person} for one diary"),
        };
        let total = count(total, "meeting");
        writeln!(out, "Shown: {shown} of {total}. Use {format} or csv for all{hint}.")?;
    }
    Ok(())
}

fn pressed<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let ids = view.chosen();
    let (total, heading) = (ids.len(), capitalised(view.noun()));
    let ranked = view.hottest(schedule, ids, if total <= 30 { 30 } else { 10 });
    match ranked.len() {
        0 => return Ok(()),
        shown if shown < total => {
            writeln!(out, "\nThe {shown} most pressed of {}", count(total, view.noun()))?;
        }
        _ => writeln!(out, "\n{heading}s, the most pressed first")?,
    }
    let headings = match view.has_gaps() {
        true => [&heading, "Maximum gap", "Longest wait", "Used"],
        false => [&heading, "Growth", "Longest wait", "Heat"],
    };
    let mut rows = vec![headings.map(str::to_owned).into()];
    for (heat, id) in ranked {
        let wait = view.slots(schedule.recurrence(id).recurrence_time().get());
        let heat = if view.has_gaps() { percent(heat.value()) } else { number(heat.value()) };
        rows.push(vec![view.label(id), view.weight(id), wait, heat]);
    }
    columns(&rows, &[1, 2, 3], out)
}

/// Joins items into lines of about `width`, breaking only between items.
fn wrapped<'a>(items: impl Iterator<Item = &'a str>, joint: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.width() + joint.len() + item.width() < width => {
                line.extend([joint, item])
            }
            Some(line) => {
                line.push_str(joint.trim_end());
                lines.push(item.into());
            }
            None => lines.push(item.into()),
        }
    }
    lines
}

/// Aligns the rows, with the columns in `right` flush right. Empty columns take no room.
fn columns(rows: &[Vec<String>], right: &[usize], out: &mut impl Write) -> io::Result<()> {
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect();
    for row in rows {
        let mut line = String::new();
        for (column, cell) in row.iter().enumerate().filter(|(column, _)| widths[*column] > 0) {
            let padding = " ".repeat(widths[column] - cell.width());
            line.extend(if right.contains(&column) {
                ["  ", &padding, cell]
            } else {
                ["  ", cell, &padding]
            });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
