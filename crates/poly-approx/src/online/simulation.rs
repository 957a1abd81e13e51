//! The heat that an online rule reaches in a number of days.

use poly_core::{Gap, Guarantee, Heat, RelationshipId, Stop};

use super::Online;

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

    /// The rule's online guarantee, where it is proven.
    pub fn guarantee(&self) -> Option<&Guarantee> {
        self.guarantee.as_ref()
    }
}

impl Online<'_> {
    /// Plays `days` days, or fewer if stopped. Time and space are those of [`run`](Self::run).
    pub fn simulate(&self, mut days: u64, stop: &dyn Stop) -> Simulation {
        let mut run = self.run();
        let mut meetings = 0;
        while let Some((day, matching)) = run.advance(days) {
            meetings += matching.len() as u64;
            if stop.should_stop() {
                days = day.get() + 1;
            }
        }
        let (mut heat, mut hottest) = (Heat::ZERO, None);
        let mut rough_top: f64 = 0.0;
        for (one, history) in self.team.meetings().zip(run.state.history) {
            let Ok(wait) = Gap::new(history.longest.max(days - history.last_met)) else { continue };
            // Floats only rule out clear losers, by a margin far above any rounding.
            let rough = one.weight().value().to_f64() * wait.get() as f64;
            if (1e-200..1e200).contains(&rough_top) && rough < rough_top * (1.0 - 1e-9) {
                continue;
            }
            rough_top = rough_top.max(rough);
            let reached = one.weight().heat_after(wait);
            if reached > heat {
                (heat, hottest) = (reached, Some(one.id()));
            }
        }
        Simulation { days, meetings, heat, hottest, guarantee: self.guarantee() }
    }
}
