//! A timetable in which nobody is overbooked, and the price of each member's days.

use fastrand::Rng;
use poly_core::Layout;

use super::row::Row;
use super::spacing::Spacing;
use super::timetable::Timetable;

/// Rows may hold this many cells beyond a few for each occurrence.
const SPARE_CELLS: usize = 1 << 20;

enum Diary {
    /// The member has a place for all their meetings at once.
    Idle,
    /// Read off the member's meetings when needed; this much work has gone into that.
    Implicit(usize),
    Row(Box<Row>),
}

/// Only members who are looked at often get a row, so memory follows the occurrences.
pub(crate) struct Board {
    pub(crate) table: Timetable,
    /// What it costs to take a day from each meeting. A change counts from its next booking.
    pub(crate) eviction_costs: Vec<f32>,
    /// Only members with one place on every day may charge for it.
    pub(crate) spacing: Spacing,
    diaries: Vec<Diary>,
    cells: usize,
    max_cells: usize,
    history_increment: f32,
    counts: Vec<u32>,
}

impl Board {
    /// Nobody may be overbooked in `table`, which will come to hold about `occurrences`.
    pub(crate) fn new(
        layout: &Layout,
        table: Timetable,
        occurrences: usize,
        history_increment: f32,
    ) -> Self {
        let diary = |member: usize| {
            let count = layout.meetings_of(member).len();
            let binds = |&places: &u32| (1..count).contains(&(places as usize));
            if layout.places(member).iter().any(binds) { Diary::Implicit(0) } else { Diary::Idle }
        };
        Self {
            table,
            eviction_costs: vec![1.0; layout.meeting_count()],
            diaries: (0..layout.member_count()).map(diary).collect(),
            cells: 0,
            max_cells: 3 * (SPARE_CELLS + 4 * occurrences),
            history_increment,
            counts: Vec::new(),
            spacing: Spacing::default(),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        4 * self.cells + 6 * self.table.occurrences() + 64 * self.eviction_costs.len()
    }

    /// Adds to `costs` the prices of a member's days from `start` on, going round the period.
    pub(crate) fn add_prices(
        &mut self,
        layout: &Layout,
        member: usize,
        start: usize,
        costs: &mut [f32],
        work: &mut u64,
    ) {
        let head = costs.len().min(self.table.period as usize - start);
        let spent = match &mut self.diaries[member] {
            Diary::Idle => return,
            Diary::Row(row) => {
                let weight = self.spacing.weight(member);
                if weight > 0.0 {
                    *work += self.spacing.add(weight, row.holders(), start, costs);
                }
                let (head, tail) = costs.split_at_mut(head);
                for (costs, prices) in [(head, &row.prices()[start..]), (tail, row.prices())] {
                    for (cost, price) in costs.iter_mut().zip(prices) {
                        *cost += price;
                    }
                }
                return;
            }
            Diary::Implicit(spent) => spent,
        };
        let places = layout.places(member);
        let is_single = places.iter().all(|&count| count <= 1);
        if !is_single {
            self.counts.clear();
            self.counts.resize(costs.len(), 0);
        }
        let mut effort = 0;
        for &meeting in layout.meetings_of(member) {
            let (days, price) =
                (&self.table.days[meeting as usize], self.eviction_costs[meeting as usize]);
            effort += 20;
            for (from, range) in [(start, 0..head), (0, head..costs.len())] {
                for &day in &days[days.partition_point(|&day| (day as usize) < from)..] {
                    let index = range.start + day as usize - from;
                    if index >= range.end {
                        break;
                    }
                    effort += 2;
                    if !is_single {
                        self.counts[index] += 1;
                        if self.counts[index] < places[day as usize % places.len()] {
                            continue;
                        }
                    }
                    costs[index] += price;
                }
            }
        }
        *work += effort as u64;
        *spent += effort;
    }

    /// Gives a meeting's members rows, once doing without has cost as much as writing one.
    pub(crate) fn promote(&mut self, layout: &Layout, meeting: usize, work: &mut u64) {
        let period = self.table.period as usize;
        for member in layout.members(meeting).iter().map(|&member| member as usize) {
            if !matches!(self.diaries[member], Diary::Implicit(spent) if spent > period || self.spacing.weight(member) > 0.0)
            {
                continue;
            }
            let (places, meetings) = (layout.places(member), layout.meetings_of(member));
            let cells = period * (2 + Row::width(places, meetings.len()));
            if self.cells + cells > self.max_cells {
                continue;
            }
            let mut row = Row::new(period, places, meetings.len());
            for &one in meetings {
                for &day in &self.table.days[one as usize] {
                    row.book(day as usize, one as usize, &self.eviction_costs);
                }
            }
            self.diaries[member] = Diary::Row(Box::new(row));
            self.cells += cells;
            *work += (cells + period) as u64;
        }
    }

    /// The meeting to evict if a member's day is full: a cheap one, but not always the same.
    #[inline]
    pub(crate) fn victim(
        &self,
        layout: &Layout,
        member: usize,
        day: u32,
        rng: &mut Rng,
    ) -> Option<usize> {
        let mut choose = |holders: &[u32]| {
            let costs = holders
                .iter()
                .map(|&one| (self.eviction_costs[one as usize] * (0.5 + rng.f32()), one));
            costs.min_by(|a, b| a.0.total_cmp(&b.0)).map(|cheapest| cheapest.1 as usize)
        };
        match &self.diaries[member] {
            Diary::Idle => None,
            Diary::Row(row) => match row.holders_if_full(day as usize)? {
                &[only] => Some(only as usize),
                holders => choose(holders),
            },
            Diary::Implicit(_) => {
                let holds = |one: &u32| self.table.days[*one as usize].binary_search(&day).is_ok();
                let mut holders = layout.meetings_of(member).iter().copied().filter(holds);
                match layout.places(member)[day as usize % layout.week()] as usize {
                    1 => holders.next().map(|only| only as usize),
                    places => {
                        let holders: Vec<u32> = holders.collect();
                        if holders.len() >= places { choose(&holders) } else { None }
                    }
                }
            }
        }
    }

    /// Enters an occurrence in the rows. The timetable is the caller's to update.
    #[inline]
    pub(crate) fn book(&mut self, layout: &Layout, meeting: usize, day: u32) {
        for &member in layout.members(meeting) {
            if let Diary::Row(row) = &mut self.diaries[member as usize] {
                row.book(day as usize, meeting, &self.eviction_costs);
            }
        }
    }

    /// Strikes an occurrence from the rows. The timetable is the caller's to update.
    #[inline]
    pub(crate) fn release(&mut self, layout: &Layout, meeting: usize, day: u32) {
        for &member in layout.members(meeting) {
            if let Diary::Row(row) = &mut self.diaries[member as usize] {
                row.release(day as usize, meeting);
            }
        }
    }

    /// Takes one day from a meeting.
    pub(crate) fn evict(&mut self, layout: &Layout, meeting: usize, day: u32) {
        self.release(layout, meeting, day);
        let days = &mut self.table.days[meeting];
        days.remove(days.partition_point(|&other| other < day));
    }

    /// Takes all days from a meeting, and returns them.
    pub(crate) fn rip_up(&mut self, layout: &Layout, meeting: usize) -> Vec<u32> {
        let days = std::mem::take(&mut self.table.days[meeting]);
        for &day in &days {
            self.release(layout, meeting, day);
        }
        days
    }

    /// Gives a meeting that has no days these ascending ones, which must all have a place.
    pub(crate) fn place(&mut self, layout: &Layout, meeting: usize, days: Vec<u32>) {
        for &day in &days {
            self.book(layout, meeting, day);
        }
        self.table.days[meeting] = days;
    }

    /// Notes a fight over a member's day.
    pub(crate) fn add_history(&mut self, member: usize, day: u32) {
        if let Diary::Row(row) = &mut self.diaries[member] {
            row.add_history(day as usize, self.history_increment);
        }
    }

    /// Forgets half of one member's history.
    pub(crate) fn halve_history_of(&mut self, member: usize, work: &mut u64) {
        if let Diary::Row(row) = &mut self.diaries[member] {
            row.halve_history(&self.eviction_costs);
            *work += 3 * u64::from(self.table.period);
        }
    }

    /// Forgets half of the history, so that old fights do not drown out new ones.
    pub(crate) fn halve_history(&mut self, work: &mut u64) {
        for diary in &mut self.diaries {
            if let Diary::Row(row) = diary {
                row.halve_history(&self.eviction_costs);
            }
        }
        *work += (self.cells + 3 * self.diaries.len()) as u64;
    }
}

#[cfg(test)]
mod tests {
    use poly_core::Gap;
    use poly_core::families::mixed_team;

    use super::*;

    #[test]
    fn rows_and_implicit_diaries_agree_on_which_days_are_full() {
        for seed in 0..200 {
            let team = mixed_team(8, Gap::DAILY, seed).unwrap();
            let (layout, mut rng) = (team.layout(), Rng::with_seed(seed));
            let period = 3 * layout.week() as u32;
            let empty =
                || Board::new(layout, Timetable::empty(period, layout.meeting_count()), 0, 0.1);
            let (mut implicit, mut rows) = (empty(), empty());
            for diary in &mut rows.diaries {
                if let Diary::Implicit(spent) = diary {
                    *spent = usize::MAX / 2;
                }
            }
            for meeting in 0..layout.meeting_count() {
                rows.promote(layout, meeting, &mut 0);
                let start = rng.u32(..period);
                let [a, b] = [&mut implicit, &mut rows].map(|board| {
                    let mut costs = vec![0.0; period as usize];
                    for &member in layout.members(meeting) {
                        board.add_prices(
                            layout,
                            member as usize,
                            start as usize,
                            &mut costs,
                            &mut 0,
                        );
                    }
                    costs.rotate_right(start as usize);
                    costs
                });
                assert_eq!(a, b, "seed {seed}");
                let mut free = Vec::new();
                for day in (0..period)
                    .filter(|&day| layout.open(meeting).contains(day as usize % layout.week()))
                {
                    for board in [&implicit, &rows] {
                        let mut members = layout.members(meeting).iter();
                        let is_full = members.any(|&one| {
                            board.victim(layout, one as usize, day, &mut rng).is_some()
                        });
                        assert_eq!(is_full, a[day as usize] > 0.0, "seed {seed}");
                    }
                    if a[day as usize] == 0.0 && rng.bool() {
                        free.push(day);
                    }
                }
                implicit.place(layout, meeting, free.clone());
                rows.place(layout, meeting, free);
            }
        }
    }
}
