//! Cells whose meaning is not yet known.

use crate::read::grid::{Formats, Grid};
use crate::read::headings::key;
use crate::read::number::is_number;
use crate::read::time::duration::is_duration;

/// Titles and headers are looked for in this many rows.
pub(crate) const TOP: usize = 30;

#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub(crate) grid: Grid,
    pub(crate) format: String,
    /// `None` for a workbook.
    pub(crate) delimiter: Option<u8>,
    /// Whether the format marks the first row as the header.
    pub(crate) has_header: bool,
    /// The first word of a KONECT header: `sym`, `asym` or `bip`.
    pub(crate) konect: Option<String>,
    pub(crate) formats: Formats,
    /// What may be behind a fault that shows later.
    pub(crate) hint: Option<String>,
    pub(crate) warnings: Vec<String>,
}

/// Which sheet of a workbook to read.
#[cfg_attr(not(feature = "workbook"), expect(dead_code))]
pub(crate) struct Search<'a> {
    /// The flag that gives `wanted`.
    pub(crate) flag: &'a str,
    pub(crate) wanted: Option<&'a str>,
    /// A sheet that holds something else.
    pub(crate) taken: Option<&'a str>,
    /// Decides among several tables.
    pub(crate) fits: &'a dyn Fn(&Sheet) -> bool,
}

impl Sheet {
    pub(crate) fn new(grid: Grid, format: String) -> Self {
        Self { grid, format, ..Self::default() }
    }
}

pub(crate) fn is_value(cell: &str) -> bool {
    is_number(cell) || is_duration(cell)
}

pub(crate) fn is_total(label: &str) -> bool {
    ["total", "sum", "grandtotal"].contains(&key(label).as_str())
}
