//! A periodic rota under search: each meeting's whole recurrence, booked on one timetable.

mod choice;
mod periods;
mod request;
mod shapes;
mod waits;

use std::cmp::Reverse;
use std::collections::VecDeque;

use fastrand::Rng;
use foldhash::HashMap;
use poly_core::{Recurrence, Schedule, Stop};

use super::parameters::{GRACE, JUST_PLACED, STAYING};
use super::score::{Flaw, Score};
use super::search::{Rota, Terms};
use crate::local::base_costs::BaseCosts;
use crate::local::board::Board;
use crate::local::fill::FullDays;
use crate::local::route::Scratch;
use crate::local::timetable::{Timetable, footprint, recurrence};
pub(crate) use request::Request;
use shapes::Shapes;

#[derive(Clone)]
struct Plan {
    recurrence: Recurrence,
    score: Score,
}

/// What a meeting had before a change.
struct Change {
    meeting: usize,
    plan: Option<Plan>,
    score: Score,
}

/// What the present step is after.
struct Step {
    flaw: Flaw,
    /// The gap of the meeting at fault.
    gap: u64,
    /// No meeting is given a larger wait over its gap than this.
    worst_factor: f64,
    /// The score that each meeting had before the step touched it.
    before: HashMap<usize, Score>,
}

pub(super) struct Periodic<'a> {
    request: Request<'a>,
    plans: Vec<Option<Plan>>,
    /// Each meeting's part of `score`. While it waits for a repair, that is the least it can have.
    scores: Vec<Score>,
    least: Vec<Score>,
    score: Score,
    least_in_all: Score,
    journal: Vec<Change>,
    /// The same bookings twice: with prices for evicting, and as bits for finding free days quickly.
    board: Board,
    full: FullDays<'a>,
    base_costs: BaseCosts,
    /// What each meeting adds to the cost of evicting it, for having been hard to place.
    hardness: Vec<f32>,
    shapes: Vec<Shapes>,
    /// Every cycle divides this.
    common_period: u64,
    step: Step,
    scratch: Scratch,
    rng: Rng,
    work: u64,
}

impl<'a> Periodic<'a> {
    /// A rota without any meeting yet, whose period is a multiple of `base`.
    fn new(request: Request<'a>, base: u64, seed: u64) -> Option<Self> {
        let (layout, count) = (request.layout, request.gaps.len());
        let period = periods::timetable_period(&request, base)?;
        let (common_period, cycles) = periods::cycles(&request, period);
        let fewest: Vec<u32> =
            request.gaps.iter().map(|&gap| u64::from(period).div_ceil(gap) as u32).collect();
        let mut base_costs = BaseCosts::new(layout.member_count());
        base_costs.reset(layout, &fewest, period);
        let occurrences = fewest.iter().map(|&count| count as usize).sum();
        let mut rota = Self {
            plans: vec![None; count],
            scores: vec![Score::of(Flaw::LeftOut, 1); count],
            least: Vec::new(),
            score: Score::of(Flaw::LeftOut, count as i64),
            least_in_all: Score::default(),
            journal: Vec::new(),
            board: Board::new(
                layout,
                Timetable::empty(period, count),
                occurrences,
                request.style().history,
            ),
            full: FullDays::new(layout, &layout.sums(fewest.into_iter().map(f64::from)), period),
            base_costs,
            hardness: vec![0.0; count],
            shapes: shapes::shapes(&request, period, &cycles),
            common_period,
            step: Step {
                flaw: Flaw::LeftOut,
                gap: 0,
                worst_factor: f64::INFINITY,
                before: HashMap::default(),
            },
            scratch: Scratch::new(),
            rng: Rng::with_seed(seed),
            work: 0,
            request,
        };
        rota.least = (0..count).map(|meeting| rota.least_score(meeting)).collect();
        rota.least_in_all = rota.least.iter().fold(Score::default(), |sum, &one| sum + one);
        Some(rota)
    }

    /// Books a `known` schedule, or else the days of the earlier rota that fit. The other meetings
    /// take free days greedily, the least flexible first.
    ///
    /// `None` if no period is short enough, or a moment after a stop.
    pub(super) fn start(
        request: Request<'a>,
        known: Option<&Schedule>,
        seed: u64,
        stop: &dyn Stop,
    ) -> Option<Self> {
        let mut rota = Self::new(request, known.map_or(1, Schedule::period), seed)?;
        rota.fill(known, stop).then_some(rota)
    }

    fn fill(&mut self, known: Option<&Schedule>, stop: &dyn Stop) -> bool {
        let layout = self.request.layout;
        let mut order: Vec<usize> = (0..self.plans.len()).collect();
        order.sort_by_cached_key(|&one| {
            (self.request.gaps[one], layout.open(one).len(), Reverse(layout.members(one).len()))
        });
        order.retain(|&meeting| {
            let known = known.map(|known| &known.recurrences()[meeting]);
            let Some(days) = known.or(self.request.previous(meeting)) else { return true };
            let fits = known.is_some()
                || self.can_hold(meeting, days)
                    && self.has_room(meeting, &footprint(days, self.period()));
            if fits {
                let score = self.request.score(meeting, days);
                self.set(meeting, Some(Plan { recurrence: days.clone(), score }), score, 0.0);
            }
            !fits
        });
        for meeting in order {
            if self.work > GRACE && stop.should_stop() {
                return false;
            }
            let terms = Terms { limit: Score::WORST, may_evict: false, ambition: 1.0 };
            if let Some(plan) = self.choose(meeting, terms) {
                let score = plan.score;
                self.set(meeting, Some(plan), score, 0.0);
            }
        }
        true
    }

    /// `None` while a meeting is left out.
    pub(super) fn schedule(&self) -> Option<Schedule> {
        let recurrences = self.plans.iter().map(|plan| Some(plan.as_ref()?.recurrence.clone()));
        Schedule::new(recurrences.collect::<Option<_>>()?).ok()
    }

    fn period(&self) -> u32 {
        self.board.table.period
    }

    fn least_score(&self, meeting: usize) -> Score {
        let fresh = self.shapes[meeting].first().map_or(Score::default(), |best| best.1);
        let Some(days) = self.request.previous(meeting) else { return fresh };
        let moved = fresh + Score::of(Flaw::Moved, 1);
        if self.can_hold(meeting, days) {
            moved.min(self.request.score(meeting, days))
        } else {
            moved
        }
    }

    /// Whether the rota's period and the meeting's open days allow this recurrence.
    fn can_hold(&self, meeting: usize, recurrence: &Recurrence) -> bool {
        let (open, week) = (self.request.layout.open(meeting), self.request.layout.week());
        let step = num_integer::gcd(recurrence.cycle(), week as u64) as usize;
        let is_open = |first: usize| (first..week).step_by(step).all(|day| open.contains(day));
        self.common_period.is_multiple_of(recurrence.cycle())
            && recurrence.days().iter().all(|day| is_open((day.get() % step as u64) as usize))
    }

    fn has_room(&mut self, meeting: usize, days: &[u32]) -> bool {
        self.work += 10 * days.len() as u64;
        let needs = self.full.needs(meeting);
        days.iter().all(|&day| self.full.has_room(needs, day))
    }

    /// Gives a meeting a plan, and queues those in its way.
    fn place(&mut self, meeting: usize, plan: Plan, surcharge: f32, queue: &mut VecDeque<usize>) {
        let needs = self.full.needs(meeting);
        for day in footprint(&plan.recurrence, self.period()) {
            if !self.full.has_room(needs, day) {
                self.clear(meeting, day, queue);
            }
        }
        self.change(meeting, Some(plan), surcharge);
    }

    /// As [`set`](Self::set), but it can be undone. Without a plan the meeting waits for a repair.
    fn change(&mut self, meeting: usize, plan: Option<Plan>, surcharge: f32) {
        let old = self.plans[meeting].take();
        self.note_change(meeting, old);
        let score = plan.as_ref().map_or(self.least[meeting], |plan| plan.score);
        self.set(meeting, plan, score, surcharge);
    }

    fn note_change(&mut self, meeting: usize, plan: Option<Plan>) {
        self.journal.push(Change { meeting, plan, score: self.scores[meeting] });
    }

    /// Books a plan whose days have room. Evicting the meeting will cost `surcharge` more than usual.
    fn set(&mut self, meeting: usize, plan: Option<Plan>, score: Score, surcharge: f32) {
        let (layout, period) = (self.request.layout, self.period());
        let days = plan.as_ref().map_or(Vec::new(), |plan| footprint(&plan.recurrence, period));
        self.score = self.score + score - std::mem::replace(&mut self.scores[meeting], score);
        self.plans[meeting] = plan;
        let cost = self.eviction_cost(meeting, &days, surcharge);
        // The timetable notes a cost of eviction only when a day is booked.
        let is_same = std::mem::replace(&mut self.board.eviction_costs[meeting], cost) == cost;
        self.keep_only(meeting, if is_same { &days } else { &[] });
        let new = difference(&days, &self.board.table.days[meeting]);
        self.work += 200 + (4 * days.len() + 15 * layout.members(meeting).len() * new.len()) as u64;
        self.full.take(meeting, &new);
        for day in new {
            self.board.book(layout, meeting, day);
        }
        self.board.table.days[meeting] = days;
    }

    /// Takes all but these days from a meeting.
    fn keep_only(&mut self, meeting: usize, days: &[u32]) {
        let (layout, old) = (self.request.layout, &mut self.board.table.days[meeting]);
        let lost = difference(old, days);
        self.work += (4 * old.len() + 15 * layout.members(meeting).len() * lost.len()) as u64;
        *old = difference(old, &lost);
        self.full.release(meeting, &lost);
        for day in lost {
            self.board.release(layout, meeting, day);
        }
    }

    fn eviction_cost(&self, meeting: usize, days: &[u32], surcharge: f32) -> f32 {
        if self.is_uneven(meeting, days) {
            // It gives way more easily the more slack it has, and the fewer days to shift.
            let gap = self.request.gap_times(meeting, 1.0).min(self.period().into()) as u32;
            let count = self.period().div_ceil(gap);
            let slack =
                ((count * gap - self.period()) as f32 + gap as f32 / count as f32) / count as f32;
            return 1.0 / (1.0 + slack).sqrt().sqrt();
        }
        let moving = if self.stays(meeting) { STAYING } else { 0.0 };
        1.0 + moving + self.hardness[meeting] + surcharge
    }

    /// Whether the meeting has its days of the earlier rota.
    fn stays(&self, meeting: usize) -> bool {
        self.scores[meeting][Flaw::Moved] == 0 && self.request.previous(meeting).is_some()
    }

    /// Prices that only rise would end up outweighing the score, so they fall now and then.
    fn forget(&mut self, meeting: usize) {
        if self.rng.f32() < self.request.style().forgetting {
            self.hardness[meeting] = 0.0;
            for &member in self.request.layout.members(meeting) {
                self.board.halve_history_of(member as usize, &mut self.work);
            }
        }
    }

    /// The meetings changed from this change on.
    fn changed(&self, from: usize) -> Vec<usize> {
        let mut meetings: Vec<usize> = self.journal[from..].iter().map(|one| one.meeting).collect();
        meetings.sort_unstable();
        meetings.dedup();
        meetings
    }
}

/// The days of `all` that are not among `others`. Both ascend.
fn difference(all: &[u32], others: &[u32]) -> Vec<u32> {
    let mut others = others.iter().peekable();
    let is_missing = |day: &u32| {
        while others.next_if(|&other| other < day).is_some() {}
        others.peek() != Some(&day)
    };
    all.iter().copied().filter(is_missing).collect()
}

impl Rota for Periodic<'_> {
    type Part = usize;

    fn score(&self) -> Score {
        self.score
    }

    fn least(&self) -> Score {
        self.least_in_all
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn fault(&self, meeting: usize) -> Option<Flaw> {
        // The least surplus is an estimate, so a little more is no fault.
        let flaw =
            self.scores[meeting].worse_than(self.least[meeting] + Score::of(Flaw::Surplus, 30));
        flaw.filter(|&flaw| self.request.is_cadence || flaw <= Flaw::Moved)
    }

    fn free(&mut self, meeting: usize, flaw: Flaw) {
        let gap = self.request.gaps[meeting];
        let wait = self.plans[meeting].as_ref().map(|plan| plan.recurrence.recurrence_time().get());
        let worst = wait.map_or(self.period().into(), |wait| wait - 1) as f64 / gap as f64;
        let beyond = (worst / self.request.allowed).max(1.0);
        // Half of the steps allow the others nearly as much stretch as the fault has.
        let worst_factor = self.request.allowed * beyond.powf((2.0 * self.rng.f64()).min(1.0));
        let before = [(meeting, self.least[meeting])].into_iter().collect();
        self.step = Step { flaw, gap, worst_factor, before };
        self.change(meeting, None, 0.0);
    }

    fn repair(&mut self, meeting: usize, terms: Terms, queue: &mut VecDeque<usize>) -> bool {
        if self.is_loose(meeting) {
            if self.mend(meeting, terms.may_evict, queue) {
                self.forget(meeting);
                return true;
            }
            self.change(meeting, None, 0.0);
        }
        let mut limit = terms.limit - (self.score - self.scores[meeting]);
        // A frequent meeting does not give up its cadence for a rarer one.
        if self.step.flaw == Flaw::OffCadence && self.request.gaps[meeting] < self.step.gap {
            limit = limit.min(
                (self.least[meeting] + Score::of(Flaw::OffCadence, 1)).with_less(Flaw::OffCadence),
            );
        }
        let Some(plan) = self.choose(meeting, Terms { limit, ..terms }) else {
            // Leaving out another meeting in place of the first lets the search move on.
            let left_out = Score::of(Flaw::LeftOut, 1);
            self.set(meeting, None, left_out, 0.0);
            return left_out <= limit;
        };
        let waiting = queue.len();
        // The surcharge keeps a step from undoing its own repairs.
        self.place(meeting, plan, JUST_PLACED, queue);
        self.hardness[meeting] = 0.99 * self.hardness[meeting]
            + if queue.len() > waiting { self.request.style().hardness } else { 0.0 };
        self.forget(meeting);
        true
    }

    fn changes(&self) -> usize {
        self.journal.len()
    }

    fn keep(&mut self, from: usize) -> Vec<usize> {
        let meetings = self.changed(from);
        for &meeting in &meetings {
            // Booking it again ends its surcharge.
            let plan = self.plans[meeting].take().or_else(|| {
                let recurrence = recurrence(&self.board.table.days[meeting], self.period())?;
                Some(Plan { score: self.request.score(meeting, &recurrence), recurrence })
            });
            let score = plan.as_ref().map_or(self.scores[meeting], |plan| plan.score);
            self.set(meeting, plan, score, 0.0);
        }
        meetings
    }

    fn undo(&mut self, from: usize) {
        let mut changes = self.journal.split_off(from);
        changes.sort_by_key(|change| change.meeting);
        changes.dedup_by_key(|change| change.meeting);
        for change in &changes {
            let days = change.plan.as_ref().map(|plan| footprint(&plan.recurrence, self.period()));
            self.keep_only(change.meeting, &days.unwrap_or_default());
        }
        for Change { meeting, plan, score } in changes {
            self.set(meeting, plan, score, 0.0);
        }
    }

    fn commit(&mut self) {
        self.journal.clear();
    }
}
