//! Graph formats, as the tools that write them read them.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use poly_io::{InstanceFormat, Reader};

use super::expect_warnings;
use crate::common::{expect, expect_with, instance, read_with};

const PATH: &str = "ops: A-B 2, B-C 3";

#[test]
fn node_link_numbers_are_ids_before_positions() {
    let graph =
        |nodes: &str| format!(r#"{{"nodes": [{nodes}], "links": [{{"source": 1, "target": 0}}]}}"#);
    expect(&[
        (&graph(r#"{"id": "x"}, {"id": 0}, {"id": 1}"#), "ops: 1-0 1"),
        (&graph(r#"{"id": "x"}, {"id": "y"}"#), "ops: y-x 1"),
        (&graph(r#"{"name": "1"}, {"name": "5"}, {"name": "0"}"#), "ops: 5-1 1"),
        (&graph(r#"{"id": 7}, {"id": 8}"#), "error: no node has the id"),
    ]);
    expect_warnings(
        &Reader::new(),
        &[
            (&graph(r#"{"id": "x"}, {"id": 1}"#), "positions"),
            (r#"[["Ana", "Di"], ["Ana", "di"]]"#, "\"di\" on line 1 is not \"Di\""),
            (r#"{"people": ["A", "B"], "relationships": [["A", "b "]]}"#, "\"b \" on line 1"),
        ],
    );
}

#[test]
fn every_layout_of_pandas_and_networkx() {
    let forms = [
        r#"{"columns": ["a", "b", "weight"], "index": [0, 1], "data": [["A", "B", 2], ["B", "C", 3]]}"#,
        r#"{"columns": [0, 1, 2], "data": [["A", "B", 2], ["B", "C", 3]]}"#,
        r#"{"0": {"a": "A", "b": "B", "weight": 2}, "1": {"a": "B", "b": "C", "weight": 3}}"#,
        r#"{"schema": {}, "data": [{"index": 0, "a": "A", "b": "B", "weight": 2}, {"index": 1, "a": "B", "b": "C", "weight": 3}]}"#,
        r#"{"source": ["A", "B"], "target": ["B", "C"], "weight": [2, 3]}"#,
        "{\"a\": \"A\", \"b\": \"B\", \"weight\": 2}\n{\"a\": \"B\", \"b\": \"C\", \"weight\": 3}\n",
        "[\"A\", \"B\", 2]\r\n[\"B\", \"C\", 3]",
        r#"{"graph": [], "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}], "adjacency": [[{"id": "B", "weight": 2}],
            [{"id": "A", "weight": 2}, {"id": "C", "weight": 3}], [{"id": "B", "weight": 3}]]}"#,
    ];
    expect(&forms.map(|form| (form, PATH)));
    expect(&[
        (r#"{"a": "A", "b": "B", "weight": 2}"#, "ops: A-B 2"),
        ("{\"a\": \"A\", \"b\": \"B\"}\n{\"a\": ", "error: line 2"),
        (r#"{"a": ["b"], "b": ["a"]}"#, "error: adjacency"),
        (r#"{"a": {"a": 0, "b": 1}, "b": {"a": 1, "b": 0}}"#, "error: adjacency"),
        (
            r#"{"columns": ["x", "y"], "index": ["x", "y"], "data": [[0, 1], [1, 0]]}"#,
            "error: adjacency",
        ),
        (r#"{"id": 1, "children": [{"id": 2}]}"#, "error: tree"),
    ]);
    expect_with(&Reader::new().people("x", "y"), &[(r#"[{"X": "A", "Y": "B"}]"#, "ops: A-B 1")]);
}

/// Each outcome is that of Graphviz's `gvpr`.
#[test]
fn dot_subgraphs_and_keys() {
    expect(&[
        ("graph { subgraph s { b; c } a -- subgraph s {} [weight=3] }", "ops: a-b 3, a-c 3"),
        (
            "graph { subgraph o { subgraph s {b c} } a -- subgraph s {}; d -- subgraph o {} }",
            "ops: d-b 1, d-c 1",
        ),
        ("graph { subgraph s {a} -- subgraph s {b} }", "ops: a-b 2"),
        (
            "graph { subgraph s { edge [weight=4] } subgraph t {} edge [weight=2] subgraph s { b -- c } subgraph t { y -- z } }",
            "ops: b-c 4, y-z 2",
        ),
        (
            "graph { a -- b [key=k, weight=2]; b -- a [key=k, weight=3]; a -- b [weight=5] }",
            "ops: a-b 8",
        ),
        ("graph { a -- b [key=0, weight=2]; a -- b [key=1, weight=3] }", "ops: a-b 5"),
        ("graph { edge [key=k]; a -- b [weight=2]; a -- b [weight=3] }", "ops: a-b 5"),
        ("digraph { a -> b [key=k]; b -> a [key=k] }", "ops: a-b 2"),
        ("strict graph { a -- b [key=k, weight=2]; a -- b [key=j, weight=3] }", "ops: a-b 2"),
    ]);
}

#[test]
fn gml_entities_and_matrix_market_repeats() {
    let banner = "%%MatrixMarket matrix coordinate";
    expect(&[
        (
            r#"graph [ node [ id 1 label "Ren&eacute;e &#X41;" ] node [ id 2 label "R&D &nope;" ] edge [ source 1 target 2 ] ]"#,
            "ops: Renée A-R&D &nope; 1",
        ),
        (&format!("{banner} integer general\n2 2 4\n1 2 1\n1 2 2\n2 1 1\n2 1 2"), "ops: 1-2 3"),
        (&format!("{banner} integer general\n2 2 3\n1 2 1\n1 2 2\n2 1 3"), "ops: 1-2 3"),
        (&format!("{banner} unsigned-integer symmetric\n2 2 2\n2 1 1\n2 1 1"), "ops: 2-1 2"),
        ("%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "ops: 2-1 1"),
    ]);
}

#[test]
fn a_node_attribute_names_people_on_request() {
    let mut forms = vec![
        "graph { 0 [name=A]; 1 [name=B]; 0 -- 1 }",
        r#"{"nodes": [{"id": 0, "name": "A"}, {"id": 1, "name": "B"}], "links": [[0, 1]]}"#,
        r#"graph [ node [ id 0 label "0" name "A" ] node [ id 1 label "1" name "B" ] edge [ source 0 target 1 ] ]"#,
    ];
    if cfg!(feature = "xml") {
        forms.push(
            r#"<graphml><key id="v" for="node" attr.name="name"/><graph><node id="0"><data key="v">A</data></node>
               <node id="1"><data key="v">B</data></node><edge source="0" target="1"/></graph></graphml>"#,
        );
        forms.push(
            r#"<gexf><graph><attributes class="node"><attribute id="0" title="name"/></attributes><nodes>
               <node id="0"><attvalues><attvalue for="0" value="A"/></attvalues></node>
               <node id="1"><attvalues><attvalue for="0" value="B"/></attvalues></node></nodes>
               <edges><edge source="0" target="1"/></edges></graph></gexf>"#,
        );
    }
    let reader = Reader::new().names("name");
    for form in forms {
        expect(&[(form, "ops: 0-1 1")]);
        expect_warnings(&Reader::new(), &[(form, "--names \"name\"")]);
        expect_with(&reader, &[(form, "ops: A-B 1")]);
    }
    expect_with(
        &reader,
        &[
            ("graph { 0 [name=A]; 1 [name=A]; 0 -- 1 }", "error: are both \"A\""),
            ("graph { 0 [title=A]; 0 -- 1 }", "error: they have \"title\""),
            ("a,b\nA,B", "error: --names is for graphs"),
        ],
    );
}

#[test]
fn pajek_in_each_layout() {
    let vertices = "% note\n*Network x\n*Vertices 3\n1 \"A\" 0.1 0.2\n2 B\n3 \"C\"\n";
    let cases = [
        ("*Edges\n1 2 2\n2 3 3 c Blue w 9", PATH),
        ("*Arcs :1 \"likes\"\n1 2\n*edges\n2 1 1\n2 3 3\n*Partition p\n*Vertices 3\n1\n1\n2", PATH),
        ("*Matrix\n0 2 0\n2 0 3\n0 3 0", PATH),
        ("*Edgeslist\n2 1 3", "ops: B-A 1, B-C 1"),
        ("*Edges\n1 4", "error: line 8: \"4\" is not a number from 1 to 3"),
        ("*Edges\n1 2 many", "error: not a number"),
        ("*Matrix\n0 2 0", "error: calls for 9 values"),
    ];
    for (edges, outcome) in cases {
        expect(&[(&format!("{vertices}{edges}"), outcome)]);
    }
    expect(&[
        ("*Vertices 99999999999\n*Edges\n1 2", "ops: 1-2 1"),
        ("*Vertices 3 1\n*Matrix\n2 3", "ops: 1-2 2, 1-3 3"),
    ]);
}

#[test]
fn gzip_is_unpacked() {
    let packed = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let members = [packed("A B 2\n"), packed("B C 3\n")].concat();
    assert_eq!(read_with(&Reader::new(), &members), PATH);
    assert!(read_with(&Reader::new(), &members[..members.len() - 4]).contains("damaged"));
}

#[test]
fn unsupported_layouts_are_named() {
    expect(&[
        ("# A\nB 5\nC 1\n# B\nC 2", "error: LGL"),
        ("# 0\n1\n2\n# 1\n2", "error: LGL"),
        ("0 1\n1 {}\n1 0", "error: multiline adjacency list"),
        ("[[0, 2, 0], [2, 0, 3], [0, 3, 0]]", "error: adjacency matrix"),
        ("[\"Ana\", \"Ben\"]", "error: --everyone"),
        ("LEDA.GRAPH\nstring\nint\n-2", "error: LEDA"),
        ("dl n=3\nformat = edgelist1\ndata:\n1 2", "error: UCINET"),
        ("---\nedges:\n  - source: A\n    target: B", "error: YAML"),
        ("A: B C\nB: C", "error: adjacency list"),
        ("[[pair]]\na = \"A\"\nb = \"B\"", "error: TOML"),
        ("1 Ana\n2 Ben\n#\n1 2", "error: Trivial Graph Format"),
        ("graph LR\nA --- B", "error: Mermaid"),
        ("nodedef>name VARCHAR\na", "error: GDF"),
        ("BEGIN:VCARD\nFN:Ana Reed", "error: vCard"),
        ("%PDF-1.7\n1 0 obj", "error: PDF"),
        ("# edges\n1 2\n2 3", "ops: 1-2 1, 2-3 1"),
        ("DL,AA,3\nAA,UA,2", "ops: DL-AA 3, AA-UA 2"),
    ]);
}

#[test]
fn a_fraction_that_makes_strings_of_all_weights_is_warned_about() {
    for format in [InstanceFormat::GraphMl, InstanceFormat::Gexf] {
        assert!(format.caveat(&instance("A,B,2\nB,C,1/3")).unwrap().contains("\"1/3\""));
        assert_eq!(format.caveat(&instance("A,B,2\nB,C,1/4")), None);
    }
}
