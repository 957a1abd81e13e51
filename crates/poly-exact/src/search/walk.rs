//! The walk for any team.

use poly_core::{Gap, Team};

use super::days::{Days, covers, earlier_days, slack};
use super::dead_ends::DeadEnds;
use super::demand::Demand;
use super::log::Log;
use super::moves::{Clause, Interrupted, Moves};
use super::step::Step;
use crate::QUANTUM;

/// One day of the walk.
struct Frame {
    state: Vec<Days>,
    /// All meetings, most urgent first.
    order: Vec<u32>,
    /// Tomorrow's dead ends that apply: their limits, and the meetings that escape them.
    exits: Vec<(Vec<Days>, Clause)>,
}

pub(super) struct Walk {
    gaps: Vec<Days>,
    /// Starts on day 0 of the week.
    walk: Vec<Frame>,
    /// One memo for each day of the week.
    dead_ends: Vec<DeadEnds>,
    demand: Demand,
    moves: Moves,
    /// The meetings that some argument has limited.
    pub(super) involved: Vec<bool>,
    /// Doubles whenever one choice of a day's meetings needs more than a call allows.
    overtime: u64,
}

impl Walk {
    pub(super) fn new(team: &Team<Gap>, gaps: Vec<Days>, twins: &[Vec<usize>]) -> Self {
        let layout = team.layout();
        let mut search = Self {
            walk: Vec::new(),
            dead_ends: (0..layout.week()).map(|_| DeadEnds::new(&gaps, twins.to_vec())).collect(),
            demand: Demand::new(team),
            moves: Moves::new(layout),
            involved: vec![false; gaps.len()],
            overtime: QUANTUM,
            gaps,
        };
        search.enter(search.gaps.clone());
        search
    }

    pub(super) fn bytes(&self) -> usize {
        // A frame holds a state, an order and a few exits.
        self.dead_ends.iter().map(DeadEnds::bytes).sum::<usize>()
            + self.walk.len() * (256 + 32 * self.gaps.len())
    }

    /// Tries one choice of meetings for today, or backs up if there is none.
    pub(super) fn step(&mut self, log: &mut Option<Log>, work: &mut u64) -> Step {
        match self.try_step(log, work) {
            Ok(step) => step,
            Err(Interrupted) if self.overtime > 64 * QUANTUM => Step::GaveUp,
            Err(Interrupted) => {
                self.overtime *= 2;
                Step::Running
            }
        }
    }

    fn try_step(&mut self, log: &mut Option<Log>, work: &mut u64) -> Result<Step, Interrupted> {
        let until = work.saturating_add(self.overtime);
        let Some(today) = self.walk.last() else { return Ok(Step::Dead) };
        let (weekday, tomorrow) = (self.weekday(), self.walk.len() % self.dead_ends.len());
        let clauses: Vec<&Clause> = today.exits.iter().map(|exit| &exit.1).collect();
        *work += 100 + 10 * self.gaps.len() as u64;
        if !self.moves.satisfy(weekday, &clauses, work, until)? {
            self.retreat(log, work, until)?;
            return Ok(Step::Running);
        }
        self.moves.extend(&today.order);
        let mut next: Vec<Days> = today.state.iter().map(|left| left - 1).collect();
        for &meeting in &self.moves.chosen {
            next[meeting as usize] = self.gaps[meeting as usize];
        }

        let mut limits: Vec<Days> = vec![0; next.len()];
        if let Some(days) = self.demand.overload(&self.gaps, tomorrow, &next, &mut limits, work) {
            if let Some(log) = log {
                log.demand(tomorrow, &limits, days);
            }
            self.avoid(limits);
        } else if self.dead_ends[tomorrow].find(&next, &mut limits, work) {
            self.avoid(limits);
        } else if let Some(start) = self.earlier_and_no_better(&next, work) {
            return Ok(Step::Cycle(self.cycle(start, &next)));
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
    fn retreat(
        &mut self,
        log: &mut Option<Log>,
        work: &mut u64,
        until: u64,
    ) -> Result<(), Interrupted> {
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
        for (tomorrow, clause) in &needed {
            for meeting in clause.iter().map(|&meeting| meeting as usize) {
                limits[meeting] =
                    limits[meeting].min(tomorrow.get(meeting).map_or(1, |limit| limit + 1));
                self.involved[meeting] = true;
            }
        }
        if let Some(log) = log {
            let cited = needed.iter().map(|exit| &exit.0).filter(|limits| !limits.is_empty());
            log.step(weekday, &limits, cited);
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

    /// The latest day of the walk that falls on tomorrow's day of the week, and on which no
    /// meeting had more days left than in `state`.
    fn earlier_and_no_better(&self, state: &[Days], work: &mut u64) -> Option<usize> {
        let week = self.dead_ends.len();
        let (weeks, weekday) = (self.walk.len() / week, self.walk.len() % week);
        earlier_days(weeks, work)
            .map(|number| number * week + weekday)
            .find(|&day| covers(state, &self.walk[day].state))
    }

    /// The meetings of each day of the walk from day `start` to the state `last`.
    fn cycle(&self, start: usize, last: &[Days]) -> Vec<Vec<usize>> {
        let after = self.walk[start + 1..].iter().map(|frame| &frame.state[..]).chain([last]);
        let held =
            |state: &[Days]| (0..state.len()).filter(|&one| state[one] == self.gaps[one]).collect();
        let mut days: Vec<Vec<usize>> = after.map(held).collect();
        // Day 0 of a schedule is day 0 of the week.
        days.rotate_right(start % self.dead_ends.len());
        days
    }
}
