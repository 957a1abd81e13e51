//! The nodes of a graph file, and the name of each.

use foldhash::{HashMap, HashSet};
use poly_text::words::{count, list, quoted};
use poly_text::{Message, Setting, limits, message};

use crate::ReadError;
use crate::headings::{self, key};
use crate::number::is_number;

struct Node {
    id: String,
    line: usize,
    /// What the format itself names it by.
    label: Option<String>,
}

pub(crate) struct Nodes {
    all: Vec<Node>,
    ids: HashSet<String>,
    /// The attribute that is to name people, and its value for each id.
    wanted: Option<String>,
    names: HashMap<String, String>,
    /// For each attribute, how many nodes have a value other than their id.
    attributes: HashMap<String, usize>,
}

impl Nodes {
    pub(super) fn new(wanted: Option<String>) -> Self {
        let (ids, names, attributes) = Default::default();
        Self { all: Vec::new(), ids, wanted, names, attributes }
    }

    /// Declares a node, which must be new.
    pub(crate) fn add(
        &mut self,
        line: usize,
        id: &str,
        label: Option<String>,
    ) -> Result<(), ReadError> {
        if !self.ids.insert(id.to_owned()) {
            return Err(ReadError::at(line, format!("two nodes have the id {}", quoted(id))));
        }
        self.all.push(Node { id: id.to_owned(), line, label });
        Ok(())
    }

    /// Notes an attribute of a node.
    pub(crate) fn describe(&mut self, id: &str, attribute: &str, value: &str) {
        let value = value.trim();
        if value.is_empty() {
            return;
        } else if self.wanted.as_ref().is_some_and(|one| one.eq_ignore_ascii_case(attribute)) {
            self.names.insert(id.to_owned(), value.to_owned());
        }
        if let Some(count) = self.attributes.get_mut(attribute) {
            *count += usize::from(value != id);
        } else if self.attributes.len() < limits::ATTRIBUTES {
            self.attributes.insert(attribute.to_owned(), usize::from(value != id));
        }
    }

    pub(crate) fn has(&self, id: &str) -> bool {
        self.ids.contains(id)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub(super) fn has_labels(&self) -> bool {
        self.all.iter().any(|node| node.label.as_ref().is_some_and(|label| *label != node.id))
    }

    /// Each id with its name: the wanted attribute, else the label if labels tell everyone apart,
    /// else the id.
    pub(super) fn named(
        mut self,
        warnings: &mut Vec<Message>,
    ) -> Result<Vec<(String, String)>, ReadError> {
        let mut attributes: Vec<_> = std::mem::take(&mut self.attributes).into_iter().collect();
        attributes.sort_unstable();
        if let Some((places, _)) = attributes.iter().find(|one| headings::is_places(&one.0)) {
            let places = quoted(places);
            warnings.push(message!(
                "ignored the nodes' {places}; ",
                Setting::Roster,
                " gives people places a day"
            ));
        }
        if let Some(wanted) = self.wanted.take() {
            self.relabel(&wanted, &attributes, warnings)?;
        } else if let Some((first, second)) = self.namesakes() {
            let is_by_id = first.label.is_none() || second.label.is_none();
            let cause =
                if is_by_id { "a label is another node's id" } else { "some nodes share a label" };
            warnings.push(message!("{cause}, so people are named by their ids"));
            for node in &mut self.all {
                node.label = None;
            }
        } else if let Some(unused) = self.unused_name(&attributes) {
            let unused = quoted(unused);
            warnings.push(message!(
                "the nodes' {unused} was ignored; ",
                Setting::Names.with(&unused),
                " names people by it"
            ));
        }
        let named = |node: Node| (node.id.clone(), node.label.unwrap_or(node.id));
        Ok(self.all.into_iter().map(named).collect())
    }

    fn relabel(
        &mut self,
        wanted: &str,
        attributes: &[(String, usize)],
        warnings: &mut Vec<Message>,
    ) -> Result<(), ReadError> {
        let option = Setting::Names.with(quoted(wanted));
        let is_id = self.names.is_empty() && wanted.eq_ignore_ascii_case("id");
        if self.names.is_empty() && !is_id {
            let known = match attributes {
                [] => "none".to_owned(),
                _ => list(attributes.iter().map(|one| quoted(&one.0)), 12),
            };
            return Err(ReadError::new(message!(
                option,
                ": no node has this attribute; they have {known}"
            )));
        }
        for node in &mut self.all {
            node.label = self.names.remove(&node.id);
        }
        if let Some((first, second)) = self.namesakes() {
            let (a, b, name) = (quoted(&first.id), quoted(&second.id), quoted(first.name()));
            return Err(ReadError::at(
                second.line,
                message!(option, ": the nodes {a} and {b} are both {name}"),
            ));
        }
        let unnamed = self.all.iter().filter(|node| node.label.is_none()).count();
        if unnamed > 0 && !is_id {
            warnings.push(message!(
                option,
                ": kept the id of ",
                count(unnamed, "node"),
                " without it"
            ));
        }
        Ok(())
    }

    fn namesakes(&self) -> Option<(&Node, &Node)> {
        if !self.has_labels() {
            return None;
        }
        let mut seen = HashMap::default();
        self.all.iter().find_map(|node| Some((seen.insert(node.name(), node)?, node)))
    }

    /// An attribute that looks like the name of most nodes, while they go by ids or numbers.
    fn unused_name<'a>(&self, attributes: &'a [(String, usize)]) -> Option<&'a str> {
        let is_name = |attribute: &str| {
            let key = key(attribute);
            key.ends_with("name") && !["fontname", "classname"].contains(&key.as_str())
                || ["label", "title"].contains(&key.as_str()) && !self.has_labels()
        };
        if self.has_labels() && !self.all.iter().all(|node| is_number(node.name())) {
            return None;
        }
        let found =
            attributes.iter().filter(|(name, count)| count * 2 > self.all.len() && is_name(name));
        found.min_by_key(|(name, _)| key(name) != "name").map(|(name, _)| name.as_str())
    }
}

impl Node {
    fn name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.id)
    }
}
