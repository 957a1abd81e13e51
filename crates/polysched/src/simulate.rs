//! Playing an online rule day by day.

use std::time::Duration;

use poly_approx::{Online, Rule, Threshold};
use poly_core::{Heat, Problem};
use poly_read::Reading;
use poly_solve::Algorithm;
use poly_text::Setting;
use poly_write::json::{Promise, Simulation};

use crate::error::refuse;
use crate::findings::readable;
use crate::meetings::{meeting_name, require_open_days};
use crate::monitor::stop;
use crate::{Findings, Monitor, Outcome, Result, Source};

/// Asks how an online rule fares. A maximum gap f counts as the growth rate 1/f.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Simulate {
    /// The instance.
    pub source: Source,
    /// How to read it.
    pub reading: Reading,
    /// How many days to play.
    pub days: u64,
    /// The rule: one of [`RULES`](Self::RULES), and by default the first.
    pub algorithm: Algorithm,
    /// Reduce-Fastest lets a pair meet from a heat of this many times G\*.
    pub threshold: Option<Threshold>,
    /// After this long, fewer days may have been played.
    pub time_limit: Option<Duration>,
}

impl Simulate {
    /// The algorithms that are online rules.
    pub const RULES: &[Algorithm] =
        &[Algorithm::ReduceFastest, Algorithm::DeadlineDriven, Algorithm::ReduceMax];

    /// A request with the default of every other option.
    pub fn new(source: impl Into<Source>, days: u64) -> Self {
        let (reading, threshold, time_limit) = Default::default();
        Self {
            source: source.into(),
            reading,
            days,
            algorithm: Self::RULES[0],
            threshold,
            time_limit,
        }
    }

    /// Reads the instance and plays the rule.
    pub fn run(&self, monitor: &dyn Monitor) -> Result<Findings<poly_approx::Simulation>> {
        let threshold = (self.algorithm == Algorithm::ReduceFastest)
            .then(|| self.threshold.clone().unwrap_or_default());
        if self.threshold.is_some() && threshold.is_none() {
            refuse!(Setting::Threshold, " applies only to reduce-fastest");
        }
        let rule = match (self.algorithm, &threshold) {
            (_, Some(threshold)) => Rule::ReduceFastest(threshold.clone()),
            (Algorithm::DeadlineDriven, _) => Rule::DeadlineDriven,
            (Algorithm::ReduceMax, _) => Rule::ReduceMax,
            (other, _) => refuse!("{other} is not an online rule"),
        };
        let loaded = self.source.load(&self.reading, monitor)?;
        let team = match loaded.instance().problem() {
            Problem::Rates(team) => team.clone(),
            Problem::Gaps(team) => team.to_rates(),
        };
        require_open_days(&team)?;
        let stop = stop(monitor, self.time_limit);
        let online = Online::for_team(&team, rule.clone()).expect("every meeting has an open day");
        let run = online.simulate(self.days, &stop);

        let g_star = team.g_star();
        let ratio = (g_star > Heat::ZERO).then(|| run.heat().value() / g_star.value());
        let hottest = run.hottest().map(|id| team.meeting(id));
        let mut lines = vec![format!(
            "In {} days, {} held {} meetings and reached a heat of {}.",
            run.days(),
            self.algorithm,
            run.meetings(),
            readable(run.heat().value())
        )];
        lines.extend(ratio.map(|ratio| {
            format!(
                "That is {:.3} times G*, which is {}.",
                ratio.to_f64(),
                readable(g_star.value())
            )
        }));
        let kind = if team.layout().is_plain() { "pair was" } else { "meeting was that of" };
        lines.extend(hottest.map(|one| format!("The hottest {kind} {}.", meeting_name(one))));
        lines.push(match (run.guarantee(), rule.guarantee()) {
            (Some(promise), _) => format!("Guarantee: {promise}."),
            (None, Some(_)) => {
                "This rule's guarantee is proven only for pairs with one place a day.".into()
            }
            (None, None) => "No guarantee applies to this rule.".into(),
        });
        let mut json = Simulation::default();
        json.algorithm = Some(self.algorithm.name().into());
        json.threshold = threshold.map(|threshold| threshold.to_string());
        json.days = Some(run.days());
        json.meetings = Some(run.meetings());
        json.heat = Some(run.heat().value().clone());
        json.g_star = Some(g_star.into());
        json.hottest = hottest.map(|one| one.names().map(str::to_owned).collect());
        json.hottest_name = hottest.and_then(|one| one.title()).map(str::to_owned);
        json.guarantee = run.guarantee().map(Promise::from);
        let outcome = if run.days() < self.days { Outcome::Undecided } else { Outcome::Done };
        Ok(Findings::new(outcome, run, &lines, &json, loaded.messages()))
    }
}
