//! The density and the bounds of a [`Team`](poly_core::Team): groups, places and days off.

pub use crate::lp::{TeamDensity, team_column_generation as column_generation};
pub use crate::rounded::{overload, rounded_bound};
