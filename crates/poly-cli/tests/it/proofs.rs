use crate::common::{Desk, STARVED, TRIANGLE};

const TEAM: &str = "a,b,growth\nH,A,3\nH,B,2\nH,C,1e-30\n";

#[test]
fn a_saved_proof_confirms_its_answer() {
    for (instance, code) in [(STARVED, 1), (TEAM, 0), (TRIANGLE, 0)] {
        let desk = Desk::with(instance);
        assert_eq!(desk.run("solve in.csv -o out.json --proof out.proof").code, code);
        let is_empty = desk.read("out.proof").unwrap().lines().count() == 2;
        assert_eq!(is_empty, instance == TRIANGLE);
        for line in ["verify in.csv out.json --proof out.proof", "verify in.csv out.json"] {
            let ran = desk.run(line);
            assert!(ran.code == 0 && ran.out.starts_with("Valid"), "{}{}", ran.out, ran.err);
        }
    }
}

#[test]
fn a_gap_too_long_to_store_leaves_no_gap_to_the_bound() {
    assert_eq!(Desk::with(TEAM).json("solve in.csv", 0)["status"], "optimal");
}

#[test]
fn a_bad_proof_is_an_error_that_names_the_file_and_the_cause() {
    let desk = Desk::with(STARVED);
    desk.run("solve in.csv -o out.json --proof out.proof");
    let proof = desk.read("out.proof").unwrap();
    for (text, cause) in [
        (&proof[..proof.len() / 2], "cut short"),
        (&proof.replace("gaps 2 3", "gaps 2 4"), "another conflict"),
        (&proof.replace("meetings 0 1 2", "meetings 0 2 1"), "line "),
        ("polysched-proof/1\nend\n", "another conflict"),
        (STARVED, "not a proof"),
    ] {
        desk.write("bad.proof", text);
        let ran = desk.run("verify in.csv out.json --proof bad.proof");
        assert!(
            ran.code == 2 && ran.err.contains("bad.proof") && ran.err.contains(cause),
            "{}",
            ran.err
        );
    }
    assert_eq!(desk.run("verify in.csv out.json --proof missing.proof").code, 2);
}

#[test]
fn a_proof_overwrites_neither_the_instance_nor_the_answer() {
    let desk = Desk::with(STARVED);
    for line in ["solve in.csv --proof in.csv", "solve in.csv -o out.json --proof ./out.json"] {
        assert_eq!(desk.run(line).code, 2);
    }
    assert_eq!((desk.read("in.csv").unwrap().as_str(), desk.read("out.json")), (STARVED, None));
}
