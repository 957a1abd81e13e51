//! Tests that cross crates: the solver against known answers and a naive search.

mod certificates;
mod common;
mod dated;
mod day_by_day;
mod exact_teams;
mod known;
mod naive;
mod naive_team;
mod proofs;
mod reduction;
mod replans;
mod team_bounds;
mod teams;
