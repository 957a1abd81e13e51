//! Keeps the pictures of `docs/images/gadgets` in step with the code.
//!
//! Each SVG ends with a checksum of the DOT it was drawn from, so checking needs no Graphviz.
//! To redraw: `REDRAW=1 cargo test -p poly-hardness pictures`.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};

use poly_core::stop::Never;

use super::specimens::{self, Specimen};
use crate::Colour::{Blue, Green, Literal, Purple};
use crate::{Reduction, dot};

fn drawn(specimen: Specimen) -> Vec<u8> {
    let mut text = Vec::new();
    dot::write(&specimen.wiring, &specimen.wiring.to_dps(&Never).unwrap(), &mut text).unwrap();
    text
}

fn figure_2() -> Vec<u8> {
    let formula = "p cnf 3 4\n1 2 0\n-1 0\n1 -2 3 0\n-3 0\n".parse().unwrap();
    let mut text = Vec::new();
    Reduction::new(&formula).write_dot(&mut text).unwrap();
    text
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
        ("clock", drawn(specimens::clock())),
        ("variable", drawn(specimens::variable(Green))),
        ("flipper-6", drawn(specimens::flipper6(Green))),
        ("flipper-3", drawn(specimens::flipper3(Blue, Green))),
        ("duplicator-3", drawn(specimens::duplicator3(Literal(1), [Green, Purple, Green]))),
        ("duplicator-6-purple", drawn(specimens::duplicator6(Purple))),
        ("duplicator-6-green", drawn(specimens::duplicator6(Green))),
        ("or", drawn(specimens::or([Literal(1), Literal(-2), Blue]))),
        ("tension", drawn(specimens::tension(&[Blue; 3]))),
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
