//! Several names in one cell of a schedule. A mark that belongs to a name is doubled.

/// Between the people of a meeting.
pub(crate) const PEOPLE: char = ';';
/// In a grid: after a meeting's title, and between the meetings of a day.
pub(crate) const TITLE: char = ':';
pub(crate) const MEETINGS: char = '|';

pub(crate) fn join<S: AsRef<str>>(items: impl IntoIterator<Item = S>, mark: char) -> String {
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
pub(crate) fn split(cell: &str, mark: char) -> Vec<String> {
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
