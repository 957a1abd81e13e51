//! How much of each person's places the rota takes, and their gaps ask for.

use askama::Template;
use foldhash::HashMap;
use poly_core::{Bottleneck, PersonId, Weight};
use poly_text::words::{count, grouped, percent};

use crate::verdict;
use crate::view::View;

/// So many bars show at first, and so many on request.
const OPEN: usize = 24;
const BARS: usize = 2_500;

#[derive(Template)]
#[template(path = "load.html")]
pub(super) struct Load {
    note: String,
    bars: Vec<Bar>,
    /// Where all places are taken, in percent of a bar's width.
    full: f64,
    more: Option<String>,
}

struct Bar {
    name: String,
    width: f64,
    share: String,
    is_over: bool,
}

/// The chosen person, or all who have a meeting with the share of their places that is taken, the
/// busiest first. Without a schedule it is the share that their gaps ask for.
pub(super) fn people<W: Weight>(view: &View<'_, W>) -> Vec<(PersonId, f64)> {
    let layout = view.team.layout();
    let sums = match view.solution.schedule() {
        Some(schedule) => layout.sums(
            schedule.recurrences().iter().map(|one| one.days().len() as f64 / one.cycle() as f64),
        ),
        None => layout.sums(view.team.weights().iter().map(|one| one.rate().value().to_f64())),
    };
    let share = |person: PersonId| {
        let places: f64 = layout.places(person.index()).iter().copied().map(f64::from).sum();
        (
            person,
            if places > 0.0 { sums[person.index()] * layout.week() as f64 / places } else { 0.0 },
        )
    };
    let meets = |&person: &PersonId| view.team.meetings_of(person).len() > 0;
    let mut people: Vec<(PersonId, f64)> = match view.choices.person {
        Some(person) => vec![share(person)],
        None => view.team.people().filter(meets).map(share).collect(),
    };
    people.sort_by(|a, b| b.1.total_cmp(&a.1));
    people
}

pub(super) fn of<W: Weight>(view: &View<'_, W>, people: &[(PersonId, f64)]) -> Option<Load> {
    let note = match view.solution.schedule() {
        _ if people.is_empty() => return None,
        Some(_) => "The share of each person's places that the rota takes.",
        None if view.has_gaps() => "The share of each person's places that their gaps ask for.",
        None => return None,
    };
    let overloaded: HashMap<PersonId, &Bottleneck> =
        view.overloaded().iter().map(|one| (one.people()[0], one)).collect();
    let mut shares: Vec<(PersonId, f64, Option<String>)> = Vec::new();
    for &(person, share) in people {
        let exact = overloaded.get(&person).and_then(|group| verdict::pressure(view, group));
        shares.push((
            person,
            exact.as_ref().map_or(share, |exact| exact.to_f64()),
            exact.as_ref().map(percent),
        ));
    }
    shares.sort_by(|a, b| b.1.total_cmp(&a.1));
    let scale = 100.0 / shares[0].1.max(1.0);
    let bars = shares.into_iter().take(BARS).map(|(person, share, over)| Bar {
        name: view.name(person),
        width: share * scale,
        is_over: over.is_some(),
        share: over.unwrap_or_else(|| format!("{:.0}%", 100.0 * share)),
    });
    let more = match people.len() {
        ..=OPEN => None,
        all if all <= BARS => Some(format!("Show all {}", count(all, "person"))),
        all => Some(format!("Show the busiest {} of {}", grouped(BARS), grouped(all))),
    };
    Some(Load {
        note: format!("{note} The line marks all of them."),
        bars: bars.collect(),
        full: scale,
        more,
    })
}
