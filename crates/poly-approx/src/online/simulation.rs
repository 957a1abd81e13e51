//! The heat that an online rule reaches in a number of days.

use poly_core::{Gap, Guarantee, Heat, RelationshipId, Stop};

use super::{Online, Run};

/// What happened in the first days of an online run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Simulation {
    days: u64,
    meetings: u64,
    heat: Heat,
    hottest: Option<RelationshipId>,
    guarantee: Option<Guarantee>,
}

impl Simulation {
    /// The number of days played: fewer than asked for if the run was stopped.
    pub fn days(&self) -> u64 {
        self.days
    }

    /// The number of meetings held.
    pub fn meetings(&self) -> u64 {
        self.meetings
    }

    /// The highest heat reached, counting the pairs that are still waiting at the end.
    pub fn heat(&self) -> &Heat {
        &self.heat
    }

    /// The first relationship listed that reached this heat. `None` when the heat is 0.
    pub fn hottest(&self) -> Option<RelationshipId> {
        self.hottest
    }

    /// The rule's online guarantee.
    pub fn guarantee(&self) -> Option<&Guarantee> {
        self.guarantee.as_ref()
    }
}

impl Online<'_> {
    /// Plays `days` days, or fewer if stopped. Time and space are those of [`run`](Self::run).
    pub fn simulate(&self, mut days: u64, stop: &dyn Stop) -> Simulation {
        let mut run: Run<'_> = self.run();
        let mut meetings: u64 = 0;
        while let Some((day, matching)) = run.advance(days) {
            meetings += matching.len() as u64;
            if stop.should_stop() {
                days = day.get() + 1;
            }
        }
        let (mut heat, mut hottest): (Heat, Option<RelationshipId>) = (Heat::ZERO, None);
        for (one, history) in self.ops.relationships().zip(run.state.history) {
            let reached: Heat = Gap::new(history.longest.max(days - history.last_met))
                .map_or(Heat::ZERO, |wait| one.weight().heat_after(wait));
            if reached > heat {
                (heat, hottest) = (reached, Some(one.id()));
            }
        }
        Simulation { days, meetings, heat, hottest, guarantee: self.rule.guarantee() }
    }
}
