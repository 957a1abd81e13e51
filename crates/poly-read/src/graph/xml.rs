//! GraphML and GEXF. Entities that a file defines are never expanded, and nothing is fetched.

use foldhash::HashMap;
use poly_text::words::quoted;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::{Graph, check_depth};
use crate::edges::Edges;
use crate::text::Lines;
use crate::{ReadError, Reading};

/// An open element.
struct Element {
    name: String,
    line: usize,
    attributes: Vec<(String, String)>,
    text: String,
    /// What its descendants have said about it: an edge's values, or a key's default.
    values: Vec<(String, String)>,
}

impl Element {
    fn new(tag: &BytesStart<'_>, line: usize) -> Result<Self, quick_xml::Error> {
        let mut attributes: Vec<(String, String)> = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute?;
            attributes.push((
                attribute.key.as_ref().to_owned(),
                attribute.normalized_value(XmlVersion::Implicit1_0)?.into_owned(),
            ));
        }
        Ok(Self {
            name: tag.local_name().as_ref().to_owned(),
            line,
            attributes,
            text: String::new(),
            values: Vec::new(),
        })
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|one| one.0 == name).map(|one| one.1.as_str())
    }

    fn need(&self, name: &str) -> Result<&str, ReadError> {
        self.get(name)
            .ok_or_else(|| ReadError::at(self.line, format!("<{}> has no {name}", self.name)))
    }
}

struct Document {
    graph: Graph,
    open: Vec<Element>,
    /// The name of each declared edge attribute, by its id.
    titles: HashMap<String, String>,
    /// The same for nodes.
    node_titles: HashMap<String, String>,
    graphs: usize,
}

pub(crate) fn read(text: &str, options: &Reading) -> Result<Edges, ReadError> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut lines = Lines::new(text);
    let mut document = Document {
        graph: Graph::new("", options),
        node_titles: HashMap::default(),
        open: Vec::new(),
        titles: HashMap::default(),
        graphs: 0,
    };
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let bad = |cause: quick_xml::Error| {
            ReadError::at(
                line,
                format!("bad XML: {}", poly_text::words::clipped(&cause.to_string(), 200)),
            )
        };
        let content = match reader.read_event().map_err(bad)? {
            Event::Start(tag) => {
                document.start(Element::new(&tag, line).map_err(bad)?)?;
                continue;
            }
            Event::End(_) => {
                document.end()?;
                continue;
            }
            Event::Text(text) => text.xml10_content().into_owned(),
            Event::CData(text) => text.xml10_content().into_owned(),
            Event::GeneralRef(entity) => {
                let written = format!("&{};", entity.xml10_content());
                quick_xml::escape::unescape(&written)
                    .map_err(|cause| bad(cause.into()))?
                    .into_owned()
            }
            Event::Eof => break,
            _ => continue,
        };
        if let Some(element) = document
            .open
            .last_mut()
            .filter(|one| ["data", "default", "NodeLabel"].contains(&one.name.as_str()))
        {
            element.text.push_str(&content);
        }
    }
    if let Some(element) = document.open.last() {
        return Err(ReadError::at(
            element.line,
            format!("<{}> is not closed: the file is cut short", element.name),
        ));
    } else if document.graphs != 1 {
        return Err(ReadError::new(format!("expected one <graph>, found {}", document.graphs)));
    } else if document.graph.edges.format == "GEXF" {
        // Gephi leaves out a weight of 1.
        document.graph.assume("weight", "1");
    }
    document.graph.finish(true)
}

impl Document {
    fn start(&mut self, element: Element) -> Result<(), ReadError> {
        check_depth(self.open.len(), element.line)?;
        match (self.open.len(), element.name.as_str()) {
            (0, "graphml") => self.graph.edges.format = "GraphML".into(),
            (0, "gexf") => self.graph.edges.format = "GEXF".into(),
            (0, other) => {
                return Err(ReadError::at(
                    element.line,
                    format!("the XML is {}, not GraphML or GEXF", quoted(other)),
                ));
            }
            (1, "graph") => self.graphs += 1,
            (_, "hyperedge") => {
                return Err(ReadError::at(element.line, "a hyperedge is not a pair"));
            }
            _ => {}
        }
        self.open.push(element);
        Ok(())
    }

    fn end(&mut self) -> Result<(), ReadError> {
        let Some(mut element) = self.open.pop() else { return Ok(()) };
        // Drawing tools put their own elements, of any name, inside <data>.
        if self.open.iter().any(|outer| outer.name == "data") {
            let node = self.open.iter_mut().rfind(|outer| outer.name == "node");
            if let Some(node) = node.filter(|_| element.name == "NodeLabel") {
                node.values.push(("label".into(), element.text));
            }
            return Ok(());
        }
        let for_edges = self.open.last().is_some_and(|outer| outer.get("class") == Some("edge"));
        match element.name.as_str() {
            "node" => {
                let (id, label) = (element.need("id")?, element.get("label"));
                self.graph.nodes.describe(id, "label", label.unwrap_or(""));
                for (attribute, value) in &element.values {
                    self.graph.nodes.describe(id, attribute, value);
                }
                self.graph.nodes.add(element.line, id, label.map(str::to_owned))
            }
            "edge" => {
                let own = ["weight", "label"]
                    .into_iter()
                    .filter_map(|name| Some((name.to_owned(), element.get(name)?.to_owned())));
                let mut values: Vec<(String, String)> = own.collect();
                values.append(&mut element.values);
                self.graph.edge(
                    element.line,
                    [element.need("source")?, element.need("target")?],
                    &values,
                )
            }
            "key" => {
                let owner = element.get("for").unwrap_or("all");
                if matches!(owner, "node" | "all") {
                    self.declare_for_nodes(&element, "attr.name");
                }
                if matches!(owner, "edge" | "all") {
                    self.declare(&element, "attr.name")?;
                }
                Ok(())
            }
            "attribute" if for_edges => self.declare(&element, "title"),
            "attribute" => {
                self.declare_for_nodes(&element, "title");
                Ok(())
            }
            "default" => {
                if let Some(key) = self.open.last_mut() {
                    key.values = vec![(String::new(), element.text)];
                }
                Ok(())
            }
            "data" => self.value(&element, element.need("key")?, &element.text),
            "attvalue" => self.value(
                &element,
                element.need("for").or_else(|_| element.need("id"))?,
                element.need("value")?,
            ),
            _ => Ok(()),
        }
    }

    fn declare(&mut self, key: &Element, naming: &str) -> Result<(), ReadError> {
        let id = key.need("id")?;
        let title = key.get(naming).unwrap_or(id);
        self.graph.column(key.line, title)?;
        if let Some((_, default)) = key.values.first() {
            self.graph.assume(title, default.trim());
        }
        self.titles.insert(id.to_owned(), title.to_owned());
        Ok(())
    }

    fn declare_for_nodes(&mut self, key: &Element, naming: &str) {
        if let Some(id) = key.get("id") {
            self.node_titles.insert(id.to_owned(), key.get(naming).unwrap_or(id).to_owned());
        }
    }

    fn value(&mut self, element: &Element, id: &str, value: &str) -> Result<(), ReadError> {
        let owner = self.open.iter_mut().rfind(|outer| outer.name != "attvalues");
        let (owner, titles) = match owner {
            Some(edge) if edge.name == "edge" => (edge, &self.titles),
            Some(node) if node.name == "node" => (node, &self.node_titles),
            _ => return Ok(()),
        };
        let title = titles.get(id).map_or(id, String::as_str);
        match owner.values.iter_mut().take(poly_text::limits::ATTRIBUTES).find(|old| old.0 == title)
        {
            // A value that changes over time is no single weight: reading it as one then fails.
            Some(old) if old.1 != value => {
                old.1 = format!("a value that changes over time, as on line {}", element.line)
            }
            Some(_) => {}
            None => owner.values.push((title.to_owned(), value.to_owned())),
        }
        Ok(())
    }
}
