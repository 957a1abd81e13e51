//! The quick bounds, for a polycule.

use poly_core::{Bottleneck, Dps, LowerBound, Ops, Stop};

use crate::rounded;

/// The rounded bound: the least heat h at which the gaps floor(h / g) overload no person and no
/// odd set. It is at least the poly density, and its certificate is that person or set.
///
/// The bound over people is always completed. The search for odd sets ends when `stop` fires or
/// after a fixed amount of work, so runs repeat, but on a large polycule in which nearly everyone
/// is full a higher bound may be missed.
///
/// Takes O(m log m) time for m relationships, apart from exact arithmetic on ties, and O(m) space.
pub fn rounded_bound(ops: &Ops, stop: &dyn Stop) -> LowerBound {
    rounded::rounded_bound(ops.team(), stop)
}

/// A person or an odd set of density above 1, which proves `dps` infeasible.
///
/// Every person is examined; odd sets are searched as in [`rounded_bound`], at the same cost. So
/// `None` proves nothing, where [`density`](crate::density()) has the last word.
pub fn overload(dps: &Dps, stop: &dyn Stop) -> Option<Bottleneck> {
    rounded::overload(dps.team(), stop)
}
