//! Dates and ranges of dates in typed text. Day and month are never guessed apart.

use std::ops::RangeInclusive;

use chrono::NaiveDate;
use poly_calendar::Date;
use poly_text::words::quoted;

use super::weekdays::weekday;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token<'a> {
    /// Its value, and how many digits it has.
    Number(u32, usize),
    Month(u32),
    Word(&'a str),
    Mark(char),
}

use Token::{Mark, Month, Number, Word};

/// What a text says.
#[derive(Debug, Default)]
pub(crate) struct Found {
    pub(crate) ranges: Vec<RangeInclusive<Date>>,
    /// Whether there are words beside the dates, such as the name of a holiday.
    pub(crate) has_words: bool,
}

fn tokens(mut text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let run = |same: fn(char) -> bool| text.find(|c| !same(c)).unwrap_or(text.len());
        let length = match first {
            '0'..='9' => run(|c| c.is_ascii_digit()),
            _ if first.is_alphabetic() => run(char::is_alphabetic),
            _ => first.len_utf8(),
        };
        let piece;
        (piece, text) = text.split_at(length);
        let month = MONTHS.iter().position(|name| length > 2 && name.starts_with(piece));
        let follows_number = matches!(tokens.last(), Some(Number(..)));
        tokens.push(match month {
            Some(month) => Month(month as u32 + 1),
            None if first.is_whitespace() => continue,
            None if follows_number && ["st", "nd", "rd", "th"].contains(&piece) => continue,
            None if first.is_ascii_digit() => Number(piece.parse().unwrap_or(u32::MAX), length),
            None if first.is_alphabetic() => Word(piece),
            None => Mark(first),
        });
    }
    tokens
}

/// The date at the start of the tokens, and how many of them it takes.
fn date(tokens: &[Token<'_>]) -> Result<Option<(Date, usize)>, String> {
    let (year, month, day, used) = match *tokens {
        [
            Number(y, 4),
            Mark(a @ ('-' | '/' | '.')),
            Number(m, ..=2),
            Mark(b),
            Number(d, ..=2),
            ..,
        ] if a == b => (y, m, d, 5),
        [Number(d, ..=2), Mark('.'), Number(m, ..=2), Mark('.'), Number(y, 4), ..] => (y, m, d, 5),
        [Number(a, ..=2), Mark('/' | '-'), Number(b, ..=2), Mark('/' | '-'), Number(y, 4), ..] => {
            if a != b && a.max(b) <= 12 {
                return Err(format!(
                    "it could be {y}-{b:02}-{a:02} or {y}-{a:02}-{b:02}; write dates as YYYY-MM-DD"
                ));
            }
            (y, a.min(b), a.max(b), 5)
        }
        [Number(d, ..=2), Month(m), Number(y, 4), ..]
        | [Month(m), Number(d, ..=2), Number(y, 4), ..] => (y, m, d, 3),
        [Number(d, ..=2), Mark('.'), Month(m), Number(y, 4), ..]
        | [Number(d, ..=2), Month(m), Mark(',' | '.'), Number(y, 4), ..]
        | [Month(m), Number(d, ..=2), Mark(','), Number(y, 4), ..] => (y, m, d, 4),
        [Number(d, ..=2), Mark('-' | '/'), Month(m), Mark('-' | '/'), Number(y, 4), ..]
        | [Month(m), Mark('.'), Number(d, ..=2), Mark(','), Number(y, 4), ..] => (y, m, d, 5),
        _ => return Ok(None),
    };
    let date = NaiveDate::from_ymd_opt(year as i32, month, day).filter(|_| year > 0);
    let date = date.ok_or_else(|| format!("there is no date {year:04}-{month:02}-{day:02}"))?;
    Ok(Some((Date(date), used + time_of_day(&tokens[used..]))))
}

/// How many tokens a time such as `T09:30:00Z` takes.
fn time_of_day(tokens: &[Token<'_>]) -> usize {
    let start = usize::from(tokens.first() == Some(&Word("t")));
    let mut rest = match &tokens[start..] {
        [Number(..), Mark(':'), Number(..), rest @ ..] => rest,
        _ => return 0,
    };
    loop {
        rest = match rest {
            [Mark('+' | '-'), Number(_, 2), Mark(':'), Number(_, 2), rest @ ..]
            | [Mark(':' | '.'), Number(..), rest @ ..]
            | [Word("z" | "am" | "pm" | "utc"), rest @ ..] => rest,
            _ => return tokens.len() - rest.len(),
        };
    }
}

/// Whether the tokens start like a date that lacks a part, such as `24 Dec` or `24/12/27`.
fn is_partial(tokens: &[Token<'_>]) -> bool {
    matches!(
        tokens,
        [Number(..), Mark('/' | '.'), Number(..=31, _), ..]
            | [Number(..), Mark('-' | '–'), Number(..=31, _), ..]
            | [Number(..=31, _), Month(_), ..]
            | [Month(_), Number(..=31, _), ..]
            | [Number(_, 5..), ..]
    )
}

/// Every date and range in a text.
pub(crate) fn find(text: &str) -> Result<Found, String> {
    let lower = text.to_lowercase();
    let tokens = tokens(&lower);
    let mut found = Found::default();
    let mut rest = &tokens[..];
    // The tokens since the last date, but for the names of weekdays.
    let mut between = Vec::new();
    while let Some(&first) = rest.first() {
        let Some((date, used)) = date(rest)? else {
            if is_partial(rest) {
                return Err("a date needs its day, month and year; write it as YYYY-MM-DD".into());
            }
            match first {
                Word(word) if weekday(word).is_some() || word == "from" => {}
                Word("to" | "until" | "till" | "through" | "thru")
                | Mark('–' | '—' | '…' | '→') => between.push(Mark('-')),
                Word("and") | Mark(_) => between.push(first),
                _ => {
                    found.has_words = true;
                    between.push(first);
                }
            }
            rest = &rest[1..];
            continue;
        };
        let is_range = matches!(
            between[..],
            [Mark('-'), ..] | [Mark('.'), Mark('.'), ..] | [Mark('/' | ':' | '~')]
        ) && between.iter().all(|token| matches!(token, Mark(_)));
        match found.ranges.last_mut().filter(|_| is_range) {
            Some(range) if date < *range.end() => {
                return Err(format!("the range from {} ends earlier, on {date}", range.end()));
            }
            Some(range) => *range = *range.start()..=date,
            None => found.ranges.push(date..=date),
        }
        between.clear();
        rest = &rest[used..];
    }
    // `2027-01-04 to` lacks its end.
    found.has_words |= between.contains(&Mark('-')) && !found.ranges.is_empty();
    Ok(found)
}

/// A cell of dates and ranges, and nothing else but remarks in brackets.
pub(crate) fn ranges(cell: &str) -> Result<Vec<RangeInclusive<Date>>, String> {
    let outside: Vec<_> = cell.split(['(', ')']).step_by(2).collect();
    let found = find(&outside.join(" ")).map_err(|cause| format!("{}: {cause}", quoted(cell)))?;
    if found.has_words {
        return Err(format!(
            "{}: expected dates such as 2027-01-04, or ranges such as 2027-01-04 to 2027-01-08",
            quoted(cell)
        ));
    }
    Ok(found.ranges)
}

/// A cell of one date.
pub fn single(cell: &str) -> Result<Date, String> {
    let found = find(cell).map_err(|cause| format!("{}: {cause}", quoted(cell)))?;
    match &found.ranges[..] {
        [only] if only.start() == only.end() && !found.has_words => Ok(*only.start()),
        _ => Err(format!("{}: expected one date, written YYYY-MM-DD", quoted(cell))),
    }
}

/// The date of a last meeting, or `None` for one that was never held.
pub(crate) fn last_met(cell: &str) -> Result<Option<Date>, String> {
    let never = ["", "never", "none", "not yet", "n/a", "na", "nat", "nan"];
    if never.iter().any(|word| cell.eq_ignore_ascii_case(word)) {
        Ok(None)
    } else {
        single(cell).map(Some)
    }
}

/// In order, with ranges that touch or overlap joined.
pub(crate) fn joined(mut ranges: Vec<RangeInclusive<Date>>) -> Vec<RangeInclusive<Date>> {
    ranges.sort_unstable_by_key(|range| *range.start());
    ranges.dedup_by(|next, kept| {
        let touches = (next.start().0 - kept.end().0).num_days() <= 1;
        if touches {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        touches
    });
    ranges
}
