//! Finds the header and the two columns of people in an edge list.

use foldhash::HashSet;

use super::delimited::is_comment;
use super::{Sheet, TOP};
use crate::read::duration::is_duration;
use crate::read::edges::{Edges, Naming};
use crate::read::grid::{Grid, Row};
use crate::read::headings::{self, Meaning, is_weight, key};
use crate::read::number::is_number;
use crate::words::{count, quoted};
use crate::{ReadError, Reader};

pub(super) fn is_value(cell: &str) -> bool {
    is_number(cell) || is_duration(cell)
}

pub(super) fn edges(sheet: Sheet, options: &Reader) -> Result<Edges, ReadError> {
    let Sheet { grid, format, delimiter, konect, warnings } = sheet;
    let (top, has_header) = start(&grid, options)?;
    let first = top + usize::from(has_header);
    let width = grid.rows(top).map(|row| row.len).max().unwrap_or(0).max(2);
    let heading = |column: usize| {
        if has_header && !is_pandas_header(&grid, top) { grid.row(top).get(column) } else { "" }
    };
    let mut edges = Edges {
        format: if has_header { format } else { format + " without a header" },
        headings: (0..width).map(|column| heading(column).to_owned()).collect(),
        grid,
        first,
        is_table: true,
        warnings,
        typed_numbers: true,
        delimiter,
        naming: if !has_header && delimiter == Some(b' ') { Naming::Exact } else { Naming::Typed },
        ..Edges::default()
    };
    let titles: Vec<Row<'_>> =
        edges.grid.rows(0).take(top).filter(|row| !is_comment(row.get(0))).collect();
    if let Some(title) = titles.iter().find(|row| !has_header || row.filled().skip(2).any(is_value))
    {
        let skipped = count(titles.len(), "line");
        edges
            .warnings
            .push(format!("skipped {skipped} above the table (first: line {})", title.line));
    }
    let is_named = edges.headings.iter().any(|heading| !heading.is_empty());
    edges.ends = match &options.people {
        Some([a, b]) => [
            headings::find(&edges.headings, a, "--people")?,
            headings::find(&edges.headings, b, "--people")?,
        ],
        None if is_named => named_ends(&edges, options)?,
        None => unnamed_ends(&mut edges, has_header, konect.is_some())?,
    };
    if edges.ends[0] == edges.ends[1] {
        return Err(ReadError::new("--people needs two different columns"));
    }
    if is_named {
        check_widths(&edges, edges.grid.row(top).len)?;
    }
    let is_bipartite = konect.as_deref() == Some("bip");
    tidy(&mut edges, is_named.then_some(top), is_bipartite)?;
    Ok(edges)
}

/// The row at which the table starts, and whether it is a header.
fn start(grid: &Grid, options: &Reader) -> Result<(usize, bool), ReadError> {
    let wanted: Vec<String> =
        (options.weight.iter().chain(&options.max_gap).chain(options.people.iter().flatten()))
            .filter(|name| !is_number(name))
            .map(|name| key(name))
            .collect();
    let weighs = |row: Row<'_>| {
        row.filled().count() > 2
            && row.filled().any(|cell| is_weight(cell) || wanted.contains(&key(cell)))
    };
    // A full header beats a title that happens to hold "from" and "to".
    if let Some(index) = grid
        .rows(0)
        .take(TOP)
        .position(|row| weighs(row) && headings::people(row.cells()).is_some())
    {
        return Ok((index, true));
    }
    let mut after_data = false;
    for (index, row) in grid.rows(0).take(TOP).enumerate() {
        let has_values = row.cells().any(is_value);

        let is_header = match headings::people(row.cells()) {
            // `A,B` heads a table only if nobody below is called A or B.
            Some(ends) if !has_values && !after_data => {
                row.filled().count() > 2
                    || (index == 0 || grid.row(index - 1).filled().count() != 2)
                        && !recurs(grid, index, ends)
            }
            _ => weighs(row) && !has_values && !after_data,
        };
        if is_header {
            return Ok((index, true));
        }
        after_data |= row.filled().count() > 2 && has_values && !is_comment(row.get(0));
    }
    let is_title = |row: &Row<'_>| {
        row.filled().count() < 2
            || (is_comment(row.get(0)) && !(row.len == 3 && is_value(row.get(2))))
    };
    let top = grid.rows(0).take_while(is_title).count();
    if top == grid.len() {
        return Err(ReadError::new(
            "found no table: expected rows such as `Alex,Brady,40` under a header such as `a,b,growth`",
        ));
    }
    let head = grid.row(top);
    let values_below = grid.rows(top + 1).take(TOP).any(|row| row.cells().any(is_value));
    let names_below =
        head.len == 2 && grid.rows(top + 1).take(TOP).any(|row| !row.cells().any(is_value));
    let is_header = values_below && !names_below && !head.cells().any(is_value);
    Ok((top, is_header || is_pandas_header(grid, top)))
}

fn recurs(grid: &Grid, index: usize, ends: [usize; 2]) -> bool {
    let names = ends.map(|column| grid.row(index).get(column));
    grid.rows(index + 1).any(|row| ends.iter().any(|&column| names.contains(&row.get(column))))
}

/// `,0,1,2`, or `0,1,2` above names: what pandas writes for columns without names.
fn is_pandas_header(grid: &Grid, top: usize) -> bool {
    let head = grid.row(top);
    head.filled().enumerate().all(|(index, cell)| cell == index.to_string())
        && (head.get(0).is_empty()
            || top + 1 < grid.len()
                && grid.rows(top + 1).all(|row| !is_number(row.get(0)) && !is_number(row.get(1))))
}

fn named_ends(edges: &Edges, options: &Reader) -> Result<[usize; 2], ReadError> {
    let names = &edges.headings;
    if let Some(ends) = headings::people(names.iter()) {
        let twins =
            |&end: &usize| names.iter().filter(|name| key(name) == key(&names[end])).count() > 1;
        return match ends.into_iter().find(twins) {
            None => Ok(ends),
            Some(end) => Err(ReadError::new(format!(
                "two columns are named {}; give the numbers of the right ones with --people A,B",
                quoted(&names[end])
            ))),
        };
    }
    let weight = (options.weight.as_ref().or(options.max_gap.as_ref()))
        .and_then(|wanted| headings::find(names, wanted, "").ok());
    let mut found: Vec<usize> = (0..names.len().min(1000))
        .filter(|&column| !names[column].is_empty() && Some(column) != weight)
        .filter(|&column| headings::meaning(&names[column]) == Meaning::Unknown)
        .filter(|&column| {
            !["note", "notes", "comment", "comments", "type"]
                .contains(&key(&names[column]).as_str())
        })
        .collect();
    let all = headings::labels(names, &found);
    let numeric = |column: usize| {
        let mut cells =
            edges.rows().take(1000).map(|row| row.get(column)).filter(|cell| !cell.is_empty());
        cells.clone().next().is_some() && cells.all(is_value)
    };
    if found.len() > 2 {
        found.retain(|&column| !numeric(column));
    }
    match found[..] {
        [a, b] if numeric(a) == numeric(b) => Ok([a, b]),
        _ => Err(ReadError::at(
            edges.grid.row(edges.first - 1).line,
            format!(
                "cannot tell which two columns hold the people{}; name them with --people A,B, or \
                 give --input-format matrix",
                if all.is_empty() { all } else { format!(" among {all}") }
            ),
        )),
    }
}

/// Without names, the people come first and the weight third.
fn unnamed_ends(
    edges: &mut Edges,
    has_header: bool,
    is_konect: bool,
) -> Result<[usize; 2], ReadError> {
    let is_used = |column: usize| edges.rows().any(|row| !row.get(column).is_empty());
    let has_index = has_header && edges.grid.row(edges.first - 1).get(0).is_empty();
    let left = edges
        .rows()
        .take(TOP)
        .map(|row| row.cells().take_while(|cell| cell.is_empty()).count())
        .min()
        .unwrap_or(0)
        + usize::from(has_index);
    if left + 2 > edges.headings.len() {
        return Err(ReadError::new("found no table: a row needs two people"));
    }
    if !is_konect && is_contact_log(edges) {
        return Err(ReadError::new(
            "column 1 looks like the time of a contact log; give --people 2,3 if it is, or --people 1,2 --weight 3",
        ));
    }
    let more_numbers =
        edges.rows().find(|row| row.len > left + 3 && row.cells().skip(left + 3).any(is_value));
    let weight = (is_used(left + 2) && (is_konect || more_numbers.is_none())).then_some(left + 2);
    if edges.headings.len() == 2
        && !is_number(edges.grid.row(edges.first).get(0))
        && !recurs(&edges.grid, edges.first, [0, 1])
    {
        let line = edges.grid.row(edges.first).line;
        edges
            .warnings
            .push(format!("line {line} was read as a pair; if it is a header, change it to `a,b`"));
    }
    edges.weight = weight;
    Ok([left, left + 1])
}

/// `t i j` rows: a clock that never runs back, ticking in 20 seconds or far above every id.
fn is_contact_log(edges: &Edges) -> bool {
    let whole = |row: Row<'_>| {
        Some([row.get(0).parse().ok()?, row.get(1).parse().ok()?, row.get(2).parse().ok()?])
    };
    let rows: Vec<[u64; 3]> = edges.rows().take(1000).map_while(whole).collect();
    let seconds: HashSet<u64> = rows.iter().map(|row| row[1]).collect();
    let top = rows.iter().map(|row| row[1].max(row[2])).max().unwrap_or(0);
    rows.len() >= 3
        && rows.is_sorted_by_key(|row| row[0])
        && rows[0][0] < rows[rows.len() - 1][0]
        && rows.iter().all(|row| row[1] != row[2])
        && rows.iter().any(|row| seconds.contains(&row[2]))
        && (rows.iter().all(|row| row[0] % 20 == 0) || rows[0][0] / 100 > top)
}

/// A row longer than the header may have been split at a comma in a name or a number.
fn check_widths(edges: &Edges, width: usize) -> Result<(), ReadError> {
    let ends_in_weight = is_weight(&edges.headings[width - 1]);
    let may_split = matches!(edges.delimiter, Some(b',' | b' '));
    let is_suspect = |row: &Row<'_>| {
        let extra = row.get(width);
        row.len > width
            && !extra.is_empty()
            && if ends_in_weight {
                may_split && (is_number(extra) || is_duration(&format!("1 {extra}")))
            } else {
                may_split
            }
    };
    let is_index = edges.rows().len() > 1
        && edges.rows().enumerate().all(|(index, row)| row.get(width).parse() == Ok(index));
    match edges.rows().find(is_suspect).filter(|_| !is_index) {
        None => Ok(()),
        Some(row) => Err(edges.fault(
            row,
            width,
            format!(
                "{} is beyond the header's {}; put quotes around a name or number that holds the separator",
                quoted(row.get(width)),
                count(width, "column")
            ),
        )),
    }
}

/// Drops repeated headers and total rows, and keeps apart the two sides of a KONECT bipartite graph.
fn tidy(edges: &mut Edges, header: Option<usize>, is_bipartite: bool) -> Result<(), ReadError> {
    let [a, b] = edges.ends;
    let head = header.map(|top| edges.grid.row(top)).filter(|head| head.len > 2);
    let is_extra = |row: &Row<'_>| {
        head.is_some_and(|head| row.cells().eq(head.cells()))
            || row.get(b).is_empty()
                && ["total", "sum", "grandtotal"].contains(&key(row.get(a)).as_str())
    };
    let extra: Vec<usize> = edges.rows().filter(is_extra).map(|row| row.line).collect();
    if extra.is_empty() && !is_bipartite {
        return Ok(());
    }
    let mut kept = Grid::default();
    for row in edges.rows().filter(|row| !is_extra(row)) {
        let side = |(column, cell): (usize, &str)| match column {
            0 if is_bipartite => format!("left {cell}"),
            1 if is_bipartite && !cell.is_empty() => format!("right {cell}"),
            _ => cell.to_owned(),
        };
        kept.push(row.line, row.cells().enumerate().map(side))?;
    }
    if let Some(line) = extra.first() {
        let rows = count(extra.len(), "row");
        edges
            .warnings
            .push(format!("skipped {rows} of totals or repeated headings (first: line {line})"));
    }
    (edges.grid, edges.first) = (kept, 0);
    Ok(())
}
