//! One person's relationships, grouped by gap.

use poly_core::{Dps, PersonId, RelationshipId};

/// One person's relationships of one gap.
pub(super) struct Group {
    pub(super) gap: u64,
    pub(super) members: Vec<RelationshipId>,
}

/// A person's relationships by ascending gap.
pub(super) fn groups(dps: &Dps, person: PersonId) -> Vec<Group> {
    let mut all: Vec<(u64, RelationshipId)> =
        dps.relationships_of(person).map(|one| (one.weight().get(), one.id())).collect();
    all.sort_unstable();
    all.chunk_by(|a, b| a.0 == b.0)
        .map(|run| Group { gap: run[0].0, members: run.iter().map(|one| one.1).collect() })
        .collect()
}
