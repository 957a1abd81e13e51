//! What `density` and `simulate` say about single meetings.

use poly_core::{Meeting, Team, Weight};

use crate::Result;
use crate::error::refuse;

/// A meeting's people, and its title.
pub(crate) fn meeting_name<W>(meeting: Meeting<'_, W>) -> String {
    let names: Vec<&str> = meeting.names().collect();
    let people = match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    };
    meeting.title().map_or(people.clone(), |title| format!("{people} ({title})"))
}

/// A meeting that can never be held has no finite heat to report.
pub(crate) fn require_open_days<W: Weight>(team: &Team<W>) -> Result<()> {
    if let Some(closed) = team.meetings().find(|one| one.open().is_empty()) {
        let name = meeting_name(closed);
        refuse!(
            "the meeting of {name} has no open day: none is both allowed and free for all its people"
        );
    }
    Ok(())
}
