//! Tells the formats apart by their content.

use super::edges::Edges;
#[cfg(feature = "xml")]
use super::graph::xml::read as read_xml;
use super::json::values::Top;
use super::loaded::Loaded;
use super::table::is_workbook;
use super::{build, foreign, graph, json, places, table, text};
use crate::{InputFormat, ReadError, Reader};

pub(super) fn load(bytes: &[u8], options: &Reader) -> Result<Loaded, ReadError> {
    if options.everyone
        && (options.owner.is_some() || options.columns().count() > options.people.len().min(1))
    {
        return Err(ReadError::new(
            "--everyone reads one column of names, and takes no other column nor --owner",
        ));
    }
    let may_be_workbook =
        matches!(options.format, None | Some(InputFormat::Edges | InputFormat::Matrix));
    let loaded = if options.format == Some(InputFormat::Workbook)
        || (may_be_workbook && is_workbook(bytes))
    {
        let edges = table::edges_in_workbook(bytes, options)?;
        check_flags(&edges.format, Kind::Table, options)?;
        build::build(edges, options)?
    } else if options.sheet.is_some() {
        return Err(ReadError::new("--sheet is for workbooks, and this file is not one"));
    } else {
        foreign::check_bytes(bytes)?;
        let mut warnings = Vec::new();
        let mut loaded = from_text(&text::decode(bytes, &mut warnings)?, options)?;
        loaded.warnings.splice(0..0, warnings);
        loaded
    };
    places::apply(loaded, options, bytes)
}

fn from_text(text: &str, options: &Reader) -> Result<Loaded, ReadError> {
    let format = options.format.unwrap_or_else(|| detect(text));
    let (edges, kind): (Edges, Kind) = match format {
        InputFormat::Json => match json::values::top(text)? {
            Top::Object(top) if json::general::is_general(&top) => {
                check_flags("a general instance", Kind::General, options)?;
                return json::general::read(text, &top, options);
            }
            top => (json::pairs::read(text, top, options)?, Kind::Records),
        },
        InputFormat::GraphMl | InputFormat::Gexf => (read_xml(text, options)?, Kind::Graph),
        InputFormat::Gml => (graph::gml::read(text, options)?, Kind::Graph),
        InputFormat::Dot => (graph::dot::read(text, options)?, Kind::Graph),
        InputFormat::Pajek => (graph::pajek::read(text, options)?, Kind::Graph),
        InputFormat::MatrixMarket => (graph::numbered::matrix_market(text)?, Kind::Numbered),
        InputFormat::Dimacs => (graph::numbered::dimacs(text)?, Kind::Numbered),
        InputFormat::Markdown => {
            (table::edges(table::markdown::read(text)?, options)?, Kind::Table)
        }
        _ if format != InputFormat::Matrix && graph::networkx::is_edge_list(text) => {
            (graph::networkx::read(text, options)?, Kind::Graph)
        }
        _ => {
            // `Ana: weekly` is a contact once there is an owner.
            let is_contacts = options.everyone || options.owner.is_some();
            if options.format.is_none() {
                foreign::check_text(text, is_contacts)?;
            }
            (table::edges(table::of_text(text)?, options)?, Kind::Table)
        }
    };
    check_flags(&edges.format, kind, options)?;
    build::build(edges, options)
}

fn detect(text: &str) -> InputFormat {
    let start = text.trim_start();
    let head = &start[..start.floor_char_boundary(1 << 16)];
    if json::is_json(start) {
        InputFormat::Json
    } else if start.starts_with('<')
        && ["<?xml", "<graphml", "<gexf", ":graphml"].iter().any(|tag| head.contains(tag))
    {
        InputFormat::GraphMl
    } else if graph::numbered::is_matrix_market(start) {
        InputFormat::MatrixMarket
    } else if graph::dot::is_dot(start) {
        InputFormat::Dot
    } else if graph::gml::is_gml(head) {
        InputFormat::Gml
    } else if graph::pajek::is_pajek(head) {
        InputFormat::Pajek
    } else if graph::numbered::is_dimacs(start) {
        InputFormat::Dimacs
    } else {
        InputFormat::Csv
    }
}

/// What a format has for the flags to choose from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Table,
    /// JSON, which may be a table of pairs or a graph.
    Records,
    Graph,
    Numbered,
    General,
}

/// Refuses a flag that would have no effect.
fn check_flags(format: &str, kind: Kind, options: &Reader) -> Result<(), ReadError> {
    let (is_table, has_columns) = (kind == Kind::Table, kind != Kind::General);
    let is_pair = kind == Kind::Records && options.people.len() == 2;
    let flags = [
        ("--people", !options.people.is_empty(), is_table || is_pair, "tables"),
        ("--members", options.members.is_some(), is_table, "tables"),
        ("--owner", options.owner.is_some(), is_table, "tables"),
        ("--everyone", options.everyone, is_table, "lists of names"),
        (
            "--names",
            options.names.is_some(),
            matches!(kind, Kind::Records | Kind::Graph),
            "graphs with node attributes",
        ),
        ("--weight", options.weight.is_some(), has_columns, "tables and graphs"),
        ("--max-gap", options.max_gap.is_some(), has_columns, "tables and graphs"),
        ("--title", options.title.is_some(), has_columns, "tables and graphs"),
        ("--days", options.days.is_some(), has_columns, "tables and graphs"),
    ];
    match flags.into_iter().find(|&(_, is_given, applies, _)| is_given && !applies) {
        Some((flag, .., kinds)) => {
            Err(ReadError::new(format!("{flag} is for {kinds}, and this is {format}")))
        }
        None => Ok(()),
    }
}

#[cfg(not(feature = "xml"))]
fn read_xml(_: &str, _: &Reader) -> Result<Edges, ReadError> {
    Err(ReadError::new("reading GraphML and GEXF needs the `xml` feature of poly-io"))
}
