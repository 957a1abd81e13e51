//! Decides a pinwheel instance: `cargo run -p poly-exact --example decide_pinwheel -- 3 4 5 8 40`.

use std::error::Error;

use poly_core::stop::Never;
use poly_core::{Dps, Gap};
use poly_exact::team::{decide, shrink};
use poly_exact::{Decision, Limits};

fn main() -> Result<(), Box<dyn Error>> {
    let typed: Vec<String> = std::env::args().skip(1).collect();
    let text = if typed.is_empty() { "3 4 5 8 40".into() } else { typed.join(" ") };
    let dps = Dps::pinwheel(text.split(' ').map(str::parse).collect::<Result<Vec<Gap>, _>>()?);
    let limits = Limits::default().work(2_000_000_000);
    match decide(&dps, &limits, &Never) {
        Decision::Feasible(schedule) => {
            println!("feasible, with a period of {}", schedule.period())
        }
        Decision::Infeasible(certificate) => {
            let conflict = shrink(&dps, certificate, &limits, &Never).meetings(&dps)?;
            let gaps: Vec<u64> =
                conflict.iter().map(|&id| dps.relationship(id).weight().get()).collect();
            println!("infeasible: the gaps {gaps:?} cannot all be kept");
        }
        _ => println!("unknown"),
    }
    Ok(())
}
