//! The meetings of a schedule as [`Row`](super::parts::Row) would write them, several times as fast.

use std::io::Write;

use poly_core::{Meeting, Recurrence, Schedule, Team, Weight};
use poly_text::names::json_string;
use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::parts::Version;
use super::style::{BETWEEN_ROWS, Rows};

/// The names of this many meetings are fetched together, so that their cache misses overlap.
const BATCH: usize = 512;

/// Only [`style::write`](super::style::write) can write it.
#[derive(Clone)]
pub(crate) struct Listing<'a, W> {
    pub(crate) version: Version,
    pub(crate) team: &'a Team<W>,
    pub(crate) schedule: &'a Schedule,
}

fn push_string(text: &str, out: &mut Vec<u8>) {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')) {
        out.push(b'"');
        out.extend(text.as_bytes());
        out.push(b'"');
    } else {
        out.extend(json_string(text).as_bytes());
    }
}

fn push_number(number: u64, out: &mut Vec<u8>) {
    out.extend(itoa::Buffer::new().format(number).as_bytes());
}

impl<W: Weight> Listing<'_, W> {
    /// `names` are those of its people, as JSON.
    fn push_row(&self, one: Meeting<'_, W>, names: &[&[u8]], days: &Recurrence, out: &mut Vec<u8>) {
        if let (Version::Pairs, [a, b]) = (self.version, names) {
            for piece in [b"{\"a\": ", *a, b", \"b\": ", b] {
                out.extend(piece);
            }
        } else {
            out.extend(b"{\"people\": [");
            out.extend(names.join(&b", "[..]));
            out.push(b']');
        }
        if let Some(title) = one.title() {
            out.extend(b", \"name\": ");
            push_string(title, out);
        }
        for piece in [", \"", W::NAME, "\": \""] {
            out.extend(piece.as_bytes());
        }
        match one.weight().clone().into().to_u64() {
            Some(whole) => push_number(whole, out),
            None => write!(out, "{}", one.weight()).expect("a vector takes any text"),
        }
        out.extend(b"\", \"cycle\": ");
        push_number(days.cycle(), out);
        out.extend(b", \"days\": [");
        for day in days.days() {
            push_number(day.get(), out);
            out.extend(b", ");
        }
        out.truncate(out.len() - 2);
        out.extend(b"]}");
    }
}

impl<W: Weight> Serialize for Listing<'_, W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut text, mut ends) = (Vec::new(), vec![0]);
        for person in self.team.people() {
            push_string(self.team.name(person), &mut text);
            ends.push(text.len());
        }
        let mut list = serializer.serialize_seq(None)?;
        let (mut meetings, mut out) = (self.team.meetings(), Vec::new());
        for batch in self.schedule.recurrences().chunks(BATCH) {
            let mut names: Vec<&[u8]> = Vec::with_capacity(2 * BATCH);
            for one in meetings.clone().take(BATCH) {
                names.extend(one.people().map(|id| &text[ends[id.index()]..ends[id.index() + 1]]));
            }
            std::hint::black_box(names.iter().map(|name| usize::from(name[0])).sum::<usize>());
            let mut names = &names[..];
            out.clear();
            for (days, one) in batch.iter().zip(meetings.by_ref()) {
                if !out.is_empty() {
                    out.extend(BETWEEN_ROWS);
                }
                let own = names.split_off(..one.people().len()).unwrap_or_default();
                self.push_row(one, own, days, &mut out);
            }
            list.serialize_element(&Rows(&out))?;
        }
        list.end()
    }
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;
    use poly_core::{Day, Gap, Growth, Ops};

    use super::super::parts::Row;
    use super::super::style;
    use super::*;

    fn compare<W: Weight>(version: Version, team: &Team<W>) {
        let days = |one: usize| Recurrence::new(12, (0..=one as u64 % 3).map(Day::new)).unwrap();
        let schedule = &Schedule::new((0..team.meeting_count()).map(days).collect()).unwrap();
        let both = team.meetings().zip(schedule.recurrences());
        let rows: Vec<Row<'_>> = both.map(|(one, days)| Row::of(version, one).on(days)).collect();
        let [mut fast, mut slow] = [Vec::new(), Vec::new()];
        let document = std::collections::BTreeMap::from([(0, Listing { version, team, schedule })]);
        style::write(&document, &mut fast).unwrap();
        style::write(&std::collections::BTreeMap::from([(0, rows)]), &mut slow).unwrap();
        assert_eq!(String::from_utf8(fast).unwrap(), String::from_utf8(slow).unwrap());
    }

    #[test]
    fn it_is_what_the_schema_writes() {
        for seed in 0..30 {
            compare(Version::Meetings, &mixed_team(6, Gap::new(9).unwrap(), seed).unwrap());
        }
        let mut titled = Team::builder();
        let person = titled.person("Jo");
        titled.meeting(&[person], Gap::MAX, Some("a \"b\"\n"), None).unwrap();
        compare(Version::Meetings, &titled.build());
        for count in [0, 1, 2 * BATCH + 1] {
            let pair = |one: usize| {
                let rate = Growth::new(poly_core::Rational::new(one as i128 + 1, 6).unwrap());
                (format!("p{one}"), format!("\"é\\\u{7f}\u{202e}{}", one % 7), rate.unwrap())
            };
            compare(Version::Pairs, Ops::from_pairs((0..count).map(pair)).unwrap().team());
        }
    }
}
