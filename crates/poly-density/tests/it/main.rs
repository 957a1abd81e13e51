//! Tests of the public API against known answers and naive references.

mod known;
mod lp;
mod naive;
mod odd_sets;
mod rounded;
mod shannon;
mod teams;
