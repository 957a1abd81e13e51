//! Replays a refutation: a proof that some meetings have no schedule of any period.
//!
//! A proof is text in the language of `docs/proofs.md`. Every step is checked against the instance,
//! and nothing that a proof says is taken on trust. Each kind of argument has a file, which opens
//! with the reason why it is sound.
//!
//! A gap of [`Gap::MAX`] stands for any gap that is at least as long: no rule uses its length.

mod dead_ends;
mod error;
mod leftover;
mod offsets;
mod overload;
mod part;
mod states;
mod text;
mod waste;

use poly_core::{Gap, MeetingId, Stop, Team};

pub use error::ProofError;
pub(crate) use overload::is_overloaded;
use part::Part;
use text::Text;

/// The longest proof that is replayed: 1 GiB.
pub const MAX_PROOF_BYTES: usize = 1 << 30;

/// The proof of an answer that rests on no search.
pub const EMPTY_PROOF: &str = "polysched-proof/1\nend\n";

/// Checks that `proof` shows that the gaps of `conflict` cannot all be kept.
///
/// Time and space are at most linear in the proof's length, besides a fixed allowance.
pub fn replay(conflict: &Team<Gap>, proof: &[u8], stop: &dyn Stop) -> Result<(), ProofError> {
    if proof.len() > MAX_PROOF_BYTES {
        return Err(ProofError::TooLong);
    }
    let mut text = Text::open(proof, stop)?;

    match text.line()? {
        "gaps" => {}
        "end" => return Err(ProofError::Foreign),
        _ => return Err(text.unexpected()),
    }
    let gaps: Vec<u64> = text.numbers()?;
    if !gaps.iter().copied().eq(conflict.weights().iter().map(|gap| gap.get())) {
        return Err(ProofError::Foreign);
    }
    text.expect_line("meetings")?;
    let meetings = text.indices(conflict.meeting_count())?;
    let ids: Vec<MeetingId> = meetings.into_iter().map(MeetingId::new).collect();
    let mut team = conflict.part(&ids);
    text.require(team.meeting_count() == ids.len(), "a meeting is listed twice")?;
    text.require(!ids.is_empty(), "no meeting is listed")?;
    let mut keyword = text.line()?;
    if keyword == "eased" {
        // A schedule that keeps the real gaps would keep longer ones too.
        let eased: Vec<Gap> = text.numbers()?;
        text.require(eased.len() == ids.len(), "each listed meeting needs one eased gap")?;
        let is_longer = eased.iter().zip(team.weights()).all(|(eased, gap)| eased >= gap);
        text.require(is_longer, "an eased gap is shorter than the real one")?;
        team = team.map_weights(|one| eased[one.id().index()]);
        keyword = text.line()?;
    }
    if keyword != "week" {
        return Err(text.unexpected());
    }
    let week = text.number()?;
    let part = Part::new(team, week);
    let part = part.ok_or_else(|| text.wrong("the places do not repeat with this week"))?;

    match text.line()? {
        "overload" => overload::replay(&part, &mut text),
        "dead-ends" => dead_ends::replay(&part, &mut text),
        "leftover" => leftover::share(&part, &mut text),
        "starvation" => leftover::starvation(&part, &mut text),
        "offsets" => offsets::replay(&part, &mut text),
        "waste" => waste::replay(&part, &mut text),
        _ => Err(text.damaged("expected the name of an argument")),
    }?;
    text.close()
}
