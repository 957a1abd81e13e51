//! The table, JSON and CSV.

use poly_core::families::{Family, Rates};
use poly_core::{Bottleneck, Certificate, Instance, PersonId, Solution};
use poly_io::{OutputFormat, Report, Slot, WriteError, find_person, terminal_safe};
use serde_json::{Value, json};

use crate::common::{
    awkward, coloured, every, instance, ops, solved, team, text, triangle, written,
};

#[test]
fn json_has_the_promised_shape() {
    let answer: Value = serde_json::from_str(&written(&team(), OutputFormat::Json)).unwrap();
    let head = json!({"format": "polysched-solution/1", "problem": "ops", "status": "optimal", "heat": "160", "lower_bound": "160",
        "g_star": "160", "period": 8, "certificate": {"kind": "person", "person": "Alex"}});
    head.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&answer[key], value));
    assert_eq!(
        answer["relationships"][0],
        json!({"a": "Alex", "b": "Brady", "growth": "40", "cycle": 4, "days": [1]})
    );

    let answer: Value =
        serde_json::from_str(&written(&triangle(false), OutputFormat::Json)).unwrap();
    assert_eq!(answer["conflict"][2], json!({"a": "Ada", "b": "Cy", "max_gap": "2"}));
    assert_eq!(answer["certificate"], json!({"kind": "odd-set", "people": ["Ada", "Bo", "Cy"]}));
    assert_eq!(answer["stretch"]["factor"], "1.5");
}

#[test]
fn the_table_opens_with_the_verdict() {
    let table = written(&team(), OutputFormat::Table);
    assert!(table.starts_with("Optimal: heat 160."));
    for part in [
        "period of 8 days",
        "The busiest person is Alex",
        "The heat is set by Alex & Brady",
        "7  Alex & Frankie\n",
    ] {
        assert!(table.contains(part), "{part} in {table}");
    }
}

#[test]
fn infeasible_says_what_to_change() {
    let verdict = |(instance, solution): (Instance, Solution)| {
        Report::new(&instance, &solution).verdict().join(" ")
    };
    assert!(
        verdict(triangle(false))
            .contains("Ada, Bo and Cy can hold only 1 meeting a day among themselves")
    );
    assert!(
        verdict(triangle(true))
            .contains("Ada & Bo (2 days), Bo & Cy (2 days) and Ada & Cy (2 days)")
    );
    assert!(
        verdict(triangle(true))
            .contains("up to 50%. It lengthens 3 gaps: Ada & Bo to 3 days (from 2)")
    );
    let Instance::Dps(dps) = instance("a,b,max_gap\nAda,Bo,1\nAda,Cy,4") else { panic!() };
    let solution =
        Solution::refuted(&dps, Certificate::Overload(Bottleneck::Person(PersonId::new(0))))
            .unwrap();
    assert!(
        verdict((dps.into(), solution))
            .contains("Ada can have only one meeting a day, but the gaps ask for 125% of that")
    );
}

#[test]
fn huge_schedules_stay_readable_or_are_refused() {
    let long = solved(ops("a,b,growth\nA,B,1\nB,C,1"), every(&[(2, 0), (1 << 40, 1)]));
    let wide = coloured(
        Family::Random { people: 500, relationships: 3000 }.generate(Rates::Equal, 1).unwrap(),
        0,
    );
    for case in [&long, &wide] {
        let table = written(case, OutputFormat::Table);
        assert!(
            table.lines().count() < 60 && table.lines().all(|line| line.chars().count() <= 102),
            "{table}"
        );
    }
    for format in [OutputFormat::Csv, OutputFormat::Grid] {
        let mut bytes = Vec::new();
        let error = Report::new(&long.0, &long.1).write(format, &mut bytes).unwrap_err();
        assert!(error.to_string().contains("above the limit") && bytes.is_empty());
    }
    let (instance, solution) = triangle(true);
    assert!(matches!(
        Report::new(&instance, &solution).write(OutputFormat::Csv, Vec::new()),
        Err(WriteError::NoSchedule)
    ));
}

#[test]
fn one_person_gets_their_own_dated_rota() {
    let (instance, solution) = team();
    let report = Report::new(&instance, &solution).person(find_person(&instance, "grace").unwrap());
    let report = report.slot(Slot::WorkingDay).start("2027-01-02".parse().unwrap());
    assert_eq!(
        text(report, OutputFormat::Csv),
        "day,a,b,period,date\n0,Frankie,Grace,8,2027-01-04\n4,Frankie,Grace,8,2027-01-08\n5,Daisy,Grace,8,2027-01-11\n"
    );
    assert!(
        text(report, OutputFormat::Grid)
            .starts_with("day,date,Grace\n0,2027-01-04,Frankie\n1,2027-01-05,\n")
    );
    assert!(find_person(&instance, "Frank").unwrap_err().to_string().ends_with("has \"Frankie\""));
}

#[test]
fn names_do_not_act_in_a_terminal_or_a_spreadsheet() {
    assert_eq!(terminal_safe("a\x1b[2J\n\u{202e}é"), "a\\u{1b}[2J\\n\\u{202e}é");
    let case = coloured(awkward(), 0);
    for format in [OutputFormat::Table, OutputFormat::Json] {
        assert!(!written(&case, format).contains(['\r', '\t', '\u{9b}', '\u{202e}']));
    }
    for format in [OutputFormat::Csv, OutputFormat::Grid] {
        let answer = written(&case, format);
        for record in
            csv::ReaderBuilder::new().has_headers(false).from_reader(answer.as_bytes()).records()
        {
            for cell in &record.unwrap() {
                assert!(
                    !cell.starts_with(['=', '+', '-', '@'])
                        && !["007", "1/2", "TRUE"].contains(&cell),
                    "{cell}"
                );
            }
        }
    }
}

#[test]
fn a_closed_pipe_is_recognised() {
    let (instance, solution) =
        solved(ops("a,b,growth\nA,B,1\nB,C,1"), every(&[(2, 0), (100_000, 1)]));
    for format in [
        OutputFormat::Table,
        OutputFormat::Json,
        OutputFormat::Csv,
        OutputFormat::Grid,
        OutputFormat::Html,
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert!(
            Report::new(&instance, &solution).write(format, writer).unwrap_err().is_broken_pipe()
        );
    }
}
