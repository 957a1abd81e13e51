//! Making a conflict small, and checking one again.

use poly_core::{Certificate, Checked, Gap, Stop, Team};

use crate::prover::decide;
use crate::{Decision, Limits, Prover, Verdict};

/// Finishes the check of a certificate by searching where arithmetic did not suffice.
///
/// [`Verdict::Infeasible`] confirms the claim. A schedule for the conflict disproves it.
pub fn confirm(checked: &Checked, limits: &Limits, stop: &dyn Stop) -> Verdict {
    checked.pending().map_or(Verdict::Infeasible, |part| decide(part, limits, stop).into())
}

/// Drops meetings from a searched conflict for as long as the rest is refuted again.
///
/// With work to spare, no single one can be dropped from the result. Other certificates, and
/// those that do not fit `team`, come back unchanged.
pub fn shrink(
    team: &Team<Gap>,
    certificate: Certificate,
    limits: &Limits,
    stop: &dyn Stop,
) -> Certificate {
    let (Certificate::Search(_), Ok(mut kept)) = (&certificate, certificate.meetings(team)) else {
        return certificate;
    };
    // Long gaps are the likeliest bystanders, so they are tried first: in runs, then singly.
    kept.sort_by_key(|&id| std::cmp::Reverse(team.weights()[id.index()]));
    let mut left = limits.work;
    let mut run = kept.len().div_ceil(4);
    while run > 0 {
        let mut start = 0;
        while start < kept.len() && left > 0 && !stop.should_stop() {
            let rest = [&kept[..start], &kept[kept.len().min(start + run)..]].concat();
            let part = team.part(&rest);
            let mut prover = Prover::for_team(part.clone(), limits);
            let decision = prover.advance(left.min(limits.work / 8), stop);
            left = left.saturating_sub(prover.spent());
            let Decision::Infeasible(smaller) = decision else {
                start += run;
                continue;
            };
            let mut inner = smaller.meetings(&part).unwrap_or_default();
            inner.sort_unstable();
            start = inner.partition_point(|id| id.index() < start);
            kept = inner.into_iter().map(|id| rest[id.index()]).collect();
        }
        run /= 2;
    }
    kept.sort_unstable();
    Certificate::Search(kept)
}
