//! Raw JSON values, and the line of each.

use std::borrow::Cow;
use std::fmt;

pub(super) use poly_text::names::scalar;
use poly_text::words::{clipped, quoted};
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::ReadError;
use crate::text::{Lines, is_comment};

pub fn is_json(text: &str) -> bool {
    // A comment above JSON is a fault of the JSON, and no reason to read it as a table.
    let mut text = text.trim_start();
    while is_comment(text) {
        text = text.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
    }
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    match (marks.next(), marks.next()) {
        // TOML's `[[table]]`.
        (Some('['), Some('[')) if marks.next().is_some_and(char::is_alphabetic) => false,
        (Some('{'), Some('"' | '}' | '\'' | '/') | None) | (Some('['), Some('{' | '[' | ']')) => {
            true
        }
        // A table may start with a name in square brackets.
        (Some('['), _) => [text.lines().next().unwrap_or(text), text]
            .into_iter()
            .any(|part| serde_json::from_str::<IgnoredAny>(part).is_ok()),
        _ => false,
    }
}

/// The members of an object, in order.
#[derive(Default)]
pub(crate) struct Object<'a>(pub(super) Vec<(Cow<'a, str>, &'a RawValue)>);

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
    /// The first of the `names` that is a member, in any case.
    pub(crate) fn get(&self, names: &[&str]) -> Option<&'a RawValue> {
        let named = |name: &&str| self.0.iter().find(|member| member.0.eq_ignore_ascii_case(name));
        names.iter().find_map(named).map(|member| member.1)
    }

    pub(super) fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.iter().map(|member| &*member.0)
    }

    /// Refuses a member that is given twice, among the first few.
    pub(super) fn check_distinct(&self, line: usize) -> Result<(), ReadError> {
        for (place, name) in self.names().enumerate().take(50) {
            if self.names().take(place).any(|earlier| earlier == name) {
                return Err(ReadError::at(line, format!("{} is given twice", quoted(name))));
            }
        }
        Ok(())
    }
}

/// What a file holds.
pub(crate) enum Top<'a> {
    Object(Object<'a>),
    /// A list, or JSON Lines.
    List(Vec<&'a RawValue>),
}

pub(crate) fn top(text: &str) -> Result<Top<'_>, ReadError> {
    fn first<'a, T: Deserialize<'a>>(text: &'a str) -> Result<(T, bool), ReadError> {
        let mut reader = serde_json::Deserializer::from_str(text);
        let value = T::deserialize(&mut reader).map_err(|error| fault(&error, 1))?;
        Ok((value, reader.end().is_ok()))
    }
    let (top, is_alone) = if text.trim_start().starts_with('[') {
        first(text).map(|(list, is_alone)| (Top::List(list), is_alone))?
    } else {
        first(text).map(|(object, is_alone)| (Top::Object(object), is_alone))?
    };
    if is_alone {
        return Ok(top);
    }
    let values = serde_json::Deserializer::from_str(text).into_iter();
    values.collect::<Result<_, _>>().map(Top::List).map_err(|error| fault(&error, 1))
}

/// A part of the text whose `lines` these are, as a `T`.
pub(super) fn parse<'a, T: Deserialize<'a>>(
    value: &'a RawValue,
    lines: &mut Lines<'_>,
) -> Result<T, ReadError> {
    serde_json::from_str(value.get()).map_err(|error| {
        ReadError::at(lines.of(value.get()) + error.line().saturating_sub(1), cause(&error))
    })
}

pub(super) fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

pub(super) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

/// A serde error, whose line counts from `first_line`.
pub fn fault(error: &serde_json::Error, first_line: usize) -> ReadError {
    let fault = ReadError::at(first_line + error.line().saturating_sub(1), cause(error));
    if first_line == 1 { fault.in_column(format!("column {}", error.column())) } else { fault }
}

fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |parts| parts.0);
    format!("bad JSON: {}", clipped(cause, 200))
}
