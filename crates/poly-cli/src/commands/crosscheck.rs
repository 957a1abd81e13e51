//! `polysched crosscheck`.

use std::fs::File;
use std::io::Seek;
use std::path::{Path, PathBuf};

use poly_hardness::{Assignment, Outcome, SatOptions};
use poly_io::json::Crosscheck;

use crate::host::{Exit, Host};
use crate::output::{Destination, Findings};
use crate::stopping::TimeLimit;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  polysched crosscheck formula.cnf
  polysched crosscheck formula.cnf --check-proof --cnf offsets.cnf --drat offsets.drat")]
pub(crate) struct Args {
    /// A DIMACS CNF file; - is standard input
    formula: PathBuf,
    /// Have varisat check its proofs of unsatisfiability
    #[arg(long)]
    check_proof: bool,
    /// Write the polycule's offset encoding as DIMACS CNF
    #[arg(long, value_name = "FILE")]
    cnf: Option<PathBuf>,
    /// Write a DRAT proof for that encoding, if it is unsatisfiable
    #[arg(long, value_name = "FILE")]
    drat: Option<PathBuf>,
    #[command(flatten)]
    limit: TimeLimit,
    #[command(flatten)]
    findings: Findings,
}

/// A file that is collected out of sight, since only the verdict shows whether it is whole.
struct Draft<'a> {
    to: Destination<'a>,
    file: File,
}

impl<'a> Draft<'a> {
    fn new(path: Option<&'a Path>, input: &'a Path) -> anyhow::Result<Option<Self>> {
        path.map(|path| {
            Ok(Self { to: Destination::new(Some(path), &[input])?, file: tempfile::tempfile()? })
        })
        .transpose()
    }

    fn finish(mut self, is_whole: bool, otherwise: &str, host: &dyn Host) -> anyhow::Result<()> {
        if is_whole {
            self.file.rewind()?;
            self.to.write(host, |out| Ok(std::io::copy(&mut self.file, out).map(drop)?))?;
        } else {
            host.miss(otherwise);
        }
        Ok(())
    }
}

pub(crate) fn run(args: &Args, host: &dyn Host) -> anyhow::Result<Exit> {
    let to = args.findings.destination(&[&args.formula])?;
    let cnf = Draft::new(args.cnf.as_deref(), &args.formula)?;
    let drat = Draft::new(args.drat.as_deref(), &args.formula)?;
    let formula = crate::input::formula(&args.formula, host)?;

    let mut options = SatOptions::default().check_proof(args.check_proof);
    options = cnf.iter().fold(options, |options, draft| options.write_cnf(&draft.file));
    options = drat.iter().fold(options, |options, draft| options.write_drat(&draft.file));
    let check = poly_hardness::cross_check(&formula, options, &args.limit.start(host))?;
    if let Some(draft) = cnf {
        draft.finish(
            check.schedulable().is_some(),
            "No CNF was written: the run ended before a verdict.",
            host,
        )?;
    }
    if let Some(draft) = drat {
        draft.finish(
            check.schedulable() == Some(false),
            "No DRAT was written: nothing was refuted.",
            host,
        )?;
    }

    let (exit, headline): (Exit, String) = match check.outcome() {
        Outcome::Agree => (Exit::Done, "The verdicts agree.".into()),
        Outcome::Disagree(why) => (Exit::No, format!("Disagreement: {why}.")),
        Outcome::TooLarge => {
            (Exit::Undecided, "Undecided: the polycule is too large to encode.".into())
        }
        _ => (Exit::Undecided, "Undecided: the run was stopped.".into()),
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
    let mut json = Crosscheck::default();
    json.satisfiable = check.satisfiable();
    json.schedulable = check.schedulable();
    json.agree = (exit != Exit::Undecided).then_some(exit == Exit::Done);
    json.assignment = assignment.map(<[i32]>::to_vec);
    json.people = check.person_count();
    json.relationships = check.relationship_count();
    args.findings.write(&to, &lines, &json, host)?;
    Ok(exit)
}
