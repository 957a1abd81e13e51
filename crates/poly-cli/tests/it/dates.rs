//! Working weeks, counts per week, meetings left out, and what `verify` holds a dated file to.

use crate::common::Desk;

const WEEKS: &str = "in.csv --slot working-day --start 2027-01-04 --until 2027-01-29";

fn dates(csv: &str) -> Vec<&str> {
    csv.lines()
        .skip(1)
        .filter_map(|row| row.split(',').find_map(|cell| cell.strip_prefix("2027-")))
        .collect()
}

#[test]
fn another_working_week_holds_in_every_format() {
    let desk = Desk::with("a,b,max_gap,on\nAda,Bo,weekly,Sun\n");
    let how =
        "--days on --slot working-day --working-days Sun-Thu --start 2027-01-01 --until 2027-01-16";
    assert_eq!(
        dates(&desk.run(&format!("solve in.csv {how} --format csv")).out),
        ["01-03", "01-10"]
    );
    assert!(desk.run(&format!("solve in.csv {how} --format ics")).out.contains("DATE:20270103"));
    desk.run(&format!("solve in.csv {how} -o o.json"));
    assert_eq!(desk.run("verify in.csv o.json --days on").code, 0);
    assert!(
        desk.run("solve in.csv --working-days Sun-Thu").err.contains("needs --slot working-day")
    );
}

#[test]
fn a_count_per_week_is_kept_and_checked() {
    let desk = Desk::with("a,b,max_gap\nAda,Bo,3 times a week\n");
    let list = desk.run(&format!("solve {WEEKS} --format csv")).out;
    assert_eq!(dates(&list).len(), 12);
    assert_eq!(desk.pipe(&format!("verify {WEEKS} -"), &list).code, 0);
    let twice: String =
        [5, 7, 12, 14, 19, 21, 26, 28].map(|day| format!("2027-01-{day:02},Ada,Bo\n")).concat();
    let ran = desk.pipe(&format!("verify {WEEKS} -"), &format!("date,a,b\n{twice}"));
    assert!(ran.code == 1 && ran.out.contains("2 of 3 meetings"), "{}", ran.out);
    for algorithm in ["auto", "exact"] {
        desk.run(&format!("solve {WEEKS} --algorithm {algorithm} -o o.json"));
        assert_eq!(desk.run(&format!("verify {WEEKS} o.json")).code, 0, "{algorithm}");
    }
    assert!(desk.run("convert in.csv --slot working-day -o o.csv").err.contains("rounded down"));
}

#[test]
fn a_meeting_without_an_open_day_leaves_the_others_a_rota() {
    let desk = Desk::with("a,b,max_gap,on\nAda,Bo,weekly,Mon\nAda,Cy,weekly,Tue\n");
    let how = format!("{WEEKS} --days on --roster people.csv");
    desk.write("people.csv", "name,days\nBo,Mon-Fri\n");
    desk.run(&format!("solve {how} -o old.json"));
    desk.write("people.csv", "name,days\nBo,Tue-Fri\n");
    let ran = desk.run(&format!("solve {how} --from old.json"));
    assert!(ran.code == 1 && ran.out.contains("Left out: Ada & Bo."), "{}", ran.out);
    let ran = desk.run(&format!("solve {how} --accept-stretch --format csv"));
    assert_eq!((ran.code, dates(&ran.out)), (1, vec!["01-05", "01-12", "01-19", "01-26"]));
    desk.run(&format!("solve {how} --from old.json -o new.json"));
    let verify = |text: &str| desk.pipe(&format!("verify {how} - --from old.json"), text);
    let saved = desk.read("new.json").unwrap();
    assert_eq!(verify(&saved).code, 0, "{}", verify(&saved).out);
    assert_eq!(verify(&saved.replace("\"days\": [1]", "\"days\": [2]")).code, 1);
    assert!(desk.run(&format!("solve {how} --from new.json")).out.contains("0 moved and 1 kept"));
}

#[test]
fn a_file_overrides_no_flag() {
    let desk = Desk::with("a,b,max_gap\nAda,Bo,weekly\n");
    let saved = r#"{"slot":"week","start":"2027-01-04","relationships":[{"a":"Ada","b":"Bo","cycle":7,"days":[0]}]}"#;
    for (flags, code) in [("", 1), (" --slot day", 2), (" --slot week --start 2027-02-01", 2)] {
        assert_eq!(desk.pipe(&format!("verify in.csv -{flags}"), saved).code, code, "{flags}");
    }
    desk.write("closed.txt", "2027-01-11 to 2027-01-15\n");
    let how = format!("{WEEKS} --holidays closed.txt");
    desk.run(&format!("solve {how} --on-holiday skip -o o.json"));
    assert_eq!(desk.run(&format!("verify {how} o.json")).code, 0);
    assert_eq!(desk.run(&format!("verify {how} o.json --on-holiday keep-gap")).code, 1);
}

#[test]
fn single_dates_that_change_are_listed_and_checked() {
    let desk = Desk::with("a,b,max_gap,on\nAda,Bo,weekly,Mon-Fri\n");
    let old = r#"{"slot":"working-day","start":"2027-01-04","relationships":[{"a":"Ada","b":"Bo","cycle":5,"days":[0]}]}"#;
    desk.write("old.json", old);
    desk.write("closed.txt", "2027-01-11\n");
    let how = format!("{WEEKS} --holidays closed.txt --on-holiday move --from old.json");
    let ran = desk.run(&format!("solve {how}"));
    assert!(
        ran.out.contains("Other date for Ada & Bo: Tue 2027-01-12; was Mon 2027-01-11"),
        "{}",
        ran.out
    );
    let saved = desk.run(&format!("solve {how} --format json")).out;
    assert_eq!(desk.pipe(&format!("verify {how} -"), &saved).code, 0);
    let ran = desk.pipe(&format!("verify {how} -"), &saved.replacen("2027-01-12", "2027-01-13", 1));
    assert!(ran.code == 1 && ran.out.contains("list of single dates"), "{}", ran.out);
}

#[test]
fn a_replan_is_held_to_the_old_days_and_to_the_wait_across_it() {
    let desk = Desk::with("a,b,max_gap\nAda,Bo,7\n");
    let rota = |start: &str, day: u8, more: &str| {
        format!(
            r#"{{"start":"{start}","relationships":[{{"a":"Ada","b":"Bo","cycle":7,"days":[{day}]}}]{more}}}"#
        )
    };
    desk.write("old.json", &rota("2027-01-04", 3, ""));
    let moved = |was: u8| {
        format!(
            r#","changes":{{"added":[],"dropped":[],"moved":[{{"a":"Ada","b":"Bo","was":{{"cycle":7,"days":[{was}]}}}}]}}"#
        )
    };
    for (day, was, said) in
        [(2, 3, "Valid"), (2, 4, "earlier days are wrong"), (5, 3, "wait 9 days")]
    {
        let ran =
            desk.pipe("verify in.csv - --from old.json", &rota("2027-01-11", day, &moved(was)));
        assert!(ran.out.contains(said) && (ran.code == 0) == (said == "Valid"), "{}", ran.out);
    }
}
