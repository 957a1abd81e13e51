//! What a theorem promises about a result.

use std::fmt;

use serde::Serialize;

use crate::Rational;

/// What a guarantee's factor multiplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Baseline {
    /// G\*, which is at most the optimal heat.
    GStar,
    /// The optimal heat.
    Optimum,
}

/// A proven promise that the heat is at most a factor times a baseline.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Guarantee {
    factor: Rational,
    baseline: Baseline,
    source: &'static str,
}

impl Guarantee {
    /// The promise of `source`, such as "Theorem 3.10". Round an irrational factor up.
    pub fn new(factor: Rational, baseline: Baseline, source: &'static str) -> Self {
        Self { factor, baseline, source }
    }

    /// The factor.
    pub fn factor(&self) -> &Rational {
        &self.factor
    }

    /// What the factor multiplies.
    pub fn baseline(&self) -> Baseline {
        self.baseline
    }

    /// The result that proves it.
    pub fn source(&self) -> &str {
        self.source
    }
}

/// Shows the factor rounded up to two places, so the sentence stays true.
impl fmt::Display for Guarantee {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundred: Rational = Rational::from(100);
        let factor = (&self.factor * &hundred).ceil() / hundred;
        let baseline = match self.baseline {
            Baseline::GStar => "G*",
            Baseline::Optimum => "times the optimum",
        };
        write!(out, "heat at most {factor} {baseline} ({})", self.source)
    }
}
