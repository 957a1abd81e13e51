//! Finds the row at which a list starts, and whether it is a header.

use poly_text::{Setting, message};

use super::markdown::is_rule;
use super::sheet::{Sheet, TOP, is_value};
use crate::grid::{Grid, Row};
use crate::headings::{self, is_weight, key};
use crate::number::is_number;
use crate::text::is_comment;
use crate::{ReadError, Reading};

/// The keys of the columns that the options name.
pub(super) fn wanted(options: &Reading) -> Vec<String> {
    options.columns().filter(|name| !is_number(name)).map(key).collect()
}

/// The row with every heading that the options name, if they name the people's.
pub(super) fn asked(grid: &Grid, options: &Reading) -> Option<usize> {
    let wanted =
        Some(wanted(options)).filter(|wanted| options.chooses_people() && !wanted.is_empty())?;
    let has = |row: Row<'_>, name: &String| row.filled().any(|cell| key(cell) == *name);
    grid.rows(0).take(TOP).position(|row| wanted.iter().all(|name| has(row, name)))
}

pub(super) fn start(sheet: &Sheet, options: &Reading) -> Result<(usize, bool), ReadError> {
    let (grid, wanted) = (&sheet.grid, wanted(options));
    let weighs = |row: Row<'_>| {
        row.filled().count() > 2
            && row.filled().any(|cell| is_weight(cell) || wanted.contains(&key(cell)))
    };
    let top_rows = || grid.rows(0).take(TOP);
    // A full header beats a title that happens to hold "from" and "to".
    let is_full = |row| weighs(row) && headings::people(row.cells()).is_some();
    if let Some(index) = asked(grid, options).or_else(|| top_rows().position(is_full)) {
        return Ok((index, true));
    } else if sheet.has_header && !grid.row(0).cells().any(is_value) && !recurs(grid, 0, [0, 1]) {
        return Ok((0, true));
    }
    let mut after_data = false;
    for (index, row) in top_rows().enumerate() {
        let has_values = row.cells().any(is_value);
        let follows_pair = index > 0 && grid.row(index - 1).filled().count() == 2;
        let is_header = match headings::people(row.cells()) {
            _ if has_values || after_data => false,
            // `A,B` heads a table only if nobody below is called A or B.
            Some(ends) => row.filled().count() > 2 || !follows_pair && !recurs(grid, index, ends),
            None => weighs(row) || !follows_pair && is_familiar(grid, index),
        };
        if is_header {
            return Ok((index, true));
        }
        after_data |= row.filled().count() > 2 && has_values && !is_comment(row.get(0));
    }
    let is_title = |row: &Row<'_>| {
        row.filled().count() < 2
            || row.filled().all(is_rule)
            || (is_comment(row.get(0)) && !(row.len == 3 && is_value(row.get(2))))
    };
    let top = grid.rows(0).take_while(is_title).count();
    if top == grid.len() {
        return Err(ReadError::new(message!(
            "found no table: expected rows such as `Alex,Brady,40` under a header such as \
 `a,b,growth`; for a list of names, give ",
            Setting::Everyone,
            " or ",
            Setting::Owner.with("NAME")
        )));
    }
    let (head, below) = (grid.row(top), || grid.rows(top + 1).take(TOP));
    let values_below = below().any(|row| row.cells().any(is_value));
    let names_below = head.len == 2 && below().any(|row| !row.cells().any(is_value));
    let is_ruled = below().next().is_some_and(|row| row.filled().all(is_rule));
    let is_header = (is_ruled || values_below && !names_below) && !head.cells().any(is_value);
    Ok((top, is_header || is_pandas_header(grid, top)))
}

/// Whether a row is made of the words of headings, as `Home,Away` is, and the next is not.
fn is_familiar(grid: &Grid, index: usize) -> bool {
    let is_made_of_words = |row: Row<'_>| {
        let familiar = row.filled().take(TOP).filter(|cell| headings::is_familiar(cell)).count();
        familiar >= 2 && !is_comment(row.get(0))
    };
    let differs = |row: &Row<'_>| !row.cells().eq(grid.row(index).cells());
    is_made_of_words(grid.row(index))
        && grid.rows(index + 1).find(differs).is_some_and(|row| !is_made_of_words(row))
        && !recurs(grid, index, [0, 1])
}

/// Whether a later row has one of the two names, other than by repeating the row as a header may.
pub(super) fn recurs(grid: &Grid, index: usize, ends: [usize; 2]) -> bool {
    let names = ends.map(|column| grid.row(index).get(column));
    let is_header = names.iter().all(|name| name.len() > 1)
        && headings::people(grid.row(index).cells()).is_some();
    grid.rows(index + 1).map(|row| ends.map(|column| row.get(column))).any(|cells| {
        cells.iter().any(|cell| !cell.is_empty() && names.contains(cell))
            && !(is_header && cells == names)
    })
}

/// `,0,1,2`, or `0,1,2` above names: what pandas writes for columns without names.
pub(super) fn is_pandas_header(grid: &Grid, top: usize) -> bool {
    let head = grid.row(top);
    head.filled().enumerate().all(|(index, cell)| cell == index.to_string())
        && (head.get(0).is_empty()
            || top + 1 < grid.len()
                && grid.rows(top + 1).all(|row| !is_number(row.get(0)) && !is_number(row.get(1))))
}
