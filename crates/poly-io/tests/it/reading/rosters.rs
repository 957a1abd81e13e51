//! Tables of people.

use poly_core::PersonId;
use poly_io::{Reader, Slot};

use super::general::{load, reads};

const PAIRS: &str = "a,b,every\nAnna,Ben,7";

/// Anna's leave, or the error.
fn leave(roster: &str) -> String {
    let shown = |range: &std::ops::RangeInclusive<_>| format!("{}..{}", range.start(), range.end());
    load(&Reader::new(), PAIRS, roster).map_or_else(
        |error| error,
        |loaded| {
            loaded.diary().away(PersonId::new(0)).iter().map(shown).collect::<Vec<_>>().join(" ")
        },
    )
}

#[test]
fn leave_is_understood_whole() {
    let forms = [
        "name,away\nAnna,2027-01-05 to 2027-01-13; 2027-03-01",
        "Name,Annual leave\nAnna,\"5 Jan 2027 – 13 Jan 2027 (skiing), 1 Mar 2027\"",
        "Name,From,To,Reason\nAnna,05/01/2027,13/01/2027,a\nAnna,01/03/2027,01/03/2027,b",
        "Name;Urlaub von;Urlaub bis\nAnna;5.1.2027;13.1.2027\nAnna;1.3.2027;1.3.2027",
    ];
    for form in forms {
        assert_eq!(leave(form), "2027-01-05..2027-01-13 2027-03-01..2027-03-01", "{form}");
    }
    assert_eq!(leave("name,away\nAnna,until 2027-01-12"), "0001-01-01..2027-01-12");
    for cell in ["from 2027-01-12", "2027-01-12 for two weeks", "12-14 Jan 2027", "2027-01-12 -"] {
        assert!(
            leave(&format!("name,away\nAnna,{cell}")).contains("line 2, column \"away\""),
            "{cell}"
        );
    }
}

#[test]
fn a_column_for_each_weekday() {
    let reader = Reader::new().slot(Slot::WorkingDay);
    let expected = "week 5; Anna 10100; Ben 21101; Anna+Ben 7";
    reads(&reader, PAIRS, "Name,Mon,Tue,Wed,Thu,Fri\nAnna,x,,yes,no,-\nBen,2,1,1,0,1", expected);
    reads(
        &reader,
        PAIRS,
        "Nombre,lunes,martes,miércoles,jueves,viernes\nAnna,x,,x,,\nBen,2,1,1,0,1",
        expected,
    );
    reads(&reader, PAIRS, "Name,Mon,Tue\nAnna,x,mornings", "error: line 2, column \"Tue\"");
}

#[test]
fn people_without_meetings_are_named_and_slips_are_refused() {
    let loaded = load(&Reader::new(), PAIRS, "name,per day,desk\nAnna,2,4\nZoltan,1,5").unwrap();
    let warnings = loaded.warnings().join("\n");
    assert!(
        warnings.contains("without meetings: \"Zoltan\"") && warnings.contains("ignored \"desk\"")
    );
    for slip in ["Ana", "Anna Reed", "Bne"] {
        reads(&Reader::new(), PAIRS, &format!("name,per day\n{slip},2"), "error: which has");
    }
}
