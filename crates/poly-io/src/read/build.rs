//! From rows of text to a polycule, with a count of everything merged or dropped.

use foldhash::HashMap;
use poly_core::{Added, Growth, Instance, NumberError, PersonId, Polycule};
use poly_core::{Rational, Weight};

use super::edges::{Edges, Entries};
use super::grid::Row;
use super::number::Style;
use super::people::People;
use super::tally::Tally;
use super::weight::{self, Choice};
use super::{Loaded, duration, headings};
use crate::words::{count, quoted};
use crate::{ReadError, Reader};

pub(crate) fn build(mut edges: Edges, options: &Reader) -> Result<Loaded, ReadError> {
    let mut warnings = std::mem::take(&mut edges.warnings);
    let choice = weight::choose(&edges, options)?;
    weight::check_units(&edges, choice)?;
    let style = |column: usize| match options.decimal {
        _ if !edges.typed_numbers => Style::PLAIN,
        // The numeric cells of a workbook have points, whatever its text cells have.
        Some(mark) if edges.delimiter.is_none() => Style::given(mark).lenient(),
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
            let style = style(column);
            let parse = |cell: &str, line: usize| {
                if style.assumes_thousands(cell) {
                    thousands.add(|| format!("{} on line {line}", quoted(cell)));
                }
                match Growth::new(style.parse(cell)?) {
                    Err(NumberError::Zero) => Ok(None),
                    growth => growth.map(Some).map_err(|error| error.to_string()),
                }
            };
            let about = format!("growth rates{}", source(column));
            (relate(&edges, Some(column), &mut warnings, parse)?.into(), about)
        }
        Choice::Gap(column) => {
            let style = style(column);
            let bare = duration::unit_of_heading(&edges.headings[column]);
            let parse = |cell: &str, line: usize| {
                if edges.entries != Entries::Pairs && style.parse(cell) == Ok(Rational::ZERO) {
                    return Ok(None);
                }
                let (gap, inexact) = duration::parse(cell, style, bare, options.slot)?;
                if inexact {
                    let slots = count(gap.get(), options.slot.noun());
                    rounded.add(|| format!("{} on line {line} is {slots}", quoted(cell)));
                }
                Ok(Some(gap))
            };
            let about = format!("maximum gaps in {}s{}", options.slot.noun(), source(column));
            (relate(&edges, Some(column), &mut warnings, parse)?.into(), about)
        }
    };
    rounded.report(&mut warnings, "rounded down", "maximum gap", "");
    thousands.report(&mut warnings, "read", "number", " as thousands; see --decimal");
    let unused: Vec<usize> = (0..edges.headings.len())
        .filter(|column| !edges.ends.contains(column) && !edges.headings[*column].is_empty())
        .collect();
    if choice == Choice::Count && !unused.is_empty() {
        let unused = headings::labels(&edges.headings, &unused);
        warnings
            .push(format!("no weight was found in {unused}, so each row counts 1; see --weight"));
    }
    let ends = if edges.is_table {
        format!("people from columns {}, ", headings::labels(&edges.headings, &edges.ends))
    } else {
        String::new()
    };
    let (people, pairs) = either!(&instance, one => (one.person_count(), one.relationship_count()));
    let summary = format!(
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
    let mut people = People::new(&edges.naming);
    let default = edges.defaults.iter().find(|one| Some(one.0) == column).map(|one| one.1.as_str());
    let mut weigh = |row: Row<'_>| {
        let Some(column) = column else { return parse("", row.line).map_err(ReadError::new) };
        let cell = Some(row.get(column)).filter(|cell| !cell.is_empty()).or(default);
        let cell = cell.ok_or_else(|| edges.fault(row, column, "the weight is missing".into()))?;
        parse(cell, row.line)
            .map_err(|cause| edges.fault(row, column, format!("{}: {cause}", quoted(cell))))
    };
    let [mut zeros, mut loops, mut repeats]: [Tally; 3] = Default::default();
    people.builder.reserve(edges.rows().len());
    // Short loops over a batch let the cache misses of their look-ups overlap.
    let batch = if edges.entries == Entries::Pairs { 1024 } else { usize::MAX };
    let (mut rows, mut pairs) = (edges.rows(), Vec::new());
    while rows.len() > 0 {
        let cells: Vec<[&str; 2]> =
            rows.clone().take(batch).map(|row| edges.ends.map(|end| row.get(end))).collect();
        let known: Vec<[Option<PersonId>; 2]> =
            cells.iter().map(|&[a, b]| [people.known(a), people.known(b)]).collect();
        for (known, row) in known.into_iter().zip(rows.by_ref()) {
            let ends = match known {
                [Some(a), Some(b)] => [a, b],
                _ => [people.of(edges, row, 0)?, people.of(edges, row, 1)?],
            };
            pairs.push(Pair { ends, weight: weigh(row)?, line: row.line as u32 });
        }
        if edges.entries != Entries::Pairs {
            count_mirrors_once(&mut pairs, edges.entries, warnings);
        }
        for Pair { ends: [a, b], weight, line } in pairs.drain(..) {
            let tally = match weight.map(|weight| people.builder.relate(a, b, weight)) {
                None => &mut zeros,
                Some(Added::SelfLoop) => &mut loops,
                Some(Added::Merged(_)) => &mut repeats,
                Some(_) => continue,
            };
            tally.add(|| format!("line {line}"));
        }
    }
    let rule =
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
