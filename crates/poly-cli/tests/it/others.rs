use poly_core::Rational;

use crate::common::{Desk, STARVED, TRIANGLE};

#[test]
fn density_gives_its_witness_and_matchings() {
    let desk = Desk::with(TRIANGLE);
    for method in ["odd-sets", "lp"] {
        let found = desk.json(&format!("density in.csv --method {method}"), 0);
        assert_eq!([&found["g_star"], &found["shannon_bound"], &found["density"]], ["2", "3", "3"]);
        assert_eq!(found["witness"]["people"].as_array().unwrap().len(), 3);
    }
    let found = desk.json("density in.csv --method lp --shannon", 0);
    for list in ["matchings", "shannon_matchings"] {
        let weights = found[list]
            .as_array()
            .unwrap()
            .iter()
            .map(|one| one["weight"].as_str().unwrap().parse::<Rational>().unwrap());
        assert_eq!(weights.sum::<Rational>(), Rational::from(3));
    }
    for (gaps, settles) in [("2,2,2", "infeasible"), ("8,8", "schedulable"), ("2,3", "nothing")] {
        assert_eq!(desk.json(&format!("density --pinwheel {gaps}"), 0)["settles"], settles);
    }
}

#[test]
fn simulate_gives_the_online_heat() {
    let desk = Desk::with("a,b,growth\nA,B,1\n");
    let found = desk.json("simulate in.csv --algorithm reduce-fastest --threshold 4 --days 40", 0);
    assert_eq!([&found["heat"], &found["g_star"], &found["guarantee"]["factor"]], ["4", "1", "6"]);
    assert_eq!([&found["days"], &found["meetings"]], [40, 10]);
    assert_eq!(desk.run("simulate in.csv --algorithm reduce-max --threshold 4 --days 4").code, 2);
}

#[test]
fn a_formula_is_reduced_solved_and_crosschecked() {
    let desk = Desk::with("");
    desk.write("yes.cnf", "p cnf 2 2\n1 2 0\n-1 0\n");
    desk.write("no.cnf", "p cnf 1 2\n1 0\n-1 0\n");
    for (name, code) in [("yes", 0), ("no", 1)] {
        assert_eq!(desk.run(&format!("reduce {name}.cnf -o r.csv")).code, 0);
        assert_eq!(desk.run("solve r.csv --algorithm exact").code, code);
        let found = desk.json(
            &format!("crosscheck {name}.cnf --check-proof --cnf {name}.out --drat {name}.drat"),
            0,
        );
        assert_eq!(
            [&found["agree"], &found["satisfiable"], &found["schedulable"]],
            [true, code == 0, code == 0]
        );
        assert!(desk.read(&format!("{name}.out")).unwrap().contains("p cnf"));
        assert_eq!(desk.read(&format!("{name}.drat")).is_some(), code == 1);
    }
    assert_eq!(desk.json("crosscheck yes.cnf", 0)["assignment"], serde_json::json!([-1, 2]));
    assert!(desk.run("reduce yes.cnf --format dot").out.contains("cluster"));
    let ran = desk.pipe("crosscheck -", "p cnf 1 1\n1 x 0\n");
    assert!(ran.code == 2 && ran.err.contains("line 2"), "{}", ran.err);
}

#[test]
fn convert_round_trips_formats_and_problems() {
    let desk = Desk::with(STARVED);
    assert_eq!(desk.run("convert in.csv --to growth -o rates.graphml").code, 0);
    assert_eq!(desk.run("convert rates.graphml --heat 1").out, STARVED);
    assert!(desk.run("convert rates.graphml --to max-gap").err.contains("--heat"));
    assert_eq!(desk.run("convert rates.graphml --heat 1/3").code, 2);
}

#[test]
fn generate_is_seeded_and_every_family_has_defaults() {
    let desk = Desk::with("");
    let families = "random regular complete bipartite grid geometric hubs star cycle pinwheel disjoint-stars adversarial-complete";
    for family in families.split(' ') {
        assert_eq!(
            desk.pipe("density -", &desk.run(&format!("generate {family}")).out).code,
            0,
            "{family}"
        );
    }
    let [a, b, c] = [1, 1, 2]
        .map(|seed| desk.run(&format!("generate hubs --rates heavy:99 --seed {seed}")).out);
    assert!(a == b && b != c);
    assert_eq!(desk.run("generate regular --people 5 --degree 3").code, 2);
}
