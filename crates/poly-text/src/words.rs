//! Small pieces of English.

use poly_core::Rational;

/// `1 day`, `1,200 days`.
pub fn count(number: impl TryInto<u128>, noun: &str) -> String {
    match (number.try_into().unwrap_or(0), noun) {
        (1, _) => format!("1 {noun}"),
        (number, "person") => format!("{} people", grouped(number)),
        (number, _) => format!("{} {noun}s", grouped(number)),
    }
}

/// `1,200`.
pub fn grouped(number: impl ToString) -> String {
    let mut digits = number.to_string();
    for place in (1..digits.len().saturating_sub(2)).rev().step_by(3) {
        digits.insert(place, ',');
    }
    digits
}

/// `A, B and C`, or `A, B and 7 more` beyond `most` items.
pub fn list(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(if total == most + 1 { total } else { most }).collect();
    if total > shown.len() {
        shown.push(format!("{} more", grouped(total - shown.len())));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// At most `most` characters of a text.
pub fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// With a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Text from a file, fit to stand in a message.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", crate::terminal_safe(&clipped(text, 80)))
}

/// The exact number if it is short, else seven digits of it after `≈`.
pub fn number(value: &Rational) -> String {
    let exact = value.to_string();
    let rough = value.to_f64();
    if exact.len() <= if exact.contains('/') { 9 } else { 20 } {
        exact
    } else if (1e-3..1e7).contains(&rough) {
        format!("≈{rough:.*}", (6.0 - rough.log10().floor()) as usize)
    } else if rough.is_normal() {
        format!("≈{rough:.6e}")
    } else {
        format!("{} ({} characters)", clipped(&exact, 12), exact.len())
    }
}

/// A share as a percentage, rounded up to one place so that "at most" stays true.
pub fn percent(share: &Rational) -> String {
    format!("{}%", number(&((share * Rational::from(1000)).ceil() / Rational::from(10))))
}
