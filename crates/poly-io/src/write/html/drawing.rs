//! The polycule as SVG, with its bottleneck or conflict marked.

use std::io::{self, Write};

use foldhash::HashSet;
use poly_core::{Certificate, PersonId, Polycule, RelationshipId, Weight};

use super::layout::{Point, place};
use super::name;
use crate::names::markup_safe;
use crate::words::{count, grouped};
use crate::write::{View, verdict};

/// An instance up to this size is drawn whole.
const WHOLE_PEOPLE: usize = 40;
const WHOLE_PAIRS: usize = 120;
/// Of a larger one: this many marked pairs, and this many in all.
const MARKED: usize = 24;
const PAIRS: usize = 48;
const MARGIN: Point = [64.0, 34.0];

/// The `most` of these relationships that ask for the most meetings.
fn heaviest<W: Weight>(
    polycule: &Polycule<W>,
    mut ids: Vec<RelationshipId>,
    most: usize,
) -> Vec<RelationshipId> {
    ids.sort_by_cached_key(|&id| std::cmp::Reverse(polycule.relationship(id).weight().rate()));
    ids.truncate(most);
    ids
}

/// The pairs to draw: all, or the heaviest marked ones, the hottest, and some that join them.
fn part<W: Weight>(view: &View<'_, W>, marked: &[RelationshipId]) -> Vec<RelationshipId> {
    let polycule = view.polycule;
    let all = || polycule.relationships().map(|one| one.id());
    if polycule.person_count() <= WHOLE_PEOPLE && polycule.relationship_count() <= WHOLE_PAIRS {
        return all().collect();
    }
    let mut ids = heaviest(polycule, marked.to_vec(), MARKED);
    if let Some(schedule) = view.solution().schedule() {
        ids.extend(verdict::hottest(view, schedule, all(), 3).into_iter().map(|(_, id)| id));
    }
    let people: HashSet<PersonId> =
        ids.iter().flat_map(|&id| polycule.relationship(id).people()).collect();
    let joins = |id: &RelationshipId| {
        polycule.relationship(*id).people().iter().all(|one| people.contains(one))
            && !ids.contains(id)
    };
    ids.extend(heaviest(polycule, all().filter(joins).collect(), PAIRS - ids.len()));
    ids.sort_unstable();
    ids.dedup();
    ids
}

pub(super) fn write<W: Weight>(view: &View<'_, W>, out: &mut impl Write) -> io::Result<()> {
    let polycule = view.polycule;
    let is_conflict = view.has_gaps() && view.solution().certificate().is_some();
    let (centre, marked, meaning): (Vec<PersonId>, Vec<RelationshipId>, &str) =
        match view.solution().certificate() {
            Some(certificate) => {
                let ids = verdict::conflict(view);
                let people = match certificate {
                    Certificate::Overload(group) => group.people().to_vec(),
                    _ => ids.iter().flat_map(|&id| polycule.relationship(id).people()).collect(),
                };
                (
                    people,
                    ids,
                    if is_conflict {
                        "the pairs that cannot all be kept"
                    } else {
                        "the bottleneck that gives the lower bound"
                    },
                )
            }
            None => {
                let ids =
                    polycule.busiest().into_iter().flat_map(|one| polycule.relationships_of(one));
                (
                    polycule.busiest().into_iter().collect(),
                    ids.map(|one| one.id()).collect(),
                    "the busiest person",
                )
            }
        };
    let mut ids = part(view, &marked);
    let marked: HashSet<RelationshipId> = marked.into_iter().collect();
    ids.sort_by_key(|id| marked.contains(id));
    let mut people: Vec<PersonId> =
        ids.iter().flat_map(|&id| polycule.relationship(id).people()).collect();
    people.sort_unstable();
    people.dedup();
    let ends = |id: RelationshipId| {
        polycule.relationship(id).people().map(|one| people.partition_point(|&other| other < one))
    };
    let size = if people.len() <= 12 { [500.0, 230.0] } else { [640.0, 440.0] };
    let points = place(people.len(), &ids.iter().map(|&id| ends(id)).collect::<Vec<_>>(), size);
    let title = if is_conflict { "The conflict" } else { "The polycule" };
    let [left, top, width, height]: [f64; 4] =
        [-MARGIN[0], -MARGIN[1], size[0] + 2.0 * MARGIN[0], size[1] + 2.0 * MARGIN[1]];
    writeln!(
        out,
        r#"<section id="polycule"><h2>{title}</h2><svg viewBox="{left} {top} {width} {height}" role="img" aria-label="{title}">"#
    )?;
    let rate = |id: RelationshipId| polycule.relationship(id).weight().rate();
    let top_rate = ids.iter().map(|&id| rate(id)).max();
    let (mut labels, mut taken): (String, Vec<Point>) = Default::default();
    for &id in &ids {
        let [[x1, y1], [x2, y2]] = ends(id).map(|node| points[node]);
        let class = if marked.contains(&id) { "marked" } else { "plain" };
        let share: f64 =
            top_rate.as_ref().map_or(1.0, |top| (rate(id).value() / top.value()).to_f64());
        let (pair, weight) = (markup_safe(&view.pair(id)), verdict::weight(view, id));
        write!(
            out,
            r#"<line class="{class}" x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" "#
        )?;
        writeln!(
            out,
            r#"stroke-width="{:.1}"><title>{pair}: {weight}</title></line>"#,
            1.0 + 4.0 * share
        )?;
        if ids.len() <= 20 || (marked.contains(&id) && marked.len() <= 12) {
            // Where two lines cross at their middles, the later label slides aside.
            let spots: [Point; 3] =
                [0.5, 0.3, 0.7].map(|way| [x1 + way * (x2 - x1), y1 + way * (y2 - y1) + 4.0]);
            let is_free = |spot: &Point| {
                taken
                    .iter()
                    .all(|old| (old[0] - spot[0]).abs() > 34.0 || (old[1] - spot[1]).abs() > 14.0)
            };
            let [x, y] = spots.into_iter().find(is_free).unwrap_or(spots[0]);
            taken.push([x, y]);
            labels += &format!(
                "<text class=\"weight {class}\" x=\"{x:.1}\" y=\"{y:.1}\">{weight}</text>\n"
            );
        }
    }
    for (&person, [x, y]) in people.iter().zip(&points) {
        let (class, radius) = if centre.contains(&person) { ("marked", 10) } else { ("plain", 7) };
        let full = name(view, person, 60);
        writeln!(
            out,
            r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="{radius}"><title>{full}</title></circle>"#
        )?;
        let y = if *y < size[1] / 2.0 { y - 14.0 } else { y + 24.0 };
        labels += &format!(
            "<text class=\"{class}\" x=\"{x:.1}\" y=\"{y:.1}\">{}</text>\n",
            name(view, person, 16)
        );
    }
    write!(
        out,
        "{labels}</svg><p class=\"note\"><b class=\"key\">Marked:</b> {meaning}. A thicker line needs more meetings."
    )?;
    if ids.len() < polycule.relationship_count() {
        write!(
            out,
            " Drawn are {} of {}, those that matter most.",
            grouped(ids.len()),
            count(polycule.relationship_count(), "pair")
        )?;
    }
    writeln!(out, "</p></section>")
}
