//! A polycule under construction.
//!
//! Each new node takes its inputs from nodes on the other side, and offers its outputs as stubs.
//! Nodes and links keep their positions as the ids of people and relationships.

use std::fmt::Write;
use std::sync::Arc;

use poly_core::petgraph::graph::{NodeIndex, UnGraph};
use poly_core::{Dps, Gap, PersonId, RelationshipId, Stop};

use crate::{Colour, Gadget, Side};

/// A link that no node has taken yet. Taking it uses it up; one that is dropped gets a pendant.
#[derive(Debug)]
pub(crate) struct Stub {
    id: RelationshipId,
    owner: PersonId,
    side: Side,
    colour: Colour,
}

impl Stub {
    pub(crate) fn id(&self) -> RelationshipId {
        self.id
    }

    pub(crate) fn owner(&self) -> PersonId {
        self.owner
    }

    /// The owner's side.
    pub(crate) fn side(&self) -> Side {
        self.side
    }

    pub(crate) fn colour(&self) -> Colour {
        self.colour
    }
}

/// A node's job within its gadget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The only node of a gadget, or the root of a duplicator.
    Main,
    /// The nth node below a duplicator's root.
    Copy(u32),
    Inverter(u8),
    Or,
    /// The nth loose end of a node.
    Pendant(PersonId, u8),
    /// Stands for the rest of the polycule when a gadget is tested or drawn alone.
    #[cfg(test)]
    Input(u8),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) gadget: Gadget,
    pub(crate) role: Role,
    pub(crate) side: Side,
    pub(crate) colour: Colour,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) owner: PersonId,
    pub(crate) taker: Option<PersonId>,
    pub(crate) gap: u8,
    pub(crate) colour: Colour,
}

impl Link {
    /// The owner and the taker, in a closed wiring.
    pub(crate) fn ends(&self) -> [PersonId; 2] {
        [self.owner, self.taker.expect("closing gives every link a taker")]
    }
}

/// A node's outputs follow each other in `links`, after all of its inputs.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wiring {
    pub(crate) nodes: Vec<Node>,
    pub(crate) links: Vec<Link>,
}

impl Wiring {
    /// Adds a node opposite the owners of its inputs.
    pub(crate) fn node(
        &mut self,
        gadget: Gadget,
        role: Role,
        colour: Colour,
        inputs: impl IntoIterator<Item = Stub>,
    ) {
        let id = PersonId::new(self.nodes.len());
        let mut side: Option<Side> = None;
        for input in inputs {
            let opposite = !input.side();
            debug_assert!(side.is_none_or(|side| side == opposite), "inputs from both sides");
            side = Some(opposite);
            self.links[input.id.index()].taker = Some(id);
        }
        self.nodes.push(Node { gadget, role, side: side.unwrap_or(Side::Left), colour });
    }

    /// Adds an output to the newest node.
    pub(crate) fn offer(&mut self, gap: u8, colour: Colour) -> Stub {
        let owner = PersonId::new(self.nodes.len() - 1);
        self.links.push(Link { owner, taker: None, gap, colour });
        let id = RelationshipId::new(self.links.len() - 1);
        Stub { id, owner, side: self.nodes[owner.index()].side, colour }
    }

    /// Adds outputs that only fill the newest node's days.
    pub(crate) fn pad(&mut self, count: usize, gap: u8, colour: Colour) {
        for _ in 0..count {
            self.offer(gap, colour);
        }
    }

    /// Gives each stub that is left a pendant node.
    pub(crate) fn close(&mut self) {
        self.nodes.reserve_exact(self.links.iter().filter(|link| link.taker.is_none()).count());
        for outputs in self.links.chunk_by_mut(|a, b| a.owner == b.owner) {
            for (number, link) in (1..).zip(outputs.iter_mut().filter(|link| link.taker.is_none()))
            {
                let Node { gadget, side, .. } = self.nodes[link.owner.index()];
                let role = Role::Pendant(link.owner, number);
                link.taker = Some(PersonId::new(self.nodes.len()));
                self.nodes.push(Node { gadget, role, side: !side, colour: link.colour });
            }
        }
    }

    /// The polycule of a closed wiring. `None` if `stop` fires.
    pub(crate) fn to_dps(&self, stop: &dyn Stop) -> Option<Dps> {
        let is_stopped = |step: usize| step.is_multiple_of(4096) && stop.should_stop();
        let mut graph: UnGraph<Arc<str>, Gap> =
            UnGraph::with_capacity(self.nodes.len(), self.links.len());
        let mut name = String::new();
        for index in 0..self.nodes.len() {
            if is_stopped(index) {
                return None;
            }
            name.clear();
            self.push_name(PersonId::new(index), &mut name);
            graph.add_node(name.as_str().into());
        }
        for (index, link) in self.links.iter().enumerate() {
            if is_stopped(index) {
                return None;
            }
            let [owner, taker] = link.ends().map(|end| NodeIndex::new(end.index()));
            graph.add_edge(owner, taker, Gap::new(link.gap.into()).expect("gaps are 3 to 12"));
        }
        Some(Dps::from_owned_graph(graph).expect("names are unique and the wiring is simple"))
    }

    fn push_name(&self, id: PersonId, name: &mut String) {
        let Node { gadget, role, .. } = self.nodes[id.index()];
        let written = match role {
            Role::Main => write!(name, "{gadget}"),
            Role::Copy(number) => write!(name, "{gadget}.{number}"),
            Role::Inverter(number) => write!(name, "{gadget}.in{number}"),
            #[cfg(test)]
            Role::Input(number) => write!(name, "input{number}"),
            Role::Or => write!(name, "{gadget}.or"),
            Role::Pendant(partner, number) => {
                self.push_name(partner, name);
                write!(name, ".end{number}")
            }
        };
        written.expect("a string takes any text");
    }
}
