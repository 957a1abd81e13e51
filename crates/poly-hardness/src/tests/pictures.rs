//! Keeps the pictures of `docs/images/gadgets` in step with the code.
//!
//! Each SVG ends with a checksum of the DOT it was drawn from, so checking needs no Graphviz.
//! To redraw: `REDRAW=1 cargo test -p poly-hardness pictures`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use poly_core::PersonId;
use poly_core::stop::Never;

use super::specimens;
use crate::Colour::{Blue, Green, Literal, Purple};
use crate::wiring::{Link, Node, Role, Wiring};
use crate::{Gadget, Reduction, dot};

fn drawn(wiring: &Wiring) -> Vec<u8> {
    let mut text = Vec::new();
    dot::write(wiring, &wiring.to_dps(&Never).unwrap(), &mut text).unwrap();
    text
}

/// The path of the truth values through Figure 2's polycule: no rail, constants or pendants.
fn figure_2() -> Vec<u8> {
    let formula = "p cnf 3 4\n1 2 0\n-1 0\n1 -2 3 0\n-3 0\n".parse().unwrap();
    let reduction = Reduction::new(&formula);
    let wiring = &reduction.wiring;
    let kept = |link: &&Link| {
        let Node { role, gadget, .. } = wiring.nodes[link.ends()[1].index()];
        let to_clauses = link.gap == 12 && matches!(gadget, Gadget::Or { .. } | Gadget::Tension(_));
        !matches!(role, Role::Pendant(..)) && (to_clauses || matches!(link.colour, Literal(_)))
    };
    let mut links: Vec<Link> = wiring.links.iter().filter(kept).copied().collect();
    // Keep only what leads on to the tension node.
    let leads_on = |link: &Link, links: &[Link]| {
        let taker = link.ends()[1];
        wiring.nodes[taker.index()].gadget == Gadget::Tension(1)
            || links.iter().any(|next| next.owner == taker)
    };
    while let Some(dead_end) = links.iter().position(|link| !leads_on(link, &links)) {
        links.remove(dead_end);
    }
    let mut people: Vec<PersonId> = links.iter().flat_map(Link::ends).collect();
    people.sort();
    people.dedup();
    let renumbered = |person| PersonId::new(people.binary_search(&person).unwrap());
    for link in &mut links {
        (link.owner, link.taker) = (renumbered(link.owner), link.taker.map(renumbered));
    }
    let nodes = people.iter().map(|person| wiring.nodes[person.index()]).collect();
    drawn(&Wiring { nodes, links })
}

fn render(text: &[u8]) -> String {
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("redrawing needs Graphviz");
    child.stdin.take().unwrap().write_all(text).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let svg = String::from_utf8(output.stdout).unwrap();
    svg.lines().filter(|line| !(line.starts_with("<!--") && line.ends_with("-->"))).collect()
}

#[test]
fn pictures_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/images/gadgets");
    for (name, text) in [
        ("clock", drawn(&specimens::clock().wiring)),
        ("variable", drawn(&specimens::variable(Green).wiring)),
        ("flipper-6", drawn(&specimens::flipper6(Green).wiring)),
        ("flipper-3", drawn(&specimens::flipper3(Blue, Green).wiring)),
        ("duplicator-3", drawn(&specimens::duplicator3(Literal(1), [Green, Purple, Green]).wiring)),
        ("duplicator-6-purple", drawn(&specimens::duplicator6(Purple).wiring)),
        ("duplicator-6-green", drawn(&specimens::duplicator6(Green).wiring)),
        ("or", drawn(&specimens::or([Literal(1), Literal(-2), Blue]).wiring)),
        ("tension", drawn(&specimens::tension(&[Blue; 3]).wiring)),
        ("figure-2", figure_2()),
    ] {
        // FNV-1a, which no release of Rust can change.
        let checksum = text.iter().fold(0xcbf2_9ce4_8422_2325u64, |hash, &byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        let stamp = format!("<!-- drawn from DOT {checksum:016x} -->");
        let path = folder.join(format!("{name}.svg"));
        if env::var_os("REDRAW").is_some() {
            fs::write(&path, format!("{}\n{stamp}\n", render(&text).replace("><g", ">\n<g")))
                .unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap().contains(&stamp),
            "{name}.svg is stale: run REDRAW=1 cargo test -p poly-hardness pictures"
        );
    }
}
