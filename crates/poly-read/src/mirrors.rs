//! The entries of a matrix, in which a pair may stand twice.

use std::collections::hash_map::Entry as Place;

use foldhash::HashMap;
use poly_core::{PersonId, Weight};
use poly_text::{Message, Part, message};

use crate::agenda::Entry;
use crate::edges::Entries;
use crate::scale::Scale;
use crate::tally::Tally;

/// Joins the entries that a matrix has twice, as SciPy does. Returns the place of each entry.
pub(crate) fn merge_repeats<S: Scale>(
    pairs: &mut Vec<Entry<S::Weight>>,
    repeats: &mut Tally,
) -> HashMap<[PersonId; 2], usize> {
    let mut places = HashMap::default();
    places.reserve(pairs.len());
    let mut kept = 0;
    for next in 0..pairs.len() {
        match places.entry(pairs[next].ends) {
            Place::Vacant(new) => {
                pairs.swap(*new.insert(kept), next);
                kept += 1;
            }
            Place::Occupied(old) => {
                repeats.add(|| Part::Line(pairs[next].line).into());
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
pub(crate) fn count_mirrors_once<W: Weight>(
    pairs: &mut Vec<Entry<W>>,
    places: &HashMap<[PersonId; 2], usize>,
    entries: Entries,
    warnings: &mut Vec<Message>,
) {
    let mirrors: Vec<_> =
        pairs.iter().map(|pair| places.get(&[pair.ends[1], pair.ends[0]]).copied()).collect();
    let uneven = pairs.iter().zip(&mirrors).find_map(|(pair, mirror)| match mirror {
        Some(mirror) => (pairs[*mirror].weight != pair.weight).then_some(pair.line),
        None => (entries == Entries::Sparse && pair.weight.is_some()).then_some(pair.line),
    });
    let both_ways = |(pair, mirror): (&Entry<W>, &Option<usize>)| {
        pair.ends[0] != pair.ends[1]
            && pair.weight.is_some()
            && mirror.is_some_and(|mirror| pairs[mirror].weight.is_some())
    };
    if let Some(line) = uneven.filter(|_| pairs.iter().zip(&mirrors).any(both_ways)) {
        warnings.push(message!(
            "the matrix is not symmetric (first: ",
            Part::Line(line),
            "), so both directions count"
        ));
    }
    let mut second =
        mirrors.iter().enumerate().map(|(place, mirror)| mirror.is_some_and(|m| m < place));
    pairs
        .retain(|pair| !(second.next() == Some(true) && uneven.is_none()) && pair.weight.is_some());
}
