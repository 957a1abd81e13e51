//! Headings that leave no doubt, such as `Attendees`, in place of options.
//!
//! They count only in a table that is no list of pairs, so that such a list keeps its reading.

use foldhash::{HashMap, HashSet};
use poly_text::names::{folded, unaccented};
use poly_text::words::quoted;
use poly_text::{Part, message};

use super::{Sheet, TOP, is_value};
use crate::attendees::is_list;
use crate::grid::Grid;
use crate::headings::{self, Meaning, has_word, key};
use crate::time::unit::is_among;
use crate::{ReadError, Reading};

const SEVERAL: &str = "attendees participants members people invitees teilnehmer teilnehmende asistentes participantes";
const ONE_OR_SEVERAL: &str = "who attendee participant member wer qui quien";

fn is(heading: &str, words: &str) -> bool {
    is_among(words, &unaccented(&key(heading)))
}

/// The row of a header with a column for the people of each meeting, and that column.
pub(super) fn header(grid: &Grid) -> Option<(usize, usize)> {
    grid.rows(0).take(TOP).enumerate().find_map(|(top, row)| {
        let column = [SEVERAL, ONE_OR_SEVERAL]
            .iter()
            .find_map(|words| row.cells().position(|cell| is(cell, words)))?;
        let is_header = row.filled().count() > 1 && !row.cells().any(is_value);
        (is_header && headings::people(row.cells()).is_none()).then_some((top, column))
    })
}

/// The options with the columns that the headings imply. `None` if they leave a doubt.
pub(super) fn options(sheet: &mut Sheet, given: &Reading) -> Result<Option<Reading>, ReadError> {
    let Some((top, who)) = header(&sheet.grid) else { return Ok(None) };
    let (head, cells) =
        (sheet.grid.row(top), |at| sheet.grid.rows(top + 1).map(move |row| row.get(at)));
    let holds_words = |at: usize| !cells(at).any(is_value);
    let find = |words: &str| {
        (0..head.len).find(|&at| {
            is(head.get(at), words) && !given.columns().any(|taken| key(taken) == key(head.get(at)))
        })
    };
    let titles = "title meeting meetingname committee titel titre reunion titulo";
    let title = find(titles)
        .or_else(|| find("name topic subject event").filter(|_| cells(who).any(is_list)));
    let days =
        find("days weekdays day weekday tage wochentage jours dias").filter(|&at| holds_words(at));
    let last_met = find("lastmet lastmeeting");
    let is_other = |&at: &usize| {
        let heading = head.get(at);
        ![Some(who), title, days, last_met].contains(&Some(at))
            && !heading.is_empty()
            && holds_words(at)
            && headings::meaning(heading) == Meaning::Unknown
            && !is(heading, "note notes comment comments type")
            && !given.columns().any(|taken| key(taken) == key(heading))
    };
    let others: Vec<usize> = (0..head.len).filter(is_other).collect();
    // Names such as `Reed, Ana` have one comma each, and seldom share a part.
    let mut parts = HashSet::default();
    let are_names = cells(who).all(|cell| {
        cell.matches(',').count() == 1 && cell.split(',').all(|part| parts.insert(part.trim()))
    });
    let has_lists = cells(who).any(is_list);
    let has_title = title.is_some() || given.title.is_some();
    let is_clear = match others.len() {
        _ if has_lists && is(head.get(who), SEVERAL) => true,
        0 => has_title || has_lists && !are_names,
        _ => has_title && has_lists,
    };
    if !is_clear {
        return Ok(None);
    }
    let (mut implied, heading) = (given.clone(), |at: usize| head.get(at).to_owned());
    let leads = others
        .into_iter()
        .filter(|&at| has_word(head.get(at), "organiser organizer chair host lead facilitator"));
    (implied.members, implied.people) = (Some(heading(who)), leads.map(heading).collect());
    implied.title = implied.title.or(title.map(heading));
    implied.days = implied.days.or(days.map(heading));
    implied.last_met = implied.last_met.or(last_met.map(heading));
    if let Some(title) = title.filter(|_| !has_lists) {
        join_members(sheet, top, [title, who])?;
    }
    Ok(Some(implied))
}

/// Makes one row of those that share a title and name one member each.
fn join_members(sheet: &mut Sheet, top: usize, [title, who]: [usize; 2]) -> Result<(), ReadError> {
    let (mut rows, mut places) = (Vec::<(usize, Vec<String>)>::new(), HashMap::default());
    for (index, row) in sheet.grid.rows(0).enumerate() {
        let is_titled = index > top && !row.get(title).is_empty();
        let place = if is_titled {
            *places.entry(folded(row.get(title))).or_insert(rows.len())
        } else {
            rows.len()
        };
        let Some((line, first)) = rows.get_mut(place) else {
            rows.push((
                row.line,
                (0..row.len.max(who + 1)).map(|at| row.get(at).to_owned()).collect(),
            ));
            continue;
        };
        let differs = |&at: &usize| {
            at != who
                && is_value(row.get(at))
                && first.get(at).is_none_or(|cell| cell != row.get(at))
        };
        if let Some(at) = (0..row.len).find(differs) {
            let cause = message!(
                quoted(row.get(at)),
                " differs from ",
                Part::Line(*line),
                ", which is the same meeting"
            );
            return Err(ReadError::at(row.line, cause));
        }
        first[who] += &format!(";{}", row.get(who));
    }
    if rows.len() < sheet.grid.len() {
        let heading = quoted(sheet.grid.row(top).get(title));
        sheet.warnings.push(message!(
            "read the rows that share a {heading} as one meeting of all their people"
        ));
        sheet.grid = Grid::default();
        rows.into_iter().try_for_each(|(line, cells)| sheet.grid.push(line, cells))?;
    }
    Ok(())
}
