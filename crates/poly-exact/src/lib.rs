//! Complete methods for Polyamorous Scheduling.

pub mod sat;
mod verdict;

pub use verdict::Verdict;
