//! Checks a true answer and a boastful one: `cargo run -p poly-check --example check_an_answer`.

use poly_check::poly_core::{Growth, Ops, Recurrence, Schedule, Status};
use poly_check::{Answer, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let garden = Ops::bamboo([Growth::new(2)?, Growth::new(1)?]);
    let schedule = Schedule::new(vec![Recurrence::every(3, 0)?, Recurrence::every(3, 1)?])?;
    let mut answer = Answer::default();
    answer.rota = Some(schedule.into());
    for status in [Status::Feasible, Status::Optimal] {
        answer.status = Some(status);
        let found = verify(&garden, &answer);
        println!("{status}: {:?}", found.verdict());
        for fault in found.faults() {
            println!("- {fault}");
        }
    }
    Ok(())
}
