//! What the name of a column says about it.

use crate::ReadError;
use crate::words::{list, quoted};

/// The meaning of a heading, as far as weights go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Growth,
    Gap,
    /// Growth rates, if no other column could be the weight.
    Amount,
    /// Numbers that are no weight: ids, times, drawing hints.
    Other,
    Unknown,
}

/// Lower-case letters and digits, so that `Max. gap` is `max_gap`.
pub(crate) fn key(heading: &str) -> String {
    let letters = heading.chars().take(200).filter(|c| c.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

pub(crate) fn meaning(heading: &str) -> Meaning {
    let name: String = key(heading.split(['(', '[']).next().unwrap_or(heading));
    let stem: &str = ["workingdays", "workdays", "days", "weeks", "months"]
        .iter()
        .find_map(|unit| name.strip_suffix(unit))
        .map_or(&name, |stem| stem.strip_suffix("in").unwrap_or(stem));
    match (stem, name.as_str()) {
        ("maxgap" | "maximumgap" | "maxgaps" | "gap" | "maxwait" | "maxinterval", _)
        | ("every" | "meetevery" | "atleastevery", _) => Meaning::Gap,
        (_, "growth" | "growthrate" | "rate" | "weight" | "weights" | "edgeweight") => {
            Meaning::Growth
        }
        (_, "value" | "count" | "strength" | "w") => Meaning::Amount,
        (_, "id" | "edgeid" | "key" | "index" | "row" | "no" | "unnamed0" | "t")
        | (_, "time" | "timestamp" | "datetime" | "date" | "timeset" | "start" | "end")
        | (_, "year" | "color" | "colour" | "pos" | "lp" | "fontsize" | "arrowsize") => {
            Meaning::Other
        }
        _ => Meaning::Unknown,
    }
}

pub(crate) fn is_weight(heading: &str) -> bool {
    matches!(meaning(heading), Meaning::Growth | Meaning::Gap)
}

const PAIRS: [(&str, &str); 20] = [
    ("a", "b"),
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("source", "destination"),
    ("origin", "destination"),
    ("pre", "post"),
    ("u", "v"),
    ("i", "j"),
    ("ego", "alter"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("person", "partner"),
    ("person", "with"),
    ("who", "with"),
    ("manager", "report"),
    ("manager", "employee"),
    ("mentor", "mentee"),
    ("first", "second"),
    ("1", "2"),
];

const STEMS: [&str; 13] = [
    "",
    "node",
    "person",
    "name",
    "id",
    "nodeid",
    "vertex",
    "partner",
    "member",
    "user",
    "actor",
    "participant",
    "character",
];

/// The two columns whose headings name the people of a pair, such as `Person 1` and `Person 2`.
pub(crate) fn people<S: AsRef<str>>(headings: impl Iterator<Item = S>) -> Option<[usize; 2]> {
    let keys: Vec<String> = headings.take(1000).map(|heading| key(heading.as_ref())).collect();
    let find = |front: &str, back: &str| {
        keys.iter().position(|key| key.strip_prefix(front).is_some_and(|rest| rest == back))
    };
    STEMS.iter().find_map(|stem| {
        PAIRS.iter().filter(|pair| !(stem.is_empty() && pair.0 == "1")).find_map(|(a, b)| {
            let before = || Some([find(a, stem)?, find(b, stem)?]);
            find(stem, a).zip(find(stem, b)).map(<[usize; 2]>::from).or_else(before)
        })
    })
}

/// `"growth"`, or `3` for a column without a name.
pub(crate) fn label(headings: &[String], column: usize) -> String {
    match headings.get(column).filter(|heading| !heading.is_empty()) {
        Some(heading) => quoted(heading),
        None => (column + 1).to_string(),
    }
}

pub(crate) fn labels(headings: &[String], columns: &[usize]) -> String {
    list(columns.iter().map(|&column| label(headings, column)), 12)
}

/// The column that the user gave to `flag`, by name or by number.
pub(crate) fn find(headings: &[String], wanted: &str, flag: &str) -> Result<usize, ReadError> {
    let all: Vec<usize> = (0..headings.len()).collect();
    let matching = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        all.iter().copied().filter(|&column| same(&headings[column])).collect()
    };
    let mut found = matching(&|heading| heading == wanted);
    if found.is_empty() && !key(wanted).is_empty() {
        found = matching(&|heading| key(heading) == key(wanted));
    }
    let cause = match (found.as_slice(), wanted.parse::<usize>()) {
        ([only], _) => return Ok(*only),
        ([], Ok(number)) if (1..=headings.len()).contains(&number) => return Ok(number - 1),
        ([], _) => format!("there is no such column; the file has {}", labels(headings, &all)),
        _ => "several columns have this name; give the column's number".into(),
    };
    Err(ReadError::new(format!("{flag} {}: {cause}", quoted(wanted))))
}
