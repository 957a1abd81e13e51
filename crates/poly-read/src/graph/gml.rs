//! GML: nested lists of keys and values.

use std::borrow::Cow;

use poly_text::words::quoted;

use super::entities::unescaped;
use super::{Graph, check_depth};
use crate::edges::Edges;
use crate::text::Lines;
use crate::{ReadError, Reading};

/// The next bracket, word or string with its quotes. A string that is not closed lacks the last.
fn token<'a>(rest: &mut &'a str) -> Option<&'a str> {
    *rest = rest.trim_start();
    while rest.starts_with('#') {
        *rest = rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let length = match rest.chars().next()? {
        '[' | ']' => Some(1),
        '"' => rest[1..].find('"').map(|close| close + 2),
        _ => rest.find(|c: char| c.is_whitespace() || "[]\"".contains(c)),
    };
    let token: &str;
    (token, *rest) = rest.split_at(length.unwrap_or(rest.len()));
    Some(token)
}

pub(crate) fn is_gml(mut head: &str) -> bool {
    let tokens: Vec<&str> = std::iter::from_fn(|| token(&mut head)).take(12).collect();
    tokens.chunks(2).any(|pair| matches!(pair, [key, "["] if key.eq_ignore_ascii_case("graph")))
}

pub(crate) fn read(text: &str, options: &Reading) -> Result<Edges, ReadError> {
    let (mut rest, mut lines, mut graph) = (text, Lines::new(text), Graph::new("GML", options));
    // The keys of the open lists, each with its line.
    let mut path: Vec<(String, usize)> = Vec::new();
    let mut record: Vec<(&str, Cow<'_, str>)> = Vec::new();
    let mut graphs = 0;
    while let Some(key) = token(&mut rest) {
        let line = lines.of(key);
        if key == "]" {
            let (closed, start) =
                path.pop().ok_or_else(|| ReadError::at(line, "this `]` closes nothing"))?;
            if matches!(&path[..], [(outer, _)] if outer == "graph") {
                add(&mut graph, &closed, start, std::mem::take(&mut record))?;
            }
            continue;
        }
        let is_key = key.starts_with(|c: char| c.is_alphabetic() || c == '_');
        match token(&mut rest).filter(|value| is_key && *value != "]") {
            None => {
                return Err(ReadError::at(
                    line,
                    format!("expected a key and its value at {}", quoted(key)),
                ));
            }
            Some("[") => {
                path.push((key.to_lowercase(), line));
                check_depth(path.len(), line)?;
                graphs += usize::from(path.len() == 1 && path[0].0 == "graph");
            }
            Some(value) if path.len() == 2 && path[0].0 == "graph" => {
                record.push((key, unquoted(value)))
            }
            Some(value) if path.len() == 1 && key == "weight_name" => {
                graph.column(line, &unquoted(value))?;
            }
            Some(_) => {}
        }
    }
    match (path.last(), graphs) {
        (Some((key, line)), _) => {
            Err(ReadError::at(*line, format!("the list {} is not closed", quoted(key))))
        }
        (None, 1) => graph.finish(true),
        (None, _) => Err(ReadError::new(format!("expected one `graph [ ... ]`, found {graphs}"))),
    }
}

fn add(
    graph: &mut Graph,
    kind: &str,
    line: usize,
    mut record: Vec<(&str, Cow<'_, str>)>,
) -> Result<(), ReadError> {
    let mut take = |key: &str| {
        let place = record.iter().position(|member| member.0.eq_ignore_ascii_case(key));
        place
            .map(|place| record.remove(place).1)
            .ok_or_else(|| ReadError::at(line, format!("the {kind} has no {key}")))
    };
    match kind {
        "node" => {
            let id = take("id")?;
            for (attribute, value) in &record {
                graph.nodes.describe(&id, attribute, value);
            }
            let value = |key: &str| record.iter().find(|member| member.0.eq_ignore_ascii_case(key));
            let label = value("label").or_else(|| value("name"));
            graph.nodes.add(line, &id, label.map(|label| label.1.to_string()))
        }
        "edge" => {
            let (a, b) = (take("source")?, take("target")?);
            graph.edge(line, [&a, &b], &record)
        }
        _ => Ok(()),
    }
}

fn unquoted(value: &str) -> Cow<'_, str> {
    unescaped(value.trim_matches('"'))
}
