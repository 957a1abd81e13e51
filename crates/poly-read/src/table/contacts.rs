//! Lists with one name in each row: one person's contacts, or people who all meet each other.

use foldhash::HashSet;
use poly_text::names::folded;
use poly_text::words::grouped;
use poly_text::{Setting, limits, message};

use super::header::wanted;
use super::list::{check_widths, tidy, unassigned};
use super::sheet::{Sheet, TOP, is_value};
use crate::edges::{Edges, Group, Naming};
use crate::grid::{Grid, Row};
use crate::headings::{self, key};
use crate::number::is_number;
use crate::suspects::is_address;
use crate::tally::{Tally, on_line};
use crate::text::is_comment;
use crate::{ReadError, Reading};

pub(super) fn edges(mut sheet: Sheet, options: &Reading) -> Result<Edges, ReadError> {
    sheet.grid = match (sheet.delimiter, sheet.grid.len()) {
        (Some(b' '), _) => regrouped(&sheet.grid)?,
        (_, 1) if options.everyone => turned(sheet.grid.row(0))?,
        _ => sheet.grid,
    };
    let (top, has_header) = if sheet.is_headed { (0, true) } else { start(&sheet, options) };
    if top + usize::from(has_header) >= sheet.grid.len() {
        return Err(ReadError::new("found no names: expected one in each row"));
    }
    let mut edges = Edges { naming: Naming::Typed, ..unassigned(sheet, top, has_header) };
    let parts = headings::name_parts(&edges.headings).filter(|_| options.people.is_empty());
    let column = match (parts, options.people.first()) {
        (Some([first, _]), _) => first,
        (None, Some(wanted)) => headings::find(&edges.headings, wanted, Setting::People)?,
        (None, None) => name_column(&edges),
    };
    edges.group = Some(Group { owner: options.owner.clone(), columns: vec![column], list: None });
    if has_header && edges.delimiter != Some(b' ') {
        check_widths(&edges, edges.grid.row(top).len)?;
    }
    tidy(&mut edges, has_header.then_some(top), false)?;
    clean_names(&mut edges, column, parts.map(|[_, last]| last))?;
    if !has_header && options.people.is_empty() && holds_names(&edges, column + 1) {
        edges.warnings.push(message!(
            "only column ",
            (column + 1).to_string(),
            " was read as names; put quotes around a name that holds the separator"
        ));
    }
    if options.everyone {
        return all_pairs(edges, column);
    }
    let values: Vec<_> = (column + 1..edges.headings.len().min(1000))
        .filter(|&column| edges.sample(column).any(is_value))
        .collect();
    if let ([only], false, None, None) =
        (&values[..], has_header, &options.weight, &options.max_gap)
    {
        edges.weight = Some(*only);
        if edges.sample(*only).all(is_number) {
            let number = only + 1;
            edges.warnings.push(message!(
                "read the numbers of column {number} as growth rates; if they are \
                 maximum gaps, give ",
                Setting::MaxGap.with(number.to_string())
            ));
        }
    }
    Ok(edges)
}

/// Text that was split at spaces, as a whole name and then its value.
fn regrouped(words: &Grid) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    for row in words.rows(0) {
        let line = row.cells().collect::<Vec<_>>().join(" ");
        let is_tail = |tail: &str| {
            is_value(tail)
                || grid.len() == 0
                    && (headings::is_weight(tail)
                        || headings::is_cadence(tail) && headings::is_familiar(tail))
        };
        let name = unlisted(&line);
        let mut splits =
            name.match_indices(' ').take(20).map(|(place, _)| [&name[..place], &name[place + 1..]]);
        let [name, value] = splits.find(|[_, tail]| is_tail(tail)).unwrap_or([name, ""]);
        grid.push(row.line, [name.trim_end_matches([':', '-', '–', ' ']), value])?;
    }
    Ok(grid)
}

/// `Ana, Ben, Cleo` on one line, as a column.
fn turned(row: Row<'_>) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    for cell in row.filled() {
        grid.push(row.line, [cell])?;
    }
    Ok(grid)
}

/// Without the bullet or the number of an item in a list.
fn unlisted(cell: &str) -> &str {
    let Some((mark, rest)) = cell.split_once(' ') else { return cell };
    let is_numbered =
        mark.strip_suffix(['.', ')']).is_some_and(|number| number.parse::<u32>().is_ok());
    if is_numbered || ["-", "*", "•", "–", "+"].contains(&mark) {
        rest.trim_start()
    } else {
        cell
    }
}

fn start(sheet: &Sheet, options: &Reading) -> (usize, bool) {
    let (grid, wanted) = (&sheet.grid, wanted(options));
    let rows = || grid.rows(0).take(TOP);
    let width = rows().map(|row| row.filled().count()).max().unwrap_or(0);
    let is_title = |row: &Row<'_>| {
        is_comment(row.get(0))
            || row.filled().count() == 1 && (width > 1 || row.get(0).ends_with(':'))
    };
    let is_heading = |cell: &str| {
        wanted.contains(&key(cell))
            || headings::is_weight(cell)
            || headings::is_familiar(cell) && !cell.ends_with(char::is_numeric)
    };
    let is_header = |row: Row<'_>| row.filled().any(is_heading) && !row.cells().any(is_value);
    let top = rows().take_while(is_title).count();
    if top == grid.len() {
        return (top, false);
    }
    let head = grid.row(top);
    let has_values = |row: Row<'_>| row.cells().any(|cell| is_value(cell) || is_address(cell));
    let is_unlike_rest = head.filled().count() > 1
        && !has_values(head)
        && top + 1 < grid.len()
        && grid.rows(top + 1).take(TOP).all(has_values);
    if sheet.has_header || is_header(head) || is_unlike_rest {
        return (top, true);
    }
    // A name without a value is no title, and must not be lost as one.
    (rows().take_while(|row| is_comment(row.get(0)) || row.get(0).ends_with(':')).count(), false)
}

fn holds_names(edges: &Edges, column: usize) -> bool {
    let mut cells = edges.sample(column);
    cells.clone().next().is_some() && !cells.any(|cell| is_value(cell) || is_address(cell))
}

/// The first column that is headed like names, else the first that holds some.
fn name_column(edges: &Edges) -> usize {
    let columns = || 0..edges.headings.len().min(1000);
    let is_filled = |&column: &usize| edges.sample(column).next().is_some();
    let is_headed = |&column: &usize| {
        let heading = &edges.headings[column];
        headings::is_role(heading) && !headings::is_trait(heading) && holds_names(edges, column)
    };
    (columns()
        .find(|&column| ["name", "fullname"].contains(&key(&edges.headings[column]).as_str())))
    .or_else(|| columns().find(is_headed))
    .or_else(|| columns().find(|&column| holds_names(edges, column)))
    .or_else(|| columns().find(is_filled))
    .unwrap_or(0)
}

/// Drops bullets, and joins first names with the family names in another column.
fn clean_names(edges: &mut Edges, column: usize, family: Option<usize>) -> Result<(), ReadError> {
    let mut grid = Grid::default();
    for row in edges.rows() {
        let name =
            format!("{} {}", unlisted(row.get(column)), family.map_or("", |last| row.get(last)));
        let cell = |place: usize| match place {
            _ if place == column => name.trim(),
            _ if Some(place) == family => "",
            _ => row.get(place),
        };
        grid.push(row.line, (0..row.len.max(column + 1)).map(cell))?;
    }
    if let Some(last) = family {
        let heading = std::mem::take(&mut edges.headings[last]);
        edges.headings[column] += &format!(" + {heading}");
    }
    (edges.grid, edges.first) = (grid, 0);
    Ok(())
}

fn all_pairs(mut list: Edges, column: usize) -> Result<Edges, ReadError> {
    let (mut seen, mut repeats, mut rows) = (HashSet::default(), Tally::default(), Vec::new());
    for row in list.rows() {
        match row.get(column) {
            "" => return Err(list.fault(row, column, "the name is missing")),
            name if seen.insert(folded(name)) => rows.push(row),
            name => repeats.add(|| on_line(name, row.line)),
        }
    }
    if rows.len() < 2 {
        return Err(ReadError::new(message!(
            Setting::Everyone,
            " needs two names or more, one in each row"
        )));
    } else if rows.len() * (rows.len() - 1) / 2 > limits::ROWS {
        let names = grouped(rows.len());
        return Err(ReadError::new(format!(
            "{names} names make more than the limit of 20 million pairs"
        )));
    }
    let mut grid = Grid::default();
    for (place, a) in rows.iter().enumerate() {
        for b in &rows[place + 1..] {
            grid.push(b.line, [a.get(column), b.get(column)])?;
        }
    }
    let unused: Vec<_> = (0..list.headings.len().min(1000))
        .filter(|&other| other != column && list.sample(other).next().is_some())
        .collect();
    list.warnings.extend(repeats.warning("skipped", "repeated name", ""));
    if !unused.is_empty() {
        let unused = headings::labels(&list.headings, &unused);
        list.warnings
            .push(message!(Setting::Everyone, " reads only the names, and ignored {unused}"));
    }
    Ok(Edges {
        format: format!("list of names in {}", list.format),
        grid,
        headings: vec![list.headings[column].clone(); 2],
        ends: [0, 1],
        paired_from: Some(column),
        warnings: list.warnings,
        ..Edges::default()
    })
}
