//! A k-d tree of rows of limits, which finds one that covers a state.
//!
//! Look-ups wait on memory, so a leaf is bit-sliced: it has a *plane* for each binary digit of each
//! lane, with a bit for each row. That is compact, and compares all its rows at once.

use super::lanes::{LANES, Lanes, covers, highest};

type Plane = u128;

/// The most rows in a leaf.
const LEAF: usize = Plane::BITS as usize;

#[derive(Clone, Copy)]
struct Node {
    /// The highest limits below it.
    top: Lanes,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    /// Rows with a limit above `cut` in `lane` are under the node after `low`.
    Fork { lane: u8, cut: u8, low: u32 },
    /// Its planes start at `first`.
    Leaf { first: u32, rows: u8 },
}

#[derive(Clone)]
pub(super) struct Tree {
    gaps: Lanes,
    /// For each lane in use, the number of binary digits of a limit less one.
    digits: Vec<usize>,
    nodes: Vec<Node>,
    planes: Vec<Plane>,
}

impl Tree {
    pub(super) fn new(gaps: &Lanes) -> Self {
        let used = gaps.iter().take_while(|&&gap| gap > 0);
        let digits = used.map(|gap| (u8::BITS - (gap - 1).leading_zeros()) as usize).collect();
        Self { gaps: *gaps, digits, nodes: Vec::new(), planes: Vec::new() }
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.planes.capacity() * size_of::<Plane>()
    }

    /// One of the newest rows that cover `state`.
    pub(super) fn find(&self, state: &Lanes, work: &mut u64) -> Option<Lanes> {
        self.find_below(self.nodes.first()?, state, work)
    }

    fn find_below(&self, node: &Node, state: &Lanes, work: &mut u64) -> Option<Lanes> {
        *work += 10;
        if !covers(&node.top, state) {
            return None;
        }
        match node.kind {
            Kind::Leaf { first, rows } => {
                *work += 50;
                let covering = self.covering(first, (1 << rows) - 1, state);
                Some(self.row(first, covering.checked_ilog2()?))
            }
            Kind::Fork { low, .. } => {
                let children = &self.nodes[low as usize..][..2];
                self.find_below(&children[1], state, work)
                    .or_else(|| self.find_below(&children[0], state, work))
            }
        }
    }

    /// Those of some rows of a leaf that cover `state`, as bits.
    fn covering(&self, first: u32, mut rows: Plane, state: &Lanes) -> Plane {
        let mut at = first as usize;
        for (&digits, &left) in self.digits.iter().zip(state) {
            // From the lowest digit up, a higher one overrules the verdict so far.
            let (mut at_least, mut zeros) = (Plane::MAX, !(left - 1));
            for &plane in &self.planes[at..at + digits] {
                let is_zero = u64::from(zeros & 1).wrapping_neg() as i64 as Plane;
                at_least = at_least & plane | is_zero & (at_least | plane);
                zeros >>= 1;
            }
            rows &= at_least;
            if rows == 0 {
                break;
            }
            at += digits;
        }
        rows
    }

    fn row(&self, first: u32, place: u32) -> Lanes {
        let (mut row, mut at, bit) = ([0; LANES], first as usize, 1 << place);
        for (limit, &digits) in row.iter_mut().zip(&self.digits) {
            for plane in self.planes[at..at + digits].iter().rev() {
                *limit = *limit << 1 | u8::from(plane & bit != 0);
            }
            *limit += 1;
            at += digits;
        }
        row
    }

    fn write(&mut self, first: u32, place: u8, row: &Lanes) {
        let (mut at, bit): (usize, Plane) = (first as usize, 1 << place);
        for (&digits, &limit) in self.digits.iter().zip(row) {
            for (digit, plane) in self.planes[at..at + digits].iter_mut().enumerate() {
                *plane |= bit & u64::from((limit - 1) >> digit & 1).wrapping_neg() as i64 as Plane;
            }
            at += digits;
        }
    }

    pub(super) fn insert(&mut self, row: &Lanes, work: &mut u64) {
        *work += 150;
        if self.nodes.is_empty() {
            let root = self.leaf(&[*row], 0);
            return self.nodes.push(root);
        }
        let mut at = 0;
        loop {
            let node = &mut self.nodes[at];
            node.top = highest(&node.top, row);
            match node.kind {
                Kind::Fork { lane, cut, low } => {
                    at = low as usize + usize::from(row[usize::from(lane)] > cut)
                }
                Kind::Leaf { first, rows } => {
                    node.kind = Kind::Leaf { first, rows: rows + 1 };
                    self.write(first, rows, row);
                    if usize::from(rows) + 1 == LEAF {
                        *work += 100 * LEAF as u64;
                        self.tidy(at, first);
                    }
                    return;
                }
            }
        }
    }

    /// Throws out the rows of a full leaf that newer ones cover, and splits it if many are left.
    fn tidy(&mut self, node: usize, first: u32) {
        let mut rows = Vec::with_capacity(LEAF);
        for place in 0..Plane::BITS {
            let row = self.row(first, place);
            if self.covering(first, Plane::MAX << place << 1, &row) == 0 {
                rows.push(row);
            }
        }
        if rows.len() < 3 * LEAF / 4 {
            self.nodes[node] = self.leaf(&rows, first);
            return;
        }
        let sums = |lane: usize| {
            let limits = || rows.iter().map(|row| usize::from(row[lane]));
            (limits().sum::<usize>(), limits().map(|limit| limit * limit).sum::<usize>())
        };
        // The variance of a lane, over its gap.
        let spread = |&lane: &usize| {
            let (sum, squares) = sums(lane);
            256 * (rows.len() * squares - sum * sum) / usize::from(self.gaps[lane])
        };
        let lane = (0..self.digits.len()).max_by_key(spread).unwrap_or(0);
        let cut = (sums(lane).0 / rows.len()) as u8;
        let (low, high): (Vec<Lanes>, Vec<Lanes>) = rows.iter().partition(|row| row[lane] <= cut);
        let children = [self.leaf(&low, first), self.leaf(&high, self.planes.len() as u32)];
        self.nodes[node].kind = Kind::Fork { lane: lane as u8, cut, low: self.nodes.len() as u32 };
        self.nodes.extend(children);
    }

    /// Makes a leaf of these rows, in the planes of an old one or after the last.
    fn leaf(&mut self, rows: &[Lanes], first: u32) -> Node {
        let end = first as usize + self.digits.iter().sum::<usize>();
        self.planes.resize(self.planes.len().max(end), 0);
        self.planes[first as usize..end].fill(0);
        let mut top = [0; LANES];
        for (place, row) in rows.iter().enumerate() {
            self.write(first, place as u8, row);
            top = highest(&top, row);
        }
        Node { top, kind: Kind::Leaf { first, rows: rows.len() as u8 } }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    #[test]
    fn a_row_is_found_exactly_when_one_covers_the_state() {
        let mut gaps = [0; LANES];
        gaps[..7].copy_from_slice(&[1, 4, 9, 16, 17, 60, 127]);
        let (mut rng, mut tree, mut rows) = (Rng::with_seed(1), Tree::new(&gaps), Vec::new());
        for _ in 0..20_000 {
            let state = gaps.map(|gap| rng.u8(gap.min(1)..=gap));
            let rough: u32 =
                (1..7).map(|lane| 100 * u32::from(state[lane]) / u32::from(gaps[lane])).sum();
            match tree.find(&state, &mut 0) {
                Some(row) => assert!(covers(&row, &state) && rows.contains(&row)),
                None if rough > 330 => {}
                None => {
                    assert!(!rows.iter().any(|row| covers(row, &state)));
                    tree.insert(&state, &mut 0);
                    rows.push(state);
                }
            }
        }
        assert!(tree.nodes.len() > 8);
    }
}
