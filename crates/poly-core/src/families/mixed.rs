//! Small teams that mix every feature of the general model.

use fastrand::Rng;

use super::{FamilyError, below, limit, require};
use crate::{Gap, PersonId, Team, TeamError, Weekdays};

/// A team of up to this many meetings with gaps up to `max_gap`, for testing against a reference.
///
/// The seed decides whether it has a week, several places, days off, allowed days, a daily limit,
/// groups, meetings of one, and meetings of the same people. Some have no schedule.
pub fn mixed_team(meetings: usize, max_gap: Gap, seed: u64) -> Result<Team<Gap>, FamilyError> {
    limit(meetings, meetings)?;
    require(meetings > 0, || "a mixed team needs a meeting".into())?;
    Ok(draw(meetings, max_gap.get(), &mut Rng::with_seed(seed))?)
}

fn draw(meetings: usize, max_gap: u64, rng: &mut Rng) -> Result<Team<Gap>, TeamError> {
    let mut builder = Team::builder();
    let week = [1, 1, 2, 3, 4, 5, 7][below(7, rng)];
    builder.week(week)?;
    let [has_places, has_days_off, has_allowed, has_groups] = [(); 4].map(|()| rng.bool());
    let pattern = |most: usize, rng: &mut Rng| -> Vec<u32> {
        let usual = 1 + below(most, rng);
        let on_day = |_| match below(8, rng) {
            0 if has_days_off && week > 1 => 0,
            1 => 1 + below(most, rng) as u32,
            _ => usual as u32,
        };
        (0..week).map(on_day).collect()
    };
    let mut people: Vec<PersonId> = (1..=2 + below(meetings.div_ceil(2) + 1, rng))
        .map(|number| builder.person(&format!("p{number}")))
        .collect();
    for &person in &people {
        builder.per_day(person, &pattern(if has_places { 2 } else { 1 }, rng))?;
    }
    if below(4, rng) == 0 {
        builder.max_daily(&pattern(3, rng))?;
    }
    for number in 0..meetings {
        let size = if has_groups { 1 + below(people.len().min(4), rng) } else { 2 };
        for place in 0..size {
            let other = place + below(people.len() - place, rng);
            people.swap(place, other);
        }
        let on = (has_allowed && below(3, rng) == 0).then(|| {
            let surely = below(week, rng);
            Weekdays::all(week).filter(|day| day == surely || rng.bool())
        });
        // The longer of two draws, since short gaps are seldom feasible.
        let gap = Gap::new(rng.u64(1..=max_gap).max(rng.u64(1..=max_gap))).unwrap_or(Gap::DAILY);
        let title = (below(4, rng) > 0).then(|| format!("m{number}"));
        builder.meeting(&people[..size], gap, title.as_deref(), on)?;
    }
    Ok(builder.build())
}
