//! From rows of two people to a polycule.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use foldhash::HashMap;
use poly_core::{PersonId, Polycule, Weight};

use super::edges::{Edges, Entries};
use super::people::{People, Roll};
use super::scale::Scale;
use super::tally::Dropped;
use crate::ReadError;

struct Pair<W> {
    ends: [PersonId; 2],
    /// `None` for zero.
    weight: Option<W>,
    line: u32,
}

/// The names, with an index only from the first time that one may have come before.
#[derive(Default)]
struct Names {
    list: Vec<Arc<str>>,
    index: HashMap<Arc<str>, PersonId>,
}

impl Roll for Names {
    fn person(&mut self, name: &str) -> PersonId {
        for person in self.index.len()..self.list.len() {
            self.index.insert(self.list[person].clone(), PersonId::new(person));
        }
        self.index.get(name).copied().unwrap_or_else(|| self.newcomer(name))
    }

    fn newcomer(&mut self, name: &str) -> PersonId {
        self.list.push(name.into());
        PersonId::new(self.list.len() - 1)
    }
}

pub(super) fn relate<S: Scale>(
    edges: &Edges,
    column: Option<usize>,
    scale: &mut S,
    warnings: &mut Vec<String>,
) -> Result<Polycule<S::Weight>, ReadError> {
    let mut names = Names::default();
    let mut people = People::new(&edges.naming, &mut names);
    let mut dropped = Dropped::default();
    let count = edges.rows().len();
    let (mut ends, mut weights) = (Vec::with_capacity(count), Vec::with_capacity(count));
    let mut lines = Vec::with_capacity(count);
    // Short loops over a batch let the cache misses of their look-ups overlap.
    let batch = if edges.entries == Entries::Pairs { 128 } else { usize::MAX };
    let (mut rows, mut pairs) = (edges.rows(), Vec::new());
    while rows.len() > 0 {
        edges.gauge.set(count - rows.len(), count);
        let cells = rows.clone().take(batch).flat_map(|row| edges.ends.map(|end| row.get(end)));
        let known = people.known(&cells.collect::<Vec<_>>());
        for (&known, row) in known.as_chunks().0.iter().zip(rows.by_ref()) {
            let mut person = |column: usize| {
                let found = people.find(row.get(column), row.line, &mut names);
                found.map_err(|cause| edges.fault(row, column, cause))
            };
            let ends = match known {
                [Some(a), Some(b)] => [a, b],
                _ => [person(edges.ends[0])?, person(edges.ends[1])?],
            };
            pairs.push(Pair {
                ends,
                weight: scale.of_row(edges, row, column)?,
                line: row.line as u32,
            });
        }
        if edges.entries != Entries::Pairs {
            let places = merge_repeats::<S>(&mut pairs, &mut dropped);
            count_mirrors_once(&mut pairs, &places, edges.entries, warnings);
        }
        for Pair { ends: [a, b], weight, line } in pairs.drain(..) {
            match weight {
                None => dropped.zeros.add(|| format!("line {line}")),
                Some(_) if a == b => dropped.loops.add(|| format!("line {line}")),
                Some(weight) => {
                    ends.push([a, b].map(|person| person.index() as u32));
                    weights.push(weight);
                    lines.push(line);
                }
            }
        }
    }
    people.report(warnings);
    let (polycule, merged) =
        Polycule::from_lists(names.list, ends, weights).map_err(ReadError::new)?;
    for repeat in merged {
        dropped.repeats.add(|| format!("line {}", lines[repeat]));
    }
    dropped.report::<S::Weight>("repeated pair", warnings);
    Ok(polycule)
}

/// Joins the entries that a matrix has twice, as SciPy does. Returns the place of each entry.
fn merge_repeats<S: Scale>(
    pairs: &mut Vec<Pair<S::Weight>>,
    dropped: &mut Dropped,
) -> HashMap<[PersonId; 2], usize> {
    let mut places = HashMap::default();
    places.reserve(pairs.len());
    let mut kept = 0;
    for next in 0..pairs.len() {
        match places.entry(pairs[next].ends) {
            Entry::Vacant(new) => {
                pairs.swap(*new.insert(kept), next);
                kept += 1;
            }
            Entry::Occupied(old) => {
                dropped.repeats.add(|| format!("line {}", pairs[next].line));
                let both = [*old.get(), next].map(|place| pairs[place].weight.take());
                pairs[*old.get()].weight =
                    both.into_iter().flatten().reduce(|a, b| S::merged(&a, &b));
            }
        }
    }
    pairs.truncate(kept);
    places
}

/// Drops the zeros of a matrix, and the second half of a symmetric one.
fn count_mirrors_once<W: Weight>(
    pairs: &mut Vec<Pair<W>>,
    places: &HashMap<[PersonId; 2], usize>,
    entries: Entries,
    warnings: &mut Vec<String>,
) {
    let mirrors: Vec<_> =
        pairs.iter().map(|pair| places.get(&[pair.ends[1], pair.ends[0]]).copied()).collect();
    let uneven = pairs.iter().zip(&mirrors).find_map(|(pair, mirror)| match mirror {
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
