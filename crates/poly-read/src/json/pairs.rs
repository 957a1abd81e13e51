//! Lists of pairs: the plain instance, the graphs of NetworkX and d3, and every layout of pandas.

use std::borrow::Cow;

use foldhash::HashSet;
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::frames::{self, unsupported};
use super::values::{self, Object, Top, is_list, is_object, scalar};
use crate::edges::Edges;
use crate::graph::Graph;
use crate::headings::{self, key};
use crate::tally::{Tally, on_line};
use crate::text::Lines;
use crate::{ReadError, Reading};

const LISTS: [&str; 3] = ["relationships", "links", "edges"];

fn if_names() -> Message {
    message!(
        "for contacts or a list of names, use CSV with ",
        Setting::Owner,
        " or ",
        Setting::Everyone
    )
}

struct Document<'a> {
    options: &'a Reading,
    lines: Lines<'a>,
    graph: Graph,
    /// The id of each node, for edges that give positions.
    positions: Vec<Cow<'a, str>>,
    /// Whether every node states an id, rather than only a name.
    has_ids: bool,
    /// The ids that are JSON numbers.
    numbers: HashSet<&'a str>,
    /// The members that held the people of the last edge.
    ends: [Cow<'a, str>; 2],
}

struct Edge<'a> {
    line: usize,
    ends: [&'a RawValue; 2],
    attributes: Object<'a>,
}

pub(crate) fn read<'a>(
    text: &'a str,
    top: Top<'a>,
    options: &'a Reading,
) -> Result<Edges, ReadError> {
    let mut document = Document {
        options,
        lines: Lines::new(text),
        graph: Graph::new("JSON", options),
        positions: Vec::new(),
        has_ids: true,
        numbers: HashSet::default(),
        ends: match &options.people[..] {
            [a, b] => [a.into(), b.into()],
            _ => ["a".into(), "b".into()],
        },
    };
    let (edges, top) = match top {
        Top::List(list) => (document.list(list)?, Object::default()),
        Top::Object(top) => {
            let top = document.unwrapped(top)?;
            (document.object(&top)?, top)
        }
    };
    document.add(edges, top.get(&["people"]).is_some())?;
    document.graph.finish(top.get(&["nodes"]).is_some())
}

impl<'a> Document<'a> {
    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue) -> Result<T, ReadError> {
        values::parse(value, &mut self.lines)
    }

    /// The object that holds the graph, which some formats put one level down.
    fn unwrapped(&mut self, top: Object<'a>) -> Result<Object<'a>, ReadError> {
        let is_wrapper = top.get(&LISTS).is_none() && top.get(&["adjacency", "nodes"]).is_none();
        match top.get(&["graph", "elements"]).filter(|_| is_wrapper) {
            Some(inner) => self.parse(inner),
            None => Ok(top),
        }
    }

    fn object(&mut self, top: &Object<'a>) -> Result<Vec<Edge<'a>>, ReadError> {
        if let Some(twice) =
            LISTS.iter().find(|list| top.names().filter(|name| name == *list).count() > 1)
        {
            return Err(ReadError::new(format!("{} is given twice", quoted(twice))));
        }
        let nodes = match top.get(&["people", "nodes"]) {
            Some(nodes) => self.nodes(nodes)?,
            None => Vec::new(),
        };
        if let Some(list) = top.get(&LISTS) {
            if let Some(general) = top.names().find(|name| ["week", "max_daily"].contains(name)) {
                self.graph.warn(message!(
                    "ignored ",
                    quoted(general),
                    ", which only an instance with \"meetings\" has"
                ));
            }
            let list: Vec<_> = self.parse(list)?;
            if list.is_empty() && top.get(&["problem"]).is_some_and(|kind| scalar(kind) == "dps") {
                self.graph.column(1, "max_gap")?;
            }
            return self.list(list);
        } else if let Some(adjacency) = top.get(&["adjacency"]) {
            let is_directed = top.get(&["directed"]).is_some_and(|flag| flag.get() == "true");
            return self.adjacency(&nodes, adjacency, is_directed);
        }
        self.frame(top)
    }

    /// A table that is not just a list of records.
    fn frame(&mut self, top: &Object<'a>) -> Result<Vec<Edge<'a>>, ReadError> {
        let data = top.get(&["data"]).filter(|data| is_list(data));
        let records = match (top.get(&["columns"]), data) {
            (Some(columns), Some(data)) => frames::split(columns, data, &mut self.lines)?,
            (None, Some(data)) => return self.parse(data).and_then(|list| self.list(list)),
            _ => {
                let has_people =
                    |record: &Object<'a>| find_ends(record, &self.ends, self.options).is_some();
                frames::keyed(top, &mut self.lines, has_people)?.ok_or_else(|| {
                    let cause = message!(
                        "the JSON has no list named \"relationships\", \"meetings\", \
                                 \"links\" or \"edges\"; ",
                        Setting::People.with("A,B"),
                        " names a table's columns"
                    );
                    ReadError::new(cause).with_hint(Some(if_names()))
                })?
            }
        };
        if self.options.people.is_empty() && frames::is_matrix(&records) {
            return Err(unsupported("an adjacency matrix"));
        }
        records.into_iter().map(|(line, record)| self.edge(line, record)).collect()
    }

    /// An object, with the members of its `data`, `attributes` or `metadata` as its own.
    fn record(&mut self, value: &'a RawValue) -> Result<Object<'a>, ReadError> {
        let mut record: Object<'a> = self.parse(value)?;
        let is_inner = |(name, value): &(Cow<'a, str>, &RawValue)| {
            is_object(value)
                && ["data", "attributes", "metadata"]
                    .iter()
                    .any(|one| name.eq_ignore_ascii_case(one))
        };
        if let Some(place) = record.0.iter().position(is_inner) {
            let inner: Object<'a> = self.parse(record.0.remove(place).1)?;
            record.0.extend(inner.0);
        }
        Ok(record)
    }

    /// Declares the nodes, and returns each one's id as it is written.
    fn nodes(&mut self, nodes: &'a RawValue) -> Result<Vec<&'a RawValue>, ReadError> {
        let mut written = Vec::new();
        for (position, node) in self.parse::<Vec<_>>(nodes)?.into_iter().enumerate() {
            let node: &RawValue = node;
            let line = self.lines.of(node.get());
            let record = if is_object(node) { self.record(node)? } else { Object::default() };
            let own = if is_object(node) { record.get(&["id", "key"]) } else { Some(node) };
            let label = || record.get(&["name", "label"]).map(scalar);
            let id = own.map(name).or_else(label).unwrap_or_else(|| position.to_string().into());
            self.graph.nodes.add(line, &id, None)?;
            for (attribute, value) in &record.0 {
                self.graph.nodes.describe(&id, attribute, &scalar(value));
            }
            self.has_ids &= own.is_some();
            self.numbers.extend(own.map(RawValue::get).filter(|raw| raw.parse::<u64>().is_ok()));
            self.positions.push(id);
            written.push(own.unwrap_or(node));
        }
        Ok(written)
    }

    fn list(&mut self, list: Vec<&'a RawValue>) -> Result<Vec<Edge<'a>>, ReadError> {
        if is_hollow_square(&list) {
            return Err(unsupported("an adjacency matrix"));
        } else if let Some(item) = list.iter().find(|item| !is_list(item) && !is_object(item)) {
            return Err(ReadError::at(
                self.lines.of(item.get()),
                message!("expected an edge; ", if_names()),
            ));
        }
        let mut edges = Vec::with_capacity(list.len());
        for edge in list {
            let line = self.lines.of(edge.get());
            edges.push(match is_list(edge) {
                true => self.tuple(line, edge)?,
                false => self.record(edge).and_then(|record| self.edge(line, record))?,
            });
        }
        Ok(edges)
    }

    /// `[a, b]`, `[a, b, weight]` or `[a, b, {attributes}]`.
    fn tuple(&mut self, line: usize, edge: &'a RawValue) -> Result<Edge<'a>, ReadError> {
        let items: Vec<&RawValue> = self.parse(edge)?;
        let mut record = match items[..] {
            [_, _] => Object::default(),
            [_, _, last] if is_object(last) => self.parse(last)?,
            [a, b, last] => {
                let attributes = Object(vec![("weight".into(), last)]);
                return Ok(Edge { line, ends: [a, b], attributes });
            }
            _ => {
                let cause = "expected an edge such as [\"Alex\", \"Brady\", 40]; an adjacency \
                             matrix is read from CSV";
                return Err(ReadError::at(line, cause));
            }
        };
        record.0.splice(0..0, self.ends.clone().into_iter().zip(items));
        self.edge(line, record)
    }

    /// Takes the two people out of a record.
    fn edge(&mut self, line: usize, mut record: Object<'a>) -> Result<Edge<'a>, ReadError> {
        let [a, b] = find_ends(&record, &self.ends, self.options).ok_or_else(|| {
            let cause = message!(
                "an edge needs \"a\" and \"b\", or \"source\" and \"target\", or the two \
                         members named by ",
                Setting::People.with("A,B")
            );
            ReadError::at(line, cause).with_hint(Some(if_names()))
        })?;
        record.check_distinct(line)?;
        self.ends = [a, b].map(|place| record.0[place].0.clone());
        let ends = [a, b].map(|place| record.0[place].1);
        record.0.remove(a.max(b));
        record.0.remove(a.min(b));
        Ok(Edge { line, ends, attributes: record })
    }

    /// NetworkX's `adjacency_data`, which lists an undirected edge at both its ends.
    fn adjacency(
        &mut self,
        nodes: &[&'a RawValue],
        adjacency: &'a RawValue,
        is_directed: bool,
    ) -> Result<Vec<Edge<'a>>, ReadError> {
        let lists: Vec<Vec<&RawValue>> = self.parse(adjacency)?;
        if lists.len() != nodes.len() {
            let cause = "\"adjacency\" needs a list for each of the \"nodes\"";
            return Err(ReadError::at(self.lines.of(adjacency.get()), cause));
        }
        let (mut edges, mut seen) = (Vec::new(), HashSet::default());
        for (&node, list) in nodes.iter().zip(lists) {
            for entry in list {
                let line = self.lines.of(entry.get());
                let mut attributes: Object<'a> = self.parse(entry)?;
                let place = attributes.names().position(|name| name == "id");
                let place = place.ok_or_else(|| {
                    ReadError::at(line, "an entry of \"adjacency\" needs an \"id\"")
                })?;
                let partner = attributes.0.remove(place).1;
                let (a, b) = (name(node), name(partner));
                if is_directed || !seen.contains(&(b.clone(), a.clone())) {
                    seen.insert((a, b));
                    edges.push(Edge { line, ends: [node, partner], attributes });
                }
            }
        }
        Ok(edges)
    }

    /// Whether the numbers at the ends of the edges count the nodes from 0, as in d3.
    fn is_by_position(&mut self, edges: &[Edge<'a>]) -> bool {
        let ends = || edges.iter().flat_map(|edge| edge.ends).map(RawValue::get);
        let is_position =
            |end: &str| end.parse().is_ok_and(|end: usize| end < self.positions.len());
        if !ends().all(is_position) || ends().all(|end| self.numbers.contains(end)) {
            return false;
        }
        let numeric = self.positions.iter().filter(|id| id.parse::<i64>().is_ok()).count();
        if self.has_ids && (1..self.positions.len()).contains(&numeric) {
            self.graph.warn(
                "not every edge names the ids of nodes, so the edges were read as \
                 positions in the list of nodes"
                    .into(),
            );
        }
        !self.has_ids || numeric < self.positions.len()
    }

    fn add(&mut self, edges: Vec<Edge<'a>>, lists_people: bool) -> Result<(), ReadError> {
        let by_position = self.is_by_position(&edges);
        let (mut unlisted, mut strangers) = (Tally::default(), HashSet::default());
        for Edge { line, ends, attributes } in edges {
            let [a, b] = ends.map(|end| match end.get().parse::<usize>() {
                Ok(position) if by_position => self.positions[position].clone(),
                _ => name(end),
            });
            for end in [&a, &b].into_iter().filter(|_| lists_people && !self.positions.is_empty()) {
                if !self.graph.nodes.has(end) && strangers.insert(end.clone()) {
                    unlisted.add(|| on_line(end, line));
                }
            }
            let is_third = |name: &str| name == "2" && self.ends[0] == "0";
            let attributes: Vec<_> = (attributes.0.into_iter())
                .map(|(name, value)| {
                    (if is_third(&name) { "weight".into() } else { name }, scalar(value))
                })
                .collect();
            self.graph.edge(line, [&a, &b], &attributes)?;
        }
        if let Some(warning) = unlisted.warning("added", "name", " that \"people\" does not list") {
            self.graph.warn(warning);
        }
        Ok(())
    }
}

/// The members that hold the two people, which are most likely those of the `last` record.
fn find_ends(
    record: &Object<'_>,
    last: &[Cow<'_, str>; 2],
    options: &Reading,
) -> Option<[usize; 2]> {
    let place = |end: usize| record.names().position(|name| name == last[end]);
    let asked = |wanted: &str| record.names().position(|name| key(name) == key(wanted));
    match (place(0).zip(place(1)), &options.people[..]) {
        (Some(known), _) => Some(known.into()),
        (None, [a, b]) => Some([asked(a)?, asked(b)?]),
        // Columns without names are numbered by pandas.
        _ => headings::people(record.names())
            .or_else(|| Some([asked("0")?, asked("1")?]).filter(|_| record.0.len() < 4)),
    }
    .filter(|[a, b]| a != b)
}

/// Whether a list is a square of numbers with zeros on its diagonal. One of three rows would pass for
/// edges.
fn is_hollow_square(rows: &[&RawValue]) -> bool {
    let fits = |(index, row): (usize, &&RawValue)| {
        let numbers = serde_json::from_str::<Vec<f64>>(row.get());
        numbers.is_ok_and(|numbers| numbers.len() == rows.len() && numbers[index] == 0.0)
    };
    rows.len() > 2 && rows.iter().enumerate().all(fits)
}

/// An id as text. A list, as NetworkX writes a tuple, loses its layout.
fn name(id: &RawValue) -> Cow<'_, str> {
    if !is_list(id) && !is_object(id) {
        return scalar(id);
    }
    let Ok(value) = serde_json::from_str::<Value>(id.get()) else { return id.get().into() };
    match value.get("id").unwrap_or(&value) {
        Value::String(id) => id.clone().into(),
        other => other.to_string().into(),
    }
}
