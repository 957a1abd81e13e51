//! Tells the formats apart by their content.

use poly_text::{Setting, message};

use super::edges::Edges;
#[cfg(feature = "xml")]
use super::graph::xml::read as read_xml;
use super::json::values::Top;
use super::loaded::Loaded;
use super::table::is_workbook;
use super::{build, foreign, graph, json, table, text};
use crate::{Data, InputFormat, ReadError, Reading};

pub(crate) fn load(data: Data<'_>, options: &Reading) -> Result<Loaded, ReadError> {
    if options.everyone
        && (options.owner.is_some() || options.columns().count() > options.people.len().min(1))
    {
        let cause = " reads one column of names, and takes no other column nor ";
        return Err(ReadError::new(message!(Setting::Everyone, cause, Setting::Owner)));
    }
    let is_table = |bytes: &[u8]| match options.input_format {
        None | Some(InputFormat::Edges | InputFormat::Matrix) => is_workbook(bytes),
        format => format == Some(InputFormat::Workbook),
    };
    let (edges, kind) = match data {
        Data::Bytes(bytes) if !is_table(bytes) => return from_bytes(bytes, options),
        Data::Table(table) if let Some(edges) = table.graph() => (edges, Kind::Numbered),
        _ => (table::instance(data, options)?, Kind::Table),
    };
    check_options(&edges.format, kind, options)?;
    build::build(edges, options)
}

fn from_bytes(bytes: &[u8], options: &Reading) -> Result<Loaded, ReadError> {
    if options.sheet.is_some() {
        return Err(table::not_a_workbook(Setting::Sheet));
    }
    foreign::check_bytes(bytes)?;
    let mut warnings = Vec::new();
    let mut loaded = from_text(&text::decode(bytes, &mut warnings)?, options)?;
    loaded.warnings.messages.splice(0..0, warnings);
    Ok(loaded)
}

fn from_text(text: &str, options: &Reading) -> Result<Loaded, ReadError> {
    let format = options.input_format.unwrap_or_else(|| detect(text));
    let (edges, kind): (Edges, Kind) = match format {
        InputFormat::Json => match json::values::top(text)? {
            Top::Object(top) if json::general::is_general(&top) => {
                check_options("a general instance", Kind::General, options)?;
                return json::general::read(text, &top, options);
            }
            Top::Object(top) if top.get(&["incidences"]).is_some() => {
                (json::hypergraph::read(text, &top, options)?, Kind::Graph)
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
            if options.input_format.is_none() {
                foreign::check_text(text, is_contacts)?;
            }
            (table::edges(table::of_text(text)?, options)?, Kind::Table)
        }
    };
    check_options(&edges.format, kind, options)?;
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

/// What a format has for the options to choose from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Table,
    /// JSON, which may be a table of pairs or a graph.
    Records,
    Graph,
    /// A graph whose nodes have no attributes.
    Numbered,
    General,
}

/// Refuses an option that would have no effect.
fn check_options(format: &str, kind: Kind, options: &Reading) -> Result<(), ReadError> {
    let (is_table, has_columns) = (kind == Kind::Table, kind != Kind::General);
    let is_pair = kind == Kind::Records && options.people.len() == 2;
    let given = [
        (Setting::People, !options.people.is_empty(), is_table || is_pair, "tables"),
        (Setting::Members, options.members.is_some(), is_table, "tables"),
        (Setting::Owner, options.owner.is_some(), is_table, "tables"),
        (Setting::Everyone, options.everyone, is_table, "lists of names"),
        (
            Setting::Names,
            options.names.is_some(),
            matches!(kind, Kind::Records | Kind::Graph),
            "graphs with node attributes",
        ),
        (
            Setting::Weight,
            options.weight.is_some() || options.unweighted,
            has_columns,
            "tables and graphs",
        ),
        (Setting::MaxGap, options.max_gap.is_some(), has_columns, "tables and graphs"),
        (Setting::Title, options.title.is_some(), has_columns, "tables and graphs"),
        (Setting::Days, options.days.is_some(), has_columns, "tables and graphs"),
    ];
    match given.into_iter().find(|&(_, is_given, applies, _)| is_given && !applies) {
        Some((setting, .., kinds)) => {
            Err(ReadError::new(message!(setting, " is for {kinds}, and this is {format}")))
        }
        None => Ok(()),
    }
}

#[cfg(not(feature = "xml"))]
fn read_xml(_: &str, _: &Reading) -> Result<Edges, ReadError> {
    Err(ReadError::new("reading GraphML and GEXF needs the `xml` feature of poly-io"))
}
