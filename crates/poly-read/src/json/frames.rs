//! The layouts in which pandas writes a table, each turned into records.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use serde_json::value::RawValue;

use super::values::{Object, is_list, is_object, parse, scalar};
use crate::text::Lines;
use crate::{ReadError, headings};

/// Each row with its line.
pub(super) type Records<'a> = Vec<(usize, Object<'a>)>;

pub(super) fn unsupported(layout: &str) -> ReadError {
    ReadError::new(format!(
        "the JSON is {layout}, which is not read; save it as node-link JSON, \
         or as CSV"
    ))
}

/// `{"columns": [..], "data": [[..], ..]}`
pub(super) fn split<'a>(
    columns: &'a RawValue,
    data: &'a RawValue,
    lines: &mut Lines<'_>,
) -> Result<Records<'a>, ReadError> {
    let columns: Vec<_> = parse::<Vec<_>>(columns, lines)?.into_iter().map(scalar).collect();
    let mut records = Vec::new();
    for row in parse::<Vec<&RawValue>>(data, lines)? {
        let (line, cells) = (lines.of(row.get()), parse::<Vec<_>>(row, lines)?);
        if cells.len() != columns.len() {
            let cause = "a row of \"data\" needs a value for each of the \"columns\"";
            return Err(ReadError::at(line, cause));
        }
        records.push((line, Object(columns.iter().cloned().zip(cells).collect())));
    }
    Ok(records)
}

/// Whether the records are a square of numbers, with no headings of people.
pub(super) fn is_matrix(records: &Records<'_>) -> bool {
    let is_row = |(_, row): &(usize, Object<'_>)| {
        row.0.len() == records.len() && row.0.iter().all(|cell| cell.1.get().parse::<f64>().is_ok())
    };
    records.iter().all(is_row)
        && records.first().is_some_and(|(_, row)| headings::people(row.names()).is_none())
}

/// An object of columns, as pandas writes by default; one of rows; or a single record. `None` if
/// `has_people` holds for no such record.
pub(super) fn keyed<'a>(
    top: &Object<'a>,
    lines: &mut Lines<'_>,
    has_people: impl Fn(&Object<'a>) -> bool,
) -> Result<Option<Records<'a>>, ReadError> {
    let parts = || top.0.iter().map(|member| member.1);
    if top.get(&["children"]).is_some() {
        return Err(unsupported("a tree of \"children\""));
    } else if top.0.is_empty() || !parts().all(|part| is_object(part) || is_list(part)) {
        return Ok(has_people(top).then(|| vec![(1, Object(top.0.clone()))]));
    }
    let inner: Vec<_> = parts().map(|part| members(part, lines)).collect::<Result<_, _>>()?;
    let outer: HashSet<_> = top.names().collect();
    let names_only_outer = |(part, members): (&RawValue, &Object<'a>)| {
        let is_outer = |(index, value): &(Cow<'a, str>, &RawValue)| match is_list(part) {
            true => outer.contains(&*scalar(value)),
            false => outer.contains(&**index),
        };
        members.0.iter().all(is_outer)
    };
    if parts().zip(&inner).all(names_only_outer) && inner.iter().any(|one| !one.0.is_empty()) {
        return Err(unsupported("an adjacency list or matrix"));
    }
    let are_rows = parts().all(is_object) && inner.iter().all(&has_people);
    let are_headed = || inner.iter().all(|row| headings::people(row.names()).is_some());
    if has_people(top) && !(are_rows && are_headed()) {
        return Ok(Some(transposed(top, inner, lines)));
    }
    Ok(are_rows.then(|| parts().map(|part| lines.of(part.get())).zip(inner).collect()))
}

/// An object, or a list with its positions for names.
fn members<'a>(part: &'a RawValue, lines: &mut Lines<'_>) -> Result<Object<'a>, ReadError> {
    if is_object(part) {
        return parse(part, lines);
    }
    let items = parse::<Vec<_>>(part, lines)?.into_iter().enumerate();
    Ok(Object(items.map(|(index, item)| (index.to_string().into(), item)).collect()))
}

fn transposed<'a>(
    top: &Object<'a>,
    columns: Vec<Object<'a>>,
    lines: &mut Lines<'_>,
) -> Records<'a> {
    let mut places = HashMap::default();
    let mut records = Vec::new();
    for ((heading, _), column) in top.0.iter().zip(columns) {
        for (index, value) in column.0 {
            let place = *places.entry(index).or_insert(records.len());
            if place == records.len() {
                records.push((lines.of(value.get()), Object::default()));
            }
            records[place].1.0.push((heading.clone(), value));
        }
    }
    records
}
