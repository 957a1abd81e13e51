//! Cells whose meaning is not yet known.

use poly_text::{Message, Setting};

use crate::grid::{Formats, Grid};
use crate::headings::key;
use crate::number::is_number;
use crate::time::duration::is_duration;

/// Titles and headers are looked for in this many rows.
pub const TOP: usize = 30;

#[derive(Debug, Default)]
pub struct Sheet {
    pub grid: Grid,
    pub format: String,
    /// `None` for a workbook.
    pub delimiter: Option<u8>,
    /// Whether the format marks the first row as the header.
    pub has_header: bool,
    /// Whether the first row is the header whatever it says, as that of a data frame is.
    pub is_headed: bool,
    /// The first word of a KONECT header: `sym`, `asym` or `bip`.
    pub konect: Option<String>,
    pub formats: Formats,
    /// What may be behind a fault that shows later.
    pub hint: Option<Message>,
    pub warnings: Vec<Message>,
}

/// Which sheet of a workbook to read.
pub struct Search<'a> {
    /// The option that gives `wanted`.
    pub setting: Setting,
    pub wanted: Option<&'a str>,
    /// The sheets that hold something else.
    pub taken: &'a [String],
    /// Decides among several tables.
    pub fits: &'a dyn Fn(&Sheet) -> bool,
}

impl Sheet {
    pub fn new(grid: Grid, format: String) -> Self {
        Self { grid, format, ..Self::default() }
    }
}

pub fn is_value(cell: &str) -> bool {
    is_number(cell) || is_duration(cell)
}

pub fn is_total(label: &str) -> bool {
    ["total", "sum", "grandtotal"].contains(&key(label).as_str())
}
