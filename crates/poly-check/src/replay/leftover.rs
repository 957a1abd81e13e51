//! Two arguments about what the first few meetings leave over for the others.
//!
//! Both give a value to each state of a [`Table`] of the first few, and neither needs to follow the
//! others.

use super::error::ProofError;
use super::part::{Day, Part};
use super::states::Table;
use super::text::Text;

/// One meeting, in the whole numbers that shares are counted in.
const UNIT: u64 = 1 << 36;
/// The most meetings of which one starves.
const MAX_STARVED: usize = 64;

/// The values are a potential. A day may use up no more of it than the room that it leaves for the
/// others, less a share that is strictly below their need. Values are bounded, so in the long run
/// the room is at most that share.
pub(super) fn share(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let (followed, others) = split(part, text)?;
    let table = read(part, &followed, text)?;
    let share: i128 = others.iter().map(|&one| i128::from((UNIT - 1) / part.gaps[one])).sum();
    let mut shared = part.contested[others[0]].clone();
    for &other in &others {
        shared.retain(|member| part.contested[other].binary_search(member).is_ok());
    }
    let gain = |day: &Day, _| {
        let admitted = others.iter().filter(|&&one| part.admits(day, one)).count();
        let places = shared.iter().map(|&member| day.free[member] as usize);
        places.chain([admitted]).min().unwrap_or(0) as i128 * i128::from(UNIT) - share
    };
    table.check(gain, |before, gain, after| i128::from(before) >= gain + i128::from(after), text)
}

/// The values are ranks, and each names one of the others. No day raises the rank, so in the end
/// it stays the same. But no day that keeps the rank has room for the meeting that it names.
pub(super) fn starvation(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let (followed, others) = split(part, text)?;
    text.require(others.len() <= MAX_STARVED, "more than 64 meetings are not followed")?;
    let table = read(part, &followed, text)?;
    let admitted =
        |day: &Day, _| -> Vec<bool> { others.iter().map(|&one| part.admits(day, one)).collect() };
    let holds = |before: i64, admitted: &Vec<bool>, after: i64| {
        after < before
            || after == before && !admitted[before.rem_euclid(others.len() as i64) as usize]
    };
    table.check(admitted, holds, text)
}

/// The followed meetings and the others, of which there is one at least.
fn split(part: &Part, text: &mut Text<'_>) -> Result<(Vec<usize>, Vec<usize>), ProofError> {
    let count = text.index(part.len())?;
    Ok(((0..count).collect(), (count..part.len()).collect()))
}

fn read<'a>(
    part: &'a Part,
    followed: &'a [usize],
    text: &mut Text<'_>,
) -> Result<Table<'a>, ProofError> {
    match Table::read(part, followed, text)? {
        (table, "end") => Ok(table),
        _ => Err(text.unexpected()),
    }
}
