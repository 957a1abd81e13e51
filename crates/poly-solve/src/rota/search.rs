//! The large-neighbourhood search that improves every rota, periodic or dated.
//!
//! A *step* frees one fault and repairs it, evicting the meetings in its way. Those are repaired in
//! turn, until the step's width is used up; the rest must then make do with free days. The step is
//! undone unless the score is acceptable. A fault that resists gets wider steps.
//!
//! No step depends on the budget, so a longer run passes through every rota of a shorter one.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::hash::Hash;

use fastrand::Rng;
use foldhash::HashMap;
use poly_core::Stop;

use super::parameters::{AMBITION, GRACE, HEADWAY, LONGEST_DETOUR, SHARES, Style};
use super::score::{Flaw, Score};

/// A rota that a step can change, and change back. It never overbooks anybody.
pub(super) trait Rota {
    /// What is repaired at once: a meeting, or one wait of a meeting.
    type Part: Copy + Ord + Hash;

    fn score(&self) -> Score;

    /// A score that no step can beat.
    fn least(&self) -> Score;

    /// The work done so far, in units of the order of a nanosecond.
    fn work(&self) -> u64;

    /// The part's worst flaw that a step might mend.
    fn fault(&self, part: Self::Part) -> Option<Flaw>;

    /// Begins a step at this part.
    fn free(&mut self, part: Self::Part, flaw: Flaw);

    /// Finds days for a freed part, and queues the parts that it evicts. False if there are none
    /// on these terms.
    fn repair(&mut self, part: Self::Part, terms: Terms, queue: &mut VecDeque<Self::Part>) -> bool;

    /// The number of changes that can be undone.
    fn changes(&self) -> usize;

    /// Keeps the changes from this one on, and returns the parts that they touched.
    fn keep(&mut self, from: usize) -> Vec<Self::Part>;

    /// Takes back the changes from this one on.
    fn undo(&mut self, from: usize);

    /// Makes the changes so far final.
    fn commit(&mut self);
}

/// What a repair may do.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// The worst score that the rota may have afterwards.
    pub(super) limit: Score,
    pub(super) may_evict: bool,
    /// How much better days are worth, against the evictions that they need.
    pub(super) ambition: f32,
}

/// When a run ends, unless no fault is left.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// The most work in all.
    pub(super) work: u64,
    /// The work that may pass without headway, for each flaw that is the worst one left. Half as
    /// much again may pass as it took to get there.
    pub(super) patience: [u64; 6],
}

/// Parts at fault, by the work that they have had.
type Faults<Part> = BinaryHeap<Reverse<(u64, Part)>>;

pub(super) struct Search<R: Rota> {
    pub(super) rota: R,
    /// The score at the last commit, to which undoing all changes returns.
    best: Score,
    /// The score and the work when the search last made headway.
    milestone: (Score, u64),
    /// The faults of each flaw.
    agenda: [Faults<R::Part>; 6],
    /// The work that each flaw has had, over its share.
    clocks: [u64; 6],
    /// The number of steps that each part on the agenda has had.
    steps: HashMap<R::Part, u32>,
    style: Style,
    rng: Rng,
}

impl<R: Rota> Search<R> {
    pub(super) fn new(
        mut rota: R,
        parts: impl IntoIterator<Item = R::Part>,
        style: Style,
        seed: u64,
    ) -> Self {
        rota.commit();
        let mut search = Self {
            best: rota.score(),
            milestone: (rota.score(), rota.work()),
            rota,
            agenda: Default::default(),
            clocks: [0; 6],
            steps: HashMap::default(),
            style,
            rng: Rng::with_seed(seed),
        };
        parts.into_iter().for_each(|part| search.enter(part, None));
        search
    }

    /// Improves the rota, and leaves the best one that it has seen.
    pub(super) fn run(&mut self, budget: Budget, stop: &dyn Stop) {
        loop {
            let end = self.deadline(budget);
            // A rota that lacks or starves a meeting is of no use, so a stop leaves a moment to mend it.
            let grace =
                if self.best[Flaw::LeftOut] + self.best[Flaw::Stretch] > 0 { GRACE } else { 0 };
            let is_over = |work: u64| work >= end || work >= grace && stop.should_stop();
            let waiting = (0..6).filter(|&flaw| !self.agenda[flaw].is_empty());
            let next = waiting.min_by_key(|&flaw| self.clocks[flaw]);
            let Some(list) = next.filter(|_| !is_over(self.rota.work())) else { break };
            let now = self.clocks[list];
            self.clocks = self.clocks.map(|clock| clock.max(now));
            let Some(Reverse((turn, part))) = self.agenda[list].pop() else { break };
            let steps = self.steps.remove(&part).unwrap_or(0) + 1;
            let Some(flaw) = self.rota.fault(part) else { continue };

            let (before, start) = (self.rota.score(), self.rota.work());
            let touched = self.step(part, flaw, width(steps, self.style), is_over);
            let work = self.rota.work() - start;
            self.clocks[list] += work / SHARES[flaw as usize];
            // A fault that has only passed to another meeting is as hard as it was.
            let steps = if self.rota.score() <= before.with_less(flaw) { 0 } else { steps };
            for part in touched.into_iter().chain([part]) {
                self.enter(part, Some((flaw, turn + work, steps)));
            }
            if self.rota.score() <= self.best {
                self.best = self.rota.score();
                self.rota.commit();
            } else if self.rota.changes() > LONGEST_DETOUR {
                self.return_to_best();
            }
        }
        self.return_to_best();
    }

    /// The work at which the run ends, unless it makes headway before.
    fn deadline(&mut self, budget: Budget) -> u64 {
        let (least, (reached, _)) = (self.rota.least(), self.milestone);
        if let Some(flaw) = reached.worse_than(least)
            && self.best
                <= (reached - Score::of(flaw, (reached - least)[flaw] / HEADWAY)).with_less(flaw)
        {
            self.milestone = (self.best, self.rota.work());
        }
        let Some(flaw) = self.best.worse_than(least) else { return 0 };
        budget.work.min(self.milestone.1 / 2 * 3 + budget.patience[flaw as usize])
    }

    /// Puts a part on the agenda if it has a fault: first in line, unless it `inherits` the work and
    /// the steps of a fault with the same flaw.
    fn enter(&mut self, part: R::Part, inherits: Option<(Flaw, u64, u32)>) {
        if let Some(flaw) = self.rota.fault(part).filter(|_| !self.steps.contains_key(&part)) {
            let list = &mut self.agenda[flaw as usize];
            let first = (flaw, list.peek().map_or(0, |next| next.0.0), 0);
            let (_, turn, steps) = inherits.filter(|from| from.0 == flaw).unwrap_or(first);
            list.push(Reverse((turn, part)));
            self.steps.insert(part, steps);
        }
    }

    fn return_to_best(&mut self) {
        let touched = self.rota.keep(0);
        self.rota.undo(0);
        touched.into_iter().for_each(|part| self.enter(part, None));
    }

    /// Returns the parts that the step changed: none if it was undone.
    fn step(
        &mut self,
        part: R::Part,
        flaw: Flaw,
        mut width: u64,
        is_over: impl Fn(u64) -> bool,
    ) -> Vec<R::Part> {
        let (before, first_change) = (self.rota.score(), self.rota.changes());
        let ambition = if self.rng.f32() < self.style.insisting {
            AMBITION.1
        } else {
            AMBITION.0.powf(self.rng.f32())
        };
        // The fault itself must get better. Those that it evicts may use up the gain.
        let first = Terms { limit: before.with_less(flaw), may_evict: width > 0, ambition };
        let (limit, mut queue) = (before + leeway(flaw), VecDeque::new());
        self.rota.free(part, flaw);
        let mut is_repaired = self.rota.repair(part, first, &mut queue);
        width *= queue.len() as u64;
        // A step in which ever more parts wait is not going to end well.
        let (mut repairs, crowd) = (0, 2 * queue.len() + 100);
        while is_repaired && let Some(part) = queue.pop_front() {
            // Free days are likeliest to do for a single part, so the step waits a while for that.
            let may_evict = repairs < if queue.is_empty() { width } else { 2 * width };
            repairs += 1;
            is_repaired = queue.len() < crowd
                && (repairs % 64 > 0 || !is_over(self.rota.work()))
                && self.rota.repair(part, Terms { limit, may_evict, ambition }, &mut queue);
        }
        let touched = if is_repaired { self.rota.keep(first_change) } else { Vec::new() };
        if is_repaired && self.rota.score() <= limit {
            return touched;
        }
        self.rota.undo(first_change);
        Vec::new()
    }
}

/// The width of a fault's `step`th step, in repairs for each part that it evicts. The first takes
/// only free days. With a factor of 4 the later ones follow 1, 4, 1, 16, 1, 4, 1, 64: most are
/// narrow, and so move little, but most of the work goes into the widest.
fn width(step: u32, Style { width: (narrowest, factor), .. }: Style) -> u64 {
    if step == 1 { 0 } else { narrowest * factor.pow((step - 1).trailing_zeros()) }
}

/// How much worse a step at this flaw may leave the score, so that the search can move on.
fn leeway(flaw: Flaw) -> Score {
    let surplus = Score::of(Flaw::Surplus, 300);
    match flaw {
        Flaw::Surplus => Score::default(),
        Flaw::Moved => Score::of(Flaw::Moved, 1) + Score::of(Flaw::OffCadence, 1) + surplus,
        _ => surplus,
    }
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;
    use poly_core::stop::Never;
    use poly_core::{Gap, Team};

    use super::*;
    use crate::rota::parameters::FRESH;
    use crate::rota::periodic::{Periodic, Request};

    fn searched(team: &Team<Gap>, work: u64) -> Search<Periodic<'_>> {
        let request = Request { allowed: 1.5, ..Request::new(team) };
        let rota = Periodic::start(request, None, 0, &Never).unwrap();
        let mut search = Search::new(rota, 0..team.meeting_count(), FRESH, 0);
        search.run(Budget { work, patience: [u64::MAX / 2; 6] }, &Never);
        search
    }

    #[test]
    fn most_steps_are_narrow() {
        assert_eq!(
            [1, 2, 3, 4, 5, 6, 7, 8, 9].map(|step| width(step, FRESH) / 16),
            [0, 1, 4, 1, 16, 1, 4, 1, 64]
        );
    }

    #[test]
    fn more_work_never_gives_a_worse_rota_and_the_score_is_true() {
        let mut gains = 0;
        for seed in 0..150 {
            let team = mixed_team(14, Gap::new(12).unwrap(), seed).unwrap();
            let team = team.without_impossible().map_or(team, |(_, rest)| rest);
            let searches = [0, 50_000, 200_000, 1_000_000].map(|work| searched(&team, work));
            assert!(
                searches.is_sorted_by_key(|search| Reverse(search.rota.score())),
                "seed {seed}"
            );
            gains += usize::from(searches[3].best < searches[0].best);
            for search in searches {
                let Some(schedule) = search.rota.schedule() else { continue };
                assert_eq!(team.check(&schedule), Ok(()), "seed {seed}");
                let request = Request { allowed: 1.5, ..Request::new(&team) };
                assert_eq!(request.total(&schedule), search.best, "seed {seed}");
            }
        }
        assert!(gains > 75, "{gains}");
    }
}
