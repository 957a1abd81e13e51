//! Adjacency matrices, and the incidence matrices of two groups of people.

use foldhash::HashSet;
use poly_text::names::{folded, is_error_value};
use poly_text::words::quoted;
use poly_text::{Part, Setting, message};

use super::sheet::{Sheet, TOP, is_total, is_value};
use crate::ReadError;
use crate::edges::{Edges, Entries};
use crate::grid::{Grid, Row};
use crate::headings::{self, is_weight, key};
use crate::number::is_number;
use crate::time::unit::{self, Unit};

/// Only a matrix of up to this many rows is searched for columns of notes, so long lists stay fast.
const MOST_WITH_NOTES: usize = 2_000;

pub(super) struct Layout {
    /// The first row of entries.
    first: usize,
    /// The column of the rows' labels, if there are labels.
    labels: Option<usize>,
    /// The label of each column of entries.
    columns: Vec<String>,
    corner: String,
    /// Columns of notes after the entries.
    notes: usize,
}

/// What people put in a cell that has no entry.
fn is_blank(cell: &str) -> bool {
    ["", "-", "–", "—", "NA", "N/A", "n/a", "NaN", "nan"].contains(&cell)
}

/// A value, or what a spreadsheet shows where one is missing.
fn is_entry(cell: &str) -> bool {
    is_value(cell) || is_error_value(cell)
}

fn labelled(grid: &Grid, top: usize) -> Option<Layout> {
    let head = grid.row(top);
    let body = grid.rows(top + 1);
    let left = body.clone().next()?.cells().take_while(|cell| cell.is_empty()).count();
    // R and space-separated files leave the corner out.
    let no_corner = !head.get(left).is_empty() && body.take(TOP).all(|row| row.len == head.len + 1);
    let mut columns: Vec<String> =
        head.cells().skip(left + usize::from(!no_corner)).map(str::to_owned).collect();
    // R and pandas call the column of labels so when they read a matrix and write it again.
    let is_made_up = ["X", "...1", "Unnamed: 0", "row.names", "rowname"].contains(&head.get(left))
        && columns.len() > 1
        && !is_number(grid.row(top + 1).get(left));
    let corner = if no_corner || is_made_up { "" } else { head.get(left) }.to_owned();
    // R turns the heading `Ana Reed` into `Ana.Reed`, and `1` into `X1` or `V1`.
    let labels = || grid.rows(top + 1).map(|row| row.get(left));
    let is_mangled = |(column, label): (&String, &str)| {
        key(column) == key(label) || key(column).strip_prefix(['x', 'v']) == Some(&key(label))
    };
    if corner.is_empty()
        && labels().len() == columns.len()
        && columns.iter().zip(labels()).all(is_mangled)
    {
        columns = labels().map(str::to_owned).collect();
    }
    let is_notes = |column: usize| {
        let rows = || grid.rows(top + 1);
        let cells = || rows().map(move |row| row.get(column));
        grid.len() <= MOST_WITH_NOTES
            && cells().any(|cell| !is_blank(cell))
            && !cells().any(is_entry)
            && !rows().any(|row| row.get(left) == head.get(column))
    };
    let notes = (3..columns.len()).rev().take_while(|place| is_notes(left + 1 + place)).count();
    columns.truncate(columns.len() - notes);
    (!columns.is_empty()).then_some(Layout {
        first: top + 1,
        labels: Some(left),
        columns,
        corner,
        notes,
    })
}

fn unlabelled(grid: &Grid, top: usize) -> Layout {
    let columns: Vec<String> = (0..grid.row(top).len).map(|column| column.to_string()).collect();
    Layout { first: top, labels: None, columns, corner: String::new(), notes: 0 }
}

/// The matrix that the table is, if it is one.
pub(super) fn find(grid: &Grid, forced: bool) -> Result<Option<Layout>, ReadError> {
    let Some(top) = grid.rows(0).position(|row| row.filled().count() > 1) else { return Ok(None) };
    for layout in (top..grid.len().min(top + TOP)).filter_map(|top| labelled(grid, top)) {
        if is_square(grid, &layout) {
            return Ok(Some(layout));
        }
    }
    let head = grid.row(top);
    let ambiguous = || {
        let cause = message!(
            "this could be a matrix or a list of pairs; say which with ",
            Setting::InputFormat.with("matrix"),
            " or ",
            Setting::InputFormat.with("edges")
        );
        Err(ReadError::at(head.line, cause))
    };
    let size = grid.len() - top;
    if size == head.len && grid.rows(top).all(|row| row.len == size && row.cells().all(is_number)) {
        let is_zero = |cell: &str| cell.parse::<f64>() == Ok(0.0);
        let hollow = grid.rows(top).enumerate().all(|(index, row)| is_zero(row.get(index)));
        return match (forced, hollow, size) {
            (true, ..) | (_, true, 4..) | (_, _, 5..) => Ok(Some(unlabelled(grid, top))),
            (_, true, _) => ambiguous(),
            _ => Ok(None),
        };
    }
    let Some(layout) = labelled(grid, top) else {
        return if forced {
            Err(ReadError::at(head.line, "a matrix needs rows below its header"))
        } else {
            Ok(None)
        };
    };
    let left = layout.labels.unwrap_or(0);
    let body = || grid.rows(layout.first).take(TOP);
    let entries = || {
        body()
            .flat_map(|row| row.cells().skip(left + 1).take(layout.columns.len()))
            .filter(|cell| !is_blank(cell))
    };
    if forced {
        return Ok(Some(layout));
    } else if !layout.corner.is_empty()
        || head.cells().any(is_weight)
        || !head.get(0).is_empty() && head.cells().any(is_number)
        || entries().filter(|cell| is_entry(cell)).count() * 10 < entries().count() * 9
    {
        return Ok(None);
    }
    // Numbered rows may be the index that pandas writes before a list of pairs.
    let is_indexed = body().all(|row| is_number(row.get(left)));
    match (is_indexed, headings::people(head.cells())) {
        (true, Some(_)) => Ok(None),
        (true, None) if layout.columns.len() <= 3 => ambiguous(),
        _ => check_labels(grid, &layout).map(|()| Some(layout)),
    }
}

/// An adjacency matrix with a mistyped label would pass for two groups, and count pairs twice.
fn check_labels(grid: &Grid, layout: &Layout) -> Result<(), ReadError> {
    let (size, left) = (layout.columns.len(), layout.labels.unwrap_or(0));
    let columns: HashSet<String> = layout.columns.iter().map(|label| folded(label)).collect();
    let strangers: Vec<Row<'_>> =
        grid.rows(layout.first).filter(|row| !columns.contains(&folded(row.get(left)))).collect();
    let entry = |row: usize, column: usize| grid.row(layout.first + row).get(left + 1 + column);
    let mirrored = || {
        (0..size).all(|a| {
            (0..a).all(|b| entry(a, b) == entry(b, a)) && matches!(entry(a, a), "" | "0" | "0.0")
        })
    };
    // A triangle may leave out its empty first row and last column.
    let is_triangle = || {
        (0..size).all(|a| (0..a).all(|b| is_blank(entry(a, b))))
            || (0..size).all(|a| (0..a).all(|b| is_blank(entry(b, a))))
    };
    match strangers.first() {
        Some(row)
            if grid.len() - layout.first == size
                && size > 2
                && (mirrored() || strangers.len() * 2 < size && !is_triangle()) =>
        {
            Err(ReadError::at(
                row.line,
                message!(
                    "no column of the matrix is named ",
                    quoted(row.get(left)),
                    "; mend the name, or give ",
                    Setting::InputFormat.with("matrix"),
                    " if rows and columns are different people"
                ),
            ))
        }
        _ => Ok(()),
    }
}

/// Whether the same labels, in any order, head the rows and the columns.
fn is_square(grid: &Grid, layout: &Layout) -> bool {
    let (size, left) = (layout.columns.len(), layout.labels.unwrap_or(0));
    if size < 2 || grid.len() - layout.first != size {
        return false;
    }
    let columns: HashSet<String> = layout.columns.iter().map(|label| folded(label)).collect();
    let rows: HashSet<String> = grid.rows(layout.first).map(|row| folded(row.get(left))).collect();
    // Rows of numbers under a numbered corner are a list that happens to fit.
    rows == columns
        && rows.len() == size
        && !is_number(&layout.corner)
        && (layout.corner.is_empty()
            || !layout.columns.iter().any(|label| is_weight(label))
                && grid.rows(layout.first).all(|row| {
                    !rows.contains(&folded(row.get(left + 1))) || is_number(row.get(left + 1))
                }))
}

pub(super) fn edges(sheet: &Sheet, layout: &Layout) -> Result<Edges, ReadError> {
    let body = || sheet.grid.rows(layout.first);
    let skip = layout.labels.map_or(0, |left| left + 1);
    let square = layout.labels.is_none() || is_square(&sheet.grid, layout);
    // Two groups that are both numbered would otherwise share people.
    let numbered = !square
        && layout.columns.iter().all(|label| is_number(label))
        && body().all(|row| is_number(row.get(skip - 1)));
    let name = |side: &str, label: &str| {
        if numbered { format!("{side} {label}") } else { label.to_owned() }
    };
    let columns: Vec<String> = layout.columns.iter().map(|label| name("column", label)).collect();
    let mut seen: HashSet<String> = HashSet::default();
    if let Some(twice) =
        columns.iter().find(|label| !label.is_empty() && !seen.insert(folded(label)))
    {
        let line = sheet.grid.row(layout.first.saturating_sub(1)).line;
        return Err(ReadError::at(
            line,
            format!("two columns of the matrix are named {}", quoted(twice)),
        ));
    }
    seen.clear();
    let totals: Vec<bool> = columns.iter().map(|label| is_total(label)).collect();
    let (mut grid, mut has_totals) = (Grid::default(), totals.contains(&true));
    // Where no entry is left out, zeros need not be kept, and they are most of a large matrix.
    let is_full = body()
        .all(|row| row.cells().skip(skip).filter(|cell| !is_blank(cell)).count() >= columns.len());
    let mut unknown: Option<usize> = None;
    for (index, row) in body().enumerate() {
        let label = layout.labels.map_or(index.to_string(), |left| name("row", row.get(left)));
        if !seen.insert(folded(&label)) {
            return Err(ReadError::at(
                row.line,
                format!("two rows of the matrix are named {}", quoted(&label)),
            ));
        } else if is_total(&label) {
            has_totals = true;
            continue;
        }
        for (place, cell) in row.cells().skip(skip).enumerate() {
            let is_note = (columns.len()..columns.len() + layout.notes).contains(&place);
            if is_note || is_blank(cell) || (is_full && matches!(cell, "0" | "0.0")) {
                unknown =
                    unknown.or((!is_note && cell.starts_with(['n', 'N'])).then_some(row.line));
                continue;
            }
            let Some(partner) = columns.get(place).filter(|partner| !partner.is_empty()) else {
                let error =
                    ReadError::at(row.line, format!("{} has no name above it", quoted(cell)));
                return Err(error.in_column(format!("column {}", skip + place + 1)));
            };
            // People often cross out the diagonal.
            if !totals[place] && (*partner != label || is_value(cell)) {
                let unit = sheet.formats.unit(row.line, skip + place).unwrap_or("");
                grid.push(row.line, [&label, partner, cell, unit])?;
            }
        }
    }
    let has_unit = matches!(unit::of_heading(&layout.corner), Unit::Of(_) | Unit::TimesIn(_));
    let corner = if is_weight(&layout.corner) || has_unit || headings::is_cadence(&layout.corner) {
        &layout.corner
    } else {
        ""
    };
    Ok(Edges {
        format: format!(
            "{} matrix in {}",
            if square { "adjacency" } else { "incidence" },
            sheet.format
        ),
        grid,
        headings: ["", "", corner].map(str::to_owned).into(),
        ends: [0, 1],
        weight: Some(2),
        typed_numbers: true,
        delimiter: sheet.delimiter,
        entries: if is_full { Entries::Sparse } else { Entries::Dense },
        warnings: has_totals
            .then(|| "skipped the totals of the matrix".into())
            .into_iter()
            .chain(unknown.map(|line| {
                let first = Part::Line(line);
                message!(
                    "read entries that are not available as no relationship (first: ",
                    first,
                    ")"
                )
            }))
            .collect(),
        ..Edges::default()
    })
}
