//! Tests that cross crates: the solver against known answers and a naive search.

mod common;
mod known;
mod naive;
mod reduction;
