//! Each gadget on its own, built by the code that the reduction uses. Pendants supply the inputs.

use poly_core::RelationshipId;

use crate::Colour::{self, Blue, Green, Purple, Red};
use crate::wiring::{Role, Stub, Wiring};
use crate::{Gadget, Side};

pub(super) struct Specimen {
    pub(super) wiring: Wiring,
    pub(super) inputs: Vec<RelationshipId>,
    gadget: Gadget,
}

impl Specimen {
    fn build(gadget: Gadget, wire: impl FnOnce(&mut Self)) -> Self {
        let mut specimen = Self { wiring: Wiring::default(), inputs: Vec::new(), gadget };
        wire(&mut specimen);
        specimen.wiring.close();
        specimen
    }

    fn input(&mut self, gap: u8, colour: Colour, side: Side) -> Stub {
        self.wiring.node(self.gadget, Role::Input(self.inputs.len() as u8 + 1), colour, []);
        self.wiring.nodes.last_mut().unwrap().side = side;
        let stub = self.wiring.offer(gap, colour);
        self.inputs.push(stub.id());
        stub
    }

    fn inputs<const N: usize>(&mut self, wanted: [(u8, Colour); N]) -> [Stub; N] {
        wanted.map(|(gap, colour)| self.input(gap, colour, Side::Left))
    }

    /// The links of one gap that the gadget offers, in order.
    pub(super) fn outputs(&self, gap: u8) -> Vec<RelationshipId> {
        let ids = (0..self.wiring.links.len()).map(RelationshipId::new);
        ids.filter(|id| self.wiring.links[id.index()].gap == gap && !self.inputs.contains(id))
            .collect()
    }
}

pub(super) fn clock() -> Specimen {
    Specimen::build(Gadget::Clock, |it| {
        it.wiring.clock();
    })
}

pub(super) fn variable(rail: Colour) -> Specimen {
    Specimen::build(Gadget::Variable(1), |it| {
        let [rail] = it.inputs([(6, rail)]);
        it.wiring.variable(1, rail);
    })
}

pub(super) fn flipper6(six: Colour) -> Specimen {
    Specimen::build(Gadget::Flipper6(1), |it| {
        let [six] = it.inputs([(6, six)]);
        it.wiring.flipper6(1, six);
    })
}

pub(super) fn flipper3(three: Colour, rail: Colour) -> Specimen {
    Specimen::build(Gadget::Flipper3(1), |it| {
        let [three, rail] = it.inputs([(3, three), (6, rail)]);
        it.wiring.flipper3(1, three, rail);
    })
}

/// A root and two layers, each with its own stretch of rail.
pub(super) fn duplicator3(three: Colour, rails: [Colour; 3]) -> Specimen {
    Specimen::build(Gadget::Duplicator3(three), |it| {
        let [three, rail] = it.inputs([(3, three), (6, rails[0])]);
        let ([mut nine, ..], _) = it.wiring.duplicator3_root(three, rail);
        for number in 1..=2 {
            let rail = it.input(6, rails[number as usize], nine.side());
            (_, [nine, _], _) = it.wiring.duplicator3_node(number, nine, rail);
        }
    })
}

/// A root and two layers.
pub(super) fn duplicator6(six: Colour) -> Specimen {
    Specimen::build(Gadget::Duplicator6(six), |it| {
        let [six, blue] = it.inputs([(6, six), (3, Blue)]);
        let mut twelve = it.wiring.duplicator6_root(six, blue);
        for number in 1..=2 {
            let red = it.input(3, Red, twelve.side());
            [_, twelve, _] = it.wiring.duplicator6_node(number, twelve, red);
        }
    })
}

pub(super) fn or(literals: [Colour; 3]) -> Specimen {
    let gadget = Gadget::Or { clause: 1, part: 1 };
    Specimen::build(gadget, |it| {
        let literals = it.inputs(literals.map(|colour| (3, colour)));
        let red = it.input(3, Red, Side::Right);
        it.wiring.or(gadget, literals, red);
    })
}

pub(super) fn tension(outputs: &[Colour]) -> Specimen {
    Specimen::build(Gadget::Tension(1), |it| {
        let outputs = outputs.iter().map(|&colour| it.input(12, colour, Side::Left)).collect();
        let constants = it.inputs([(3, Red), (6, Green), (6, Purple)]);
        it.wiring.tension(1, outputs, constants);
    })
}
