//! Making a conflict small, and checking one again.

use poly_core::{Certificate, Checked, Dps, Stop};

use crate::{Decision, Limits, Prover, Verdict, decide};

/// Finishes the check of a certificate by searching where arithmetic did not suffice.
///
/// [`Verdict::Infeasible`] confirms the claim. A schedule for the conflict disproves it.
pub fn confirm(checked: &Checked, limits: &Limits, stop: &dyn Stop) -> Verdict {
    match checked {
        Checked::Proven => Verdict::Infeasible,
        Checked::IfInfeasible(part) => decide(part, limits, stop).into(),
        _ => Verdict::Unknown,
    }
}

/// Drops relationships from a searched conflict for as long as the rest is refuted again.
///
/// With work to spare, no single one can be dropped from the result. Other certificates, and
/// those that do not fit `dps`, come back unchanged.
pub fn shrink(
    dps: &Dps,
    certificate: Certificate,
    limits: &Limits,
    stop: &dyn Stop,
) -> Certificate {
    let (Certificate::Search(_), Ok(mut kept)) = (&certificate, certificate.relationships(dps))
    else {
        return certificate;
    };
    // Long gaps are the likeliest bystanders, so they are tried first: in runs, then singly.
    kept.sort_by_key(|&id| std::cmp::Reverse(*dps.relationship(id).weight()));
    let mut left = limits.work;
    let mut run = kept.len().div_ceil(4);
    while run > 0 {
        let mut start = 0;
        while start < kept.len() && left > 0 && !stop.should_stop() {
            let rest = [&kept[..start], &kept[kept.len().min(start + run)..]].concat();
            let part = dps.part(&rest);
            let mut prover = Prover::new(part.clone(), limits);
            let decision = prover.advance(left.min(limits.work / 8), stop);
            left = left.saturating_sub(prover.spent());
            let Decision::Infeasible(smaller) = decision else {
                start += run;
                continue;
            };
            let mut inner = smaller.relationships(&part).unwrap_or_default();
            inner.sort_unstable();
            start = inner.partition_point(|id| id.index() < start);
            kept = inner.into_iter().map(|id| rest[id.index()]).collect();
        }
        run /= 2;
    }
    kept.sort_unstable();
    Certificate::Search(kept)
}
