//! The tests of poly-core.

mod certificates;
mod checker;
mod common;
mod families;
mod numbers;
mod polycules;
mod schedules;
mod serialisation;
mod teams;
