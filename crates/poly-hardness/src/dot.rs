//! Graphviz DOT. Names are made of letters, digits, dots and hyphens, so none needs escaping.

use std::io::{self, BufWriter, Write};

use poly_core::{Dps, PersonId};

use crate::wiring::{Node, Role, Wiring};
use crate::{Colour, Gadget, Side};

const PREAMBLE: &str = r##"graph reduction {
  graph [fontname="Helvetica", fontsize=11, fontcolor="#555555", labeljust=l, style="rounded,filled", color="#cccccc", fillcolor="#f7f7f7"];
  node [fontname="Helvetica", fontsize=12, style=filled, fillcolor=white, height=0.35];
  edge [fontname="Helvetica", fontsize=11, dir=forward, arrowsize=0.6, penwidth=1.5];
"##;

/// Boxes are on the left side and ellipses on the right; pendants are dots. An arrow runs from the
/// person who offers a relationship to the one who takes it.
pub(crate) fn write(wiring: &Wiring, dps: &Dps, out: impl Write) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    out.write_all(PREAMBLE.as_bytes())?;
    let node = |person: &PersonId| &wiring.nodes[person.index()];
    let mut people: Vec<PersonId> = dps.people().collect();
    people.sort_by_key(|person| node(person).gadget);
    for members in people.chunk_by(|a, b| node(a).gadget == node(b).gadget) {
        let gadget = node(&members[0]).gadget;
        writeln!(out, "  subgraph \"cluster_{gadget}\" {{\n    label=\"{}\";", title(gadget))?;
        for person in members {
            writeln!(out, "    \"{}\" [{}];", dps.name(*person), look(node(person)))?;
        }
        writeln!(out, "  }}")?;
    }
    for link in &wiring.links {
        let [from, to] = link.ends().map(|person| dps.name(person));
        let (gap, colour, ink) = (link.gap, link.colour, ink(link.colour));
        write!(out, "  \"{from}\" -- \"{to}\" [max_gap={gap}, label=\" {gap} {colour} \", ")?;
        writeln!(out, "color=\"{ink}\", fontcolor=\"{ink}\"];")?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

fn title(gadget: Gadget) -> &'static str {
    match gadget {
        Gadget::Clock => "True Clock",
        Gadget::Variable(_) => "variable",
        Gadget::Flipper6(_) => "F6 flipper",
        Gadget::Flipper3(_) => "F3 flipper",
        Gadget::Duplicator3(_) => "3-duplicator",
        Gadget::Duplicator6(_) => "6-duplicator",
        Gadget::Or { .. } => "OR",
        Gadget::Tension(_) => "tension",
    }
}

fn look(node: &Node) -> &'static str {
    match (node.role, node.side) {
        (Role::Pendant(..), _) => "shape=point, width=0.08, height=0.08, fillcolor=black",
        #[cfg(test)]
        (Role::Input(_), _) => "shape=point, style=invis",
        (_, Side::Left) => "shape=box",
        (_, Side::Right) => "shape=ellipse",
    }
}

fn ink(colour: Colour) -> &'static str {
    match colour {
        Colour::Red => "#d62728",
        Colour::Blue => "#1f63c6",
        Colour::Green => "#1a8a3a",
        Colour::Purple => "#8e3fb5",
        Colour::Literal(_) => "#b86200",
        Colour::Free => "#6e6e6e",
    }
}
