//! Maximum gaps as people type them: `7`, `7 days`, `2 weeks`, `weekly`.

use poly_core::{Gap, Rational};

use super::headings;
use super::number::{Style, is_number};
use crate::Slot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Day,
    WorkingDay,
    Weeks(u32),
    /// Each counts as four weeks, which no month is shorter than.
    Months(u32),
}

fn unit(word: &str) -> Option<Unit> {
    let key = headings::key(word);
    Some(match key.strip_suffix('s').unwrap_or(&key) {
        "d" | "day" | "daily" | "calendarday" => Unit::Day,
        "workingday" | "workday" | "businessday" | "weekday" => Unit::WorkingDay,
        "w" | "wk" | "week" | "weekly" => Unit::Weeks(1),
        "fortnight" | "fortnightly" => Unit::Weeks(2),
        "year" | "yearly" | "annually" => Unit::Weeks(52),
        "month" | "monthly" => Unit::Months(1),
        "quarter" | "quarterly" => Unit::Months(3),
        _ => return None,
    })
}

/// The unit that a heading such as `Max gap (weeks)` gives its bare numbers.
pub(crate) fn unit_of_heading(heading: &str) -> Option<Unit> {
    let key = headings::key(heading);
    ["workingdays", "workdays", "businessdays", "weekdays", "days", "weeks", "months"]
        .into_iter()
        .find(|word| key.contains(word))
        .and_then(unit)
}

/// The amount and the unit of `every 2 weeks`, in lower case.
fn split(cell: &str) -> Option<(&str, Unit)> {
    const WORDS: [&str; 10] =
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
    const DIGITS: [&str; 10] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10"];
    let mut rest = cell;
    for filler in ["at least ", "once ", "every ", "each ", "per ", "a "] {
        rest = rest.strip_prefix(filler).unwrap_or(rest).trim_start();
    }
    let (amount, word) = match rest.split_once(' ') {
        Some(("other", word)) => ("2", word),
        Some((first, word)) if WORDS.contains(&first) => {
            (DIGITS[WORDS.iter().position(|&one| one == first)?], word)
        }
        _ => rest.split_at(rest.find(char::is_alphabetic)?),
    };
    // "2 weekly" may mean twice a week.
    match amount.trim() {
        "" if word.len() > 2 => Some(("1", unit(word)?)),
        amount if is_number(amount) && !word.ends_with("ly") => Some((amount, unit(word)?)),
        _ => None,
    }
}

/// Whether a cell is a duration with a unit.
pub(crate) fn is_duration(cell: &str) -> bool {
    // A lone "Day" or "Weeks" is a heading or a name.
    cell.len() < 60
        && (cell.contains(|c: char| c == ' ' || c.is_ascii_digit()) || cell.ends_with(['y', 'Y']))
        && !["day", "workday", "weekday"].contains(&cell.to_lowercase().as_str())
        && split(&cell.to_lowercase()).is_some()
}

/// The gap in slots, and whether it was rounded down to be safe.
pub(crate) fn parse(
    cell: &str,
    style: Style,
    bare: Option<Unit>,
    slot: Slot,
) -> Result<(Gap, bool), String> {
    let lower: String;
    let (amount, unit) = match style.parse(cell) {
        Ok(amount) if !cell.ends_with('%') => (amount, bare),
        Err(cause) if is_number(cell) => return Err(cause),
        _ => {
            lower = cell.to_lowercase().replace('\u{a0}', " ");
            let (amount, unit) = split(&lower).ok_or(if lower.starts_with("bi") {
                "it can mean twice in a period or every second one; write \"2 weeks\" or the like"
            } else {
                "not a maximum gap: expected 7, 7 days, 2 weeks or weekly"
            })?;
            (style.parse(amount)?, Some(unit))
        }
    };
    let per_week = Rational::from(match slot {
        Slot::Day => 7,
        Slot::WorkingDay => 5,
        Slot::Week => 1,
    });
    let weeks_of = |days: u32| &amount / Rational::from(days);
    let slots = match (unit, slot) {
        (None, _) | (Some(Unit::Day), Slot::Day) | (Some(Unit::WorkingDay), Slot::WorkingDay) => {
            return Ok((Gap::try_from(amount).map_err(|error| error.to_string())?, false));
        }
        (Some(Unit::Day), Slot::WorkingDay) if amount == Rational::ONE => Rational::ONE,
        (Some(Unit::Day), Slot::WorkingDay) if !weeks_of(7).is_integer() => {
            return Err(format!(
                "with --slot working-day it could count calendar days or working days; write \
                 \"{amount} working days\" or a number of weeks"
            ));
        }
        (Some(Unit::WorkingDay), Slot::Day) => {
            return Err("working days need --slot working-day".into());
        }
        (Some(Unit::Day), _) => weeks_of(7) * per_week,
        (Some(Unit::WorkingDay), _) => weeks_of(5) * per_week,
        (Some(Unit::Weeks(weeks)), _) => amount * Rational::from(weeks) * per_week,
        (Some(Unit::Months(months)), _) => amount * Rational::from(4 * months) * per_week,
    };
    if slots > Rational::ZERO && slots < Rational::ONE {
        return Err(format!("it is shorter than one {}; see --slot", slot.noun()));
    }
    let gap = Gap::try_from(slots.floor()).map_err(|error| error.to_string())?;
    Ok((gap, !slots.is_integer() || matches!(unit, Some(Unit::Months(_)))))
}
