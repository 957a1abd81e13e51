//! The sheets of xlsx and xls, with their formulas, number formats and merged cells.

use std::io::Cursor;

use calamine::{Data, DataRef, Reader, Xls, Xlsx};

use super::page::damaged;
use super::page::{Page, text};
use crate::ReadError;
use crate::grid::Formats;
use crate::time::unit;

/// Cell by cell, since one stray cell far away would make a dense range huge.
pub(super) fn xlsx(
    book: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    has_merges: bool,
) -> Result<Page, ReadError> {
    let mut page = Page::default();
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let is_saved = cell.value != DataRef::Empty;
        let value = text(&cell.value.into());
        match cell.formula {
            Some(_) => page.put_formula(cell.pos, is_saved.then_some(value))?,
            None => page.put(cell.pos, value)?,
        }
    }
    let styles = cells.styles().iter();
    let units: Vec<_> =
        styles.map(|style| words_of(&style.number_format.as_ref()?.format_code)).collect();
    drop(cells);
    // Each of these takes another pass over the sheet.
    if units.iter().any(Option::is_some) {
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some((down, across, style)) = cells.next_style_id().map_err(damaged)? {
            if let Some(Some(unit)) = units.get(style) {
                page.format((down, across), unit.clone());
            }
        }
    }
    if has_merges {
        page.merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
    }
    Ok(page)
}

pub(super) fn xls(
    book: &mut Xls<Cursor<&[u8]>>,
    name: &str,
    bytes: &[u8],
) -> Result<Page, ReadError> {
    let mut page = Page::default();
    let (range, formulas) = (book.worksheet_range(name), book.worksheet_formula(name));
    let (range, formulas) = (range.map_err(damaged)?, formulas.map_err(damaged)?);
    let (top, left) = range.start().unwrap_or_default();
    let cells = || {
        range.cells().map(|(down, across, cell)| ((top + down as u32, left + across as u32), cell))
    };
    let is_formula = |place| formulas.get_value(place).is_some_and(|formula| !formula.is_empty());
    // In xls, an empty text stands for a result that is missing, but can also be one.
    let is_blank = |cell: &Data| text(cell).is_empty();
    let is_saved = cells().any(|(place, cell)| is_formula(place) && !is_blank(cell));
    for (place, cell) in cells() {
        match is_formula(place) {
            true => page.put_formula(place, is_saved.then(|| text(cell)))?,
            false => page.put(place, text(cell))?,
        }
    }
    page.merged = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
    page.formats.unplaced = xls_formats(bytes).filter_map(|code| words_of(&code)).find(|words| {
        unit::words(&Formats::apply(words, " ")).iter().any(|word| unit::is_unit(word))
    });
    Ok(page)
}

/// The codes of an xls file's FORMAT records, which calamine keeps to itself. Each record has its
/// type, its length, an index, a count of characters and a flag for characters of two bytes.
fn xls_formats(bytes: &[u8]) -> impl Iterator<Item = String> {
    memchr::memmem::find_iter(bytes, b"\x1e\x04").filter_map(|start| {
        let &[length, 0, _, _, count, 0, wide @ (0 | 1), ref rest @ ..] = bytes.get(start + 2..)?
        else {
            return None;
        };
        let size = usize::from(count) << wide;
        let code = rest.get(..size).filter(|_| usize::from(length) == size + 5)?;
        Some(code.iter().step_by(1 << wide).map(|&byte| char::from(byte)).collect())
    })
}

/// What a format code shows around a positive number, if that has words: `{} weeks` for
/// `0 "weeks"`.
fn words_of(code: &str) -> Option<String> {
    let code =
        code.replace("General", "0").replace("GENERAL", "0").replace("E+", "").replace("E-", "");
    let (mut shown, mut chars, mut has_number) = (String::new(), code.chars(), false);
    while let Some(c) = chars.next() {
        match c {
            ';' => break,
            '"' => shown.extend(chars.by_ref().take_while(|&c| c != '"')),
            '\\' => shown.extend(chars.next()),
            '[' => drop(chars.find(|&c| c == ']')),
            '_' | '*' => drop(chars.next()),
            '0' | '#' | '?' if !has_number => {
                shown.push_str("{}");
                has_number = true;
            }
            '0' | '#' | '?' | '.' | ',' | '/' | '%' => {}
            _ => shown.push(c),
        }
    }
    (has_number && shown.contains(char::is_alphabetic)).then(|| shown.trim().to_owned())
}
