//! From rows of text to a polycule, with a count of everything merged or dropped.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use poly_core::{Added, Growth, Instance, NumberError, PersonId, Polycule, PolyculeBuilder};
use poly_core::{Rational, Weight};

use super::edges::{Edges, Entries, Naming};
use super::grid::Row;
use super::number::Style;
use super::weight::{self, Choice};
use super::{Loaded, duration, headings};
use crate::names::{folded, from_cell};
use crate::words::{count, quoted};
use crate::{ReadError, Reader};

/// How often something happened, and the first case.
#[derive(Default)]
struct Tally(usize, String);

impl Tally {
    fn add(&mut self, case: impl FnOnce() -> String) {
        if self.0 == 0 {
            self.1 = case();
        }
        self.0 += 1;
    }

    fn report(self, warnings: &mut Vec<String>, verb: &str, noun: &str, rest: &str) {
        if self.0 > 0 {
            warnings.push(format!("{verb} {}{rest} (first: {})", count(self.0, noun), self.1));
        }
    }
}

pub(crate) fn build(mut edges: Edges, options: &Reader) -> Result<Loaded, ReadError> {
    let mut warnings: Vec<String> = std::mem::take(&mut edges.warnings);
    let choice: Choice = weight::choose(&edges, options)?;
    let style = |column: usize| match options.decimal {
        _ if !edges.typed_numbers => Style::PLAIN,
        Some(mark) => Style::given(mark),
        None => Style::infer(edges.rows().map(|row| row.get(column)), edges.delimiter),
    };
    let source = |column: usize| match edges.headings[column].as_str() {
        "" if edges.entries != Entries::Pairs || !edges.is_table => String::new(),
        "" => format!(" from column {}", column + 1),
        heading => format!(" from {}", quoted(heading)),
    };
    let [mut rounded, mut thousands]: [Tally; 2] = Default::default();
    let (instance, weights): (Instance, String) = match choice {
        Choice::Count => {
            let unit = |_: &str, _: usize| Ok(Growth::new(1).ok());
            (
                relate(&edges, None, &mut warnings, unit)?.into(),
                "growth rates by count: each row is 1".into(),
            )
        }
        Choice::Growth(column) => {
            let style: Style = style(column);
            let parse = |cell: &str, line: usize| {
                if style.assumes_thousands(cell) {
                    thousands.add(|| format!("{} on line {line}", quoted(cell)));
                }
                match Growth::new(style.parse(cell)?) {
                    Err(NumberError::Zero) => Ok(None),
                    growth => growth.map(Some).map_err(|error| error.to_string()),
                }
            };
            let about: String = format!("growth rates{}", source(column));
            (relate(&edges, Some(column), &mut warnings, parse)?.into(), about)
        }
        Choice::Gap(column) => {
            let style: Style = style(column);
            let bare: Option<duration::Unit> = duration::unit_of_heading(&edges.headings[column]);
            let parse = |cell: &str, line: usize| {
                if edges.entries != Entries::Pairs && style.parse(cell) == Ok(Rational::ZERO) {
                    return Ok(None);
                }
                let (gap, inexact) = duration::parse(cell, style, bare, options.slot)?;
                if inexact {
                    let slots: String = count(gap.get(), options.slot.noun());
                    rounded.add(|| format!("{} on line {line} is {slots}", quoted(cell)));
                }
                Ok(Some(gap))
            };
            let about: String =
                format!("maximum gaps in {}s{}", options.slot.noun(), source(column));
            (relate(&edges, Some(column), &mut warnings, parse)?.into(), about)
        }
    };
    rounded.report(&mut warnings, "rounded down", "maximum gap", "");
    thousands.report(&mut warnings, "read", "number", " as thousands; see --decimal");
    let unused: Vec<usize> = (0..edges.headings.len())
        .filter(|column| !edges.ends.contains(column) && !edges.headings[*column].is_empty())
        .collect();
    if choice == Choice::Count && !unused.is_empty() {
        let unused: String = headings::labels(&edges.headings, &unused);
        warnings
            .push(format!("no weight was found in {unused}, so each row counts 1; see --weight"));
    }
    let ends: String = if edges.is_table {
        format!("people from columns {}, ", headings::labels(&edges.headings, &edges.ends))
    } else {
        String::new()
    };
    let (people, pairs): (usize, usize) =
        either!(&instance, one => (one.person_count(), one.relationship_count()));
    let summary: String = format!(
        "{}: {ends}{weights}; {}, {}",
        edges.format,
        count(people, "person"),
        count(pairs, "relationship")
    );
    Ok(Loaded { instance, summary, warnings })
}

/// `parse` gives `None` for a weight of zero.
fn relate<W: Weight>(
    edges: &Edges,
    column: Option<usize>,
    warnings: &mut Vec<String>,
    mut parse: impl FnMut(&str, usize) -> Result<Option<W>, String>,
) -> Result<Polycule<W>, ReadError> {
    let mut people: People<'_, W> = People::new(&edges.naming);
    let default: Option<&str> =
        edges.defaults.iter().find(|one| Some(one.0) == column).map(|one| one.1.as_str());
    let mut pairs: Vec<Pair<W>> = Vec::with_capacity(edges.rows().len());
    for row in edges.rows() {
        let ends: [PersonId; 2] = [people.of(edges, row, 0)?, people.of(edges, row, 1)?];
        let weight: Option<W> = match (column, column.map_or("", |column| row.get(column))) {
            (Some(column), "") if default.is_none() => {
                return Err(edges.fault(row, column, "the weight is missing".into()));
            }
            (_, cell) => {
                parse(if cell.is_empty() { default.unwrap_or("") } else { cell }, row.line)
                    .map_err(|cause| {
                        edges.fault(row, column.unwrap_or(0), format!("{}: {cause}", quoted(cell)))
                    })?
            }
        };
        pairs.push(Pair { ends, weight, line: row.line as u32 });
    }
    if edges.entries != Entries::Pairs {
        count_mirrors_once(&mut pairs, edges.entries, warnings);
    }
    let [mut zeros, mut loops, mut repeats]: [Tally; 3] = Default::default();
    people.builder.reserve(pairs.len());
    for Pair { ends: [a, b], weight, line } in pairs {
        let tally: &mut Tally = match weight.map(|weight| people.builder.relate(a, b, weight)) {
            None => &mut zeros,
            Some(Added::SelfLoop) => &mut loops,
            Some(Added::Merged(_)) => &mut repeats,
            Some(_) => continue,
        };
        tally.add(|| format!("line {line}"));
    }
    let rule: &str =
        if W::NAME == Growth::NAME { ": growth rates add" } else { ": the smallest gap holds" };
    people.respelled.report(
        warnings,
        "merged",
        "name",
        " that differed only in case, spacing or Unicode form",
    );
    repeats.report(warnings, "merged", "repeated pair", rule);
    loops.report(warnings, "dropped", "self-loop", "");
    zeros.report(warnings, "dropped", "zero growth rate", "");
    Ok(people.builder.build())
}

struct Pair<W> {
    ends: [PersonId; 2],
    weight: Option<W>,
    line: u32,
}

/// Drops the zeros of a matrix, and the second half of a symmetric one.
fn count_mirrors_once<W: Weight>(
    pairs: &mut Vec<Pair<W>>,
    entries: Entries,
    warnings: &mut Vec<String>,
) {
    let places: HashMap<[PersonId; 2], usize> =
        pairs.iter().enumerate().map(|(place, pair)| (pair.ends, place)).collect();
    let mirrors: Vec<Option<usize>> =
        pairs.iter().map(|pair| places.get(&[pair.ends[1], pair.ends[0]]).copied()).collect();
    let uneven: Option<u32> = pairs.iter().zip(&mirrors).find_map(|(pair, mirror)| match mirror {
        Some(mirror) => (pairs[*mirror].weight != pair.weight).then_some(pair.line),
        None => (entries == Entries::Sparse && pair.weight.is_some()).then_some(pair.line),
    });
    let both_ways = |(pair, mirror): (&Pair<W>, &Option<usize>)| {
        pair.ends[0] != pair.ends[1]
            && pair.weight.is_some()
            && mirror.is_some_and(|mirror| pairs[mirror].weight.is_some())
    };
    if let Some(line) = uneven.filter(|_| pairs.iter().zip(&mirrors).any(both_ways)) {
        warnings.push(format!(
            "the matrix is not symmetric (first: line {line}), so both directions count"
        ));
    }
    let mut second =
        mirrors.iter().enumerate().map(|(place, mirror)| mirror.is_some_and(|m| m < place));
    pairs
        .retain(|pair| !(second.next() == Some(true) && uneven.is_none()) && pair.weight.is_some());
}

/// Finds the person whom a cell names.
struct People<'a, W> {
    builder: PolyculeBuilder<W>,
    is_typed: bool,
    /// Cells of up to seven bytes, held in the key itself to spare a cache miss a look-up.
    short: HashMap<u64, PersonId>,
    long: HashMap<&'a str, PersonId>,
    spellings: HashMap<String, (PersonId, &'a str)>,
    respelled: Tally,
}

impl<'a, W: Weight> People<'a, W> {
    fn new(naming: &'a Naming) -> Self {
        let mut people: Self = Self {
            builder: Polycule::builder(),
            is_typed: matches!(naming, Naming::Typed),
            short: HashMap::default(),
            long: HashMap::default(),
            spellings: HashMap::default(),
            respelled: Tally::default(),
        };
        if let Naming::Nodes(nodes) = naming {
            for (id, name) in nodes {
                let person: PersonId = people.builder.person(name);
                people.remember(id, person);
            }
        }
        people
    }

    fn packed(cell: &str) -> Option<u64> {
        (cell.len() < 8).then(|| cell.bytes().fold(1, |key, byte| key << 8 | u64::from(byte)))
    }

    fn remember(&mut self, cell: &'a str, person: PersonId) {
        match Self::packed(cell) {
            Some(key) => self.short.insert(key, person),
            None => self.long.insert(cell, person),
        };
    }

    fn of(&mut self, edges: &Edges, row: Row<'a>, end: usize) -> Result<PersonId, ReadError> {
        let cell: &str = row.get(edges.ends[end]);
        let known: Option<&PersonId> = match Self::packed(cell) {
            Some(key) => self.short.get(&key),
            None => self.long.get(cell),
        };
        if let Some(&person) = known {
            return Ok(person);
        } else if cell.is_empty() {
            return Err(edges.fault(row, edges.ends[end], "the name is missing".into()));
        }
        let (name, exact): (&str, bool) =
            if self.is_typed { from_cell(cell) } else { (cell, true) };
        let person: PersonId = if exact {
            self.builder.person(name)
        } else {
            match self.spellings.entry(folded(name)) {
                Entry::Vacant(new) => new.insert((self.builder.person(name), name)).0,
                Entry::Occupied(old) => {
                    let (person, first): (PersonId, &str) = *old.get();
                    let case =
                        || format!("{} on line {} is {}", quoted(name), row.line, quoted(first));
                    self.respelled.add(case);
                    person
                }
            }
        };
        self.remember(cell, person);
        Ok(person)
    }
}
