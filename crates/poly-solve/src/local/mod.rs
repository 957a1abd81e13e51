//! The local search: negotiated congestion, after McMurchie and Ebeling's PathFinder router.
//!
//! A meeting's days within a period are its *route*, and a member's day is a resource with so many
//! places. Its price is a base cost, plus the cost of evicting someone if it is full, plus its
//! *history* of fights. Meetings are ripped up and rerouted at those prices until none is overdue.
//!
//! | Layer | Modules |
//! | --- | --- |
//! | One route | `row`, `board`, `base_costs`, `spacing`, `route` |
//! | One period and one set of gaps | `negotiation`; `intake` for a careful start, `fill` for a quick one |
//! | A falling heat | `trial` |
//! | Many periods | `watched`, `periods`, `forecast`, `task`, `portfolio` |
//! | The busy members first | `core`, `search` |
//! | Fewer occurrences at the same heat | `thin` |
//!
//! All tuning is in `parameters`.

pub(crate) mod base_costs;
pub(crate) mod board;
mod core;
pub(crate) mod fill;
mod forecast;
mod intake;
mod negotiation;
mod net;
pub(crate) mod pace;
pub(crate) mod parameters;
mod periods;
mod portfolio;
pub(crate) mod route;
mod row;
mod score;
mod search;
mod spacing;
mod task;
mod thin;
pub(crate) mod timetable;
mod trial;
mod watched;

pub(crate) use search::{Job, LocalSearch};
pub(crate) use thin::thinned;
