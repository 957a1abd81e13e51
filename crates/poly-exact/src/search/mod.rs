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
mod log;
mod moves;
mod pinwheel;
mod step;
mod walk;

use poly_core::{Day, Gap, Layout, Schedule, Stop, Team};

use crate::argument::Refutation;
use crate::verdict::{Outcome, checked};
use crate::{Limits, QUANTUM, Verdict, crowding};
use days::Days;
use log::Log;
use pinwheel::Pinwheel;
use step::Step;
use walk::Walk;

/// Decides `team` by the state-space search alone. [`decide`](crate::team::decide) adds the other methods.
///
/// Time and space are exponential in the number of meetings at worst, and held to `limits`.
/// A gap above 65,535 is searched as 65,535, and if that matters to a refutation the verdict is
/// unknown.
pub fn search(team: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Verdict {
    if !Search::fits(team.meeting_count(), team.layout().week(), limits.memory) {
        return Verdict::Unknown;
    }
    let mut search = Search::new(team.clone(), false);
    let mut spent = 0;
    while spent < limits.work && search.bytes() <= limits.memory && !stop.should_stop() {
        match search.advance(QUANTUM, &mut spent) {
            Outcome::Running => {}
            Outcome::Feasible(schedule) => return Verdict::Feasible(schedule),
            Outcome::Infeasible(_) => return Verdict::Infeasible,
            Outcome::GaveUp => break,
        }
    }
    Verdict::Unknown
}

enum Walker {
    General(Box<Walk>),
    Pinwheel(Box<Pinwheel>),
}

/// A search that can be paused.
pub(crate) struct Search {
    team: Team<Gap>,
    walker: Walker,
    log: Option<Log>,
}

/// Whether the only rule is that one meeting fits on each day.
fn is_pinwheel(layout: &Layout) -> bool {
    let count = layout.meeting_count();
    let mut contested =
        (0..layout.member_count()).filter(|&member| crowding::is_contested(layout, member));
    let is_hub =
        |member: usize| layout.places(member) == [1] && layout.meetings_of(member).len() == count;
    contested.next().is_some_and(is_hub)
        && contested.next().is_none()
        && (0..count).all(|meeting| !layout.open(meeting).is_empty())
}

impl Search {
    pub(crate) fn new(team: Team<Gap>, is_recording: bool) -> Self {
        let shortened = |gap: &Gap| Days::try_from(gap.get()).unwrap_or(Days::MAX);
        let gaps: Vec<Days> = team.weights().iter().map(shortened).collect();
        let twins = crowding::twins(&team);
        let log = is_recording.then(|| Log::new(&gaps, team.layout().week(), twins.clone()));
        let walker = match is_pinwheel(team.layout()).then(|| Pinwheel::new(&gaps)).flatten() {
            Some(pinwheel) => Walker::Pinwheel(Box::new(pinwheel)),
            None => Walker::General(Box::new(Walk::new(&team, gaps, &twins))),
        };
        Self { team, walker, log }
    }

    /// Whether the index of dead ends could hold its first rows.
    pub(crate) fn fits(meetings: usize, week: usize, memory: usize) -> bool {
        meetings * week <= memory / 16_384
    }

    /// The memory in use, besides the log.
    pub(crate) fn bytes(&self) -> usize {
        match &self.walker {
            _ if self.team.meeting_count() == 0 => 0,
            Walker::General(walk) => walk.bytes(),
            Walker::Pinwheel(pinwheel) => pinwheel.bytes(),
        }
    }

    /// Walks on for about `budget` units of work, which it adds to `work`.
    pub(crate) fn advance(&mut self, budget: u64, work: &mut u64) -> Outcome {
        if self.team.meeting_count() == 0 {
            return Outcome::Feasible(self.schedule(&[]));
        }
        let end = work.saturating_add(budget);
        while *work < end {
            let step = match &mut self.walker {
                Walker::General(walk) => walk.step(&mut self.log, work),
                Walker::Pinwheel(pinwheel) => pinwheel.step(&mut self.log, work),
            };
            match step {
                Step::Running => {}
                Step::Cycle(days) => return Outcome::Feasible(self.schedule(&days)),
                Step::Dead if !self.rests_on_shortening() => {
                    return Outcome::Infeasible(self.refutation());
                }
                Step::Dead | Step::GaveUp => return Outcome::GaveUp,
            }
        }
        Outcome::Running
    }

    fn rests_on_shortening(&self) -> bool {
        let Walker::General(walk) = &self.walker else { return false };
        let mut both = self.team.weights().iter().zip(&walk.involved);
        both.any(|(gap, &involved)| involved && gap.get() > Days::MAX.into())
    }

    fn refutation(&self) -> Refutation {
        match &self.log {
            Some(log) => log.refutation(),
            None => {
                Refutation { meetings: (0..self.team.meeting_count()).collect(), argument: None }
            }
        }
    }

    /// The schedule that repeats the meetings of these days.
    fn schedule(&self, days: &[Vec<usize>]) -> Schedule {
        let mut days_of = vec![Vec::new(); self.team.meeting_count()];
        for (day, meetings) in days.iter().enumerate() {
            for &meeting in meetings {
                days_of[meeting].push(Day::new(day as u64));
            }
        }
        let schedule = Schedule::from_days(days.len() as u64, days_of);
        let schedule = schedule.expect("a meeting that lost no days has been held");
        checked(&self.team, schedule, "the state-space search")
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use poly_core::Dps;
    use poly_core::families::mixed_team;
    use poly_core::stop::Never;

    use super::*;

    /// Whether the search finds a schedule. If not, its proof has replayed.
    fn is_feasible(search: &mut Search) -> bool {
        let Outcome::Infeasible(refutation) = search.advance(u64::MAX, &mut 0) else { return true };
        let proof = refutation.into_proof(&search.team).unwrap();
        assert_eq!(poly_check::replay(&search.team, proof.as_bytes(), &Never), Ok(()), "{proof}");
        false
    }

    #[test]
    fn the_dead_ends_of_every_team_replay() {
        let teams = (0..4_000).map(|seed| mixed_team(7, Gap::new(8).unwrap(), seed).unwrap());
        assert!(
            teams.filter(|team| !is_feasible(&mut Search::new(team.clone(), true))).count() > 1_000
        );
    }

    #[test]
    fn the_two_walks_agree_on_dense_pinwheels() {
        let (mut rng, mut verdicts) = (Rng::with_seed(1), [0; 2]);
        while verdicts.iter().any(|&count| count < 150) {
            let gaps: Vec<Days> = (0..rng.usize(4..=7)).map(|_| rng.u16(2..=16)).collect();
            if !(0.88..=1.0).contains(&gaps.iter().map(|&gap| 1.0 / f64::from(gap)).sum::<f64>()) {
                continue;
            }
            let dps = Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap.into()).unwrap()));
            let [mut fast, mut general] = [(); 2].map(|()| Search::new(dps.team().clone(), true));
            let walk = Walk::new(dps.team(), gaps.clone(), &crowding::twins(dps.team()));
            general.walker = Walker::General(Box::new(walk));
            assert!(matches!(fast.walker, Walker::Pinwheel(_)));
            let [ours, theirs] = [&mut fast, &mut general].map(is_feasible);
            assert_eq!(ours, theirs, "{gaps:?}");
            verdicts[usize::from(ours)] += 1;
        }
    }
}
