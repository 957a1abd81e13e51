//! A table of the states of a few *followed* meetings, which every schedule stays within.
//!
//! A state is a day of the week, and the days that each followed meeting has left. The table must
//! hold the state of day 0 in which all have just been held, and with each state every one that a
//! day can lead to. So any schedule, played from that start, walks through the table for ever.
//! Twins are interchangeable, so those that the proof names are kept sorted.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::error::ProofError;
use super::part::{Day, Part};
use super::text::Text;

const MAX_FOLLOWED: usize = 15;
const MAX_GAP: u64 = 256;
/// The most sets of followed meetings that fit on one day of the week.
const MAX_AGENDAS: usize = 4_096;

/// The days left less one, and in the last byte the day of the week.
type State = [u8; MAX_FOLLOWED + 1];

pub(super) struct Table<'a> {
    part: &'a Part,
    followed: &'a [usize],
    /// Positions among the followed.
    twins: Vec<Vec<usize>>,
    /// In the order of their lines.
    states: Vec<State>,
    values: HashMap<State, i64>,
    first_line: usize,
}

impl<'a> Table<'a> {
    /// Reads the lines `twins` and `state`, and returns the first word of the next line too.
    pub(super) fn read<'t>(
        part: &'a Part,
        followed: &'a [usize],
        text: &mut Text<'t>,
    ) -> Result<(Self, &'t str), ProofError> {
        let is_small =
            followed.len() <= MAX_FOLLOWED && followed.iter().all(|&one| part.gaps[one] <= MAX_GAP);
        text.require(is_small, "it follows over 15 meetings, or a gap over 256")?;
        let mut twins = Vec::new();
        let mut word = text.line()?;
        while word == "twins" {
            let group = text.indices(followed.len())?;
            let kind = |place: usize| part.kinds[followed[place]];
            let are_twins =
                group.windows(2).all(|two| two[0] < two[1] && kind(two[0]) == kind(two[1]));
            text.require(are_twins && twins.len() < MAX_FOLLOWED, "these are not ascending twins")?;
            twins.push(group);
            word = text.line()?;
        }
        let (states, values, first_line) = (Vec::new(), HashMap::default(), text.line_number());
        let mut table = Self { part, followed, twins, states, values, first_line };
        while word == "state" {
            let mut state = State::default();
            state[MAX_FOLLOWED] = text.index(part.week)? as u8;
            for (place, &meeting) in followed.iter().enumerate() {
                let left: u64 = text.number()?;
                text.require((1..=part.gaps[meeting]).contains(&left), "days left exceed a gap")?;
                state[place] = (left - 1) as u8;
            }
            let Entry::Vacant(slot) = table.values.entry(state) else {
                return Err(text.wrong("the state is listed twice"));
            };
            slot.insert(text.number()?);
            table.states.push(state);
            word = text.line()?;
        }
        let start = table.after(&State::default(), u16::MAX, 0);
        let has_start = start.is_some_and(|start| table.values.contains_key(&start));
        text.require(has_start, "the table before it lacks the starting state")?;
        Ok((table, word))
    }

    /// The state on the morning of `weekday`, after the meetings at the bits of `held` were held.
    /// `None` if another runs out of days.
    fn after(&self, state: &State, held: u16, weekday: usize) -> Option<State> {
        let mut next = State::default();
        next[MAX_FOLLOWED] = weekday as u8;
        for (place, &meeting) in self.followed.iter().enumerate() {
            let fresh = (self.part.gaps[meeting] - 1) as u8;
            next[place] =
                if held >> place & 1 == 1 { fresh } else { state[place].checked_sub(1)? };
        }
        for group in &self.twins {
            for end in 1..group.len() {
                for two in group[..=end].windows(2).rev() {
                    if next[two[0]] < next[two[1]] {
                        next.swap(two[0], two[1]);
                    }
                }
            }
        }
        Some(next)
    }

    /// Checks that no day leads out of the table, and that each `holds`. That gets the values of
    /// the states before and after, and what `measure` has made of the day's followed meetings.
    pub(super) fn check<M>(
        &self,
        mut measure: impl FnMut(&Day, u16) -> M,
        holds: impl Fn(i64, &M, i64) -> bool,
        text: &mut Text<'_>,
    ) -> Result<(), ProofError> {
        let mut agendas = Vec::new();
        for weekday in 0..self.part.week {
            let mut all = Vec::new();
            self.agendas(0, 0, &mut self.part.empty_day(weekday), &mut |day, held| {
                text.require(all.len() < MAX_AGENDAS, "too many sets of meetings fit on a day")?;
                all.push((held, measure(day, held)));
                text.spend(self.part.contested.iter().map(|members| 1 + members.len()).sum())
            })?;
            agendas.push(all);
        }
        for (index, state) in self.states.iter().enumerate() {
            let wrong = |cause| ProofError::Wrong { line: self.first_line + index, cause };
            let (weekday, value) = (usize::from(state[MAX_FOLLOWED]), self.values[state]);
            let tomorrow = (weekday + 1) % self.part.week;
            text.spend(agendas[weekday].len())?;
            for (held, measured) in &agendas[weekday] {
                let Some(next) = self.after(state, *held, tomorrow) else { continue };
                let Some(&later) = self.values.get(&next) else {
                    return Err(wrong("a day leads to a state that is not listed"));
                };
                if !holds(value, measured, later) {
                    return Err(wrong("its value does not allow for one of its days"));
                }
            }
        }
        Ok(())
    }

    /// Visits `day`, and every way to add followed meetings from position `from` on.
    fn agendas(
        &self,
        from: usize,
        held: u16,
        day: &mut Day,
        visit: &mut dyn FnMut(&Day, u16) -> Result<(), ProofError>,
    ) -> Result<(), ProofError> {
        visit(day, held)?;
        for (place, &meeting) in self.followed.iter().enumerate().skip(from) {
            if self.part.admits(day, meeting) {
                self.part.hold(day, meeting);
                self.agendas(place + 1, held | 1 << place, day, visit)?;
                self.part.release(day, meeting);
            }
        }
        Ok(())
    }
}
