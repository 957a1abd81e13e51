//! Graph formats, read and written.

use poly_core::families::{Family, Rates};
use poly_core::{Instance, Ops};
use poly_io::{InputFormat, InstanceFormat, Reader, write_instance};

use crate::common::{awkward, expect, expect_with, instance};

/// Each is the path a-A 0.1, A-c 1, in which ids differ only in case.
pub(crate) const SAMPLES: [&str; 9] = [
    r#"{"relationships": [{"a": "a", "b": "A", "growth": "1/10"}, {"b": "c", "a": "A", "growth": 1}]}"#,
    r#"{"nodes": [{"name": "a"}, {"name": "A"}, {"name": "c"}], "links": [{"source": 0, "target": 1, "value": 0.1}, {"source": 1, "target": 2, "value": 1}]}"#,
    r#"{"graph": {}, "nodes": [{"id": "a"}, {"id": "A"}, {"id": "c"}], "edges": [{"weight": 1e-1, "source": "a", "target": "A", "key": 0}, {"weight": 1, "source": "A", "target": "c"}]}"#,
    r#"{"source": {"0": "a", "1": "A"}, "target": {"0": "A", "1": "c"}, "weight": {"0": 0.1, "1": 1.0}}"#,
    r#"[["a", "A", 0.1], ["A", "c", {"weight": 1}]]"#,
    "Creator \"x\"\n# note\ngraph\n[ node [ id 1 label \"&#97;\" graphics [ x 1 ] ] node [ id 2 label \"A\" ] node [ id 3 label \"c\" ]\n edge [ id 9 source 1 target 2 value 1.0E-1 ] edge [ source 2 target 3 value 1 ] ]",
    "/* x */ strict graph G { rankdir=LR; node [shape=box]; a:n -- \"A\" [weight=7] // old\n A -- a [weight=.1, color=red]; subgraph s { A -- <c> } }",
    r#"<?xml version="1.0"?><graphml><key id="d" for="edge" attr.name="weight"><default>1</default></key><key id="n" for="node" attr.name="weight"/>
       <graph><node id="a"><data key="n">5</data></node><node id="A"/><node id="c"/><edge source="a" target="A"><data key="d"> 0&#46;1 </data></edge><edge source="A" target="c"/></graph></graphml>"#,
    r#"<gexf><graph><nodes><node id="0" label="a"/><node id="1" label="A"/><node id="2" label="c"/></nodes>
       <edges><edge id="0" source="0" target="1" weight="0.1"/><edge id="1" source="1" target="2"/></edges></graph></gexf>"#,
];

pub(crate) const NUMBERED: [&str; 4] = [
    "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 2\n2 1 .5\n3 2 4",
    "%%MatrixMarket matrix coordinate real general\n3 3 4\n2 1 .5\n1 2 0.50\n3 2 4\n2 3 4",
    "%%MatrixMarket matrix array real symmetric\n3 3\n0\n.5\n0\n0\n4\n0",
    "c note\r\np band 3 3 9\r\ne 1 1 9\r\ne  2 1 .5\r\ne 3 2 4\r\nn 1 7",
];

#[test]
fn each_format_is_detected_and_read_exactly() {
    for sample in
        SAMPLES.into_iter().filter(|sample| cfg!(feature = "xml") || !sample.starts_with('<'))
    {
        expect(&[(sample, "ops: a-A 0.1, A-c 1")]);
    }
    expect(&NUMBERED.map(|sample| (sample, "ops: 2-1 0.5, 3-2 4")));
    expect(&[
        (
            "digraph { edge [weight=2]; a -> {b c} -> d; b -> a [weight=1e-1] }",
            "ops: a-b 2.1, a-c 2, b-d 2, c-d 2",
        ),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 1", "ops: row 1-column 1 1"),
        (
            r#"{"relationships": [{"a": "x", "b": "y", "max_gap": "2 weeks"}, {"a": "y", "b": "z", "max_gap": 3}]}"#,
            "dps: x-y 14, y-z 3",
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}"#,
            "ops: 0-1 1",
        ),
    ]);
}

#[test]
fn faults_are_named_with_their_line() {
    expect(&[
        (
            "{\"links\": [\n{\"source\": 1, \"target\": 2, \"weight\": 1},\n{\"source\": 2, \"target\": 3}]}",
            "error: line 3, \"weight\": the weight is missing",
        ),
        (
            "{\"nodes\": [\"a\"],\n\"links\": [[\"a\", \"b\"]]}",
            "error: line 2: no node has the id \"b\"",
        ),
        ("{\"links\": [\n", "error: line 2"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1", "error: line 3"),
        ("graph {\na -- b [weight=-2] }", "error: line 2"),
        ("graph { a -- b } graph { c -- d }", "error: after one graph"),
        (
            "%%MatrixMarket matrix coordinate real general\n3 3 2\n2 1 1",
            "error: line 2: the size calls for 2 values",
        ),
        ("p edge 2 1\ne 1 3", "error: line 2"),
        ("p cnf 2 1\n1 2 0", "error: formula"),
        ("*Vertices 2\n1 a\n2 b", "error: Pajek"),
    ]);
    expect_with(
        &Reader::new().format(InputFormat::Dot),
        &[("a,b\nA,B", "error: expected `graph`")],
    );
}

#[test]
#[cfg(feature = "xml")]
fn xml_is_neither_guessed_at_nor_expanded() {
    let gexf = r#"<gexf><graph><attributes class="edge"><attribute id="2" title="duration"/><attribute id="3" title="count"/></attributes>
        <edges><edge source="a" target="b"><attvalues><attvalue for="2" value="20"/><attvalue for="3" value="1"/></attvalues></edge></edges></graph></gexf>"#;
    expect_with(&Reader::new().weight("duration"), &[(gexf, "ops: a-b 20")]);
    expect(&[
        (gexf, "error: \"duration\" and \"count\""),
        ("<graphml><graph>\n<edge source=\"a\" target=\"b\"/>", "error: cut short"),
        (
            "<?xml version=\"1.0\"?><!DOCTYPE g [<!ENTITY e \"x\">]><graphml><graph><node id=\"&e;\"/></graph></graphml>",
            "error: bad XML",
        ),
        (&format!("<graphml>{}", "<a>".repeat(100_000)), "error: limit of 100"),
    ]);
}

#[test]
fn deep_nesting_and_huge_expansions_are_refused() {
    let group: String = (0..5000).map(|n| format!("n{n} ")).collect();
    expect(&[
        (&format!("graph {}", "{".repeat(100_000)), "error: limit of 100"),
        (&"graph [ ".repeat(100_000), "error: limit of 100"),
        (&"[".repeat(100_000), "error: bad JSON"),
        (&format!("graph {{ {{{group}}} -- {{{group}}} }}"), "error: 20 million"),
        (
            "%%MatrixMarket matrix array real general\n99999999999 99999999999\n1",
            "error: the size calls for",
        ),
    ]);
}

#[test]
fn every_writer_round_trips_exactly() {
    let random =
        Family::Complete { people: 6 }.generate(Rates::Uniform { low: 1, high: 5000 }, 1).unwrap();
    let gaps = awkward().to_dps(&100.into()).unwrap();
    let thousandths = Ops::from_pairs([("a", "b", "1.234".parse().unwrap())]).unwrap();
    let cases = [
        awkward().into(),
        gaps.into(),
        random.into(),
        thousandths.into(),
        instance("a,b,max_gap"),
        instance("a,b,growth"),
    ];
    for name in InstanceFormat::NAMES
        .iter()
        .filter(|name| cfg!(feature = "xml") || !["graphml", "gexf"].contains(name))
    {
        for case in &cases {
            let mut bytes = Vec::new();
            assert!(write_instance(case, name.parse().unwrap(), &mut bytes).unwrap().is_empty());
            let back: Result<Instance, _> =
                Reader::new().read(&bytes[..]).map(|loaded| loaded.into_instance());
            assert_eq!(back.as_ref(), Ok(case), "{name}: {}", String::from_utf8_lossy(&bytes));
        }
    }
}

#[test]
fn people_without_a_relationship_are_kept_or_reported() {
    let lonely = instance("graph { z; a -- b }");
    let mut json = Vec::new();
    write_instance(&lonely, InstanceFormat::Json, &mut json).unwrap();
    assert_eq!(instance(json), lonely);
    assert!(
        write_instance(&lonely, InstanceFormat::Csv, Vec::new()).unwrap()[0]
            .starts_with("left out 1 person")
    );
}
