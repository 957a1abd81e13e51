//! Tests that cross crates: the solver against known answers and a naive search.

mod certificates;
mod common;
mod dated;
mod exact_teams;
mod known;
mod naive;
mod naive_team;
mod proofs;
mod reduction;
mod team_bounds;
mod teams;
