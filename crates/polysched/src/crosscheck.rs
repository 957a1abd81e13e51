//! Deciding a formula and its polycule separately.

use std::fs::File;
use std::io::Seek;
use std::path::{Path, PathBuf};
use std::time::Duration;

use poly_hardness::{Assignment, CrossCheck, Formula, SatOptions};
use poly_read::{Data, Input, ReadError};
use poly_write::{WriteError, json};

use crate::monitor::stop;
use crate::{Error, Findings, Monitor, Outcome, Output, Result};

/// Asks whether a formula is satisfiable exactly when its polycule has a schedule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Crosscheck {
    /// The formula.
    pub formula: Formula,
    /// Has the SAT solver check its proofs of unsatisfiability.
    pub check_proof: bool,
    /// Where to write the polycule's offset encoding as DIMACS CNF.
    pub cnf: Option<PathBuf>,
    /// Where to write a DRAT proof for that encoding, if it is unsatisfiable.
    pub drat: Option<PathBuf>,
    /// After this long, the verdicts may be open.
    pub time_limit: Option<Duration>,
    /// The file of the formula, which no output may replace.
    path: Option<PathBuf>,
}

/// A file that is collected out of sight, since only the verdict shows whether it is whole.
struct Draft<'a> {
    to: Output<'a>,
    file: File,
}

impl<'a> Draft<'a> {
    fn new(path: &'a Path, input: Option<&'a Path>) -> Result<Self> {
        let file = tempfile::tempfile().map_err(WriteError::Io)?;
        Ok(Self { to: Output::new(path, input.as_slice())?, file })
    }

    fn finish(mut self, is_whole: bool, otherwise: &str, monitor: &dyn Monitor) -> Result<()> {
        if !is_whole {
            monitor.miss(otherwise);
            return Ok(());
        }
        self.to.write(monitor, |out| {
            self.file.rewind()?;
            Ok(std::io::copy(&mut self.file, out).map(drop)?)
        })
    }
}

impl Crosscheck {
    /// A request with the default of every option.
    pub fn new(formula: Formula) -> Self {
        let (check_proof, cnf, drat, time_limit, path) = Default::default();
        Self { formula, check_proof, cnf, drat, time_limit, path }
    }

    /// The same for a formula in DIMACS CNF.
    pub fn read(input: &Input) -> Result<Self> {
        let formula = input.open(|data| match data {
            Data::Bytes(bytes) => Formula::read_dimacs(bytes).map_err(ReadError::of),
            Data::Table(_) => Err(ReadError::new("a table is no formula")),
        })?;
        Ok(Self { path: input.path().map(Path::to_owned), ..Self::new(formula) })
    }

    /// Decides both, and compares the verdicts.
    pub fn run(&self, monitor: &dyn Monitor) -> Result<Findings<CrossCheck>> {
        let formula = &self.formula;
        let draft = |path| Draft::new(path, self.path.as_deref());
        let cnf = self.cnf.as_deref().map(draft).transpose()?;
        let drat = self.drat.as_deref().map(draft).transpose()?;
        let mut options = SatOptions::default().check_proof(self.check_proof);
        options = cnf.iter().fold(options, |options, draft| options.write_cnf(&draft.file));
        options = drat.iter().fold(options, |options, draft| options.write_drat(&draft.file));
        let check = poly_hardness::cross_check(formula, options, &stop(monitor, self.time_limit));
        let check = check.map_err(Error::of)?;
        if let Some(draft) = cnf {
            draft.finish(
                check.schedulable().is_some(),
                "No CNF was written: the run ended before a verdict.",
                monitor,
            )?;
        }
        if let Some(draft) = drat {
            draft.finish(
                check.schedulable() == Some(false),
                "No DRAT was written: nothing was refuted.",
                monitor,
            )?;
        }

        let (outcome, headline): (Outcome, String) = match check.outcome() {
            poly_hardness::Outcome::Agree => (Outcome::Done, "The verdicts agree.".into()),
            poly_hardness::Outcome::Disagree(why) => (Outcome::No, format!("Disagreement: {why}.")),
            poly_hardness::Outcome::TooLarge => {
                (Outcome::Undecided, "Undecided: the polycule is too large to encode.".into())
            }
            _ => (Outcome::Undecided, "Undecided: the run was stopped.".into()),
        };
        let word = |verdict: Option<bool>, yes: &'static str, no: &'static str| {
            verdict.map_or("undecided", |holds| if holds { yes } else { no })
        };
        let assignment = check.assignment().map(Assignment::literals);
        let mut lines = vec![
            headline,
            format!(
                "The formula, of {} clauses, is {}.",
                formula.clause_count(),
                word(check.satisfiable(), "satisfiable", "unsatisfiable")
            ),
        ];
        lines.extend(check.relationship_count().map(|count| {
            format!(
                "Its polycule, of {count} relationships, is {}.",
                word(check.schedulable(), "schedulable", "infeasible")
            )
        }));
        lines.extend(assignment.map(|literals| {
            format!(
                "Decoded from the schedule: {}",
                literals.iter().map(i32::to_string).collect::<Vec<String>>().join(" ")
            )
        }));
        let mut json = json::Crosscheck::default();
        json.satisfiable = check.satisfiable();
        json.schedulable = check.schedulable();
        json.agree = (outcome != Outcome::Undecided).then_some(outcome == Outcome::Done);
        json.assignment = assignment.map(<[i32]>::to_vec);
        json.people = check.person_count();
        json.relationships = check.relationship_count();
        Ok(Findings::new(outcome, check, &lines, &json, &[]))
    }
}
