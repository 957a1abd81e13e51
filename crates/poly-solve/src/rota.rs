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

/// A rota that keeps the gaps, if one is soon found. It is steadier than `known`, which keeps them too.
pub(crate) fn afresh(
    team: &Team<Gap>,
    known: Option<&Stretch>,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Stretch>, SolutionError> {
    checked(team, options, |wishes| {
        let mut search = search(wishes, options, stop);
        match known {
            Some(known) => better(&mut search, wishes, known.schedule()),
            None => search.afresh(wishes),
        }
    })
}

/// A rota that is steadier than the race's `best`, and stretches no more.
pub(crate) fn steady(
    team: &Team<Gap>,
    best: &Stretch,
    conflict: Option<&Certificate>,
    options: &Options,
    stop: &dyn Stop,
) -> Result<Option<Stretch>, SolutionError> {
    checked(team, options, |wishes| {
        let mut search = search(wishes, options, stop);
        if *best.factor() > Rational::ONE {
            stretched(team, &mut search, wishes, best, conflict)
        } else {
            search.again(wishes).or_else(|| search.improve(wishes, best.schedule()))
        }
    })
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
    let gaps = team.to_gaps(&limit)?;
    let wishes = Wishes { is_cadence: false, ..wishes(&gaps, options) };
    better(&mut search(&wishes, options, stop), &wishes, best)
}

/// Checks what `find` returns. If the checker cannot follow that, it asks for a shorter period.
fn checked(
    team: &Team<Gap>,
    options: &Options,
    find: impl Fn(&Wishes<'_>) -> Option<Schedule>,
) -> Result<Option<Stretch>, SolutionError> {
    let mut wishes = wishes(team, options);
    let is_intricate = |one: &Violation| matches!(one, Violation::TooIntricate { .. });
    loop {
        match find(&wishes).map(|schedule| Stretch::checked(team, schedule)).transpose() {
            Err(invalid)
                if wishes.max_period > ALWAYS_CHECKABLE
                    && invalid.violations().iter().all(is_intricate) =>
            {
                wishes.max_period = ALWAYS_CHECKABLE;
            }
            checked => return Ok(checked?),
        }
    }
}

fn wishes<'a>(team: &'a Team<Gap>, options: &'a Options) -> Wishes<'a> {
    let gaps = team.weights().iter().map(|gap| gap.get()).collect();
    let previous = options.previous.as_deref().unwrap_or_default();
    Wishes { previous, ..Wishes::new(team.layout(), gaps, options.period_cap()) }
}

fn search<'a>(wishes: &Wishes<'_>, options: &Options, stop: &'a dyn Stop) -> Steadying<'a> {
    let budget = match options.effort {
        crate::Effort::Work(work) => work,
        _ => BUDGET.0 + BUDGET.1 * wishes.asked.len() as u64,
    };
    Steadying::new(budget, options.seed, stop)
}

/// A rota with less regret than `known`: a fresh one if possible.
fn better(search: &mut Steadying<'_>, wishes: &Wishes<'_>, known: &Schedule) -> Option<Schedule> {
    if wishes.total_regret(known) == 0.0 {
        return None;
    }
    let fresh = search.afresh(wishes).filter(|fresh| wishes.prefers(fresh, known));
    fresh.or_else(|| search.improve(wishes, known))
}

/// Lengthens few gaps, and none by more than `known` does: if possible only those in the conflict
/// and at overloaded members.
fn stretched(
    team: &Team<Gap>,
    search: &mut Steadying<'_>,
    wishes: &Wishes<'_>,
    known: &Stretch,
    conflict: Option<&Certificate>,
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

    let within = |allowed: Vec<u64>| Wishes { allowed, eased: Some(&eased), ..wishes.clone() };
    search.stretch(&within(local), &within(longest), known.schedule())
}
