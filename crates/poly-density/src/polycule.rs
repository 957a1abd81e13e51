//! The quick bounds, for a polycule.

use poly_core::{Bottleneck, Dps, LowerBound, Ops, Stop};

use crate::rounded;

/// The same as `team::rounded_bound`.
#[deprecated = "use `team::rounded_bound`, which takes a polycule too"]
pub fn rounded_bound(ops: &Ops, stop: &dyn Stop) -> LowerBound {
    rounded::rounded_bound(ops.team(), stop)
}

/// The same as `team::overload`.
#[deprecated = "use `team::overload`, which takes a polycule too"]
pub fn overload(dps: &Dps, stop: &dyn Stop) -> Option<Bottleneck> {
    rounded::overload(dps.team(), stop)
}
