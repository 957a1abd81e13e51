//! The dearest day of pairs: a maximum-weight b-matching, reduced to a matching.
//!
//! A person becomes one vertex for each place. Where both people have several, the meeting becomes
//! a path of three equal edges, so that it is held only once: it then gains one of them.

use super::blossom::Matching;
use super::offer::{Dearest, Offer};
use crate::effort::{Effort, Halted};

/// The graph of the reduction has at most this many edges.
const MAX_EDGES: usize = 1 << 21;

/// `None` unless each meeting has at most two members who can run out of places.
pub(super) fn dearest(
    offers: &[Offer],
    places: &[u32],
    prove: bool,
    effort: &mut Effort<'_>,
) -> Result<Option<Dearest>, Halted> {
    let size = |offer: &Offer| offer.scarce.iter().map(|&one| places[one] as usize).sum::<usize>();
    if offers.iter().any(|offer| offer.scarce.len() > 2)
        || offers.iter().map(size).sum::<usize>() > MAX_EDGES
    {
        return Ok(None);
    }
    let mut vertices = 0;
    let mut fresh = |count: usize| {
        vertices += count;
        vertices - count..vertices
    };
    let mut copies = vec![None; places.len()];
    let (mut edges, mut idle) = (Vec::new(), 0);
    // For each offer: its edges, and how many of them are matched when it is held.
    let mut uses = Vec::new();
    for offer in offers {
        let [a, b] = [0, 1].map(|end| match offer.scarce.get(end) {
            Some(&one) => copies[one].get_or_insert_with(|| fresh(places[one] as usize)).clone(),
            None => fresh(1),
        });
        let start = edges.len();
        let is_direct = a.len() == 1 || b.len() == 1;
        if is_direct {
            edges.extend(a.flat_map(|a| b.clone().map(move |b| ([a, b], offer.price))));
        } else {
            let middle = fresh(2).start;
            edges.push(([middle, middle + 1], offer.price));
            edges.extend(a.map(|a| ([a, middle], offer.price)));
            edges.extend(b.map(|b| ([b, middle + 1], offer.price)));
            idle += i128::from(offer.price);
        }
        uses.push((start..edges.len(), if is_direct { 1 } else { 2 }));
    }
    let matching = Matching::new(vertices, &edges, effort)?;
    let mut meetings = Vec::new();
    for (offer, (own, needed)) in offers.iter().zip(uses) {
        if own.filter(|&edge| matching.contains(edge)).count() == needed {
            meetings.push(offer.meeting);
        }
    }
    Ok(Some(Dearest { meetings, bound: prove.then(|| matching.bound() - idle), is_optimal: true }))
}
