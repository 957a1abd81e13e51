//! Lists of people, and the headings that stand in for flags.

use poly_core::PersonId;
use poly_io::Reader;

use super::expect_warnings;
use super::general::{load, reads};
use crate::common::expect;

#[test]
fn clear_headings_need_no_flags() {
    let team = "week 7; A+B+C 7 on [1] as Board; A+B 14";
    let tables = [
        "Who,Every,Title,Days\n\"A, B, C\",7,Board,Tue\nA & B,14,,",
        "Meeting,Attendees,Weekdays,Cadence,Room\nBoard,A; B; C,Tue,weekly,North\n,A; B,,fortnightly,South",
        "Titel;Teilnehmer;Tage;every\nBoard;A, B und C;Dienstag;wöchentlich\n;A und B;;alle 2 Wochen",
    ];
    tables.iter().for_each(|table| reads(&Reader::new(), table, "", team));
    let by_member = "Committee,Member,Every\nBoard,A,7\nBoard,B,7\nBoard,C,7";
    reads(&Reader::new(), by_member, "", "week 1; A+B+C 7 as Board");
    let summary = load(&Reader::new(), tables[0], "").unwrap().summary().to_owned();
    assert!(["Who", "Title", "Days"].iter().all(|word| summary.contains(word)), "{summary}");
}

#[test]
fn a_table_of_pairs_keeps_its_reading() {
    expect(&[
        ("a,b,every,Title,Days\nA,B,7,Chat,Tue", "dps: A-B 7"),
        ("Who,With,Every\nA,B,7\nA,C,7", "dps: A-B 7, A-C 7"),
    ]);
}

#[test]
fn one_address_is_one_person() {
    let table = "Attendees\tEvery\n\"\"\"Reed, Ana\"\" <ana@example.org>, Ben <ben@example.org>\"\t7\n\
                 Ana R. <ANA@example.org>; cy@example.org\t7\nben@example.org, Cy <cy@example.org>\t7";
    reads(&Reader::new(), table, "", "polycule; Reed, Ana+Ben 7; Reed, Ana+Cy 7; Ben+Cy 7");
    let loaded = load(&Reader::new(), table, "").unwrap();
    assert_eq!(loaded.diary().email(PersonId::new(0)), Some("ana@example.org"));
}

#[test]
fn everyone_is_everyone_here_and_on_the_roster() {
    let table = "Who,Every\nA & B,7\nEveryone,14\nAll except B,28";
    reads(&Reader::new(), table, "name\nCy", "week 1; A+B 7; A+B+Cy 14; A+Cy 28");
    reads(&Reader::new(), "Who,Every\nA & B,7\nAll but Z,7", "", "error: nobody is named \"Z\"");
}

#[test]
fn a_role_or_a_choice_makes_no_silent_person() {
    let table = "Who,Every\nAna (chair) & Ben,7\nAna & Cy,7";
    reads(&Reader::new(), table, "", "polycule; Ana+Ben 7; Ana+Cy 7");
    for role in ["[Chair]", "(notes)", " - host"] {
        reads(
            &Reader::new(),
            &table.replace(" (chair)", role),
            "",
            "polycule; Ana+Ben 7; Ana+Cy 7",
        );
    }
    reads(&Reader::new(), "Who,Every\nAna or Ben & Cy,7", "", "error: name one of them");
    expect_warnings(
        &Reader::new(),
        &[(table, "left out 1 role"), ("Who,Every\nAna (Sales) & Ben,7", "kept 1 remark")],
    );
}

#[test]
fn cadences_in_other_languages() {
    let cases = [
        ("täglich", 1),
        ("zweiwöchentlich", 14),
        ("alle 3 Wochen", 21),
        ("hebdomadaire", 7),
        ("toutes les deux semaines", 14),
        ("cada 10 días", 10),
        ("semanal", 7),
        ("mensual", 28),
    ];
    for (cadence, gap) in cases {
        expect(&[(&format!("a,b,every\nA,B,{cadence}"), &format!("dps: A-B {gap}"))]);
    }
    expect(&[("a,b,every\nA,B,bimensuel", "error: line 2")]);
}

#[test]
fn files_of_other_tools() {
    let hif = r#"{"incidences": [{"edge": 1, "node": "A"}, {"edge": 2, "node": "B"}, {"edge": 1, "node": "B"},
        {"edge": 1, "node": "C;D"}, {"edge": 2, "node": "A"}], "edges": [{"edge": 2, "weight": 3}]}"#;
    reads(&Reader::new(), hif, "", "week 1; A+B+C;D 1; B+A 3");
    expect(&[
        ("\"\",\"A.R\",\"B.M\"\n\"A R\",0,2\n\"B M\",2,0", "ops: A R-B M 2"),
        ("\"\",\"V1\",\"V2\"\n\"1\",0,2\n\"2\",2,0", "ops: 1-2 2"),
        ("3 5\n1 2\n1 3 4 5\n2 4 5", "error: hMETIS"),
    ]);
}
