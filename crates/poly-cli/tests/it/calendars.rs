//! Calendars that update, their names, and their invitations.

use std::collections::BTreeMap;

use crate::common::Desk;

const TEAM: &str = "a,b,every\nA,B,7\nC,D,7\nE,F,7\n";

/// The unfolded lines of each event, under its UID.
fn events(calendar: &str) -> BTreeMap<String, String> {
    let unfolded = calendar.replace("\r\n ", "");
    let uid = |event: &str| event.lines().find(|line| line.starts_with("UID:")).unwrap().to_owned();
    unfolded.split("BEGIN:VEVENT").skip(1).map(|event| (uid(event), event.to_owned())).collect()
}

fn solved(desk: &Desk, flags: &str) -> BTreeMap<String, String> {
    let ran = desk.run(&format!("solve {flags} --format ics"));
    assert_eq!(ran.code, 0, "{}", ran.err);
    events(&ran.out)
}

#[test]
fn a_kept_series_goes_on_and_the_others_end() {
    let desk = Desk::with(TEAM);
    desk.write("new.csv", "a,b,every\nA,B,7\nC,D,3\n");
    desk.run("solve in.csv --start 2027-01-04 -o old.json");
    let old = solved(&desk, "in.csv --start 2027-01-04");
    let new = solved(&desk, "new.csv --start 2027-03-01 --from old.json");
    assert_eq!(new.len(), 4);
    for (uid, before) in &old {
        assert!(
            new[uid].contains(before.lines().find(|line| line.starts_with("DTSTART")).unwrap())
        );
        assert_eq!(new[uid].contains("UNTIL=20270228"), !before.contains("A & B"), "{}", new[uid]);
    }
    let at_once = solved(&desk, "new.csv --from old.json").into_values().collect::<String>();
    assert!(at_once.contains("SUMMARY:Cancelled: E & F") && !at_once.contains("UNTIL"));
}

#[test]
fn a_name_keeps_rotas_apart_and_is_remembered() {
    let desk = Desk::with(TEAM);
    let uids = |flags: &str| {
        solved(&desk, &format!("in.csv --start 2027-01-04{flags}")).into_keys().collect::<Vec<_>>()
    };
    let (plain, red, blue) =
        (uids(""), uids(" --calendar-name Red,1"), uids(" --calendar-name Blue"));
    assert!(red.iter().all(|uid| !plain.contains(uid) && !blue.contains(uid)));
    for (file, format) in [("old.json", "json"), ("old.csv", "csv"), ("old.csv", "grid")] {
        desk.run(&format!(
            "solve in.csv --start 2027-01-04 --calendar-name Red,1 --format {format} -o {file}"
        ));
        assert_eq!(uids(&format!(" --from {file}")), red, "{format}");
        assert_eq!(desk.run(&format!("verify in.csv {file}")).code, 0, "{format}");
    }
    assert!(
        desk.run("solve in.csv --from old.json --format ics")
            .out
            .contains("X-WR-CALNAME:Red\\,1\r\n")
    );
    let renamed = solved(&desk, "in.csv --from old.json --start 2027-03-01 --calendar-name Blue");
    assert!(red.iter().all(|uid| renamed[uid].contains("UNTIL")));
    assert!(blue.iter().all(|uid| !renamed[uid].contains("UNTIL")));
    assert_eq!(desk.run("solve in.csv --calendar-name=").code, 2);
}

#[test]
fn nobody_is_invited_unless_that_is_asked_for() {
    let desk = Desk::with("Attendees,every\nA <a@example.org>; B <b@example.org>,7\n");
    for (flag, silent) in [("", 3), (" --invite", 0)] {
        let event = solved(&desk, &format!("in.csv --start 2027-01-04{flag}"))
            .into_values()
            .collect::<String>();
        assert_eq!(
            (event.matches("mailto:").count(), event.matches("SCHEDULE-AGENT=CLIENT").count()),
            (3, silent)
        );
    }
}

#[test]
fn a_calendar_of_the_release_updates() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/released/9cce6f6");
    let desk = Desk::with("");
    let read = |name: &str| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    for name in ["march.csv", "people.csv", "holidays.txt", "january.json"] {
        desk.write(name, &read(name));
    }
    let how = "march.csv --slot working-day --roster people.csv --holidays holidays.txt";
    let new = solved(&desk, &format!("{how} --from january.json --start 2027-03-01"));
    for (uid, before) in events(&read("january.ics")) {
        let first = before.lines().find(|line| line.starts_with("DTSTART")).unwrap();
        assert!(
            new[&uid].contains(first) || first >= "DTSTART;VALUE=DATE:20270301",
            "{before}{}",
            new[&uid]
        );
    }
}
