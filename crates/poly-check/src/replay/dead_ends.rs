//! The argument by dead ends.
//!
//! On the morning of any day of a schedule, each meeting has some *days left* in which it must be
//! held: 1 means today, and its gap that it was held yesterday. A *row* is a day of the week and a
//! limit for each meeting. It claims that no schedule goes on for ever from such a morning if no
//! meeting has more days left than its limit. Each row follows from the instance and from earlier
//! rows. The last has no limit below a gap, so it covers that day of the week in every schedule.

use super::error::ProofError;
use super::part::{Day, Part};
use super::text::Text;

/// A limit that is written `*`: the gap, however long it is.
const NONE: u16 = u16::MAX;

struct Rows<'a> {
    part: &'a Part,
    weekdays: Vec<u8>,
    /// One limit for each row and meeting: below the gap, or [`NONE`].
    limits: Vec<u16>,
}

pub(super) fn replay(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let mut rows = Rows { part, weekdays: Vec::new(), limits: Vec::new() };
    let mut days: Vec<Day> = (0..part.week).map(|weekday| part.empty_day(weekday)).collect();
    let mut limits = Vec::new();
    loop {
        let rule = text.line()?;
        if rule == "end" {
            let is_general = !limits.is_empty() && limits.iter().all(|&limit| limit == NONE);
            return text.require(is_general, "the last row does not cover every morning");
        }
        if !["demand", "twins", "step"].contains(&rule) {
            return Err(text.unexpected());
        }
        let weekday = text.index(part.week)?;
        limits.clear();
        for &gap in &part.gaps {
            limits.push(limit(gap, text)?);
        }
        match rule {
            "demand" => rows.demand(weekday, &limits, text),
            "twins" => rows.twins(weekday, &limits, text),
            _ => rows.step(weekday, &limits, &mut days[weekday], text),
        }?;
        rows.weekdays.push(weekday as u8);
        rows.limits.extend(&limits);
    }
}

fn limit(gap: u64, text: &mut Text<'_>) -> Result<u16, ProofError> {
    let word = text.word()?;
    if word == "*" {
        return Ok(NONE);
    }
    let days: u16 = text.parse(word)?;
    text.require((1..gap.min(NONE.into())).contains(&days.into()), "a limit is not below its gap")?;
    Ok(days)
}

impl Rows<'_> {
    /// The limits of an earlier row, which must be for this day of the week.
    fn cited(&self, weekday: usize, text: &mut Text<'_>) -> Result<&[u16], ProofError> {
        let row = text.index(self.weekdays.len())?;
        let is_that_day = usize::from(self.weekdays[row]) == weekday;
        text.require(is_that_day, "it cites a row for another day of the week")?;
        text.spend(self.part.len())?;
        Ok(&self.limits[row * self.part.len()..][..self.part.len()])
    }

    /// The most days that a meeting has left under its limit.
    fn left(&self, limits: &[u16], meeting: usize) -> u64 {
        if limits[meeting] == NONE { self.part.gaps[meeting] } else { limits[meeting].into() }
    }

    /// Some member owes more meetings within the next `days` than they have places.
    fn demand(
        &self,
        weekday: usize,
        limits: &[u16],
        text: &mut Text<'_>,
    ) -> Result<(), ProofError> {
        let days: u16 = text.number()?;
        let owed = |&meeting: &u32| {
            let after_first = u64::from(days).checked_sub(self.left(limits, meeting as usize));
            after_first.map_or(0, |rest| 1 + rest / self.part.gaps[meeting as usize])
        };
        let (days, week) = (usize::from(days), self.part.week);
        for member in 0..self.part.layout().member_count() {
            let own = self.part.layout().meetings_of(member);
            text.spend(own.len() + week)?;
            // No member can use more places on a day than they have meetings.
            let usable =
                |ahead: usize| own.len().min(self.part.places(member, weekday + ahead) as usize);
            let places = (0..week).map(|ahead| usable(ahead) * ((days + week - 1 - ahead) / week));
            if own.iter().map(owed).sum::<u64>() > places.sum::<usize>() as u64 {
                return Ok(());
            }
        }
        Err(text.wrong("everybody has the places for what they owe"))
    }

    /// The row is an earlier one, with the limits of twins exchanged.
    fn twins(&self, weekday: usize, limits: &[u16], text: &mut Text<'_>) -> Result<(), ProofError> {
        let by_kind = |limits: &[u16]| {
            let mut pairs: Vec<(usize, u16)> =
                self.part.kinds.iter().copied().zip(limits.iter().copied()).collect();
            pairs.sort_unstable();
            pairs
        };
        let earlier = self.cited(weekday, text)?;
        text.require(by_kind(earlier) == by_kind(limits), "the rows differ in more than twins")
    }

    /// Whatever is held today, a meeting runs out of days or tomorrow falls under a cited row.
    fn step(
        &self,
        weekday: usize,
        limits: &[u16],
        day: &mut Day,
        text: &mut Text<'_>,
    ) -> Result<(), ProofError> {
        // Each list has meetings of which one must be held today.
        let due = (0..limits.len()).filter(|&meeting| self.left(limits, meeting) == 1);
        let mut needs: Vec<Vec<usize>> = due.map(|meeting| vec![meeting]).collect();
        while text.has_word() {
            let tomorrow = self.cited((weekday + 1) % self.part.week, text)?;
            let limited: Vec<usize> =
                (0..limits.len()).filter(|&one| tomorrow[one] != NONE).collect();
            let applies =
                limited.iter().all(|&one| self.left(limits, one) - 1 <= tomorrow[one].into());
            text.require(applies, "a cited row does not cover the morning after an idle day")?;
            needs.push(limited);
            text.require(needs.len() <= MAX_NEEDS, "it cites too many rows")?;
        }
        let mut choices = vec![Choice::Open; limits.len()];
        let can_go_on = can_meet(self.part, &needs, day, &mut choices, text)?;
        text.require(!can_go_on, "some meetings fit today and escape every cited row")
    }
}

/// The most due meetings and cited rows in one step. It bounds the depth of [`can_meet`].
const MAX_NEEDS: usize = 4_096;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Open,
    Held,
    Excluded,
}

/// Whether `day` can be filled so that a meeting of each list is held, by backtracking.
/// If not, `day` and `choices` are left as they were.
fn can_meet(
    part: &Part,
    needs: &[Vec<usize>],
    day: &mut Day,
    choices: &mut [Choice],
    text: &mut Text<'_>,
) -> Result<bool, ProofError> {
    text.require(needs.len() <= MAX_NEEDS, "too many meetings are due")?;
    text.spend(needs.iter().flatten().map(|&one| 1 + part.contested[one].len()).sum())?;
    let is_possible = |&&one: &&usize| choices[one] == Choice::Open && part.admits(day, one);
    let unmet = needs.iter().filter(|need| need.iter().all(|&one| choices[one] != Choice::Held));
    let Some(need) = unmet.min_by_key(|need| need.iter().filter(is_possible).count()) else {
        return Ok(true);
    };
    let options: Vec<usize> = need.iter().filter(is_possible).copied().collect();
    for &meeting in &options {
        choices[meeting] = Choice::Held;
        part.hold(day, meeting);
        if can_meet(part, needs, day, choices, text)? {
            return Ok(true);
        }
        part.release(day, meeting);
        choices[meeting] = Choice::Excluded;
    }
    for meeting in options {
        choices[meeting] = Choice::Open;
    }
    Ok(false)
}
