//! What is known about the groups, in words.

use poly_core::groups::{Gathering, Obstacle};
use poly_core::{Bottleneck, Certificate, PersonId, Rational, Status};
use poly_text::terminal_safe;
use poly_text::words::{capitalised, count, grouped, list, number, percent};

use super::GroupReport;

pub(super) fn sentences(report: &GroupReport<'_>) -> Vec<String> {
    let (gathering, answer) = (report.gathering, report.answer);
    let status = answer.status.unwrap_or(Status::Unknown);
    let what = match (&answer.heat, &answer.lower_bound) {
        _ if gathering.event().is_some() && answer.met.is_some() => pairs_met(report),
        (Some(heat), Some(bound)) if heat == bound => {
            format!("heat {}. It equals the lower bound, so no groups do better.", number(heat))
        }
        (Some(heat), Some(bound)) => format!(
            "heat {}. No groups beat {}, so it is at most {} above the optimum.",
            number(heat),
            number(bound),
            percent(&(heat / bound - Rational::ONE))
        ),
        _ if status == Status::Feasible => "every gap is kept.".into(),
        _ if status == Status::Infeasible && gathering.gaps().is_none() => {
            "not every pair can meet.".into()
        }
        _ if status == Status::Infeasible => "no groups of any period keep every gap.".into(),
        _ if answer.rounds.is_some() => {
            "no groups were found that keep every gap, and no proof that there are none.".into()
        }
        _ => "no groups were found that keep the rules, and no proof that there are none.".into(),
    };
    let mut lines = vec![format!("{}: {what}", capitalised(&status.to_string()))];
    lines.extend(answer.certificate.as_ref().map(|obstacle| {
        let opening = match &answer.lower_bound {
            Some(bound) => format!("Below a heat of {},", number(bound)),
            None => "The reason:".into(),
        };
        format!("{opening} {}.", reason(gathering, obstacle))
    }));
    lines.extend(answer.stretch.as_ref().map(|factor| {
        format!("In the stretched rota, no pair waits more than {} times its gap.", number(factor))
    }));
    if let Some(rounds) = answer.rounds.as_ref().filter(|_| gathering.event().is_none()) {
        lines.push(format!("The groups repeat after {}.", count(rounds.len(), "round")));
    }
    lines
}

/// How often each pair meets in the earlier rounds and in these.
pub(super) fn meetings(report: &GroupReport<'_>) -> Vec<usize> {
    let gathering = report.gathering;
    let mut counts = vec![0; gathering.rates().meeting_count()];
    for group in gathering.earlier().iter().chain(report.answer.rounds.iter().flatten()).flatten() {
        let twos =
            group.iter().enumerate().flat_map(|(at, a)| group[..at].iter().map(move |b| (*a, *b)));
        twos.filter_map(|(a, b)| gathering.pair(a, b)).for_each(|pair| counts[pair.index()] += 1);
    }
    counts
}

fn pairs_met(report: &GroupReport<'_>) -> String {
    let (gathering, counts) = (report.gathering, meetings(report));
    let rounds =
        count(gathering.earlier().len() + gathering.event().map_or(0, <[u64]>::len), "round");
    let met = report.answer.met.unwrap_or(0);
    let again = match counts.iter().filter(|&&times| times > 1).count() {
        0 => "none".into(),
        again => grouped(again),
    };
    let most = match report.answer.upper_bound {
        Some(most) if most > met => format!(" No groups let more than {} meet.", grouped(most)),
        Some(_) if met < counts.len() => " No groups let more meet.".into(),
        _ => String::new(),
    };
    let pairs = count(counts.len(), "pair");
    format!("{} of {pairs} meet in {rounds}, {again} more than once.{most}", grouped(met))
}

/// A clause that says what the obstacle is.
pub(super) fn reason(gathering: &Gathering, obstacle: &Obstacle) -> String {
    let (team, size) = (gathering.rates(), gathering.largest_group());
    let name = |&one: &PersonId| terminal_safe(team.name(one)).into_owned();
    let some = |people: &[PersonId]| match people.len() {
        all if all == team.person_count() => format!("all {}", count(all, "person")),
        _ => list(people.iter().map(name), 5),
    };
    match obstacle {
        Obstacle::Person(one) => {
            format!(
                "{} would have to meet more than {} a day",
                name(one),
                count(size - 1, "person")
            )
        }
        Obstacle::Crowd(people) => {
            format!(
                "{} would have to meet in more pairs a day than their groups hold",
                some(people)
            )
        }
        Obstacle::Clique(people) => format!(
            "{} would have to meet each other within {} rounds, which takes a group of more than {size}",
            some(people),
            people.len().div_ceil(size)
        ),
        Obstacle::Prices(prices) => format!(
            "at the certificate's prices, {} would have to earn more than any day's groups do",
            count(prices.len(), "pair")
        ),
        Obstacle::Ordinary(certificate) => {
            let pairs = certificate.meetings(team).unwrap_or_default();
            let mut names = pairs
                .iter()
                .map(|&pair| gathering.people_of(pair).map(|one| name(&one)).join(" & "));
            match certificate {
                Certificate::Overload(Bottleneck::Meeting(_)) => {
                    format!(
                        "{} would have to meet more often than there are days for them",
                        names.next().unwrap_or_default()
                    )
                }
                _ => format!(
                    "the pairs {} would not fit, and no group can serve two of them",
                    list(names, 4)
                ),
            }
        }
        _ => "the certificate applies".into(),
    }
}
