//! Decides which column is the weight, and of which kind. It stops rather than guess.

use super::duration::is_duration;
use super::edges::{Edges, Entries};
use super::headings::{self, Meaning};
use super::number::is_number;
use crate::{ReadError, Reader};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Growth(usize),
    Gap(usize),
    /// There is no weight, so each row counts 1.
    Count,
}

pub(crate) fn choose(edges: &Edges, options: &Reader) -> Result<Choice, ReadError> {
    let named = |wanted: &str, flag: &str| {
        // A matrix has one weight, whatever the user calls it.
        let only = edges.weight.filter(|_| !edges.is_table || edges.entries != Entries::Pairs);
        let column = only.map_or_else(|| headings::find(&edges.headings, wanted, flag), Ok)?;
        if edges.ends.contains(&column) {
            let label = headings::label(&edges.headings, column);
            return Err(ReadError::new(format!(
                "{flag}: column {label} holds people; see --people"
            )));
        }
        Ok(column)
    };
    match (&options.weight, &options.max_gap) {
        (Some(_), Some(_)) => Err(ReadError::new("give --weight or --max-gap, not both")),
        (Some(wanted), None) => named(wanted, "--weight").map(Choice::Growth),
        (None, Some(wanted)) => named(wanted, "--max-gap").map(Choice::Gap),
        (None, None) => detect(edges),
    }
}

/// Refuses a column of units beside the weights: ignoring it would turn 2 weeks into 2 days.
pub(crate) fn check_units(edges: &Edges, choice: Choice) -> Result<(), ReadError> {
    let (Choice::Growth(column) | Choice::Gap(column)) = choice else { return Ok(()) };
    let is_unit =
        |cell: &str| cell.len() > 2 && !cell.ends_with("ly") && is_duration(&format!("1 {cell}"));
    let filled = || edges.rows().filter(|row| !row.get(column + 1).is_empty());
    match filled().next().filter(|_| {
        !edges.ends.contains(&(column + 1)) && filled().all(|row| is_unit(row.get(column + 1)))
    }) {
        Some(row) => Err(edges.fault(
            row,
            column + 1,
            "put the unit in the same cell as the number, as in \"2 weeks\"".into(),
        )),
        None => Ok(()),
    }
}

/// Whether durations under this heading may be something other than gaps.
fn is_span(heading: &str) -> bool {
    ["last", "since", "duration", "length"].iter().any(|word| headings::key(heading).contains(word))
}

fn detect(edges: &Edges) -> Result<Choice, ReadError> {
    let meaning = |column: usize| headings::meaning(&edges.headings[column]);
    let values = |column: usize| {
        edges.rows().map(move |row| row.get(column)).filter(|cell| !cell.is_empty()).take(1000)
    };
    let has_durations = |column: usize| values(column).any(is_duration);
    let by_content = |column: usize| match meaning(column) {
        Meaning::Gap => Choice::Gap(column),
        Meaning::Growth => Choice::Growth(column),
        _ if has_durations(column) => Choice::Gap(column),
        _ => Choice::Growth(column),
    };
    if let Some(column) = edges.weight {
        return Ok(by_content(column));
    }
    let others = (0..edges.headings.len()).filter(|column| !edges.ends.contains(column));
    let mut found: Vec<usize> =
        others.clone().filter(|&column| headings::is_weight(&edges.headings[column])).collect();
    if found.len() > 1 && found.iter().any(|&column| values(column).next().is_some()) {
        found.retain(|&column| values(column).next().is_some());
    }
    if found.is_empty() {
        // An unnamed first column is a row index, as pandas writes it.
        let is_index = |column: usize| column == 0 && edges.headings[0].is_empty();
        found = others
            .take(crate::limits::ATTRIBUTES)
            .filter(|&column| meaning(column) != Meaning::Other && !is_index(column))
            .filter(|&column| values(column).any(|cell| is_number(cell) || is_duration(cell)))
            .collect();
    }
    let is_clear = |column: usize| {
        meaning(column) != Meaning::Unknown
            || (has_durations(column) && !is_span(&edges.headings[column]))
    };
    match found[..] {
        [] => Ok(Choice::Count),
        [only] if is_clear(only) => Ok(by_content(only)),
        [only] => {
            let label = headings::label(&edges.headings, only);
            Err(ReadError::new(format!(
                "column {label} could hold growth rates or maximum gaps; say which with --weight \
                 {label} or --max-gap {label}"
            )))
        }
        _ => Err(ReadError::new(format!(
            "the weight is ambiguous: the candidates are {}; name the growth rates with --weight \
             COLUMN, or the maximum gaps with --max-gap COLUMN",
            headings::labels(&edges.headings, &found)
        ))),
    }
}
