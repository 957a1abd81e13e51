//! The complete state-space search.
//!
//! A state is a day of the week, and for each meeting the days left until it must be held. More
//! days left are never worse, so the gaps can be kept exactly when an endless walk starts from a
//! state in which all have just been held. The search walks depth-first until it reaches a state at
//! least as good as an earlier one. States compare only on the same day of the week.
//!
//! A dead state is widened before it is remembered: to the most days left for which the same
//! argument holds. Such a row of limits rules out all states below it, and tells the day before
//! which meetings could have escaped it by being held.

mod days;
mod dead_ends;
mod demand;
mod moves;

use poly_core::{Day, Gap, Schedule, Stop, Team};

use crate::verdict::checked;
use crate::{Limits, Verdict, crowding};
use days::{Days, covers};
use dead_ends::DeadEnds;
use demand::Demand;
use moves::{Clause, Interrupted, Moves, slack};

/// A new state is compared with this many before it, and with every such-th of the rest.
const RECENT: usize = 128;

/// Decides `team` by the state-space search alone. [`decide`](crate::team::decide) adds the other methods.
///
/// Time and space are exponential in the number of meetings at worst, and held to `limits`.
/// A gap above 65,535 is searched as 65,535, and if that matters to a refutation the verdict is
/// unknown.
pub fn search(team: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Verdict {
    if !Search::fits(team.meeting_count(), team.layout().week(), limits.memory) {
        return Verdict::Unknown;
    }
    let mut search = Search::new(team.clone());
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
    /// All meetings, most urgent first.
    order: Vec<u32>,
    /// Tomorrow's dead ends that apply: their limits, and the meetings that escape them.
    exits: Vec<(Vec<Days>, Clause)>,
}

pub(crate) struct Search {
    team: Team<Gap>,
    gaps: Vec<Days>,
    /// Starts on day 0 of the week.
    walk: Vec<Frame>,
    /// One memo for each day of the week.
    dead_ends: Vec<DeadEnds>,
    demand: Demand,
    moves: Moves,
    /// The meetings that some argument has limited.
    involved: Vec<bool>,
    /// Doubles whenever one choice of a day's meetings needs more than a call allows.
    overtime: u64,
}

impl Search {
    pub(crate) fn new(team: Team<Gap>) -> Self {
        let shortened = |gap: &Gap| Days::try_from(gap.get()).unwrap_or(Days::MAX);
        let gaps: Vec<Days> = team.weights().iter().map(shortened).collect();
        let (layout, twins) = (team.layout(), crowding::twins(&team));
        let mut search = Self {
            walk: Vec::new(),
            dead_ends: (0..layout.week()).map(|_| DeadEnds::new(&gaps, twins.clone())).collect(),
            demand: Demand::new(&team),
            moves: Moves::new(layout),
            team,
            involved: vec![false; gaps.len()],
            overtime: crate::QUANTUM,
            gaps,
        };
        search.enter(search.gaps.clone());
        search
    }

    /// Whether the index of dead ends could hold its first rows.
    pub(crate) fn fits(meetings: usize, week: usize, memory: usize) -> bool {
        meetings * week <= memory / 16_384
    }

    pub(crate) fn bytes(&self) -> usize {
        if self.gaps.is_empty() {
            return 0;
        }
        // A frame holds a state, an order and a few exits.
        self.dead_ends.iter().map(DeadEnds::bytes).sum::<usize>()
            + self.walk.len() * (256 + 32 * self.gaps.len())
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
        let (weekday, tomorrow) = (self.weekday(), self.walk.len() % self.dead_ends.len());
        let clauses: Vec<&Clause> = today.exits.iter().map(|exit| &exit.1).collect();
        *work += 100 + 10 * self.gaps.len() as u64;
        if !self.moves.satisfy(weekday, &clauses, work, until)? {
            self.retreat(work, until)?;
            return Ok(Step::Running);
        }
        self.moves.extend(&today.order);
        let mut next: Vec<Days> = today.state.iter().map(|left| left - 1).collect();
        for &meeting in &self.moves.chosen {
            next[meeting as usize] = self.gaps[meeting as usize];
        }

        let mut limits: Vec<Days> = vec![0; next.len()];
        if self.demand.overload(&self.gaps, tomorrow, &next, &mut limits, work)
            || self.dead_ends[tomorrow].find(&next, &mut limits, work)
        {
            self.avoid(limits);
        } else if let Some(start) = self.earlier_and_no_better(&next, work) {
            return Ok(Step::Feasible(self.cycle(start, &next)));
        } else {
            self.enter(next);
        }
        Ok(Step::Running)
    }

    /// The day of the week of the last day of the walk.
    fn weekday(&self) -> usize {
        (self.walk.len() - 1) % self.dead_ends.len()
    }

    fn enter(&mut self, state: Vec<Days>) {
        let mut order: Vec<(i32, u32)> = (0..state.len())
            .map(|meeting| (slack(self.gaps[meeting], state[meeting]), meeting as u32))
            .collect();
        order.sort_unstable();
        let due: Vec<usize> = (0..state.len()).filter(|&meeting| state[meeting] == 1).collect();
        let order: Vec<u32> = order.into_iter().map(|entry| entry.1).collect();
        // An exit without limits stands for the plain rule that no meeting may run out of days.
        let exits: Vec<(Vec<Days>, Clause)> =
            due.into_iter().map(|meeting| (Vec::new(), vec![meeting as u32])).collect();
        self.walk.push(Frame { state, order, exits });
    }

    /// Records that tomorrow must not fall under `limits`.
    fn avoid(&mut self, limits: Vec<Days>) {
        if let Some(today) = self.walk.last_mut() {
            let limited = today
                .order
                .iter()
                .copied()
                .filter(|&meeting| limits[meeting as usize] < self.gaps[meeting as usize]);
            let clause: Clause = limited.collect();
            today.exits.push((limits, clause));
        }
    }

    /// Today has no choice left: learns why, and backs up to a day that the reason spares.
    fn retreat(&mut self, work: &mut u64, until: u64) -> Result<(), Interrupted> {
        let Some(today) = self.walk.last() else { return Ok(()) };
        let weekday = self.weekday();
        // Each exit that the argument can do without makes the learnt limits wider.
        let mut needed: Vec<&(Vec<Days>, Clause)> = today.exits.iter().collect();
        for index in (0..needed.len() - 1).rev() {
            let others = needed.iter().enumerate().filter(|entry| entry.0 != index);
            let others: Vec<&Clause> = others.map(|entry| &entry.1.1).collect();
            if !self.moves.satisfy(weekday, &others, work, until)? {
                needed.remove(index);
            }
        }
        let mut limits = self.gaps.clone();
        for (tomorrow, clause) in needed {
            for meeting in clause.iter().map(|&meeting| meeting as usize) {
                limits[meeting] =
                    limits[meeting].min(tomorrow.get(meeting).map_or(1, |limit| limit + 1));
                self.involved[meeting] = true;
            }
        }
        self.dead_ends[weekday].insert(&limits, work);
        if limits == self.gaps {
            self.walk.clear();
        }
        self.walk.pop();
        // The limits hold for the days before too only if all days are alike.
        let is_alike = self.dead_ends.len() == 1;
        while self.walk.pop_if(|frame| is_alike && covers(&limits, &frame.state)).is_some() {}
        self.avoid(limits);
        Ok(())
    }

    fn refuted(&self) -> Step {
        let mut both = self.team.weights().iter().zip(&self.involved);
        let rests_on_shortening =
            both.any(|(gap, &involved)| involved && gap.get() > Days::MAX.into());
        if rests_on_shortening { Step::GaveUp } else { Step::Infeasible }
    }

    /// The latest day of the walk that falls on tomorrow's day of the week, and on which no
    /// meeting had more days left than in `state`.
    fn earlier_and_no_better(&self, state: &[Days], work: &mut u64) -> Option<usize> {
        let week = self.dead_ends.len();
        let (weeks, weekday) = (self.walk.len() / week, self.walk.len() % week);
        let recent = weeks.saturating_sub(RECENT);
        *work += 3 * (weeks - recent + recent / RECENT) as u64;
        let earlier = (recent..weeks).rev().chain((0..recent).step_by(RECENT));
        earlier
            .map(|number| number * week + weekday)
            .find(|&day| covers(state, &self.walk[day].state))
    }

    /// The schedule that repeats the walk from day `start` to the state `last`.
    fn cycle(&self, start: usize, last: &[Days]) -> Schedule {
        let mut after: Vec<&[Days]> =
            self.walk[start + 1..].iter().map(|frame| &frame.state[..]).chain([last]).collect();
        // Day 0 of a schedule is day 0 of the week.
        after.rotate_right(start % self.dead_ends.len());
        let after = &after;
        let days = self.gaps.iter().enumerate().map(|(meeting, &gap)| {
            (0..after.len())
                .filter(move |&day| after[day][meeting] == gap)
                .map(|day| Day::new(day as u64))
        });
        let schedule = Schedule::from_days(after.len() as u64, days);
        let schedule = schedule.expect("a meeting that lost no days has been held");
        checked(&self.team, schedule, "the state-space search")
    }
}
