//! The entry points for polycules. Each is the one of [`team`](crate::team) on the same ids.

use poly_core::{Certificate, Dps, Stop};

use crate::{Decision, Limits, Verdict, team};

/// The same as `team::decide`.
#[deprecated = "use `team::decide`, which takes a polycule too"]
pub fn decide(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Decision {
    team::decide(dps.team(), limits, stop)
}

/// The same as `team::search`.
#[deprecated = "use `team::search`, which takes a polycule too"]
pub fn search(dps: &Dps, limits: &Limits, stop: &dyn Stop) -> Verdict {
    team::search(dps.team(), limits, stop)
}

/// The same as `team::shrink`.
#[deprecated = "use `team::shrink`, which takes a polycule too"]
pub fn shrink(
    dps: &Dps,
    certificate: Certificate,
    limits: &Limits,
    stop: &dyn Stop,
) -> Certificate {
    team::shrink(dps.team(), certificate, limits, stop)
}
