//! What the name of a column says about it.

pub use poly_text::names::key;
use poly_text::names::unaccented;
use poly_text::words::{list, quoted};
use poly_text::{Setting, message};

use super::time::unit;
use crate::ReadError;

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

pub(crate) fn meaning(heading: &str) -> Meaning {
    let heading = unit::with_plural(heading);
    let name = heading.split(['(', '[']).next().unwrap_or(&heading);
    match (without_unit(name).as_str(), key(name).as_str()) {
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

/// The key of `Max gap in hours` without `in hours`.
fn without_unit(name: &str) -> String {
    let mut words = unit::words(name);
    // `Every week` is a cell below such a heading.
    let is_singular = |word: &str| word.len() > 2 && !word.ends_with('s');
    let is_cell = matches!(&words[..], [first, last] if first == "every" && is_singular(last));
    if words.len() > 1
        && !is_cell
        && words.pop_if(|last| unit::is_unit(last) || last == "m").is_some()
    {
        words.pop_if(|last| ["in", "n", "x", "/"].contains(&last.as_str()));
        return words.concat();
    }
    let key = words.concat();
    let stem = unit::glued(&key).map(|(stem, _)| stem.strip_suffix("in").unwrap_or(stem));
    stem.unwrap_or(&key).to_owned()
}

/// Whether a heading has one of some `words`, which are separated by spaces.
pub(crate) fn has_word(heading: &str, words: &str) -> bool {
    unit::words(heading).iter().any(|word| unit::is_among(words, &unaccented(word)))
}

/// Whether a heading asks how often. Its numbers could still be rates or gaps.
pub(crate) fn is_cadence(heading: &str) -> bool {
    let words = "cadence frequency freq often interval recurrence recurs repeat repeats \
        periodicity rhythm rhythmus turnus haufigkeit frequence frecuencia every gap";
    has_word(heading, words)
        || ["howoften", "scaninterval", "pollinterval"].contains(&key(heading).as_str())
}

/// Whether a heading gives the most meetings of a day.
pub(crate) fn is_places(heading: &str) -> bool {
    let key = key(heading);
    key == "slots"
        || ["perday", "aday", "capacity", "places", "maxdaily", "dailylimit"]
            .iter()
            .any(|end| key.ends_with(end))
}

/// Whether a heading is that of the last date of a range.
pub(crate) fn is_end(heading: &str) -> bool {
    has_word(heading, "end ends enddate until till to last bis ende fin au hasta")
}

/// Whether a heading is that of the first date of a range.
pub(crate) fn is_start(heading: &str) -> bool {
    has_word(
        heading,
        "start starts startdate begin begins from first von beginn debut du inicio desde",
    )
}

/// Whether a heading names a meeting.
pub(crate) fn is_title(heading: &str) -> bool {
    has_word(heading, "title meeting event topic subject purpose")
}

/// Whether a heading names a person's address or number.
pub(crate) fn is_contact_detail(heading: &str) -> bool {
    has_word(heading, "email mail phone telephone tel mobile address url website linkedin")
}

/// Whether a heading names something that a person has, rather than someone whom they meet.
pub(crate) fn is_trait(heading: &str) -> bool {
    let words = "company organisation organization employer city town country location office \
        role position job title department dept team group category circle tier relation \
        relationship tag tags label priority status birthday age note notes comment comments";
    has_word(heading, words)
}

/// The columns of a first name and a family name.
pub(crate) fn name_parts(headings: &[String]) -> Option<[usize; 2]> {
    let find =
        |keys: &[&str]| headings.iter().position(|heading| keys.contains(&key(heading).as_str()));
    let first =
        find(&["firstname", "givenname", "forename"]).or_else(|| find(&["first", "name"]))?;
    Some([first, find(&["lastname", "familyname", "surname", "last"])?])
}

const ROLES: &str = "name names person persons people who whom with contact contacts friend friends \
    colleague partner member members participant participants attendee attendees user staff \
    manager managers report reports employee supervisor lead leader mentor mentors mentee mentees \
    coach player players tutor teacher student students pupil advisor adviser advisee doctor nurse \
    therapist patient client customer host guest guests interviewer candidate reviewer reviewee \
    author buddy volunteer parent child home away visitor team opponent technician asset device \
    master gateway sensor node observer facilitator organiser organizer owner \
    applicant interviewee trainer trainee learner carer resident deputy shadow skip third";

/// Whether a heading has a word for someone who takes part.
pub(crate) fn is_role(heading: &str) -> bool {
    has_word(heading, ROLES)
}

/// Whether a text is made only of words that head columns, such as `Home team` or `Player 2`.
pub(crate) fn is_familiar(heading: &str) -> bool {
    let words = unit::words(heading);
    let is_known = |word: &String| {
        is_role(word) || is_trait(word) || is_contact_detail(word) || is_cadence(word)
    };
    let is_modifier = |word: &String| {
        word.len() == 1
            || has_word(word, "first last full given family surname direct line other how id")
    };
    words.iter().any(is_known) && words.iter().all(|word| is_known(word) || is_modifier(word))
        || key(heading) == "surname"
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
pub fn people<S: AsRef<str>>(headings: impl Iterator<Item = S>) -> Option<[usize; 2]> {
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

/// `; ignored columns "Notes" and "Cost"` for a summary, or nothing.
pub(crate) fn ignored(noun: &str, headings: &[String], columns: &[usize]) -> String {
    match columns.len() {
        0 => String::new(),
        1 => format!("; ignored {noun} {}", labels(headings, columns)),
        _ => format!("; ignored {noun}s {}", labels(headings, columns)),
    }
}

/// The column that the user gave to an option, by name or by number.
pub(crate) fn find(
    headings: &[String],
    wanted: &str,
    setting: Setting,
) -> Result<usize, ReadError> {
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
    Err(ReadError::new(message!(setting.with(quoted(wanted)), ": {cause}")))
}
