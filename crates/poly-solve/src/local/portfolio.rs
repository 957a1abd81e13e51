//! Shares the work between new periods and the most promising of those tried.

use fastrand::Rng;

use super::net::is_below;
use super::parameters::{MAX_BYTES, MAX_TRIALS};
use super::score::Score;
use super::task::{Goal, Standing, Task};
use super::trial::Trial;

pub(super) struct Portfolio {
    trials: Vec<Trial>,
    pub(super) standing: Standing,
    rounds: u64,
    rng: Rng,
}

impl Portfolio {
    pub(super) fn new(to_beat: Score, seed: u64) -> Self {
        let standing = Standing { best: None, to_beat, step: 0.5, is_warm: false, spent: 0 };
        Self { trials: Vec::new(), standing, rounds: 0, rng: Rng::with_seed(seed) }
    }

    /// Splits a round into tasks that add up to about `shares` times `slice` of work.
    pub(super) fn plan(&mut self, floor: f64, shares: usize, slice: u64) -> Vec<Task> {
        self.rounds += 1;
        let mut goals = Vec::new();
        if is_below(floor, self.standing.to_beat.heat) {
            let resumed = self.most_promising(shares / 2);
            let new = shares - 2 * resumed.len();
            goals.extend(
                resumed.into_iter().map(|trial| (Goal::Resume(Box::new(trial)), 2 * slice)),
            );
            goals.extend((0..new).map(|_| (Goal::Explore, slice)));
            if self.rounds.is_multiple_of(4) {
                goals.push((Goal::Shorten, slice));
            }
        } else {
            self.trials.clear();
            goals.extend((0..shares).map(|_| (Goal::Shorten, slice)));
        }
        goals.into_iter().map(|(goal, budget)| Task::new(goal, budget, self.rng.fork())).collect()
    }

    /// Takes out up to `count` trials. Those that are warming up take the place of new periods,
    /// not of ranked trials, which get up to half.
    fn most_promising(&mut self, count: usize) -> Vec<Trial> {
        let best = self.standing.to_beat.heat;
        self.trials.sort_by(|a, b| a.rank(best).total_cmp(&b.rank(best)));
        self.trim();
        let warming = self.trials.iter().take_while(|trial| trial.rank(best) == 0.0).count();
        // Beside the best, none goes on that is expected to need more than all the work so far.
        let is_worthy = |trial: &&Trial| trial.rank(best) < self.standing.spent as f64;
        let mut others = self.trials.iter().skip(warming);
        let ranked =
            others.next().into_iter().chain(others.take_while(is_worthy)).take(count / 2).count();
        let mut chosen: Vec<Trial> = self.trials.drain(warming..warming + ranked).collect();
        chosen.extend(self.trials.drain(..warming.min(count - ranked)));
        chosen
    }

    fn trim(&mut self) {
        self.trials.truncate(MAX_TRIALS);
        let mut bytes = 0;
        self.trials.retain(|trial| {
            let is_first = bytes == 0;
            bytes += trial.bytes();
            is_first || bytes <= MAX_BYTES
        });
    }

    /// Gathers the tasks in their order. Returns their work, and whether the best has changed.
    pub(super) fn gather(&mut self, tasks: Vec<Task>) -> (u64, bool) {
        let standing = &mut self.standing;
        let (mut work, mut has_improved, before) = (0, false, standing.to_beat.heat);
        for task in tasks {
            work += task.work;
            self.trials.extend(task.kept);
            if let Some(found) = task.found.filter(|found| found.score().beats(standing.to_beat)) {
                (standing.to_beat, has_improved) = (found.score(), true);
                standing.best = Some(found);
            }
        }
        standing.spent += work;
        standing.is_warm |= self.trials.is_empty() && self.rounds > 8
            || self.trials.iter().any(|trial| !trial.is_warming_up());
        if standing.is_warm {
            let luck = if standing.to_beat.heat < before { 1.2 } else { 0.6 };
            standing.step = (luck * standing.step).clamp(0.05, 0.5);
        }
        (work, has_improved)
    }
}

#[cfg(test)]
mod tests {
    use super::super::score::Found;
    use super::super::timetable::Timetable;
    use super::*;

    #[test]
    fn a_round_keeps_its_best_find_and_counts_all_work() {
        let mut portfolio = Portfolio::new(Score { heat: 2.0, period: 8 }, 0);
        let mut tasks = portfolio.plan(1.0, 4, 100);
        for (task, (heat, period)) in tasks.iter_mut().zip([(1.5, 9), (1.5, 7), (1.6, 2), (2.5, 1)])
        {
            (task.found, task.work) =
                (Some(Found { heat, table: Timetable::empty(period, 0), caution: 0.0 }), 10);
        }
        assert_eq!(portfolio.gather(tasks), (40, true));
        assert_eq!(portfolio.standing.to_beat.period, 7);
        let idle = portfolio.plan(1.0, 4, 100);
        assert_eq!(portfolio.gather(idle), (0, false));
    }
}
