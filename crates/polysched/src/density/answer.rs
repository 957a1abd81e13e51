//! The density, in words and as JSON.

use poly_core::{Bottleneck, Dps, Gap, Rational, Stop, Team, Weekdays, Weight};
use poly_density::team::TeamDensity;
use poly_density::{Bounds, FractionalSchedule, Settled, Stage};
use poly_write::json::{self, DualWeight, Matching, Reason};

use crate::findings::readable;
use crate::meetings::meeting_name;
use crate::{Error, Result};

/// The table names at most this many people of an odd set.
const NAMED: usize = 25;
/// Dual weights are written if each has at most this many digits, or all together this many.
const SHORT_WEIGHT: usize = 200;
const ALL_WEIGHTS: usize = 4_000_000;

pub(super) struct Answer<'a, W> {
    pub(super) team: &'a Team<W>,
    pub(super) is_polycule: bool,
    pub(super) lines: Vec<String>,
    pub(super) json: json::Density<'a>,
}

impl<'a, W: Weight> Answer<'a, W> {
    /// The density or its interval, and the stage of column generation that gave it, if one did.
    pub(super) fn value(
        &mut self,
        [lower, upper]: [&Rational; 2],
        exact: Option<&Rational>,
        stage: Option<Stage>,
        stop: &dyn Stop,
    ) {
        let between = format!("between {} and {}", readable(lower), readable(upper));
        self.lines.push(match exact {
            Some(exact) => format!("The poly density is {}.", readable(exact)),
            None if stop.should_stop() => format!("Stopped early: the poly density is {between}."),
            None => format!("The poly density is {between}; this instance is too large for more."),
        });
        self.json.density = exact.cloned();
        (self.json.lower, self.json.upper) = (Some(lower.clone()), Some(upper.clone()));
        self.json.stage = Some(stage.map_or("odd-sets", Stage::name).into());
    }

    pub(super) fn witness(
        &mut self,
        witness: Option<&Bottleneck>,
        density: &Rational,
    ) -> Result<()> {
        let (team, Some(witness)) = (self.team, witness) else { return Ok(()) };
        let room = witness.room(team).map_err(Error::of)?;
        let total = readable(&(density * &room));
        let mut room = if room == Rational::ONE && !matches!(witness, Bottleneck::OddSet(_)) {
            "one meeting a day".to_owned()
        } else {
            format!("{} meetings a day", readable(&room))
        };
        if team.layout().week() > 1 {
            room += " on average";
        }
        let names: Vec<&str> = witness.people().iter().map(|&person| team.name(person)).collect();
        let only_on = |days: &Weekdays| {
            let days: Vec<String> = days.iter().map(|day| day.to_string()).collect();
            format!(" for those that need the weekdays {}", days.join(", "))
        };
        let holder = match witness {
            Bottleneck::Person(_) => format!("{} has {room}", names[0]),
            Bottleneck::PersonOn(_, days) => format!("{} has {room}{}", names[0], only_on(days)),
            Bottleneck::DailyLimit(days) if days.len() < team.week() => {
                format!("the daily limit gives {room}{}", only_on(days))
            }
            Bottleneck::DailyLimit(_) => format!("the daily limit gives {room}"),
            Bottleneck::Meeting(id) => {
                format!("the open days of {} give {room}", meeting_name(team.meeting(*id)))
            }
            Bottleneck::Overlap(ids) => {
                format!("{} meetings overlap pairwise, and have {room}", ids.len())
            }
            _ => {
                let more = if names.len() > NAMED { ", ..." } else { "" };
                let listed = names[..names.len().min(NAMED)].join(", ");
                format!("{} people ({listed}{more}) have {room} among them", names.len())
            }
        };
        self.lines.push(format!("Witness: {holder}, and rates that add up to {total}."));
        self.json.witness = Some(Reason::bottleneck(team, witness));
        Ok(())
    }

    pub(super) fn bounds(&mut self, bounds: &Bounds) {
        let busiest = bounds.busiest().map(|person| self.team.name(person));
        if let Some(name) = busiest {
            self.lines.push(format!("G* is {}, at {name}.", readable(bounds.g_star())));
        }
        let shannon = bounds.shannon_bound();
        self.lines.push(format!("The Shannon bound, 3/2 G*, is {}.", readable(&shannon)));
        self.json.g_star = Some(bounds.g_star().clone());
        self.json.busiest = busiest.map(str::to_owned);
        self.json.shannon_bound = Some(shannon);
    }

    /// The Shannon bound does not hold for teams.
    pub(super) fn team_bound(&mut self) {
        let g_star = self.team.g_star();
        let busiest = self.team.busiest().filter(|&person| self.team.load(person) == g_star);
        self.json.busiest = busiest.map(|person| self.team.name(person).to_owned());
        let at = self.json.busiest.as_ref().map_or(String::new(), |name| format!(", at {name}"));
        self.lines.push(format!("G* is {}{at}.", readable(g_star.value())));
        self.json.g_star = Some(g_star.into());
    }

    pub(super) fn schedule(&mut self, name: &str, schedule: &FractionalSchedule) {
        let (count, heat) = (schedule.matchings().len(), readable(schedule.heat()));
        self.lines.push(if self.team.layout().is_plain() {
            format!("The {name} has {count} matchings, whose weights add up to {heat}.")
        } else {
            format!("The {name} has {count} sets of meetings, and a heat of {heat}.")
        });
    }

    pub(super) fn matchings(&self, schedule: &FractionalSchedule) -> Vec<Matching<'a>> {
        let rows = schedule.matchings().iter().map(|one| {
            let meetings = one.relationships().iter().map(|&id| self.team.meeting(id));
            let mut row = Matching::new(one.weight().clone(), meetings, self.is_polycule);
            row.weekday = (self.team.layout().week() > 1).then_some(one.weekday());
            row
        });
        rows.collect()
    }

    /// The prices that are not zero, with the weights z of (8). Each z is as long as the density.
    pub(super) fn dual_weights(&self, lp: &TeamDensity) -> Vec<DualWeight<'a>> {
        let digits = lp.lower().to_string().len();
        let length = digits * lp.prices().filter(|&price| price > 0).count();
        let is_short = digits <= SHORT_WEIGHT || length <= ALL_WEIGHTS;
        let weights = if is_short { lp.dual_weights() } else { Vec::new() };
        let priced = self.team.meetings().zip(lp.prices()).filter(|&(_, price)| price > 0);
        let rows = priced.map(|(one, price)| {
            let mut row = DualWeight::new(one, price, self.is_polycule);
            row.z = weights.get(one.id().index()).cloned();
            row
        });
        rows.collect()
    }

    pub(super) fn settles(&mut self, gaps: &Team<Gap>, lower: &Rational) {
        let settled = match Dps::from_team(gaps) {
            Some(dps) => Settled::by(&dps, lower),
            None if *lower > Rational::ONE => Settled::Infeasible,
            None => Settled::Nothing,
        };
        let (name, sentence) = match settled {
            Settled::Infeasible => {
                ("infeasible", "The density is above 1, so the gaps cannot all be kept.")
            }
            Settled::Schedulable => (
                "schedulable",
                "No local density is above 1/4, so the gaps can be kept (Theorem 1.2).",
            ),
            _ => (
                "nothing",
                "Density alone does not settle whether the gaps can be kept; try polysched solve.",
            ),
        };
        self.lines.push(sentence.into());
        self.json.settles = Some(name.into());
    }
}
