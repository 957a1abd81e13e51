//! The argument by counting: a member's meetings need more than their places, or one meeting's open
//! days are too far apart.

use poly_core::{Bottleneck, Gap, Rational, Team, Weekdays};

use super::error::ProofError;
use super::part::Part;
use super::text::Text;
use crate::arithmetic;

/// Whether the bottleneck is overloaded, however long its gaps of [`Gap::MAX`] are.
pub(crate) fn is_overloaded(team: &Team<Gap>, bottleneck: &Bottleneck) -> bool {
    let Ok(mut ids) = arithmetic::meetings(team, bottleneck) else { return false };
    let room = arithmetic::room(team, bottleneck, &ids);
    // However long its gap, a meeting needs more than nothing.
    let count = ids.len();
    ids.retain(|id| team.weights()[id.index()] < Gap::MAX || team.meeting(*id).open().is_empty());
    let has_more = ids.len() < count;
    let each = ids.iter().map(|&id| team.meeting(id));
    let each = each.map(|one| arithmetic::demand(one, team.week(), &(*one.weight()).into()));
    each.sum::<Option<Rational>>().is_none_or(|demand| demand > room || has_more && demand == room)
}

pub(super) fn replay(part: &Part, text: &mut Text<'_>) -> Result<(), ProofError> {
    let team = &part.team;
    let meetings = team.meetings().map(|one| Bottleneck::Meeting(one.id()));
    let limit = Bottleneck::DailyLimit(Weekdays::all(team.week()));
    let mut all = meetings.chain([limit]).chain(team.people().map(Bottleneck::Person));
    let holds = all.any(|bottleneck| is_overloaded(team, &bottleneck));
    text.require(holds, "nobody is overloaded")?;
    text.expect_line("end")
}
