//! Which columns of a list hold the people, and whether their cells look like people.

use foldhash::HashSet;
use poly_text::words::quoted;
use poly_text::{Message, Part, Setting, message};

use super::header::recurs;
use super::sheet::{TOP, is_value};
use crate::edges::{Edges, Group, SAMPLE};
use crate::grid::Row;
use crate::headings::{self, Meaning, key};
use crate::number::is_number;
use crate::suspects::is_address;
use crate::time::dates;
use crate::time::duration::is_duration;
use crate::{ReadError, Reading};

fn if_contacts() -> Message {
    message!(
        "if these are one person's contacts, name that person with ",
        Setting::Owner.with("NAME")
    )
}

fn if_names() -> Message {
    let owner = Setting::Owner.with("NAME");
    message!(
        "if this is a list of names, give ",
        Setting::Everyone,
        ", or ",
        owner,
        " for one person's contacts"
    )
}

pub(super) fn assign(
    edges: &mut Edges,
    options: &Reading,
    has_header: bool,
    is_konect: bool,
) -> Result<(), ReadError> {
    if options.chooses_people() {
        return chosen(edges, options);
    }
    edges.ends = match edges.headings.iter().any(|heading| !heading.is_empty()) {
        true => named(edges, options)?,
        false => unnamed(edges, has_header, is_konect)?,
    };
    Ok(())
}

fn chosen(edges: &mut Edges, options: &Reading) -> Result<(), ReadError> {
    let find = |wanted: &String, setting| headings::find(&edges.headings, wanted, setting);
    let columns = options.people.iter().map(|wanted| find(wanted, Setting::People));
    let group = Group {
        owner: options.owner.clone(),
        columns: columns.collect::<Result<_, _>>()?,
        list: options.members.as_ref().map(|wanted| find(wanted, Setting::Members)).transpose()?,
    };
    let distinct: HashSet<_> = group.columns.iter().chain(&group.list).collect();
    if distinct.len() < group.columns.len() + group.list.iter().len() {
        return Err(ReadError::new(message!(Setting::People, " needs different columns")));
    }
    match (&group.columns[..], group.list, &group.owner) {
        ([_], None, None) => {
            return Err(ReadError::new(message!(
                Setting::People,
                " needs two columns or more, as in Mentor,Mentee, or else ",
                Setting::Owner,
                " or ",
                Setting::Members
            )));
        }
        (&[a, b], None, None) => edges.ends = [a, b],
        _ => edges.group = Some(group),
    }
    Ok(())
}

fn named(edges: &Edges, options: &Reading) -> Result<[usize; 2], ReadError> {
    let names = &edges.headings;
    if let Some(ends) = headings::people(names.iter()) {
        let twins =
            |&end: &usize| names.iter().filter(|name| key(name) == key(&names[end])).count() > 1;
        return match ends.into_iter().find(twins) {
            None => Ok(ends),
            Some(end) => Err(ReadError::new(message!(
                "two columns are named ",
                quoted(&names[end]),
                "; give the numbers of the right ones with ",
                Setting::People.with("A,B")
            ))),
        };
    }
    let taken: Vec<_> = options
        .columns()
        .filter_map(|wanted| headings::find(names, wanted, Setting::People).ok())
        .collect();
    let is_remark =
        |name: &str| ["note", "notes", "comment", "comments", "type"].contains(&key(name).as_str());
    let mut found: Vec<_> = (0..names.len().min(1000))
        .filter(|&column| !names[column].is_empty() && !taken.contains(&column))
        .filter(|&column| headings::meaning(&names[column]) == Meaning::Unknown)
        .filter(|&column| !is_remark(&names[column]) && !headings::is_cadence(&names[column]))
        .collect();
    let among = if found.is_empty() {
        String::new()
    } else {
        format!(" among {}", headings::labels(names, &found))
    };
    if found.len() > 2 {
        found.retain(|&column| !holds_only(edges, column, is_value));
    }
    let lists = found.iter().copied().find(|&column| {
        edges.sample(column).any(|cell| cell.contains([',', ';']) && !is_value(cell))
    });
    found.retain(|&column| lists.is_none() || !headings::is_title(&names[column]));
    if let [a, b] = found[..]
        && holds_only(edges, a, is_value) == holds_only(edges, b, is_value)
    {
        return Ok([a, b]);
    }
    let remedy = match lists {
        Some(column) => message!(
            "if each cell lists the people of a meeting, give ",
            Setting::Members.with(quoted(&names[column]))
        ),
        None => if_contacts(),
    };
    Err(ReadError::at(
        edges.grid.row(edges.first - 1).line,
        message!(
            "cannot tell which two columns hold the people{among}; name them with ",
            Setting::People.with("A,B"),
            ", or give ",
            Setting::InputFormat.with("matrix"),
            "; ",
            remedy
        ),
    ))
}

fn holds_only(edges: &Edges, column: usize, test: impl Fn(&str) -> bool) -> bool {
    edges.sample(column).next().is_some() && edges.sample(column).all(test)
}

/// Without names, the people come first and the weight third.
fn unnamed(edges: &mut Edges, has_header: bool, is_konect: bool) -> Result<[usize; 2], ReadError> {
    let is_used = |column: usize| edges.rows().any(|row| !row.get(column).is_empty());
    let has_index = has_header && edges.grid.row(edges.first - 1).get(0).is_empty();
    let margin = |row: Row<'_>| row.cells().take_while(|cell| cell.is_empty()).count();
    let left = edges.rows().take(TOP).map(margin).min().unwrap_or(0) + usize::from(has_index);
    if left + 2 > edges.headings.len() {
        return Err(ReadError::new("found no table: a row needs two people"));
    }
    if !is_konect && is_contact_log(edges) {
        return Err(ReadError::new(message!(
            "column 1 looks like the time of a contact log; give ",
            Setting::People.with("2,3"),
            " if it is, or ",
            Setting::People.with("1,2"),
            " ",
            Setting::Weight.with("3")
        )));
    }
    let has_more_numbers =
        edges.rows().any(|row| row.len > left + 3 && row.cells().skip(left + 3).any(is_value));
    let weight = (is_used(left + 2) && (is_konect || !has_more_numbers)).then_some(left + 2);
    if edges.headings.len() == 2
        && edges.rows().next().is_some_and(|row| !is_number(row.get(0)))
        && !recurs(&edges.grid, edges.first, [0, 1])
    {
        let line = edges.grid.row(edges.first).line;
        let warning = message!(
            Part::Line(line),
            " was read as a pair; if it is a header, change it to `a,b`"
        );
        edges.warnings.push(warning);
    }
    (edges.weight, edges.hint) = (weight, other_layout(edges));
    Ok([left, left + 1])
}

/// `t i j` rows: a clock that never runs back, ticking in 20 seconds or far above every id.
fn is_contact_log(edges: &Edges) -> bool {
    let whole = |row: Row<'_>| {
        Some([row.get(0).parse().ok()?, row.get(1).parse().ok()?, row.get(2).parse().ok()?])
    };
    let rows: Vec<[u64; 3]> = edges.rows().take(SAMPLE).map_while(whole).collect();
    let seconds: HashSet<_> = rows.iter().map(|row| row[1]).collect();
    let top = rows.iter().map(|row| row[1].max(row[2])).max().unwrap_or(0);
    rows.len() >= 3
        && rows.is_sorted_by_key(|row| row[0])
        && rows[0][0] < rows[rows.len() - 1][0]
        && rows.iter().all(|row| row[1] != row[2])
        && rows.iter().any(|row| seconds.contains(&row[2]))
        && (rows.iter().all(|row| row[0] % 20 == 0) || rows[0][0] / 100 > top)
}

/// What a table without a header may be, if its rows are not all pairs.
fn other_layout(edges: &Edges) -> Option<Message> {
    let rows = || edges.rows().take(SAMPLE);
    let lengths: HashSet<_> = rows().map(|row| row.len).collect();
    let only_names = !rows().any(|row| row.cells().any(is_value));
    let only_ids = rows().all(|row| row.cells().all(|cell| cell.parse::<u64>().is_ok()));
    let adjacency = message!(
        "if this is an adjacency list, write a row for each pair; if each row is a meeting, name \
         its columns, as in ",
        Setting::People.with("1,2,3")
    );
    match (only_names, edges.delimiter) {
        _ if lengths.iter().all(|&length| length == 2) => None,
        (true, Some(b' ')) => Some(message!(if_names(), "; ", adjacency)),
        (true, _) => Some(adjacency),
        _ if only_ids && lengths.len() > 1 => Some(adjacency),
        (_, Some(b' '))
            if rows().all(|row| is_value(row.get(row.len - 1))) && lengths.len() > 1 =>
        {
            Some(if_contacts())
        }
        _ => None,
    }
}

/// Refuses two columns that were taken for people only by their place, if one plainly describes
/// the other. Warns if it may.
pub(super) fn check(edges: &mut Edges, options: &Reading) -> Result<(), ReadError> {
    let Some(row) = edges.rows().next() else { return Ok(()) };
    if options.chooses_people() || headings::people(edges.headings.iter()).is_some() {
        return Ok(());
    }
    let label = |column: usize| format!("column {}", headings::label(&edges.headings, column));
    let refuse = |column: usize, what: &str| {
        let people = Setting::People.with("A,B");
        let cause =
            message!("it holds {what}, not people; ", if_contacts(), ", or else give ", people);
        Err(edges.fault(row, column, cause))
    };
    let distinct = |column: usize| edges.sample(column).collect::<HashSet<_>>().len();
    let rows = edges.rows().len().min(SAMPLE);
    let mut warning = None;
    for [one, other] in [edges.ends, [edges.ends[1], edges.ends[0]]] {
        let heading = &edges.headings[other];
        let is_mostly = |column: usize, test: &dyn Fn(&str) -> bool| {
            edges.sample(column).filter(|cell| test(cell)).count() * 2
                > edges.sample(column).count()
        };
        let only_there =
            |test: &dyn Fn(&str) -> bool| is_mostly(other, test) && !is_mostly(one, test);
        let is_listed_once = distinct(one) * 5 > rows * 4;
        let is_detail = headings::is_contact_detail(heading)
            && !headings::is_contact_detail(&edges.headings[one]);
        if only_there(&is_duration) {
            return refuse(other, "durations");
        } else if only_there(&|cell| dates::single(cell).is_ok()) {
            return refuse(other, "dates");
        } else if is_listed_once && (is_detail || only_there(&is_address)) {
            return refuse(other, "addresses or phone numbers");
        } else if headings::name_parts(&edges.headings) == Some([one, other]) {
            return refuse(other, "family names");
        } else if only_there(&is_number) {
            warning = Some(message!(
                "the numbers in ",
                label(other),
                " were read as people; ",
                if_contacts()
            ));
        } else if is_listed_once
            && headings::is_trait(heading)
            && !headings::is_trait(&edges.headings[one])
        {
            warning = Some(message!(label(other), " was read as people; ", if_contacts()));
        }
    }
    let everyone: HashSet<_> = edges.ends.iter().flat_map(|&end| edges.sample(end)).collect();
    // Among whole names, some share a first or a last one.
    let may_be_names = edges.delimiter == Some(b' ')
        && edges.headings.len() == 2
        && everyone
            .iter()
            .all(|word| word.starts_with(char::is_uppercase) && !word.contains(char::is_numeric));
    let is_small = edges.rows().len() <= SAMPLE;
    if warning.is_none() && rows > 1 && is_small && everyone.len() == 2 * rows {
        warning = Some(message!("nobody appears twice; ", if_names()));
    } else if warning.is_none()
        && may_be_names
        && rows > 1
        && distinct(edges.ends[0]) * 2 > rows
        && everyone.len() * 2 >= 3 * rows
    {
        warning = Some(message!("each row was read as two people; ", if_names()));
    }
    edges.warnings.extend(warning);
    Ok(())
}
