//! `polysched-simulation/1`.

use poly_core::Rational;

use super::parts::Promise;

schema! {
    /// A run of an online rule.
    #[serde(tag = "format", rename = "polysched-simulation/1")]
    pub struct Simulation {} optional {
        /// The rule.
        pub algorithm: String,
        /// The threshold of Reduce-Fastest.
        pub threshold: String,
        /// The days played.
        pub days: u64,
        /// The meetings held.
        pub meetings: u64,
        /// The highest heat reached.
        pub heat: Rational,
        /// The instance's G\*.
        pub g_star: Rational,
        /// The people of the meeting that reached the heat.
        pub hottest: Vec<String>,
        /// Its title.
        pub hottest_name: String,
        /// What the rule promises.
        pub guarantee: Promise,
    }
}
