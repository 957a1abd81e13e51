//! The flat view of a gathering that the search reads, and the seatings that it works on.

use std::cmp::Reverse;

use fastrand::Rng;
use poly_core::groups::{Gathering, Round};
use poly_core::{MeetingId, PersonId};

/// A person's index, or a table's.
pub(crate) type Index = u16;

/// The table of someone who is absent.
pub(crate) const AWAY: Index = Index::MAX;

/// Each person's table on one day. Someone alone has a table too.
pub(crate) type Seating = Vec<Index>;

/// The seating of each day.
pub(crate) type Plan = Vec<Seating>;

/// Two people who may not share a group have this relation, and two who may but are no pair the
/// next. The relations of pairs count up from `FIRST_PAIR`.
pub(crate) const BARRED: u32 = 0;
pub(crate) const STRANGERS: u32 = 1;
pub(crate) const FIRST_PAIR: u32 = 2;

/// Who is present on a day, and how many groups it may have.
pub(crate) struct Attendance {
    pub(crate) present: Vec<Index>,
    pub(crate) tables: usize,
}

pub(crate) struct Venue {
    pub(crate) people: usize,
    /// The smallest and largest group. With a smallest of 1, people may be alone.
    pub(crate) min: usize,
    pub(crate) max: usize,
    pub(crate) pairs: Vec<[Index; 2]>,
    /// A row for each person. Pairs that stand in for each other under a symmetry have one relation.
    pub(crate) relations: Vec<u32>,
    pub(crate) has_barred: bool,
    /// The days of the week, or the rounds of an event.
    pub(crate) days: Vec<Attendance>,
}

impl Venue {
    pub(crate) fn new(gathering: &Gathering) -> Self {
        let team = gathering.rates();
        let relation = |a: PersonId, b: PersonId| match gathering.pair(a, b) {
            Some(pair) => FIRST_PAIR + pair.index() as u32,
            None if a == b || gathering.may_share(a, b) => STRANGERS,
            None => BARRED,
        };
        let relations: Vec<u32> =
            team.people().flat_map(|a| team.people().map(move |b| relation(a, b))).collect();
        let attendance = |day: usize| Attendance {
            present: (team.people().filter(|&one| gathering.is_present(one, day)))
                .map(|one| one.index() as Index)
                .collect(),
            tables: gathering.tables(day).unwrap_or(usize::MAX),
        };
        let ends =
            |id: usize| gathering.people_of(MeetingId::new(id)).map(|one| one.index() as Index);
        let days = gathering.event().map_or(gathering.week(), <[u64]>::len);
        Self {
            people: team.person_count(),
            min: gathering.size().min().unwrap_or(1),
            max: gathering.largest_group(),
            pairs: (0..team.meeting_count()).map(ends).collect(),
            has_barred: relations.contains(&BARRED),
            relations,
            days: (0..days).map(attendance).collect(),
        }
    }

    #[inline]
    pub(crate) fn relation(&self, a: Index, b: Index) -> u32 {
        self.relations[a as usize * self.people + b as usize]
    }

    /// The index of the pair that two people are.
    #[inline]
    pub(crate) fn pair(&self, a: Index, b: Index) -> Option<usize> {
        self.relation(a, b).checked_sub(FIRST_PAIR).map(|pair| pair as usize)
    }

    pub(crate) fn day(&self, day: usize) -> &Attendance {
        &self.days[day % self.days.len()]
    }

    /// Whether so many people may sit together that a design for all of them is worth repairing.
    pub(crate) fn is_nearly_complete(&self) -> bool {
        4 * self.pairs.len() >= self.people * self.people.saturating_sub(1)
    }

    /// Calls `visit` for each pair that meets in a seating.
    pub(crate) fn for_each_pair(&self, seating: &[Index], mut visit: impl FnMut(usize)) {
        let mut seated: Vec<Index> = (0..self.people as Index).collect();
        seated.retain(|&one| seating[one as usize] != AWAY);
        seated.sort_unstable_by_key(|&one| seating[one as usize]);
        for group in seated.chunk_by(|&a, &b| seating[a as usize] == seating[b as usize]) {
            for (next, &a) in group.iter().enumerate() {
                group[..next].iter().filter_map(|&b| self.pair(a, b)).for_each(&mut visit);
            }
        }
    }

    /// The number of twos who sit together but may not.
    pub(crate) fn clashes(&self, seating: &[Index]) -> usize {
        let is_barred = |a: Index, b: &Index| self.relation(a, *b) == BARRED;
        let within = |group: &Vec<Index>| -> usize {
            let each = group.iter().enumerate();
            each.map(|(next, &a)| group[..next].iter().filter(|b| is_barred(a, b)).count()).sum()
        };
        if self.has_barred { groups(seating).iter().map(within).sum() } else { 0 }
    }

    /// Seats a day as nearly like `wish` as its attendance and the sizes allow. People beyond the
    /// end of `wish` have no wish. Only where everyone must have a seat can clashes remain.
    pub(crate) fn seat(&self, day: usize, wish: &[Index], rng: &mut Rng) -> Seating {
        let Attendance { present, tables } = self.day(day);
        let mut wished = vec![AWAY; self.people];
        for &one in present.iter().filter(|&&one| (one as usize) < wish.len()) {
            wished[one as usize] = wish[one as usize];
        }
        let mut seated: Vec<Vec<Index>> = Vec::new();
        for group in groups(&wished) {
            let mut kept: Vec<Index> = Vec::new();
            for one in group {
                let fits = kept.iter().all(|&other| self.relation(one, other) != BARRED);
                kept.extend((fits && kept.len() < self.max).then_some(one));
            }
            seated.push(kept);
        }
        seated.sort_by_key(|group| Reverse(group.len()));
        let count = seated.len().min(*tables).min(present.len() / self.min);
        let fewest = if self.min > 1 { present.len().div_ceil(self.max) } else { 0 };
        seated.resize(count.max(fewest), Vec::new());
        let seating = seating_of(self.people, &seated);
        let mut left: Vec<Index> = present.clone();
        left.retain(|&one| seating[one as usize] == AWAY);
        rng.shuffle(&mut left);
        if self.min == 1 {
            seated.extend(left.into_iter().map(|one| vec![one]));
            return seating_of(self.people, &seated);
        }
        // The smallest group takes those who are left, and then people from the largest.
        while let Some(smallest) = (0..seated.len()).min_by_key(|&table| seated[table].len()) {
            let is_short = seated[smallest].len() < self.min;
            let spare =
                || seated.iter_mut().max_by_key(|group| group.len()).filter(|_| is_short)?.pop();
            let Some(one) = left.pop().or_else(spare) else { break };
            seated[smallest].push(one);
        }
        seating_of(self.people, &seated)
    }

    /// [`seat`](Self::seat) for each day of a plan.
    pub(crate) fn seat_all(&self, wishes: &[Seating], rng: &mut Rng) -> Plan {
        wishes.iter().enumerate().map(|(day, wish)| self.seat(day, wish, rng)).collect()
    }
}

/// The groups of two or more, each ascending, in the order of their first people.
pub(crate) fn groups(seating: &[Index]) -> Vec<Vec<Index>> {
    let mut groups: Vec<Vec<Index>> = Vec::new();
    for (one, &table) in seating.iter().enumerate().filter(|(_, table)| **table != AWAY) {
        groups.resize(groups.len().max(table as usize + 1), Vec::new());
        groups[table as usize].push(one as Index);
    }
    groups.retain(|group| group.len() > 1);
    groups.sort_unstable();
    groups
}

/// The seating in which these groups have a table each, and everyone else is away.
pub(crate) fn seating_of(people: usize, groups: &[Vec<Index>]) -> Seating {
    let mut seating = vec![AWAY; people];
    for (table, group) in groups.iter().enumerate() {
        group.iter().for_each(|&one| seating[one as usize] = table as Index);
    }
    seating
}

/// The groups of a seating, as the model has them.
pub(crate) fn round(seating: &Seating) -> Round {
    let people =
        |group: Vec<Index>| group.into_iter().map(|one| PersonId::new(one.into())).collect();
    groups(seating).into_iter().map(people).collect()
}

/// The inverse of [`round`].
pub(crate) fn seating(people: usize, round: &Round) -> Seating {
    let indices = |group: &Vec<PersonId>| group.iter().map(|one| one.index() as Index).collect();
    seating_of(people, &round.iter().map(indices).collect::<Vec<_>>())
}
