//! The entry points for polycules. Each is the one of [`team`](crate::team) on the same ids.

use poly_core::{Certificate, Dps, Stop};

use crate::{Decision, Limits, Verdict, team};

/// Decides whether the gaps of `dps` can be kept, by every method of this crate.
///
/// Exponential at worst, and held to `limits`.
pub fn decide(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Decision {
    team::decide(dps.team(), limits, stop)
}

/// Decides `dps` by the [state-space search](team::search) alone.
pub fn search(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Verdict {
    team::search(dps.team(), limits, stop)
}

/// [Drops](team::shrink) relationships from a searched conflict while the rest is refuted again.
pub fn shrink(
    dps: &Dps,
    certificate: Certificate,
    limits: &Limits,
    stop: &dyn Stop,
) -> Certificate {
    team::shrink(dps.team(), certificate, limits, stop)
}
