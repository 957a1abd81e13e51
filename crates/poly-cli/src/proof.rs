//! `--proof`: saving the refutation behind an answer, and replaying one.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, bail, ensure};
use poly_check::{EMPTY_PROOF, Evidence, MAX_PROOF_BYTES, ProofError, Verification};
use poly_core::{Checked, Gap, Instance, Problem, Solution, Status, Stop, Team};
use poly_exact::{Limits, Proved};

use crate::host::Host;
use crate::output::Destination;

/// Without a time limit, repeating a search gets this much work: about a minute.
const PATIENCE: u64 = 60_000_000_000;

#[derive(clap::Args)]
pub(crate) struct SaveProof {
    /// Save the refutation behind the bound or the conflict, for `verify --proof`
    #[arg(long, value_name = "FILE", help_heading = "Proofs")]
    proof: Option<PathBuf>,
}

impl SaveProof {
    /// Fails now, before any long run, if the file cannot be written or has another use.
    pub(crate) fn destination<'a>(
        &'a self,
        inputs: &[&'a Path],
        output: Option<&Path>,
    ) -> anyhow::Result<Option<Destination<'a>>> {
        let Some(path) = self.proof.as_deref() else { return Ok(None) };
        ensure!(path.as_os_str() != "-", "--proof needs a file, not standard output");
        let to = Destination::new(Some(path), inputs)?;
        ensure!(
            output.is_none_or(|output| place(output) != place(path)),
            "{}: --proof and --output need different files",
            path.display()
        );
        Ok(Some(to))
    }
}

/// Where a file is, or would be.
fn place(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    })
}

/// Finds the refutation again, replays it and writes it. False if it was not found in time.
pub(crate) fn save(
    to: &Destination<'_>,
    instance: &Instance,
    solution: &Solution,
    host: &dyn Host,
) -> anyhow::Result<bool> {
    let checked = match (instance.problem(), solution.certificate(), solution.lower_bound()) {
        (Problem::Gaps(team), Some(certificate), _) => team.check_infeasible(certificate)?,
        (Problem::Rates(team), Some(certificate), Some(bound))
            if solution.status() != Status::Infeasible =>
        {
            team.check_bound_in_full(certificate, bound)?
        }
        _ => Checked::Proven,
    };
    let proof = match checked.pending() {
        Some(part) => prove(part, &|| host.is_interrupted())?,
        None => Some(EMPTY_PROOF.into()),
    };
    let Some(proof) = proof else {
        host.miss("No proof was written: the search behind the certificate did not end in time.");
        return Ok(false);
    };
    to.write(host, |out| Ok(out.write_all(proof.as_bytes())?))?;
    Ok(true)
}

fn prove(part: &Team<Gap>, stop: &dyn Stop) -> anyhow::Result<Option<String>> {
    match poly_exact::team::prove(part, &Limits::default().work(PATIENCE), stop) {
        Proved::Infeasible(proof) => match poly_check::replay(part, proof.as_bytes(), stop) {
            Ok(()) => Ok(Some(proof)),
            Err(ProofError::Stopped) => Ok(None),
            Err(error) => bail!("no proof was written, since the checker rejected it: {error}"),
        },
        Proved::Feasible(_) => bail!("the certificate's conflict has a schedule, which is a bug"),
        _ => Ok(None),
    }
}

#[derive(clap::Args)]
pub(crate) struct ReplayProof {
    /// Replay this file from `solve --proof`, and search nothing
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

impl ReplayProof {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.proof.as_deref()
    }

    /// Runs `verify` with the file as its evidence, or without one, with a new search. A file that
    /// does not confirm the answer is an error, since it says nothing about it.
    pub(crate) fn verify(
        &self,
        is_timed: bool,
        stop: &dyn Stop,
        verify: impl FnOnce(&mut dyn FnMut(&Team<Gap>) -> Option<Evidence>) -> Verification,
    ) -> anyhow::Result<Verification> {
        let Some(path) = self.path() else {
            let limits = Limits::default().work(if is_timed { u64::MAX } else { PATIENCE });
            return Ok(verify(&mut |part| poly_solve::evidence(part, &limits, stop)));
        };
        let mut proof = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MAX_PROOF_BYTES as u64 + 1).read_to_end(&mut proof))
            .with_context(|| format!("cannot read {}", path.display()))?;
        let is_empty = str::from_utf8(&proof).is_ok_and(|text| {
            text.trim_start_matches('\u{feff}')
                .split_whitespace()
                .eq(EMPTY_PROOF.split_whitespace())
        });
        let mut is_used = false;
        let verification = verify(&mut |_| {
            is_used = true;
            Some(Evidence::Proof(proof.clone()))
        });
        if verification.faults().next().is_some() {
            return Ok(verification);
        }
        ensure!(
            is_used || is_empty,
            "{}: this is not the answer's proof, which is empty: it rests on no search",
            path.display()
        );
        for (_, part) in verification.pending() {
            match poly_check::replay(part, &proof, stop) {
                Ok(()) | Err(ProofError::Stopped) => {}
                Err(error) => return Err(anyhow!("{}: {error}", path.display())),
            }
        }
        Ok(verification)
    }
}
