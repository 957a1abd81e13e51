//! The arithmetic behind certificates, written plainly and apart from any solver's.
//!
//! A *bottleneck* is some meetings of which only so many fit on a day: their *room*. It is overloaded
//! if their gaps need more than that in the long run: their *demand*. Of `poly-core`, this uses only
//! the instance and exact fractions.

use std::collections::BTreeSet;

use poly_core::{
    Bottleneck, Certificate, CertificateError, Gap, Growth, Meeting, MeetingId, PersonId, Rational,
    Team, Weekdays, Weight,
};

/// What is left of a claim after arithmetic: nothing, or a part that must be infeasible.
pub(crate) type Remainder = Result<Option<Team<Gap>>, CertificateError>;

fn distinct<T: Copy + Ord>(
    ids: &[T],
    is_known: impl Fn(T) -> bool,
) -> Result<BTreeSet<T>, CertificateError> {
    let set: BTreeSet<T> = ids.iter().copied().filter(|&id| is_known(id)).collect();
    if set.len() == ids.len() { Ok(set) } else { Err(CertificateError::BadMember) }
}

/// The meetings that a certificate is about.
pub(crate) fn conflict<W: Weight>(
    team: &Team<W>,
    certificate: &Certificate,
) -> Result<Vec<MeetingId>, CertificateError> {
    match certificate {
        Certificate::Overload(bottleneck) => meetings(team, bottleneck),
        Certificate::Search(ids) => {
            distinct(ids, |id| id.index() < team.meeting_count()).map(|_| ids.clone())
        }
        _ => Err(CertificateError::BadMember),
    }
}

/// The meetings that compete for a bottleneck's places, ascending.
pub(crate) fn meetings<W: Weight>(
    team: &Team<W>,
    bottleneck: &Bottleneck,
) -> Result<Vec<MeetingId>, CertificateError> {
    let people = distinct(bottleneck.people(), |who| who.index() < team.person_count())?;
    let theirs = people.iter().flat_map(|&who| team.meetings_of(who));
    let is_within =
        |one: &Meeting<'_, W>, days: Weekdays| one.open().iter().all(|day| days.contains(day));
    let is_known = |id: MeetingId| id.index() < team.meeting_count();
    let ids: BTreeSet<MeetingId> = match bottleneck {
        Bottleneck::Person(_) => theirs.map(Meeting::id).collect(),
        Bottleneck::PersonOn(_, days) => {
            theirs.filter(|one| is_within(one, *days)).map(Meeting::id).collect()
        }
        Bottleneck::OddSet(_)
            if team.layout().is_plain() && (people.len() < 3 || people.len() % 2 == 0) =>
        {
            return Err(CertificateError::NotOdd(people.len()));
        }
        Bottleneck::OddSet(_) => {
            let has_two =
                |one: &Meeting<'_, W>| one.people().filter(|who| people.contains(who)).count() >= 2;
            theirs.filter(has_two).map(Meeting::id).collect()
        }
        Bottleneck::DailyLimit(_) if team.max_daily().is_none() => {
            return Err(CertificateError::NoDailyLimit);
        }
        Bottleneck::DailyLimit(days) => {
            team.meetings().filter(|one| is_within(one, *days)).map(Meeting::id).collect()
        }
        Bottleneck::Overlap(ids) => distinct(ids, is_known)?,
        Bottleneck::Meeting(id) => distinct(&[*id], is_known)?,
        _ => return Err(CertificateError::BadMember),
    };
    Ok(ids.into_iter().collect())
}

/// The most of a bottleneck's meetings `ids` that fit on an average day.
pub(crate) fn room<W: Weight>(
    team: &Team<W>,
    bottleneck: &Bottleneck,
    ids: &[MeetingId],
) -> Rational {
    let (layout, mut in_a_week) = (team.layout(), 0);
    for day in 0..layout.week() {
        let open: Vec<usize> =
            ids.iter().map(|id| id.index()).filter(|&one| layout.open(one).contains(day)).collect();
        let places = |member: usize| u64::from(layout.places(member)[day]);
        let of_people: u64 = bottleneck.people().iter().map(|who| places(who.index())).sum();
        let exclude = |a: usize, b: usize| {
            layout
                .members(a)
                .iter()
                .any(|one| layout.members(b).contains(one) && places(*one as usize) == 1)
        };
        let all_exclude =
            || (0..open.len()).all(|at| open[..at].iter().all(|&other| exclude(open[at], other)));
        let most = match bottleneck {
            Bottleneck::Person(_) | Bottleneck::PersonOn(..) => of_people,
            // Each of the meetings takes two of these people's places.
            Bottleneck::OddSet(_) => of_people / 2,
            Bottleneck::DailyLimit(_) => layout.daily_limit().map_or(u64::MAX, places),
            Bottleneck::Overlap(_) if all_exclude() => 1,
            _ => u64::MAX,
        };
        // No meeting is held twice on a day.
        in_a_week += most.min(open.len() as u64);
    }
    Rational::from(in_a_week) / Rational::from(layout.week())
}

/// The fewest times that a meeting with this whole gap is held on an average day. `None` if its open
/// days cannot keep the gap.
///
/// Meeting as late as possible each time is best. Where that leads depends only on the day of the
/// week, so after as many steps as the week has days it goes round in a circle.
pub(crate) fn demand<W: Weight>(
    one: Meeting<'_, W>,
    week: usize,
    gap: &Rational,
) -> Option<Rational> {
    let (open, length) = (one.open(), Rational::from(week));
    let mut least = (*gap >= Rational::ONE).then(|| Rational::ONE / gap)?;
    if open.len() < week {
        let ahead = (gap - (gap / &length).floor() * &length).to_u64()? as usize;
        // The next day of the week, and how many days before the end of the gap it is.
        let step = |day: usize| {
            let mut days = (0..week).map(|early| ((day + ahead + week - early) % week, early));
            days.find(|&(day, early)| open.contains(day) && Rational::from(early) < *gap)
        };
        let start = (0..week).try_fold(open.iter().next()?, |day, _| Some(step(day)?.0))?;
        let (mut day, mut steps, mut days) = (start, 0usize, Rational::ZERO);
        while steps == 0 || day != start {
            let (next, early) = step(day)?;
            (day, steps, days) = (next, steps + 1, days + gap - Rational::from(early));
        }
        least = Rational::from(steps) / days;
    }
    Some(least.max(Rational::from(u64::from(one.per_week().unwrap_or(0))) / length))
}

/// Whether the bottleneck's meetings need more than their room, each with the gap that `gap` gives.
fn overload<W: Weight>(
    team: &Team<W>,
    bottleneck: &Bottleneck,
    gap: impl Fn(&W) -> Rational,
) -> Remainder {
    let ids = meetings(team, bottleneck)?;
    let each = ids
        .iter()
        .map(|&id| team.meeting(id))
        .map(|one| demand(one, team.week(), &gap(one.weight())));
    match each.sum::<Option<Rational>>() {
        Some(demand) if demand <= room(team, bottleneck, &ids) => {
            Err(CertificateError::NotOverloaded)
        }
        _ => Ok(None),
    }
}

/// Checks that there is no schedule. With growth rates, that needs a meeting without an open day.
pub(crate) fn infeasible<W: Weight>(team: &Team<W>, certificate: &Certificate) -> Remainder {
    let (ids, gap) =
        (conflict(team, certificate)?, |weight: &W| weight.max_gap().unwrap_or(Gap::MAX));
    match certificate {
        _ if ids.iter().any(|&id| team.meeting(id).open().is_empty()) => Ok(None),
        _ if W::NAME != Gap::NAME => Err(CertificateError::NotOverloaded),
        Certificate::Overload(bottleneck) => {
            overload(team, bottleneck, |weight| gap(weight).into())
        }
        _ => Ok(Some(team.part(&ids).map_weights(|one| gap(one.weight())))),
    }
}

/// Checks that no schedule has a heat below `bound`: one that did would keep the gaps ceil(h / g) - 1.
pub(crate) fn bound(team: &Team<Growth>, certificate: &Certificate, bound: &Rational) -> Remainder {
    let ids = conflict(team, certificate)?;
    let gap = |rate: &Growth| (bound / rate.value()).ceil() - Rational::ONE;
    match certificate {
        _ if bound.is_zero() || ids.iter().any(|&id| gap(team.meeting(id).weight()).is_zero()) => {
            Ok(None)
        }
        Certificate::Overload(bottleneck) => overload(team, bottleneck, gap),
        _ => {
            let stored =
                |rate| gap(rate).to_u64().and_then(|days| Gap::new(days).ok()).unwrap_or(Gap::MAX);
            let gaps: Vec<Gap> = ids.iter().map(|&id| stored(team.meeting(id).weight())).collect();
            Ok(Some(team.part(&ids).map_weights(|one| gaps[one.id().index()])))
        }
    }
}

/// The sum of a member's rates over their places on an average day. Zero without any place.
pub(crate) fn load<W: Weight>(team: &Team<W>, member: usize) -> Rational {
    let (layout, rate) =
        (team.layout(), |&one: &u32| team.weights()[one as usize].rate().value().clone());
    match layout.places(member).iter().copied().map(u64::from).sum::<u64>() {
        0 => Rational::ZERO,
        places => {
            layout.meetings_of(member).iter().map(rate).sum::<Rational>()
                * Rational::from(layout.week())
                / Rational::from(places)
        }
    }
}

/// G\*: the highest load of a member, or the highest rate if that is more.
pub(crate) fn g_star<W: Weight>(team: &Team<W>) -> Rational {
    let loads = (0..team.layout().member_count()).map(|member| load(team, member));
    let rates = team.weights().iter().map(|weight| weight.rate().value().clone());
    loads.chain(rates).max().unwrap_or(Rational::ZERO)
}

/// A bottleneck of this person that is overloaded, leaving aside the meetings that are so by
/// themselves: all their meetings, or those within the open days of one.
pub(crate) fn overload_of(team: &Team<Gap>, who: PersonId) -> Option<Bottleneck> {
    let open: BTreeSet<Weekdays> = team.meetings_of(who).map(|one| one.open()).collect();
    let narrower = open.into_iter().map(|days| Bottleneck::PersonOn(who, days));
    [Bottleneck::Person(who)].into_iter().chain(narrower).find(|bottleneck| {
        let ids = meetings(team, bottleneck).unwrap_or_default();
        let each = ids.iter().map(|&id| team.meeting(id));
        let needed: Rational =
            each.filter_map(|one| demand(one, team.week(), &(*one.weight()).into())).sum();
        needed > room(team, bottleneck, &ids)
    })
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;

    use super::*;

    #[test]
    fn it_agrees_with_the_solvers_arithmetic() {
        for seed in 0..400 {
            let team = mixed_team(6, Gap::new(12).unwrap(), seed).unwrap();
            assert_eq!(&g_star(&team), team.g_star().value(), "seed {seed}");
            for one in team.meetings() {
                let own = demand(one, team.week(), &(*one.weight()).into());
                assert_eq!(own, team.demand(&[one.id()]), "seed {seed}");
            }
            let first: Vec<_> = team.meetings().take(3).map(Meeting::id).collect();
            let days = team.meeting(first[0]).open();
            let mut all = vec![Bottleneck::Overlap(first), Bottleneck::DailyLimit(days)];
            all.push(Bottleneck::OddSet(team.people().take(3).collect()));
            all.extend(
                team.people()
                    .flat_map(|who| [Bottleneck::Person(who), Bottleneck::PersonOn(who, days)]),
            );
            for bottleneck in all {
                let ids = meetings(&team, &bottleneck);
                assert_eq!(ids, bottleneck.meetings(&team), "seed {seed}");
                assert_eq!(ids.map(|ids| room(&team, &bottleneck, &ids)), bottleneck.room(&team));
            }
        }
    }
}
