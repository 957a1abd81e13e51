//! What the writer and the reader of a schedule's table agree on: its own headings, and the marks
//! between several names in one cell. A mark that belongs to a name is doubled.

use crate::names::key;

/// Between the people of a meeting.
pub const PEOPLE: char = ';';
/// In a grid: after a meeting's title, and between the meetings of a day.
pub const TITLE: char = ':';
pub const MEETINGS: char = '|';

/// The headings of the column of days, and of the column that states the period.
pub const DAY: [&str; 7] = ["day", "slot", "week", "workingday", "workday", "date", "weekday"];
pub const PERIOD: [&str; 4] = ["period", "cycle", "every", "repeatsevery"];

/// Whether a heading means something other than a person.
pub fn is_reserved(heading: &str) -> bool {
    let key = key(heading);
    !heading.starts_with('\'') && DAY.iter().chain(&PERIOD).any(|word| *word == key)
}

pub fn join<S: AsRef<str>>(items: impl IntoIterator<Item = S>, mark: char) -> String {
    let mut cell = String::new();
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            cell.extend((mark == MEETINGS).then_some(' ').into_iter().chain([mark, ' ']));
        }
        for letter in item.as_ref().chars() {
            cell.extend(std::iter::repeat_n(letter, 1 + usize::from(letter == mark)));
        }
    }
    cell
}

/// The items, without the spaces around them and without empty ones.
pub fn split(cell: &str, mark: char) -> Vec<String> {
    let (mut items, mut item) = (Vec::new(), String::new());
    let mut letters = cell.chars().peekable();
    while let Some(letter) = letters.next() {
        if letter != mark || letters.next_if_eq(&mark).is_some() {
            item.push(letter);
        } else {
            items.push(std::mem::take(&mut item));
        }
    }
    items.push(item);
    items.iter().map(|item| item.trim().to_owned()).filter(|item| !item.is_empty()).collect()
}
