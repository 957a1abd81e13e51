//! Saved answers, true and false.

use poly_core::Instance;
use poly_io::{OutputFormat, Reader, Report};

use crate::common::{awkward, coloured, instance, ops, team, text, triangle, written};

fn faults(instance: &Instance, answer: &str) -> String {
    match Reader::new().read_claims(instance, answer.as_bytes()) {
        Ok(claims) => claims.verify().faults().join("\n"),
        Err(error) => format!("unreadable: {error}"),
    }
}

#[test]
fn every_written_schedule_reads_back_with_its_period() {
    let letters = || {
        ["A,B,1", "A,B,1\nB,C,1", "1,2,1\n2,3,1", "From,To,1\nTo,Day,1"]
            .map(|rows| ops(&format!("a,b,growth\n{rows}")))
    };
    for case in [team(), coloured(awkward(), 3), coloured(ops("a,b,growth"), 0)]
        .into_iter()
        .chain(letters().map(|one| coloured(one, 2)))
    {
        for format in [OutputFormat::Json, OutputFormat::Csv, OutputFormat::Grid] {
            let plain = Report::new(&case.0, &case.1);
            for answer in
                [text(plain, format), text(plain.start("2027-01-04".parse().unwrap()), format)]
            {
                let claims = Reader::new().read_claims(&case.0, answer.as_bytes()).unwrap();
                assert_eq!(claims.verify().faults(), [""; 0], "{answer}");
                assert_eq!(claims.verify().heat(), case.1.heat(), "{answer}");
                let days: Vec<_> = claims
                    .schedule()
                    .unwrap()
                    .recurrences()
                    .iter()
                    .map(|one| one.clone().reduced())
                    .collect();
                assert_eq!(days, case.1.schedule().unwrap().recurrences());
                assert_eq!(claims.warnings(), [""; 0]);
            }
        }
    }
}

#[test]
fn resaved_tables_still_verify() {
    let case = team();
    for format in [OutputFormat::Csv, OutputFormat::Grid] {
        let answer = written(&case, format);
        let (header, rows) = answer.split_once('\n').unwrap();
        let sorted: Vec<&str> = rows.lines().rev().collect();
        let resaved =
            format!("\u{feff}Rota\r\n{}\r\n{}\r\n;;;", header.to_uppercase(), sorted.join("\r\n"))
                .replace(',', ";");
        let claims = Reader::new().read_claims(&case.0, resaved.as_bytes()).unwrap();
        assert_eq!(claims.verify().heat(), case.1.heat());
    }
    assert_eq!(faults(&instance("a,b\n=x,007"), "day,a,b,period\n0,=x,007',1"), "");
}

#[test]
fn typed_schedules_get_their_period() {
    let path = instance("a,b,max_gap\nAnn,Bo,7\nBo,Cy,7");
    for (answer, period, is_assumed) in [
        ("day,a,b\n0,ann,Bo\n1,Cy,Bo", 2, true),
        ("Day,Person 1,Person 2\n1,Ann,Bo\n2,Bo,Cy\n3,,", 3, true),
        ("Period: 5\nday,who,with\nDay 1,Ann,Bo\nDay 5,Bo,Cy", 5, false),
        ("day,a,b\nMonday,Ann,Bo\nTue,Bo,Cy", 7, false),
        ("date,a,b\n2027-01-04,Ann,Bo\n2027-01-07,Bo,Cy", 4, true),
        ("0,Ann,Bo\n1,Bo,Cy", 2, true),
        ("week,day,a,b\n1,Mon,Ann,Bo\n,Tue,Bo,Cy\n2,Mon,Ann,Bo\n2,Tue,Bo,Cy", 14, false),
        ("day,Ann,Bo,Cy,Notes\n1,Bo,Ann,-,first\n2,,Cy,Bo,", 2, false),
    ] {
        let claims = Reader::new().read_claims(&path, answer.as_bytes()).unwrap();
        assert_eq!(
            (claims.period(), !claims.warnings().is_empty()),
            (Some(period), is_assumed),
            "{answer}"
        );
        assert_eq!(claims.verify().faults(), [""; 0], "{answer}");
    }
    let claims =
        Reader::new().period(9).read_claims(&path, &b"day,a,b\n0,Ann,Bo\n1,Bo,Cy"[..]).unwrap();
    assert_eq!(claims.verify().faults().len(), 2);
}

#[test]
fn wrong_tables_are_invalid_and_broken_ones_unreadable() {
    let path = instance("a,b,max_gap\nAnn,Bo,2\nBo,Cy,7\nCy,Dev,7");
    let all =
        faults(&path, "day,a,b,period\n0,Ann,Bo,3\n0,Bo,Cy,3\n1,Ann,Cy,3\n2,Ann,Zed,3\n7,Bo,Cy,3");
    for part in [
        "\"Bo\" is double-booked on day 0",
        "\"Ann\" and \"Bo\" are overdue",
        "\"Cy\" and \"Dev\" never meet",
        "not a pair",
        "\"Zed\" is not in",
        "day 7 is outside",
    ] {
        assert!(all.contains(part), "{part} in {all}");
    }
    for (answer, part) in [
        ("day,a,b\n0,Ann,Bo\n0,Bo,Ann", "listed twice"),
        ("day,Ann,Bo,Cy,Dev\n0,Bo,Ann,Dev,\n1,,Cy,Bo,", "only one of their two columns"),
        ("day,a,b\nsoon,Ann,Bo", "unreadable: line 2, column 1"),
        ("day,a,b\n0,Ann,", "unreadable: line 2"),
        ("day,a,b,period\n0,Ann,Bo,2\n1,Bo,Cy,3", "unreadable: line 3"),
        ("a,b,max_gap\nAnn,Bo,2", "unreadable: this is not a schedule"),
        ("{\"status\": \"great\"}", "unreadable: line 1"),
        ("{}", "unreadable: this is not a solution"),
    ] {
        assert!(faults(&path, answer).contains(part), "{part} in {}", faults(&path, answer));
    }
}

#[track_caller]
fn each_edit_is_caught(case: &(Instance, poly_core::Solution), edits: &[(&str, &str, &str)]) {
    let answer = written(case, OutputFormat::Json);
    assert_eq!(faults(&case.0, &answer), "");
    for (old, new, part) in edits {
        assert!(answer.contains(old), "{old} in {answer}");
        let found = faults(&case.0, &answer.replacen(old, new, 1));
        assert!(found.contains(part) && !found.starts_with("unreadable"), "{part} in {found:?}");
    }
}

#[test]
fn false_claims_about_growth_rates_are_caught() {
    each_edit_is_caught(
        &team(),
        &[
            (r#""heat": "160""#, r#""heat": 159.5"#, "the heat is given as 159.5, but it is 160"),
            (r#""lower_bound": "160""#, r#""lower_bound": "161""#, "is false"),
            (r#""lower_bound": "160""#, r#""lower_bound": "150""#, "the status is optimal"),
            (r#""g_star": "160""#, r#""g_star": "1""#, "g_star"),
            (r#""period": 8"#, r#""period": 12"#, "the period"),
            (r#""growth": "40""#, r#""growth": "4""#, "the instance has growth 40"),
            (r#""person": "Alex""#, r#""person": "Holly""#, "not proven"),
            (r#""kind": "person""#, r#""kind": "trust""#, "unknown"),
            (r#""days": [1]"#, r#""days": [0]"#, "double-booked"),
            (r#""days": [1]"#, r#""days": [4]"#, "outside a cycle"),
            (r#""days": [1]"#, r#""days": []"#, "never meet"),
            (r#""b": "Daisy""#, r#""b": "Brady""#, "listed twice"),
            (r#""relationships""#, r#""other""#, "no schedule"),
            ("\"optimal\"", "\"infeasible\"", "always have a schedule"),
            ("\"ops\"", "\"dps\"", "the problem"),
        ],
    );
    let loose = coloured(ops("a,b,growth\nA,B,1"), 1);
    each_edit_is_caught(
        &loose,
        &[(r#""lower_bound": "1""#, r#""lower_bound": "2""#, "not proven")],
    );
}

#[test]
fn false_claims_about_gaps_are_caught_or_handed_on() {
    each_edit_is_caught(
        &triangle(false),
        &[
            (r#""Cy"]"#, r#""Dev"]"#, "not overloaded"),
            (r#""factor": "1.5""#, r#""factor": "1.2""#, "the stretch factor"),
            (r#""days": [1]"#, r#""days": [0]"#, "in the stretch offer"),
            (r#""max_gap": "2""#, r#""max_gap": 1"#, "the instance has max_gap 2"),
            ("\"infeasible\"", "\"feasible\"", "no schedule"),
        ],
    );
    let pending = |instance: &Instance, answer: &str| {
        let found = Reader::new().read_claims(instance, answer.as_bytes()).unwrap().verify();
        found.pending().iter().map(|part| part.relationship_count()).collect::<Vec<_>>()
    };
    let (counted, searched) = (triangle(false), triangle(true));
    assert_eq!(pending(&counted.0, &written(&counted, OutputFormat::Json)), [0; 0]);
    assert_eq!(pending(&searched.0, &written(&searched, OutputFormat::Json)), [3]);
    let shrunk = written(&counted, OutputFormat::Json).replacen(
        r#"{"a": "Ada", "b": "Bo", "max_gap": "2"},"#,
        "",
        1,
    );
    assert_eq!(pending(&counted.0, &shrunk), [2]);
    assert!(faults(&counted.0, r#"{"status": "infeasible"}"#).contains("not proven"));
}
