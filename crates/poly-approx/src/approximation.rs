//! What an algorithm returns.

use poly_core::{
    Baseline, Growth, Guarantee, Heat, Rational, Recurrence, Schedule, Solution, Team,
};

/// A periodic schedule that has passed the checker, with its heat and its guarantee.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Approximation {
    /// It has a schedule and a heat.
    checked: Solution,
    guarantee: Option<Guarantee>,
    origin: Origin,
}

/// How a periodic schedule came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// The algorithm builds a periodic schedule.
    Direct,
    /// The cycle into which an online rule settles.
    OwnCycle,
    /// Lemma 3.13, from the first days of a schedule or of an online rule.
    Shortened,
    /// PolyGreedy, standing in for an online rule that ran out of time or space.
    Fallback,
    /// As `Shortened`, but a week at a time, because the days of the week differ.
    WeekByWeek,
}

impl Origin {
    /// A sentence for the reader, where there is something to explain.
    pub fn note(self) -> Option<&'static str> {
        match self {
            Self::Direct => None,
            Self::OwnCycle => Some("This is the cycle into which the online rule settles."),
            Self::Shortened => Some(
                "This schedule interleaves the first days of a longer one with an edge colouring \
                 (Lemma 3.13), which may cost up to 4 times the heat.",
            ),
            Self::WeekByWeek => Some(
                "This schedule alternates the first weeks of the online rule with weeks of a \
                 colouring, so its heat may be well above the rule's own.",
            ),
            Self::Fallback => Some(
                "The online rule did not finish within the limits, so this schedule is PolyGreedy's.",
            ),
        }
    }
}

impl Approximation {
    /// Runs the checker, and keeps the promise only if the heat bears it out.
    pub(crate) fn checked(
        team: &Team<Growth>,
        g_star: &Heat,
        schedule: Schedule,
        promise: Option<Guarantee>,
        origin: Origin,
    ) -> Self {
        let checked =
            Solution::checked(team, schedule).expect("every algorithm keeps to the places");
        let mut result = Self { checked, guarantee: None, origin };
        result.guarantee =
            promise.filter(|promise| *result.heat().value() <= promise.factor() * g_star.value());
        result
    }

    pub(crate) fn into_fallback(self) -> Self {
        Self { origin: Origin::Fallback, ..self }
    }

    /// The schedule.
    pub fn schedule(&self) -> &Schedule {
        self.checked.schedule().expect("it is feasible")
    }

    /// The schedule, without a copy.
    pub fn into_schedule(self) -> Schedule {
        self.checked.into_schedule().expect("it is feasible")
    }

    /// The schedule and its heat as a feasible solution, without a second check.
    pub fn into_solution(self) -> Solution {
        self.checked
    }

    /// The schedule's heat.
    pub fn heat(&self) -> &Heat {
        self.checked.heat().expect("it is for growth rates")
    }

    /// The guarantee for this periodic schedule, which may be weaker than an online rule's.
    pub fn guarantee(&self) -> Option<&Guarantee> {
        self.guarantee.as_ref()
    }

    /// How the schedule came about.
    pub fn origin(&self) -> Origin {
        self.origin
    }
}

pub(crate) fn times_g_star(factor: impl Into<Rational>, source: &'static str) -> Guarantee {
    Guarantee::new(factor.into(), Baseline::GStar, source)
}

/// The schedule of one (cycle, offset) for each relationship.
pub(crate) fn once_a_cycle(days: impl IntoIterator<Item = (u64, u64)>) -> Schedule {
    let recurrences = days.into_iter().map(|(cycle, offset)| {
        Recurrence::every(cycle, offset).expect("each offset lies within its cycle")
    });
    Schedule::new(recurrences.collect()).expect("the cycles were chosen to share a period")
}
