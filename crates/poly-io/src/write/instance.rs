//! Instances in the formats that keep names and exact weights.

use std::io::{self, BufWriter, Write};

use poly_core::{Growth, Instance, PersonId, Polycule, Weight};

use super::json;
use super::rota::Rows;
use crate::names::{self, markup_safe};
use crate::words::{count, quoted};
use crate::{InstanceFormat, WriteError};

/// Writes an instance so that it reads back the same, through a buffer of its own.
///
/// Returns a warning for whatever the format has no place for: CSV and TSV leave out people
/// without a relationship.
pub fn write_instance(
    instance: &Instance,
    format: InstanceFormat,
    out: impl Write,
) -> Result<Vec<String>, WriteError> {
    let mut out: BufWriter<_> = BufWriter::with_capacity(1 << 16, out);
    let warnings = either!(instance, polycule => write(polycule, format, &mut out))?;
    out.flush()?;
    Ok(warnings)
}

fn write<W: Weight>(
    polycule: &Polycule<W>,
    format: InstanceFormat,
    out: &mut impl Write,
) -> Result<Vec<String>, WriteError> {
    match format {
        InstanceFormat::Csv => return Ok(delimited(polycule, b',', out)?),
        InstanceFormat::Tsv => return Ok(delimited(polycule, b'\t', out)?),
        InstanceFormat::Json => plain_json(polycule, out)?,
        InstanceFormat::GraphMl => graphml(polycule, &xml_names(polycule)?, out)?,
        InstanceFormat::Gexf => gexf(polycule, &xml_names(polycule)?, out)?,
        InstanceFormat::Gml => gml(polycule, out)?,
        InstanceFormat::Dot => dot(polycule, out)?,
    }
    Ok(Vec::new())
}

/// Each relationship as the indices of its people, and its weight.
fn pairs<W: Weight>(polycule: &Polycule<W>) -> impl Iterator<Item = ([usize; 2], &W)> {
    polycule.relationships().map(|one| (one.people().map(PersonId::index), one.weight()))
}

fn all_names<W: Weight>(polycule: &Polycule<W>) -> impl Iterator<Item = &str> {
    polycule.people().map(|person| polycule.name(person))
}

fn delimited<W: Weight>(
    polycule: &Polycule<W>,
    delimiter: u8,
    out: &mut impl Write,
) -> io::Result<Vec<String>> {
    let cells = names::cells(polycule, |_| false);
    let mut rows = Rows::new(out, delimiter);
    rows.row(["a", "b", W::NAME])?;
    for ([a, b], weight) in pairs(polycule) {
        rows.row([&*cells[a], &cells[b], &weight.to_string()])?;
    }
    rows.finish()?;
    let alone =
        polycule.people().filter(|&one| polycule.relationships_of(one).next().is_none()).count();
    let warning = || {
        format!(
            "left out {} without a relationship; JSON and the graph formats keep them",
            count(alone, "person")
        )
    };
    Ok((alone > 0).then(warning).into_iter().collect())
}

fn plain_json<W: Weight>(polycule: &Polycule<W>, out: &mut impl Write) -> io::Result<()> {
    let names = json::literals(polycule);
    let problem = if W::NAME == Growth::NAME { "ops" } else { "dps" };
    writeln!(out, "{{\n  \"format\": \"polysched-instance/1\",\n  \"problem\": \"{problem}\",")?;
    write!(out, "  \"people\": [{}],\n  \"relationships\": ", names.join(", "))?;
    json::rows(out, polycule, &names, polycule.relationships().map(|one| one.id()), None)?;
    writeln!(out, "\n}}")
}

fn xml_names<W: Weight>(polycule: &Polycule<W>) -> Result<Vec<String>, WriteError> {
    let forbidden =
        |c: char| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    match all_names(polycule).find(|name| name.contains(forbidden)) {
        Some(name) => {
            Err(WriteError::Refused(format!("XML cannot hold the name {}; use JSON", quoted(name))))
        }
        None => Ok(all_names(polycule).map(markup_safe).collect()),
    }
}

/// The XML type that other programs can parse every weight as.
fn xml_type<W: Weight>(polycule: &Polycule<W>) -> &'static str {
    let texts = || pairs(polycule).map(|(_, weight)| weight.to_string());
    if texts().all(|text| text.parse::<i64>().is_ok()) {
        "long"
    } else if texts().any(|text| text.contains('/')) {
        "string"
    } else {
        "double"
    }
}

const XML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

fn graphml<W: Weight>(
    polycule: &Polycule<W>,
    names: &[String],
    out: &mut impl Write,
) -> io::Result<()> {
    let (key, kind) = (W::NAME, xml_type(polycule));
    writeln!(out, "{XML}\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">")?;
    writeln!(out, r#"  <key id="{key}" for="edge" attr.name="{key}" attr.type="{kind}"/>"#)?;
    writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
    names.iter().try_for_each(|name| writeln!(out, r#"    <node id="{name}"/>"#))?;
    for ([a, b], weight) in pairs(polycule) {
        let (a, b) = (&names[a], &names[b]);
        writeln!(
            out,
            r#"    <edge source="{a}" target="{b}"><data key="{key}">{weight}</data></edge>"#
        )?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn gexf<W: Weight>(
    polycule: &Polycule<W>,
    names: &[String],
    out: &mut impl Write,
) -> io::Result<()> {
    let (key, kind) = (W::NAME, xml_type(polycule));
    writeln!(out, "{XML}\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">")?;
    writeln!(out, "  <graph defaultedgetype=\"undirected\">\n    <attributes class=\"edge\">")?;
    writeln!(out, r#"      <attribute id="0" title="{key}" type="{kind}"/>"#)?;
    writeln!(out, "    </attributes>\n    <nodes>")?;
    names
        .iter()
        .try_for_each(|name| writeln!(out, r#"      <node id="{name}" label="{name}"/>"#))?;
    writeln!(out, "    </nodes>\n    <edges>")?;
    for (id, ([a, b], weight)) in pairs(polycule).enumerate() {
        write!(out, r#"      <edge id="{id}" source="{}" target="{}">"#, names[a], names[b])?;
        writeln!(out, r#"<attvalues><attvalue for="0" value="{weight}"/></attvalues></edge>"#)?;
    }
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}

fn gml<W: Weight>(polycule: &Polycule<W>, out: &mut impl Write) -> io::Result<()> {
    let ascii = |c: char| match c {
        ' '..='~' if c != '"' && c != '&' => c.to_string(),
        _ => format!("&#{};", c as u32),
    };
    writeln!(out, "graph [\n  directed 0\n  weight_name \"{}\"", W::NAME)?;
    for (id, name) in all_names(polycule).enumerate() {
        writeln!(
            out,
            "  node [ id {id} label \"{}\" ]",
            name.chars().map(ascii).collect::<String>()
        )?;
    }
    for ([a, b], weight) in pairs(polycule) {
        let text = weight.to_string();
        let quote = if text.contains('/') { "\"" } else { "" };
        writeln!(out, "  edge [ source {a} target {b} {} {quote}{text}{quote} ]", W::NAME)?;
    }
    writeln!(out, "]")
}

fn dot<W: Weight>(polycule: &Polycule<W>, out: &mut impl Write) -> io::Result<()> {
    let escape = |name: &str| name.replace('\\', "\\\\").replace('"', "\\\"");
    let names: Vec<String> = all_names(polycule).map(escape).collect();
    writeln!(out, "graph polycule {{\n  edge [{}=\"\"];", W::NAME)?;
    for name in &names {
        // Graphviz would draw `&lt;` in a name as `<`.
        match name.contains('&') {
            true => writeln!(out, "  \"{name}\" [label=\"{}\"];", name.replace('&', "&amp;"))?,
            false => writeln!(out, "  \"{name}\";")?,
        }
    }
    for ([a, b], weight) in pairs(polycule) {
        writeln!(
            out,
            "  \"{}\" -- \"{}\" [{}=\"{weight}\", label=\"{weight}\"];",
            names[a],
            names[b],
            W::NAME
        )?;
    }
    writeln!(out, "}}")
}
