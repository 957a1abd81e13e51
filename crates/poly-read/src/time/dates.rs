//! Dates and ranges of dates in typed text. Day and month are never guessed apart.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};
use poly_calendar::Date;
use poly_text::names::unaccented;
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

use super::language::{month, weekday};
use super::unit::is_among;
use crate::DateOrder;

/// The words before the last date of a range, before its first, and between separate dates.
const TO: &str = "to until till til through thru bis a au al hasta jusqu";
const FROM: &str = "from since starting ab seit von vom du depuis partir del desde";
const AND: &str = "and und et y";

/// Where a range begins that has only its last date.
pub(crate) const EVER: Date = Date(NaiveDate::from_ymd_opt(1, 1, 1).expect("a date"));

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Token<'a> {
    /// Its value, and how many digits it has.
    Number(u32, usize),
    Month(u32),
    Word(&'a str),
    Mark(char),
}

use Token::{Mark, Month, Number, Word};

pub(crate) type Ranges = Vec<RangeInclusive<Date>>;

impl Token<'_> {
    fn is(self, words: &str) -> bool {
        matches!(self, Word(word) if is_among(words, word))
    }

    /// Whether it is a word that says nothing about how dates belong together.
    fn is_label(self) -> bool {
        matches!(self, Word(_) | Month(_)) && ![TO, FROM, AND].iter().any(|words| self.is(words))
    }
}

/// Without weekdays, and without the small words inside a date, as in `6th of May` or `6 de mayo`.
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
        let is_inside = matches!(tokens.last(), Some(Number(..) | Month(_)));
        tokens.push(match first {
            '0'..='9' => Number(piece.parse().unwrap_or(u32::MAX), length),
            '–' | '—' | '…' | '→' => Mark('-'),
            _ if first.is_whitespace()
                || is_inside && is_among("st nd rd th er º of de", piece) =>
            {
                continue;
            }
            _ if let Some(month) = month(piece) => Month(month),
            _ if weekday(piece).is_some() || is_among("the le el", piece) => continue,
            _ if first.is_alphabetic() => Word(piece),
            _ => Mark(first),
        });
    }
    tokens
}

/// How one column or list writes its dates.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    order: Option<DateOrder>,
    /// Whether the text is known to hold dates, so that `20270104` and `4.1.27` are no ids.
    expects_dates: bool,
}

impl Style {
    /// Lets the cells that have only one reading settle the order for the others.
    pub(crate) fn infer<S: AsRef<str>>(
        cells: impl Iterator<Item = S>,
        given: Option<DateOrder>,
    ) -> Self {
        let styles = [DateOrder::Dmy, DateOrder::Mdy]
            .map(|order| Self { order: Some(order), expects_dates: true });
        let mut needs = [false; 2];
        for cell in cells {
            let [dmy, mdy] = styles.map(|style| style.find(cell.as_ref()).is_ok());
            needs = [needs[0] || dmy && !mdy, needs[1] || mdy && !dmy];
        }
        match needs {
            [true, false] => styles[0],
            [false, true] => styles[1],
            [is_mixed, _] => Self { order: given.filter(|_| !is_mixed), expects_dates: true },
        }
    }

    /// The date at the start of the tokens, and how many of them it takes.
    fn date(self, tokens: &[Token<'_>]) -> Result<Option<(Date, usize)>, Message> {
        let full = |year: u32, digits: usize| match digits {
            2 if self.expects_dates => Some(year + if year < 69 { 2000 } else { 1900 }),
            _ => (digits == 4).then_some(year),
        };
        let (year, month, day, used) = match *tokens {
            [
                Number(y, 4),
                Mark(a @ ('-' | '/' | '.')),
                Number(m, ..=2),
                Mark(b),
                Number(d, ..=2),
                ..,
            ] if a == b => (y, m, d, 5),
            [Number(all @ 19_000_000..22_000_000, 8), ..] if self.expects_dates => {
                (all / 10_000, all / 100 % 100, all % 100, 1)
            }
            [Number(d, ..=2), Mark('.'), Number(m, ..=2), Mark('.'), Number(y, n), ..]
                if let Some(y) = full(y, n) =>
            {
                (y, m, d, 5)
            }
            // With hyphens, a short year could as well stand first.
            [
                Number(a, ..=2),
                Mark('/' | '-'),
                Number(b, ..=2),
                Mark(mark @ ('/' | '-')),
                Number(y, n),
                ..,
            ] if let Some(y) = full(y, n).filter(|_| mark == '/' || n == 4) => match self.order {
                Some(DateOrder::Dmy) => (y, b, a, 5),
                Some(_) => (y, a, b, 5),
                None if a == b || a.max(b) > 12 => (y, a.min(b), a.max(b), 5),
                None => {
                    let both = format!("{y}-{b:02}-{a:02} or {y}-{a:02}-{b:02}");
                    let order = Setting::DateOrder;
                    return Err(message!(
                        "it could be {both}; write dates as YYYY-MM-DD, or give ",
                        order
                    ));
                }
            },
            [Number(d, ..=2), Month(m), Number(y, 4), ..]
            | [Month(m), Number(d, ..=2), Number(y, 4), ..] => (y, m, d, 3),
            [Number(d, ..=2), Mark('.'), Month(m), Number(y, 4), ..]
            | [Number(d, ..=2), Month(m), Mark(',' | '.'), Number(y, 4), ..]
            | [Month(m), Number(d, ..=2), Mark(','), Number(y, 4), ..] => (y, m, d, 4),
            [
                Number(d, ..=2),
                Mark('-' | '/' | '.'),
                Month(m),
                Mark('-' | '/' | '.'),
                Number(y, n),
                ..,
            ]
            | [Month(m), Mark('.'), Number(d, ..=2), Mark(','), Number(y, n), ..]
                if let Some(y) = full(y, n) =>
            {
                (y, m, d, 5)
            }
            _ => return Ok(None),
        };
        let date = NaiveDate::from_ymd_opt(year as i32, month, day).filter(|_| year > 0);
        let date = date.ok_or_else(|| format!("there is no date {year:04}-{month:02}-{day:02}"))?;
        Ok(Some((Date(date), used + time_of_day(&tokens[used..]))))
    }

    /// Every date and range in a text, and whether it has other words, such as a holiday's name.
    /// `until` without a first date begins at [`EVER`].
    pub(crate) fn find(self, text: &str) -> Result<(Ranges, bool), Message> {
        let plain = unaccented(&text.to_lowercase());
        let tokens = tokens(&plain);
        // The dates, and the tokens before, between and after them.
        let (mut dates, mut gaps, mut rest) = (Vec::new(), vec![Vec::new()], &tokens[..]);
        while let Some(&first) = rest.first() {
            let found = self.date(rest)?;
            rest = &rest[found.map_or(1, |found| found.1)..];
            match found {
                Some((date, _)) => {
                    dates.push(date);
                    gaps.push(Vec::new());
                }
                None => gaps[dates.len()].push(first),
            }
        }
        if gaps.iter().enumerate().any(|(index, gap)| has_partial_date(gap, index == 0, &dates)) {
            return Err("a date needs its day, month and year; write it as YYYY-MM-DD".into());
        }
        let recurs = |token: &Token<'_>| token.is("every each weekly monthly yearly annually");
        if !dates.is_empty() && gaps.iter().flatten().any(recurs) {
            return Err("a date cannot recur here; list each one".into());
        }
        let mut ranges = Ranges::new();
        for (index, &date) in dates.iter().enumerate() {
            let (before, after) = (&gaps[index], &gaps[index + 1]);
            let goes_on = index + 1 < dates.len() && joins_range(after);
            let is_open =
                before.last().is_some_and(|last| last.is(FROM) || last.is("after before"))
                    || after.first().is_some_and(|next| {
                        next.is("to until till bis hasta jusqu onwards onward")
                    });
            match ranges.last_mut().filter(|_| joins_range(before)) {
                Some(range) if date < *range.end() => {
                    return Err(message!(
                        "the range from ",
                        range.end().to_string(),
                        " ends earlier, on {date}"
                    ));
                }
                Some(range) => *range = *range.start()..=date,
                None if is_open && !goes_on => {
                    return Err(
                        "a range needs its first and last date, as in 2027-01-04 to 2027-01-08"
                            .into(),
                    );
                }
                None if before.last().is_some_and(|last| last.is(TO)) => ranges.push(EVER..=date),
                None => ranges.push(date..=date),
            }
        }
        let is_other = |token: &Token<'_>| token.is_label() || matches!(token, Number(..));
        let is_cut = !dates.is_empty()
            && gaps[dates.len()].iter().any(|&last| last == Mark('-') || last.is(TO));
        Ok((ranges, is_cut || gaps.iter().flatten().any(is_other)))
    }

    /// A cell of dates and ranges, and nothing else but remarks in brackets.
    pub(crate) fn ranges(self, cell: &str) -> Result<Ranges, Message> {
        let outside: Vec<_> = cell.split(['(', ')']).step_by(2).collect();
        let expected =
            "expected dates such as 2027-01-04, or ranges such as 2027-01-04 to 2027-01-08";
        match self.find(&outside.join(" ")) {
            Ok((ranges, false)) if !ranges.is_empty() => Ok(ranges),
            found => Err(message!(quoted(cell), ": ", found.err().unwrap_or(expected.into()))),
        }
    }

    /// A cell of one date.
    fn single(self, cell: &str) -> Result<Date, Message> {
        let (ranges, has_words) =
            self.find(cell).map_err(|cause| message!(quoted(cell), ": ", cause))?;
        match &ranges[..] {
            [only] if only.start() == only.end() && !has_words => Ok(*only.start()),
            _ => Err(message!(quoted(cell), ": expected one date, written YYYY-MM-DD")),
        }
    }

    /// The date of a last meeting, or `None` for one that was never held.
    pub(crate) fn last_met(self, cell: &str) -> Result<Option<Date>, Message> {
        let never = ["", "never", "none", "not yet", "n/a", "na", "nat", "nan"];
        let is_never = never.iter().any(|word| cell.eq_ignore_ascii_case(word));
        (!is_never).then(|| self.single(cell)).transpose()
    }
}

/// A cell of one date that has only one reading.
pub fn single(cell: &str) -> Result<Date, Message> {
    Style::default().single(cell)
}

/// Whether a cell holds only dates, in either order of day and month.
pub(crate) fn is_dates(cell: &str) -> bool {
    Style::infer([cell].iter(), Some(DateOrder::Dmy)).ranges(cell).is_ok()
}

/// Whether these tokens between two dates make them the ends of a range.
fn joins_range(gap: &[Token<'_>]) -> bool {
    let is_marked =
        matches!(gap, [Mark('-'), ..] | [Mark('.'), Mark('.'), ..] | [Mark('/' | ':' | '~')]);
    (is_marked || gap.iter().any(|token| token.is(TO)))
        && gap.iter().all(|token| token.is(TO) || matches!(token, Mark(_)))
}

/// Whether the tokens beside the dates hold a further day, as in `27 and 28 December 2027`, or a
/// number of days. A name such as `Eid day 2`, the number of a list's item, and a name that repeats
/// one of the `dates` are none.
fn has_partial_date(gap: &[Token<'_>], is_first: bool, dates: &[Date]) -> bool {
    let is_new = |day: u32, month: u32| {
        !dates.iter().any(|date| (date.0.day(), date.0.month()) == (day, month))
    };
    (0..gap.len()).any(|at| match gap[at..] {
        [Number(day @ ..=31, _), Month(month), ..]
        | [Number(day @ ..=31, _), Mark('.'), Month(month), ..]
        | [Month(month), Number(day @ ..=31, _), ..] => is_new(day, month),
        [Number(..), Mark('/' | '.' | '-'), Number(..=31, _), ..] | [Number(_, 5..), ..] => true,
        [Number(..), Mark('.' | ')')] if is_first && at == 0 => false,
        [Number(..=31, _), next, ..]
            if next.is("days weeks tage jours dias")
                || next.is(AND)
                || next.is(TO)
                || matches!(next, Mark('-' | '&' | '+')) =>
        {
            true
        }
        [Number(..=31, _), ..] => {
            let beside = [at.checked_sub(1), Some(at + 1)].map(|at| gap.get(at?));
            !beside.iter().flatten().any(|token| token.is_label())
        }
        _ => false,
    })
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

/// In order, with ranges that touch or overlap joined.
pub fn joined(mut ranges: Ranges) -> Ranges {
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
