//! Decides a formula and its polycule separately, and compares.

use foldhash::HashMap;
use poly_core::{Schedule, Stop};
use poly_exact::Verdict;
use poly_exact::sat::{Answer, Cnf, OffsetEncoding, Unqualified};

use crate::{Assignment, Formula, Reduction, SatError, SatOptions};

/// How a cross-check ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The verdicts are the same, and every witness passed its check.
    Agree,
    /// The reduction or a solver is wrong.
    Disagree(Disagreement),
    /// The stop rule or the work limit left a verdict open.
    Undecided,
    /// The polycule is too large for the offset encoding.
    TooLarge,
}

/// What a cross-check found wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Disagreement {
    /// One side says yes and the other no.
    #[error("the formula and its polycule have different verdicts")]
    Verdicts,
    /// The polycule does not meet the offset encoding's precondition.
    #[error("the polycule has a relationship with no end of local density exactly 1")]
    NotTight,
    /// The schedule that the solver found does not lead back to a solution.
    #[error("the assignment decoded from the schedule does not satisfy the formula")]
    Decoding,
    /// The assignment that the solver found does not lead to a schedule.
    #[error("the satisfying assignment does not give a valid schedule")]
    Construction,
}

/// The findings of [`cross_check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct CrossCheck {
    outcome: Outcome,
    satisfiable: Option<bool>,
    schedulable: Option<bool>,
    size: Option<(usize, usize)>,
    schedule: Option<Schedule>,
    assignment: Option<Assignment>,
}

/// Has varisat decide the formula and, separately, the offset encoding of its polycule, which is
/// given nothing but the polycule. If there is a solution, carries it across in both directions
/// and checks the results.
///
/// The work limit and proof checking of `options` apply to each of the two runs. The CNF and the
/// DRAT proof that it writes are those of the polycule. Exponential time at worst.
pub fn cross_check(
    formula: &Formula,
    options: SatOptions<'_>,
    stop: &dyn Stop,
) -> Result<CrossCheck, SatError> {
    compare(formula, || Reduction::until(formula, stop), options, stop)
}

impl CrossCheck {
    /// How it ended.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The formula's verdict, if it was reached.
    pub fn satisfiable(&self) -> Option<bool> {
        self.satisfiable
    }

    /// The polycule's verdict, if it was reached.
    pub fn schedulable(&self) -> Option<bool> {
        self.schedulable
    }

    /// The polycule's people, if it was built.
    pub fn person_count(&self) -> Option<usize> {
        self.size.map(|size| size.0)
    }

    /// The polycule's relationships, if it was built.
    pub fn relationship_count(&self) -> Option<usize> {
        self.size.map(|size| size.1)
    }

    /// The checked schedule that was found for [`Reduction::dps`].
    pub fn schedule(&self) -> Option<&Schedule> {
        self.schedule.as_ref()
    }

    /// The assignment decoded from that schedule.
    pub fn assignment(&self) -> Option<&Assignment> {
        self.assignment.as_ref()
    }
}

/// The cross-check against any reduction, right or wrong.
pub(crate) fn compare(
    formula: &Formula,
    reduce: impl FnOnce() -> Option<Reduction>,
    options: SatOptions<'_>,
    stop: &dyn Stop,
) -> Result<CrossCheck, SatError> {
    let (satisfiable, solution) = decide_formula(formula, options.without_writers(), stop)?;
    let mut report = CrossCheck {
        outcome: Outcome::Undecided,
        satisfiable,
        schedulable: None,
        size: None,
        schedule: None,
        assignment: None,
    };
    let Some(reduction) = reduce() else { return Ok(report) };
    report.size = Some((reduction.dps().person_count(), reduction.dps().relationship_count()));

    let verdict = match OffsetEncoding::new(reduction.dps()) {
        Ok(encoding) => encoding.decide(options, stop)?,
        Err(Unqualified::TooLarge) => {
            return Ok(CrossCheck { outcome: Outcome::TooLarge, ..report });
        }
        Err(_) => {
            return Ok(CrossCheck { outcome: Outcome::Disagree(Disagreement::NotTight), ..report });
        }
    };
    match verdict {
        Verdict::Feasible(schedule) => {
            report.schedulable = Some(true);
            report.assignment = reduction.decode(&schedule).ok();
            report.schedule = Some(schedule);
        }
        Verdict::Infeasible => report.schedulable = Some(false),
        _ => {}
    }

    let decodes = || report.assignment.as_ref().is_some_and(|found| formula.is_satisfied_by(found));
    let constructs = || solution.is_some_and(|found| reduction.schedule(&found).is_ok());
    report.outcome = match report.satisfiable.zip(report.schedulable) {
        None => Outcome::Undecided,
        Some((true, false) | (false, true)) => Outcome::Disagree(Disagreement::Verdicts),
        Some((true, true)) if !decodes() => Outcome::Disagree(Disagreement::Decoding),
        Some((true, true)) if !constructs() => Outcome::Disagree(Disagreement::Construction),
        Some(_) => Outcome::Agree,
    };
    Ok(report)
}

/// Solves the clauses as given, so that splitting them is checked too.
fn decide_formula(
    formula: &Formula,
    options: SatOptions<'_>,
    stop: &dyn Stop,
) -> Result<(Option<bool>, Option<Assignment>), SatError> {
    // The solver's memory follows the largest variable, so number those in use from 1.
    let mut dense: HashMap<i32, i32> = HashMap::default();
    let mut cnf = Cnf::default();
    for clause in formula.clauses() {
        cnf.add(clause.iter().map(|literal| {
            let next = dense.len() as i32 + 1;
            *dense.entry(literal.abs()).or_insert(next) * literal.signum()
        }));
    }
    Ok(match cnf.solve(options, stop)? {
        Answer::Satisfiable(model) => {
            let trues = dense.into_iter().filter(|pair| model.holds(pair.1)).map(|pair| pair.0);
            (Some(true), Some(Assignment::from_literals(trues)))
        }
        Answer::Unsatisfiable => (Some(false), None),
        _ => (None, None),
    })
}
