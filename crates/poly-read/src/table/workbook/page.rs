//! One sheet as it is saved, and what a spreadsheet shows for it.

use calamine::{Data, Dimensions};
use foldhash::{HashMap, HashSet};
use poly_text::names::{UNSAVED_FORMULA, is_error_value, trimmed};
use poly_text::words::{count, quoted};
use poly_text::{limits, message};

use crate::ReadError;
use crate::grid::{Formats, Grid};
use crate::table::sheet::{Sheet, is_value};

/// A cell's row and column, each from 0.
pub(super) type Place = (u32, u32);

/// Collects cells, which come row by row.
#[derive(Default)]
pub(super) struct Page {
    grid: Grid,
    line: usize,
    row: Vec<String>,
    pub(super) formats: Formats,
    pub(super) merged: Vec<Dimensions>,
    formulas: usize,
    /// Whether some formula has a result other than what is written in place of one.
    is_calculated: bool,
}

impl Page {
    pub(super) fn put(&mut self, (down, across): Place, text: String) -> Result<(), ReadError> {
        if down as usize + 1 != self.line {
            self.grid
                .push(std::mem::replace(&mut self.line, down as usize + 1), self.row.drain(..))?;
        }
        if across >= 1 << 14 {
            return Err(ReadError::at(self.line, "a cell lies beyond a workbook's last column"));
        } else if !text.is_empty() {
            self.row.resize(self.row.len().max(across as usize + 1), String::new());
            self.row[across as usize] = text;
        }
        Ok(())
    }

    /// A formula's cell, with its saved result if it has one.
    pub(super) fn put_formula(
        &mut self,
        place: Place,
        result: Option<String>,
    ) -> Result<(), ReadError> {
        if let Some(result) = &result {
            self.formulas += 1;
            self.is_calculated |= result != "0";
        }
        self.put(place, result.unwrap_or_else(|| UNSAVED_FORMULA.into()))
    }

    /// Notes the words that a number format shows, with `{}` for the number.
    pub(super) fn format(&mut self, (down, across): Place, unit: String) {
        self.formats.units.insert((down as usize + 1, across as usize), unit);
    }

    pub(super) fn finish(mut self, name: &str) -> Result<Sheet, ReadError> {
        self.grid.push(self.line, self.row.drain(..))?;
        if !self.formats.units.is_empty() {
            // A format on text or on an empty cell shows nothing.
            let is_number = |cell: &str| cell.parse::<f64>().is_ok();
            let mut units = HashMap::default();
            for row in self.grid.rows(0) {
                for (column, _) in row.cells().enumerate().filter(|(_, cell)| is_number(cell)) {
                    units.extend(self.formats.units.remove_entry(&(row.line, column)));
                }
            }
            self.formats.units = units;
        }
        if !self.merged.is_empty() {
            self.unmerge()?;
        }
        // Libraries that write workbooks leave the calculation to whoever opens them.
        let hint = (self.formulas > 0 && !self.is_calculated).then(|| {
            let cells = count(self.formulas, "cell");
            message!(
                "the saved result of every formula is 0 ({cells}), as if none was calculated: open \
                 the workbook in a spreadsheet program and save it"
            )
        });
        let sheet = Sheet::new(self.grid, format!("workbook sheet {}", quoted(name)));
        Ok(Sheet { formats: self.formats, warnings: hint.iter().cloned().collect(), hint, ..sheet })
    }

    /// Gives a merged cell's content to the rows that it spans, and a value to the columns too.
    /// Text across columns is a title. Rows and columns with nothing of their own are only layout.
    fn unmerge(&mut self) -> Result<(), ReadError> {
        let lines: Vec<_> = self.grid.rows(0).map(|row| row.line).collect();
        let mut is_used = HashSet::default();
        for row in self.grid.rows(0) {
            is_used.extend((0..row.len).filter(|&column| !row.get(column).is_empty()));
        }
        let mut copies: HashMap<usize, Vec<(usize, &str)>> = HashMap::default();
        let mut total = 0;
        for Dimensions { start, end } in &self.merged {
            let (line, left) = (start.0 as usize + 1, start.1 as usize);
            let Ok(top) = lines.binary_search(&line) else { continue };
            let text = self.grid.row(top).get(left);
            let right = if is_value(text) || is_error_value(text) {
                (end.1 as usize).min(1 << 14)
            } else {
                left
            };
            let unit = self.formats.unit(line, left).map(str::to_owned);
            for index in (top..lines.len()).take_while(|&index| lines[index] <= end.0 as usize + 1)
            {
                total += 1 + right.saturating_sub(left);
                if total > limits::ROWS {
                    return Err(ReadError::at(
                        line,
                        "merged cells cover more than the limit of 20 million",
                    ));
                }
                for column in (left..=right).filter(|column| is_used.contains(column)) {
                    copies.entry(index).or_default().push((column, text));
                    self.formats
                        .units
                        .extend(unit.clone().map(|unit| ((lines[index], column), unit)));
                }
            }
        }
        let mut grid = Grid::default();
        for (index, row) in self.grid.rows(0).enumerate() {
            let mut cells: Vec<_> = row.cells().collect();
            for &(column, text) in copies.get(&index).into_iter().flatten() {
                cells.resize(cells.len().max(column + 1), "");
                cells[column] = text;
            }
            grid.push(row.line, cells)?;
        }
        self.grid = grid;
        Ok(())
    }
}

pub(super) fn text(cell: &Data) -> String {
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
        Data::DateTime(span) if span.is_duration() && span.as_f64() >= 0.0 => {
            let millis = (span.as_f64() * 86_400_000.0).round() as u64;
            let (hours, minutes, seconds) =
                (millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60);
            let rest = if millis.is_multiple_of(1000) {
                String::new()
            } else {
                format!(".{:03}", millis % 1000)
            };
            format!("{hours}:{minutes:02}:{seconds:02}{rest}")
        }
        // Never the serial number, which would pass for a weight when 1/3 has become a date.
        Data::DateTime(moment) => {
            let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}")
        }
        other => other.to_string(),
    }
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("not a readable xlsx, xls or ods workbook: {cause}"))
}
