//! Lemma 4.2 made constructive: Shannon's edge colouring of a multigraph.

use foldhash::HashMap;
use poly_core::{Polycule, Rational, Stop, Weight};

use crate::effort::{Effort, Halted};
use crate::fractional::{FractionalSchedule, WeightedMatching};
use crate::graph::Graph;
use crate::numbers::{common_denominator, largest, rates};

/// The largest table of people by colours.
const MAX_CELLS: usize = 1 << 25;

/// Why there is no Shannon schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShannonError {
    /// The multigraph is too large to colour.
    #[error(
        "the multiplicities are too large for a Shannon colouring: with the rates scaled to whole \
         numbers, {people} people can have at most {max_colours} colours, and 3/2 G* is more; \
         round the rates, or use the linear program"
    )]
    TooLarge {
        /// The number of people with a relationship.
        people: usize,
        /// The most colours that so many people can have.
        max_colours: usize,
    },
    /// The stop rule fired.
    #[error("stopped before the colouring was complete")]
    Stopped,
}

/// A fractional schedule of heat at most 3/2 G\* (Lemmas 4.2 and 4.3).
///
/// Scales the rates to the least whole numbers in proportion, makes that many copies of each
/// relationship, and colours the copies with at most 3/2 Δ colours, for the scaled G\* Δ. Each
/// colour is a matching. Refuses when people times colours is above 2^25.
///
/// Takes O(Δ + n) time per copy at worst, and O(n Δ) space.
pub fn shannon_schedule<W: Weight>(
    polycule: &Polycule<W>,
    stop: &dyn Stop,
) -> Result<FractionalSchedule, ShannonError> {
    let rates = rates(polycule.team());
    let Some(top) = rates.iter().max() else {
        return Ok(FractionalSchedule::new(Vec::new()));
    };
    let (layout, _) = polycule.team().layout().part(0..rates.len());
    let graph = Graph::plain(&layout).expect("a part of a polycule is plain");
    let max_colours = MAX_CELLS / graph.people;
    let refusal = ShannonError::TooLarge { people: graph.people, max_colours };
    let shares: Vec<Rational> = rates.iter().map(|rate| rate / top).collect();
    let unit = top / common_denominator(&shares, max_colours as f64).ok_or(refusal)?;
    let copies: Vec<f64> = rates.iter().map(|rate| (rate / &unit).to_f64()).collect();
    let colours = (largest(layout.sums(copies.iter().copied())) * 1.5) as usize;
    if colours > max_colours {
        return Err(refusal);
    }
    let mut table = Table { graph, colours, cells: vec![0; graph.people * colours] };
    let mut effort = Effort::unlimited(stop);
    for (edge, &count) in copies.iter().enumerate() {
        table.colour(edge, count as usize, &mut effort).map_err(|Halted| ShannonError::Stopped)?;
    }
    let mut classes: HashMap<Vec<usize>, usize> = HashMap::default();
    for colour in 0..colours {
        effort.spend(graph.people).map_err(|Halted| ShannonError::Stopped)?;
        let first_end =
            |person: usize| table.at(person, colour).filter(|&edge| graph.ends(edge)[0] == person);
        *classes.entry((0..graph.people).filter_map(first_end).collect()).or_default() += 1;
    }
    let weigh = |(edges, count): (Vec<usize>, usize)| {
        WeightedMatching::new(&unit * Rational::from(count), edges)
    };
    let schedule = FractionalSchedule::new(classes.into_iter().map(weigh).collect());
    schedule
        .check_team(polycule)
        .expect("a proper colouring of every copy is a fractional schedule");
    Ok(schedule)
}

/// For each person and colour, one more than the relationship that has it, or 0.
struct Table<'a> {
    graph: Graph<'a>,
    colours: usize,
    cells: Vec<u32>,
}

impl Table<'_> {
    fn at(&self, person: usize, colour: usize) -> Option<usize> {
        (self.cells[person * self.colours + colour] as usize).checked_sub(1)
    }

    fn set(&mut self, edge: usize, colour: usize, present: bool) {
        for end in self.graph.ends(edge) {
            self.cells[end * self.colours + colour] = if present { edge as u32 + 1 } else { 0 };
        }
    }

    fn across(&self, edge: usize, person: usize) -> usize {
        let [a, b] = self.graph.ends(edge);
        if a == person { b } else { a }
    }

    /// The first colour from `start` on that neither person has.
    fn free(&self, [a, b]: [usize; 2], start: usize) -> Option<usize> {
        (start..self.colours)
            .find(|&colour| self.at(a, colour).is_none() && self.at(b, colour).is_none())
    }

    fn colour(
        &mut self,
        edge: usize,
        copies: usize,
        effort: &mut Effort<'_>,
    ) -> Result<(), Halted> {
        let ends = self.graph.ends(edge);
        let mut start = 0;
        for _ in 0..copies {
            let colour = self.free(ends, start).unwrap_or_else(|| self.make_room(ends));
            effort.spend(if colour < start { self.colours } else { colour + 1 - start })?;
            self.set(edge, colour, true);
            start = colour + 1;
        }
        Ok(())
    }

    /// Recolours until `u` and `v` lack a common colour, and returns it.
    fn make_room(&mut self, [u, v]: [usize; 2]) -> usize {
        const COUNTED: &str = "three people lack more than 3/2 Δ colours in all";
        if let Some(colour) = self.free([u, v], 0) {
            return colour;
        }
        let [alpha, beta] = [u, v].map(|person| self.free([person; 2], 0).expect(COUNTED));
        let blocker = self.at(v, alpha).expect("u and v lack no common colour");
        let w = self.across(blocker, v);
        let spare = match self.free([v, w], 0) {
            Some(colour) => colour,
            None => {
                let gamma = self.free([u, w], 0).expect(COUNTED);
                // u, v and w each end a path in these two colours, and a path has only two ends.
                let (path, end) = self.path(v, [gamma, beta]);
                if end != u {
                    self.swap(&path, [gamma, beta]);
                    return gamma;
                }
                self.swap(&self.path(w, [beta, gamma]).0, [beta, gamma]);
                beta
            }
        };
        self.set(blocker, alpha, false);
        self.set(blocker, spare, true);
        alpha
    }

    /// The path from `person` whose colours alternate, and its other end.
    fn path(&self, mut person: usize, colours: [usize; 2]) -> (Vec<usize>, usize) {
        let mut path: Vec<usize> = Vec::new();
        while let Some(edge) = self.at(person, colours[path.len() % 2]) {
            person = self.across(edge, person);
            path.push(edge);
        }
        (path, person)
    }

    fn swap(&mut self, path: &[usize], colours: [usize; 2]) {
        for present in [false, true] {
            for (place, &edge) in path.iter().enumerate() {
                self.set(edge, colours[(place + usize::from(present)) % 2], present);
            }
        }
    }
}
