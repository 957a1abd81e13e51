//! The density and the bounds of a [`Team`](poly_core::Team): groups, places and days off.

pub use crate::rounded::{overload, rounded_bound};
