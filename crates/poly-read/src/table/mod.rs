//! Tables, from delimited text, Markdown or a workbook: lists of meetings, matrices and contacts.

pub(crate) mod closures;
mod contacts;
pub mod delimited;
mod ends;
mod header;
mod implied;
mod list;
pub(crate) mod markdown;
mod matrix;
mod memory;
mod sheet;
#[cfg(feature = "workbook")]
mod workbook;

use poly_text::{Setting, message};

pub use self::memory::{Cell, LIST_MARK, Table};
pub use self::sheet::{Search, Sheet, TOP, is_total, is_value};
#[cfg(feature = "workbook")]
pub(crate) use self::workbook::{names as sheet_names, read as find_sheet};
use super::edges::Edges;
use super::{Data, headings, text};
use crate::{InputFormat, ReadError, Reading};

/// A zip archive or an OLE compound file.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

#[cfg(not(feature = "workbook"))]
fn find_sheet(_: &[u8], _: &Search<'_>) -> Result<Sheet, ReadError> {
    Err(ReadError::new("reading workbooks needs the `workbook` feature of poly-io"))
}

#[cfg(not(feature = "workbook"))]
pub(crate) fn sheet_names(_: Data<'_>) -> Result<Vec<String>, ReadError> {
    Ok(Vec::new())
}

/// The table of any input. Of a workbook, it is the sheet that `search` finds.
pub fn sheet(data: Data<'_>, search: &Search<'_>) -> Result<Sheet, ReadError> {
    match data {
        Data::Bytes(bytes) if is_workbook(bytes) => find_sheet(bytes, search),
        _ if search.wanted.is_some() => Err(not_a_workbook(search.setting)),
        Data::Table(table) => Ok(table.sheet()),
        Data::Bytes(bytes) => {
            let mut warnings = Vec::new();
            let mut sheet = of_text(&text::decode(bytes, &mut warnings)?)?;
            sheet.warnings.splice(0..0, warnings);
            Ok(sheet)
        }
    }
}

pub(crate) fn not_a_workbook(setting: Setting) -> ReadError {
    ReadError::new(message!(setting, " is for workbooks, and this file is not one"))
}

/// Among several sheets, the one with columns of people.
pub const WITH_PEOPLE: Search<'_> =
    Search { setting: Setting::Sheet, wanted: None, taken: &[], fits: &has_people };

fn has_people(sheet: &Sheet) -> bool {
    sheet.grid.rows(0).take(TOP).any(|row| headings::people(row.cells()).is_some())
}

/// The instance in a table. In a workbook it is on the wanted sheet, or on the only one with the
/// wanted columns.
pub(crate) fn instance(data: Data<'_>, options: &Reading) -> Result<Edges, ReadError> {
    let fits = |sheet: &Sheet| {
        header::asked(&sheet.grid, options).is_some()
            || has_people(sheet)
            || implied::header(&sheet.grid).is_some()
    };
    let taken: Vec<_> =
        options.roster_sheet.iter().chain(&options.holidays_sheet).cloned().collect();
    let search = Search {
        setting: Setting::Sheet,
        wanted: options.sheet.as_deref(),
        taken: &taken,
        fits: &fits,
    };
    let found = match data {
        Data::Bytes(bytes) => find_sheet(bytes, &search)?,
        Data::Table(_) => sheet(data, &search)?,
    };
    edges(found, options)
}

/// The cells of delimited text or of a Markdown table.
pub fn of_text(text: &str) -> Result<Sheet, ReadError> {
    if markdown::is_markdown(text) { markdown::read(text) } else { delimited::read(text) }
}

pub(crate) fn edges(mut sheet: Sheet, options: &Reading) -> Result<Edges, ReadError> {
    let hint = sheet.hint.take();
    sheet.is_headed |= options.has_header;
    let edges = interpret(sheet, options).map_err(|error| error.with_hint(hint.clone()))?;
    Ok(Edges { hint: hint.or(edges.hint), ..edges })
}

fn interpret(mut sheet: Sheet, options: &Reading) -> Result<Edges, ReadError> {
    let has_one_name = options.members.is_none() && options.people.len() < 2;
    if options.everyone || options.owner.is_some() && has_one_name {
        return contacts::edges(sheet, options);
    }
    let forced = options.input_format == Some(InputFormat::Matrix);
    let is_list = options.input_format == Some(InputFormat::Edges)
        || options.chooses_people()
        || sheet.konect.is_some();
    if (forced || !is_list)
        && let Some(layout) = matrix::find(&sheet.grid, forced)?
    {
        let mut edges = matrix::edges(&sheet, &layout)?;
        edges.warnings.extend(sheet.warnings);
        edges.formats = sheet.formats;
        return Ok(edges);
    }
    let implied =
        if options.chooses_people() { None } else { implied::options(&mut sheet, options)? };
    let edges = list::edges(sheet, implied.as_ref().unwrap_or(options))?;
    Ok(Edges { implied, ..edges })
}
