//! Finds the most overloaded odd set, as a minimum odd cut (Padberg and Rao).
//!
//! Join each person to an outside node by the room that they have left under the limit h. The cut
//! around a set S is then h |S| - 2 g(E(S)), which for odd S is below h exactly when the density
//! of S is above h. With places, a set is odd when the sum of its places is.

mod network;
mod prune;

use network::Amount;
pub(crate) use network::Network;
use poly_core::Rational;
pub(crate) use prune::{prune, prune_by_spare};

use crate::effort::{Effort, Halted};
use crate::graph::Graph;
use crate::numbers::{Rough, common_denominator};

/// Whole capacities up to this leave room in an `i128` for any sum of them.
const WHOLE: f64 = 1e28;

/// Which overloaded odd sets to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Want {
    /// The one with the least cut.
    Worst,
    /// As many as one pass turns up: at least one, if there is any.
    Many,
    /// As `Many`, but missing those that hold a piece's first source. No flow then has to pass
    /// through the outside, which is slow when many people have a sliver of room.
    Likely,
}

/// Odd sets of density above `limit`. No person may be above `limit`.
pub(crate) fn denser_than(
    graph: Graph<'_>,
    rates: &[Rational],
    limit: &Rational,
    want: Want,
    effort: &mut Effort<'_>,
) -> Result<Vec<Vec<usize>>, Halted> {
    let rough = Rough::new(rates.iter().chain([limit]));
    let top = rough.float(limit);
    let shares: Vec<f64> = rough.rates.iter().map(|rate| rate / top).collect();
    let mut live = prune(graph, &shares, effort)?;
    live.retain(|&edge| !rates[edge].is_zero());
    let kept = || live.iter().map(|&edge| &rates[edge]);
    let scale = common_denominator(kept().chain([limit]), 1e300);
    let scaled = |value: &Rational| scale.as_ref().map_or_else(|| value.clone(), |by| value * by);
    let mut sets: Vec<Vec<usize>> = Vec::new();
    if scale.is_some() && scaled(limit).to_f64() < WHOLE {
        let whole =
            |value: &Rational| scaled(value).to_i128().expect("whole, and at most the limit");
        search(
            graph,
            &live,
            kept().map(whole),
            Room::plain(whole(limit)),
            want,
            effort,
            &mut sets,
        )?;
    } else {
        search(
            graph,
            &live,
            kept().map(scaled),
            Room::plain(scaled(limit)),
            want,
            effort,
            &mut sets,
        )?;
    }
    Ok(sets)
}

/// What people can hold.
pub(crate) struct Room<A> {
    /// One place.
    pub(crate) place: A,
    /// Each person's places, and whether they count as odd. Empty if everyone has one.
    pub(crate) people: Vec<(A, bool)>,
}

impl<A> Room<A> {
    pub(crate) fn plain(place: A) -> Self {
        Self { place, people: Vec::new() }
    }

    fn of(&self, person: usize) -> &A {
        self.people.get(person).map_or(&self.place, |(places, _)| places)
    }

    fn is_even(&self, set: &[usize]) -> bool {
        if self.people.is_empty() {
            return set.len().is_multiple_of(2);
        }
        set.iter().filter(|&&person| self.people[person].1).count().is_multiple_of(2)
    }
}

/// A network whose nodes stand for groups of people.
struct Piece<A> {
    network: Network<A>,
    groups: Vec<Vec<usize>>,
    /// The node that holds the outside, and lists no people.
    outside: usize,
}

/// Leaves in `sets` odd sets with a cut below one place, among the `live` relationships with these
/// rates. When halted, it leaves those found so far.
///
/// Takes at most one flow per person, and space linear in the relationships.
pub(crate) fn search<A: Amount>(
    graph: Graph<'_>,
    live: &[usize],
    rates: impl Iterator<Item = A>,
    room: Room<A>,
    want: Want,
    effort: &mut Effort<'_>,
    sets: &mut Vec<Vec<usize>>,
) -> Result<(), Halted> {
    let (pairs, people) = graph.renumber(live);
    let part = Graph { people: people.len(), pairs: &pairs };
    let mut limit = room.place.clone();
    let mut network = Network::new(part.people + 1);
    let mut spare = people.iter().map(|&person| room.of(person).clone()).collect::<Vec<_>>();
    for (ends, rate) in part.edges().zip(rates) {
        effort.spend(1)?;
        for &end in ends.iter() {
            spare[end] -= &rate;
        }
        network.join(ends, [rate.clone(), rate]);
    }
    for (person, room) in spare.into_iter().enumerate().filter(|(_, room)| *room > A::default()) {
        network.join([person, part.people], [room.clone(), room]);
    }
    network.target[part.people] = true;
    let groups: Vec<Vec<usize>> =
        people.iter().map(|&person| vec![person]).chain([Vec::new()]).collect();
    let mut pieces = vec![Piece { network, groups, outside: part.people }];
    while let Some(mut piece) = pieces.pop() {
        piece.network.target[piece.outside] |= want == Want::Likely;
        // A scattered target is near to every source, even in a long thin graph.
        let mut sources: Vec<usize> = (0..piece.groups.len()).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut sources);
        for source in sources {
            if piece.network.target[source] || room.is_even(&piece.groups[source]) {
                continue;
            }
            if let Some((value, side)) = piece.network.send(source, &limit, effort)? {
                effort.spend(side.len())?;
                let members = piece.members(&side);
                if room.is_even(&members) {
                    pieces.push(piece.split(side, members, value));
                    continue;
                }
                if want == Want::Worst {
                    limit = value;
                    sets.clear();
                } else if side.len() * 2 <= piece.groups.len() || members.len() * 2 > part.people {
                    // This keeps near copies of the set from being found.
                    for &node in side.iter() {
                        piece.network.target[node] = true;
                    }
                }
                sets.push(members);
            }
            // No cut that is still wanted parts the source from the target.
            piece.network.target[source] = true;
        }
    }
    Ok(())
}

impl<A: Amount> Piece<A> {
    /// The people on the side of a cut that is away from the outside, in order.
    fn members(&self, side: &[usize]) -> Vec<usize> {
        let mut people: Vec<usize> = if side.contains(&self.outside) {
            self.rest(side).iter().flat_map(|&node| &self.groups[node]).copied().collect()
        } else {
            side.iter().flat_map(|&node| &self.groups[node]).copied().collect()
        };
        people.sort_unstable();
        people
    }

    fn rest(&self, side: &[usize]) -> Vec<usize> {
        let mut within = vec![false; self.groups.len()];
        for &node in side.iter() {
            within[node] = true;
        }
        (0..within.len()).filter(|&node| !within[node]).collect()
    }

    /// Some least odd cut does not cross an even minimum cut, so each side is searched with the
    /// other contracted. This piece goes on with the target's side; the source's is returned.
    fn split(&mut self, mut side: Vec<usize>, members: Vec<usize>, value: A) -> Self {
        let source = side[0];
        let holds_outside = side.iter().position(|&node| node == self.outside);
        if let Some(place) = holds_outside {
            side.swap(0, place);
        }
        let mut network = self.network.split(&side, value);
        let mut groups: Vec<Vec<usize>> =
            side.iter().map(|&node| std::mem::take(&mut self.groups[node])).collect();
        network.target[side.iter().position(|&node| node == source).unwrap_or(0)] = true;
        if holds_outside.is_some() {
            groups.push(members);
            return Self { network, groups, outside: 0 };
        }
        groups.push(Vec::new());
        self.groups[source] = members;
        Self { network, groups, outside: side.len() }
    }
}
