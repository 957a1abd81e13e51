//! Cells that list the people of a meeting, as they are typed or pasted from a mail program.

use foldhash::{HashMap, HashSet};
use poly_text::names::{folded, from_cell, trimmed};
use poly_text::words::quoted;

use crate::edges::Edges;
use crate::grid::{Grid, Row};
use crate::roster::{email, is_close};
use crate::suspects::{error_in, is_address, is_blank};
use crate::table::LIST_MARK;
use crate::tally::{Tally, on_line};
use crate::time::unit::is_among;
use crate::{ReadError, Reading};

/// Where a column has these, commas and `and` belong to the names, as in `Reed, Ana; Moss, Ben`.
const STRICT: &[&str] = &[";", "\n", "|"];
const LOOSE: &[&str] = &[",", " and ", " & ", " + ", "/", " und ", " et "];

const ROLES: &str = "chair host lead owner organiser organizer facilitator moderator presenter notes \
    minutes scribe secretary guest observer optional required";

/// Whether a cell names several people.
pub(crate) fn is_list(cell: &str) -> bool {
    cell.ends_with(LIST_MARK)
        || everyone_but(cell).is_some()
        || pieces(cell, &[STRICT, LOOSE].concat()).len() > 1
}

/// Those who are left out of `Everyone except Ana`. `None` unless it begins with a word for everyone.
fn everyone_but(name: &str) -> Option<&str> {
    let parts = [" except ", " but ", " außer ", " sauf ", " excepto "]
        .iter()
        .find_map(|word| name.split_once(word));
    let (all, rest) = parts.unwrap_or((name, ""));
    is_among(
        "everyone everybody all allstaff allhands wholeteam alle tous toutlemonde todos",
        &all.to_lowercase().replace(' ', ""),
    )
    .then_some(rest)
}

/// The parts of a text between the separators that stand outside quotes and brackets.
fn pieces<'a>(text: &'a str, separators: &[&str]) -> Vec<&'a str> {
    let (mut parts, mut start, mut next) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        let closing = ["\"\"", "<>", "()", "[]"].iter().find_map(|pair| pair.strip_prefix(letter));
        match closing.filter(|_| at >= next).and_then(|closing| text[at + 1..].find(closing)) {
            Some(length) => next = at + length + 2,
            None if at < next => {}
            None if let Some(found) =
                separators.iter().find(|one| text[at..].starts_with(**one)) =>
            {
                parts.push(&text[start..at]);
                (start, next) = (at + found.len(), at + found.len());
            }
            None => {}
        }
    }
    parts.into_iter().chain([&text[start..]]).map(trimmed).filter(|part| !part.is_empty()).collect()
}

/// The name and the address in `"Reed, Ana" <ana@example.org>`. A bare address is both.
fn addressed(piece: &str) -> (&str, Option<String>) {
    let (name, rest) = piece.rsplit_once(['<', '(', '[']).unwrap_or(("", piece));
    let written = rest.trim_end_matches(['>', ')', ']']);
    let address = email(written).ok().filter(|address| is_address(address));
    let name =
        if address.is_some() { trimmed(name).trim_matches('"') } else { piece.trim_matches('"') };
    (if name.is_empty() && address.is_some() { written } else { name }, address)
}

/// The entries of a cell. `known` tells whether a text is somebody's whole name elsewhere.
fn entries<'a>(cell: &'a str, is_strict: bool, known: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    // pandas writes a list as Python prints it.
    let cell = cell.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(cell);
    let loose = pieces(cell, LOOSE);
    let is_surname =
        |pair: &[&str]| !pair[0].contains([' ', '@']) && !known(pair[0]) && pair[1].contains('<');
    match pieces(cell, STRICT) {
        _ if error_in(cell).is_some() || everyone_but(cell).is_some() => vec![cell],
        strict if strict.len() > 1 || cell.ends_with(';') => strict,
        _ if !is_strict
            && cell.split(' ').all(|word| word.parse::<u64>().is_ok() || email(word).is_ok()) =>
        {
            pieces(cell, &[" "])
        }
        // Mail programs do not always put quotes around `Reed, Ana <ana@example.org>`.
        _ if loose.len().is_multiple_of(2) && loose.chunks(2).all(is_surname) => cell
            .split_inclusive('>')
            .map(|entry| entry.trim_start_matches([',', ' ']))
            .filter(|entry| !entry.is_empty())
            .collect(),
        _ if loose.first().is_some_and(|first| addressed(first).1.is_some()) => loose,
        strict
            if is_strict && loose.len() < 3 && !loose.iter().all(|one| known(addressed(one).0)) =>
        {
            strict
        }
        _ => loose,
    }
}

/// Rewrites the cells of people as plain names, with a [`LIST_MARK`] after each in a list, and notes
/// everyone's address. One address is one person, under the first name that comes with it.
pub(crate) fn resolve(edges: &mut Edges, options: &Reading) -> Result<(), ReadError> {
    let Some(list) = edges.group.as_ref().and_then(|group| group.list) else { return Ok(()) };
    let (columns, is_typed) = (edges.people_columns(), |cell: &str| !cell.ends_with(LIST_MARK));
    let is_strict =
        edges.rows().any(|row| is_typed(row.get(list)) && row.get(list).contains([';', '\n', '|']));
    let split = |cell, column: usize, known: &dyn Fn(&str) -> bool| match cell {
        cell if is_blank(cell) || !is_typed(cell) => Vec::new(),
        cell if column == list => entries(cell, is_strict, known),
        cell => vec![cell],
    };
    let cells = || edges.rows().flat_map(|row| columns.iter().map(move |&column| (row, column)));
    let certain = cells().flat_map(|(row, column)| split(row.get(column), column, &|_| false));
    let known =
        certain.map(|entry| addressed(entry).0).chain(options.on_roster.iter().map(String::as_str));
    let known: HashSet<String> = known.map(folded).collect();
    let split = |cell, column| split(cell, column, &|name| known.contains(&folded(name)));

    let mut names: HashMap<String, &str> = HashMap::default();
    for (name, address) in
        cells().flat_map(|(row, column)| split(row.get(column), column)).map(addressed)
    {
        names.extend(
            address
                .map(|address| address.to_lowercase())
                .filter(|key| !name.contains('@') && !names.contains_key(key))
                .map(|key| (key, name)),
        );
    }
    let (mut emails, mut roles, mut brackets) =
        (HashMap::default(), Tally::default(), Tally::default());
    let mut lists: Vec<Vec<&str>> = Vec::new();
    for (row, column) in cells() {
        let mut people: Vec<_> = row
            .get(column)
            .split(LIST_MARK)
            .filter(|name| !is_typed(row.get(column)) && !name.is_empty())
            .collect();
        for (name, address) in split(row.get(column), column).into_iter().map(addressed) {
            let mut name = address
                .as_ref()
                .and_then(|address| names.get(&address.to_lowercase()))
                .map_or(name, |first| first);
            let bracketed =
                name.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
            let remark =
                bracketed.or(name.rsplit_once(" - ")).filter(|(person, _)| !person.is_empty());
            match remark {
                _ if from_cell(name).1 => {}
                _ if [" or ", " oder ", " ou "].iter().any(|word| name.contains(word)) => {
                    let cause =
                        ": the people of a meeting are fixed; name one of them, or give each a row";
                    return Err(edges.fault(row, column, quoted(name) + cause));
                }
                Some((person, role)) if is_among(ROLES, &role.to_lowercase()) => {
                    roles.add(|| on_line(name, row.line));
                    name = trimmed(person);
                }
                Some(_) if bracketed.is_some() => brackets.add(|| on_line(name, row.line)),
                _ => {}
            }
            if let Some(address) = address {
                emails.entry(folded(from_cell(name).0)).or_insert(address);
            }
            people.push(name);
        }
        lists.push(people);
    }
    let grid = rewritten(edges, list, &lists, options)?;
    (edges.grid, edges.first, edges.emails) = (grid, 0, emails);
    edges.warnings.extend(roles.warning("left out", "role", " after a name"));
    edges.warnings.extend(brackets.warning("kept", "remark", " in brackets as part of a name"));
    Ok(())
}

/// The rows with these `lists` for their columns of people, and with `Everyone` spelled out.
fn rewritten(
    edges: &Edges,
    list: usize,
    lists: &[Vec<&str>],
    options: &Reading,
) -> Result<Grid, ReadError> {
    let (columns, key) = (edges.people_columns(), |name: &str| folded(from_cell(name).0));
    let stands_for_all = |row: Row<'_>, name: &str| {
        everyone_but(name).is_some() && !row.get(list).ends_with(LIST_MARK)
    };
    let mut seen = HashSet::default();
    let mut everyone: Vec<&str> = lists
        .iter()
        .flatten()
        .copied()
        .filter(|name| everyone_but(name).is_none() && seen.insert(key(name)))
        .collect();
    if lists.iter().flatten().any(|name| everyone_but(name).is_some()) {
        // A name on the roster that is close to one here is a slip, which the roster reports.
        let is_new = |name: &&str| !seen.iter().any(|known| is_close(known, &key(name)));
        let mut others: Vec<_> =
            options.on_roster.iter().map(String::as_str).filter(is_new).collect();
        others.retain(|name| seen.insert(key(name)));
        everyone.extend(others);
    }
    let mut grid = Grid::default();
    for (row, own) in edges.rows().zip(lists.chunks(columns.len())) {
        let mut cells: Vec<String> =
            (0..row.len.max(list + 1)).map(|at| row.get(at).into()).collect();
        let mut left_out: HashSet<_> =
            own[..own.len() - 1].iter().flatten().map(|name| key(name)).collect();
        let mut people = own[own.len() - 1].clone();
        if let Some(all) = people.iter().find(|name| stands_for_all(row, name)) {
            for name in pieces(everyone_but(all).unwrap_or(""), &[STRICT, LOOSE].concat()) {
                if !seen.contains(&key(name)) {
                    return Err(edges.fault(
                        row,
                        list,
                        format!("nobody is named {}", quoted(name)),
                    ));
                }
                left_out.insert(key(name));
            }
            people = everyone.clone();
        }
        for (&column, names) in columns.iter().zip(own).filter(|(_, names)| !names.is_empty()) {
            cells[column] = names[0].into();
        }
        // The organiser is often in the list of attendees too.
        people.retain(|name| !left_out.contains(&key(name)));
        cells[list] = people.iter().map(|name| format!("{name}{LIST_MARK}")).collect();
        cells[list].extend(people.is_empty().then_some(LIST_MARK));
        grid.push(row.line, cells)?;
    }
    Ok(grid)
}
