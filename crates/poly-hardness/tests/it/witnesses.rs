use poly_core::{Recurrence, Schedule};
use poly_hardness::{Assignment, Colour, Formula, Reduction, WitnessError, random};

use crate::{assignments, brute_force};

/// Day t becomes day `direction * t + shift`.
fn moved(schedule: &Schedule, direction: i64, shift: i64) -> Schedule {
    let recurrences = schedule.recurrences().iter().map(|one| {
        let day = (direction * one.days()[0].get() as i64 + shift).rem_euclid(one.cycle() as i64);
        Recurrence::every(one.cycle(), day as u64).unwrap()
    });
    Schedule::new(recurrences.collect()).unwrap()
}

#[test]
fn exactly_the_satisfying_assignments_give_schedules() {
    for formula in (0..150).map(random::small) {
        let reduction = Reduction::new(&formula);
        for assignment in assignments(&formula) {
            let failing = formula.clauses().position(|c| !c.iter().any(|&l| assignment.holds(l)));
            match (reduction.schedule(&assignment), failing) {
                (Ok(schedule), None) => {
                    reduction.dps().check_gaps(&schedule).unwrap();
                    assert!(formula.is_satisfied_by(&reduction.decode(&schedule).unwrap()));
                }
                (Err(WitnessError::Unsatisfied(clause)), Some(at)) => {
                    assert_eq!(clause as usize, at + 1)
                }
                (result, _) => panic!("{formula:?} with {assignment:?}: {:?}", result.err()),
            }
        }
    }
}

#[test]
fn a_long_clause_is_satisfied_by_any_one_literal() {
    let reduction = Reduction::new(&Formula::new(7, [1..=7]).unwrap());
    for chosen in 1..=7 {
        let assignment =
            Assignment::from_literals((1..=7).map(|v| if v == chosen { v } else { -v }));
        assert_eq!(
            reduction.decode(&reduction.schedule(&assignment).unwrap()).unwrap(),
            assignment
        );
    }
    // Variable 8 joins the pieces; a value for it is not the caller's to give.
    let stray = Assignment::from_literals([8]);
    assert_eq!(reduction.schedule(&stray), Err(WitnessError::Unsatisfied(1)));
}

#[test]
fn decoding_survives_every_rotation_and_mirror() {
    let formula = random::uniform(6, 20, 3).unwrap();
    let reduction = Reduction::new(&formula);
    let assignment =
        assignments(&formula).filter(|one| formula.is_satisfied_by(one)).last().unwrap();
    let schedule = reduction.schedule(&assignment).unwrap();
    for (direction, shift) in (0..36).flat_map(|shift| [(1, shift), (-1, shift)]) {
        assert_eq!(reduction.decode(&moved(&schedule, direction, shift)).unwrap(), assignment);
    }
}

#[test]
fn the_constructed_schedule_respects_the_slots() {
    let formula = random::uniform(6, 15, 2).unwrap();
    let (reduction, assignment) = (Reduction::new(&formula), brute_force(&formula).unwrap());
    let schedule = reduction.schedule(&assignment).unwrap();
    assert_eq!(schedule.period(), 36);
    for (day, id) in schedule.by_day().take_while(|(day, _)| day.get() < 36) {
        let allowed: &[u64] = match reduction.relationship(id).colour() {
            Colour::Red => &[0, 3],
            Colour::Blue => &[1, 4],
            Colour::Green => &[2],
            Colour::Purple => &[5],
            Colour::Literal(literal) if assignment.holds(literal) => &[0, 3],
            Colour::Literal(_) => &[1, 4],
            _ => continue,
        };
        assert!(allowed.contains(&(day.get() % 6)));
    }
}

#[test]
fn an_invalid_schedule_is_not_decoded() {
    let reduction = Reduction::new(&random::small(1));
    let daily = vec![Recurrence::every(1, 0).unwrap(); reduction.dps().relationship_count()];
    assert!(reduction.decode(&Schedule::new(daily).unwrap()).is_err());
    assert!(reduction.decode(&Schedule::new(vec![]).unwrap()).is_err());
}
