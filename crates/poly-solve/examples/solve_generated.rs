//! Solves a generated polycule for two seconds, and prints each improvement.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::Duration;

use poly_core::families::{Family, Rates};
use poly_core::stop::Deadline;
use poly_solve::{Effort, Options, Progress, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let ops = Family::Random { people: 60, relationships: 200 }
        .generate(Rates::Uniform { low: 1, high: 20 }, 1)?;
    let options = Options::default().effort(Effort::Unlimited);
    let show = |progress: &Progress| {
        if let (Some(heat), Some(period)) = (progress.heat(), progress.period()) {
            println!("heat {heat}, bound {}, period {period}", progress.lower_bound());
        }
        ControlFlow::Continue(())
    };
    let solution = solve(&ops.into(), &options, &Deadline::after(Duration::from_secs(2)), show)?;
    println!("{}", solution.status());
    Ok(())
}
