//! Markdown tables, and the tables with bars and rules that databases and notebooks print.

use poly_text::names::trimmed;

use super::sheet::Sheet;
use crate::ReadError;
use crate::grid::Grid;
use crate::text::lines;

/// Whether a text is only a rule, such as `|:--|--:|`, `+---+---+` or `=====`.
pub(crate) fn is_rule(text: &str) -> bool {
    text.starts_with(['-', '=', '|', ':', '+', '_', '─', '═'])
        && text.chars().all(|c| "-=|:+_─═┼ \t".contains(c))
        && text.chars().filter(|&c| "-=_─═".contains(c)).count() >= 2
}

/// Whether a line with bars stands above a rule.
pub(crate) fn is_markdown(text: &str) -> bool {
    let top: Vec<_> = lines(text).take(200).map(|(_, line)| line).collect();
    top.windows(2).any(|pair| {
        pair[0].contains('|')
            && !is_rule(pair[0])
            && is_rule(pair[1])
            && pair[1].contains(['|', '+'])
    })
}

/// The rows of the file's tables. The prose around is left out.
pub(crate) fn read(text: &str) -> Result<Sheet, ReadError> {
    let mut grid = Grid::default();
    let mut header: Option<(usize, Vec<String>)> = None;
    // The line of the row or rule that was read last.
    let mut last = None;
    let mut rows = lines(text).peekable();
    while let Some((line, row)) = rows.next() {
        let continues = last.is_some_and(|last| line == last + 1);
        let is_ruled = rows.peek().is_some_and(|(_, next)| is_rule(next));
        if is_rule(row) && (continues || row.contains('|')) {
            last = last.map(|_| line);
            continue;
        } else if !row.contains('|')
            || !(continues || is_ruled || last.is_some() && row.starts_with('|'))
        {
            continue;
        }
        let cells = cells(row);
        let starts_table = last.is_none() || is_ruled && !continues;
        last = Some(line);
        match &header {
            None => header = Some((line, cells.clone())),
            Some((_, first)) if starts_table && *first == cells => continue,
            Some(_) if starts_table => {
                let cause = "a table with other headings starts here; keep one in the file";
                return Err(ReadError::at(line, cause));
            }
            Some(_) => {}
        }
        grid.push(line, cells)?;
    }
    let has_header = header.is_some_and(|(line, _)| grid.rows(0).any(|row| row.line == line));
    Ok(Sheet { delimiter: Some(b'|'), has_header, ..Sheet::new(grid, "Markdown table".into()) })
}

fn cells(row: &str) -> Vec<String> {
    let mut cells = vec![String::new()];
    let mut chars = row.strip_prefix('|').unwrap_or(row).chars().peekable();
    while let Some(c) = chars.next() {
        let escaped = chars.next_if(|next| c == '\\' && next.is_ascii_punctuation());
        match (escaped, cells.last_mut()) {
            (None, _) if c == '|' => cells.push(String::new()),
            (_, Some(cell)) => cell.push(escaped.unwrap_or(c)),
            _ => {}
        }
    }
    let mut cells: Vec<_> = cells.iter().map(|cell| plain(cell).to_owned()).collect();
    cells.pop_if(|last| last.is_empty());
    cells
}

/// A cell without the emphasis or the link around all of it.
fn plain(cell: &str) -> &str {
    let mut cell = trimmed(cell);
    for (open, close) in
        [("**", "**"), ("__", "__"), ("*", "*"), ("_", "_"), ("`", "`"), ("[[", "]]")]
    {
        let inner = cell.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
        cell = inner.filter(|inner| !inner.is_empty() && !inner.contains(close)).unwrap_or(cell);
    }
    let link = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(')')?.split_once("]("));
    link.filter(|(_, target)| !target.contains("](")).map_or(cell, |(text, _)| trimmed(text))
}
