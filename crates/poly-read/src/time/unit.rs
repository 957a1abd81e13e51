//! The unit that a heading gives the bare numbers below it.

use std::borrow::Cow;

use super::duration::Parser;
use super::length::Length;
use crate::number::Style;

/// What a bare number counts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Slots,
    /// `Every (weeks)`
    Of(Length),
    /// `Meetings per month`
    TimesIn(Length),
    /// `Every (sprints)`
    Unknown(String),
}

/// Words that say nothing about the unit.
const FILLERS: &str = "in of n x no nr number num count max maximum at most least up to the a an \
    approx approximately about optional required target agreed desired planned preferred ideal \
    int integer whole slot slots timeslot timeslots time gap gaps every between meetings meeting \
    visits apart each or less times pair person relationship row total";

/// Stretches of time whose length only their users know.
const OWN_UNITS: &str = "sprint iteration term semester trimester season cycle shift round \
    session lesson tick frame slotframe superframe epoch release rotation";

pub(crate) fn is_among(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|one| one == word)
}

/// Whether a word in lower case names a stretch of time, of a known length or not.
pub(crate) fn is_unit(word: &str) -> bool {
    Length::of_unit(word).is_some() || is_among(OWN_UNITS, word.strip_suffix('s').unwrap_or(word))
}

/// The words of a heading in lower case, also of `maxGapHours`. `working days` is one word.
pub(crate) fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut before = ' ';
    for c in with_plural(heading).chars().take(200) {
        if c.is_uppercase() && before.is_lowercase() && !(before == 'k' && c == 'H') {
            spaced.push(' ');
        }
        match c {
            '/' => spaced.push_str(" / "),
            _ if c.is_alphanumeric() => spaced.extend(c.to_lowercase()),
            _ => spaced.push(' '),
        }
        before = c;
    }
    let mut words: Vec<String> = Vec::new();
    for word in spaced.split_whitespace() {
        match words.last_mut() {
            Some(last)
                if Length::of_unit(&format!("{last}{word}")).is_some()
                    && last.len() > 3
                    && word.len() > 2 =>
            {
                last.push_str(word)
            }
            _ => words.push(word.to_owned()),
        }
    }
    words
}

/// With `weeks` for `week(s)`. In `Interval (s)`, the `s` is the unit.
pub(crate) fn with_plural(heading: &str) -> Cow<'_, str> {
    let before = heading.split_once("(s)").map_or("", |parts| parts.0);
    let word = before.rsplit(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    match word.len() > 1 && is_unit(&word.to_lowercase()) {
        true => heading.replacen("(s)", "s", 1).into(),
        false => heading.into(),
    }
}

pub(crate) fn of_heading(heading: &str) -> Unit {
    let heading = &*with_plural(heading);
    let (name, remark) = heading.split_once(['(', '[']).unwrap_or((heading, ""));
    let remark = remark.trim_end_matches([')', ']', ' ', '?', ':', '*']);
    match (of_name(name), of_remark(remark)) {
        (unit, Unit::Slots) | (Unit::Slots, unit) => unit,
        // `Days (as agreed)` has its unit.
        (unit, Unit::Unknown(_)) if !words(remark).iter().any(|word| is_unit(word)) => unit,
        (unit, other) if unit == other => unit,
        _ => Unit::Unknown(heading.to_owned()),
    }
}

/// Outside brackets, any word may be part of the name, so only those known as units count.
fn of_name(name: &str) -> Unit {
    let words = words(name);
    let last = words.len().saturating_sub(1);
    // `Min gap` is no number of minutes, and `W` is a weight.
    let counts = |place: usize| {
        let word = words[place].as_str();
        let is_doubtful = word.len() <= 3 && word != "day" || word == "second";
        !is_doubtful || place == last && (place > 0 || word.len() > 1 && word != "min")
    };
    if let Some(unit) = among(&words, counts) {
        return unit;
    }
    match &words[..] {
        [.., link, word] if (link == "in" || link == "per") && !is_among(FILLERS, word) => {
            Unit::Unknown(word.clone())
        }
        [_, .., word] if word == "m" || word.ends_with('s') && is_unit(word) => {
            Unit::Unknown(word.clone())
        }
        [word] if word.ends_with('s') && is_unit(word) => Unit::Unknown(word.clone()),
        _ => glued(&words.concat()).map_or(Unit::Slots, |(_, length)| Unit::Of(length)),
    }
}

/// Splits `maxgapdays` before its unit.
pub(crate) fn glued(key: &str) -> Option<(&str, Length)> {
    let units = "workingdays workdays businessdays weekdays days weeks months quarters years \
        hours minutes milliseconds microseconds nanoseconds seconds";
    let split = |unit: &str| Some((key.strip_suffix(unit)?, Length::of_unit(unit)?));
    units.split_ascii_whitespace().find_map(split)
}

/// In brackets, a word that is not understood may well be the unit.
fn of_remark(remark: &str) -> Unit {
    let parser = Parser { style: Style::PLAIN, m_is_minutes: false };
    let multiple = remark.trim_start_matches(['x', '×', ' ']).trim_start_matches("units of ");
    let words = words(remark);
    if multiple.starts_with(|c: char| c.is_ascii_digit())
        && !multiple.starts_with("1/")
        && let Ok(length) = parser.parse(multiple)
    {
        return Unit::Of(length);
    }
    let is_plain = |word: &String| is_among(FILLERS, word) || word.parse::<u32>().is_ok();
    match among(&words, |_| true) {
        // `(10s of days)` scales the unit in a way that is not understood.
        Some(Unit::Of(_)) if multiple.starts_with(|c: char| c.is_ascii_digit()) => {
            Unit::Unknown(remark.to_owned())
        }
        Some(unit) => unit,
        None if words.iter().all(is_plain) => Unit::Slots,
        None => Unit::Unknown(remark.to_owned()),
    }
}

/// The unit among some words, of which only those at the places that `counts` accepts may be one.
fn among(words: &[String], counts: impl Fn(usize) -> bool) -> Option<Unit> {
    let unit = |place: usize| match (words[place].as_str(), words[..place].last()) {
        ("hz", _) => Length::of_unit("s").map(Unit::TimesIn),
        ("khz", _) => Length::of_unit("ms").map(Unit::TimesIn),
        (word, Some(link)) if is_among("per a each", link) => {
            Length::of_unit(word).map(Unit::TimesIn)
        }
        // `Gap / ms` is a unit as physicists write it, and `Meetings / week` a count.
        (word, Some(link))
            if link == "/" && !is_among("gap interval period", &words[place.saturating_sub(2)]) =>
        {
            Length::of_unit(word).map(Unit::TimesIn)
        }
        (word, _) => Length::of_unit(word).map(Unit::Of),
    };
    let mut units = (0..words.len()).filter(|&place| counts(place)).filter_map(unit);
    let first = units.next()?;
    Some(if units.all(|other| other == first) { first } else { Unit::Unknown(words.join(" ")) })
}
