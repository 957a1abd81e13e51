//! Time on top of a periodic schedule: the days that are lost, and the single meetings that differ.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::{
    Day, Gap, Meeting, MeetingId, OnHoliday, Pauses, PersonId, Recurrence, Schedule, Team, Weight,
};

/// Holidays, leave and the last meetings before the schedule begins, in days from its day 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Absences {
    holidays: Spans,
    away: BTreeMap<PersonId, Spans>,
    last_met: BTreeMap<MeetingId, i64>,
    rule: OnHoliday,
    /// The days before day 0 on which an earlier rota paused, ascending.
    paused_before: Vec<i64>,
    /// The days in a calendar week, and how many of them come before day 0. `None` without weeks.
    week: Option<(u64, u64)>,
}

/// Ascending ranges that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Spans(Vec<Range<u64>>);

impl Spans {
    fn insert(&mut self, mut days: Range<u64>) {
        if days.is_empty() {
            return;
        }
        let first = self.0.partition_point(|span| span.end < days.start);
        let end = self.0.partition_point(|span| span.start <= days.end);
        if first < end {
            days = days.start.min(self.0[first].start)..days.end.max(self.0[end - 1].end);
        }
        self.0.splice(first..end, [days]);
    }

    fn touches(&self, days: &Range<u64>) -> bool {
        let next = self.0.partition_point(|span| span.end <= days.start);
        self.0.get(next).is_some_and(|span| span.start < days.end)
    }
}

impl Absences {
    /// Nobody meets on these days.
    pub fn add_holiday(&mut self, days: Range<u64>) {
        self.holidays.insert(days);
    }

    /// This person meets nobody on these days.
    pub fn add_away(&mut self, person: PersonId, days: Range<u64>) {
        self.away.entry(person).or_default().insert(days);
    }

    /// Whether a holiday or their own leave keeps this person away on `day`.
    pub(crate) fn is_away(&self, person: PersonId, day: u64) -> bool {
        let mut spans = self.away.get(&person).into_iter().chain([&self.holidays]);
        spans.any(|spans| spans.touches(&(day..day + 1)))
    }

    /// The meeting's first wait counts from this day: -1 is the day before day 0.
    pub fn set_last_met(&mut self, meeting: MeetingId, day: i64) {
        self.last_met.insert(meeting, day);
    }

    /// The day from which the meeting's first wait counts, if that is known.
    pub fn last_met(&self, meeting: MeetingId) -> Option<i64> {
        self.last_met.get(&meeting).copied()
    }

    /// Sets what becomes of an occurrence on a holiday or during leave.
    pub fn set_rule(&mut self, rule: OnHoliday) {
        self.rule = rule;
    }

    /// What becomes of an occurrence on a holiday or during leave.
    pub fn rule(&self) -> OnHoliday {
        self.rule
    }

    /// A calendar week has `days` days, of which `before` come before day 0.
    pub fn set_week(&mut self, days: u64, before: u64) {
        self.week = Some((days.max(1), before % days.max(1)));
    }

    /// The days of the calendar week that has this day in it, from day 0 on.
    pub fn week_of(&self, day: u64) -> Range<u64> {
        let (days, before) = self.week.unwrap_or((1, 0));
        let weekday = (day + before) % days;
        day.saturating_sub(weekday)..day + days - weekday
    }

    /// Under [`OnHoliday::Pause`], first waits do not count those of these days that lie before day 0.
    #[doc(hidden)]
    pub fn set_paused_before(&mut self, days: impl IntoIterator<Item = i64>) {
        let days: BTreeSet<i64> = days.into_iter().filter(|&day| day < 0).collect();
        self.paused_before = days.into_iter().collect();
    }

    /// Under [`OnHoliday::Pause`] with holidays: the pauses of a rota whose days repeat after `week`,
    /// and what is left of these absences on the days that count.
    #[doc(hidden)]
    pub fn paused(&self, week: usize) -> Option<(Pauses, Self)> {
        if self.rule != OnHoliday::Pause
            || self.holidays.0.is_empty() && self.paused_before.is_empty()
        {
            return None;
        }
        let pauses = Pauses::new(&self.holidays.0, week as u64, self.paused_before.clone());
        let mut rest = Self { rule: self.rule, week: self.week, ..Self::default() };
        for days in &self.holidays.0 {
            rest.add_holiday(pauses.rota_day(days.start)..pauses.rota_day(days.end));
        }
        for (&person, spans) in &self.away {
            for days in &spans.0 {
                rest.add_away(person, pauses.rota_day(days.start)..pauses.rota_day(days.end));
            }
        }
        for (&meeting, &day) in &self.last_met {
            rest.set_last_met(meeting, pauses.latest(day));
        }
        Some((pauses, rest))
    }

    /// Whether nothing is given.
    pub fn is_empty(&self) -> bool {
        self.end() == 0 && self.last_met.is_empty()
    }

    /// The first day after all holidays and leave.
    pub fn end(&self) -> u64 {
        let all = self.away.values().chain([&self.holidays]);
        all.filter_map(|spans| spans.0.last()).map(|span| span.end).max().unwrap_or(0)
    }

    /// The holidays, and the leave of each of the meeting's people. They may overlap.
    pub fn closed<W>(&self, meeting: Meeting<'_, W>) -> impl Iterator<Item = Range<u64>> {
        self.spans(meeting).flat_map(|spans| spans.0.iter().cloned())
    }

    /// Whether a holiday or someone's leave takes any of these days from the meeting.
    pub fn closes<W>(&self, meeting: Meeting<'_, W>, days: Range<u64>) -> bool {
        self.spans(meeting).any(|spans| spans.touches(&days))
    }

    fn spans<W>(&self, meeting: Meeting<'_, W>) -> impl Iterator<Item = &Spans> {
        [&self.holidays].into_iter().chain(meeting.people().filter_map(|one| self.away.get(&one)))
    }
}

/// The single days on which meetings differ from their schedule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exceptions(BTreeMap<MeetingId, Exception>);

/// How one meeting differs from its recurrence. Each list ascends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Exception {
    /// Days of the recurrence on which it is not held.
    pub skipped: Vec<u64>,
    /// Other days on which it is held.
    pub added: Vec<u64>,
    /// The waits that are longer than [they may be](Team::wait_limits), as the days at both ends.
    /// Without a last meeting, the first wait counts from day -1.
    pub late: Vec<[i64; 2]>,
}

impl Exceptions {
    /// What differs for one meeting.
    pub fn of(&self, meeting: MeetingId) -> &Exception {
        static NONE: Exception = Exception { skipped: vec![], added: vec![], late: vec![] };
        self.0.get(&meeting).unwrap_or(&NONE)
    }

    /// The same, to change.
    pub fn of_mut(&mut self, meeting: MeetingId) -> &mut Exception {
        self.0.entry(meeting).or_default()
    }

    /// The meetings that differ or are late, in id order.
    pub fn iter(&self) -> impl Iterator<Item = (MeetingId, &Exception)> + Clone {
        let all = self.0.iter().map(|(&id, exception)| (id, exception));
        all.filter(|(_, exception)| **exception != Exception::default())
    }
}

/// The dates that an earlier plan has made known, in the days of a new one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Published {
    /// The days that the earlier plan covers.
    pub span: Range<u64>,
    meetings: BTreeMap<MeetingId, (Recurrence, Exception)>,
}

impl Published {
    /// Notes a meeting's recurrence, and how its days within the span differ from that.
    pub fn set(&mut self, meeting: MeetingId, recurrence: Recurrence, exception: Exception) {
        self.meetings.insert(meeting, (recurrence.reduced(), exception));
    }

    /// How a meeting's published days differ from `schedule`, if it has kept its recurrence.
    pub fn of(&self, meeting: MeetingId, schedule: &Schedule) -> Option<&Exception> {
        let ((then, exception), now) = (self.meetings.get(&meeting)?, schedule.recurrence(meeting));
        (then == now || *then == now.clone().reduced()).then_some(exception)
    }

    /// Such a meeting's published days before `end`.
    pub fn held(&self, meeting: MeetingId, schedule: &Schedule, end: u64) -> Option<Vec<u64>> {
        let mut days =
            self.of(meeting, schedule)?.days(schedule.recurrence(meeting), end.min(self.span.end));
        days.retain(|day| self.span.contains(day));
        Some(days)
    }

    /// For a meeting that has kept its recurrence and now has the exception `now`: the published
    /// days before `end` on which it is no longer held, and the days among those that are new.
    pub fn changes(
        &self,
        meeting: MeetingId,
        schedule: &Schedule,
        now: &Exception,
        end: u64,
    ) -> [Vec<u64>; 2] {
        let Some(then) = self.of(meeting, schedule) else { return Default::default() };
        let only = |days: &[u64], others: &[u64]| -> Vec<u64> {
            let is_new = |day: &u64| {
                *day < end && self.span.contains(day) && others.binary_search(day).is_err()
            };
            days.iter().copied().filter(is_new).collect()
        };
        [(now, then), (then, now)].map(|(one, other)| {
            let mut days =
                [only(&one.skipped, &other.skipped), only(&other.added, &one.added)].concat();
            days.sort_unstable();
            days
        })
    }
}

impl Exception {
    /// How these ascending days differ from a recurrence within `span`.
    pub fn between(recurrence: &Recurrence, held: &[u64], span: Range<u64>) -> Self {
        let next = |day: &u64| Some(recurrence.first_from(day + 1));
        let regular = std::iter::successors(
            Some(recurrence.first_from(span.start)).filter(|&day| day < span.end),
            |day| next(day).filter(|&day| day < span.end),
        );
        let is_added = |day: &u64| span.contains(day) && !recurrence.meets_on(Day::new(*day));
        Self {
            skipped: regular.filter(|day| held.binary_search(day).is_err()).collect(),
            added: held.iter().copied().filter(is_added).collect(),
            late: Vec::new(),
        }
    }

    /// The last day before `end` on which the meeting is held.
    pub fn last_before(&self, recurrence: &Recurrence, end: u64) -> Option<u64> {
        let mut regular =
            std::iter::successors(recurrence.last_before(end), |&day| recurrence.last_before(day));
        let regular = regular.find(|day| self.skipped.binary_search(day).is_err());
        regular.max(self.added.iter().copied().filter(|&day| day < end).max())
    }

    /// The days before `end` on which the meeting is held, ascending.
    pub fn days(&self, recurrence: &Recurrence, end: u64) -> Vec<u64> {
        let regular = recurrence.meetings().map(|day| day.get()).take_while(|&day| day < end);
        let mut days: Vec<u64> =
            regular.filter(|day| self.skipped.binary_search(day).is_err()).collect();
        days.extend(self.added.iter().filter(|&&day| day < end));
        days.sort();
        days
    }
}

impl<W: Weight> Team<W> {
    /// How long each meeting may wait where single days of `schedule` change: its maximum gap,
    /// or as long as the schedule stretches it; with rates, as long as keeps the schedule's heat.
    pub fn wait_limits(&self, schedule: &Schedule) -> Vec<Gap> {
        let waits = || schedule.recurrences().iter().map(Recurrence::recurrence_time);
        let both = || self.weights().iter().zip(waits());
        let heat = both().map(|(weight, wait)| weight.rate().heat_after(wait)).max();
        let heat = heat.unwrap_or_default();
        let asked = |weight: &W| weight.max_gap().or_else(|| weight.rate().gap_within(&heat));
        both().map(|(weight, wait)| asked(weight).map_or(wait, |gap| gap.max(wait))).collect()
    }
}
