//! Cells that stand where a person should, and look like something else.

use poly_text::names::{UNSAVED_FORMULA, is_error_value};
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

use super::number::is_number;
use super::tally::{Tally, on_line};
use super::time::duration::is_long_duration;
use super::time::unit::is_among;

/// What programs and people write where they have no name.
const PLACEHOLDERS: [&str; 23] = [
    "nan", "NaN", "NA", "N/A", "n/a", "<NA>", "NULL", "null", "None", "none", "TBD", "TBC", "tbd",
    "tbc", "etc.", "others", "Everyone", "everyone", "All", "?", "-", "–", "—",
];

/// Whether a cell that may be left empty is, or has only a dash.
pub(crate) fn is_blank(cell: &str) -> bool {
    ["", "-", "–", "—"].contains(&cell)
}

/// Whether a cell says yes or no. An empty one says no.
pub(crate) fn truth(cell: &str) -> Option<bool> {
    let word = cell.to_lowercase();
    let is_yes = is_among("1 1.0 x ✓ ✔ y yes true ja wahr oui vrai sí si", &word);
    (is_yes || is_blank(cell) || is_among("0 0.0 n no false off nein falsch non faux", &word))
        .then_some(is_yes)
}

/// An e-mail address, a web address or a phone number.
pub(crate) fn is_address(cell: &str) -> bool {
    let is_mail =
        cell.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'));
    let is_phone = cell.bytes().filter(u8::is_ascii_digit).count() >= 7
        && cell.bytes().all(|byte| byte.is_ascii_digit() || b"+-() ".contains(&byte))
        && (cell.starts_with(['+', '0', '('])
            || cell
                .split('-')
                .next_back()
                .is_some_and(|last| last.len() == 4 && cell.len() > 7 && cell.contains('-')));
    is_mail
        || is_phone
        || ["http://", "https://", "www."].iter().any(|start| cell.starts_with(start))
}

/// Why a cell has no value, if it is a spreadsheet's way of saying so.
pub(crate) fn error_in(cell: &str) -> Option<String> {
    if cell == UNSAVED_FORMULA {
        return Some(
            "the formula has no saved value; open the workbook in a spreadsheet \
             program and save it"
                .into(),
        );
    }
    is_error_value(cell)
        .then(|| format!("{} is a spreadsheet's error; mend the cell", quoted(cell)))
}

/// Looks at each new name once.
#[derive(Default)]
pub(crate) struct Suspects {
    names: usize,
    lists: Tally,
    /// With one comma: two people, or one as `Reed, Ana`.
    commas: Tally,
    placeholders: Tally,
    durations: Tally,
    numbers: Tally,
}

impl Suspects {
    pub(crate) fn look_at(&mut self, name: &str, line: usize) {
        self.names += 1;
        let commas = name.bytes().filter(|&byte| byte == b',').count();
        let is_joined = name.bytes().any(|byte| matches!(byte, b';' | b'\n' | b'&' | b'|' | b'+'))
            || [" and ", " or ", " und ", " et "].iter().any(|word| name.contains(word))
            || name.contains('/') && name.split('/').all(is_capitalised);
        let tally = match commas {
            _ if PLACEHOLDERS.contains(&name) => &mut self.placeholders,
            _ if is_number(name) => &mut self.numbers,
            // The nodes of a grid are named like `(0, 1)`.
            _ if name.starts_with('(') => return,
            0 if !is_joined && !is_full_name(name) && is_long_duration(name) => &mut self.durations,
            0 if !is_joined => return,
            0 if name.starts_with('+') || name.contains("://") => return,
            1 if !is_joined => &mut self.commas,
            _ => &mut self.lists,
        };
        tally.add(|| on_line(name, line));
    }

    pub(crate) fn report(self, warnings: &mut Vec<Message>) {
        let is_rare = |tally: &Tally| tally.count() * 2 < self.names;
        let lists = if self.lists.count() == 0 && self.commas.count() < self.names {
            self.commas
        } else {
            self.lists
        };
        let numbers = Some(self.numbers).filter(is_rare);
        let found = [
            lists.warning(
                "read",
                "cell",
                message!(
                    " like a list as one name; for a meeting of several, see ",
                    Setting::Members
                ),
            ),
            self.placeholders.warning("read", "placeholder", " as a name"),
            self.durations.warning(
                "read",
                "duration",
                " as a name; is a name missing from its row?",
            ),
            numbers.and_then(|numbers| numbers.warning("read", "number", " as a name among words")),
        ];
        warnings.extend(found.into_iter().flatten());
    }
}

fn is_capitalised(word: &str) -> bool {
    let mut letters = word.trim().chars();
    letters.next().is_some_and(char::is_uppercase) && letters.next().is_some_and(char::is_lowercase)
}

/// A quick way to tell that most names are no duration.
fn is_full_name(name: &str) -> bool {
    name.split_once(' ').is_some_and(|(first, last)| is_capitalised(first) && is_capitalised(last))
}
