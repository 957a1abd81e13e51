//! Tells the formats apart by their content.

#[cfg(feature = "xml")]
use super::graph::xml::read as read_xml;
use super::table::delimited::is_comment;
#[cfg(feature = "workbook")]
pub(crate) use super::table::workbook::read as in_workbook;
use super::{Loaded, build, graph, table, text};
use crate::{InputFormat, ReadError, Reader};

pub(crate) fn load(bytes: &[u8], options: &Reader) -> Result<Loaded, ReadError> {
    let may_be_workbook =
        matches!(options.format, None | Some(InputFormat::Edges | InputFormat::Matrix));
    if options.format == Some(InputFormat::Workbook) || (may_be_workbook && is_workbook(bytes)) {
        let read = |sheet: table::Sheet| table::edges(sheet, options);
        return build::build(in_workbook(bytes, options.sheet.as_deref(), read)?, options);
    } else if options.sheet.is_some() {
        return Err(ReadError::new("--sheet is for workbooks, and this file is not one"));
    }
    let mut warnings: Vec<String> = Vec::new();
    let text = text::decode(bytes, &mut warnings)?;
    let format = options.format.unwrap_or_else(|| detect(&text));
    let mut edges = match format {
        InputFormat::Json => graph::json::read(&text)?,
        InputFormat::GraphMl | InputFormat::Gexf => read_xml(&text)?,
        InputFormat::Gml => graph::gml::read(&text)?,
        InputFormat::Dot => graph::dot::read(&text)?,
        InputFormat::MatrixMarket => graph::numbered::matrix_market(&text)?,
        InputFormat::Dimacs => graph::numbered::dimacs(&text)?,
        _ if format != InputFormat::Matrix && graph::networkx::is_edge_list(&text) => {
            graph::networkx::read(&text)?
        }
        _ if options.format.is_none()
            && let Some(kind) = foreign(&text) =>
        {
            return Err(ReadError::new(format!(
                "this is {kind}, not an instance in a known format"
            )));
        }
        _ => table::edges(table::delimited::read(&text)?, options)?,
    };
    if options.people.is_some() && !edges.is_table {
        return Err(ReadError::new(format!(
            "--people is for tables, and this is {}",
            edges.format
        )));
    }
    edges.warnings.splice(0..0, warnings);
    build::build(edges, options)
}

/// A zip archive or an OLE compound file.
pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

fn detect(text: &str) -> InputFormat {
    let start = text.trim_start();
    let head = &start[..start.floor_char_boundary(1 << 16)];
    if graph::json::is_json(start) {
        InputFormat::Json
    } else if start.starts_with('<')
        && ["<?xml", "<graphml", "<gexf", ":graphml"].iter().any(|tag| head.contains(tag))
    {
        InputFormat::GraphMl
    } else if start.get(..14).is_some_and(|banner| banner.eq_ignore_ascii_case("%%MatrixMarket")) {
        InputFormat::MatrixMarket
    } else if graph::dot::is_dot(start) {
        InputFormat::Dot
    } else if graph::gml::is_gml(head) {
        InputFormat::Gml
    } else if graph::numbered::is_dimacs(start) {
        InputFormat::Dimacs
    } else {
        InputFormat::Csv
    }
}

/// Formats that would otherwise pass for an edge list.
fn foreign(text: &str) -> Option<&'static str> {
    let first: String =
        text::lines(text).find(|(_, line)| !is_comment(line))?.1.chars().take(20).collect();
    let kinds = [
        ("*vertices", "a Pajek network"),
        ("*network", "a Pajek network"),
        ("begin:vcalendar", "a calendar"),
        ("<!doctype", "a web page"),
        ("<html", "a web page"),
    ];
    kinds.into_iter().find(|(mark, _)| first.to_lowercase().starts_with(mark)).map(|(_, kind)| kind)
}

#[cfg(not(feature = "xml"))]
fn read_xml(_: &str) -> Result<Edges, ReadError> {
    Err(ReadError::new("reading GraphML and GEXF needs the `xml` feature of poly-io"))
}

#[cfg(not(feature = "workbook"))]
pub(crate) fn in_workbook<T>(
    _: &[u8],
    _: Option<&str>,
    _: impl Fn(table::Sheet) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    Err(ReadError::new("reading workbooks needs the `workbook` feature of poly-io"))
}
