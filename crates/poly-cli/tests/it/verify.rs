use crate::common::{Desk, STARVED, TRIANGLE};

#[test]
fn every_written_schedule_verifies() {
    let desk = Desk::with(TRIANGLE);
    for format in ["json", "csv", "grid"] {
        let ran =
            desk.pipe("verify in.csv -", &desk.run(&format!("solve in.csv --format {format}")).out);
        assert!(
            ran.code == 0 && ran.out.starts_with("Valid") && ran.out.contains("heat is 3"),
            "{format}: {}",
            ran.out
        );
    }
}

#[test]
fn each_fault_of_a_typed_schedule_is_named() {
    let desk = Desk::with("a,b,max_gap\nAda,Bo,2\nBo,Cy,4\n");
    desk.write("rota.csv", "day,a,b\n0,Ada,Bo\n0,Bo,Cy\n");
    let found = desk.json("verify in.csv rota.csv --period 4", 1);
    let faults = found["faults"].to_string();
    assert!(
        found["valid"] == false && faults.contains("double-booked") && faults.contains("overdue"),
        "{faults}"
    );
}

#[test]
fn a_conflict_is_searched_again() {
    let desk = Desk::with(STARVED);
    let proof = desk.run("solve in.csv --format json").out;
    assert_eq!(desk.pipe("verify in.csv -", &proof).code, 0);
    assert_eq!(desk.pipe("verify in.csv - --time-limit 0", &proof).code, 3);

    desk.write("easy.csv", &STARVED.replace("B,3", "B,4"));
    let mut forged: serde_json::Value =
        serde_json::from_str(&proof.replace("\"3\"", "\"4\"")).unwrap();
    forged
        .as_object_mut()
        .unwrap()
        .retain(|name, _| !["stretch", "g_star"].contains(&name.as_str()));
    let ran = desk.pipe("verify easy.csv -", &forged.to_string());
    assert!(ran.code == 1 && ran.out.contains("can all be kept"), "{}", ran.out);
}

#[test]
fn an_unreadable_schedule_is_bad_input() {
    assert_eq!(Desk::with(TRIANGLE).pipe("verify in.csv -", "{\"format\": ").code, 2);
}
