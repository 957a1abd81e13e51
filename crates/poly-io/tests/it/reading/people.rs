//! Things that are not people, and files that are not lists of pairs.

use poly_io::Reader;

use super::expect_warnings;
use crate::common::{expect, expect_with};

const PATH: &str = "ops: Ana-Ben 1, Ben-Cy 1";

#[test]
fn headers_and_rules_are_not_people() {
    let forms = [
        "Home,Away\nAna,Ben\nBen,Cy",
        "Home team;Away team\nAna;Ben\nBen;Cy",
        "Tutor,Student\nAna,Ben\nBen,Cy",
        "Mentor,Mentee\nAna,Ben\nMentor,Mentee\nBen,Cy",
        "Foo Bar\n--- ---\nAna Ben\nBen Cy",
        "a,b\n-----,-----\nAna,Ben\n=====\nBen,Cy",
        "| Foo | Bar |\n|:--|--:|\n| Ana | Ben |\n| Ben | Cy |",
        "# Pairs\n\nSome prose, with commas.\n\nFoo | Bar\n--- | ---\n**Ana** | [Ben](ben.md)\nBen | `Cy`\n\nMore.",
        "|a|b|\n|-|-|\n|Ana|Ben|\n\n## Later\n\n|a|b|\n|-|-|\n|Ben|Cy|",
        "+-----+-----+\n| x | y |\n+-----+-----+\n| Ana | Ben |\n+-----+-----+\n| Ben | Cy |\n+-----+-----+",
        " x | y\n---+---\n Ana | Ben\n Ben | Cy\n(2 rows)",
        "|    | source | target |\n|---:|:---|:---|\n|  0 | Ana | Ben |\n|  1 | Ben | Cy |",
    ];
    expect(&forms.map(|form| (form, PATH)));
    expect_with(&Reader::new().people("Foo", "Bar"), &[("Foo,Bar\nAna,Ben\nBen,Cy", PATH)]);
    expect(&[
        ("| | A | B |\n|-|-|-|\n| A | 0 | 2 |\n| B | 2 | 0 |", "ops: A-B 2"),
        ("|a|b|\n|-|-|\n|x \\| y|z|", "ops: x | y-z 1"),
        (
            "|a|b|\n|-|-|\n|A|B|\n\n|c|d|\n|-|-|\n|C|D|",
            "error: line 5: a table with other headings",
        ),
        ("doctor,nurse\nnurse,patient", "ops: doctor-nurse 1, nurse-patient 1"),
    ]);
}

#[test]
fn contacts_are_refused_with_the_flag() {
    let forms = [
        "Name,Frequency\nAna,weekly\nBen,monthly",
        "Name,Every\nAna,7\nBen,",
        "Name,Notes\nAna,likes tea\nBen,new",
        "Name,Email,Frequency\nAna,ana@example.org,weekly\nBen,ben@example.org,weekly",
        "Name,Phone,Every\nAna,+44 20 7946 0001,7\nBen,+44 20 7946 0002,7",
        "Name,Email,Company,Every\nAna,ana@example.org,Acme,7",
        "First name,Last name,Every\nAna,Reed,7\nBen,Moss,7",
        "Ana,ana@example.org\nBen,ben@example.org",
        "Ana,weekly\nBen,2 weeks",
        "Ana,2027-01-04\nBen,2027-01-05",
        "Ana\nBen\nCy",
        "Ana Reed\nBen van Moss\nCy",
    ];
    expect(&forms.map(|form| (form, "error: --owner")));
    expect(&[
        ("sender,recipient\na@x.org,b@x.org", "ops: a@x.org-b@x.org 1"),
        ("Ana;Ben\nBen;Cy;Di", "error: adjacency list"),
        ("0 1 2 3\n1 2\n2", "error: adjacency list"),
        ("Who,Every\n\"Reed, Ana\",7\n\"Moss, Ben\",7", "error: --members \"Who\""),
    ]);
}

#[test]
fn doubtful_people_are_warned_about() {
    expect_warnings(
        &Reader::new(),
        &[
            ("Ana,7\nBen,30\nCy,7", "--owner"),
            ("1,Ana\n2,Ben", "--owner"),
            ("Name,Relationship,Every\nAna,friend,7\nBen,friend,7", "--owner"),
            ("Ana Reed\nBen Moss", "--everyone"),
            ("Ana Reed\nBen Reed\nCy Hart\nDi Moss", "--everyone"),
            ("a,b\nAna,\"Ben, Cy, Di\"", "\"Ben, Cy, Di\""),
            ("a,b\nAna,Ben & Cy", "--members"),
            ("a,b\nAna,\"Ben, Cy\"", "--members"),
            ("a,b\nAna,TBD", "placeholder"),
            ("a,b\nAna,Ben\nCy,7", "\"7\" on line 3"),
            ("a,b\nAna,Ben\nCy,weekly", "\"weekly\" on line 3"),
            ("a;b\nReed, Ana;Moss, Ben", ""),
            ("Ana Ben 2\nBen Cy 3", ""),
            ("a,b\nAna,Ben\nCy,Di", ""),
        ],
    );
}

#[test]
fn spreadsheet_errors_are_not_people() {
    expect(&[
        (
            "a,b,growth\nAna,#N/A,3",
            "error: line 2, column \"b\": \"#N/A\" is a spreadsheet's error",
        ),
        ("#REF!,Ben\nBen,Cy", "error: line 1"),
        ("a;b\nAna;#BEZUG!", "error: #BEZUG!"),
        ("a,b,Score\nAna,Ben,#DIV/0!", "error: #DIV/0!"),
        ("a,b\nAna,'#N/A'\nAna,#rust", "ops: Ana-#N/A 1, Ana-#rust 1"),
    ]);
}

#[test]
fn an_owner_meets_each_contact() {
    let forms = [
        "Name,Frequency\nAna Reed,weekly\nBen,2 weeks",
        "My people\n\nEmail,Name,Every (weeks)\na@x.org,Ana Reed,1\nb@x.org,Ben,2\n,Total,3",
        "First name;Last name;Cadence\nAna;Reed;weekly\nBen;;fortnightly",
        "Wer;Wann\nAna Reed;weekly\nBen;2 weeks",
        "Ana Reed,weekly\nBen,2 weeks\nme,daily",
        "Ana Reed weekly\nBen every 2 weeks",
        "Ana Reed: weekly\nBen: 2 weeks",
        "| Friend | Every |\n|---|---|\n| Ana Reed | 7 |\n| Ben | 14 |",
    ];
    let reader = Reader::new().owner("Me");
    expect_with(&reader, &forms.map(|form| (form, "dps: Me-Ana Reed 7, Me-Ben 14")));
    expect_with(
        &reader,
        &[
            ("Ana Reed\nBen", "ops: Me-Ana Reed 1, Me-Ben 1"),
            ("Ana\nBen,weekly\nCy,weekly", "error: line 1"),
            ("Name,Frequency\nAna,2", "error: --max-gap"),
            ("Name,Every\n,7", "error: line 2, column \"Name\": the name is missing"),
            ("graph { a -- b }", "error: --owner is for tables"),
        ],
    );
    expect_warnings(&reader, &[("Ana,7\nBen,30", "--max-gap 2")]);
    expect_with(&reader.max_gap("2"), &[("Ana,7\nBen,30", "dps: Me-Ana 7, Me-Ben 30")]);
}

#[test]
fn everyone_meets_everyone() {
    let forms = [
        "Ana Reed\nBen\nCy van Hart",
        "Name\nAna Reed\nBen\nana reed\nCy van Hart",
        "# team\n- Ana Reed\n- Ben\n- Cy van Hart",
        "1. Ana Reed\n2. Ben\n3. Cy van Hart",
        "Ana Reed, Ben, Cy van Hart",
        "Id,Name,Email\n1,Ana Reed,a@x.org\n2,Ben,b@x.org\n3,Cy van Hart,c@x.org",
    ];
    let all = "ops: Ana Reed-Ben 1, Ana Reed-Cy van Hart 1, Ben-Cy van Hart 1";
    let crowd: String = (0..7000).map(|n| format!("P{n}\n")).collect();
    let reader = Reader::new().everyone();
    expect_with(&reader, &forms.map(|form| (form, all)));
    expect_with(&reader, &[("Ana", "error: two names or more"), (&crowd, "error: 20 million")]);
    expect_warnings(&reader, &[("Reed, Ana\nMoss, Ben", "only column 1")]);
}
