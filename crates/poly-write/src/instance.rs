//! Instances in the formats that keep names and exact weights.

use std::io::{self, BufWriter, Write};

use poly_core::{Growth, Instance, Meeting, PersonId, Polycule, Problem, Team, Weight};
use poly_text::names::{self, json_string, markup_safe};
use poly_text::words::{count, quoted};
use poly_text::{Message, Setting, either, message};

use crate::error::with_flags;
use crate::rota::Rows;
use crate::{InstanceFormat, WriteError};

/// Writes an instance so that it reads back the same, through a buffer of its own.
///
/// Returns a warning for whatever the format has no place for: CSV and TSV leave out people
/// without a relationship. Only JSON holds a team that is more than a polycule, and the other
/// formats refuse one.
pub fn write_instance(
    instance: &Instance,
    format: InstanceFormat,
    mut out: impl Write,
) -> Result<Vec<String>, WriteError> {
    with_flags(render_instance(instance, format, &mut out))
}

/// As [`write_instance`], with the warnings and any refusal as values.
pub fn render_instance(
    instance: &Instance,
    format: InstanceFormat,
    out: &mut dyn Write,
) -> Result<Vec<Message>, WriteError> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    let warnings =
        either!(instance, team => write(team, instance.is_polycule(), format, &mut out))?;
    out.flush()?;
    Ok(warnings)
}

fn write<W: Weight>(
    team: &Team<W>,
    is_polycule: bool,
    format: InstanceFormat,
    out: &mut impl Write,
) -> Result<Vec<Message>, WriteError> {
    if format == InstanceFormat::Json && !is_polycule {
        general_json(team, out)?;
        return Ok(Vec::new());
    }
    let Some(polycule) = &Polycule::from_team(team).filter(|_| !has_titles(team)) else {
        return Err(WriteError::Unfit(message!(
            "{format} holds only pairs who have one place a day, and this instance has ",
            beyond_pairs(team),
            "; use ",
            Setting::Format.with("json")
        )));
    };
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

impl InstanceFormat {
    /// What other programs will find amiss in the instance in this format, though it reads back
    /// exactly: GraphML and GEXF have no type for fractions, so one makes every weight a string.
    pub fn caveat(self, instance: &Instance) -> Option<String> {
        let (Self::GraphMl | Self::Gexf, Problem::Rates(team)) = (self, instance.problem()) else {
            return None;
        };
        let fraction =
            team.weights().iter().map(Growth::to_string).find(|text| text.contains('/'))?;
        Some(format!(
            "the fraction {} has no exact decimal, so every weight was written as a string, which \
             other programs do not read as a number",
            quoted(&fraction)
        ))
    }
}

fn has_titles<W: Weight>(team: &Team<W>) -> bool {
    team.meetings().any(|meeting| meeting.title().is_some())
}

/// What makes a team more than a polycule.
fn beyond_pairs<W: Weight>(team: &Team<W>) -> &'static str {
    if team.meetings().any(|meeting| meeting.people().len() != 2) {
        "meetings of another size"
    } else if team.meetings().any(|meeting| meeting.allowed().is_some()) {
        "meetings on fixed weekdays"
    } else if has_titles(team) {
        "meetings with names"
    } else if team.max_daily().is_some() {
        "a daily limit"
    } else {
        "other places a day, or days off"
    }
}

fn problem_name<W: Weight>() -> &'static str {
    if W::NAME == Growth::NAME { "ops" } else { "dps" }
}

fn general_json<W: Weight>(team: &Team<W>, out: &mut impl Write) -> io::Result<()> {
    let numbers = |numbers: Vec<String>| format!("[{}]", numbers.join(", "));
    let places = |places: Vec<u32>| match places.iter().all(|&count| count == places[0]) {
        true => places[0].to_string(),
        false => numbers(places.iter().map(u32::to_string).collect()),
    };
    writeln!(out, "{{\n  \"format\": \"polysched-instance/2\",")?;
    writeln!(out, "  \"problem\": \"{}\",\n  \"week\": {},", problem_name::<W>(), team.week())?;
    if let Some(limit) = team.max_daily() {
        writeln!(out, "  \"max_daily\": {},", places(limit))?;
    }
    let names: Vec<_> = team.people().map(|person| json_string(team.name(person))).collect();
    let person = |person: PersonId| {
        format!(
            "\"name\": {}, \"per_day\": {}",
            names[person.index()],
            places(team.per_day(person))
        )
    };
    json_objects(out, "people", team.people().map(person))?;
    writeln!(out, ",")?;
    let meeting = |meeting: Meeting<'_, W>| {
        let people: Vec<_> =
            meeting.people().map(|person| names[person.index()].as_str()).collect();
        let mut members = format!(
            "\"people\": [{}], \"{}\": \"{}\"",
            people.join(", "),
            W::NAME,
            meeting.weight()
        );
        if let Some(days) = meeting.allowed() {
            members +=
                &format!(", \"on\": {}", numbers(days.iter().map(|day| day.to_string()).collect()));
        }
        if let Some(title) = meeting.title() {
            members += &format!(", \"name\": {}", json_string(title));
        }
        members
    };
    json_objects(out, "meetings", team.meetings().map(meeting))?;
    writeln!(out, "\n}}")
}

/// A member that lists objects, one on each line.
fn json_objects(
    out: &mut impl Write,
    name: &str,
    objects: impl Iterator<Item = String>,
) -> io::Result<()> {
    write!(out, "  \"{name}\": [")?;
    let mut separator = "";
    for members in objects {
        write!(out, "{separator}\n    {{{members}}}")?;
        separator = ",";
    }
    write!(out, "{}]", if separator.is_empty() { "" } else { "\n  " })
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
) -> io::Result<Vec<Message>> {
    let cells = names::cells(polycule.team(), |_| false);
    let mut rows = Rows::new(out, delimiter);
    rows.row(["a", "b", W::NAME])?;
    for ([a, b], weight) in pairs(polycule) {
        rows.row([&*cells[a], &cells[b], &weight.to_string()])?;
    }
    rows.finish()?;
    let alone =
        polycule.people().filter(|&one| polycule.relationships_of(one).next().is_none()).count();
    let people = count(alone, "person");
    let warning = || {
        message!("left out {people} without a relationship; JSON and the graph formats keep them")
    };
    Ok((alone > 0).then(warning).into_iter().collect())
}

fn plain_json<W: Weight>(polycule: &Polycule<W>, out: &mut impl Write) -> io::Result<()> {
    let names: Vec<_> = all_names(polycule).map(json_string).collect();
    writeln!(out, "{{\n  \"format\": \"polysched-instance/1\",")?;
    writeln!(
        out,
        "  \"problem\": \"{}\",\n  \"people\": [{}],",
        problem_name::<W>(),
        names.join(", ")
    )?;
    let pair = |([a, b], weight): ([usize; 2], &W)| {
        format!("\"a\": {}, \"b\": {}, \"{}\": \"{weight}\"", names[a], names[b], W::NAME)
    };
    json_objects(out, "relationships", pairs(polycule).map(pair))?;
    writeln!(out, "\n}}")
}

fn xml_names<W: Weight>(polycule: &Polycule<W>) -> Result<Vec<String>, WriteError> {
    let forbidden =
        |c: char| (c < ' ' && !"\t\n\r".contains(c)) || matches!(c, '\u{fffe}' | '\u{ffff}');
    match all_names(polycule).find(|name| name.contains(forbidden)) {
        Some(name) => Err(WriteError::Unfit(message!(
            "XML cannot hold the name ",
            quoted(name),
            "; use JSON"
        ))),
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
    for name in names {
        writeln!(out, r#"    <node id="{name}"/>"#)?;
    }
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
    for name in names {
        writeln!(out, r#"      <node id="{name}" label="{name}"/>"#)?;
    }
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
    let escape = |name: &str| {
        names::escaped(name).unwrap_or(name.into()).replace('\\', "\\\\").replace('"', "\\\"")
    };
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
