//! A unit is understood or refused, never dropped.

use poly_io::{Reader, Slot};

use super::expect_warnings;
use crate::common::{expect, expect_with};

/// Each heading and cell gives the gap, or an error with the text.
#[track_caller]
fn gaps(reader: &Reader, cases: &[(&str, &str, &str)]) {
    let case = |(heading, cell, outcome): &(&str, &str, &str)| {
        let prefix = if outcome.parse::<u64>().is_ok() { "dps: A-B" } else { "error:" };
        (format!("a\tb\t{heading}\nA\tB\t{cell}"), format!("{prefix} {outcome}"))
    };
    let cases: Vec<_> = cases.iter().map(case).collect();
    expect_with(reader, &cases.iter().map(|(a, b)| (a.as_str(), b.as_str())).collect::<Vec<_>>());
}

fn slot(text: &str) -> Reader {
    Reader::new().slot(text.parse().unwrap())
}

#[test]
fn cells_in_the_usual_words() {
    let cases = [
        ("half-yearly", "168"),
        ("Semi-Annually", "168"),
        ("semiannual", "168"),
        ("every half year", "168"),
        ("twice a year", "182"),
        ("annual", "364"),
        ("semi-monthly", "14"),
        ("twice monthly", "14"),
        ("twice a week", "3"),
        ("3x per week", "2"),
        ("2x/week", "3"),
        ("2/month", "14"),
        ("three times a week", "2"),
        ("once a fortnight", "14"),
        ("once every 3 weeks", "21"),
        ("every 3rd week", "21"),
        ("every second week", "14"),
        ("every twelve weeks", "84"),
        ("2 wks", "14"),
        ("Qtrly", "84"),
        ("2-week", "14"),
        ("6 mo.", "168"),
        ("1 yr", "364"),
        ("1.5 weeks", "10"),
        ("1/2 month", "14"),
        ("1 week and 2 days", "9"),
        ("48h", "2"),
        ("P2W", "14"),
        ("P7DT0H0M0S", "7"),
        ("7 days 00:00:00", "7"),
        ("14 days, 0:00:00", "14"),
        ("Bi-weekly", "twice in a period"),
        ("biannual", "twice in a period"),
        ("2 weekly", "2 times in a period"),
        ("3m", "minutes or months"),
        ("twice a day", "shorter than one day"),
        ("2-3 weeks", "not a maximum gap"),
        ("2 sprints", "not a maximum gap"),
        ("0 times a week", "not a maximum gap"),
        ("-2 weeks", "negative"),
    ];
    gaps(&Reader::new(), &cases.map(|(cell, outcome)| ("max_gap", cell, outcome)));
    gaps(
        &slot("working-day"),
        &[("gap", "twice a week", "2"), ("gap", "24 h", "1"), ("gap", "48 h", "2 working days")],
    );
}

#[test]
fn headings_give_bare_numbers_their_unit() {
    let cases = [
        ("Every (years)", "728"),
        ("Every [wks]", "14"),
        ("Every (fortnights)", "28"),
        ("Every N weeks", "14"),
        ("Every week(s)", "14"),
        ("Max gap in quarters", "168"),
        ("maxGapWeeks", "14"),
        ("Frequency (weeks)", "14"),
        ("Days between meetings", "2"),
        ("maxgapmonths", "56"),
        ("max_gap_w", "14"),
        ("Max gap (calendar days, at most)", "2"),
        ("Max gap (slots)", "2"),
        ("Max gap (x 2 weeks)", "28"),
        ("Max gap (hours)", "shorter than one day"),
        ("Max gap (working days)", "--slot working-day"),
        ("Every (sprints)", "\"sprints\" is not a known unit"),
        ("Every (Wochen)", "\"Wochen\""),
        ("gap_sprints", "sprints"),
        ("Every (m)", "not a known unit"),
        ("Gap (weeks or months)", "not a known unit"),
    ];
    gaps(&Reader::new(), &cases.map(|(heading, outcome)| (heading, "2", outcome)));
    gaps(&Reader::new(), &[("Every (sprints)", "2 weeks", "14")]);
    gaps(
        &Reader::new().max_gap("3"),
        &[
            ("Meetings per month", "2", "14"),
            ("Frequency (times/week)", "2", "3"),
            ("Weeks between visits", "2", "14"),
            ("Interval in lunations", "2", "lunations"),
            ("Min interval", "2", "2"),
            ("Wait per pair", "2", "2"),
        ],
    );
    expect(&[("Every (years),A,B\nA,,2\nB,2,", "dps: A-B 728")]);
}

#[test]
fn slots_shorter_than_a_day() {
    gaps(
        &slot("100ms"),
        &[
            ("scan_interval", "500ms", "5"),
            ("poll", "1 min 30 s", "900"),
            ("gap", "5m", "3000"),
            ("gap", "2 Hz", "5"),
            ("gap", "every second", "10"),
            ("gap", "half-hourly", "18000"),
            ("gap", "PT0.25S", "2"),
            ("gap", "daily", "864000"),
            ("gap", "7", "7"),
            ("max_gap_ms", "700", "7"),
            ("Gap (s)", "2", "20"),
            ("gap", "50ms", "shorter than one slot"),
            ("gap", "5M", "minutes or months"),
        ],
    );
    for (text, printed) in [("100ms", "100ms"), ("0.25 h", "15min"), ("24h", "day"), ("1w", "week")]
    {
        assert_eq!(text.parse::<Slot>().unwrap().to_string(), printed);
    }
    for text in ["0ms", "-1h", "month", "0.5ns", "15", "1e30h", ""] {
        assert!(text.parse::<Slot>().is_err(), "{text}");
    }
}

#[test]
fn a_column_of_cadences_is_never_counted_as_ones() {
    expect(&[
        ("Manager,Report,Cadence\nA,B,as needed", "error: \"as needed\": not a maximum gap"),
        ("Coach,Player,How often?\nA,B,wekelijks", "error: line 2"),
        ("a,b,When\nA,B,every sprint", "error: \"every sprint\""),
        ("a,b,When\nA,B,fortnightly\nA,C,bimonthly", "error: line 3"),
        ("master,device,scan_interval\ngw,meter,500ms", "error: --slot"),
        ("a,b,Meets\nA,B,ad hoc\nA,C,termly", "error: \"ad hoc\""),
        ("a,b,Unit,Every\nA,B,weeks,2", "error: same cell"),
        ("a,b,Every,Unit\nA,B,2,sprints", "error: same cell"),
        ("a,b,Every,Unit\nA,B,2,days", "dps: A-B 2"),
        ("A B twice a week\nB C every 2 weeks", "dps: A-B 3, B-C 14"),
    ]);
}

#[test]
fn the_length_of_a_meeting_is_not_its_gap() {
    expect(&[
        ("a,b,Cadence,Length\nA,B,weekly,30 min", "dps: A-B 7"),
        ("a,b,Cadence,Notes\nA,B,weekly,twice a month", "dps: A-B 7"),
        ("a,b,Duration\nA,B,30 min", "ops: A-B 1"),
        ("3M,IBM\nIBM,HP", "ops: 3M-IBM 1, IBM-HP 1"),
    ]);
}

#[test]
fn units_that_cannot_be_seen_are_warned_about() {
    expect_warnings(
        &Reader::new(),
        &[
            (r#"[{"a": "A", "b": "B", "max_gap": 604800000}]"#, "milliseconds"),
            ("a,b,max_gap\nA,B,604800", "seconds"),
            ("All gaps are in weeks\na,b,max_gap\nA,B,2", "line 1 names a unit"),
            ("a,b,max_gap\nA,B,3600\nB,C,7", ""),
        ],
    );
    expect(&[(r#"[{"a": "A", "b": "B", "max_gap_ms": 604800000}]"#, "dps: A-B 7")]);
}
