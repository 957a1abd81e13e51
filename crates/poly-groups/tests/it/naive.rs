//! Small random gatherings, and exhaustive searches that share no code with the solver or the checker.

use std::collections::{BTreeSet, HashMap};

use fastrand::Rng;
use poly_core::groups::{Gathering, GroupSize, Rules};
use poly_core::{Gap, Growth, Instance, PersonId, Team, Weight};

#[derive(Debug)]
pub(crate) struct Small {
    pub(crate) people: usize,
    pub(crate) pairs: Vec<[usize; 2]>,
    pub(crate) weights: Vec<u64>,
    size: (usize, usize),
    strangers: bool,
    apart: Vec<[usize; 2]>,
    tables: Option<usize>,
    /// Who is present on each day of the week.
    present: Vec<Vec<bool>>,
}

impl Small {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let people = rng.usize(3..=6);
        let mut twos: Vec<[usize; 2]> =
            (0..people).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
        rng.shuffle(&mut twos);
        let apart = twos.split_off(twos.len() - usize::from(rng.u8(..4) == 0));
        twos.truncate(rng.usize(2..=8));
        let max = rng.usize(2..=4);
        let week = if rng.u8(..4) == 0 { rng.usize(2..=3) } else { 1 };
        Self {
            people,
            weights: twos.iter().map(|_| rng.u64(1..=4).max(rng.u64(1..=3))).collect(),
            pairs: twos,
            size: (if rng.u8(..4) == 0 { rng.usize(2..=max) } else { 1 }, max),
            strangers: rng.u8(..3) == 0,
            apart,
            tables: (rng.u8(..4) == 0).then(|| rng.usize(1..=2)),
            present: (0..week)
                .map(|_| (0..people).map(|_| week == 1 || rng.u8(..6) > 0).collect())
                .collect(),
        }
    }

    fn team<W: Weight>(&self, weight: impl Fn(u64) -> W) -> Team<W> {
        let mut builder = Team::builder();
        builder.week(self.present.len()).unwrap();
        for one in 0..self.people {
            let id = builder.person(&format!("P{one}"));
            let places: Vec<u32> = self.present.iter().map(|day| day[one].into()).collect();
            builder.per_day(id, &places).unwrap();
        }
        self.tables.inspect(|&tables| builder.max_daily(&[tables as u32]).unwrap());
        for (two, &own) in self.pairs.iter().zip(&self.weights) {
            builder.meeting(&two.map(PersonId::new), weight(own), None, None).unwrap();
        }
        builder.build()
    }

    pub(crate) fn gaps(&self) -> Instance {
        self.team(|days| Gap::new(days).unwrap()).into()
    }

    pub(crate) fn rates(&self) -> Instance {
        self.team(|rate| Growth::new(rate).unwrap()).into()
    }

    pub(crate) fn rules(&self) -> Rules {
        let size = match self.size {
            (1, max) => GroupSize::at_most(max),
            (min, max) => GroupSize::between(min, max),
        };
        let apart = self.apart.iter().map(|two| two.map(PersonId::new)).collect();
        Rules::new(size.unwrap()).strangers(self.strangers).apart(apart)
    }

    /// `None` if it is refused, which must be because some day has no valid seating.
    pub(crate) fn gathering(&self, instance: &Instance) -> Option<Gathering> {
        let found = Gathering::new(instance, self.rules()).ok();
        assert!(found.is_some() || !self.can_seat(), "{self:?}");
        found
    }

    pub(crate) fn can_seat(&self) -> bool {
        self.days().iter().all(|day| !day.is_empty())
    }

    /// For each day of the week, the sets of pairs that a valid seating serves, as bit masks.
    fn days(&self) -> Vec<Vec<u32>> {
        let of_day = |present: &Vec<bool>| {
            let mut partitions: Vec<Vec<Vec<usize>>> = vec![Vec::new()];
            for one in (0..self.people).filter(|&one| present[one]) {
                let ways = |groups: &Vec<Vec<usize>>| {
                    let with = |at: usize| {
                        let mut groups = groups.clone();
                        groups.resize(groups.len().max(at + 1), Vec::new());
                        groups[at].push(one);
                        groups
                    };
                    (0..=groups.len()).map(with).collect::<Vec<_>>()
                };
                partitions = partitions.iter().flat_map(ways).collect();
            }
            let served = |groups: &Vec<Vec<usize>>| {
                let meets = |two: &[usize; 2]| {
                    groups.iter().any(|group| two.iter().all(|one| group.contains(one)))
                };
                self.pairs.iter().enumerate().map(|(at, two)| u32::from(meets(two)) << at).sum()
            };
            let all: BTreeSet<u32> =
                partitions.iter().filter(|one| self.is_valid(one)).map(served).collect();
            all.iter()
                .copied()
                .filter(|&set| all.iter().all(|&other| other == set || other & set != set))
                .collect()
        };
        self.present.iter().map(of_day).collect()
    }

    fn is_valid(&self, groups: &[Vec<usize>]) -> bool {
        let may_share = |two: [usize; 2]| {
            !self.apart.contains(&two) && (self.strangers || self.pairs.contains(&two))
        };
        groups.iter().filter(|group| group.len() > 1).count() <= self.tables.unwrap_or(usize::MAX)
            && groups.iter().all(|group| {
                (self.size.0..=self.size.1).contains(&group.len())
                    && group.iter().all(|&a| group.iter().all(|&b| a >= b || may_share([a, b])))
            })
    }

    /// Whether some endless schedule keeps these gaps: whether the graph of waits has a cycle.
    pub(crate) fn is_feasible(&self, gaps: &[u64]) -> bool {
        if gaps.contains(&0) {
            return false;
        }
        let days = self.days();
        let start = (0, vec![0; gaps.len()]);
        // A state is `true` while it is on the path, and `false` once it is a dead end.
        let mut seen = HashMap::from([(start.clone(), true)]);
        let mut path = vec![(start, 0)];
        while let Some(((weekday, waits), next)) = path.last_mut() {
            let Some(served) = days[*weekday].get(*next) else {
                seen.insert(path.pop().unwrap().0, false);
                continue;
            };
            *next += 1;
            let wait = |(at, wait): (usize, &u64)| if served >> at & 1 == 1 { 0 } else { wait + 1 };
            let state = (
                (*weekday + 1) % days.len(),
                waits.iter().enumerate().map(wait).collect::<Vec<_>>(),
            );
            match seen.get(&state) {
                Some(true) => return true,
                None if state.1.iter().zip(gaps).all(|(wait, gap)| wait < gap) => {
                    seen.insert(state.clone(), true);
                    path.push((state, 0));
                }
                _ => {}
            }
        }
        false
    }

    /// With the weights as rates, whether some schedule has at most this heat.
    pub(crate) fn reaches(&self, heat: u64) -> bool {
        self.is_feasible(&self.weights.iter().map(|rate| heat / rate).collect::<Vec<_>>())
    }

    /// The most pairs that meet on these days.
    pub(crate) fn most_met(&self, days: &[u64]) -> Option<usize> {
        let week = self.days();
        let after = |met: BTreeSet<u32>, &day: &u64| {
            met.iter()
                .flat_map(|met| week[day as usize % week.len()].iter().map(move |more| met | more))
                .collect()
        };
        days.iter()
            .fold(BTreeSet::from([0]), after)
            .iter()
            .map(|met| met.count_ones() as usize)
            .max()
    }
}
