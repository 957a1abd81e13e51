//! Matrix Market and DIMACS: formats that number their nodes from 1 and state their size.

use poly_text::words::{count, quoted};
use poly_text::{Part, message};

use crate::ReadError;
use crate::edges::{Edges, Entries, Naming};
use crate::text::lines;

fn empty(format: &str, is_weighted: bool) -> Edges {
    Edges {
        format: format.into(),
        headings: vec![String::new(); 2 + usize::from(is_weighted)],
        ends: [0, 1],
        weight: is_weighted.then_some(2),
        naming: Naming::Exact,
        ..Edges::default()
    }
}

pub(super) fn node(line: usize, word: &str, size: u64) -> Result<u64, ReadError> {
    (word.parse().ok().filter(|number| (1..=size).contains(number))).ok_or_else(|| {
        ReadError::at(line, format!("{} is not a number from 1 to {size}", quoted(word)))
    })
}

/// Some collections write the banner with one `%`.
pub(crate) fn is_matrix_market(text: &str) -> bool {
    let banner = text.trim_start_matches('%').get(..12).filter(|_| text.starts_with('%'));
    banner.is_some_and(|banner| banner.eq_ignore_ascii_case("MatrixMarket"))
}

pub(crate) fn matrix_market(text: &str) -> Result<Edges, ReadError> {
    let banner = lines(text).next().map_or(String::new(), |(_, line)| line.to_lowercase());
    let [
        "%%matrixmarket" | "%matrixmarket",
        "matrix",
        layout @ ("coordinate" | "array"),
        field @ ("real" | "double" | "integer" | "unsigned-integer" | "pattern"),
        symmetry @ ("general" | "symmetric"),
    ] = banner.split_whitespace().collect::<Vec<&str>>()[..]
    else {
        return Err(ReadError::at(
            1,
            "expected `%%MatrixMarket matrix`, then coordinate or array, then real, \
             integer or pattern, then general or symmetric",
        ));
    };
    let mut rows = lines(text).filter(|(_, line)| !line.starts_with('%'));
    let (top, size): (usize, &str) =
        rows.next().ok_or_else(|| ReadError::new("the line with the matrix's size is missing"))?;
    let size: Vec<u64> =
        size.split_whitespace().map(str::parse).collect::<Result<_, _>>().unwrap_or_default();
    let (height, width, expected): (u64, u64, u128) = match (layout, symmetry, &size[..]) {
        ("coordinate", _, &[height, width, entries]) => (height, width, entries.into()),
        ("array", "general", &[height, width]) => {
            (height, width, u128::from(height) * u128::from(width))
        }
        ("array", _, &[height, width]) if height == width => {
            (height, width, u128::from(height) * (u128::from(height) + 1) / 2)
        }
        _ => {
            return Err(ReadError::at(
                top,
                "expected the size: rows, columns and, for coordinates, entries",
            ));
        }
    };
    let mut edges = empty("Matrix Market", field != "pattern");
    edges.entries = Entries::Sparse;
    let sides = if height == width { ["", ""] } else { ["row ", "column "] };
    // An array runs down each column, from the diagonal if it is symmetric.
    let mut next = [1, 1];
    for (line, entry) in rows {
        let (place, value) =
            match (layout, field, &entry.split_whitespace().collect::<Vec<&str>>()[..]) {
                ("array", _, &[value]) => (next, value),
                ("coordinate", "pattern", &[i, j]) => {
                    ([node(line, i, height)?, node(line, j, width)?], "")
                }
                ("coordinate", _, &[i, j, value]) if field != "pattern" => {
                    ([node(line, i, height)?, node(line, j, width)?], value)
                }
                _ => {
                    return Err(ReadError::at(
                        line,
                        format!("{} is not an entry of a {layout} {field} matrix", quoted(entry)),
                    ));
                }
            };
        next = match next {
            [row, column] if row < height => [row + 1, column],
            [_, column] => [if symmetry == "general" { 1 } else { column + 1 }, column + 1],
        };
        let [a, b] = [0, 1].map(|end| format!("{}{}", sides[end], place[end]));
        edges.grid.push(line, [&a, &b, value])?;
    }
    if edges.grid.len() as u128 != expected {
        let cause = format!(
            "the size calls for {}, but the file has {}",
            count(expected, "value"),
            edges.grid.len()
        );
        return Err(ReadError::at(top, cause));
    }
    Ok(edges)
}

fn is_remark(line: &str) -> bool {
    line.strip_prefix('c').is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

pub(crate) fn is_dimacs(text: &str) -> bool {
    lines(text).find(|(_, line)| !is_remark(line)).is_some_and(|(_, line)| {
        let words: Vec<&str> = line.split_whitespace().take(4).collect();
        matches!(words[..], ["p", _, nodes, edges] if [nodes, edges].iter().all(|word| word.parse::<u64>().is_ok()))
    })
}

pub(crate) fn dimacs(text: &str) -> Result<Edges, ReadError> {
    let mut rows = lines(text).filter(|(_, line)| !is_remark(line));
    let (top, problem) = rows.next().unwrap_or((1, ""));
    let size: Option<(u64, usize)> = match problem.split_whitespace().collect::<Vec<&str>>()[..] {
        ["p", "cnf", ..] => {
            return Err(ReadError::at(
                top,
                "this is a formula, not a graph; `reduce` turns it into an instance",
            ));
        }
        ["p", _, nodes, edges, ..] => nodes.parse().ok().zip(edges.parse().ok()),
        _ => None,
    };
    let (nodes, expected) =
        size.ok_or_else(|| ReadError::at(top, "expected `p edge NODES EDGES`"))?;
    let is_weighted = lines(text)
        .any(|(_, line)| line.starts_with(['e', 'a']) && line.split_whitespace().count() > 3);
    let mut edges = empty("DIMACS graph", is_weighted);
    for (line, row) in rows {
        match row.split_whitespace().collect::<Vec<&str>>()[..] {
            ["e" | "a", a, b, ref weight @ ..] if weight.len() < 2 => {
                let [a, b] = [node(line, a, nodes)?.to_string(), node(line, b, nodes)?.to_string()];
                edges.grid.push(line, [&a, &b, weight.first().copied().unwrap_or("")])?;
            }
            ["n" | "v" | "d" | "x", ..] => {}
            _ => {
                return Err(ReadError::at(
                    line,
                    format!("expected `e FROM TO [WEIGHT]`, found {}", quoted(row)),
                ));
            }
        }
    }
    // Published files miscount, often by a factor of two, so this cannot be an error.
    if edges.grid.len() != expected {
        edges.warnings.push(message!(
            Part::Line(top),
            " announces ",
            count(expected, "edge"),
            ", but the file has ",
            edges.grid.len().to_string()
        ));
    }
    Ok(edges)
}
