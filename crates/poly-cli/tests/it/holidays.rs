//! What the command says about holidays, and the options for reading them.

use crate::common::Desk;

const DAILY: &str = "a,b,every\nA,B,1\n";
const WEEK: &str = "solve in.csv --start 2027-01-04 --until 2027-01-08 --format csv";

/// The days of January on which the pair meets, and the messages.
fn days(desk: &Desk, flags: &str) -> (Vec<u32>, String) {
    let ran = desk.run(&format!("{WEEK} {flags}"));
    let held = |day: &u32| {
        ran.out.lines().any(|row| row.contains(&format!("2027-01-{day:02}")) && row.contains("A,B"))
    };
    ((4..=8).filter(held).collect(), ran.err)
}

#[test]
fn several_files_add_up_and_each_is_described() {
    let desk = Desk::with(DAILY);
    desk.write("a.csv", "Date,Name\n2027-01-05,x\n2027-12-24 to 2027-12-26,y\n");
    desk.write("b.txt", "2027-01-07\n");
    desk.write("old.txt", "2025-01-07\n");
    let (held, said) = days(&desk, "--holidays a.csv --holidays b.txt --holidays old.txt");
    assert_eq!(held, [4, 6, 8]);
    assert!(said.contains("a.csv: 4 closed days from 2027-01-05 to 2027-12-26; ignored"), "{said}");
    assert!(said.contains("none of the holidays of old.txt falls within the plan"), "{said}");
    assert_eq!(said.matches("none of the holidays").count(), 1);
    assert!(days(&desk, "--holidays b.txt --holidays-sheet UK").1.contains("has a sheet \"UK\""));
}

#[test]
fn the_date_order_settles_only_what_is_open() {
    let desk = Desk::with(DAILY);
    desk.write("open.txt", "05/01/2027\n");
    assert!(days(&desk, "--holidays open.txt").1.contains("--date-order"));
    assert_eq!(days(&desk, "--holidays open.txt --date-order dmy").0, [4, 6, 7, 8]);
    assert_eq!(days(&desk, "--holidays open.txt --date-order mdy").0, [4, 5, 6, 7, 8]);
    desk.write("settled.txt", "05/01/2027\n24/12/2027\n");
    assert_eq!(days(&desk, "--holidays settled.txt --date-order mdy").0, [4, 6, 7, 8]);
}

#[test]
fn observances_are_a_choice() {
    let desk = Desk::with(DAILY);
    let event =
        |day, kind| format!("BEGIN:VEVENT\nDTSTART:202701{day}\nDESCRIPTION:{kind}\nEND:VEVENT\n");
    let events =
        event("05", "Public holiday") + &event("06", "Observance\\nTo hide them, see the settings");
    desk.write("us.ics", &format!("BEGIN:VCALENDAR\n{events}END:VCALENDAR\n"));
    for (flags, held, warns) in [
        ("", &[4, 7, 8][..], true),
        (" --observances closed", &[4, 7, 8], false),
        (" --observances open", &[4, 6, 7, 8], false),
    ] {
        let (days, said) = days(&desk, &format!("--holidays us.ics{flags}"));
        assert_eq!((&days[..], said.contains("--observances open")), (held, warns), "{said}");
    }
}
