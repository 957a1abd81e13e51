//! The complete state-space search.
//!
//! A state gives each pair the days left until it must meet. More days left are never worse, so
//! the gaps can be kept exactly when an endless walk starts from the state in which all have just
//! met. The search walks depth-first until it reaches a state at least as good as an earlier one.
//!
//! A dead state is widened before it is remembered: to the most days left for which the same
//! argument holds. Such a row of limits rules out all states below it, and tells the day before
//! which pairs could have escaped it by meeting.

mod dead_ends;
mod demand;
mod moves;

use poly_core::{Day, Dps, Schedule, Stop, check};

use crate::graph::Graph;
use crate::{Limits, Verdict};
use dead_ends::DeadEnds;
use demand::Demand;
use moves::{Clause, Interrupted, Moves, slack};

/// Days left until a pair must meet: 1 means today.
type Days = u16;

/// A new state is compared with this many before it, and with every such-th of the rest.
const RECENT: usize = 128;

/// Whether no edge has more days left in `state` than in `limits`.
fn covers(limits: &[Days], state: &[Days]) -> bool {
    limits.iter().zip(state).all(|(limit, left)| left <= limit)
}

/// Decides `dps` by the state-space search alone. [`decide`](crate::decide) adds the other methods.
///
/// Time and space are exponential in the number of relationships at worst, and held to `limits`.
/// A gap above 65,535 is searched as 65,535, and if that matters to a refutation the verdict is
/// unknown.
pub fn search(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Verdict {
    if !Search::fits(dps.relationship_count(), limits.memory) {
        return Verdict::Unknown;
    }
    let mut search = Search::new(dps.clone());
    let mut spent = 0;
    while spent < limits.work && search.bytes() <= limits.memory && !stop.should_stop() {
        match search.advance(crate::QUANTUM, &mut spent) {
            Step::Running => {}
            Step::Feasible(schedule) => return Verdict::Feasible(schedule),
            Step::Infeasible => return Verdict::Infeasible,
            Step::GaveUp => break,
        }
    }
    Verdict::Unknown
}

/// Where a resumable proof attempt stands.
pub(crate) enum Step {
    Running,
    Feasible(Schedule),
    Infeasible,
    GaveUp,
}

/// One day of the walk.
struct Frame {
    state: Vec<Days>,
    /// All edges, most urgent first.
    order: Vec<u32>,
    /// Tomorrow's dead ends that apply: their limits, and the edges that escape them.
    exits: Vec<(Vec<Days>, Clause)>,
}

pub(crate) struct Search {
    dps: Dps,
    gaps: Vec<Days>,
    walk: Vec<Frame>,
    dead_ends: DeadEnds,
    demand: Demand,
    moves: Moves,
    /// The edges that some argument has limited.
    involved: Vec<bool>,
    /// Doubles whenever one choice of a matching needs more than a call allows.
    overtime: u64,
}

impl Search {
    pub(crate) fn new(dps: Dps) -> Self {
        let graph = Graph::new(&dps);
        let gaps: Vec<Days> =
            graph.gaps.iter().map(|&gap| Days::try_from(gap).unwrap_or(Days::MAX)).collect();
        let mut search = Self {
            dps,
            walk: Vec::new(),
            dead_ends: DeadEnds::new(&gaps, graph.twins()),
            demand: Demand::new(&graph),
            moves: Moves::new(&graph),
            involved: vec![false; gaps.len()],
            overtime: crate::QUANTUM,
            gaps,
        };
        search.enter(search.gaps.clone());
        search
    }

    /// Whether the index of dead ends could hold its first rows.
    pub(crate) fn fits(edges: usize, memory: usize) -> bool {
        edges <= memory / 16_384
    }

    pub(crate) fn bytes(&self) -> usize {
        if self.gaps.is_empty() {
            return 0;
        }
        // A frame holds a state, an order and a few exits.
        self.dead_ends.bytes() + self.walk.len() * (256 + 32 * self.gaps.len())
    }

    /// Walks on for about `budget` units of work, which it adds to `work`.
    pub(crate) fn advance(&mut self, budget: u64, work: &mut u64) -> Step {
        if self.gaps.is_empty() {
            return Schedule::new(Vec::new()).map_or(Step::GaveUp, Step::Feasible);
        }
        let end = work.saturating_add(budget);
        while *work < end {
            match self.step(work) {
                Ok(Step::Running) => {}
                Ok(done) => return done,
                Err(Interrupted) if self.overtime > 64 * crate::QUANTUM => return Step::GaveUp,
                Err(Interrupted) => self.overtime *= 2,
            }
        }
        Step::Running
    }

    fn step(&mut self, work: &mut u64) -> Result<Step, Interrupted> {
        let until = work.saturating_add(self.overtime);
        let Some(today) = self.walk.last() else { return Ok(self.refuted()) };
        let clauses: Vec<&Clause> = today.exits.iter().map(|exit| &exit.1).collect();
        *work += 100 + 10 * self.gaps.len() as u64;
        if !self.moves.satisfy(&clauses, work, until)? {
            self.retreat(work, until)?;
            return Ok(Step::Running);
        }
        self.moves.extend(&today.order);
        let mut next: Vec<Days> = today.state.iter().map(|left| left - 1).collect();
        self.moves.chosen.iter().for_each(|&edge| next[edge as usize] = self.gaps[edge as usize]);

        let mut limits: Vec<Days> = vec![0; next.len()];
        if self.demand.overload(&self.gaps, &next, &mut limits, work)
            || self.dead_ends.find(&next, &mut limits, work)
        {
            self.avoid(limits);
        } else if let Some(start) = self.earlier_and_no_better(&next, work) {
            return Ok(self.cycle(start, &next).map_or(Step::GaveUp, Step::Feasible));
        } else {
            self.enter(next);
        }
        Ok(Step::Running)
    }

    fn enter(&mut self, state: Vec<Days>) {
        let mut order: Vec<(i32, u32)> = (0..state.len())
            .map(|edge| (slack(self.gaps[edge], state[edge]), edge as u32))
            .collect();
        order.sort_unstable();
        let due: Vec<usize> = (0..state.len()).filter(|&edge| state[edge] == 1).collect();
        let order: Vec<u32> = order.into_iter().map(|entry| entry.1).collect();
        // An exit without limits stands for the plain rule that no pair may run out of days.
        let exits: Vec<(Vec<Days>, Clause)> =
            due.into_iter().map(|edge| (Vec::new(), vec![edge as u32])).collect();
        self.walk.push(Frame { state, order, exits });
    }

    /// Records that tomorrow must not fall under `limits`.
    fn avoid(&mut self, limits: Vec<Days>) {
        if let Some(today) = self.walk.last_mut() {
            let limited = today
                .order
                .iter()
                .copied()
                .filter(|&edge| limits[edge as usize] < self.gaps[edge as usize]);
            let clause: Clause = limited.collect();
            today.exits.push((limits, clause));
        }
    }

    /// Today has no matching left: learns why, and backs up to a day that the reason spares.
    fn retreat(&mut self, work: &mut u64, until: u64) -> Result<(), Interrupted> {
        let Some(today) = self.walk.last() else { return Ok(()) };
        // Each exit that the argument can do without makes the learnt limits wider.
        let mut needed: Vec<&(Vec<Days>, Clause)> = today.exits.iter().collect();
        for index in (0..needed.len() - 1).rev() {
            let others = needed.iter().enumerate().filter(|entry| entry.0 != index);
            let others: Vec<&Clause> = others.map(|entry| &entry.1.1).collect();
            if !self.moves.satisfy(&others, work, until)? {
                needed.remove(index);
            }
        }
        let mut limits = self.gaps.clone();
        for (tomorrow, clause) in needed {
            for edge in clause.iter().map(|&edge| edge as usize) {
                limits[edge] = limits[edge].min(tomorrow.get(edge).map_or(1, |limit| limit + 1));
                self.involved[edge] = true;
            }
        }
        self.dead_ends.insert(&limits, work);
        if limits == self.gaps {
            self.walk.clear();
        }
        while self.walk.pop_if(|frame| covers(&limits, &frame.state)).is_some() {}
        self.avoid(limits);
        Ok(())
    }

    fn refuted(&self) -> Step {
        let shortened = |one: poly_core::Relationship<'_, poly_core::Gap>| {
            self.involved[one.id().index()] && one.weight().get() > u64::from(Days::MAX)
        };
        if self.dps.relationships().any(shortened) { Step::GaveUp } else { Step::Infeasible }
    }

    /// The latest day of the walk on which no pair had more days left than in `state`.
    fn earlier_and_no_better(&self, state: &[Days], work: &mut u64) -> Option<usize> {
        let recent = self.walk.len().saturating_sub(RECENT);
        *work += 3 * (self.walk.len() - recent + recent / RECENT) as u64;
        let mut days = (recent..self.walk.len()).rev().chain((0..recent).step_by(RECENT));
        days.find(|&day| covers(state, &self.walk[day].state))
    }

    /// The schedule that repeats the walk from day `start` to the state `last`.
    fn cycle(&self, start: usize, last: &[Days]) -> Option<Schedule> {
        let after: Vec<&[Days]> =
            self.walk[start + 1..].iter().map(|frame| &frame.state[..]).chain([last]).collect();
        let after = &after;
        let days = self.gaps.iter().enumerate().map(|(edge, &gap)| {
            (0..after.len())
                .filter(move |&day| after[day][edge] == gap)
                .map(|day| Day::new(day as u64))
        });
        let schedule = Schedule::from_days(after.len() as u64, days).ok()?;
        check::gaps(&self.dps, &schedule).ok().map(|()| schedule)
    }
}
