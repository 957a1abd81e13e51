//! The duplication layer: copies of constants and literals, grown on demand on the side asked for.
//!
//! A copy costs O(1) nodes. Every node's inputs exist before it does, so the lemmas apply by
//! induction from the clock.

use std::collections::VecDeque;

use foldhash::HashMap;

use crate::gadgets::Clock;
use crate::wiring::{Stub, Wiring};
use crate::{Colour, Side};

/// One thing for each side.
type BySide<T> = [T; 2];

pub(crate) struct Supply {
    pub(crate) wiring: Wiring,
    rail: Rail,
    threes: HashMap<Colour, Duplicator3>,
    sixes: HashMap<Colour, Duplicator6>,
    /// The blue 3s that 6-duplicator nodes give off, to be flipped to red for later ones.
    blues: BySide<Vec<Stub>>,
    flippers3: u32,
}

/// The one chain of 6s that runs from the clock through every node that needs it.
struct Rail {
    /// `None` only while a node is being added.
    end: Option<Stub>,
    flippers: u32,
}

#[derive(Default)]
struct Duplicator3 {
    /// The 3 to copy, until the first copy is asked for.
    source: Option<Stub>,
    nines: BySide<VecDeque<Stub>>,
    copies: BySide<Vec<Stub>>,
    size: u32,
}

struct Duplicator6 {
    twelve: Stub,
    size: u32,
}

impl Supply {
    /// The clock, and the roots of both 6-duplicators.
    pub(crate) fn new() -> Self {
        let mut wiring = Wiring::default();
        let Clock { red, blue, green, purple } = wiring.clock();
        let mut supply = Self {
            wiring,
            rail: Rail { end: Some(green), flippers: 0 },
            threes: HashMap::default(),
            sixes: HashMap::default(),
            blues: BySide::default(),
            flippers3: 0,
        };
        supply.add_three(red);
        supply.add_three(blue);
        supply.add_six(purple);
        // The rail has the clock's green 6, so the green duplicator starts from a flipped purple.
        let purple = supply.six(Colour::Purple, Side::Left);
        let green = supply.rail.flip(purple, &mut supply.wiring);
        supply.add_six(green);
        supply
    }

    /// Puts a variable on the rail, unless it is there already.
    pub(crate) fn add_variable(&mut self, number: i32) {
        if !self.threes.contains_key(&Colour::Literal(number)) {
            let (literals, rail) = self.wiring.variable(number, self.rail.take());
            self.rail.end = Some(rail);
            for literal in literals {
                self.add_three(literal);
            }
        }
    }

    /// A red, blue or literal 3 whose owner is on `side`.
    pub(crate) fn three(&mut self, colour: Colour, side: Side) -> Stub {
        let Self { wiring, rail, threes, .. } = self;
        let tree = threes.get_mut(&colour).expect("variables are added first");
        if let Some(source) = tree.source.take() {
            let six = rail.take_beside(&source, wiring);
            let (nines, six) = wiring.duplicator3_root(source, six);
            tree.nines[six.side() as usize].extend(nines);
            rail.end = Some(six);
        }
        loop {
            if let Some(copy) = tree.copies[side as usize].pop() {
                return copy;
            }
            // Without a 9 on the other side, first grow a node there.
            let nine = [!side, side]
                .into_iter()
                .find_map(|from| tree.nines[from as usize].pop_front())
                .expect("each node offers more 9s than it takes");
            let six = rail.take_beside(&nine, wiring);
            tree.size += 1;
            let (copy, nines, six) = wiring.duplicator3_node(tree.size, nine, six);
            let here = copy.side() as usize;
            tree.copies[here].push(copy);
            tree.nines[here].extend(nines);
            rail.end = Some(six);
        }
    }

    /// A green or purple 6 whose owner is on `side`.
    pub(crate) fn six(&mut self, colour: Colour, side: Side) -> Stub {
        loop {
            let Duplicator6 { twelve, size } =
                self.sixes.remove(&colour).expect("both roots exist");
            let red = self.recycled_red(twelve.side());
            let [copy, twelve, blue] = self.wiring.duplicator6_node(size + 1, twelve, red);
            self.sixes.insert(colour, Duplicator6 { twelve, size: size + 1 });
            self.blues[blue.side() as usize].push(blue);
            if copy.side() == side {
                return copy;
            }
        }
    }

    fn recycled_red(&mut self, side: Side) -> Stub {
        let Some(blue) = self.blues[!side as usize].pop() else {
            return self.three(Colour::Red, side);
        };
        let six = self.rail.take_beside(&blue, &mut self.wiring);
        self.flippers3 += 1;
        let (red, six) = self.wiring.flipper3(self.flippers3, blue, six);
        self.rail.end = Some(six);
        red
    }

    fn add_three(&mut self, source: Stub) {
        let colour = source.colour();
        self.threes.insert(colour, Duplicator3 { source: Some(source), ..Duplicator3::default() });
    }

    fn add_six(&mut self, source: Stub) {
        let colour = source.colour();
        let blue = self.three(Colour::Blue, source.side());
        let twelve = self.wiring.duplicator6_root(source, blue);
        self.sixes.insert(colour, Duplicator6 { twelve, size: 0 });
    }
}

impl Rail {
    fn take(&mut self) -> Stub {
        self.end.take().expect("each node hands the rail on")
    }

    /// The end of the rail, moved on until one node can take both it and `other`: from the same
    /// side, to stay bipartite, and from different owners, to stay simple.
    fn take_beside(&mut self, other: &Stub, wiring: &mut Wiring) -> Stub {
        let mut end = self.take();
        while end.side() != other.side() || end.owner() == other.owner() {
            end = self.flip(end, wiring);
        }
        end
    }

    fn flip(&mut self, six: Stub, wiring: &mut Wiring) -> Stub {
        self.flippers += 1;
        wiring.flipper6(self.flippers, six)
    }
}
