//! The algorithms that also run on a [`Team`](poly_core::Team): groups, places and days off.

pub use crate::greedy::{poly_greedy, poly_greedy_gaps};
