//! `polysched-density/1`.

use poly_core::Rational;
use serde::{Deserialize, Serialize};

use super::parts::Reason;

schema! {
    /// The poly density, and what shows it.
    #[serde(tag = "format", rename = "polysched-density/1")]
    pub struct Density<'a> {} optional {
        /// `ops` or `dps`.
        pub problem: String,
        /// G\*.
        pub g_star: Rational,
        /// The person who has it.
        pub busiest: String,
        /// 3/2 G\*.
        pub shannon_bound: Rational,
        /// The exact density.
        pub density: Rational,
        /// The lower end of its proven interval.
        pub lower: Rational,
        /// The upper end.
        pub upper: Rational,
        /// The bottleneck that reaches it.
        #[serde(borrow)]
        pub witness: Reason<'a>,
        /// For maximum gaps: `infeasible`, `schedulable` or `nothing`.
        pub settles: String,
        /// The linear program's fractional schedule.
        pub matchings: Vec<Matching>,
        /// Its dual weights that are not zero.
        pub dual_weights: Vec<DualWeight>,
        /// The fractional schedule of the Shannon bound.
        pub shannon_matchings: Vec<Matching>,
    }
}

/// One day of a fractional schedule.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Matching {
    /// Its share.
    pub weight: Rational,
    /// Who meets.
    pub pairs: Vec<[String; 2]>,
}

/// The dual weight of one pair.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DualWeight {
    /// One person.
    pub a: String,
    /// The other.
    pub b: String,
    /// The weight.
    pub z: Rational,
}

impl Matching {
    /// These pairs, with this share.
    pub fn new<'a>(weight: Rational, pairs: impl IntoIterator<Item = [&'a str; 2]>) -> Self {
        Self { weight, pairs: pairs.into_iter().map(|pair| pair.map(str::to_owned)).collect() }
    }
}

impl DualWeight {
    /// The weight `z` of this pair.
    pub fn new([a, b]: [&str; 2], z: Rational) -> Self {
        Self { a: a.into(), b: b.into(), z }
    }
}
