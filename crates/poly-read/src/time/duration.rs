//! Durations as people type them and programs print them: `2 weeks`, `twice a month`, `1h30min`,
//! `P7D`, `7 days 00:00:00`.

use poly_core::Rational;
use poly_text::{Message, message};

use super::language::in_english;
use super::length::{Basis, Length};
use crate::number::Style;

const COUNTS: [&str; 12] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
];

/// Why a cell is no duration.
#[derive(Debug)]
pub(crate) enum Fault {
    Unknown,
    /// It is one, but it has two readings.
    Ambiguous(Message),
}

/// How to read what a duration leaves open.
#[derive(Clone, Copy)]
pub(crate) struct Parser {
    pub(crate) style: Style,
    /// Whether `5m` is minutes. Otherwise it may be months.
    pub(crate) m_is_minutes: bool,
}

/// The duration in a cell whose column is not known to hold any. Whatever could as well be a name
/// or a heading is none: `Day`, `Per week`, `Every weeks`, `3M`, `09:00:00`.
pub(crate) fn recognised(cell: &str) -> Option<Result<Length, Message>> {
    if cell.ends_with(|c: char| c.is_ascii_digit()) && !cell.contains(':') {
        return None;
    }
    let has_mark = cell.bytes().any(|b| b.is_ascii_digit() || b == b' ' || b == b'-');
    let is_adverb = || {
        let english = in_english(&cell.to_lowercase());
        english.ends_with("ly") || english.ends_with("annual")
    };
    let is_code = matches!(cell.as_bytes(), [.., b'0'..=b'9', b'S' | b'M' | b'H' | b'Y'])
        && !cell.starts_with('P');
    let is_heading = cell.split_once(' ').is_some_and(|(first, rest)| {
        let is_plural =
            rest.ends_with(['s', ')']) && !rest.contains(|c: char| c == ' ' || c.is_numeric());
        first.eq_ignore_ascii_case("per") || first.eq_ignore_ascii_case("every") && is_plural
    });
    if cell.len() >= 60
        || !(has_mark || is_adverb())
        || is_code
        || is_heading
        || !cell.contains(char::is_alphabetic)
    {
        return None;
    }
    match (Parser { style: Style::ANY, m_is_minutes: true }).parse(cell) {
        Ok(length) => Some(Ok(length)),
        Err(Fault::Ambiguous(cause)) => Some(Err(cause)),
        Err(Fault::Unknown) => None,
    }
}

pub(crate) fn is_duration(cell: &str) -> bool {
    recognised(cell).is_some()
}

/// Whether a cell is a duration in days or more. One in hours is as often a meeting's length.
pub(crate) fn is_long_duration(cell: &str) -> bool {
    recognised(cell).is_some_and(|found| !found.is_ok_and(|length| length.basis == Basis::Clock))
}

impl Parser {
    pub(crate) fn parse(self, cell: &str) -> Result<Length, Fault> {
        if let Some(length) = cell.strip_prefix('P').and_then(iso) {
            return Ok(length);
        } else if cell.len() > 200 {
            return Err(Fault::Unknown);
        }
        // Lower case would turn months into minutes, and megahertz into millihertz.
        let parser = Self { m_is_minutes: self.m_is_minutes && !cell.ends_with('M'), ..self };
        let text = normal(cell);
        let text = without(&text, &["at least ", "within "]);
        let Some((count, period)) = parser.count(text)? else { return parser.period(text) };
        parser.period(period)?.shared_by(&count).ok_or(Fault::Unknown)
    }

    /// Splits `twice a week`, `3x per week` or `2/month` into the count and the period.
    fn count(self, text: &str) -> Result<Option<(Rational, &str)>, Fault> {
        for (word, count) in [("once ", 1), ("twice ", 2), ("thrice ", 3)] {
            if let Some(rest) = text.strip_prefix(word) {
                return Ok(Some((count.into(), without(rest, &["in ", "/"]))));
            }
        }
        let Some((count, rest)) = self.amount(text)? else { return Ok(None) };
        match rest {
            "hz" => return Ok(Some((count, "second"))),
            "khz" => return Ok(Some((count, "ms"))),
            _ => {}
        }
        let period = without(rest, &["times ", "times", "time ", "x", "×"]);
        let is_counted = period.len() < rest.len() && period.starts_with(|c: char| !c.is_numeric());
        let is_linked = ["/", "per ", "a ", "an "].iter().any(|link| period.starts_with(link));
        Ok((is_counted || is_linked).then(|| (count, without(period, &["in ", "/"]))))
    }

    /// `every 2 weeks`, `every other day`, `half-yearly`.
    fn period(self, text: &str) -> Result<Length, Fault> {
        let text = without(text, &["every ", "each ", "per ", "a ", "an "]);
        let joined = text.replace(' ', "");
        if let Some(length) = named(&joined).filter(|_| !text.starts_with(char::is_numeric)) {
            return Ok(length);
        }
        let doubtful = joined.strip_prefix("bi").or_else(|| joined.strip_prefix("tri"));
        if doubtful.is_some_and(|rest| adverb(rest).is_some()) {
            return Err(Fault::Ambiguous(
                "it can mean twice in a period or every second one; write \"2 weeks\", \
                 \"twice a week\" or the like"
                    .into(),
            ));
        }
        let half = text.strip_prefix("half").or_else(|| text.strip_prefix("semi"));
        if let Some(rest) = half.map(|rest| without(rest.trim_start(), &["a ", "an "])) {
            let whole = named(&rest.replace(' ', "")).ok_or(Fault::Unknown)?;
            let half_year = Length::of_unit("halfyear");
            let is_year = Length::of_unit("year").is_some_and(|year| year == whole);
            return half_year
                .filter(|_| is_year)
                .or(whole.shared_by(&2.into()))
                .ok_or(Fault::Unknown);
        }
        self.sum(text)
    }

    /// `2 weeks`, `1h 30min`, `7 days, 0:00:00`.
    fn sum(self, mut text: &str) -> Result<Length, Fault> {
        let mut total: Option<Length> = None;
        while !text.is_empty() {
            let term;
            (term, text) = match clock(text) {
                Some(length) => (length, ""),
                None => self.term(text)?,
            };
            text = without(text.trim_start(), &[",", "and "]);
            total = Some(match total {
                None => term,
                Some(total) if term.days.is_zero() => total,
                Some(total) => total.plus(&term).ok_or(Fault::Unknown)?,
            });
        }
        total.ok_or(Fault::Unknown)
    }

    /// An amount and its unit, and what follows them.
    fn term(self, text: &str) -> Result<(Length, &str), Fault> {
        let (amount, rest) = self.amount(text)?.ok_or(Fault::Unknown)?;
        let end = rest.find(|c: char| !c.is_alphabetic() && c != ' ').unwrap_or(rest.len());
        let word = rest[..end].trim_end().trim_end_matches(" and").replace(' ', "");
        let unit = match word.as_str() {
            "m" if self.m_is_minutes => Length::of_unit("min"),
            "m" => {
                let cause = "\"m\" can mean minutes or months; write \"min\" or \"mo\"";
                return Err(Fault::Ambiguous(cause.into()));
            }
            word if adverb(word).is_some() => {
                return Err(Fault::Ambiguous(message!(
                    "it can mean {amount} times in a period or once in {amount}; write \"2 weeks\", \
                     \"twice a week\" or the like"
                )));
            }
            word => Length::of_unit(word),
        };
        Ok((unit.ok_or(Fault::Unknown)?.times(&amount), &rest[end..]))
    }

    /// The number at the start of a text, in digits or in words, and the rest.
    fn amount(self, text: &str) -> Result<Option<(Rational, &str)>, Fault> {
        if let Some((first, rest)) = text.split_once(' ') {
            let digits = ["st", "nd", "rd", "th"].iter().find_map(|end| first.strip_suffix(end));
            let count = match first {
                "other" | "second" | "alternate" => Some(2),
                "third" => Some(3),
                "fourth" => Some(4),
                _ => COUNTS.iter().position(|&word| word == first).map(|place| place as u64 + 1),
            };
            if let Some(count) = count.or_else(|| digits?.parse().ok()) {
                return Ok(Some((count.into(), rest)));
            }
        }
        let end = text.find(|c: char| c.is_alphabetic() || c == '×').unwrap_or(text.len());
        let digits = text[..end].trim_end_matches([' ', '/', '-']);
        if Style::ANY.parse(digits).is_err() || digits.ends_with('%') {
            return Ok(None);
        }
        let amount = self.style.parse(digits).map_err(Fault::Ambiguous)?;
        Ok(Some((amount, text[digits.len()..].trim_start_matches([' ', '-']))))
    }
}

/// In lower case, with single spaces, also for the hyphens between words.
fn normal(cell: &str) -> String {
    let mut text = String::with_capacity(cell.len());
    for c in cell.trim_end_matches('.').chars().flat_map(char::to_lowercase) {
        let joins = matches!(c, '-' | '‑' | '_') && text.ends_with(char::is_alphabetic);
        if !joins && !c.is_whitespace() {
            text.push(c);
        } else if !text.ends_with(' ') {
            text.push(' ');
        }
    }
    in_english(&text.replace("(s)", "s"))
}

/// Without each of the `prefixes` that it starts with, in their order.
fn without<'a>(mut text: &'a str, prefixes: &[&str]) -> &'a str {
    for prefix in prefixes {
        text = text.strip_prefix(prefix).map_or(text, str::trim_start);
    }
    text
}

/// One unit, by its noun or its adverb. A lone letter is too little to go by.
fn named(word: &str) -> Option<Length> {
    adverb(word).or_else(|| Length::of_unit(word).filter(|_| word.len() > 1))
}

fn adverb(word: &str) -> Option<Length> {
    Length::of_unit(match word {
        "daily" | "nightly" => "day",
        "annual" | "annually" | "yrly" => "year",
        "hrly" => "hour",
        "wkly" => "week",
        "mthly" | "mnthly" => "month",
        "qtrly" | "qtly" => "quarter",
        _ => word.strip_suffix("ly").filter(|noun| noun.len() > 3)?,
    })
}

/// `48:00:00` or `0:00:00.5`. With one colon, it could be hours or minutes.
fn clock(text: &str) -> Option<Length> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let whole = |part: &str| part.parse::<u32>().ok().map(u64::from);
    let seconds = seconds.parse::<Rational>().ok().filter(|seconds| *seconds >= Rational::ZERO)?;
    let total = Rational::from(3600 * whole(hours)? + 60 * whole(minutes)?) + seconds;
    Some(Length::of_unit("s")?.times(&total))
}

/// ISO 8601 after its `P`: `2W`, `7DT0H0M0S`.
fn iso(mut text: &str) -> Option<Length> {
    let (mut total, mut is_time) = (None::<Length>, false);
    while !text.is_empty() {
        if let Some(rest) = text.strip_prefix('T') {
            (text, is_time) = (rest, true);
        }
        let end = text.find(|c: char| !c.is_ascii_digit() && c != '.')?;
        let unit = match (text.as_bytes()[end], is_time) {
            (b'Y', false) => "year",
            (b'M', false) => "month",
            (b'W', false) => "week",
            (b'D', false) => "day",
            (b'H', true) => "hour",
            (b'M', true) => "minute",
            (b'S', true) => "second",
            _ => return None,
        };
        let term = Length::of_unit(unit)?.times(&text[..end].parse().ok()?);
        total = Some(match total {
            Some(total) if term.days.is_zero() => total,
            Some(total) if !total.days.is_zero() => total.plus(&term)?,
            _ => term,
        });
        text = &text[end + 1..];
    }
    total
}
