//! Chooses a day's meetings so that they escape every dead end known for that day.

use poly_core::Layout;

use crate::crowding;

/// The meetings of which one must be held today to escape a dead end, most urgent first.
pub(super) type Clause = Vec<u32>;

/// The search for a day's meetings ran out of work.
pub(super) struct Interrupted;

pub(super) struct Moves {
    layout: Layout,
    /// Each meeting's members who can run out of places.
    members: Vec<Vec<usize>>,
    /// The day of the week that `free` and `closed` are for.
    weekday: usize,
    /// Each member's places that `chosen` leaves.
    free: Vec<u32>,
    closed: Vec<bool>,
    taken: Vec<bool>,
    banned: Vec<bool>,
    /// The meetings found last.
    pub(super) chosen: Vec<u32>,
}

impl Moves {
    pub(super) fn new(layout: &Layout) -> Self {
        let none = vec![false; layout.meeting_count()];
        let mut moves = Self {
            layout: layout.clone(),
            members: crowding::contested_members(layout),
            weekday: 0,
            free: vec![0; layout.member_count()],
            closed: none.clone(),
            taken: none.clone(),
            banned: none,
            chosen: Vec::new(),
        };
        moves.turn_to(0);
        moves
    }

    fn turn_to(&mut self, weekday: usize) {
        self.weekday = weekday;
        for (member, free) in self.free.iter_mut().enumerate() {
            *free = self.layout.places(member)[weekday];
        }
        for (meeting, closed) in self.closed.iter_mut().enumerate() {
            *closed = !self.layout.open(meeting).contains(weekday);
        }
    }

    /// Whether some meetings that fit on `weekday` meet every clause. If so, they are in `chosen`.
    pub(super) fn satisfy(
        &mut self,
        weekday: usize,
        clauses: &[&Clause],
        work: &mut u64,
        until: u64,
    ) -> Result<bool, Interrupted> {
        while let Some(meeting) = self.chosen.pop() {
            self.mark(meeting, false);
        }
        if weekday != self.weekday {
            self.turn_to(weekday);
        }
        // Each level holds the meetings left to try, and those tried and banned.
        let mut levels: Vec<(Vec<u32>, usize)> = Vec::new();
        let outcome = 'search: loop {
            if *work > until {
                break Err(Interrupted);
            }
            let Some(clause) = self.tightest(clauses, work) else { break Ok(true) };
            levels.push((
                clause.iter().copied().filter(|&meeting| self.is_open(meeting)).collect(),
                0,
            ));
            loop {
                let Some((options, tried)) = levels.last_mut() else { break 'search Ok(false) };
                if *tried > 0
                    && let Some(meeting) = self.chosen.pop()
                {
                    self.mark(meeting, false);
                    self.banned[meeting as usize] = true;
                }
                if let Some(&meeting) = options.get(*tried) {
                    *tried += 1;
                    self.take(meeting);
                    break;
                }
                for &meeting in &*options {
                    self.banned[meeting as usize] = false;
                }
                levels.pop();
            }
        };
        for &meeting in levels.iter().flat_map(|level| &level.0) {
            self.banned[meeting as usize] = false;
        }
        outcome
    }

    /// Adds meetings in this order while they fit. An extra meeting never hurts.
    pub(super) fn extend(&mut self, order: &[u32]) {
        for &meeting in order {
            if self.is_open(meeting) {
                self.take(meeting);
            }
        }
    }

    /// The unmet clause with the fewest open meetings.
    fn tightest<'a>(&self, clauses: &[&'a Clause], work: &mut u64) -> Option<&'a Clause> {
        *work += 30 + clauses.iter().map(|clause| 2 * clause.len() as u64).sum::<u64>();
        let unmet = clauses
            .iter()
            .copied()
            .filter(|clause| !clause.iter().any(|&meeting| self.taken[meeting as usize]));
        unmet.min_by_key(|clause| clause.iter().filter(|&&meeting| self.is_open(meeting)).count())
    }

    fn is_open(&self, meeting: u32) -> bool {
        let meeting = meeting as usize;
        !(self.closed[meeting] | self.taken[meeting] | self.banned[meeting])
            && self.members[meeting].iter().all(|&member| self.free[member] > 0)
    }

    fn take(&mut self, meeting: u32) {
        self.mark(meeting, true);
        self.chosen.push(meeting);
    }

    fn mark(&mut self, meeting: u32, on: bool) {
        self.taken[meeting as usize] = on;
        for &member in &self.members[meeting as usize] {
            let free = &mut self.free[member];
            *free = if on { *free - 1 } else { *free + 1 };
        }
    }
}
