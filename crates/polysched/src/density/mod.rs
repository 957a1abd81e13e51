//! The poly density.

mod answer;

use std::path::Path;
use std::time::Duration;

use answer::Answer;
use poly_core::{Bottleneck, Polycule, Problem, Rational, Stop, Team, Weight};
use poly_density::team::TeamDensity;
use poly_density::{Round, Stage};
use poly_read::{Loaded, Reading};
use poly_text::{Setting, either, named};

use crate::error::refuse;
use crate::meetings::require_open_days;
use crate::monitor::stop;
use crate::{Error, Findings, Grouping, Monitor, Outcome, Result, Source};

named!(
    /// How to compute the density.
    Method {
        /// People and odd sets, in polynomial time.
        OddSets = "odd-sets",
        /// Column generation, which also gives a fractional schedule and dual weights.
        Lp = "lp",
    }
);

/// Asks for the exact poly density, with its witness.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Density {
    /// The instance.
    pub source: Source,
    /// How to read it.
    pub reading: Reading,
    /// With a size, the density is that of groups which the solver chooses.
    pub grouping: Grouping,
    /// By default, odd sets for a polycule and column generation for any other team.
    pub method: Option<Method>,
    /// Also builds the fractional schedule of the Shannon bound (Lemma 4.2).
    pub shannon: bool,
    /// Lists matchings and dual weights in the JSON, which can take longer than finding them.
    pub list_matchings: bool,
    /// After this long, only an interval may be known.
    pub time_limit: Option<Duration>,
}

/// What is proven of the density. It is exact where the two ends meet.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DensityRange {
    /// The density is at least this.
    pub lower: Rational,
    /// The density is at most this.
    pub upper: Rational,
    /// The bottleneck behind the lower end, if one proves it.
    pub witness: Option<Bottleneck>,
}

impl Density {
    /// A request with the default of every option.
    pub fn new(source: impl Into<Source>) -> Self {
        let (reading, grouping, method, shannon, list_matchings, time_limit) = Default::default();
        Self {
            source: source.into(),
            reading,
            grouping,
            method,
            shannon,
            list_matchings,
            time_limit,
        }
    }

    /// The files that it reads, which no output may replace.
    pub fn paths(&self) -> Vec<&Path> {
        self.source.paths(&self.reading).into_iter().chain(self.grouping.path()).collect()
    }

    /// Reads the instance and computes its density.
    pub fn run(&self, monitor: &dyn Monitor) -> Result<Findings<DensityRange>> {
        if self.grouping.group_size.is_some() {
            return self.of_groups(monitor);
        }
        self.grouping.require_unset()?;
        let loaded = self.source.load(&self.reading, monitor)?;
        either!(loaded.instance(), team => self.of(team, &loaded, monitor))
    }

    fn of<W: Weight>(
        &self,
        team: &Team<W>,
        loaded: &Loaded,
        monitor: &dyn Monitor,
    ) -> Result<Findings<DensityRange>> {
        let polycule = Polycule::from_team(team);
        let needs = " needs pairs with one place a day and no other limits";
        match (&polycule, self.method, self.shannon) {
            (None, Some(Method::OddSets), _) => {
                refuse!(
                    Setting::Method.with("odd-sets"),
                    needs,
                    "; use ",
                    Setting::Method.with("lp")
                )
            }
            (None, _, true) => refuse!(Setting::Shannon, needs),
            _ => require_open_days(team)?,
        }
        let stop: &dyn Stop = &stop(monitor, self.time_limit);
        let odd_sets = polycule.as_ref().map(|polycule| poly_density::density(polycule, stop));
        let lp = match (&polycule, self.method) {
            (Some(_), None | Some(Method::OddSets)) => None,
            _ => poly_density::team::column_generation(team, stop, |round| {
                monitor.tell(&describe(round))
            }),
        };
        let shannon = polycule.as_ref().filter(|_| self.shannon);
        let shannon = shannon.map(|polycule| poly_density::shannon_schedule(polycule, stop));
        let shannon = shannon.transpose().map_err(Error::of)?;

        let (problem, is_polycule) = (loaded.instance().problem(), loaded.instance().is_polycule());
        let mut answer = Answer { team, is_polycule, lines: Vec::new(), json: Default::default() };
        answer.json.problem =
            Some(if matches!(problem, Problem::Gaps(_)) { "dps" } else { "ops" }.into());
        match (&lp, &odd_sets) {
            (Some(lp), _) => {
                answer.value([lp.lower(), lp.upper()], lp.exact(), Some(lp.stage()), stop)
            }
            (_, Some(found)) => {
                answer.value([found.lower(), found.upper()], found.exact(), None, stop)
            }
            (None, None) => unreachable!("a team whose meetings have open days has a density"),
        }
        let mut lower = answer.json.lower.clone().unwrap_or_default();
        let witness = match &odd_sets {
            Some(found) => found.witness(),
            None => lp.as_ref().and_then(TeamDensity::witness),
        };
        if let Some(found) = &odd_sets {
            answer.witness(witness, found.lower())?;
            answer.bounds(found.bounds());
            lower = lower.max(found.lower().clone());
        } else {
            answer.witness(witness, &lower)?;
            answer.team_bound();
        }
        answer.lines.push(format!("Method: {}.", method(lp.as_ref().map(TeamDensity::stage))));

        if let Some(lp) = &lp {
            answer.schedule("fractional schedule", lp.schedule());
            answer.json.matchings = self.list_matchings.then(|| answer.matchings(lp.schedule()));
            answer.json.dual_weights = self.list_matchings.then(|| answer.dual_weights(lp));
        }
        if let Some(schedule) = &shannon {
            answer.schedule("Shannon colouring", schedule);
            answer.json.shannon_matchings = self.list_matchings.then(|| answer.matchings(schedule));
        }
        if let Problem::Gaps(gaps) = problem {
            answer.settles(gaps, &lower);
        }
        let Answer { lines, json, .. } = answer;
        let outcome = if json.density.is_some() { Outcome::Done } else { Outcome::Undecided };
        let upper = json.upper.clone().unwrap_or_default();
        let range = DensityRange { lower, upper, witness: witness.cloned() };
        Ok(Findings::new(outcome, range, &lines, &json, loaded.messages()))
    }
}

fn method(stage: Option<Stage>) -> &'static str {
    match stage {
        None => "people and odd sets",
        Some(Stage::Start) => "the starting columns, without a linear program",
        Some(Stage::Pricing | Stage::Master) => "column generation, by the simplex method",
        Some(Stage::LeastSquares) => "column generation, by least squares",
        Some(_) => "people and odd sets, then a decomposition into matchings",
    }
}

fn describe(round: &Round) -> String {
    format!(
        "{} matchings: density from {:.6} to {:.6} ({})",
        round.columns(),
        round.lower().to_f64(),
        round.upper().to_f64(),
        round.stage().name()
    )
}
