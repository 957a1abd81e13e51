//! `density`, `simulate` and `generate` on the general model.

use serde_json::json;

use crate::common::{Desk, TRIANGLE};

#[test]
fn density_names_the_stage_that_gave_it() {
    let desk = Desk::with(TRIANGLE);
    assert_eq!(desk.json("density in.csv", 0)["stage"], "odd-sets");
    assert_eq!(desk.json("density --bamboo 1,2 --method lp", 0)["stage"], "start");
    let found = desk.json("density in.csv --method lp", 0);
    assert_eq!(found["stage"], "simplex");
    assert_eq!(found["dual_weights"][0], json!({ "a": "A", "b": "B", "z": "1/3", "price": "1" }));
    desk.run("generate complete --people 21 --rates equal -o large.csv");
    let found = desk.json("density large.csv --method lp", 0);
    assert_eq!([&found["density"], &found["stage"]], ["21", "least-squares"]);
}

#[test]
fn density_takes_a_team() {
    let desk = Desk::with(TRIANGLE);
    desk.run("generate complete --people 5 --rates equal --per-day 3 -o five.json");
    let found = desk.json("density five.json", 0);
    assert_eq!([&found["density"], &found["g_star"]], ["10/7", "4/3"]);
    assert!(found["shannon_bound"].is_null());
    assert_eq!(found["matchings"][0]["meetings"].as_array().unwrap().len(), 7);
    let ran = desk.run("density in.csv --max-daily 1");
    assert!(
        ran.out.contains("is 3.\nWitness: the daily limit gives one meeting a day"),
        "{}",
        ran.out
    );
    for option in ["--method odd-sets", "--shannon"] {
        let ran = desk.run(&format!("density five.json {option}"));
        assert!(ran.code == 2 && ran.err.contains("one place a day"), "{}", ran.err);
    }
    desk.run("generate harmonic --channels 3 --tasks 11 -o windows.json");
    assert_eq!(desk.json("density windows.json", 0)["settles"], "infeasible");
}

#[test]
fn a_generated_team_can_be_simulated_without_a_guarantee() {
    let desk = Desk::with("");
    let team = desk.run("generate cycle --people 7 --group-size 3 --days-off 1 --max-daily 2").out;
    desk.write("team.json", &team);
    let found = desk.json("simulate team.json --algorithm deadline-driven --days 500", 0);
    assert_eq!(found["hottest"].as_array().unwrap().len(), 3);
    assert!(found["guarantee"].is_null() && found["meetings"].as_u64() > Some(0));
    assert!(desk.json("density team.json", 0)["matchings"][0]["weekday"].is_u64());
    for bad in ["cycle --days-off 5", "cycle --group-size 99", "harmonic --per-day 2"] {
        assert_eq!(desk.run(&format!("generate {bad}")).code, 2, "{bad}");
    }
}

#[test]
fn a_meeting_without_an_open_day_is_named() {
    let desk = Desk::with("");
    let team = json!({ "format": "polysched-instance/2", "week": 2,
        "people": [{ "name": "A", "per_day": [1, 0] }],
        "meetings": [{ "people": ["A", "B"], "growth": "1", "on": [1] }] });
    desk.write("team.json", &team.to_string());
    for command in ["density team.json", "simulate team.json --days 9"] {
        let ran = desk.run(command);
        assert!(ran.code == 2 && ran.err.contains("A and B has no open day"), "{}", ran.err);
    }
}
