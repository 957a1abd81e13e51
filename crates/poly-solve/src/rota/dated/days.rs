//! The real days on which each meeting is held: its recurrence, with single days flipped.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;
use poly_core::{Absences, Day, MeetingId, Schedule, Team, Weight};

/// No day from this one on is planned, which keeps all sums of days within 64 bits.
pub(super) const LAST: u64 = 1 << 40;

/// The days at both ends of a wait.
pub(super) type Wait = [i64; 2];

pub(super) struct Days<'a, W> {
    pub(super) team: &'a Team<W>,
    pub(super) schedule: &'a Schedule,
    pub(super) absences: &'a Absences,
    /// How long each meeting may wait.
    pub(super) limits: Vec<i64>,
    /// Every meeting counts as held on this day.
    pub(super) horizon: i64,
    /// The days on which a meeting does the opposite of what its recurrence says.
    pub(super) flipped: BTreeMap<MeetingId, BTreeSet<i64>>,
    /// A member's meetings on a day, once asked for.
    loads: HashMap<(u32, i64), u32>,
    pub(super) work: u64,
}

impl<'a, W: Weight> Days<'a, W> {
    /// The horizon is at day 0.
    pub(super) fn new(team: &'a Team<W>, schedule: &'a Schedule, absences: &'a Absences) -> Self {
        let limits = team.wait_limits(schedule);
        let limits = limits.iter().map(|limit| limit.get().min(LAST) as i64).collect();
        let (flipped, loads) = Default::default();
        Self { team, schedule, absences, limits, horizon: 0, flipped, loads, work: 0 }
    }

    pub(super) fn is_counted(&self, id: MeetingId) -> bool {
        self.team.meeting(id).per_week().is_some()
    }

    pub(super) fn is_late(&self, id: MeetingId, [from, to]: Wait) -> bool {
        to - from > self.limits[id.index()]
    }

    /// The wait that has this day in it, or ends on it.
    pub(super) fn around(&self, id: MeetingId, day: i64) -> Wait {
        let mut to = self.regular_from(id, day);
        while to < self.horizon && self.is_flipped(id, to) {
            to = self.regular_from(id, to + 1);
        }
        let mut from = self.regular_before(id, day);
        while from >= 0 && self.is_flipped(id, from) {
            from = self.regular_before(id, from);
        }
        let days = from..to.max(from);
        let flipped = self.flipped.get(&id).map(|all| all.range(days)).into_iter().flatten();
        for &added in flipped.filter(|&&added| !self.is_regular(id, added)) {
            if added < day { from = added } else { to = to.min(added) }
        }
        [if from < 0 { self.first(id) } else { from.max(self.first(id)) }, to]
    }

    /// The day from which the meeting's first wait counts.
    pub(super) fn first(&self, id: MeetingId) -> i64 {
        self.absences.last_met(id).unwrap_or(-1).clamp(-(LAST as i64), LAST as i64)
    }

    /// The days of the recurrence that lie strictly within a wait.
    pub(super) fn regular_within(&self, id: MeetingId, [from, to]: Wait) -> Vec<i64> {
        let next = |&day: &i64| Some(self.regular_from(id, (day + 1).max(0)));
        let to = to.min(self.horizon);
        std::iter::successors(next(&from), next).take_while(|&day| day < to).collect()
    }

    /// The recurrence's first day from `day` on, or the horizon.
    fn regular_from(&self, id: MeetingId, day: i64) -> i64 {
        let next = self.schedule.recurrence(id).first_from(day as u64);
        next.min(self.horizon as u64) as i64
    }

    /// The recurrence's last day before `day`, or -1.
    fn regular_before(&self, id: MeetingId, day: i64) -> i64 {
        self.schedule.recurrence(id).last_before(day as u64).map_or(-1, |day| day as i64)
    }

    pub(super) fn is_regular(&self, id: MeetingId, day: i64) -> bool {
        self.schedule.recurrence(id).meets_on(Day::new(day as u64))
    }

    fn is_flipped(&self, id: MeetingId, day: i64) -> bool {
        self.flipped.get(&id).is_some_and(|days| days.contains(&day))
    }

    pub(super) fn is_held(&self, id: MeetingId, day: i64) -> bool {
        self.is_regular(id, day) != self.is_flipped(id, day)
    }

    /// A member's meetings on a day.
    pub(super) fn held(&self, member: u32, day: i64) -> impl Iterator<Item = MeetingId> {
        let own = self.team.layout().meetings_of(member as usize).iter();
        own.map(|&index| MeetingId::new(index as usize)).filter(move |&id| self.is_held(id, day))
    }

    pub(super) fn members(&self, id: MeetingId) -> &'a [u32] {
        self.team.layout().members(id.index())
    }

    /// Whether a holiday or someone's leave takes the day.
    pub(super) fn is_closed(&self, id: MeetingId, day: i64) -> bool {
        self.absences.closes(self.team.meeting(id), day as u64..day as u64 + 1)
    }

    pub(super) fn is_open(&self, id: MeetingId, day: i64) -> bool {
        self.team.meeting(id).open().contains(day as usize % self.team.week())
            && !self.is_closed(id, day)
    }

    pub(super) fn is_free(&mut self, id: MeetingId, day: i64) -> bool {
        self.work += 150;
        self.is_open(id, day) && self.members(id).iter().all(|&member| self.has_room(member, day))
    }

    pub(super) fn has_room(&mut self, member: u32, day: i64) -> bool {
        if !self.loads.contains_key(&(member, day)) {
            self.work += 30 * self.team.layout().meetings_of(member as usize).len() as u64;
            self.loads.insert((member, day), self.held(member, day).count() as u32);
        }
        let week = self.team.layout().places(member as usize);
        self.loads[&(member, day)] < week[day as usize % week.len()]
    }

    /// Skips the meeting on a day when it is held, and holds it on any other.
    pub(super) fn flip(&mut self, id: MeetingId, day: i64) {
        self.work += 500;
        let days = self.flipped.entry(id).or_default();
        if !days.remove(&day) {
            days.insert(day);
        }
        let is_held = self.is_held(id, day);
        for &member in self.members(id) {
            if let Some(load) = self.loads.get_mut(&(member, day)) {
                *load = if is_held { *load + 1 } else { *load - 1 };
            }
        }
    }

    /// The fewest days that split a wait into steps of at most `step`, each the latest that `suits`.
    pub(super) fn route(
        [mut from, to]: Wait,
        step: i64,
        mut suits: impl FnMut(i64) -> bool,
    ) -> Option<Vec<i64>> {
        let mut days = Vec::new();
        while to - from > step {
            from = ((from + 1).max(0)..=from + step).rev().find(|&day| suits(day))?;
            days.push(from);
        }
        Some(days)
    }

    /// The fewest free days that keep the limit within a wait, as evenly spaced as they can be.
    pub(super) fn even_route(&mut self, id: MeetingId, wait: Wait) -> Option<Vec<i64>> {
        let mut high = self.limits[id.index()];
        let mut days = Self::route(wait, high, |day| self.is_free(id, day))?;
        let mut low = (wait[1] - wait[0]) / (days.len() as i64 + 1);
        while low < high && !days.is_empty() {
            let middle = low.midpoint(high);
            match Self::route(wait, middle, |day| self.is_free(id, day)) {
                Some(even) if even.len() == days.len() => (days, high) = (even, middle),
                _ => low = middle + 1,
            }
        }
        Some(days)
    }
}
