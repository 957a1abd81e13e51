//! The Hypergraph Interchange Format (HIF): each edge is a meeting of the nodes in its incidences.

use std::borrow::Cow;

use foldhash::HashMap;
use serde_json::value::RawValue;

use super::values::{self, Object, scalar};
use crate::edges::{Edges, Group};
use crate::graph::Graph;
use crate::table::LIST_MARK;
use crate::text::Lines;
use crate::{ReadError, Reading};

/// The line of a record, its `id`, and its weight and `attrs`.
type Record<'a> = (usize, Cow<'a, str>, Vec<(Cow<'a, str>, Cow<'a, str>)>);

fn records<'a>(
    top: &Object<'a>,
    list: &str,
    id: &str,
    lines: &mut Lines<'_>,
) -> Result<Vec<Record<'a>>, ReadError> {
    let all: Vec<&RawValue> =
        top.get(&[list]).map_or(Ok(Vec::new()), |all| values::parse(all, lines))?;
    let record = |value: &'a RawValue| {
        let (line, object): (_, Object<'a>) = (lines.of(value.get()), values::parse(value, lines)?);
        let own =
            object.get(&[id]).ok_or_else(|| ReadError::at(line, format!("\"{id}\" is missing")))?;
        let more: Object<'a> = object
            .get(&["attrs"])
            .map_or(Ok(Object::default()), |more| values::parse(more, lines))?;
        let members =
            object.0.into_iter().filter(|(name, _)| name != id && name != "attrs").chain(more.0);
        Ok((line, scalar(own), members.map(|(name, value)| (name, scalar(value))).collect()))
    };
    all.into_iter().map(record).collect()
}

pub(crate) fn read(text: &str, top: &Object<'_>, options: &Reading) -> Result<Edges, ReadError> {
    let (mut graph, lines) = (Graph::new("a hypergraph in JSON", options), &mut Lines::new(text));
    for (line, id, attributes) in records(top, "nodes", "node", lines)? {
        graph.nodes.add(line, &id, None)?;
        attributes.iter().for_each(|(name, value)| graph.nodes.describe(&id, name, value));
    }
    let (mut edges, mut members) = (Vec::new(), HashMap::<_, Vec<_>>::default());
    for (line, edge, rest) in records(top, "incidences", "edge", lines)? {
        let node = rest.into_iter().find(|(name, _)| name == "node");
        let (_, node) = node.ok_or_else(|| ReadError::at(line, "\"node\" is missing"))?;
        edges.extend((!members.contains_key(&edge)).then(|| (line, edge.clone())));
        // A directed edge may have one node at its head and at its tail.
        let own = members.entry(edge).or_default();
        own.extend((!own.contains(&node)).then_some(node));
    }
    let described: HashMap<_, _> = records(top, "edges", "edge", lines)?
        .into_iter()
        .map(|(line, id, rest)| (id, (line, rest)))
        .collect();
    for (line, edge) in edges {
        let people: String =
            members[&edge].iter().map(|node| format!("{node}{LIST_MARK}")).collect();
        let (line, attributes) =
            described.get(&edge).map_or((line, &[][..]), |own| (own.0, &own.1));
        graph.edge(line, [&people, &edge], attributes)?;
    }
    graph.assume("weight", "1");
    let mut edges = graph.finish(false)?;
    edges.headings.splice(..2, ["nodes", "id"].map(str::to_owned));
    Ok(Edges { group: Some(Group { list: Some(0), ..Group::default() }), ..edges })
}
