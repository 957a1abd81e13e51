//! The plain JSON instance, node-link JSON, and the lists that pandas writes.
//!
//! Values stay raw text until they are needed, so that no number passes through a float.

use std::borrow::Cow;
use std::fmt;

use foldhash::HashMap;
use serde::Deserialize;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Graph;
use crate::ReadError;
use crate::read::edges::Edges;
use crate::read::headings;
use crate::read::table::delimited::is_comment;
use crate::read::text::Lines;
use crate::words::quoted;

pub(crate) fn is_json(text: &str) -> bool {
    // A comment above JSON is a fault of the JSON, and no reason to read it as a table.
    let mut text = text.trim_start();
    while is_comment(text) {
        text = text.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}' | '\'' | '/') | None) | (Some('['), Some('{' | '[' | ']'))
    )
}

/// The members of an object, in order.
#[derive(Default)]
struct Object<'a>(Vec<(Cow<'a, str>, &'a RawValue)>);

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de: 'a, 'a> Deserialize<'de> for Object<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Object::default())
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Object<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some((Text(name), value)) = map.next_entry()? {
            self.0.push((name, value));
        }
        Ok(self)
    }
}

impl<'a> Object<'a> {
    fn get(&self, names: &[&str]) -> Option<&'a RawValue> {
        let named = |name: &&str| self.0.iter().find(|member| member.0.eq_ignore_ascii_case(name));
        names.iter().find_map(named).map(|member| member.1)
    }
}

/// A string's content, nothing for `null`, and any other value as written.
pub(crate) fn scalar(value: &RawValue) -> Cow<'_, str> {
    match value.get() {
        "null" => "".into(),
        raw if raw.starts_with('"') => {
            serde_json::from_str(raw).map_or(raw.into(), |Text(text)| text)
        }
        raw => raw.into(),
    }
}

/// A serde error, whose line counts from `first_line`.
pub(crate) fn fault(error: &serde_json::Error, first_line: usize) -> ReadError {
    let message = error.to_string();
    let cause: &str = message.rsplit_once(" at line ").map_or(&message, |parts| parts.0);
    let cause = format!("bad JSON: {}", crate::words::clipped(cause, 200));
    let fault = ReadError::at(first_line + error.line().saturating_sub(1), cause);
    if first_line == 1 { fault.in_column(format!("column {}", error.column())) } else { fault }
}

struct Document<'a> {
    lines: Lines<'a>,
    graph: Graph,
    /// The id of each node, for edges that give positions.
    positions: Vec<Cow<'a, str>>,
    /// The members that held the people of the last edge.
    ends: [Cow<'a, str>; 2],
}

pub(crate) fn read(text: &str) -> Result<Edges, ReadError> {
    let mut document = Document {
        lines: Lines::new(text),
        graph: Graph::new("JSON"),
        positions: Vec::new(),
        ends: ["a".into(), "b".into()],
    };
    if text.trim_start().starts_with('[') {
        document.list(document_part(text)?)?;
        return document.graph.finish(false);
    }
    let mut top: Object<'_> = document_part(text)?;
    const LISTS: [&str; 3] = ["relationships", "links", "edges"];
    if let Some(inner) = top.get(&["graph", "elements"]).filter(|_| top.get(&LISTS).is_none()) {
        top = document.parse(inner)?;
    }
    if let Some(twice) =
        LISTS.iter().find(|name| top.0.iter().filter(|member| member.0 == **name).count() > 1)
    {
        return Err(ReadError::new(format!("{} is given twice", quoted(twice))));
    }
    let nodes = top.get(&["people", "nodes"]);
    if let Some(nodes) = nodes {
        document.nodes(nodes)?;
    }
    match top.get(&LISTS) {
        Some(list) => {
            let list: Vec<&RawValue> = document.parse(list)?;
            if list.is_empty() && top.get(&["problem"]).is_some_and(|kind| scalar(kind) == "dps") {
                document.graph.column(1, "max_gap")?;
            }
            document.list(list)?;
        }
        None => document.columns(&top)?,
    }
    document.graph.finish(top.get(&["nodes"]).is_some())
}

fn document_part<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, ReadError> {
    serde_json::from_str(text).map_err(|error| fault(&error, 1))
}

impl<'a> Document<'a> {
    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue) -> Result<T, ReadError> {
        serde_json::from_str(value.get()).map_err(|error| fault(&error, self.lines.of(value.get())))
    }

    /// An object, with the members of its `data`, `attributes` or `metadata` as its own.
    fn record(&mut self, value: &'a RawValue) -> Result<Object<'a>, ReadError> {
        let mut record: Object<'a> = self.parse(value)?;
        if let Some(inner) = record
            .get(&["data", "attributes", "metadata"])
            .filter(|inner| inner.get().starts_with('{'))
        {
            record.0.extend(self.parse::<Object<'a>>(inner)?.0);
        }
        Ok(record)
    }

    fn nodes(&mut self, nodes: &'a RawValue) -> Result<(), ReadError> {
        for (position, node) in self.parse::<Vec<&RawValue>>(nodes)?.into_iter().enumerate() {
            let line = self.lines.of(node.get());
            let (id, label) = if node.get().starts_with('{') {
                let record = self.record(node)?;
                (record.get(&["id", "key"]), record.get(&["name", "label"]))
            } else {
                (Some(node), None)
            };
            let label = label.filter(|_| id.is_none()).map(scalar);
            let id = id.map(name).or(label).unwrap_or_else(|| position.to_string().into());
            self.graph.node(line, &id, None)?;
            self.positions.push(id);
        }
        Ok(())
    }

    fn list(&mut self, list: Vec<&'a RawValue>) -> Result<(), ReadError> {
        let mut rows: Vec<(usize, [&RawValue; 2], Object<'a>)> = Vec::with_capacity(list.len());
        for edge in list {
            let line = self.lines.of(edge.get());
            let record = if edge.get().starts_with('[') {
                self.tuple(line, edge)?
            } else {
                self.record(edge)?
            };
            rows.push(self.split(line, record)?);
        }
        // Numbers are positions in `nodes` unless they are the nodes' own ids.
        let ends = || rows.iter().flat_map(|row| row.1);
        let by_position = !self.positions.is_empty()
            && ends().all(|end| end.get().parse::<usize>().is_ok())
            && !self.positions.iter().all(|id| id.parse::<i64>().is_ok());
        for (line, ends, record) in rows {
            let [a, b] = ends.map(|end| {
                let position: Option<usize> = end.get().parse().ok().filter(|_| by_position);
                position
                    .and_then(|position| self.positions.get(position).cloned())
                    .unwrap_or_else(|| name(end))
            });
            let attributes: Vec<(Cow<'_, str>, Cow<'_, str>)> =
                record.0.into_iter().map(|(name, value)| (name, scalar(value))).collect();
            self.graph.edge(line, [&a, &b], &attributes)?;
        }
        Ok(())
    }

    /// `[a, b]`, `[a, b, weight]` or `[a, b, {attributes}]`.
    fn tuple(&mut self, line: usize, edge: &'a RawValue) -> Result<Object<'a>, ReadError> {
        let items: Vec<&RawValue> = self.parse(edge)?;
        let mut record = match items[..] {
            [_, _] => Object::default(),
            [_, _, last] if last.get().starts_with('{') => self.parse(last)?,
            [_, _, last] => Object(vec![("weight".into(), last)]),
            _ => {
                return Err(ReadError::at(
                    line,
                    "expected an edge such as [\"Alex\", \"Brady\", 40]",
                ));
            }
        };
        record.0.splice(0..0, self.ends.clone().into_iter().zip(items));
        Ok(record)
    }

    /// Takes the two people out of a record.
    fn split(
        &mut self,
        line: usize,
        mut record: Object<'a>,
    ) -> Result<(usize, [&'a RawValue; 2], Object<'a>), ReadError> {
        let place = |end: usize| record.0.iter().position(|member| member.0 == self.ends[end]);
        let [a, b] = (place(0).zip(place(1)).map(<[usize; 2]>::from))
            .or_else(|| headings::people(record.0.iter().map(|member| &member.0)))
            .ok_or_else(|| {
                ReadError::at(line, "an edge needs \"a\" and \"b\", or \"source\" and \"target\"")
            })?;
        if let Some(twice) = (1..record.0.len().min(50))
            .find(|&later| record.0[..later].iter().any(|one| one.0 == record.0[later].0))
        {
            return Err(ReadError::at(
                line,
                format!("{} is given twice", quoted(&record.0[twice].0)),
            ));
        }
        self.ends = [a, b].map(|place| record.0[place].0.clone());
        let ends = [a, b].map(|place| record.0[place].1);
        record.0.remove(a.max(b));
        record.0.remove(a.min(b));
        Ok((line, ends, record))
    }

    /// `{"source": {"0": ..}, "target": {"0": ..}}`, the default of pandas.
    fn columns(&mut self, top: &Object<'a>) -> Result<(), ReadError> {
        if headings::people(top.0.iter().map(|member| &member.0)).is_none() {
            return Err(ReadError::new(
                "the JSON has no list named \"relationships\", \"links\" or \"edges\"",
            ));
        }
        let mut places: HashMap<Cow<'a, str>, usize> = HashMap::default();
        let mut records: Vec<Object<'a>> = Vec::new();
        for (heading, column) in &top.0 {
            for (index, value) in self.parse::<Object<'a>>(column)?.0 {
                let place = *places.entry(index).or_insert(records.len());
                records.resize_with(records.len().max(place + 1), Object::default);
                records[place].0.push((heading.clone(), value));
            }
        }
        for record in records {
            let line = self.lines.of(record.0[0].1.get());
            let (_, [a, b], record) = self.split(line, record)?;
            let attributes: Vec<(Cow<'_, str>, Cow<'_, str>)> =
                record.0.into_iter().map(|(name, value)| (name, scalar(value))).collect();
            self.graph.edge(line, [&name(a), &name(b)], &attributes)?;
        }
        Ok(())
    }
}

/// An id as text. A list, as NetworkX writes a tuple, loses its layout.
fn name(id: &RawValue) -> Cow<'_, str> {
    match id.get() {
        raw if raw.starts_with(['[', '{']) => serde_json::from_str::<serde_json::Value>(raw)
            .map_or(raw.into(), |value| {
                value
                    .get("id")
                    .map_or(value.to_string(), |id| {
                        id.as_str().map_or(id.to_string(), str::to_owned)
                    })
                    .into()
            }),
        _ => scalar(id),
    }
}
