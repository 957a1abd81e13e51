//! Sizes beyond which a file is refused. `docs/formats.md` states them.

/// Bytes of an input file, and of a workbook once unpacked. Three times this fits in a `u32`.
pub const FILE_BYTES: u64 = 1 << 30;
/// Cells of a table that is read, or of a grid that is written.
pub const CELLS: usize = 200_000_000;
/// Distinct edge attributes of a graph file.
pub const ATTRIBUTES: usize = 1_000;
/// Rows of a schedule written meeting by meeting or day by day, and edges that DOT groups expand to.
pub const ROWS: usize = 20_000_000;
/// Levels of nested elements, lists or subgraphs.
pub const NESTING: usize = 100;
/// Recurring events of a calendar.
pub const EVENTS: usize = 1_000_000;
