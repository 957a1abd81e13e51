//! The sheets of ods. Calamine gives the values; merged cells, number formats and formulas come
//! from the XML itself.

use std::io::{BufReader, Cursor};

use calamine::{Data, Dimensions, Range};
use foldhash::HashMap;
use poly_text::limits;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::page::damaged;
use super::page::{Page, Place, text};
use crate::ReadError;

/// A cell, or a run of equal cells.
#[derive(Default)]
struct Cell {
    repeats: u32,
    span: Place,
    is_formula: bool,
    is_number: bool,
    has_value: bool,
    /// `None` until a paragraph opens.
    shown: Option<String>,
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    let value = tag.try_get_attribute(name).ok()??;
    value.normalized_value(XmlVersion::Implicit1_0).ok().map(Into::into)
}

fn number(tag: &BytesStart<'_>, name: &str) -> u32 {
    attribute(tag, name).and_then(|value| value.parse().ok()).unwrap_or(1).max(1)
}

pub(super) fn page(bytes: &[u8], name: &str, range: &Range<Data>) -> Result<Page, ReadError> {
    let mut page = Page::default();
    // For each formula, whether its result is saved.
    let mut formulas = HashMap::default();
    let mut budget = limits::ROWS as u64;
    scan(bytes, name, |(top, left), rows, cell| {
        let unit = cell.shown.as_deref().filter(|_| cell.is_number).and_then(words_of);
        if !cell.is_formula && unit.is_none() && cell.span == (1, 1) {
            return Ok(());
        }
        budget = (budget.checked_sub(u64::from(rows) * u64::from(cell.repeats)))
            .ok_or_else(|| damaged("its cells repeat beyond the limit of 20 million"))?;
        for down in top..top.saturating_add(rows) {
            for across in left..left.saturating_add(cell.repeats) {
                let start = (down, across);
                formulas.extend(
                    cell.is_formula.then_some((start, cell.has_value || cell.shown.is_some())),
                );
                if let Some(unit) = &unit {
                    page.format(start, unit.clone());
                }
                if cell.span != (1, 1) {
                    let end = (
                        down.saturating_add(cell.span.0 - 1),
                        across.saturating_add(cell.span.1 - 1),
                    );
                    page.merged.push(Dimensions { start, end });
                }
            }
        }
        Ok(())
    })?;
    let (top, left) = range.start().unwrap_or_default();
    let values =
        range.used_cells().map(|(down, across, _)| (top + down as u32, left + across as u32));
    let mut places: Vec<_> = values.chain(formulas.keys().copied()).collect();
    places.sort_unstable();
    places.dedup();
    for place in places {
        let value = range.get_value(place).map(text).unwrap_or_default();
        match formulas.get(&place) {
            Some(is_saved) => page.put_formula(place, is_saved.then_some(value))?,
            None => page.put(place, value)?,
        }
    }
    Ok(page)
}

/// Calls `visit` with the place of each cell of a sheet, and with how often its row repeats.
fn scan(
    bytes: &[u8],
    name: &str,
    mut visit: impl FnMut(Place, u32, &Cell) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(
        archive.by_name("content.xml").map_err(damaged)?,
    ));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut cell) = (Vec::new(), Cell::default());
    let (mut is_wanted, mut in_remark, mut place, mut rows) = (false, false, (0u32, 0u32), 1);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "table" => is_wanted = attribute(&tag, "table:name").is_some_and(|own| own == name),
                _ if !is_wanted => {}
                "table-row" => rows = number(&tag, "table:number-rows-repeated"),
                "table-cell" | "covered-table-cell" => {
                    let kind = attribute(&tag, "office:value-type");
                    cell = Cell {
                        repeats: number(&tag, "table:number-columns-repeated"),
                        span: (
                            number(&tag, "table:number-rows-spanned"),
                            number(&tag, "table:number-columns-spanned"),
                        ),
                        is_formula: attribute(&tag, "table:formula").is_some(),
                        is_number: kind.as_deref() == Some("float"),
                        has_value: kind.is_some(),
                        shown: None,
                    };
                }
                "annotation" => in_remark = true,
                "p" if !in_remark => drop(cell.shown.get_or_insert_default()),
                _ => {}
            },
            Event::Text(text) if is_wanted && !in_remark && cell.is_number => {
                if let Some(shown) = &mut cell.shown {
                    shown.push_str(&text.xml10_content());
                }
            }
            Event::End(tag) if is_wanted => match tag.local_name().as_ref() {
                "table" => return Ok(()),
                "table-row" => place = (place.0.saturating_add(rows), 0),
                "table-cell" | "covered-table-cell" => {
                    visit(place, rows, &cell)?;
                    place.1 = place.1.saturating_add(cell.repeats);
                }
                "annotation" => in_remark = false,
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// What is shown around a number, if that has words: `{} weeks` for `2 weeks`.
fn words_of(shown: &str) -> Option<String> {
    let (first, last) =
        (shown.find(|c: char| c.is_ascii_digit())?, shown.rfind(|c: char| c.is_ascii_digit())?);
    let words = format!("{}{{}}{}", &shown[..first], &shown[last + 1..]);
    words.contains(char::is_alphabetic).then(|| words.trim().to_owned())
}
