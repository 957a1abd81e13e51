//! Decides which column is the weight, and of which kind. It stops rather than guess.

use poly_calendar::Slot;
use poly_text::names::is_error_value;
use poly_text::{Setting, limits, message};

use super::edges::{Edges, Entries, SAMPLE};
use super::headings::{self, Meaning, has_word};
use super::number::is_number;
use super::time::duration::{is_duration, is_long_duration};
use super::time::length::{Basis, Length};
use super::time::unit::{self, Unit};
use crate::{ReadError, Reading};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Growth(usize),
    Gap(usize),
    /// There is no weight, so each row counts 1.
    Count,
}

impl Choice {
    pub(crate) fn column(self) -> Option<usize> {
        match self {
            Self::Growth(column) | Self::Gap(column) => Some(column),
            Self::Count => None,
        }
    }
}

/// `taken` are the columns that other options have.
pub(crate) fn choose(
    edges: &Edges,
    options: &Reading,
    taken: &[usize],
) -> Result<Choice, ReadError> {
    let people = edges.people_columns();
    let named = |wanted: &str, setting: Setting| {
        // A matrix has one weight, whatever the user calls it.
        let only = edges.weight.filter(|_| !edges.is_table || edges.entries != Entries::Pairs);
        let column = only.map_or_else(|| headings::find(&edges.headings, wanted, setting), Ok)?;
        if people.contains(&column) {
            let label = headings::label(&edges.headings, column);
            return Err(ReadError::new(message!(
                setting,
                ": column {label} holds people; see ",
                Setting::People
            )));
        }
        Ok(column)
    };
    let choice = match (&options.weight, &options.max_gap) {
        (Some(_), Some(_)) => {
            let cause = message!(Setting::Weight, " cannot be used with ", Setting::MaxGap);
            return Err(ReadError::new(cause));
        }
        (Some(wanted), None) => Choice::Growth(named(wanted, Setting::Weight)?),
        (None, Some(wanted)) => Choice::Gap(named(wanted, Setting::MaxGap)?),
        (None, None) if options.unweighted => Choice::Count,
        (None, None) => detect(edges, options.slot, &[&people[..], taken].concat())?,
    };
    check_units(edges, choice, options.slot)?;
    Ok(choice)
}

/// Refuses a column of units beside the weights: ignoring it would turn 2 weeks into 2 days.
fn check_units(edges: &Edges, choice: Choice, slot: Slot) -> Result<(), ReadError> {
    let Some(weight) = choice.column() else { return Ok(()) };
    let people = edges.people_columns();
    let others = (0..edges.headings.len().min(limits::ATTRIBUTES))
        .filter(|column| *column != weight && !people.contains(column));
    for column in others {
        let is_headed = has_word(&edges.headings[column], "unit units uom per");
        let words = || {
            edges.sample(column).map(|cell| unit::words(cell.trim_start_matches("per ")).concat())
        };
        let Some(first) = words().next().filter(|_| is_headed || column == weight + 1) else {
            continue;
        };
        if !words().all(|word| (is_headed || word.len() > 2) && unit::is_unit(&word)) {
            continue;
        }
        let length = Length::of_unit(&first);
        let is_uniform = words().all(|word| Length::of_unit(&word) == length);
        let is_harmless = is_uniform
            && length.is_some_and(|length| match choice {
                Choice::Gap(_) => {
                    length.in_slots(slot).is_ok_and(|(gap, is_rough)| gap.get() == 1 && !is_rough)
                }
                // Hours beside a rate say what was counted. Weeks say that it is no rate.
                _ => length.basis == Basis::Clock || column != weight + 1,
            });
        if let Some(row) =
            edges.rows().find(|row| !row.get(column).is_empty()).filter(|_| !is_harmless)
        {
            let cause = "put the unit in the same cell as the number, as in \"2 weeks\"";
            return Err(edges.fault(row, column, cause));
        }
    }
    Ok(())
}

/// Whether durations under this heading may be something other than gaps.
fn is_span(heading: &str) -> bool {
    ["last", "since", "duration", "length"].iter().any(|word| headings::key(heading).contains(word))
}

/// Whether a cell sets out to say how often, whether or not it can be read.
fn is_attempt(cell: &str) -> bool {
    let lower = cell.to_lowercase();
    let starts = ["every ", "once ", "twice ", "as needed", "ad hoc", "ad-hoc"];
    cell.len() < 40
        && (starts.iter().any(|start| lower.starts_with(start))
            || lower.contains(" times ")
            || lower.strip_suffix("ly").is_some_and(|noun| noun.len() > 3 && unit::is_unit(noun)))
}

/// Whether a heading says that its numbers are waits, as `Interval (hours)` does.
fn is_wait(heading: &str) -> bool {
    (headings::is_cadence(heading) || has_word(heading, "between"))
        && matches!(unit::of_heading(heading), Unit::Of(_))
}

fn detect(edges: &Edges, slot: Slot, taken: &[usize]) -> Result<Choice, ReadError> {
    let heading = |column: usize| edges.headings[column].as_str();
    let meaning = |column: usize| headings::meaning(heading(column));
    let values = |column: usize| {
        edges
            .rows()
            .map(move |row| edges.shown(row, column))
            .filter(|cell| !cell.is_empty())
            .take(SAMPLE)
    };
    let has_durations = |column: usize| {
        // Hours and minutes are as often the length of a meeting as the wait for it.
        let counts_hours = matches!(slot, Slot::Span(_))
            || headings::is_cadence(heading(column))
            || has_word(heading(column), "period cycle");
        let is_bare = |cell: &str| {
            edges.formats.units.is_empty() && edges.weight == Some(column) && is_duration(cell)
        };
        values(column).any(|cell| {
            is_long_duration(&cell) || counts_hours && is_duration(&cell) || is_bare(&cell)
        })
    };
    let by_content = |column: usize| match meaning(column) {
        Meaning::Gap => Choice::Gap(column),
        Meaning::Growth => Choice::Growth(column),
        _ if has_durations(column) => Choice::Gap(column),
        _ => Choice::Growth(column),
    };
    if let Some(column) = edges.weight.filter(|column| !taken.contains(column)) {
        return Ok(by_content(column));
    }
    let others = (0..edges.headings.len()).filter(|column| !taken.contains(column));
    let mut found: Vec<_> = others
        .clone()
        .take(limits::ATTRIBUTES)
        .filter(|&column| headings::is_weight(heading(column)))
        .collect();
    if found.len() > 1 && found.iter().any(|&column| values(column).next().is_some()) {
        found.retain(|&column| values(column).next().is_some());
    }
    // An unnamed first column is a row index, as pandas writes it.
    let is_index = |column: usize| column == 0 && heading(0).is_empty();
    let others = others
        .take(limits::ATTRIBUTES)
        .filter(|&column| meaning(column) != Meaning::Other && !is_index(column));
    if found.is_empty() {
        let has_numbers = |column: usize| {
            edges
                .rows()
                .map(|row| row.get(column))
                .filter(|cell| !cell.is_empty())
                .take(SAMPLE)
                .any(is_number)
        };
        found =
            others.clone().filter(|&column| has_numbers(column) || has_durations(column)).collect();
        let mut cadences = found
            .iter()
            .filter(|&&column| headings::is_cadence(heading(column)) && has_durations(column));
        if let (Some(&only), None) = (cadences.next(), cadences.next()) {
            return Ok(Choice::Gap(only));
        }
    }
    // A column that was meant as the weight is read as one, so that its faults are named.
    let is_meant = |&column: &usize| {
        let filled = edges.sample(column).count();
        filled > 0 && headings::is_cadence(heading(column))
            || edges.sample(column).filter(|cell| is_attempt(cell) || is_error_value(cell)).count()
                * 2
                > filled
    };
    let is_clear = |column: usize| {
        meaning(column) != Meaning::Unknown || (has_durations(column) && !is_span(heading(column)))
    };
    match found[..] {
        [] => Ok(others.clone().find(is_meant).map_or(Choice::Count, Choice::Gap)),
        [only] if is_clear(only) => Ok(by_content(only)),
        [only] if is_wait(heading(only)) => Ok(Choice::Gap(only)),
        [only] => {
            let label = headings::label(&edges.headings, only);
            Err(ReadError::new(message!(
                "column {label} could hold growth rates or maximum gaps; say which with ",
                Setting::Weight.with(&label),
                " or ",
                Setting::MaxGap.with(&label)
            )))
        }
        _ => Err(ReadError::new(message!(
            "the weight is ambiguous: the candidates are ",
            headings::labels(&edges.headings, &found),
            "; name the growth rates with ",
            Setting::Weight.with("COLUMN"),
            ", or the maximum gaps with ",
            Setting::MaxGap.with("COLUMN")
        ))),
    }
}
