//! The library, which the command only wraps.

#[path = "../../../polysched/examples/tutorial.rs"]
#[expect(dead_code, reason = "the example's main is not called")]
mod tutorial;

use std::path::Path;

use polysched::poly_core::{Rational, Status};
use polysched::{
    Cell, Density, Error, Input, Outcome, Part, Quiet, Setting, Slot, Solve, Table, Verify,
};

use crate::common::{Desk, STARVED, TRIANGLE};

#[test]
fn the_tutorial_in_rust_writes_the_calendars_of_the_command() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/examples");
    let read = |folder: &Path, name| std::fs::read_to_string(folder.join(name)).unwrap();
    let ours = tempfile::tempdir().unwrap();
    tutorial::plan(&examples, ours.path()).unwrap();

    let desk = Desk::with(&read(&examples, "meetings.csv"));
    desk.write("march.csv", &(read(&examples, "meetings.csv") + "\"Maya, Ivo\",weekly,,\n"));
    desk.write("people.csv", &read(&examples, "people.csv"));
    desk.write("holidays.txt", &read(&examples, "holidays.txt"));
    let how = "--slot working-day --members Who --title Title --days Days --roster people.csv --holidays holidays.txt";
    for (line, file) in [
        ("in.csv --start 2027-01-04", "team.ics"),
        ("in.csv --start 2027-01-04", "january.json"),
        ("march.csv --start 2027-03-01 --from january.json", "update.ics"),
    ] {
        assert_eq!(desk.run(&format!("solve {line} {how} -o {file}")).code, 0);
        assert_eq!(desk.read(file).unwrap(), read(ours.path(), file));
    }
}

#[test]
fn errors_and_warnings_name_options_and_lines_as_values() {
    let error = Solve::new(Input::bytes("typed", "a,b,often\nA,B,2\n")).run(&Quiet).unwrap_err();
    assert!(
        error.message().parts().contains(&Part::Setting(Setting::MaxGap, Some("\"often\"".into())))
    );
    assert!(
        error.to_string().ends_with("`weight` = \"often\" or `max_gap` = \"often\""),
        "{error}"
    );

    let plan = Solve::new(Input::bytes("typed", "a,b,growth\nA,B,1\nA,A,1\n")).run(&Quiet).unwrap();
    assert!(plan.warnings()[0].parts().contains(&Part::Line(3)));
}

#[test]
fn a_table_in_memory_keeps_names_that_hold_separators() {
    let text = |text: &str| Cell::Text(text.into());
    let mut table = Table::new(vec![text("who"), text("every")]).unwrap();
    let people = Cell::People(vec![text("Reed; Ana"), Cell::Person("B | b ".into())]);
    table.push(vec![people, text("weekly")]).unwrap();
    let mut request = Solve::new(Input::table("meetings", table));
    request.reading.members = Some("who".into());
    request.view.person = Some("B | b ".into());
    let mut csv = Vec::new();
    request.view.format = Some("csv".parse().unwrap());
    request.run(&Quiet).unwrap().write(&mut csv).unwrap();
    assert!(String::from_utf8(csv).unwrap().contains(",Reed; Ana,'B | b ',7"));
}

#[test]
fn a_refutation_is_saved_and_replayed() {
    let (folder, starved) = (tempfile::tempdir().unwrap(), Input::bytes("starved", STARVED));
    let [answer, proof] = ["answer.json", "proof"].map(|name| folder.path().join(name));
    let plan = Solve::new(starved.clone()).run(&Quiet).unwrap();
    assert_eq!((plan.solution().status(), plan.outcome()), (Status::Infeasible, Outcome::No));
    assert!(matches!(plan.save(folder.path().join("rota.csv"), &Quiet), Err(Error::NoSchedule(_))));
    plan.save(&answer, &Quiet).unwrap();
    assert!(plan.save_proof(&proof, &Quiet).unwrap());

    let mut request = Verify::new(starved, answer);
    request.proof = Some(proof);
    assert_eq!(request.run(&Quiet).unwrap().outcome, Outcome::Done);
}

#[test]
fn the_density_is_a_number() {
    let found = Density::new(Input::bytes("triangle", TRIANGLE)).run(&Quiet).unwrap().value;
    assert_eq!([found.lower, found.upper], [3, 3].map(Rational::from));
}

#[test]
fn weekly_slots_begin_on_the_weekday_of_the_start_in_every_kind_of_table() {
    // The Monday lies in the week that began on Wednesday the 6th, so Bo has two meetings in it.
    let rota = Input::bytes("rota", "date,a,b,period\n2027-01-06,Ada,Bo,2\n2027-01-11,Bo,Cy,2\n");
    let mut request = Verify::new(Input::bytes("pairs", "a,b,max_gap\nAda,Bo,2\nBo,Cy,2\n"), rota);
    request.reading.slot = Slot::Week;
    assert_eq!(request.run(&Quiet).unwrap().outcome, Outcome::Done);
    request.calendar.start = Some("2027-01-06".parse().unwrap());
    assert_eq!(request.run(&Quiet).unwrap().outcome, Outcome::No);
}
