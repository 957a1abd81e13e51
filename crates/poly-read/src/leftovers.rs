//! The columns that were not read, and the option for each that looks as if it matters.

use foldhash::{HashMap, HashSet};
use poly_text::words::clipped;
use poly_text::{Message, Setting, limits, message};

use super::edges::{Edges, SAMPLE};
use super::headings::{self, has_word, key};
use super::table::is_value;
use super::time::duration::is_long_duration;
use super::time::{dates, weekdays};

/// The columns with something in them, other than the people and those in `used`.
pub(crate) fn columns(edges: &Edges, used: &[usize]) -> Vec<usize> {
    let people = edges.people_columns();
    let width = edges.headings.len().min(limits::ATTRIBUTES);
    let mut unused: Vec<_> =
        (0..width).filter(|column| !used.contains(column) && !people.contains(column)).collect();
    // An unnamed first column is a row index, as pandas writes it.
    unused.retain(|&column| column > 0 || !edges.headings[0].is_empty());
    let mut is_filled = vec![false; width];
    let mut left = unused.len();
    for row in edges.rows() {
        if left == 0 {
            break;
        }
        for &column in unused.iter().take_while(|&&column| column < row.len) {
            if !is_filled[column] && !row.get(column).is_empty() {
                (is_filled[column], left) = (true, left - 1);
            }
        }
    }
    unused.retain(|&column| is_filled[column]);
    unused
}

/// A warning for each of the `unused` columns that could change the instance.
pub(crate) fn warnings(edges: &Edges, unused: &[usize], has_gaps: bool) -> Vec<Message> {
    if unused.is_empty() {
        return Vec::new();
    }
    let people = edges.people_columns();
    let names: HashSet<_> = people.iter().flat_map(|&column| edges.sample(column)).collect();
    let mut others = Vec::new();
    let mut warnings = Vec::new();
    for &column in unused.iter().take(100) {
        let (heading, label) = (&edges.headings[column], headings::label(&edges.headings, column));
        let cells = || edges.sample(column).take(100);
        let is_mostly = |test: &dyn Fn(&str) -> bool| {
            cells().filter(|cell| test(cell)).count() * 2 > cells().count()
        };
        let is_day = |cell: &str| {
            cell.len() > 2 && weekdays::parse(cell).is_ok_and(|days| days != [true; 7])
        };
        let is_person = headings::is_role(heading)
            && !headings::is_trait(heading)
            && !headings::is_contact_detail(heading)
            || is_numbered_like(edges, column);
        let is_last = has_word(heading, "last previous prev latest recent")
            || key(heading).starts_with("last");
        let is_date = is_last && cells().any(|cell| cell.contains(char::is_numeric))
            || has_gaps
                && has_word(heading, "date met seen")
                && is_mostly(&|cell| dates::single(cell).is_ok());
        let advice = if is_date {
            message!(Setting::LastMet.with(&label), " reads it as the date of the last meeting")
        } else if is_mostly(&is_day) || has_word(heading, "days weekdays") && cells().any(is_day) {
            message!(Setting::Days.with(&label), " keeps each meeting to these weekdays")
        } else if headings::is_places(heading) && !is_mostly(&is_long_duration) {
            message!(
                Setting::PerDay.with("N"),
                " or ",
                Setting::Roster.with("FILE"),
                " gives people places a day, and ",
                Setting::MaxDaily.with("N"),
                " limits a day"
            )
        } else if has_word(heading, "room rooms place venue location") {
            message!(Setting::MaxDaily.with("N"), " limits the meetings of a day to the rooms")
        } else if has_word(heading, "away leave holiday holidays vacation")
            && cells().any(dates::is_dates)
        {
            message!(Setting::Roster.with("FILE"), " gives each person's dates away")
        } else if !has_gaps && (headings::is_cadence(heading) || is_mostly(&is_long_duration)) {
            message!(Setting::MaxGap.with(&label), " reads it as maximum gaps")
        } else if !edges.is_table {
            continue;
        } else if is_person
            && !is_mostly(&is_value)
            && cells().any(|cell| cell.contains([',', ';']))
        {
            message!(Setting::Members.with(&label), " reads each cell as the people of a meeting")
        } else if is_numbered_like(edges, column)
            || !is_mostly(&is_value) && (is_person || is_mostly(&|cell| names.contains(cell)))
        {
            others.push(column);
            continue;
        } else if headings::is_title(heading) && tells_rows_apart(edges, column) {
            message!(Setting::Title.with(&label), " keeps apart the meetings of the same people")
        } else {
            continue;
        };
        warnings.push(message!("ignored column {label}; ", advice));
    }
    if !others.is_empty() {
        let listed = edges.group.as_ref().and_then(|group| group.list);
        let name = |&column: &usize| match edges.headings[column].as_str() {
            heading if heading.is_empty() || heading.contains([',', '"']) => {
                (column + 1).to_string()
            }
            heading => heading.to_owned(),
        };
        let all: Vec<_> =
            people.iter().filter(|&&one| Some(one) != listed).chain(&others).map(name).collect();
        let columns = Setting::People.with(format!("\"{}\"", clipped(&all.join(","), 200)));
        warnings.push(message!(
            "ignored the people in column ",
            headings::labels(&edges.headings, &others),
            "; ",
            columns,
            " reads each row as one meeting of them all"
        ));
    }
    warnings
}

/// Whether a heading goes on from those of the people, as `Person 3` or `c` does.
fn is_numbered_like(edges: &Edges, column: usize) -> bool {
    let stem = |column: usize| {
        let mut key = key(&edges.headings[column]);
        key.pop().filter(|last| last.is_ascii_digit() || ('a'..='f').contains(last)).map(|_| key)
    };
    let people = edges.people_columns();
    edges.is_table
        && people.len() > 1
        && stem(column).is_some()
        && people.iter().all(|&one| stem(one) == stem(column))
}

/// Whether two rows have the same people and differ in this column.
fn tells_rows_apart(edges: &Edges, column: usize) -> bool {
    let (people, mut seen) = (edges.people_columns(), HashMap::default());
    edges.rows().take(SAMPLE).any(|row| {
        let mut names: Vec<_> = people.iter().map(|&one| row.get(one)).collect();
        names.sort_unstable();
        *seen.entry(names).or_insert(row.get(column)) != row.get(column)
    })
}
