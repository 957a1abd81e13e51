//! The instance as SVG, with its bottleneck or conflict marked.
//!
//! A pair is a line. Any other meeting, and a pair's second, is a square with a line to each person.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use askama::Template;
use foldhash::HashSet;
use poly_core::{Certificate, MeetingId, PersonId, Rational, Status, Weight};
use poly_text::words::{clipped, count, grouped, number};

use super::layout::{Point, place};
use crate::view::View;

/// An instance up to this size is drawn whole.
const WHOLE_NODES: usize = 40;
const WHOLE_MEETINGS: usize = 120;
/// Of a larger one: this many marked meetings, this many in all, and this many people of each.
const MARKED: usize = 24;
const MEETINGS: usize = 48;
const PEOPLE: usize = 8;
const MARGIN: Point = [64.0, 34.0];

#[derive(Template)]
#[template(path = "drawing.html")]
pub(super) struct Drawing {
    title: &'static str,
    frame: String,
    lines: Vec<Line>,
    squares: Vec<Node>,
    circles: Vec<Node>,
    labels: Vec<Label>,
    note: String,
}

struct Line {
    class: &'static str,
    ends: [Point; 2],
    width: f64,
    tip: String,
}

struct Node {
    class: &'static str,
    at: Point,
    tip: String,
}

struct Label {
    class: String,
    at: Point,
    text: String,
}

impl Label {
    /// Half its width and height, roughly.
    fn reach(&self) -> Point {
        [4.2 * self.text.chars().count() as f64 + 2.0, 8.0]
    }

    fn touches(&self, at: Point, reach: Point) -> bool {
        (0..2).all(|axis| (self.at[axis] - at[axis]).abs() < self.reach()[axis] + reach[axis])
    }
}

fn class(is_marked: bool) -> &'static str {
    if is_marked { "marked" } else { "plain" }
}

/// The people and meetings to mark, and what that means.
fn marks<W: Weight>(view: &View<'_, W>) -> (Vec<PersonId>, Vec<MeetingId>, String) {
    let Some(certificate) = view.solution.certificate() else {
        let busiest = view.team.busiest();
        let ids = busiest.map(|person| view.of(person)).unwrap_or_default();
        return (busiest.into_iter().collect(), ids, "the busiest person".into());
    };
    let ids = view.conflict();
    let people = match certificate {
        Certificate::Overload(group) => group.people().to_vec(),
        _ => {
            // Only those in several of its meetings cause the conflict.
            let mut all: Vec<PersonId> =
                ids.iter().flat_map(|&id| view.team.meeting(id).people()).collect();
            all.sort_unstable();
            all.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect()
        }
    };
    let meaning = match view.solution.status() {
        Status::Infeasible => format!("the {}s that cannot all be kept", view.noun()),
        _ => "the bottleneck that gives the lower bound".into(),
    };
    (people, ids, meaning)
}

/// The people of a meeting to draw: all, or a few with the marked ones first.
fn drawn<W: Weight>(
    view: &View<'_, W>,
    id: MeetingId,
    centre: &HashSet<PersonId>,
) -> Vec<PersonId> {
    let mut people: Vec<PersonId> = view.team.meeting(id).people().collect();
    if people.len() > PEOPLE && view.team.person_count() > WHOLE_NODES {
        people.sort_by_key(|one| !centre.contains(one));
        people.truncate(PEOPLE);
    }
    people
}

/// The meetings to draw: all, or the heaviest marked ones, the hottest, and some that join them.
fn part<W: Weight>(
    view: &View<'_, W>,
    marked: &[MeetingId],
    centre: &HashSet<PersonId>,
) -> Vec<MeetingId> {
    let team = view.team;
    let is_square = |id: MeetingId| team.meeting(id).people().len() != 2;
    if team.meeting_count() <= WHOLE_MEETINGS
        && team.person_count() + view.all().filter(|&id| is_square(id)).count() <= WHOLE_NODES
    {
        return view.all().collect();
    }
    let heaviest = |mut ids: Vec<MeetingId>, most: usize| {
        ids.sort_by_cached_key(|&id| Reverse(team.meeting(id).weight().rate()));
        ids.into_iter().take(most)
    };
    let schedule = view.solution.schedule().filter(|_| !view.has_gaps());
    let hottest = schedule.map(|schedule| view.hottest(schedule, view.all(), 3));
    let hottest = hottest.into_iter().flatten().map(|(_, id)| id);
    let (mut ids, mut people, mut squares) = (BTreeSet::new(), HashSet::default(), 0);
    for id in heaviest(marked.to_vec(), MARKED).chain(hottest) {
        if people.len() + squares < WHOLE_NODES - PEOPLE && ids.insert(id) {
            people.extend(drawn(view, id, centre));
            squares += usize::from(is_square(id));
        }
    }
    let joins = |&id: &MeetingId| {
        !is_square(id)
            && team.meeting(id).people().all(|one| people.contains(&one))
            && !ids.contains(&id)
    };
    let joining = heaviest(view.all().filter(joins).collect(), MEETINGS - ids.len());
    ids.into_iter().chain(joining).collect()
}

pub(super) fn of<W: Weight>(view: &View<'_, W>) -> Drawing {
    let (centre, marked, meaning) = marks(view);
    let centre: HashSet<PersonId> = centre.into_iter().collect();
    let mut ids = part(view, &marked, &centre);
    let marked: HashSet<MeetingId> = marked.into_iter().collect();
    ids.sort_by_key(|&id| (marked.contains(&id), id));
    let people: BTreeSet<PersonId> = ids.iter().flat_map(|&id| drawn(view, id, &centre)).collect();
    let people: Vec<PersonId> = people.into_iter().collect();

    // The nodes are the people, and then the squares.
    let (mut edges, mut squares): (Vec<([usize; 2], MeetingId)>, Vec<MeetingId>) =
        Default::default();
    for &id in &ids {
        let mut ends: Vec<usize> = drawn(view, id, &centre)
            .iter()
            .map(|one| people.partition_point(|other| other < one))
            .collect();
        ends.sort_unstable();
        match ends[..] {
            [a, b] if edges.iter().all(|edge| edge.0 != [a, b]) => edges.push(([a, b], id)),
            _ => {
                edges.extend(ends.iter().map(|&end| ([end, people.len() + squares.len()], id)));
                squares.push(id);
            }
        }
    }
    let nodes = people.len() + squares.len();
    let size = if nodes <= 12 { [500.0, 230.0] } else { [640.0, 440.0] };
    let points = place(nodes, &edges.iter().map(|edge| edge.0).collect::<Vec<_>>(), size);

    let rate = |id: MeetingId| view.team.meeting(id).weight().rate();
    let top = ids.iter().map(|&id| rate(id)).max();
    let tip = |id: MeetingId| format!("{}: {}", view.label(id), view.weight(id));
    let line = |&(ends, id): &([usize; 2], MeetingId)| Line {
        class: class(marked.contains(&id)),
        ends: ends.map(|node| points[node]),
        width: 1.0
            + 4.0 * top.as_ref().map_or(1.0, |top| (rate(id).value() / top.value()).to_f64()),
        tip: tip(id),
    };
    let square = |(&id, &at): (&MeetingId, &Point)| Node {
        class: class(marked.contains(&id)),
        at,
        tip: tip(id),
    };
    let circle = |(&one, &at): (&PersonId, &Point)| Node {
        class: class(centre.contains(&one)),
        at,
        tip: view.name(one),
    };
    let mut drawing = Drawing {
        title: match view.solution.status() {
            Status::Infeasible => "The conflict",
            _ if view.is_polycule() => "The polycule",
            _ => "The meetings",
        },
        frame: format!(
            "{} {} {} {}",
            -MARGIN[0],
            -MARGIN[1],
            size[0] + 2.0 * MARGIN[0],
            size[1] + 2.0 * MARGIN[1]
        ),
        lines: edges.iter().map(line).collect(),
        squares: squares.iter().zip(&points[people.len()..]).map(square).collect(),
        circles: people.iter().zip(&points).map(circle).collect(),
        labels: Vec::new(),
        note: format!("{meaning}. A thicker line needs more meetings."),
    };
    drawing.name_people(size);
    let is_labelled =
        |id: &MeetingId| ids.len() <= 20 || (marked.contains(id) && marked.len() <= MARKED);
    let mut weighed = HashSet::default();
    for &(ends, id) in edges.iter().rev().filter(|edge| is_labelled(&edge.1)) {
        let weight: Rational = view.team.meeting(id).weight().clone().into();
        if !weighed.contains(&id)
            && drawing.weigh(ends.map(|node| points[node]), number(&weight), marked.contains(&id))
        {
            weighed.insert(id);
        }
    }
    if !weighed.is_empty() && view.has_gaps() {
        drawing.note += &format!(" Numbers are maximum gaps in {}s.", view.choices.slot.noun());
    }
    if !squares.is_empty() {
        drawing.note += " A square joins the people of one meeting.";
    }
    if ids.len() < view.team.meeting_count() {
        let all = count(view.team.meeting_count(), view.noun());
        drawing.note +=
            &format!(" Drawn are {} of {all}, those that matter most.", grouped(ids.len()));
    }
    drawing
}

impl Drawing {
    fn is_free(&self, label: &Label) -> bool {
        self.labels.iter().all(|old| !label.touches(old.at, old.reach()))
            && self
                .circles
                .iter()
                .chain(&self.squares)
                .all(|node| !label.touches(node.at, [8.0; 2]))
    }

    /// Puts each name on its node's outer side, or else on the other.
    fn name_people(&mut self, size: Point) {
        for index in 0..self.circles.len() {
            let Node { class, at: [x, y], ref tip } = self.circles[index];
            let outward = if y < size[1] / 2.0 { -19.0 } else { 19.0 };
            let at = |offset: f64| Label {
                class: class.into(),
                at: [x, y + offset],
                text: clipped(tip, 16),
            };
            let label = [at(outward), at(-outward)].into_iter().find(|label| self.is_free(label));
            self.labels.push(label.unwrap_or(at(outward)));
        }
    }

    /// Puts a weight on its line, if there is a free spot.
    fn weigh(&mut self, [from, to]: [Point; 2], text: String, is_marked: bool) -> bool {
        let spots = [0.5, 0.35, 0.65, 0.25, 0.75].into_iter().map(|way| Label {
            class: format!("weight {}", class(is_marked)),
            at: [0, 1].map(|axis| from[axis] + way * (to[axis] - from[axis])),
            text: text.clone(),
        });
        let Some(label) = spots.into_iter().find(|label| self.is_free(label)) else { return false };
        self.labels.push(label);
        true
    }
}
