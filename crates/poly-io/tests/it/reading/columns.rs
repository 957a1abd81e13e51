//! Columns that are left out are named, with the flag for each that may matter.

use poly_io::Reader;

use super::expect_warnings;

#[test]
fn the_summary_names_what_was_ignored() {
    let text = "a,b,growth,Notes,Empty,Cost\nA,B,1,new,,\nB,C,2,,,4";
    let loaded = Reader::new().read(text.as_bytes()).unwrap();
    assert!(loaded.summary().ends_with("; ignored columns \"Notes\" and \"Cost\""));
    assert_eq!(loaded.warnings(), [""; 0]);
}

#[test]
fn a_meaningful_column_is_warned_about_with_its_flag() {
    let cases = [
        ("Person 3", "Cy", "--people \"Person 1,Person 2,Person 3\""),
        ("Observer", "Cy", "--people"),
        ("Dritte", "Ben", "--people"),
        ("Attendees", "Cy; Di", "--members \"Attendees\""),
        ("Days", "Tue Thu", "--days \"Days\""),
        ("Preferred", "Mon-Wed", "--days \"Preferred\""),
        ("Last met", "2027-01-03", "--last-met \"Last met\""),
        ("Previous 1:1", "03/01/2027", "--last-met"),
        ("Date", "2027-01-03", "--last-met"),
        ("Per day", "2", "--per-day"),
        ("Room", "Blue", "--max-daily"),
        ("Email", "ana@example.org", ""),
        ("Topic", "Plans", ""),
    ];
    for (heading, cell, part) in cases {
        let text = format!("Person 1,Person 2,Max gap,{heading}\nAna,Ben,7,{cell}");
        expect_warnings(&Reader::new(), &[(&text, part)]);
    }
    let late = format!("a,b,c,growth\n{}A,B,C,1", "A,B,,1\n".repeat(2000));
    expect_warnings(
        &Reader::new(),
        &[
            (&late, "--people \"a,b,c\""),
            ("a,b,weight,Cadence\nA,B,1,weekly", "--max-gap \"Cadence\""),
            ("a,b,every,Topic\nA,B,7,Plans\nB,A,14,Career", "--title \"Topic\""),
            ("graph { a -- b [max_gap=7, days=Fri] }", "--days"),
            ("graph { a [capacity=2]; a -- b }", "--roster"),
        ],
    );
}
