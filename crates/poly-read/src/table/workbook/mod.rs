//! Workbooks: xlsx, xls and ods.

mod archive;
mod excel;
mod ods;
mod page;

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Reader, SheetType, SheetVisible, Sheets};
use poly_text::message;
use poly_text::names::folded;
use poly_text::words::{list, quoted};

use self::archive::Survey;
use self::page::{Page, damaged, text};
use super::sheet::{Search, Sheet};
use crate::{Data, ReadError};

/// Runs a parser on a workbook that is within the limits.
fn guarded<T>(
    bytes: &[u8],
    parse: impl FnOnce(Survey) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let survey = if bytes.starts_with(b"PK") { archive::survey(bytes)? } else { Survey::default() };
    // The parsers of the binary formats index by offsets that a damaged file gets wrong.
    catch_unwind(AssertUnwindSafe(|| parse(survey)))
        .unwrap_or_else(|_| Err(damaged("bad structure")))
}

fn open(bytes: &[u8]) -> Result<Sheets<Cursor<&[u8]>>, ReadError> {
    calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|_| damaged("it is damaged, protected by a password, or another kind of archive"))
}

/// The names of all sheets. Other inputs than workbooks have none.
pub(crate) fn names(data: Data<'_>) -> Result<Vec<String>, ReadError> {
    match data {
        Data::Bytes(bytes) if super::is_workbook(bytes) => {
            guarded(bytes, |_| Ok(open(bytes)?.sheet_names()))
        }
        _ => Ok(Vec::new()),
    }
}

/// The wanted sheet, or else the only one that holds a table, or else the only one that fits.
pub(crate) fn read(bytes: &[u8], search: &Search<'_>) -> Result<Sheet, ReadError> {
    let Search { setting, fits, .. } = *search;
    let mut sheets = guarded(bytes, |survey| sheets(bytes, search, survey))?;
    let is_table = |sheet: &Sheet| sheet.grid.rows(0).any(|row| row.filled().count() > 1);
    if sheets.iter().any(|(_, sheet)| is_table(sheet)) {
        sheets.retain(|(_, sheet)| is_table(sheet));
    }
    let mut skipped = Vec::new();
    if sheets.iter().filter(|(_, sheet)| fits(sheet)).count() == 1 {
        skipped.extend(
            sheets.extract_if(.., |(_, sheet)| !fits(sheet)).map(|(name, _)| quoted(&name)),
        );
    }
    if sheets.len() > 1 {
        let names = list(sheets.iter().map(|(name, _)| quoted(name)), 12);
        return Err(ReadError::new(message!(
            "the sheets {names} each hold a table; choose one with ",
            setting.with("NAME")
        )));
    }
    let (_, mut sheet) = sheets.pop().ok_or_else(|| ReadError::new("the workbook is empty"))?;
    if !skipped.is_empty() {
        let names = list(skipped.into_iter(), 5);
        sheet
            .warnings
            .push(message!("skipped the sheets without columns of people: {names}; see ", setting));
    }
    Ok(sheet)
}

fn sheets(
    bytes: &[u8],
    search: &Search<'_>,
    survey: Survey,
) -> Result<Vec<(String, Sheet)>, ReadError> {
    let Search { setting, wanted, taken, .. } = *search;
    let mut book = open(bytes)?;
    let names: Vec<_> = (book.sheets_metadata().iter())
        .filter(|sheet| match wanted {
            Some(wanted) => folded(&sheet.name) == folded(wanted),
            None if taken.iter().any(|taken| folded(&sheet.name) == folded(taken)) => false,
            None => sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible,
        })
        .map(|sheet| sheet.name.clone())
        .collect();
    if let (Some(wanted), []) = (wanted, &names[..]) {
        let all = list(book.sheet_names().iter().map(|name| quoted(name)), 12);
        return Err(ReadError::new(message!(
            setting.with(quoted(wanted)),
            ": the workbook has only {all}"
        )));
    }
    let mut sheets = Vec::new();
    for name in names {
        let page = match &mut book {
            Sheets::Xlsx(book) => excel::xlsx(book, &name, survey.has_merges)?,
            Sheets::Xls(book) => excel::xls(book, &name, bytes)?,
            Sheets::Ods(book) => {
                ods::page(bytes, &name, &book.worksheet_range(&name).map_err(damaged)?)?
            }
            other => {
                let (range, mut page) =
                    (other.worksheet_range(&name).map_err(damaged)?, Page::default());
                let (top, left) = range.start().unwrap_or_default();
                for (down, across, cell) in range.used_cells() {
                    page.put((top + down as u32, left + across as u32), text(cell))?;
                }
                page
            }
        };
        let mut sheet = page.finish(&name)?;
        let hidden = "the workbook has hidden rows, which are read like the others; delete those that do not count";
        sheet.warnings.extend(survey.has_hidden_rows.then(|| hidden.into()));
        if sheet.grid.len() > 0 {
            sheets.push((name, sheet));
        }
    }
    Ok(sheets)
}
