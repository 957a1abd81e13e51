//! Tables, from delimited text or a workbook: edge lists and matrices.

pub(crate) mod delimited;
mod list;
mod matrix;
#[cfg(feature = "workbook")]
pub(crate) mod workbook;

use super::edges::Edges;
use super::grid::Grid;
use crate::{InputFormat, ReadError, Reader};

/// Titles and headers are looked for in this many rows.
pub(crate) const TOP: usize = 30;

/// Cells whose meaning is not yet known.
#[derive(Debug)]
pub(crate) struct Sheet {
    pub(crate) grid: Grid,
    pub(crate) format: String,
    /// `None` for a workbook.
    pub(crate) delimiter: Option<u8>,
    /// The first word of a KONECT header: `sym`, `asym` or `bip`.
    pub(crate) konect: Option<String>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn edges(sheet: Sheet, options: &Reader) -> Result<Edges, ReadError> {
    let forced = options.format == Some(InputFormat::Matrix);
    let is_list = options.format == Some(InputFormat::Edges)
        || options.people.is_some()
        || sheet.konect.is_some();
    if (forced || !is_list)
        && let Some(layout) = matrix::find(&sheet.grid, forced)?
    {
        let mut edges = matrix::edges(&sheet, &layout)?;
        edges.warnings.extend(sheet.warnings);
        return Ok(edges);
    }
    list::edges(sheet, options)
}
