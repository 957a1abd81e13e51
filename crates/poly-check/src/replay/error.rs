//! Why a proof is not accepted.

/// Why a proof does not confirm a conflict. None of these shows that the conflict is false.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// The first line is not that of a proof.
    #[error("this is not a proof: its first line must be \"polysched-proof/1\"")]
    NotAProof,
    /// The format is of another version.
    #[error("the proof is not in version 1 of the format, which is the one that this build reads")]
    Version,
    /// The proof lists other gaps than the conflict has.
    #[error("the proof is for another conflict: its gaps are not those of the certificate")]
    Foreign,
    /// The closing line is missing.
    #[error("the proof is cut short: its last line must be \"end\"")]
    Cut,
    /// The proof is above [`MAX_PROOF_BYTES`](crate::MAX_PROOF_BYTES).
    #[error("the proof is longer than 1 GiB")]
    TooLong,
    /// A line cannot be read.
    #[error("line {line} of the proof is damaged: {cause}")]
    #[non_exhaustive]
    Damaged {
        /// Counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A step does not follow.
    #[error("line {line} of the proof does not hold: {cause}")]
    #[non_exhaustive]
    Wrong {
        /// Counted from 1.
        line: usize,
        /// Why not.
        cause: &'static str,
    },
    /// The steps take more work than a proof of this length is allowed.
    #[error("line {line} of the proof takes more work than a proof of this length is allowed")]
    #[non_exhaustive]
    TooHard {
        /// Counted from 1.
        line: usize,
    },
    /// The stop rule fired.
    #[error("the replay of the proof did not end in time")]
    Stopped,
}
