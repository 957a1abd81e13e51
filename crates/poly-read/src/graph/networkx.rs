//! The default edge list of NetworkX: `Alex Brady {'weight': 40}`.

use super::Graph;
use crate::edges::Edges;
use crate::text::lines;
use crate::{ReadError, Reading};

fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with('#'))
}

pub(crate) fn is_edge_list(text: &str) -> bool {
    rows(text).next().is_some_and(|(_, line)| {
        line.ends_with("{}") || (line.ends_with('}') && line.contains("{'"))
    })
}

pub(crate) fn read(text: &str, options: &Reading) -> Result<Edges, ReadError> {
    let mut graph = Graph::new("NetworkX edge list", options);
    for (line, row) in rows(text) {
        let start = row.find("{'").or_else(|| row.rfind('{'));
        let parts = start
            .and_then(|start| Some((&row[..start], members(row[start + 1..].strip_suffix('}')?)?)));
        let (people, attributes) = parts.ok_or_else(|| {
            ReadError::at(line, "expected two names and then {'weight': 1} or {}")
        })?;
        let ends = ends(people).ok_or_else(|| {
            ReadError::at(
                line,
                "cannot tell where the first name ends; write the list with delimiter=\"\\t\"",
            )
        })?;
        graph.edge(line, ends, &attributes)?;
    }
    graph.finish(false)
}

/// The character before the attributes is the delimiter. Tuples, as of a grid graph, stay whole.
fn ends(people: &str) -> Option<[&str; 2]> {
    let delimiter = people.chars().next_back()?;
    let names: Vec<&str> =
        outside_brackets(people, delimiter)?.into_iter().filter(|name| !name.is_empty()).collect();
    let plain = || people.split(delimiter).filter(|name| !name.is_empty()).collect::<Vec<&str>>();
    names.try_into().or_else(|_| plain().try_into()).ok()
}

fn members(dictionary: &str) -> Option<Vec<(&str, &str)>> {
    let bare = |text| str::trim_matches(str::trim(text), ['\'', '"']);
    let items = outside_brackets(dictionary, ',')?.into_iter().filter(|item| !item.is_empty());
    let members = items.map(|item| {
        let [name, value] = outside_brackets(item, ':')?.try_into().ok()?;
        // NumPy 2 prints a number as np.float64(0.5).
        let wrapped =
            value.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
        Some((bare(name), bare(wrapped.unwrap_or(value))))
    });
    members.collect()
}

/// Splits at `mark` wherever it is outside brackets and Python strings.
fn outside_brackets(text: &str, mark: char) -> Option<Vec<&str>> {
    let mut parts: Vec<&str> = Vec::new();
    let (mut start, mut depth, mut quote): (usize, usize, Option<char>) = (0, 0, None);
    let (mut chars, mut before) = (text.char_indices(), ' ');
    while let Some((place, c)) = chars.next() {
        match (quote, c) {
            (Some(_), '\\') => drop(chars.next()?),
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '\'' | '"') if !before.is_alphanumeric() => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) if c == mark && depth == 0 => {
                parts.push(text[start..place].trim());
                start = place + c.len_utf8();
            }
            _ => {}
        }
        before = c;
    }
    parts.push(text[start..].trim());
    Some(parts)
}
