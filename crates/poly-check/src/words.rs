//! Names and numbers, fit to stand in a sentence for a terminal.

use poly_core::{Meeting, PersonId, Rational, Team, Weight};

/// A name in quotes, with control characters escaped.
pub(crate) fn person<W: Weight>(team: &Team<W>, who: PersonId) -> String {
    if who.index() < team.person_count() {
        format!("{:?}", team.name(who))
    } else {
        format!("the unknown person {}", who.index())
    }
}

/// `"Ada" and "Bo"`, and the title if there is one.
pub(crate) fn meeting<W>(one: Meeting<'_, W>) -> String {
    const SHOWN: usize = 6;
    let mut names: Vec<String> = one.names().take(SHOWN).map(|name| format!("{name:?}")).collect();
    if one.names().len() > SHOWN {
        names.push(format!("{} more", one.names().len() - SHOWN));
    }
    let title = one.title().map_or(String::new(), |title| format!(" ({title:?})"));
    names.join(" and ") + &title
}

/// The exact number, or seven digits of a long one.
pub(crate) fn number(value: &Rational) -> String {
    let exact = value.to_string();
    if exact.len() <= 40 { exact } else { format!("≈{:.6e}", value.to_f64()) }
}
