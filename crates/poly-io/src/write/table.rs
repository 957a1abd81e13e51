//! The verdict, the rota and the most pressed pairs, for a terminal.

use std::io::{self, Write};

use poly_core::{RelationshipId, Schedule, Weight};
use unicode_width::UnicodeWidthStr;

use super::{View, verdict};
use crate::Slot;
use crate::words::{count, grouped, number, percent};

const WIDTH: usize = 100;
/// A schedule with at most this many meetings is shown whole.
const SMALL: u128 = 200;
/// Of a larger one, this many days with this many meetings each.
const DAYS: usize = 14;
const MEETINGS_A_DAY: usize = 3;

pub(super) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    for (index, sentence) in verdict::sentences(view).iter().enumerate() {
        let gap = if index == 1 { "\n" } else { "" };
        writeln!(out, "{gap}{}", wrapped(sentence.split(' '), " ", WIDTH).join("\n  "))?;
    }
    let Some(schedule) = view.shown().filter(|_| view.polycule.relationship_count() > 0) else {
        return Ok(());
    };
    let whose =
        view.report.person.map_or(String::new(), |person| format!(" for {}", view.name(person)));
    let kind = if view.solution().schedule().is_some() { "" } else { ", with stretched gaps" };
    writeln!(out, "\nRota{whose}{kind}, repeating every {}", view.slots(schedule.period()))?;
    rota(view, schedule, out)?;
    pairs(view, schedule, out)
}

fn rota<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let total = view.meeting_count(schedule);
    let (days, each) = match view.report.person {
        _ if total <= SMALL => (usize::MAX, usize::MAX),
        Some(_) => (4 * DAYS, 1),
        None => (DAYS, MEETINGS_A_DAY),
    };
    let unit = if view.report.slot == Slot::Week { "Week" } else { "Day" };
    let mut rows =
        vec![vec![unit.into(), view.report.start.map_or("", |_| "Date").into(), "Meetings".into()]];
    let mut meetings = view.meetings(schedule).peekable();
    let mut shown: u128 = 0;
    for _ in 0..days {
        let Some(day) = meetings.peek().map(|meeting| meeting.0) else { break };
        let ids: Vec<RelationshipId> =
            std::iter::from_fn(|| meetings.next_if(|meeting| meeting.0 == day))
                .map(|meeting| meeting.1)
                .collect();
        let mut items: Vec<String> = ids.iter().take(each).map(|&id| view.pair(id)).collect();
        shown += items.len() as u128;
        if ids.len() > each {
            items.push(format!("and {} more", grouped(ids.len() - each)));
        }
        let mut labels = [
            day.to_string(),
            view.date(day.get()).map_or(String::new(), |date| date.with_weekday()),
        ];
        for line in wrapped(items.iter().map(String::as_str), ", ", WIDTH - 8 - labels[1].len()) {
            rows.push(std::mem::take(&mut labels).into_iter().chain([line]).collect());
        }
    }
    columns(&rows, &[0], out)?;
    if shown < total {
        let hint = if view.report.person.is_some() { "" } else { ", or --person for one diary" };
        writeln!(
            out,
            "Shown: {shown} of {}. Use --format json or csv for all{hint}.",
            count(total, "meeting")
        )?;
    }
    Ok(())
}

fn pairs<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let ids = view.chosen();
    let total = ids.len();
    let ranked = verdict::hottest(view, schedule, ids, if total <= 30 { 30 } else { 10 });
    match ranked.len() {
        0 => return Ok(()),
        shown if shown < total => {
            writeln!(out, "\nThe {shown} most pressed of {}", count(total, "pair"))?
        }
        _ => writeln!(out, "\nPairs, the most pressed first")?,
    }
    let headings = match view.has_gaps() {
        true => ["Pair", "Maximum gap", "Longest wait", "Used"],
        false => ["Pair", "Growth", "Longest wait", "Heat"],
    };
    let mut rows = vec![headings.map(str::to_owned).into()];
    for (heat, id) in ranked {
        let wait = view.slots(schedule.recurrence(id).recurrence_time().get());
        let heat = if view.has_gaps() { percent(heat.value()) } else { number(heat.value()) };
        rows.push(vec![view.pair(id), verdict::weight(view, id), wait, heat]);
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
