//! What a steady rota is asked for in each case: gaps that can be kept, gaps that must stretch,
//! and growth rates after a change.

use poly_core::check::Violation;
use poly_core::{
    Certificate, Gap, Growth, Heat, Rational, Schedule, SolutionError, Stop, Stretch, Team,
};

use crate::Options;
use crate::local::{Steadying, Wishes, places_a_day};

/// The most work for one rota: so much, and so much for each meeting.
const BUDGET: (u64, u64) = (3_000_000_000, 30_000);
/// The checker can follow any cycles within this period.
const ALWAYS_CHECKABLE: u64 = 1_000_000;

/// A rota that is steadier than `known`, and stretches no more. Without that, it keeps the gaps.
pub(crate) fn steady(
    team: &Team<Gap>,
    known: Option<&Stretch>,
    conflict: Option<&Certificate>,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Stretch>, SolutionError> {
    let mut wishes = wishes(team, true, options);
    loop {
        let found = match known {
            Some(known) if *known.factor() > Rational::ONE => {
                stretched(team, &wishes, known, conflict, options, stop)
            }
            _ => run(&wishes, None, known.map(Stretch::schedule), options, stop),
        };
        match found.map(|schedule| Stretch::checked(team, schedule)).transpose() {
            Err(invalid)
                if wishes.max_period > ALWAYS_CHECKABLE
                    && invalid
                        .violations()
                        .iter()
                        .all(|one| matches!(one, Violation::TooIntricate { .. })) =>
            {
                wishes.max_period = ALWAYS_CHECKABLE;
            }
            checked => return Ok(checked?),
        }
    }
}

/// A schedule that moves fewer meetings than `best`, within the heat to spare above its `heat`.
pub(crate) fn stable(
    team: &Team<Growth>,
    best: &Schedule,
    heat: &Heat,
    options: &Options,
    stop: &dyn Stop,
) -> Option<Schedule> {
    let limit = Heat::new(heat.value() * (Rational::ONE + options.heat_to_spare())).ok()?;
    run(&wishes(&team.to_gaps(&limit)?, false, options), None, Some(best), options, stop)
}

fn wishes<'a>(team: &'a Team<Gap>, is_cadence: bool, options: &'a Options) -> Wishes<'a> {
    let asked: Vec<u64> = team.weights().iter().map(|gap| gap.get()).collect();
    Wishes {
        layout: team.layout(),
        allowed: asked.clone(),
        asked,
        previous: options.previous.as_deref().unwrap_or_default(),
        is_cadence,
        max_period: options.period_cap(),
    }
}

fn run(
    wishes: &Wishes<'_>,
    eased: Option<Vec<u64>>,
    known: Option<&Schedule>,
    options: &Options,
    stop: &dyn Stop,
) -> Option<Schedule> {
    let meetings = wishes.asked.len();
    if (0..meetings).any(|meeting| wishes.allowed[meeting] < wishes.shortest_gap(meeting)) {
        return None;
    }
    let budget = match options.effort {
        crate::Effort::Work(work) => work,
        _ => BUDGET.0 + BUDGET.1 * meetings as u64,
    };
    Steadying { wishes, eased, budget, seed: options.seed, stop }.run(known)
}

/// Lengthens few gaps, and none by more than `known` does: if possible only those in the conflict
/// and at overloaded members.
fn stretched(
    team: &Team<Gap>,
    wishes: &Wishes<'_>,
    known: &Stretch,
    conflict: Option<&Certificate>,
    options: &Options,
    stop: &dyn Stop,
) -> Option<Schedule> {
    let layout = wishes.layout;
    let stretch =
        |&gap: &u64| (known.factor() * Rational::from(gap)).floor().to_u64().unwrap_or(u64::MAX);
    let longest: Vec<u64> = wishes.asked.iter().map(stretch).collect();
    let (mut eased, mut local) = (wishes.asked.clone(), wishes.asked.clone());
    for id in conflict.and_then(|conflict| conflict.meetings(team).ok()).unwrap_or_default() {
        local[id.index()] = longest[id.index()];
    }
    for meeting in (0..eased.len()).filter(|&one| wishes.asked[one] < wishes.shortest_gap(one)) {
        (eased[meeting], local[meeting]) = (longest[meeting], longest[meeting]);
    }

    // The places that each member lacks on an average day.
    let mut lacking = layout.sums(eased.iter().map(|&gap| 1.0 / gap as f64));
    for (member, lack) in lacking.iter_mut().enumerate() {
        *lack -= places_a_day(layout, member) + 1e-9;
    }
    let mut overloaded: Vec<usize> =
        (0..lacking.len()).filter(|&member| lacking[member] > 0.0).collect();
    overloaded.sort_by(|&a, &b| lacking[b].total_cmp(&lacking[a]));
    let saving =
        |meeting: usize| 1.0 / wishes.asked[meeting] as f64 - 1.0 / longest[meeting] as f64;
    for member in overloaded {
        let mut own: Vec<usize> =
            layout.meetings_of(member).iter().map(|&one| one as usize).collect();
        let helped = |one: usize| {
            layout.members(one).iter().filter(|&&other| lacking[other as usize] > 0.0).count()
        };
        own.sort_by(|&a, &b| saving(b).total_cmp(&saving(a)).then(helped(b).cmp(&helped(a))));
        for meeting in own {
            local[meeting] = longest[meeting];
            if lacking[member] > 0.0 && eased[meeting] < longest[meeting] {
                eased[meeting] = longest[meeting];
                for &other in layout.members(meeting) {
                    lacking[other as usize] -= saving(meeting);
                }
            }
        }
    }

    let within = |allowed: Vec<u64>, known: Option<&Schedule>| {
        run(&Wishes { allowed, ..wishes.clone() }, Some(eased.clone()), known, options, stop)
    };
    if local == longest {
        return within(longest, Some(known.schedule()));
    }
    within(local, None).or_else(|| within(longest, Some(known.schedule())))
}
