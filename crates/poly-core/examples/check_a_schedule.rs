//! Builds a polycule, checks two schedules for it, and prints the good one day by day.

use std::error::Error;

use poly_core::{Ops, Recurrence, Schedule, Solution};

fn main() -> Result<(), Box<dyn Error>> {
    let ops = Ops::from_pairs([
        ("Ada", "Bo", "2".parse()?),
        ("Bo", "Cy", "1".parse()?),
        ("Bo", "Di", "1".parse()?),
    ])?;
    let with_di_on = |day: u64| {
        Schedule::new(vec![
            Recurrence::every(2, 0)?,
            Recurrence::every(4, 1)?,
            Recurrence::every(4, day)?,
        ])
    };

    if let Err(invalid) = ops.heat(&with_di_on(2)?) {
        println!("Rejected: {invalid}");
    }

    let schedule = with_di_on(3)?;
    for (day, id) in schedule.by_day().take_while(|(day, _)| day.get() < schedule.period()) {
        println!("Day {day}: {}", ops.names(id).join(" meets "));
    }
    println!("Heat {}, and G* is {}", ops.heat(&schedule)?, ops.g_star());
    let solution = Solution::scheduled(&ops, schedule, &ops.g_star_bound())?;
    println!("The schedule is {}", solution.status());
    Ok(())
}
