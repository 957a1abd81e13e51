//! Fits a periodic schedule to holidays, leave and last meetings, by changing single days.
//!
//! Each meeting on a closed day is skipped. Where that leaves too long a wait, the fewest meetings
//! that keep the limit are added, evenly spaced. If no day has room, another meeting gives way,
//! provided that it can keep its own limit. A wait that still cannot be kept is made as short as
//! the free days allow.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use poly_core::{
    Absences, Day, Exceptions, MeetingId, Problem, Recurrence, Schedule, Team, Weight,
};

/// For one wait: the days on which to ask others to give way, and the meetings to ask on each.
const ATTEMPTS: usize = 10;
/// Days are planned so far past the end at most, since their absences move meetings before it.
const LOOK_AHEAD: u64 = 4_000;
/// No day from this one on is planned, which keeps all sums of days within 64 bits.
const LAST: u64 = 1 << 40;

/// The exceptions before day `end` that keep `schedule` clear of `absences`. Nobody is overbooked
/// by them, and each wait beyond [its limit](Team::wait_limits) is listed as late.
///
/// The time grows with the meetings that absences hit, and not with `end`.
///
/// # Panics
///
/// If the schedule is for another instance.
pub fn fit_dates<'a>(
    problem: impl Into<Problem<'a>>,
    schedule: &Schedule,
    absences: &Absences,
    end: u64,
) -> Exceptions {
    match problem.into() {
        Problem::Rates(team) => fit(team, schedule, absences, end.min(LAST)),
        Problem::Gaps(team) => fit(team, schedule, absences, end.min(LAST)),
    }
}

/// For each meeting with a maximum gap and a last meeting, the recurrence that carries on from it.
/// Replanning from these leaves [`fit_dates`] the least to add. `None` if no meeting has one.
pub fn carry_on<'a>(
    problem: impl Into<Problem<'a>>,
    absences: &Absences,
) -> Option<Vec<Option<Recurrence>>> {
    let Problem::Gaps(team) = problem.into() else { return None };
    let next = |id: MeetingId, gap: u64| {
        let due = i128::from(absences.last_met(id)?) + i128::from(gap);
        // One that is overdue has no day to keep.
        Recurrence::every(gap, u64::try_from(due).ok()? % gap).ok()
    };
    let all = team.meetings().map(|one| next(one.id(), one.weight().get()));
    all.clone().any(|days| days.is_some()).then(|| all.collect())
}

fn fit<W: Weight>(
    team: &Team<W>,
    schedule: &Schedule,
    absences: &Absences,
    end: u64,
) -> Exceptions {
    let limits: Vec<i64> =
        team.wait_limits(schedule).iter().map(|limit| limit.get().min(LAST) as i64).collect();
    let longest = limits.iter().copied().max().unwrap_or(0) as u64;
    let mut plan = Plan {
        team,
        schedule,
        absences,
        limits,
        horizon: (end + LOOK_AHEAD.min(4 * longest)) as i64,
        flipped: BTreeMap::new(),
        loads: HashMap::new(),
        journal: Vec::new(),
    };
    let mut waits = Vec::new();
    for one in team.meetings() {
        waits.extend(plan.clear(one.id()).into_iter().map(|day| (one.id(), day)));
    }
    // The shortest limits leave the least choice.
    waits.sort_by_key(|&(id, day)| (plan.limits[id.index()], day, id));
    waits.retain(|&(id, day)| !plan.mend(id, plan.around(id, day)));
    waits.retain(|&(id, day)| !plan.force(id, plan.around(id, day)));

    let mut exceptions = Exceptions::default();
    for (id, day) in waits {
        let limit = plan.limits[id.index()];
        let late = plan.shorten(id, plan.around(id, day));
        let cut = late.into_iter().map(|[from, to]| [from, to.min(end as i64)]);
        exceptions.of_mut(id).late.extend(cut.filter(|[from, to]| to - from > limit));
    }
    for (&id, days) in &plan.flipped {
        let own = exceptions.of_mut(id);
        (own.skipped, own.added) = (days.range(..end as i64).map(|&day| day as u64))
            .partition(|&day| schedule.recurrence(id).meets_on(Day::new(day)));
    }
    exceptions
}

/// The days at both ends of a wait.
type Wait = [i64; 2];

struct Plan<'a, W> {
    team: &'a Team<W>,
    schedule: &'a Schedule,
    absences: &'a Absences,
    limits: Vec<i64>,
    /// Every meeting counts as held on this day.
    horizon: i64,
    /// The days on which a meeting does the opposite of what its recurrence says.
    flipped: BTreeMap<MeetingId, BTreeSet<i64>>,
    /// A member's meetings on a day, once asked for.
    loads: HashMap<(u32, i64), u32>,
    /// The flips so far, to take back.
    journal: Vec<(MeetingId, i64)>,
}

impl<W: Weight> Plan<'_, W> {
    /// Skips the meeting's closed days. Returns a day in each wait that may now be too long.
    fn clear(&mut self, id: MeetingId) -> Vec<i64> {
        let mut days = BTreeSet::new();
        for closed in self.absences.closed(self.team.meeting(id)) {
            let end = closed.end.min(self.horizon as u64) as i64;
            let mut day = self.regular_from(id, closed.start.min(LAST * 2) as i64);
            while day < end {
                days.insert(day);
                day = self.regular_from(id, day + 1);
            }
        }
        for &day in &days {
            self.flip(id, day);
        }
        days.extend(self.absences.last_met(id).map(|_| (self.first(id) + 1).max(0)));
        let (mut inside, mut reached) = (Vec::new(), 0);
        for day in days {
            if day >= reached {
                inside.push(day);
                reached = self.around(id, day)[1] + 1;
            }
        }
        inside
    }

    /// Keeps the limit within this wait on free days, if that is possible.
    fn mend(&mut self, id: MeetingId, wait: Wait) -> bool {
        let mut high = self.limits[id.index()];
        let Some(mut days) = self.route(id, wait, high) else { return false };
        let mut low = (wait[1] - wait[0]) / (days.len() as i64 + 1);
        while low < high && !days.is_empty() {
            let middle = low.midpoint(high);
            match self.route(id, wait, middle).filter(|even| even.len() == days.len()) {
                Some(even) => (days, high) = (even, middle),
                None => low = middle + 1,
            }
        }
        for day in days {
            self.flip(id, day);
        }
        true
    }

    /// The fewest free days that split the wait into steps of at most `step`: each the latest.
    fn route(&mut self, id: MeetingId, [mut from, to]: Wait, step: i64) -> Option<Vec<i64>> {
        let mut days = Vec::new();
        while to - from > step {
            from = self.latest_free(id, from, step)?;
            days.push(from);
        }
        Some(days)
    }

    /// Keeps the limit by making others give way, or else changes nothing.
    fn force(&mut self, id: MeetingId, [mut from, to]: Wait) -> bool {
        let (mark, limit) = (self.journal.len(), self.limits[id.index()]);
        while !self.mend(id, [from, to]) {
            if let Some(day) = self.latest_free(id, from, limit) {
                self.flip(id, day);
                from = day;
                continue;
            }
            let open = after(from, limit).rev().filter(|&day| self.is_open(id, day));
            let choices: Vec<i64> = open.take(ATTEMPTS).collect();
            let Some(day) = choices.into_iter().find(|&day| self.displace(id, day)) else {
                self.undo(mark);
                return false;
            };
            from = day;
        }
        true
    }

    /// Holds the meeting on a full day, if a meeting of each full member can do without that day.
    fn displace(&mut self, id: MeetingId, day: i64) -> bool {
        let (mark, layout) = (self.journal.len(), self.team.layout());
        self.flip(id, day);
        for &member in layout.members(id.index()) {
            if self.load(member, day) <= self.places(member, day) {
                continue;
            }
            let others: Vec<MeetingId> =
                self.held(member, day).filter(|&other| other != id).take(ATTEMPTS).collect();
            if !others.into_iter().any(|other| self.give_way(other, day)) {
                self.undo(mark);
                return false;
            }
        }
        true
    }

    fn give_way(&mut self, id: MeetingId, day: i64) -> bool {
        let mark = self.journal.len();
        self.flip(id, day);
        let is_mended = self.mend(id, self.around(id, day));
        if !is_mended {
            self.undo(mark);
        }
        is_mended
    }

    /// Uses free days until no late wait has one left in it, and returns the late waits.
    fn shorten(&mut self, id: MeetingId, [mut from, to]: Wait) -> Vec<Wait> {
        let (limit, mut late) = (self.limits[id.index()], Vec::new());
        while !self.mend(id, [from, to]) {
            let next = self.latest_free(id, from, limit).unwrap_or_else(|| {
                let beyond = ((from + limit + 1).max(0)..to).find(|&day| self.is_free(id, day));
                late.push([from, beyond.unwrap_or(to)]);
                beyond.unwrap_or(to)
            });
            if next < to {
                self.flip(id, next);
            }
            from = next;
        }
        late
    }

    fn latest_free(&mut self, id: MeetingId, from: i64, step: i64) -> Option<i64> {
        after(from, step).rev().find(|&day| self.is_free(id, day))
    }

    /// The wait that has this day in it, or ends on it.
    fn around(&self, id: MeetingId, day: i64) -> Wait {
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
    fn first(&self, id: MeetingId) -> i64 {
        self.absences.last_met(id).unwrap_or(-1).clamp(-(LAST as i64), LAST as i64)
    }

    /// The recurrence's first day from `day` on, or the horizon.
    fn regular_from(&self, id: MeetingId, day: i64) -> i64 {
        let (days, cycle) =
            (self.schedule.recurrence(id).days(), self.schedule.recurrence(id).cycle());
        let offset = day as u64 % cycle;
        let ahead = match days.get(days.partition_point(|one| one.get() < offset)) {
            Some(next) => next.get() - offset,
            None => cycle - offset + days[0].get(),
        };
        (day + ahead.min(2 * LAST) as i64).min(self.horizon)
    }

    /// The recurrence's last day before `day`. Negative if there is none.
    fn regular_before(&self, id: MeetingId, day: i64) -> i64 {
        let (days, cycle) =
            (self.schedule.recurrence(id).days(), self.schedule.recurrence(id).cycle());
        let offset = day as u64 % cycle;
        let back = match days.partition_point(|one| one.get() < offset).checked_sub(1) {
            Some(position) => offset - days[position].get(),
            None => cycle - days[days.len() - 1].get() + offset,
        };
        day - back.min(4 * LAST) as i64
    }

    fn is_regular(&self, id: MeetingId, day: i64) -> bool {
        self.schedule.recurrence(id).meets_on(Day::new(day as u64))
    }

    fn is_flipped(&self, id: MeetingId, day: i64) -> bool {
        self.flipped.get(&id).is_some_and(|days| days.contains(&day))
    }

    fn is_held(&self, id: MeetingId, day: i64) -> bool {
        self.is_regular(id, day) != self.is_flipped(id, day)
    }

    fn held(&self, member: u32, day: i64) -> impl Iterator<Item = MeetingId> {
        let own = self.team.layout().meetings_of(member as usize).iter();
        own.map(|&index| MeetingId::new(index as usize)).filter(move |&id| self.is_held(id, day))
    }

    fn is_open(&self, id: MeetingId, day: i64) -> bool {
        let (meeting, day) = (self.team.meeting(id), day as u64);
        meeting.open().contains((day % self.team.week() as u64) as usize)
            && !self.absences.closes(meeting, day..day + 1)
    }

    fn is_free(&mut self, id: MeetingId, day: i64) -> bool {
        let members = self.team.layout().members(id.index());
        self.is_open(id, day)
            && members.iter().all(|&member| self.load(member, day) < self.places(member, day))
    }

    fn places(&self, member: u32, day: i64) -> u32 {
        let week = self.team.layout().places(member as usize);
        week[(day % week.len() as i64) as usize]
    }

    fn load(&mut self, member: u32, day: i64) -> u32 {
        if let Some(&load) = self.loads.get(&(member, day)) {
            return load;
        }
        let load = self.held(member, day).count() as u32;
        self.loads.insert((member, day), load);
        load
    }

    /// Skips the meeting on a day when it is held, and holds it on any other.
    fn flip(&mut self, id: MeetingId, day: i64) {
        let days = self.flipped.entry(id).or_default();
        if !days.remove(&day) {
            days.insert(day);
        }
        let is_held = self.is_held(id, day);
        for &member in self.team.layout().members(id.index()) {
            if let Some(load) = self.loads.get_mut(&(member, day)) {
                *load = if is_held { *load + 1 } else { *load - 1 };
            }
        }
        self.journal.push((id, day));
    }

    fn undo(&mut self, mark: usize) {
        for (id, day) in self.journal.split_off(mark) {
            self.flip(id, day);
        }
        self.journal.truncate(mark);
    }
}

/// The `count` days after `day`, but for those before day 0.
fn after(day: i64, count: i64) -> std::ops::RangeInclusive<i64> {
    (day + 1).max(0)..=day + count
}
