//! The tests of poly-approx.

mod disjoint;
mod greedy;
mod instances;
mod naive;
mod online;
mod periodic;
mod teams;
