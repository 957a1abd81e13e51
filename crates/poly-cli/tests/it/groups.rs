use serde_json::json;

use crate::common::{Desk, STARVED, TRIANGLE};

const NINE: &str = "Ana\nBen\nCy\nDev\nEli\nFay\nGus\nHal\nIda\n";
const SOLVE: &str = "solve in.csv --everyone --group-size";

#[test]
fn every_kind_of_answer_is_confirmed_from_its_files() {
    let clique = "a,b,max_gap\nA,B,2\nA,C,2\nA,D,2\nB,C,2\nB,D,2\nC,D,2\n";
    let cases = [
        (NINE, "--everyone --group-size 3", 0),
        (NINE, "--everyone --group-size 2-4 --rounds 2", 0),
        (TRIANGLE, "--group-size any", 0),
        (TRIANGLE, "--group-size 2", 0),
        (STARVED, "--group-size 3", 1),
        (STARVED, "--group-size 3 --strangers", 0),
        (clique, "--group-size 3", 1),
        ("a,b,growth\n=1+1,\"x,y\",1\n=1+1,2027-01-04,1\n", "--group-size 3 --strangers", 0),
    ];
    for (instance, rules, code) in cases {
        let desk = Desk::with(instance);
        for file in ["out.json", "out.csv"].into_iter().take(2 - code as usize) {
            assert_eq!(desk.run(&format!("solve in.csv {rules} -o {file}")).code, code, "{rules}");
            let ran = desk.run(&format!("verify in.csv {file} {rules}"));
            assert!(
                ran.code == 0 && ran.out.starts_with("Valid"),
                "{rules}: {}{}",
                ran.out,
                ran.err
            );
        }
    }
}

#[test]
fn verify_holds_groups_to_the_rules_that_it_is_given() {
    let desk = Desk::with(NINE);
    desk.write("apart.csv", "Seating notes\nWhy,Person 1,Person 2\nexes,ana,Ben\n");
    desk.run(&format!("{SOLVE} 3 -o out.json"));
    for (rules, code, said) in [
        ("", 0, "with the group size 3"),
        (" --group-size 2", 1, "a group of 3"),
        (" --apart apart.csv", 1, "may not sit with"),
        (" --max-daily 2", 1, "only 2 tables"),
    ] {
        let ran = desk.run(&format!("verify in.csv out.json --everyone{rules}"));
        assert!(ran.code == code && ran.out.contains(said), "{rules}: {}{}", ran.out, ran.err);
    }
    desk.write("out.json", &desk.read("out.json").unwrap().replace("\"4\"", "\"3\""));
    assert_eq!(desk.run("verify in.csv out.json --everyone").code, 1);
}

#[test]
fn an_event_carries_on_when_people_have_come_and_gone() {
    let desk = Desk::with(NINE);
    for old in ["old.json", "old.csv"] {
        desk.write("in.csv", NINE);
        desk.run(&format!("{SOLVE} 3-3 --rounds 2 -o {old}"));
        assert_eq!(desk.json(&format!("{SOLVE} 3-3 --rounds 2 --from {old}"), 0)["met"], 36);
        desk.write("in.csv", &NINE.replace("Ana", "Zed"));
        let ran = desk.run(&format!("{SOLVE} 3-3 --rounds 1 --from {old} -o new.json"));
        assert!(ran.err.contains("taken to have left: \"Ana\""), "{}", ran.err);
        desk.write("in.csv", NINE);
        let back = desk.run(&format!("{SOLVE} 3-3 --rounds 1 --from new.json"));
        assert!(
            back.out.contains("Round 4") && !back.err.contains("Ana"),
            "{}{}",
            back.out,
            back.err
        );
    }
}

#[test]
fn dates_and_addresses_reach_the_files() {
    let desk = Desk::with("Ana\nBen\nCy\n");
    desk.write(
        "people.csv",
        "name,email,away\nAna,a@x.org,\nBen,b@x.org,\nCy,c@x.org,2027-01-06\n",
    );
    desk.write("days.txt", "2027-01-05\n");
    let event = format!(
        "{SOLVE} 2-3 --rounds 2 --roster people.csv --start 2027-01-04 --holidays days.txt"
    );
    let out = |more: &str| desk.run(&format!("{event} --format {more}")).out;
    assert_eq!(desk.json(&event, 0)["groups"], json!([[["Ana", "Ben", "Cy"]], [["Ana", "Ben"]]]));
    assert_eq!(out("grid"), "round,date,Ana,Ben,Cy\n1,2027-01-04,1,1,1\n2,2027-01-06,1,1,\n");
    assert_eq!(
        out("csv --person cy"),
        "round,date,group,name\n1,2027-01-04,1,Ana\n1,2027-01-04,1,Ben\n1,2027-01-04,1,Cy\n"
    );
    assert_eq!(
        out("zoom --round 2"),
        "Pre-assign Room Name,Email Address\nGroup 1,a@x.org\nGroup 1,b@x.org\n"
    );
    let calendar = out("ics");
    assert!(
        calendar.contains("DTSTART;VALUE=DATE:20270106")
            && calendar.matches("ATTENDEE").count() == 5
    );
    let rota =
        desk.run(&format!("{SOLVE} 2 --slot working-day --start 2027-01-04 --format ics")).out;
    assert_eq!(rota.matches("RRULE:FREQ=DAILY;INTERVAL=21").count(), 15);
}

#[test]
fn the_report_escapes_names_and_shows_who_has_met() {
    let page =
        Desk::with("<b>Ana\nBen\nCy\n").run(&format!("{SOLVE} 2 --rounds 2 --format html")).out;
    assert!(
        page.contains("Who has met whom") && page.contains("Round 2") && !page.contains("<b>Ana")
    );
}

#[test]
fn what_cannot_be_done_is_refused_by_name() {
    let desk = Desk::with(NINE);
    desk.write("apart.csv", "Ana,Ben\nCy,Dave\n");
    desk.write("old.csv", "Dinner\nRound,Table,Name\n1.0,a,Ana\n1,a,Ben\n1,b,Ana\n1,b,Cy\n");
    desk.write("away.csv", "name,away\nAna,2027-01-05\n");
    for (rest, said) in [
        ("1", "at least 2"),
        ("5-6", "9 people cannot all sit in groups of 5 to 6"),
        ("2-4 --max-daily 2", "more than 2 tables of 4 hold"),
        ("3 --apart apart.csv", "line 2: \"Dave\" is not in the instance"),
        ("3 --rounds 1 --from old.csv", "\"Ana\" has more than one seat in the earlier round 1"),
        ("3 --rounds 1001", "from 1 to 1000 rounds"),
        ("3 --algorithm exact", "--algorithm"),
        ("3 --per-day 2", "--per-day"),
        ("3 --proof out.proof", "--proof"),
        ("3 --from in.csv", "--from needs --rounds"),
        ("3 --roster away.csv --start 2027-01-04", "needs --rounds"),
        ("3 --rounds 2 --max-period 5", "--max-period"),
        ("3 --rounds 2 --round 3", "the rounds are 1 to 2"),
        ("3 --format zoom", "--round"),
        ("3 --format zoom --round 1", "--roster"),
    ] {
        let ran = desk.run(&format!("{SOLVE} {rest}"));
        assert!(
            ran.code == 2 && ran.err.contains(said) && ran.out.is_empty(),
            "{rest}: {}",
            ran.err
        );
    }
    for flag in ["--strangers", "--rounds 2", "--apart apart.csv", "--round 1", "--format zoom"] {
        let ran = desk.run(&format!("solve in.csv --everyone {flag}"));
        assert!(ran.code == 2 && ran.err.contains("needs --group-size"), "{flag}: {}", ran.err);
    }
}

#[test]
fn the_density_falls_with_the_group_size() {
    let density = |size| {
        Desk::with(TRIANGLE).json(&format!("density in.csv --group-size {size}"), 0)["density"]
            .clone()
    };
    assert_eq!([density(2), density(3)], ["3", "1"]);
}
