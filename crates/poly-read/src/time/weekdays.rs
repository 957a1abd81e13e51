//! Weekdays as people list them: `Mon-Thu`, `Tue, Fri`, `not Wed`.

use poly_calendar::{Date, Slot, WorkingDays};
use poly_core::Weekdays;
use poly_text::names::unaccented;
use poly_text::words::quoted;
use poly_text::{Message, Setting, message};

pub(crate) use super::language::weekday;

const ORDINALS: [&str; 5] = ["first", "second", "third", "fourth", "last"];

/// For each day from Monday, whether it is named.
pub(crate) type Named = [bool; 7];

pub(crate) fn parse(cell: &str) -> Result<Named, String> {
    let text =
        unaccented(&cell.to_lowercase()).replace(['-', '–', '—'], " to ").replace("..", " to ");
    let words = text.split(|c: char| c.is_whitespace() || ",;/&+|.".contains(c));
    let mut days = [false; 7];
    let (mut wanted, mut is_empty) = (true, true);
    // The last day named, and the one from which a range is open.
    let (mut last, mut open) = (None, None);
    for word in words.filter(|word| !word.is_empty()) {
        let named = match word {
            "and" | "or" | "on" | "only" | "every" | "day" | "days" => continue,
            "und" | "oder" | "nur" | "von" | "et" | "ou" | "du" | "le" | "y" | "o" | "de"
            | "los" => continue,
            "to" | "through" | "thru" | "bis" | "a" | "au" if last.is_some() => {
                open = last.take();
                continue;
            }
            "not" | "no" | "except" | "but" | "nicht" | "außer" | "sauf" | "excepto" => {
                if is_empty {
                    days = [true; 7];
                }
                (wanted, last) = (false, None);
                continue;
            }
            "any" | "all" | "daily" | "everyday" | "anyday" if open.is_none() => 0..7,
            "weekday" | "weekdays" | "workdays" if open.is_none() => 0..5,
            "weekend" | "weekends" if open.is_none() => 5..7,
            _ if word.starts_with(char::is_numeric) || ORDINALS.contains(&word) => {
                let cell = quoted(cell);
                return Err(format!(
                    "{cell} is not a weekday, and a day of the month cannot be asked for"
                ));
            }
            _ => {
                let day = weekday(word).ok_or_else(|| unknown(word))?;
                last = Some(day);
                let first = open.take().unwrap_or(day);
                first..day + if day < first { 8 } else { 1 }
            }
        };
        for day in named {
            days[day % 7] = wanted;
        }
        is_empty = false;
    }
    match (is_empty, open) {
        (true, _) if text.trim() == "every day" => Ok([true; 7]),
        (false, None) => Ok(days),
        _ => Err(unknown(cell)),
    }
}

fn unknown(text: &str) -> String {
    format!("{} is not a weekday; write Mon-Thu or Tue, Fri", quoted(text))
}

/// Where the named weekdays fall in the week of a schedule.
#[derive(Clone, Copy)]
pub(crate) struct Week {
    days: WorkingDays,
    /// The place of day 0 among them.
    first: u64,
}

impl Week {
    pub(crate) fn new(slot: Slot, start: Option<Date>) -> Result<Self, Message> {
        let (days, first) = slot.week(start).ok_or_else(|| {
            let [day, working] = ["day", "working-day"].map(|slot| Setting::Slot.with(slot));
            message!("weekdays need ", day, " or ", working)
        })?;
        Ok(Self { days, first })
    }

    pub(crate) fn length(self) -> usize {
        self.days.count() as usize
    }

    /// The place of a day of the schedule in the calendar week.
    pub(crate) fn place(self, day: usize) -> usize {
        (self.first as usize + day) % self.length()
    }

    /// The weekday of a day of the schedule, from 0 for Monday.
    pub(crate) fn weekday(self, day: usize) -> usize {
        self.days.nth(self.place(day) as u64) as usize
    }

    pub(crate) fn days(self, named: Named) -> Weekdays {
        Weekdays::all(self.length()).filter(|day| named[self.weekday(day)])
    }
}
