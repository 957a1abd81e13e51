//! Tables, from delimited text, Markdown or a workbook: lists of meetings, matrices and contacts.

mod contacts;
pub(crate) mod delimited;
mod ends;
mod header;
mod list;
pub(crate) mod markdown;
mod matrix;
mod sheet;
#[cfg(feature = "workbook")]
mod workbook;

pub(crate) use self::sheet::{Search, Sheet, TOP, is_total, is_value};
#[cfg(feature = "workbook")]
pub(crate) use self::workbook::read as find_sheet;
use super::edges::Edges;
use super::headings;
use crate::{InputFormat, ReadError, Reader};

/// A zip archive or an OLE compound file.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

#[cfg(not(feature = "workbook"))]
pub(crate) fn find_sheet(_: &[u8], _: &Search<'_>) -> Result<Sheet, ReadError> {
    Err(ReadError::new("reading workbooks needs the `workbook` feature of poly-io"))
}

/// Applies `interpret` to the wanted sheet of a workbook, or else to the only one with people.
pub(crate) fn in_workbook<T>(
    bytes: &[u8],
    wanted: Option<&str>,
    interpret: impl Fn(Sheet) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    interpret(find_sheet(
        bytes,
        &Search { flag: "--sheet", wanted, taken: None, fits: &has_people },
    )?)
}

fn has_people(sheet: &Sheet) -> bool {
    sheet.grid.rows(0).take(TOP).any(|row| headings::people(row.cells()).is_some())
}

/// The instance in a workbook: on the wanted sheet, or on the only one with the wanted columns.
pub(crate) fn edges_in_workbook(bytes: &[u8], options: &Reader) -> Result<Edges, ReadError> {
    let fits = |sheet: &Sheet| header::asked(&sheet.grid, options).is_some() || has_people(sheet);
    let search = Search {
        flag: "--sheet",
        wanted: options.sheet.as_deref(),
        taken: options.roster_sheet.as_deref(),
        fits: &fits,
    };
    edges(find_sheet(bytes, &search)?, options)
}

/// The cells of delimited text or of a Markdown table.
pub(crate) fn of_text(text: &str) -> Result<Sheet, ReadError> {
    if markdown::is_markdown(text) { markdown::read(text) } else { delimited::read(text) }
}

pub(crate) fn edges(mut sheet: Sheet, options: &Reader) -> Result<Edges, ReadError> {
    let hint = sheet.hint.take();
    let edges = interpret(sheet, options).map_err(|error| error.with_hint(hint.as_deref()))?;
    Ok(Edges { hint: hint.or(edges.hint), ..edges })
}

fn interpret(sheet: Sheet, options: &Reader) -> Result<Edges, ReadError> {
    let has_one_name = options.members.is_none() && options.people.len() < 2;
    if options.everyone || options.owner.is_some() && has_one_name {
        return contacts::edges(sheet, options);
    }
    let forced = options.format == Some(InputFormat::Matrix);
    let is_list = options.format == Some(InputFormat::Edges)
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
    list::edges(sheet, options)
}
