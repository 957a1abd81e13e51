//! Tests of the public API against known answers and naive references.

mod naive;
mod odd_sets;
mod rounded;
