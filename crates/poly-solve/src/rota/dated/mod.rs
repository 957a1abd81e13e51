//! Lays a periodic schedule on real days, around holidays, leave and the past.
//!
//! Published dates stay, and an occurrence on a closed day is lost. The rule for holidays then
//! moves it, drops it, or has the search keep the gap.

mod days;
mod gaps;

use std::collections::BTreeSet;

use poly_core::stop::Never;
use poly_core::{
    Absences, Exception, Exceptions, MeetingId, OnHoliday, Problem, Published, Recurrence,
    Schedule, Team, Weight,
};

use super::parameters::{PATIENCE_A_WAIT, REPLAN};
use super::search::{Budget, Search};
use days::{Days, LAST, Wait};
use gaps::Gaps;

/// Gaps are kept so far past the end at most, since absences there move meetings before it.
const LOOK_AHEAD: u64 = 4_000;

/// A meeting and a day.
type Occurrence = (MeetingId, i64);

/// The exceptions before day `end` that keep `schedule` clear of `absences`, under their
/// [rule](Absences::rule). Nobody is overbooked by them, and each wait beyond
/// [its limit](Team::wait_limits) is listed as late.
///
/// The time grows with the meetings that absences hit, and not with `end`, except under
/// [`OnHoliday::Pause`], which changes every later day.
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
    refit_dates(problem, schedule, absences, end, &Published::default())
}

/// As [`fit_dates`], but a meeting whose recurrence is unchanged keeps its `published` dates, unless
/// an absence or another meeting needs them.
pub fn refit_dates<'a>(
    problem: impl Into<Problem<'a>>,
    schedule: &Schedule,
    absences: &Absences,
    end: u64,
    published: &Published,
) -> Exceptions {
    match problem.into() {
        Problem::Rates(team) => fit_paused(team, schedule, absences, end.min(LAST), published),
        Problem::Gaps(team) => fit_paused(team, schedule, absences, end.min(LAST), published),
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
        // One that is overdue is due on the first day.
        let due = (i128::from(absences.last_met(id)?) + i128::from(gap)).max(0);
        Recurrence::every(gap, (due % i128::from(gap)) as u64).ok()
    };
    let all = team.meetings().map(|one| next(one.id(), one.weight().get()));
    all.clone().any(|days| days.is_some()).then(|| all.collect())
}

/// Plans on the days that count, and puts the pauses back in afterwards.
fn fit_paused<W: Weight>(
    team: &Team<W>,
    schedule: &Schedule,
    absences: &Absences,
    end: u64,
    published: &Published,
) -> Exceptions {
    let Some((pauses, rest)) = absences.paused(team.layout().week()) else {
        return fit(team, schedule, absences, end, published);
    };
    let kept = || team.meetings().filter_map(|one| published.held(one.id(), schedule, end));
    // From a new pause on, every date changes.
    let clash = kept().flatten().filter(|&day| pauses.contains(day)).min();
    let span = published.span.start..clash.unwrap_or(published.span.end).min(end);
    let mut before = Published::default();
    before.span = pauses.rota_day(span.start)..pauses.rota_day(span.end);
    for (one, days) in team.meetings().zip(schedule.recurrences()) {
        let Some(held) = published.held(one.id(), schedule, span.end) else { continue };
        let held: Vec<u64> = held.into_iter().map(|day| pauses.rota_day(day)).collect();
        before.set(one.id(), days.clone(), Exception::between(days, &held, before.span.clone()));
    }
    let found = fit(team, schedule, &rest, pauses.rota_day(end), &before);
    let mut exceptions = Exceptions::default();
    for (one, days) in team.meetings().zip(schedule.recurrences()) {
        let own = found.of(one.id());
        let held = own.days(days, pauses.rota_day(end));
        let held: Vec<u64> = held.iter().map(|&day| pauses.real_day(day as i64) as u64).collect();
        let real = exceptions.of_mut(one.id());
        *real = Exception::between(days, &held, 0..end);
        // The first wait begins at the last meeting or on the day before the start, paused or not.
        let first = absences.last_met(one.id()).unwrap_or(-1);
        let date = |day: i64| if day < 0 && first < 0 { first } else { pauses.real_day(day) };
        let ends = |wait: &Wait| wait.map(|day| date(day).min(end as i64));
        real.late = own.late.iter().map(ends).collect();
    }
    exceptions
}

fn fit<W: Weight>(
    team: &Team<W>,
    schedule: &Schedule,
    absences: &Absences,
    end: u64,
    published: &Published,
) -> Exceptions {
    let (mut days, rule) = (Days::new(team, schedule, absences), absences.rule());
    // Where the last days are published, what lies beyond them has been allowed for already.
    let looks_ahead = rule == OnHoliday::KeepGap && end > published.span.end;
    let longest = days.limits.iter().copied().max().unwrap_or(0) as u64;
    days.horizon = (end + if looks_ahead { LOOK_AHEAD.min(4 * longest) } else { 0 }) as i64;
    let mut dated = Dated { days, end: end as i64, lost: Vec::new(), suspects: BTreeSet::new() };
    let settled = dated.start(published);
    dated.top_up();
    if rule == OnHoliday::KeepGap {
        dated.keep_gaps(&settled);
    }
    dated.restore();
    match rule {
        OnHoliday::KeepGap => while dated.shorten() | dated.top_up() {},
        OnHoliday::Skip => {}
        _ => {
            dated.move_the_lost();
            dated.top_up();
        }
    }
    dated.exceptions()
}

struct Dated<'a, W> {
    days: Days<'a, W>,
    end: i64,
    /// The occurrences that an absence or another meeting has taken.
    lost: Vec<Occurrence>,
    /// Each wait that is too long has one of these days in it, or ends on one.
    suspects: BTreeSet<Occurrence>,
}

impl<W: Weight> Dated<'_, W> {
    /// Takes the published dates, and clears the closed days. Returns the waits that were late
    /// when they were published.
    fn start(&mut self, published: &Published) -> BTreeSet<(MeetingId, Wait)> {
        let (team, schedule, horizon) = (self.days.team, self.days.schedule, self.days.horizon);
        let own = |id: MeetingId| published.of(id, schedule);
        let mut added = Vec::new();
        for id in team.meetings().map(|one| one.id()) {
            self.suspects.extend(
                self.days.absences.last_met(id).map(|day| (id, (day + 1).clamp(0, horizon))),
            );
            let Some(own) = own(id) else { continue };
            for &day in own.skipped.iter().chain(&own.added).filter(|&&day| day < horizon as u64) {
                self.days.flip(id, day as i64);
                self.suspects.insert((id, day as i64));
                added.extend(self.days.is_held(id, day as i64).then_some((id, day as i64)));
            }
        }
        let settled = self.late().into_iter().filter(|&(id, _)| own(id).is_some()).collect();
        added.iter().for_each(|&(id, day)| self.days.flip(id, day));
        for one in team.meetings() {
            for closed in self.days.absences.closed(one) {
                let wait = [closed.start.min(LAST) as i64 - 1, closed.end.min(2 * LAST) as i64];
                for day in self.days.regular_within(one.id(), wait) {
                    self.lose(one.id(), day);
                }
            }
        }
        for (id, day) in added {
            // Only a meeting whose dates are new anyway gives way to a published one.
            if !(self.days.is_open(id, day)
                && self.take(id, day, |this, other| {
                    own(other).is_none() && !this.days.is_counted(other)
                }))
            {
                self.lost.push((id, day));
            }
        }
        settled
    }

    fn lose(&mut self, id: MeetingId, day: i64) {
        if self.days.is_held(id, day) {
            self.days.flip(id, day);
            self.lost.push((id, day));
            self.suspects.insert((id, day));
        }
    }

    /// Holds the meeting on an open day, if each full member has a meeting that `gives_way`.
    fn take(
        &mut self,
        id: MeetingId,
        day: i64,
        gives_way: impl Fn(&Self, MeetingId) -> bool,
    ) -> bool {
        let members = self.days.members(id);
        let victim =
            |this: &Self, member| this.days.held(member, day).find(|&one| gives_way(this, one));
        if !members
            .iter()
            .all(|&member| self.days.has_room(member, day) || victim(self, member).is_some())
        {
            return false;
        }
        for &member in members {
            if let Some(other) =
                (!self.days.has_room(member, day)).then(|| victim(self, member)).flatten()
            {
                self.lose(other, day);
            }
        }
        self.days.flip(id, day);
        self.suspects.extend([(id, day), (id, day + 1)]);
        true
    }

    /// The waits that are too long.
    fn late(&self) -> BTreeSet<(MeetingId, Wait)> {
        let waits = self.suspects.iter().map(|&(id, day)| (id, self.days.around(id, day)));
        waits.filter(|&(id, wait)| self.days.is_late(id, wait)).collect()
    }

    fn keep_gaps(&mut self, settled: &BTreeSet<(MeetingId, Wait)>) {
        let late = self.late();
        let mut parts: Vec<Occurrence> =
            late.difference(settled).map(|&(id, [_, to])| (id, to)).collect();
        // The shortest limits leave the least choice.
        parts.sort_by_key(|&(id, day)| (self.days.limits[id.index()], day));
        let patience = [PATIENCE_A_WAIT * (parts.len() as u64 + 10); 6];
        let (budget, before) =
            (Budget { work: 4 * patience[0], patience }, self.days.flipped.clone());
        Search::new(Gaps::new(&mut self.days, late.len()), parts, REPLAN, 0).run(budget, &Never);
        // A later step can make needless what an earlier one has added.
        for (id, flipped) in self.days.flipped.clone() {
            for day in flipped
                .into_iter()
                .filter(|day| !before.get(&id).is_some_and(|old| old.contains(day)))
            {
                if self.days.is_held(id, day) && self.is_needless(id, day) {
                    self.days.flip(id, day);
                }
            }
        }
    }

    /// Where no absence accounts for a late wait, the meeting gets its regular days back.
    fn restore(&mut self) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (id, wait) in self.late() {
                if self.is_accounted_for(id, wait) {
                    continue;
                }
                for day in self.days.regular_within(id, wait) {
                    let is_added = |this: &Self, other| !this.days.is_regular(other, day);
                    has_changed |= !self.days.is_closed(id, day) && self.take(id, day, is_added);
                    self.lost.retain(|&lost| lost != (id, day) || !self.days.is_held(id, day));
                }
            }
        }
    }

    /// Where gaps are to be kept, the wait must have a closed day in it, or begin at the last
    /// meeting. Under the other rules, it must keep the limit if closed days count as meetings.
    fn is_accounted_for(&self, id: MeetingId, [from, to]: Wait) -> bool {
        let (absences, one) = (self.days.absences, self.days.team.meeting(id));
        let (mut next, to) = ((from + 1).max(0) as u64, to as u64);
        if absences.rule() == OnHoliday::KeepGap {
            return absences.last_met(id) == Some(from) || absences.closes(one, next..to);
        }
        let mut closed: Vec<_> = absences.closed(one).filter(|days| days.start < to).collect();
        closed.push(to..to);
        closed.sort_by_key(|days| days.start);
        closed.into_iter().all(|days| {
            let open_days = days.start.saturating_sub(next);
            next = next.max(days.end);
            open_days < self.days.limits[id.index()] as u64
        })
    }

    /// Adds a meeting to each late wait that has a free day, or one on which others meet
    /// needlessly. False if there is none.
    fn shorten(&mut self) -> bool {
        let mut has_changed = false;
        for (id, [from, to]) in self.late() {
            let due = from + self.days.limits[id.index()];
            let mut days = ((from + 1).max(0)..=due).rev().chain((due + 1).max(0)..to);
            has_changed |= days.any(|day| {
                self.days.is_open(id, day)
                    && self.take(id, day, |this, other| this.is_needless(other, day))
            });
        }
        has_changed
    }

    /// Brings each week up to its meeting's count, on free days near those that were lost. False if
    /// nothing could be added.
    fn top_up(&mut self) -> bool {
        let (absences, mut has_changed) = (self.days.absences, false);
        let counted = self.suspects.iter().copied().filter(|&(id, _)| self.days.is_counted(id));
        for (id, day) in counted.collect::<Vec<_>>() {
            let (one, week) = (self.days.team.meeting(id), absences.week_of(day as u64));
            let is_skipped =
                absences.rule() == OnHoliday::Skip && absences.closes(one, week.clone());
            let mut days: Vec<i64> = week.map(|day| day as i64).filter(|_| !is_skipped).collect();
            days.sort_by_key(|&other| (other.abs_diff(day), other < day));
            // A week that the start cuts short is owed only the days that its recurrence has.
            let count = |is: &dyn Fn(i64) -> bool| days.iter().filter(|&&day| is(day)).count();
            let owed = count(&|day| self.days.is_regular(id, day))
                .min(one.per_week().unwrap_or(0) as usize);
            let mut missing = owed.saturating_sub(count(&|day| self.days.is_held(id, day)));
            for day in days {
                let can_meet = missing > 0
                    && day < self.days.horizon
                    && !self.days.is_held(id, day)
                    && self.days.is_open(id, day);
                if can_meet && self.take(id, day, |this, other| this.is_needless(other, day)) {
                    (missing, has_changed) = (missing - 1, true);
                }
            }
        }
        has_changed
    }

    /// Whether the meeting keeps its limit without this occurrence, as far as the list shows.
    fn is_needless(&self, id: MeetingId, day: i64) -> bool {
        let (from, to) = (self.days.around(id, day)[0], self.days.around(id, day + 1)[1]);
        !self.days.is_counted(id)
            && from < day
            && to < self.end
            && !self.days.is_late(id, [from, to])
    }

    /// Gives each lost occurrence the nearest free day between its neighbours: in its own week if
    /// possible, and the later of two.
    fn move_the_lost(&mut self) {
        self.lost.retain(|&(id, _)| !self.days.is_counted(id));
        self.lost.sort_by_key(|&(id, day)| (day, self.days.limits[id.index()], id));
        for (id, day) in std::mem::take(&mut self.lost) {
            let ([from, to], week) =
                (self.days.around(id, day), self.days.absences.week_of(day as u64));
            let reach = self.days.limits[id.index()].min((day - from).max(to - day));
            let near = (1..reach).flat_map(|distance| [day + distance, day - distance]);
            let near = near.filter(|&other| other > from.max(-1) && other < to);
            let own = near
                .clone()
                .take(2 * week.clone().count())
                .filter(|&other| week.contains(&(other as u64)));
            if let Some(other) = own.chain(near).find(|&other| self.days.is_free(id, other)) {
                self.take(id, other, |_, _| false);
            }
        }
    }

    fn exceptions(self) -> Exceptions {
        let mut exceptions = Exceptions::default();
        for (id, [from, to]) in self.late() {
            let wait = [from, to.min(self.end)];
            exceptions.of_mut(id).late.extend(self.days.is_late(id, wait).then_some(wait));
        }
        for (&id, days) in &self.days.flipped {
            let (own, days) =
                (exceptions.of_mut(id), days.range(..self.end).map(|&day| day as u64));
            (own.skipped, own.added) = days.partition(|&day| self.days.is_regular(id, day as i64));
        }
        exceptions
    }
}
