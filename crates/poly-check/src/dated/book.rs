//! Who meets on which day of a list, and which days still have room.

use poly_core::{Absences, Gap, Meeting, MeetingId, OnHoliday, PersonId, Team, Weight};

use crate::words::{meeting, person};

pub(super) struct Book<'a, W> {
    team: &'a Team<W>,
    absences: &'a Absences,
    /// Each meeting's days, ascending, and how long it may wait.
    days: &'a [Vec<u64>],
    limits: &'a [Option<Gap>],
    /// The first day after the list.
    pub(super) end: u64,
    name: &'a dyn Fn(i64) -> String,
    /// Each member's days, with the meeting that is held, ascending.
    diaries: Vec<Vec<(u64, MeetingId)>>,
}

impl<'a, W: Weight> Book<'a, W> {
    pub(super) fn new(
        team: &'a Team<W>,
        absences: &'a Absences,
        days: &'a [Vec<u64>],
        limits: &'a [Option<Gap>],
        end: u64,
        name: &'a dyn Fn(i64) -> String,
    ) -> Self {
        let mut diaries = vec![Vec::new(); team.layout().member_count()];
        for (index, own) in days.iter().enumerate() {
            for &member in team.layout().members(index) {
                diaries[member as usize]
                    .extend(own.iter().map(|&day| (day, MeetingId::new(index))));
            }
        }
        for diary in &mut diaries {
            diary.sort_unstable();
        }
        Self { team, absences, days, limits, end, name, diaries }
    }

    fn places(&self, member: usize, day: u64) -> usize {
        let week = self.team.layout().places(member);
        week[(day % week.len() as u64) as usize] as usize
    }

    fn is_open(&self, one: Meeting<'_, W>, day: u64) -> bool {
        one.open().contains((day % self.team.week() as u64) as usize)
    }

    fn is_closed(&self, one: Meeting<'_, W>, day: u64) -> bool {
        self.absences.closes(one, day..day + 1)
    }

    /// The day from which a meeting's first wait counts.
    fn first(&self, id: MeetingId) -> i64 {
        self.absences.last_met(id).unwrap_or(-1)
    }

    /// The days at both ends of each of a meeting's waits. The last is cut off at the end.
    pub(super) fn waits(&self, id: MeetingId) -> Vec<[i64; 2]> {
        let later = self.days[id.index()].iter().chain([&self.end]).map(|&day| day as i64);
        let later = later.filter(|&day| day > self.first(id));
        [self.first(id)].into_iter().chain(later.clone()).zip(later).map(Into::into).collect()
    }

    /// A day off is left to the check of each meeting's days.
    pub(super) fn check_places(&self, faults: &mut Vec<String>) {
        for (member, diary) in self.diaries.iter().enumerate() {
            for same in diary.chunk_by(|a, b| a.0 == b.0) {
                let (day, held, places) = (same[0].0, same.len(), self.places(member, same[0].0));
                if held > places && places > 0 {
                    let who = match self.team.layout().daily_limit() {
                        Some(limit) if limit == member => "the daily limit".into(),
                        _ => person(self.team, PersonId::new(member)),
                    };
                    let how = if places == 1 { "double-booked" } else { "overbooked" };
                    faults.push(format!(
                        "{who} is {how} on {}: {held} meetings, with room for {places}",
                        (self.name)(day as i64)
                    ));
                }
            }
        }
    }

    pub(super) fn check_days(&self, one: Meeting<'_, W>, faults: &mut Vec<String>) {
        for same in self.days[one.id().index()].chunk_by(|a, b| a == b) {
            let day = same[0];
            let fault = if same.len() > 1 {
                "more than once"
            } else if !self.is_open(one, day) {
                "although that day of the week is not open to them"
            } else if self.is_closed(one, day) {
                "although it is a holiday or one of them is away"
            } else {
                continue;
            };
            faults.push(format!("{} meet on {} {fault}", meeting(one), (self.name)(day as i64)));
        }
    }

    /// A whole calendar week with too few meetings is a fault, unless it has a closed day and no free one.
    pub(super) fn check_weeks(
        &self,
        one: Meeting<'_, W>,
        faults: &mut Vec<String>,
        excused: &mut Vec<String>,
    ) {
        let Some(times) = one.per_week() else { return };
        let (days, members) =
            (&self.days[one.id().index()], self.team.layout().members(one.id().index()));
        let weeks = std::iter::successors(Some(self.absences.week_of(0)), |week| {
            Some(self.absences.week_of(week.end))
        });
        for week in weeks.take_while(|week| week.end <= self.end) {
            let held = days.partition_point(|&day| day < week.end)
                - days.partition_point(|&day| day < week.start);
            if held >= times as usize || week.end - week.start < self.team.week() as u64 {
                continue;
            }
            let is_free = |day: u64| {
                days.binary_search(&day).is_err()
                    && self.is_open(one, day)
                    && !self.is_closed(one, day)
                    && members.iter().all(|&member| self.has_room(member as usize, day))
            };
            let is_excused = self.absences.closes(one, week.clone())
                && (self.absences.rule() == OnHoliday::Skip || !week.clone().any(is_free));
            let said = format!(
                "{} have {held} of {times} meetings in the week of {}",
                meeting(one),
                (self.name)(week.start as i64)
            );
            if is_excused { &mut *excused } else { &mut *faults }.push(said);
        }
    }

    /// Why a wait beyond `limit` is not excused.
    pub(super) fn objection(
        &self,
        one: Meeting<'_, W>,
        [from, to]: [i64; 2],
        limit: Gap,
    ) -> Option<String> {
        let between = (from + 1).max(0) as u64..to as u64;
        let began_before = self.absences.last_met(one.id()) == Some(from);
        if !began_before && !self.absences.closes(one, between.clone()) {
            return Some("with no holiday or leave in between".into());
        } else if one.open().is_empty() {
            return Some("as they have no open day".into());
        } else if self.absences.rule() != OnHoliday::KeepGap {
            // No meeting need be added, but none may be missing that the absence did not take.
            let mut waited = 0;
            let missed = between.into_iter().find(|&day| {
                waited = if self.is_closed(one, day) { 0 } else { waited + 1 };
                waited == limit.get()
            });
            return missed.map(|day| {
                format!("as nothing kept them from meeting by {}", (self.name)(day as i64))
            });
        }
        let members = self.team.layout().members(one.id().index());
        let free = between.into_iter().find(|&day| {
            self.is_open(one, day)
                && !self.is_closed(one, day)
                && members.iter().all(|&member| self.has_room(member as usize, day))
        });
        free.map(|day| {
            format!("as {} has room, or only needless meetings in the way", (self.name)(day as i64))
        })
    }

    /// Whether the member has a free place, or one that a needless meeting takes.
    fn has_room(&self, member: usize, day: u64) -> bool {
        let diary = &self.diaries[member];
        let held = &diary
            [diary.partition_point(|one| one.0 < day)..diary.partition_point(|one| one.0 <= day)];
        held.len() < self.places(member, day)
            || held.iter().any(|&(_, id)| self.is_needless(id, day))
    }

    /// Whether the list shows that the meeting would keep its limit without this day.
    fn is_needless(&self, id: MeetingId, day: u64) -> bool {
        let days = &self.days[id.index()];
        let place = days.partition_point(|&other| other < day);
        let before = days[..place].last().map_or(i64::MIN, |&day| day as i64).max(self.first(id));
        let next = days.get(place + 1).zip(self.limits[id.index()]);
        let is_counted = self.team.meeting(id).per_week().is_some();
        !is_counted
            && before < day as i64
            && next.is_some_and(|(&next, limit)| (next as i64).abs_diff(before) <= limit.get())
    }
}
