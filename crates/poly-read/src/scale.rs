//! From the cells of one column to growth rates or maximum gaps.

use foldhash::HashMap;
use poly_calendar::Slot;
use poly_core::{Gap, Growth, NumberError, Rational, Weight};
use poly_text::words::{count, quoted};
use poly_text::{Message, Setting, message};

use super::edges::{Edges, Entries};
use super::grid::{Formats, Row};
use super::number::{Style, is_number};
use super::suspects::error_in;
use super::tally::{Tally, on_line};
use super::time::duration::{Fault, Parser, is_long_duration};
use super::time::length::Length;
use super::time::unit::{self, Unit};
use crate::{ReadError, Reading};

/// Reads weights of one kind, and remembers what there is to say about them.
pub(crate) trait Scale {
    type Weight: Weight;

    /// `None` for no relationship. `format` is what a workbook shows beside the number.
    fn weigh(
        &mut self,
        cell: &str,
        format: Option<&str>,
        line: usize,
    ) -> Result<Option<Self::Weight>, Message>;

    /// The count that the last cell asked for in a week, and the week's slots, if counts are kept.
    fn per_week(&self) -> Option<(u32, usize)> {
        None
    }

    /// The weight of a pair that a matrix has twice.
    fn merged(a: &Self::Weight, b: &Self::Weight) -> Self::Weight;

    fn report(self, warnings: &mut Vec<Message>);

    /// The weight of a row. Without a column, each row counts 1, except the zeros of a matrix.
    fn of_row(
        &mut self,
        edges: &Edges,
        row: Row<'_>,
        column: Option<usize>,
    ) -> Result<Option<Self::Weight>, ReadError> {
        let Some(column) = column else {
            let entry =
                edges.weight.filter(|_| edges.entries != Entries::Pairs).map(|at| row.get(at));
            let is_zero = entry.is_some_and(|entry| Style::ANY.parse(entry) == Ok(Rational::ZERO));
            return self
                .read(if is_zero { "0" } else { "1" }, None, row.line)
                .map_err(ReadError::new);
        };
        let default =
            || edges.defaults.iter().find(|one| one.0 == column).map(|one| one.1.as_str());
        let read = match Some(row.get(column)).filter(|cell| !cell.is_empty()).or_else(default) {
            Some(cell) => self.read(cell, edges.format_unit(row, column), row.line),
            None => Err("the weight is missing".into()),
        };
        read.map_err(|cause| edges.fault(row, column, cause))
    }

    /// As [`weigh`](Self::weigh), with the cell in the error.
    fn read(
        &mut self,
        cell: &str,
        format: Option<&str>,
        line: usize,
    ) -> Result<Option<Self::Weight>, Message> {
        self.weigh(cell, format, line).map_err(|cause| {
            let shown = format.map_or(cell.to_owned(), |format| Formats::apply(format, cell));
            error_in(cell).map_or_else(|| message!(quoted(&shown), ": ", cause), Message::from)
        })
    }
}

pub(crate) struct Rates {
    style: Style,
    thousands: Tally,
    /// The number format of the first cell that has one.
    format: Option<String>,
}

impl Rates {
    pub(crate) fn new(style: Style) -> Self {
        Self { style, thousands: Tally::default(), format: None }
    }
}

impl Scale for Rates {
    type Weight = Growth;

    fn weigh(
        &mut self,
        cell: &str,
        format: Option<&str>,
        line: usize,
    ) -> Result<Option<Growth>, Message> {
        if self.style.assumes_thousands(cell) {
            self.thousands.add(|| on_line(cell, line));
        }
        if let Some(format) = format {
            let first = self.format.get_or_insert_with(|| format.to_owned());
            if first.trim_end_matches('s') != format.trim_end_matches('s') {
                let first = quoted(&Formats::apply(first, "…"));
                return Err(message!(
                    "an earlier cell is formatted as {first}, and growth rates need one unit"
                ));
            }
        }
        match Growth::new(self.style.parse(cell)?) {
            Err(NumberError::Zero) => Ok(None),
            growth => growth.map(Some).map_err(|error| error.to_string().into()),
        }
    }

    fn merged(a: &Growth, b: &Growth) -> Growth {
        Growth::new(a.value() + b.value()).unwrap_or_else(|_| a.clone())
    }

    fn report(self, warnings: &mut Vec<Message>) {
        let rest = message!(" as thousands; see ", Setting::Decimal);
        warnings.extend(self.thousands.warning("read", "number", rest));
        let shown = self.format.map(|format| Formats::apply(&format, "2"));
        if let Some(shown) = shown.filter(|shown| is_long_duration(shown)) {
            warnings.push(message!(
                "numbers formatted like ",
                quoted(&shown),
                " were read as growth rates; see ",
                Setting::MaxGap
            ));
        }
    }
}

/// The most distinct durations that are remembered, so that a long table parses each once.
const REMEMBERED: usize = 1024;

/// A gap in slots and whether it was rounded down to be safe, and any count per week behind it.
type Parsed = ((Gap, bool), Option<(u32, usize)>);

pub(crate) struct Gaps {
    style: Style,
    slot: Slot,
    unit: Unit,
    /// Whether 0 means no relationship, as in a matrix.
    allows_zero: bool,
    /// Bare gaps that are all multiples of this may be a program's seconds or milliseconds.
    round: u64,
    /// Whether every gap so far was such a multiple, and the first.
    all_round: Option<(bool, Gap)>,
    known: HashMap<String, Parsed>,
    keeps_counts: bool,
    per_week: Option<(u32, usize)>,
    rounded: Tally,
}

impl Gaps {
    pub(crate) fn new(style: Style, options: &Reading, heading: &str) -> Self {
        Self {
            style,
            slot: options.slot,
            keeps_counts: options.keeps_counts,
            per_week: None,
            unit: unit::of_heading(heading),
            allows_zero: false,
            round: 3600,
            all_round: None,
            known: HashMap::default(),
            rounded: Tally::default(),
        }
    }

    pub(crate) fn in_matrix(self, allows_zero: bool) -> Self {
        Self { allows_zero, keeps_counts: self.keeps_counts && !allows_zero, ..self }
    }

    /// For JSON, in which pandas writes durations as bare milliseconds.
    pub(crate) fn in_json(self) -> Self {
        Self { round: if matches!(self.slot, Slot::Span(_)) { 100 } else { 1000 }, ..self }
    }

    fn parse(&self, cell: &str) -> Result<Parsed, Message> {
        let of = |length: Length| {
            Ok((
                length.in_slots(self.slot)?,
                length.per_week(self.slot).filter(|_| self.keeps_counts),
            ))
        };
        let amount = match self.style.parse(cell) {
            Ok(amount) if !cell.ends_with('%') => amount,
            Err(cause) if is_number(cell) => return Err(cause),
            _ => return of(self.duration(cell)?),
        };
        match &self.unit {
            Unit::Slots => {
                Ok(((Gap::try_from(amount).map_err(|error| error.to_string())?, false), None))
            }
            Unit::Of(length) => of(length.times(&amount)),
            Unit::TimesIn(length) => {
                of(length.shared_by(&amount).ok_or("a number of meetings must be above zero")?)
            }
            Unit::Unknown(unit) => Err(message!(
                "the heading's ",
                quoted(unit),
                " is not a known unit; use days, weeks or the like, there or in each cell"
            )),
        }
    }

    fn duration(&self, cell: &str) -> Result<Length, Message> {
        let m_is_minutes = matches!(self.slot, Slot::Span(_));
        Parser { style: self.style, m_is_minutes }.parse(cell).map_err(|fault| match fault {
            Fault::Ambiguous(cause) => cause,
            Fault::Unknown => {
                "not a maximum gap: expected 7, 7 days, 2 weeks, weekly or twice a month".into()
            }
        })
    }
}

impl Scale for Gaps {
    type Weight = Gap;

    fn weigh(
        &mut self,
        cell: &str,
        format: Option<&str>,
        line: usize,
    ) -> Result<Option<Gap>, Message> {
        if self.allows_zero && self.style.parse(cell) == Ok(Rational::ZERO) {
            return Ok(None);
        }
        let shown = format.map(|format| Formats::apply(format, cell));
        let cell = shown.as_deref().unwrap_or(cell);
        let is_bare = self.unit == Unit::Slots
            && cell.ends_with(|c: char| c.is_ascii_digit())
            && !cell.contains(':');
        let ((gap, is_rough), per_week) = match self.known.get(cell).filter(|_| !is_bare) {
            Some(&known) => known,
            None => self.parse(cell)?,
        };
        if !is_bare && self.known.len() < REMEMBERED && !self.known.contains_key(cell) {
            self.known.insert(cell.to_owned(), ((gap, is_rough), per_week));
        }
        self.per_week = per_week;
        let all_round = &mut self.all_round.get_or_insert((true, gap)).0;
        *all_round = *all_round && is_bare && gap.get().is_multiple_of(self.round);
        if is_rough && per_week.is_none() {
            let slots = || count(gap.get(), self.slot.noun());
            self.rounded.add(|| message!(on_line(cell, line), " is ", slots()));
        }
        Ok(Some(gap))
    }

    fn per_week(&self) -> Option<(u32, usize)> {
        self.per_week
    }

    fn merged(a: &Gap, b: &Gap) -> Gap {
        *a.min(b)
    }

    fn report(self, warnings: &mut Vec<Message>) {
        warnings.extend(self.rounded.warning("rounded down", "maximum gap", ""));
        if let Some((true, first)) = self.all_round {
            let noun = self.slot.noun();
            warnings.push(message!(
                "gaps such as {first} were read as {noun}s, but look like seconds or milliseconds, \
                 as pandas writes durations; if so, put the unit in the heading, as in max_gap_ms"
            ));
        }
    }
}

/// What the gaps count, for a summary.
pub(crate) fn gaps_in(slot: Slot) -> String {
    match slot {
        Slot::Span(span) => format!("maximum gaps in slots of {span}"),
        _ => format!("maximum gaps in {}s", slot.noun()),
    }
}
