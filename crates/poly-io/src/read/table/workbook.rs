//! Workbooks: xlsx, xls and ods.

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use super::{Sheet, TOP};
use crate::names::{folded, trimmed};
use crate::read::grid::Grid;
use crate::read::headings;
use crate::words::{list, quoted};
use crate::{ReadError, limits};

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

/// Applies `interpret` to the wanted sheet, or else to the only one that holds a table.
pub(crate) fn read<T>(
    bytes: &[u8],
    wanted: Option<&str>,
    interpret: impl Fn(Sheet) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    check_unpacked_size(bytes)?;
    // The parsers of the binary formats index by offsets that a damaged file gets wrong.
    let mut sheets = catch_unwind(AssertUnwindSafe(|| sheets(bytes, wanted)))
        .unwrap_or_else(|_| Err(damaged("bad structure")))?;
    if sheets.iter().any(|(_, grid)| grid.rows(0).any(|row| row.filled().count() > 1)) {
        sheets.retain(|(_, grid)| grid.rows(0).any(|row| row.filled().count() > 1));
    }
    let heads =
        |grid: &Grid| grid.rows(0).take(TOP).any(|row| headings::people(row.cells()).is_some());
    let mut warnings: Vec<String> = Vec::new();
    if sheets.len() > 1 && sheets.iter().filter(|(_, grid)| heads(grid)).count() == 1 {
        let others: Vec<String> = sheets
            .extract_if(.., |(_, grid)| !heads(grid))
            .map(|(name, _)| quoted(&name))
            .collect();
        warnings.push(format!(
            "skipped the sheets without columns of people: {}; see --sheet",
            list(others.into_iter(), 5)
        ));
    }
    if sheets.len() > 1 {
        let names = list(sheets.iter().map(|(name, _)| quoted(name)), 12);
        return Err(ReadError::new(format!(
            "the sheets {names} each hold a table; choose one with --sheet NAME"
        )));
    }
    let (name, grid) = sheets.pop().ok_or_else(|| ReadError::new("the workbook is empty"))?;
    interpret(Sheet {
        grid,
        format: format!("workbook sheet {}", quoted(&name)),
        delimiter: None,
        konect: None,
        warnings,
    })
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("not a readable xlsx, xls or ods workbook: {cause}"))
}

/// Goes by the declared sizes, having made sure that no member is larger than it says.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), ReadError> {
    if !bytes.starts_with(b"PK") {
        return Ok(());
    }
    let mut archive: zip::ZipArchive<_> =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut total: u64 = 0;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > limits::FILE_BYTES {
        return Err(ReadError::new("the workbook unpacks to more than the limit of 1 GiB"));
    }
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        let declared = member.size();
        if io::copy(&mut member.take(declared + 1), &mut io::sink()).map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it declares"));
        }
    }
    Ok(())
}

fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<(String, Grid)>, ReadError> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| {
        damaged("it is damaged, protected by a password, or another kind of archive")
    })?;
    let names: Vec<String> = (book.sheets_metadata().iter())
        .filter(|sheet| match wanted {
            Some(wanted) => folded(&sheet.name) == folded(wanted),
            None => sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
        })
        .map(|sheet| sheet.name.clone())
        .collect();
    if let (Some(wanted), []) = (wanted, &names[..]) {
        let all = list(book.sheet_names().iter().map(|name| quoted(name)), 12);
        return Err(ReadError::new(format!(
            "--sheet {}: the workbook has only {all}",
            quoted(wanted)
        )));
    }
    let mut sheets: Vec<(String, Grid)> = Vec::new();
    for name in names {
        let grid = grid(&mut book, &name)?;
        if grid.len() > 0 {
            sheets.push((name, grid));
        }
    }
    Ok(sheets)
}

fn grid(book: &mut Book<'_>, name: &str) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    let Sheets::Xlsx(book) = book else {
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        for (index, row) in range.rows().enumerate() {
            let margin = std::iter::repeat_n(String::new(), left as usize);
            grid.push(top as usize + index + 1, margin.chain(row.iter().map(text)))?;
        }
        return Ok(grid);
    };
    // Cell by cell, since one stray cell far away would make a dense range huge.
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut line, mut row) = (0, Vec::new());
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (down, across) = cell.get_position();
        let value = text(&cell.get_value().clone().into());
        if down as usize + 1 != line {
            grid.push(std::mem::replace(&mut line, down as usize + 1), row.drain(..))?;
        }
        if across >= 1 << 14 {
            return Err(damaged("a cell lies beyond the last column"));
        } else if !value.is_empty() {
            row.resize(row.len().max(across as usize + 1), String::new());
            row[across as usize] = value;
        }
    }
    grid.push(line, row)?;
    Ok(grid)
}

fn text(cell: &Data) -> String {
    match cell {
        Data::String(text) => trimmed(text).to_owned(),
        // A spreadsheet shows 15 digits; further ones are the noise of binary fractions.
        Data::Float(value) if value.fract() != 0.0 => {
            let digits = format!("{value:.14e}").parse::<f64>().unwrap_or(*value).to_string();
            // A fourth place keeps 1.234 from looking like a typed thousand.
            if digits.rfind('.').is_some_and(|point| point + 4 == digits.len()) {
                digits + "0"
            } else {
                digits
            }
        }
        // Never the serial number, which would pass for a weight when 1/3 has become a date.
        Data::DateTime(moment) => {
            let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}")
        }
        other => other.to_string(),
    }
}
