//! `polysched-verification/1`.

use poly_check::Verdict;
use poly_core::Rational;

schema! {
    /// The outcome of checking a saved answer.
    #[serde(tag = "format", rename = "polysched-verification/1")]
    pub struct Verification {} optional {
        /// Left out when undecided.
        pub valid: bool,
        /// The schedule's true heat.
        pub heat: Rational,
        /// Its period.
        pub period: u64,
        /// Why claims are refuted.
        pub faults: Vec<String>,
        /// Why claims are unconfirmed, if any are.
        pub unconfirmed: Vec<String>,
        /// The waits that absences made too long, if there are any.
        pub excused: Vec<String>,
    }
}

impl Verification {
    /// What was found about an answer with this period.
    pub fn new(found: &poly_check::Verification, period: Option<u64>) -> Self {
        let any = |sentences: Vec<String>| Some(sentences).filter(|all| !all.is_empty());
        Self {
            valid: match found.verdict() {
                Verdict::Valid => Some(true),
                Verdict::Invalid => Some(false),
                Verdict::Undecided => None,
            },
            heat: found.heat().map(|heat| heat.value().clone()),
            period,
            faults: Some(found.faults().map(str::to_owned).collect()),
            unconfirmed: any(found.unconfirmed().map(str::to_owned).collect()),
            excused: any(found.excused().to_vec()),
        }
    }
}
