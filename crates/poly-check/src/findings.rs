//! What became of each claim.

use poly_core::{Gap, Heat, Rational, Team};

use crate::arithmetic::Remainder;
use crate::words::number;

/// A kind of thing that an answer says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// Its names and weights are the instance's.
    Instance,
    /// The status goes with the rest.
    Status,
    /// The schedule keeps all places, open days and maximum gaps.
    Schedule,
    /// The heat is the schedule's.
    Heat,
    /// So many meetings recur exactly as asked.
    OnCadence,
    /// No schedule beats the lower bound.
    LowerBound,
    /// The heat is at most so far above the optimum.
    OptimalityGap,
    /// G\* is the instance's.
    GStar,
    /// The heat keeps the guarantee.
    Guarantee,
    /// There is no schedule.
    Infeasibility,
    /// The conflict is infeasible by itself.
    Conflict,
    /// Just these people are overloaded.
    Overloaded,
    /// The stretched schedule has its factor.
    Stretch,
    /// The meetings day by day keep all places, absences and waits.
    Listing,
    /// These are the changes from an earlier schedule. That is no claim about the instance, so
    /// an answer can be valid while it is unconfirmed.
    Changes,
}

/// What the check of a claim showed. Sentences are safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It holds.
    Confirmed,
    /// It is false, or the reason given for it is.
    Refuted(String),
    /// It could be neither confirmed nor refuted.
    Unconfirmed(String),
}

/// What the check of a whole answer showed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict {
    /// It holds a schedule or a proof, and every claim about the instance is confirmed.
    Valid,
    /// A claim is refuted.
    Invalid,
    /// Nothing is refuted, but a claim is unconfirmed, or there is neither schedule nor proof.
    Undecided,
}

/// The outcome of every claim of an answer.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Verification {
    pub(crate) findings: Vec<(Claim, Outcome)>,
    /// Each with the position of the finding that waits for it.
    pub(crate) pending: Vec<(usize, Team<Gap>)>,
    pub(crate) heat: Option<Heat>,
    pub(crate) excused: Vec<String>,
    pub(crate) is_answered: bool,
}

impl Verification {
    /// Whether the answer can be relied on.
    pub fn verdict(&self) -> Verdict {
        let is_open = |(claim, outcome): &(Claim, Outcome)| {
            *outcome != Outcome::Confirmed && *claim != Claim::Changes
        };
        if self.faults().next().is_some() {
            Verdict::Invalid
        } else if self.is_answered && !self.findings.iter().any(is_open) {
            Verdict::Valid
        } else {
            Verdict::Undecided
        }
    }

    /// Each claim with its outcome. A claim with several faults is listed once for each.
    pub fn findings(&self) -> &[(Claim, Outcome)] {
        &self.findings
    }

    /// Why claims are refuted. None does not mean valid: ask for the [`verdict`](Self::verdict).
    pub fn faults(&self) -> impl Iterator<Item = &str> {
        self.findings.iter().filter_map(|(_, outcome)| match outcome {
            Outcome::Refuted(why) => Some(why.as_str()),
            _ => None,
        })
    }

    /// Why claims are unconfirmed.
    pub fn unconfirmed(&self) -> impl Iterator<Item = &str> {
        self.findings.iter().filter_map(|(_, outcome)| match outcome {
            Outcome::Unconfirmed(why) => Some(why.as_str()),
            _ => None,
        })
    }

    /// The parts that are said to be infeasible and still lack evidence, each with the position
    /// of its finding.
    pub fn pending(&self) -> &[(usize, Team<Gap>)] {
        &self.pending
    }

    /// The waits of a listing that are too long but no fault: absences caused them, and no day in
    /// them has room.
    pub fn excused(&self) -> &[String] {
        &self.excused
    }

    /// The true heat of a whole schedule that keeps all places. For maximum gaps, the largest wait
    /// over its gap.
    pub fn heat(&self) -> Option<&Heat> {
        self.heat.as_ref()
    }

    pub(crate) fn confirm(&mut self, claim: Claim) {
        self.findings.push((claim, Outcome::Confirmed));
    }

    pub(crate) fn refute(&mut self, claim: Claim, why: impl Into<String>) {
        self.findings.push((claim, Outcome::Refuted(why.into())));
    }

    pub(crate) fn leave_open(&mut self, claim: Claim, why: impl Into<String>) {
        self.findings.push((claim, Outcome::Unconfirmed(why.into())));
    }

    /// Confirms the claim if there are no faults.
    pub(crate) fn record(&mut self, claim: Claim, faults: Vec<String>) {
        if faults.is_empty() {
            self.confirm(claim);
        }
        for fault in faults {
            self.refute(claim, fault);
        }
    }

    /// Holds a stated number to the actual one, which a faulty schedule does not have.
    pub(crate) fn compare(
        &mut self,
        claim: Claim,
        what: &str,
        stated: &Rational,
        actual: Option<&Rational>,
    ) {
        match actual {
            None => self.leave_open(claim, format!("{what} needs a schedule without faults")),
            Some(actual) if actual == stated => self.confirm(claim),
            Some(actual) => self.refute(
                claim,
                format!("{what} is given as {}, but it is {}", number(stated), number(actual)),
            ),
        }
    }

    /// Records how far arithmetic took a certificate.
    pub(crate) fn support(&mut self, claim: Claim, what: &str, checked: Remainder) {
        match checked {
            Ok(None) => self.confirm(claim),
            Ok(Some(part)) if part.meeting_count() > 0 => {
                self.pending.push((self.findings.len(), part));
                self.leave_open(claim, format!("{what} rests on a search that is not confirmed"));
            }
            Ok(Some(_)) => self.refute(
                claim,
                format!("{what} is not proven: the certificate has no pairs that could conflict"),
            ),
            Err(cause) => self.refute(claim, format!("{what} is not proven: {cause}")),
        }
    }

    /// Whether the claim was checked, and holds.
    pub(crate) fn holds(&self, claim: Claim) -> bool {
        let mut outcomes = self.findings.iter().filter(|one| one.0 == claim).peekable();
        outcomes.peek().is_some() && outcomes.all(|one| one.1 == Outcome::Confirmed)
    }
}
