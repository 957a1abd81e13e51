//! GML: nested lists of keys and values.

use std::borrow::Cow;

use super::{Graph, check_depth};
use crate::ReadError;
use crate::read::edges::Edges;
use crate::read::text::Lines;
use crate::words::quoted;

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

pub(crate) fn read(text: &str) -> Result<Edges, ReadError> {
    let (mut rest, mut lines, mut graph) = (text, Lines::new(text), Graph::new("GML"));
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
            let label = take("label").or_else(|_| take("name")).ok().map(Cow::into_owned);
            graph.node(line, &take("id")?, label)
        }
        "edge" => {
            let (a, b) = (take("source")?, take("target")?);
            graph.edge(line, [&a, &b], &record)
        }
        _ => Ok(()),
    }
}

/// Without its quotes, and with entities such as `&amp;` and `&#233;` replaced.
fn unquoted(value: &str) -> Cow<'_, str> {
    let value = value.trim_matches('"');
    let Some((first, rest)) = value.split_once('&') else { return value.into() };
    let entity = |name: &str| match name {
        "amp" => Some('&'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "lt" => Some('<'),
        "gt" => Some('>'),
        _ => match name.strip_prefix("#x") {
            Some(hex) => char::from_u32(u32::from_str_radix(hex, 16).ok()?),
            None => char::from_u32(name.strip_prefix('#')?.parse().ok()?),
        },
    };
    let mut text = first.to_owned();
    for piece in rest.split('&') {
        let (c, after) = piece
            .split_once(';')
            .and_then(|(name, after)| Some((entity(name)?, after)))
            .unwrap_or(('&', piece));
        text.push(c);
        text.push_str(after);
    }
    text.into()
}
