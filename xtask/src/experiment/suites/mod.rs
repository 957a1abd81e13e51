//! The list of suites, and what they share.

mod density;
mod disjoint;
mod five_sixths;
mod frontier;
mod groups;
mod harmonic;
mod instances;
mod pareto;
mod ratios;
mod reduction;
mod rounds;
mod shortening;
mod teams;
mod threshold;

use std::num::NonZeroUsize;

use anyhow::Result;
use poly_core::groups::Gathering;
use poly_core::{Problem, Rational, Solution};
use poly_solve::{Algorithm, Effort, Options};

use super::findings::Findings;
use super::report::Report;

pub(super) const SUITES: [Suite; 13] = [
    ratios::SUITE,
    threshold::SUITE,
    disjoint::SUITE,
    shortening::SUITE,
    density::SUITE,
    teams::SUITE,
    groups::SUITE,
    rounds::SUITE,
    harmonic::SUITE,
    frontier::SUITE,
    reduction::SUITE,
    pareto::SUITE,
    five_sixths::SUITE,
];

pub(super) struct Suite {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) jobs: fn(Size) -> Vec<Job>,
    pub(super) report: fn(&mut Report) -> Result<()>,
}

type Work = dyn Fn(&mut Findings) -> Result<()>;

/// The unit of resuming and sharding. Apart from times, it finds the same on every run.
pub(super) struct Job {
    /// Unique within the suite, and fit for a file name.
    pub(super) name: String,
    pub(super) run: Box<Work>,
}

impl Job {
    pub(super) fn new(name: String, run: impl Fn(&mut Findings) -> Result<()> + 'static) -> Self {
        Self { name, run: Box::new(run) }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Size {
    Quick,
    Full,
}

impl Size {
    pub(super) fn pick<T>(self, quick: T, full: T) -> T {
        match self {
            Self::Quick => quick,
            Self::Full => full,
        }
    }

    pub(super) fn name(self) -> &'static str {
        self.pick("quick", "full")
    }
}

/// One algorithm's answer, on one thread and with counted work.
fn solve<'a>(problem: impl Into<Problem<'a>>, algorithm: Algorithm, work: u64) -> Result<Solution> {
    let options = Options::default().algorithm(algorithm).effort(Effort::Work(work));
    Ok(options.threads(NonZeroUsize::MIN).solve(problem)?)
}

/// The groups for a gathering, in the same way.
fn choose_groups(gathering: &Gathering, work: u64) -> Result<poly_groups::Answer> {
    let options = poly_groups::Options::default().effort(Effort::Work(work));
    Ok(options.threads(NonZeroUsize::MIN).solve(gathering)?)
}

/// A value to six places, for tables and plots. Claims use the exact one.
fn shown(value: &Rational) -> f64 {
    (value.to_f64() * 1e6).round() / 1e6
}

fn fraction(above: u64, below: u64) -> Rational {
    Rational::from(above) / Rational::from(below)
}
