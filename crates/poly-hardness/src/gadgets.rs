//! The gadgets of Sections 5.3 to 5.8. Every node but an inverter has local density exactly 1.
//!
//! `rail` is a green or purple 6. A node that takes it passes on a 6 of the other colour.

use std::array;

use poly_core::RelationshipId;

use crate::Colour::{self, Blue, Free, Green, Literal, Purple, Red};
use crate::Gadget;
use crate::wiring::{Role, Stub, Wiring};

/// The outputs of the True Clock.
pub(crate) struct Clock {
    pub(crate) red: Stub,
    pub(crate) blue: Stub,
    pub(crate) green: Stub,
    pub(crate) purple: Stub,
}

/// The 12s of an OR gadget, which the witness must place together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OrLinks {
    pub(crate) inverted: [RelationshipId; 3],
    pub(crate) output: RelationshipId,
}

impl Wiring {
    /// The True Clock: 3, 3, 6, 6. Its days define the colours.
    pub(crate) fn clock(&mut self) -> Clock {
        self.node(Gadget::Clock, Role::Main, Red, []);
        Clock {
            red: self.offer(3, Red),
            blue: self.offer(3, Blue),
            green: self.offer(6, Green),
            purple: self.offer(6, Purple),
        }
    }

    /// Lemma 5.5: a 3 for the variable and one for its negation. One is red and the other blue.
    pub(crate) fn variable(&mut self, number: i32, rail: Stub) -> ([Stub; 2], Stub) {
        let gadget = Gadget::Variable(number.unsigned_abs());
        let rail = self.on_rail(gadget, Role::Main, Literal(number), None, rail);
        ([number, -number].map(|literal| self.offer(3, Literal(literal))), rail)
    }

    /// Lemma 5.6: a 6 of the other colour, from the other side.
    pub(crate) fn flipper6(&mut self, number: u32, six: Stub) -> Stub {
        let colour = six.colour().flipped();
        let flipped = self.on_rail(Gadget::Flipper6(number), Role::Main, colour, None, six);
        self.pad(2, 3, Free);
        flipped
    }

    /// Lemma 5.7: a 3 of the other colour, from the other side.
    pub(crate) fn flipper3(&mut self, number: u32, three: Stub, rail: Stub) -> (Stub, Stub) {
        let (gadget, colour) = (Gadget::Flipper3(number), three.colour().flipped());
        let rail = self.on_rail(gadget, Role::Main, colour, Some(three), rail);
        (self.offer(3, colour), rail)
    }

    /// Lemma 5.8, the root: three 9s, which share the colour that the 3 does not have.
    pub(crate) fn duplicator3_root(&mut self, three: Stub, rail: Stub) -> ([Stub; 3], Stub) {
        let colour = three.colour();
        let gadget = Gadget::Duplicator3(colour);
        let rail = self.on_rail(gadget, Role::Main, colour, Some(three), rail);
        (array::from_fn(|_| self.offer(9, colour.flipped())), rail)
    }

    /// Lemma 5.8, a later node: from one 9, a copy of the root's 3 and two more 9s.
    pub(crate) fn duplicator3_node(
        &mut self,
        number: u32,
        nine: Stub,
        rail: Stub,
    ) -> (Stub, [Stub; 2], Stub) {
        let colour = nine.colour().flipped();
        let gadget = Gadget::Duplicator3(colour);
        let rail = self.on_rail(gadget, Role::Copy(number), colour, Some(nine), rail);
        (self.offer(3, colour), array::from_fn(|_| self.offer(9, colour.flipped())), rail)
    }

    /// Lemma 5.9 and Corollary 5.10, the root: a 12 of the colour that the 6 does not have.
    pub(crate) fn duplicator6_root(&mut self, six: Stub, blue: Stub) -> Stub {
        let colour = six.colour();
        self.node(Gadget::Duplicator6(colour), Role::Main, colour, [six, blue]);
        self.pad(1, 3, Red);
        self.pad(1, 12, colour.flipped());
        self.offer(12, colour.flipped())
    }

    /// Lemma 5.9, a later node: from a 12, a copy of the root's 6, the next 12 and a blue 3.
    pub(crate) fn duplicator6_node(&mut self, number: u32, twelve: Stub, red: Stub) -> [Stub; 3] {
        let colour = twelve.colour().flipped();
        self.node(Gadget::Duplicator6(colour), Role::Copy(number), colour, [twelve, red]);
        [self.offer(6, colour), self.offer(12, colour.flipped()), self.offer(3, Blue)]
    }

    /// Lemma 5.11: a 12 that can be blue exactly when one of the three inputs is red.
    /// It is labelled blue because a tension gadget will take it.
    pub(crate) fn or(&mut self, gadget: Gadget, inputs: [Stub; 3], red: Stub) -> (Stub, OrLinks) {
        let mut number: u8 = 0;
        let twelves = inputs.map(|input| {
            number += 1;
            self.node(gadget, Role::Inverter(number), input.colour(), [input]);
            self.offer(12, Free)
        });
        let inverted = twelves.each_ref().map(Stub::id);
        self.node(gadget, Role::Or, Blue, twelves.into_iter().chain([red]));
        let output = self.offer(12, Blue);
        self.pad(2, 6, Free);
        let links = OrLinks { inverted, output: output.id() };
        (output, links)
    }

    /// Lemma 5.12: a red 3, a green 6 and a purple 6 leave only blue days for up to four 12s.
    pub(crate) fn tension(&mut self, number: u32, outputs: Vec<Stub>, constants: [Stub; 3]) {
        let missing = 4 - outputs.len();
        self.node(Gadget::Tension(number), Role::Main, Blue, outputs.into_iter().chain(constants));
        self.pad(missing, 12, Blue);
    }

    fn on_rail(
        &mut self,
        gadget: Gadget,
        role: Role,
        colour: Colour,
        input: Option<Stub>,
        rail: Stub,
    ) -> Stub {
        let onward = rail.colour().flipped();
        self.node(gadget, role, colour, input.into_iter().chain([rail]));
        self.offer(6, onward)
    }
}
