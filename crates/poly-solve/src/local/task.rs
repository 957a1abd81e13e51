//! One share of a round. It sees the search as the round found it, and no other task.

use fastrand::Rng;

use super::forecast::forecast;
use super::net::is_below;
use super::parameters::{
    FIRST_OCCURRENCES, FORECAST_AFTER_SUCCESS, FORECAST_OTHERWISE, FROM_BEST, KEPT_BY_TASK,
    WORK_TO_OPEN,
};
use super::route::Scratch;
use super::score::{Found, Score};
use super::timetable::Timetable;
use super::trial::{Aim, Context, Trial};

/// Where the search stands between rounds.
pub(super) struct Standing {
    pub(super) best: Option<Found>,
    /// That of `best`, unless a schedule from elsewhere has set it.
    pub(super) to_beat: Score,
    /// The usual step of a new trial. It follows recent luck.
    pub(super) step: f64,
    /// Whether some trial has finished warming up.
    pub(super) is_warm: bool,
    pub(super) spent: u64,
}

pub(super) enum Goal {
    /// This trial, and new periods with any work left.
    Resume(Box<Trial>),
    /// New periods, for a lower heat.
    Explore,
    /// New periods, shorter than the best one, for the same heat.
    Shorten,
}

pub(super) struct Task {
    goal: Goal,
    budget: u64,
    rng: Rng,
    pub(super) kept: Vec<Trial>,
    pub(super) found: Option<Found>,
    pub(super) work: u64,
}

impl Task {
    pub(super) fn new(goal: Goal, budget: u64, rng: Rng) -> Self {
        Self { goal, budget, rng, kept: Vec::new(), found: None, work: 0 }
    }

    pub(super) fn run(&mut self, standing: &Standing, context: &Context<'_>) {
        let mut scratch = Scratch::new();
        let goal = std::mem::replace(&mut self.goal, Goal::Explore);
        let is_shortening = matches!(goal, Goal::Shorten);
        if let Goal::Resume(mut trial) = goal
            && trial.aim_below(context, standing.to_beat.heat, &mut self.work)
        {
            self.follow(*trial, standing, context, &mut scratch);
        }
        if !is_shortening
            && self.work < self.budget
            && let Some(trial) = self.open_by_forecast(standing, context)
        {
            self.follow(trial, standing, context, &mut scratch);
        }
        while self.work < self.budget && !context.stop.should_stop() {
            self.work += 5_000;
            if let Some(trial) = self.open(standing, context, is_shortening) {
                self.follow(trial, standing, context, &mut scratch);
            }
        }
        if is_shortening {
            self.kept.clear();
        }
    }

    fn to_beat(&self, standing: &Standing) -> Score {
        self.found.as_ref().map_or(standing.to_beat, Found::score)
    }

    /// Now and then, a trial of a period and a target that are expected to work.
    fn open_by_forecast(&mut self, standing: &Standing, context: &Context<'_>) -> Option<Trial> {
        let best = self.to_beat(standing).heat;
        let proven = self.found.as_ref().or(standing.best.as_ref()).map(|found| found.caution);
        let chance = if proven == Some(0.0) { FORECAST_OTHERWISE } else { FORECAST_AFTER_SUCCESS };
        if self.rng.f32() >= chance || !is_below(context.floor, best) {
            return None;
        }
        let (period, aim) = (0..3).find_map(|_| {
            let affordable = (standing.spent + self.budget) as f64 * 0.25f64.powf(self.rng.f64());
            let longest = longest_open(context, affordable as u64);
            forecast(context, best, proven.unwrap_or(0.0), longest, &mut self.rng, &mut self.work)
        })?;
        let table = Timetable::empty(period, context.net.meeting_count());
        Some(Trial::new(context, table, aim, best, &mut self.rng, &mut self.work))
    }

    /// A trial of a new period, if the one drawn has room for everybody.
    fn open(
        &mut self,
        standing: &Standing,
        context: &Context<'_>,
        is_shortening: bool,
    ) -> Option<Trial> {
        let to_beat = self.to_beat(standing);
        let is_shortening = is_shortening || !is_below(context.floor, to_beat.heat);
        let mut longest = longest_open(context, standing.spent + self.budget);
        let target = if is_shortening {
            longest = longest.min(u32::try_from(to_beat.period - 1).unwrap_or(u32::MAX));
            to_beat.heat.max(context.floor)
        } else {
            context
                .target(to_beat.heat, self.draw_step(standing, to_beat.heat / context.floor - 1.0))
        };

        let shortest = f64::from(context.periods.shortest);
        let best = self.found.as_ref().or(standing.best.as_ref()).map(|found| &found.table);
        let table = match best {
            Some(best) if !is_shortening && self.rng.f32() < FROM_BEST => {
                let period = best.period.saturating_mul(self.rng.u32(1..=3));
                if period > longest
                    || !context.periods.has_room(period, target, 0.0, &mut self.work)
                {
                    return None;
                }
                best.repeated(period)
            }
            _ => {
                let scale = match best {
                    Some(best) if self.rng.bool() => {
                        f64::from(best.period) * (2.5 * self.rng.f64() - 1.0).exp2()
                    }
                    _ => shortest * (f64::from(longest) / shortest).powf(self.rng.f64()),
                };
                let period =
                    context.periods.near(scale, longest, target, &mut self.rng, &mut self.work)?;
                Timetable::empty(period, context.net.meeting_count())
            }
        };

        // A period that is dear to try is tried less often, above all before the first success.
        let (usual, power) = best.map_or((shortest, 2.0), |best| (best.period.into(), 1.0));
        let chance = (context.warm_up(usual) / context.warm_up(table.period.into())).powf(power);
        (self.rng.f64() <= chance).then(|| {
            let aim = Aim { target, caution: 0.0 };
            Trial::new(context, table, aim, to_beat.heat, &mut self.rng, &mut self.work)
        })
    }

    /// How much of the relative `distance` to the floor a new trial tries to cover.
    fn draw_step(&mut self, standing: &Standing, distance: f64) -> f64 {
        match self.rng.u32(..16) {
            // Until the first trials have been ranked, nothing suggests either extreme.
            0 if standing.is_warm => 1.0,
            1..=3 if standing.is_warm => 0.0,
            // Far from the floor, a leap is likelier to land than recent luck suggests.
            _ if self.rng.f64() < (5.0 * distance).powi(2).min(0.7) => 0.3 + 0.5 * self.rng.f64(),
            _ => standing.step * (0.5 + self.rng.f64()),
        }
    }

    fn follow(
        &mut self,
        mut trial: Trial,
        standing: &Standing,
        context: &Context<'_>,
        scratch: &mut Scratch,
    ) {
        let (found, can_go_on) = trial.run(context, self.budget, scratch, &mut self.work);
        if let Some(found) = found.filter(|found| found.score().beats(self.to_beat(standing))) {
            self.found = Some(found);
        }
        if can_go_on {
            let best = self.to_beat(standing).heat;
            self.kept.push(trial);
            self.kept.sort_by(|a, b| a.rank(best).total_cmp(&b.rank(best)));
            self.kept.truncate(KEPT_BY_TASK);
        }
    }
}

/// The longest period worth opening once the run has done this much work.
fn longest_open(context: &Context<'_>, work: u64) -> u32 {
    let occurrences =
        (work as f64 / WORK_TO_OPEN).max(FIRST_OCCURRENCES * context.net.meeting_count() as f64);
    let days =
        (occurrences / context.occurrences_a_day).max(4.0 * f64::from(context.periods.shortest));
    context.periods.longest.min(days as u32)
}
