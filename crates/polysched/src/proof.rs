//! Saving the refutation behind an answer, and replaying one.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use poly_answer::Claims;
use poly_check::{EMPTY_PROOF, Evidence, MAX_PROOF_BYTES, ProofError, Verification};
use poly_core::{Checked, Problem, Status, Stop};
use poly_exact::{Limits, Proved};
use poly_text::message;

use crate::error::refuse;
use crate::{Error, Monitor, Plan, Result};

/// Without a time limit, repeating a search gets this many units of work: about a minute.
pub(crate) const PROOF_WORK: u64 = 60_000_000_000;

impl Plan {
    /// Finds the refutation behind the bound or the conflict again, and replays it. `None` if it
    /// was not found in time.
    pub fn proof(&self, monitor: &dyn Monitor) -> Result<Option<String>> {
        let (solution, stop) = (self.solution(), || monitor.is_interrupted());
        let checked =
            match (self.instance().problem(), solution.certificate(), solution.lower_bound()) {
                (Problem::Gaps(team), Some(certificate), _) => team.check_infeasible(certificate),
                (Problem::Rates(team), Some(certificate), Some(bound))
                    if solution.status() != Status::Infeasible =>
                {
                    team.check_bound_in_full(certificate, bound)
                }
                _ => Ok(Checked::Proven),
            };
        let checked = checked.map_err(Error::of)?;
        let Some(part) = checked.pending() else { return Ok(Some(EMPTY_PROOF.into())) };
        match poly_exact::team::prove(part, &Limits::default().work(PROOF_WORK), &stop) {
            Proved::Infeasible(proof) => match poly_check::replay(part, proof.as_bytes(), &stop) {
                Ok(()) => Ok(Some(proof)),
                Err(ProofError::Stopped) => Ok(None),
                Err(error) => {
                    refuse!("no proof was written, since the checker rejected it: {error}")
                }
            },
            Proved::Feasible(_) => {
                refuse!("the certificate's conflict has a schedule, which is a bug")
            }
            _ => Ok(None),
        }
    }

    /// Saves the [`proof`](Self::proof). False if it was not found in time.
    pub fn save_proof(&self, path: impl AsRef<Path>, monitor: &dyn Monitor) -> Result<bool> {
        let output = self.output(path.as_ref())?;
        let Some(proof) = self.proof(monitor)? else {
            monitor.miss(
                "No proof was written: the search behind the certificate did not end in time.",
            );
            return Ok(false);
        };
        output.write(monitor, |out| Ok(out.write_all(proof.as_bytes())?))?;
        Ok(true)
    }
}

/// Checks the claims with this file as their evidence. A file that does not confirm the answer is
/// an error, since it says nothing about it.
pub(crate) fn replay(claims: &Claims<'_>, path: &Path, stop: &dyn Stop) -> Result<Verification> {
    let (name, mut proof) = (path.display(), Vec::new());
    File::open(path)
        .and_then(|file| file.take(MAX_PROOF_BYTES as u64 + 1).read_to_end(&mut proof))
        .map_err(|cause| {
            Error::File(message!("cannot read {name}: {cause}"), path.into(), cause)
        })?;
    let is_empty = str::from_utf8(&proof).is_ok_and(|text| {
        text.trim_start_matches('\u{feff}').split_whitespace().eq(EMPTY_PROOF.split_whitespace())
    });
    let mut is_used = false;
    let evidence = |_: &_| {
        is_used = true;
        Some(Evidence::Proof(proof.clone()))
    };
    let verification = claims.check_with(evidence, stop);
    if verification.faults().next().is_some() {
        return Ok(verification);
    } else if !is_used && !is_empty {
        refuse!("{name}: this is not the answer's proof, which is empty: it rests on no search");
    }
    for (_, part) in verification.pending() {
        match poly_check::replay(part, &proof, stop) {
            Ok(()) | Err(ProofError::Stopped) => {}
            Err(error) => refuse!("{name}: {error}"),
        }
    }
    Ok(verification)
}
