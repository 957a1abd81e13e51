//! Teams, dates and replanning from the command line.

use serde_json::json;

use crate::common::{Desk, STARVED};

const REPORTS: &str =
    "a,b,max_gap\nMaya,Ann,weekly\nMaya,Bo,weekly\nMaya,Cy,weekly\nMaya,Dev,2 weeks\n";
const DATED: &str = "in.csv --slot working-day --start 2027-01-04";

#[test]
fn a_team_is_solved_and_verified_on_the_weekdays_of_its_start() {
    let desk =
        Desk::with("members,max_gap,on\nA & B & C,weekly,Tue\nA & B,weekly,Tue\nC,weekly,\n");
    let flags = "--members members --days on --per-day 2";
    for name in ["o.json", "o.csv"] {
        assert_eq!(desk.run(&format!("solve in.csv {flags} --start 2027-01-07 -o {name}")).code, 0);
        let ran = desk.run(&format!("verify in.csv {name} {flags}"));
        assert_eq!(ran.code, 0, "{}", ran.out);
    }
    assert!(desk.read("o.csv").unwrap().contains("5,A; B; C,7,2027-01-12"));
    let ran = desk.run("solve in.csv --members members --days on");
    assert!(ran.code == 1 && ran.out.contains("Another place"), "{}", ran.out);
    assert_eq!(desk.run(&format!("solve in.csv {flags} --algorithm layering")).code, 2);
}

#[test]
fn an_accepted_stretch_is_written_and_the_exit_code_stays() {
    let desk = Desk::with(STARVED);
    let ran = desk.run("solve in.csv --start 2027-01-04 --accept-stretch -o o.ics");
    assert!(ran.code == 1 && desk.read("o.ics").unwrap().contains("RRULE"), "{}", ran.err);
    assert!(desk.run("solve in.csv --format csv").err.contains("--accept-stretch"));
}

#[test]
fn absences_move_single_dates_and_verify_holds_a_list_to_them() {
    let desk =
        Desk::with("a,b,max_gap,last\nMaya,Ann,weekly,2026-12-29\nMaya,Bo,2 weeks,2026-11-02\n");
    desk.write("closed.txt", "2027-01-12\n");
    desk.write("people.csv", "name,away,email\nAnn,2027-02-01 to 2027-02-12,ann@example.org\n");
    let inputs = "--until 2027-03-31 --holidays closed.txt --roster people.csv --last-met last";
    let ran = desk.run(&format!("solve {DATED} {inputs} -o o.csv"));
    assert_eq!(ran.code, 0, "{}", ran.err);
    assert!(
        ran.err.contains("from 2027-01-29 to 2027-02-16") && ran.err.contains("from 2026-11-02"),
        "{}",
        ran.err
    );
    let list = desk.read("o.csv").unwrap();
    let verify = |list: &str| desk.pipe(&format!("verify {DATED} {inputs} -"), list);
    assert!(
        verify(&list).code == 0 && verify(&list).out.contains("but for 2"),
        "{}",
        verify(&list).out
    );
    for (date, other, fault) in [
        (",2027-02-16,", ",2027-02-12,", "is away"),
        (",2027-02-16,", ",2027-02-17,", "2027-02-16 has room"),
        (",2027-02-16,", ",2027-02-14,", "not a working day"),
    ] {
        let ran = verify(&list.replace(date, other));
        assert!(ran.code == 1 && ran.out.contains(fault), "{fault} in {}", ran.out);
    }
    let calendar = desk.run(&format!("solve {DATED} {inputs} --format ics")).out;
    assert!(
        calendar.contains("ATTENDEE;CN=Ann;SCHEDULE-AGENT=CLIENT:mailto:ann@example.org")
            && calendar.contains("EXDATE"),
        "{calendar}"
    );
}

#[test]
fn a_replan_lists_its_changes_and_verify_checks_them() {
    let desk = Desk::with(REPORTS);
    desk.run(&format!("solve {DATED} -o old.json"));
    desk.write("in.csv", &REPORTS.replace("Maya,Ann", "Eve,Maya").replace("Maya,Bo", "BO,Maya"));
    let again = "in.csv --slot working-day --from old.json --start 2027-02-03";
    let result = desk.json(&format!("solve {again}"), 0);
    let changes = &result["changes"];
    assert_eq!(
        [&changes["added"][0]["a"], &changes["dropped"][0]["b"], &changes["moved"]],
        [&json!("Eve"), &json!("Ann"), &json!([])]
    );
    assert_eq!(desk.pipe(&format!("verify {again} -"), &result.to_string()).code, 0);
    let alone = desk.pipe("verify in.csv - --slot working-day", &result.to_string());
    assert!(alone.code == 0 && alone.out.contains("Unconfirmed"), "{}", alone.out);
    for list in ["added", "dropped"] {
        let mut forged = result.clone();
        forged["changes"][list] = json!([]);
        assert_eq!(desk.pipe(&format!("verify {again} -"), &forged.to_string()).code, 1, "{list}");
    }
}

#[test]
fn calendars_stay_within_the_importers_limits_or_warn() {
    let desk = Desk::with("a,b,max_gap\nA,B,120\nC,D,200\n");
    let ran = desk.run("solve in.csv --slot week --start 2027-01-04 --format ics");
    assert!(
        ran.out.contains("FREQ=DAILY;INTERVAL=840")
            && ran.err.contains("1 pair are further apart: C & D"),
        "{}",
        ran.err
    );
    assert!(
        !desk
            .run("solve in.csv --slot week --start 2027-01-04 --until 2029-01-01 --format ics")
            .err
            .contains("warning")
    );
}

#[test]
fn bad_dates_and_earlier_results_get_code_2() {
    let desk = Desk::with(REPORTS);
    desk.run("solve in.csv -o old.json");
    desk.run("solve in.csv --start 2027-01-04 --until 2027-04-01 -o old.csv");
    desk.write("closed.txt", "2027-01-12\n");
    desk.write("none.json", r#"{"status": "unknown"}"#);
    for (flags, cause) in [
        ("--until 2027-01-04", "--start"),
        ("--holidays closed.txt", "--start"),
        ("--start 2027-01-04 --until 2027-01-03", "before"),
        ("--start 2027-01-04 --until 2027-02-03 --slot 12h", "slots"),
        ("--start 2027-01-04 --holidays closed.txt -o closed.txt", "input"),
        ("--from old.json -o old.json", "input"),
        ("--from old.json --slot working-day", "--slot"),
        ("--from old.csv --slot working-day", "--slot"),
        ("--from none.json", "no rota"),
        ("--from in.csv", "not a schedule"),
        ("--stability 5%", "--from"),
    ] {
        let ran = desk.run(&format!("solve in.csv {flags}"));
        assert!(ran.code == 2 && ran.err.contains(cause), "{flags}: {}", ran.err);
    }
}

#[test]
fn a_file_without_holidays_is_pointed_out() {
    let desk = Desk::with("a,b,max_gap\nMaya,Ann,weekly\n");
    desk.write("closed.txt", "");
    let ran = desk.run("solve in.csv --start 2027-01-04 --holidays closed.txt");
    assert!(ran.code == 0 && ran.err.contains("closed.txt has no holidays"), "{}", ran.err);
}
