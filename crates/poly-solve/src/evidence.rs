//! Evidence for `poly-check` on the parts of an answer that rest on a search.

use poly_check::Evidence;
use poly_core::{Gap, Stop, Team};
use poly_exact::{Limits, Proved};

/// Searches `part` again, and returns what that shows for [`poly_check::verify_with`] to check: an
/// overload, the proof of a refutation, or a schedule. `None` if a limit ends the search first.
pub fn evidence(part: &Team<Gap>, limits: &Limits, stop: &dyn Stop) -> Option<Evidence> {
    if let Some(bottleneck) = poly_density::team::overload(part, stop) {
        return Some(Evidence::Overload(bottleneck));
    }
    match poly_exact::team::prove(part, limits, stop) {
        Proved::Infeasible(proof) => Some(Evidence::Proof(proof.into_bytes())),
        Proved::Feasible(schedule) => Some(Evidence::Schedule(schedule)),
        _ => None,
    }
}
