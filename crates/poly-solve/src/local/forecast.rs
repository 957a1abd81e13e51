//! Picks a heat and a period together, from what the first placement is expected to lose.
//!
//! A long period wastes little on rounding, but a trial of it is dear. So rather than creep down
//! to what it allows, a forecast goes straight there. Its *caution* scales the expected loss, and
//! follows that of the best timetable so far: what worked in one period guides the next.

use fastrand::Rng;

use super::parameters::{CAUTION, CAUTION_SPREAD};
use super::trial::{Aim, Context};

const BISECTIONS: usize = 5;

/// A target below `best` that is about the lowest with room in a period up to `longest`, and one
/// of the shortest such periods. `proven` is the caution behind the best timetable, or 0.
pub(super) fn forecast(
    context: &Context<'_>,
    best: f64,
    proven: f64,
    longest: u32,
    rng: &mut Rng,
    work: &mut u64,
) -> Option<(u32, Aim)> {
    let usual = if proven > 0.0 { (proven * CAUTION).sqrt() } else { CAUTION };
    let caution = usual * CAUTION_SPREAD.powf(2.0 * rng.f64() - 1.0);
    let (mut step, mut stride) = (0.0, 0.375 * (1.0 + rng.f64()));
    let mut at = |step: f64| {
        let target = context.target(best, step);
        let period = context.periods.shortest_with_room(longest, target, caution, rng, work)?;
        Some((period, Aim { target, caution }))
    };
    let mut chosen = at(step)?;
    for _ in 0..BISECTIONS {
        if let Some(bolder) = at(step + stride) {
            (chosen, step) = (bolder, step + stride);
        }
        stride /= 2.0;
    }
    Some(chosen)
}

#[cfg(test)]
mod tests {
    use poly_core::families::{Family, Rates};
    use poly_core::stop::Never;

    use super::super::net::Net;
    use super::super::periods::Periods;
    use super::*;

    #[test]
    fn a_longer_period_gets_a_lower_target_for_which_it_has_room() {
        let rates = Rates::Uniform { low: 1, high: 999 };
        let star = Family::Star { leaves: 200 }.generate(rates, 0).unwrap();
        let net = Net::new(star.team(), star.g_star().value());
        let periods = &Periods::new(&net, &net.loads(1.0), u64::MAX);
        let context =
            Context { net: &net, periods, floor: 1.0, occurrences_a_day: 1.0, stop: &Never };
        let at =
            |best, longest| forecast(&context, best, 0.0, longest, &mut Rng::with_seed(0), &mut 0);
        let [short, long] = [1_000, 20_000].map(|longest| {
            let (period, aim) = at(1.2, longest).unwrap();
            assert!(period <= longest && periods.has_room(period, aim.target, aim.caution, &mut 0));
            aim.target
        });
        assert!(long < 1.04 && long + 0.03 < short, "{short}, {long}");
        assert!(at(1.01, 1_000).is_none());
    }
}
