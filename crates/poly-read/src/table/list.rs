//! Lists with a meeting in each row.

use poly_text::names::UNSAVED_FORMULA;
use poly_text::words::{count, quoted};
use poly_text::{Part, message};

use super::ends;
use super::header::{self, is_pandas_header};
use super::markdown::is_rule;
use super::sheet::{Sheet, is_total, is_value};
use crate::edges::{Edges, Naming};
use crate::grid::{Grid, Row};
use crate::headings::is_weight;
use crate::number::is_number;
use crate::text::is_comment;
use crate::time::duration::is_duration;
use crate::time::unit::{self, Unit};
use crate::{ReadError, Reading};

pub(super) fn edges(sheet: Sheet, options: &Reading) -> Result<Edges, ReadError> {
    let (top, has_header) = if sheet.is_headed && sheet.grid.len() > 0 {
        (0, true)
    } else {
        header::start(&sheet, options)?
    };
    let konect = sheet.konect.clone();
    let mut edges = unassigned(sheet, top, has_header);
    let is_named = edges.headings.iter().any(|heading| !heading.is_empty());
    ends::assign(&mut edges, options, has_header, konect.is_some())?;
    if is_named {
        check_widths(&edges, edges.grid.row(top).len)?;
    }
    check_lists(&edges)?;
    tidy(&mut edges, is_named.then_some(top), konect.as_deref() == Some("bip"))?;
    if konect.is_none() {
        ends::check(&mut edges, options)?;
    }
    Ok(edges)
}

/// The table that starts at row `top`, before its columns have roles.
pub(super) fn unassigned(sheet: Sheet, top: usize, has_header: bool) -> Edges {
    let Sheet { grid, format, delimiter, formats, mut warnings, .. } = sheet;
    let width = grid.rows(top).map(|row| row.len).max().unwrap_or(0).max(2);
    let is_named = has_header && !is_pandas_header(&grid, top);
    let heading = |column: usize| if is_named { grid.row(top).get(column) } else { "" };
    let is_title = |row: &Row<'_>| !is_comment(row.get(0)) && !row.filled().all(is_rule);
    let titles: Vec<_> = grid.rows(0).take(top).filter(is_title).collect();
    if let Some(title) = titles.iter().find(|row| !has_header || row.filled().skip(2).any(is_value))
    {
        let skipped = count(titles.len(), "line");
        warnings.push(message!(
            "skipped {skipped} above the table (first: ",
            Part::Line(title.line),
            ")"
        ));
    }
    let headings: Vec<_> = (0..width).map(|column| heading(column).to_owned()).collect();
    if let Some(title) = grid.rows(0).take(top).find(|&row| states_unit(row))
        && headings.iter().take(1000).all(|heading| unit::of_heading(heading) == Unit::Slots)
    {
        warnings.push(message!(
            Part::Line(title.line),
            " names a unit, which counts only in a heading, as in \"Max gap (weeks)\""
        ));
    }
    Edges {
        format: if has_header { format } else { format + " without a header" },
        headings,
        grid,
        first: top + usize::from(has_header),
        is_table: true,
        warnings,
        typed_numbers: true,
        delimiter,
        formats,
        naming: if !has_header && delimiter == Some(b' ') { Naming::Exact } else { Naming::Typed },
        ..Edges::default()
    }
}

/// Whether a title says something like `All gaps are in weeks`.
fn states_unit(title: Row<'_>) -> bool {
    let words = unit::words(&title.filled().collect::<Vec<_>>().join(" "));
    let is_plural_unit = |word: &str| word.len() > 4 && word.ends_with('s') && unit::is_unit(word);
    words.windows(2).any(|pair| pair[0] == "in" && is_plural_unit(&pair[1]) && pair[1] != "days")
}

/// A row longer than the header may have been split at a comma in a name or a number.
pub(super) fn check_widths(edges: &Edges, width: usize) -> Result<(), ReadError> {
    if !matches!(edges.delimiter, Some(b',' | b' ')) {
        return Ok(());
    }
    let ends_in_weight = is_weight(&edges.headings[width - 1]);
    let is_suspect = |row: &Row<'_>| {
        let extra = row.get(width);
        !extra.is_empty()
            && (!ends_in_weight || is_number(extra) || is_duration(&format!("1 {extra}")))
    };
    let is_index = edges.rows().len() > 1
        && edges.rows().enumerate().all(|(index, row)| row.get(width).parse() == Ok(index));
    let Some(row) = edges.rows().find(is_suspect).filter(|_| !is_index) else { return Ok(()) };
    let cause = format!(
        "{} is beyond the header's {}; put quotes around a name or number that holds the separator",
        quoted(row.get(width)),
        count(width, "column")
    );
    Err(edges.fault(row, width, cause))
}

/// A list of members that goes on under no heading was split at its own separator.
fn check_lists(edges: &Edges) -> Result<(), ReadError> {
    let Some(next) = edges.group.as_ref().and_then(|group| Some(group.list? + 1)) else {
        return Ok(());
    };
    let is_name = |cell: &str| !cell.is_empty() && !is_value(cell);
    let is_unheaded = edges.headings.get(next).is_some_and(String::is_empty);
    if is_unheaded
        && edges.delimiter.is_some()
        && let Some(row) = edges.rows().find(|row| is_name(row.get(next)))
    {
        let cause = format!(
            "{} is beyond the column of members; put quotes around each list",
            quoted(row.get(next))
        );
        return Err(edges.fault(row, next, cause));
    }
    Ok(())
}

/// Drops rules, repeated headers and total rows, and keeps apart the two sides of a KONECT
/// bipartite graph.
pub(super) fn tidy(
    edges: &mut Edges,
    header: Option<usize>,
    is_bipartite: bool,
) -> Result<(), ReadError> {
    let people = edges.people_columns();
    // `a,b` could be a pair.
    let head =
        header.map(|top| edges.grid.row(top)).filter(|head| head.len > 2 || head.get(0).len() > 1);
    let is_extra = |row: Row<'_>| {
        let is_alone = people[1..].iter().all(|&column| row.get(column).is_empty());
        head.is_some_and(|head| row.cells().eq(head.cells()))
            || is_alone && is_total(row.get(people[0]))
    };
    let is_blank = |row: Row<'_>| {
        row.filled().all(|cell| is_rule(cell) || cell == UNSAVED_FORMULA)
            && row.get(people[0]) != UNSAVED_FORMULA
    };
    let is_dropped = |row: &Row<'_>| is_extra(*row) || is_blank(*row);
    if !is_bipartite && !edges.rows().any(|row| is_dropped(&row)) {
        return Ok(());
    }
    let mut kept = Grid::default();
    for row in edges.rows().filter(|row| !is_dropped(row)) {
        let side = |(column, cell): (usize, &str)| match column {
            0 if is_bipartite => format!("left {cell}"),
            1 if is_bipartite && !cell.is_empty() => format!("right {cell}"),
            _ => cell.to_owned(),
        };
        kept.push(row.line, row.cells().enumerate().map(side))?;
    }
    let extra: Vec<_> = edges.rows().filter(|&row| is_extra(row)).map(|row| row.line).collect();
    if let Some(line) = extra.first() {
        let rows = count(extra.len(), "row");
        let warning = message!(
            "skipped {rows} of totals or repeated headings (first: ",
            Part::Line(*line),
            ")"
        );
        edges.warnings.push(warning);
    }
    (edges.grid, edges.first) = (kept, 0);
    Ok(())
}
