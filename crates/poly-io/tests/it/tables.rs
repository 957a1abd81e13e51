//! Tables as people save and type them.

use poly_io::{DecimalMark, InputFormat, Reader, Slot};

use crate::common::{expect, expect_with, read_with};

const CLEAN: &str = "ops: Zoë-Bo 1.5, Bo-Cy 4";

#[test]
fn encodings_give_the_same_instance() {
    let text = "a,b,growth\nZoë,Bo,1.5\nBo,Cy,4\n";
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    let latin: Vec<u8> = text.chars().map(|c| c as u8).collect();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        latin,
    ] {
        assert_eq!(read_with(&Reader::new(), bytes), CLEAN);
    }
    assert_eq!(read_with(&Reader::new(), b"a,b\nO\x92Neil,\x8aara\n"), "ops: O’Neil-Šara 1");
    assert!(
        read_with(&Reader::new(), b"a,b\nZo\xc3\xab,Bo\nZo\xeb,Cy\n")
            .contains("line 3: not valid UTF-8")
    );
    assert!(read_with(&Reader::new(), b"\x1f\x8b\x08").contains("compressed"));
}

#[test]
fn layouts_give_the_same_instance() {
    let forms = [
        "a,b,growth\r\nZoë,Bo,1.5\r\nBo,Cy,4\r\n",
        "a,b,growth\rZoë,Bo,1.5\rBo,Cy,4",
        "a;b;growth\nZoë;Bo;1,5\nBo;Cy;4",
        "a\tb\tgrowth\nZoë\tBo\t1,5\nBo\tCy\t4",
        "a  b growth\nZoë   Bo 3/2\nBo Cy 4 # weekly",
        "a|b|growth\nZoë|Bo|150%\nBo|Cy|4",
        "sep=;\na;b;growth\nZoë;Bo;1,5\nBo;Cy;4",
        "sep=:\nZoë:Bo:1.5\nBo:Cy:4",
        "Our team, spring\n\nA,B,Growth\nZoë,Bo,\"1,5\"\n,,\n\nBo,Cy,4\nTotal,,5.5",
        "Rota;;\n;;\nPERSON 1;Person 2;Growth Rate\nZoë;Bo;1,5\nBo;Cy;4",
        " a , b , growth \n Zoë\u{a0}, \"Bo\" , 1.5 \nBo,Cy,4,",
        "id,weight,note,Target,Source\n7,1.5,\"x,\ny\",Bo,Zoë\n8,4,,Cy,Bo",
        ",source,target,weight\n0,Zoë,Bo,1.5\n1,Bo,Cy,4.0",
        ",0,1,2\n0,Zoë,Bo,1.5\n1,Bo,Cy,4",
        "0,1,2\nZoë,Bo,1.5\nBo,Cy,4",
        "Coach,Player,Weight,Notes\nZoë,Bo,1.5,new\nBo,Cy,4,",
        ",,\n,a,b,growth\n,Zoë,Bo,1.5\n,Bo,Cy,4",
        "a,b,growth\nZoë,Bo,1.5\na,b,growth\n# later\nBo,Cy,4",
        "a,b,growth\nZoë,Bo,1\nZOE\u{308},bo,0.5\nBo,Cy,4\nCy,Cy,2\nCy,Zoë,0",
        "Zoë,Bo,1.5\nBo,Cy,4",
        "Meetings from May to June\na b growth\nZoë Bo 1.5\nBo Cy 4",
        "```csv\nsource,target,weight,\nZoë,Bo,1.5,0\nBo,Cy,4,1\n```",
        "Zoë;Bo;1,5\nBo;Cy;4",
        "Zoë Bo 1,5\nBo Cy 4,0",
        "% asym posweighted\n% 2 3 3\nZoë Bo 1.5 1200\nBo Cy\t4 1300",
        "Zoë Bo {'weight': np.float64(1.5), 'note': 'a, b: c'}\nBo Cy {'weight': 4}",
    ];
    expect(&forms.map(|form| (form, CLEAN)));
}

#[test]
fn rows_without_a_weight_count_one() {
    expect(&[
        (
            "time,node_a,node_b,datetime\n20,1,2,2013-06-24 08:00\n40,2,1,2013-06-24 08:01",
            "ops: 1-2 2",
        ),
        ("A,B\nB,C", "ops: A-B 1, B-C 1"),
        ("a b {}\nb A {}", "ops: a-b 1, b-A 1"),
        ("(0, 0) (0, 1) {}", "ops: (0, 0)-(0, 1) 1"),
        ("Ann Lee,Bo Chen\nBo Chen,Cy Twombly", "ops: Ann Lee-Bo Chen 1, Bo Chen-Cy Twombly 1"),
        ("% bip unweighted\n1 1\n1 2", "ops: left 1-right 1 1, left 1-right 2 1"),
        ("a,b,growth\n", "ops: "),
        ("u,v\n7,8.0\n8,9.0", "ops: 7-8.0 1, 8.0-9.0 1"),
    ]);
}

#[test]
fn numbers_follow_their_column() {
    expect(&[
        ("a,b,growth\nA,B,\"1,200\"\nB,C,\"12,345.5\"", "ops: A-B 1200, B-C 12345.5"),
        ("a;b;growth\nA;B;1.200\nB;C;0,5", "ops: A-B 1200, B-C 0.5"),
        ("a;b;growth\nA;B;1,200\nB;C;0,5", "ops: A-B 1.2, B-C 0.5"),
        (
            "a;b;growth\nA;B;1 200,5\nB;C;1'000\nC;D;1.000.000",
            "ops: A-B 1200.5, B-C 1000, C-D 1000000",
        ),
        ("a,b,growth\nA,B,1.200\nB,C,9.0E-4", "ops: A-B 1.2, B-C 0.0009"),
        (
            "a;b;growth\nA;B;1,200",
            "error: line 2, column \"growth\": \"1,200\": it could be 1.200 or 1200",
        ),
        ("a;b;growth\nA;B;1.200", "error: --decimal"),
        ("a,b,growth\nA,B,1,5", "error: line 2, column 4"),
        ("a,b,growth\nA,B,1 1/2", "error: not a number"),
        ("a,b,growth\nA,B,1e99999", "error: exponent"),
    ]);
    expect_with(
        &Reader::new().decimal(DecimalMark::Comma),
        &[("a;b;growth\nA;B;1,200\nB;C;1.200", "ops: A-B 1.2, B-C 1200")],
    );
}

#[test]
fn durations_convert_to_the_slot() {
    let typed = "a,b,Max gap\nA,B,7\nB,C,7 days\nC,D,2 Weeks\nD,E,Weekly\nE,F,every other week\nF,G,monthly";
    expect(&[
        (typed, "dps: A-B 7, B-C 7, C-D 14, D-E 7, E-F 14, F-G 28"),
        ("A,B,weekly\nB,A,3", "dps: A-B 3"),
        ("a,b,Max gap (weeks)\nA,B,2\nB,C,3 days", "dps: A-B 14, B-C 3"),
        ("who,with,How often?\nA,B,daily", "dps: A-B 1"),
        ("# from to max_gap\nA B 4", "dps: A-B 4"),
        ("a b max_gap\nA B 2 weeks", "dps: A-B 14"),
        ("A B 2 weeks\nB C 3 days", "dps: A-B 14, B-C 3"),
        ("a,b,max_gap\nA,B,biweekly", "error: twice in a period"),
        ("a,b,max_gap\nA,B,3 working days", "error: --slot working-day"),
        ("a,b,max_gap\nA,B,0", "error: line 2, column \"max_gap\""),
        ("a,b,max_gap\nA,B,2.5", "error: whole number"),
    ]);
    let three = "a,b,max_gap\nA,B,3 days";
    expect_with(
        &Reader::new().slot(Slot::WorkingDay),
        &[
            (typed, "dps: A-B 7, B-C 5, C-D 10, D-E 5, E-F 10, F-G 20"),
            (three, "error: 3 working days"),
        ],
    );
    expect_with(
        &Reader::new().slot(Slot::Week),
        &[
            (typed, "dps: A-B 7, B-C 1, C-D 2, D-E 1, E-F 2, F-G 4"),
            (three, "error: shorter than one week"),
        ],
    );
}

#[test]
fn doubt_stops_with_the_place_and_the_flag() {
    expect(&[
        (
            "a,b,hours,calls\nA,B,1,2",
            "error: \"hours\" and \"calls\"; name the growth rates with --weight",
        ),
        ("a,b,growth,max_gap\nA,B,1,2", "error: --max-gap"),
        ("a,b,frequency\nA,B,2", "error: --weight \"frequency\" or --max-gap \"frequency\""),
        ("x,y,z,weight\nA,B,C,2", "error: --people"),
        ("20 1 2\n40 2 3\n40 1 3", "error: contact log"),
        ("A B 1 2\nB C 3 4", "error: 3 and 4"),
        (
            "a,b,growth\r\n\r\nA,B,-1",
            "error: line 3, column \"growth\": \"-1\": the value is negative",
        ),
        ("a,b,growth\rA,B,1\rB,C,many", "error: line 3"),
        ("a,b,growth\nA,B,", "error: line 2, column \"growth\": the weight is missing"),
        ("A B 1\nB C", "error: line 2, column 3: the weight is missing"),
        ("A,B,x\nB,C,2", "error: --weight"),
        ("a,b,growth\nA,,1", "error: line 2, column \"b\": the name is missing"),
        ("a,b,growth,note\nA,B,1,\"oops\nB,C,2,\"fine\"", "error: line 2: a quote opens"),
        ("Ann Lee Bo {}", "error: where the first name ends"),
        ("", "error: empty"),
        ("a,b,max_gap,unit\nA,B,2,weeks", "error: line 2, column \"unit\""),
    ]);
    let two = "x,y,z,hours,calls\nA,B,C,1,2";
    expect_with(&Reader::new().people("X", "3").weight("Calls"), &[(two, "ops: A-C 2")]);
    expect_with(&Reader::new().people("x", "y").max_gap("4"), &[(two, "dps: A-B 1")]);
    expect_with(
        &Reader::new().weight("nope"),
        &[("a,b,c\nA,B,1", "error: the file has \"a\", \"b\" and \"c\"")],
    );
}

#[test]
fn matrices_count_a_symmetric_pair_once() {
    let path = "ops: A-B 2, B-C 3";
    expect(&[
        (",A,B,C\nA,0,2,0\nB,2,0,3\nC,0,3,0", path),
        ("Title\nName;A;B;C\nA;x;2;\nB;2,0;x;3\nC;;;x", path),
        ("A B C\nA 0 2 0\nB 0 0 3\nC 0 0 0", path),
        ("Name,A,B,C,Total\nA,0,2,0,2\nB,2,0,3,5\nC,0,3,0,3\nTotal,2,5,3,10", path),
        (",A,B,C,Notes\nA,0,2,0,new\nB,2,0,3,\nC,0,3,0,", path),
        (
            ",A,B,C\nA,0,2,0\nBe,2,0,3\nC,0,3,0",
            "error: line 3: no column of the matrix is named \"Be\"",
        ),
        (",B,A\nA,2,0\nB,0,5", "ops: A-B 7"),
        (",A,B\nA,,weekly\nB,weekly,", "dps: A-B 7"),
        ("\"\",\"x\",\"y\",\"z\"\n\"A\",0,2,1\n\"B\",3,0,0", "ops: A-y 2, A-z 1, B-x 3"),
        ("0 2 0 0\n2 0 3 0\n0 3 0 0\n0 0 0 0", "ops: 0-1 2, 1-2 3"),
        ("0 1 2\n1 0 3\n2 3 0", "error: --input-format matrix"),
        (",A,B\nA,0,many\nB,1,0", "error: line 2, column \"B\""),
    ]);
    expect_with(
        &Reader::new().format(InputFormat::Matrix),
        &[("Plant,x,y\nA,1,2", "ops: A-x 1, A-y 2")],
    );
    expect_with(&Reader::new().max_gap("gap"), &[(",A,B\nA,0,4\nB,4,0", "dps: A-B 4")]);
}

#[test]
fn the_summary_and_each_warning_take_one_line() {
    let loaded = Reader::new()
        .read(&b"Source;Target;Weight\nA;B;1\nb;a;2\nB;A;1\nA;A;1\nB;C;0"[..])
        .unwrap();
    assert_eq!(
        loaded.summary(),
        "CSV with semicolons: people from columns \"Source\" and \"Target\", growth rates from \"Weight\"; 3 people, 1 relationship"
    );
    assert_eq!(
        loaded.warnings(),
        [
            "merged 2 names that differed only in case, spacing or Unicode form (first: \"b\" on line 3 is \"B\")",
            "merged 2 repeated pairs: growth rates add (first: line 3)",
            "dropped 1 self-loop (first: line 5)",
            "dropped 1 zero growth rate (first: line 6)",
        ]
    );
}

#[test]
fn the_bundled_planner_example_reads_in_every_slot() {
    let text = include_str!("../../../../docs/examples/one-to-ones.csv");
    for (slot, gap) in [(Slot::Day, 28), (Slot::WorkingDay, 20), (Slot::Week, 4)] {
        assert!(read_with(&Reader::new().slot(slot), text).ends_with(&format!("Tomás-Wen {gap}")));
    }
}
