//! The walk for a pinwheel: a few meetings, of which exactly one fits on each day.
//!
//! It is the [general walk](super::walk), with the same dead ends and the same proof. But a state
//! fits in a register, a choice of meetings is a mask, and dead ends are filed by the meeting that
//! has just been held. That makes it several times as fast on dense pinwheels.

mod lanes;
mod outlook;
mod tree;

use super::days::{Days, earlier_days, slack};
use super::log::Log;
use super::step::Step;
use lanes::{LANES, Lanes, MAX_GAP, agreement, covers, each};
use outlook::Outlook;
use tree::Tree;

/// One day of the walk.
struct Frame {
    state: Lanes,
    /// The meetings that are still worth trying, as bits.
    untried: u16,
    /// The meeting being tried.
    held: usize,
    /// Where its own start among the `exits`.
    first_exit: usize,
}

pub(super) struct Pinwheel {
    /// The meeting in each lane, by ascending gap.
    meetings: Vec<usize>,
    gaps: Lanes,
    /// The lanes that have a meeting, and those whose gap is also that of the next, as bits.
    used: u16,
    twinned: u16,
    /// For each lane and number of days left, how little it hurries.
    slack: Vec<Vec<i32>>,
    walk: Vec<Frame>,
    /// For each day of the walk, tomorrow's dead ends that apply, and the meetings that lead there.
    exits: Vec<(Lanes, u16)>,
    outlook: Outlook,
    /// For each lane, the dead ends that allow its meeting a whole gap, with twins sorted.
    dead_ends: Vec<Tree>,
}

impl Pinwheel {
    /// `None` if the gaps are too many or too long.
    pub(super) fn new(days: &[Days]) -> Option<Self> {
        if !(1..=LANES).contains(&days.len()) {
            return None;
        }
        let mut meetings: Vec<usize> = (0..days.len()).collect();
        meetings.sort_by_key(|&meeting| days[meeting]);
        let mut gaps = [0; LANES];
        for (gap, &meeting) in gaps.iter_mut().zip(&meetings) {
            *gap = u8::try_from(days[meeting]).ok().filter(|&gap| gap <= MAX_GAP)?;
        }
        let slack = |&gap: &u8| (0..=gap).map(|left| slack(gap.into(), left.into())).collect();
        let mut pinwheel = Self {
            gaps,
            used: u16::MAX >> (LANES - days.len()),
            twinned: (1..days.len())
                .map(|lane| u16::from(gaps[lane - 1] == gaps[lane]) << (lane - 1))
                .sum(),
            slack: gaps[..days.len()].iter().map(slack).collect(),
            walk: Vec::new(),
            exits: Vec::new(),
            outlook: Outlook::new(&gaps),
            dead_ends: vec![Tree::new(&gaps); days.len()],
            meetings,
        };
        pinwheel.enter(gaps);
        Some(pinwheel)
    }

    pub(super) fn bytes(&self) -> usize {
        self.dead_ends.iter().map(Tree::bytes).sum::<usize>()
            + self.walk.capacity() * size_of::<Frame>()
            + self.exits.capacity() * size_of::<(Lanes, u16)>()
    }

    /// Tries one meeting for today, or backs up if there is none.
    pub(super) fn step(&mut self, log: &mut Option<Log>, work: &mut u64) -> Step {
        let Some(today) = self.walk.last_mut() else { return Step::Dead };
        let urgency = |&lane: &usize| self.slack[lane][usize::from(today.state[lane])];
        *work += 120;
        let Some(held) = each(today.untried).min_by_key(urgency) else {
            self.retreat(log, work);
            return Step::Running;
        };
        today.held = held;
        let mut next = today.state.map(|left| left.saturating_sub(1));
        next[held] = self.gaps[held];

        if let Some((limits, days)) = self.outlook.overload(&next) {
            if let Some(log) = log {
                log.demand(0, &self.by_meeting(&limits), days.into());
            }
            self.avoid(limits);
        } else if let Some(limits) = self.find(&next, held, work) {
            self.avoid(limits);
        } else if let Some(start) =
            earlier_days(self.walk.len(), work).find(|&day| covers(&next, &self.walk[day].state))
        {
            let days = self.walk[start..].iter().map(|frame| vec![self.meetings[frame.held]]);
            return Step::Cycle(days.collect());
        } else {
            self.enter(next);
        }
        Step::Running
    }

    fn enter(&mut self, state: Lanes) {
        // The look-ahead lets no two be due, except on the first day.
        let due = agreement(&state, &[1; LANES]);
        let untried = match due.count_ones() {
            0 => self.used,
            1 => due,
            _ => 0,
        };
        self.walk.push(Frame { state, untried, held: 0, first_exit: self.exits.len() });
    }

    /// Records that tomorrow must not fall under `limits`.
    fn avoid(&mut self, limits: Lanes) {
        let unlimited = agreement(&limits, &self.gaps) & self.used;
        if let Some(today) = self.walk.last_mut() {
            today.untried &= !unlimited;
            self.exits.push((limits, unlimited));
        }
    }

    /// Today has no choice left: learns why, and backs up to a day that the reason spares.
    fn retreat(&mut self, log: &mut Option<Log>, work: &mut u64) {
        let Some(today) = self.walk.pop() else { return };
        let mut limits = self.gaps;
        // Each exit that the argument can do without makes the learnt limits wider.
        let mut dead = 0;
        for lane in each(agreement(&today.state, &[1; LANES])) {
            limits[lane] = 1;
            dead |= self.used & !(1 << lane);
        }
        for index in (today.first_exit..self.exits.len()).rev() {
            let mut others = dead;
            for exit in &self.exits[today.first_exit..index] {
                others |= exit.1;
            }
            if others == self.used {
                self.exits.remove(index);
            } else {
                let (tomorrow, unlimited) = self.exits[index];
                dead |= unlimited;
                limits =
                    std::array::from_fn(|lane| limits[lane].min(tomorrow[lane].saturating_add(1)));
            }
        }
        if let Some(log) = log {
            let cited = self.exits[today.first_exit..].iter().map(|exit| self.by_meeting(&exit.0));
            log.step(0, &self.by_meeting(&limits), cited);
        }
        self.exits.truncate(today.first_exit);
        let (sorted, _) = self.sort_twins(&limits);
        for lane in each(agreement(&sorted, &self.gaps) & self.used & !self.twinned) {
            self.dead_ends[lane].insert(&sorted, work);
        }
        if limits == self.gaps {
            self.walk.clear();
        }
        while let Some(frame) = self.walk.pop_if(|frame| covers(&limits, &frame.state)) {
            self.exits.truncate(frame.first_exit);
        }
        self.avoid(limits);
    }

    /// A dead end that covers `state`, in which `held` has just been held.
    fn find(&self, state: &Lanes, held: usize, work: &mut u64) -> Option<Lanes> {
        if self.twinned == 0 {
            return self.dead_ends[held].find(state, work);
        }
        let (sorted, origins) = self.sort_twins(state);
        let last_twin = held + (self.twinned >> held).trailing_ones() as usize;
        let row = self.dead_ends[last_twin].find(&sorted, work)?;
        let mut limits = [0; LANES];
        for (&origin, limit) in origins.iter().zip(row) {
            limits[usize::from(origin)] = limit;
        }
        Some(limits)
    }

    /// The state with the days of twins ascending, and the lane that each came from.
    fn sort_twins(&self, state: &Lanes) -> (Lanes, Lanes) {
        let (mut sorted, mut origins) = (*state, std::array::from_fn(|lane| lane as u8));
        for mut lane in each(self.twinned) {
            while self.twinned >> lane & 1 == 1 && sorted[lane] > sorted[lane + 1] {
                sorted.swap(lane, lane + 1);
                origins.swap(lane, lane + 1);
                lane = lane.saturating_sub(1);
            }
        }
        (sorted, origins)
    }

    fn by_meeting(&self, lanes: &Lanes) -> Vec<Days> {
        let mut days = vec![0; self.meetings.len()];
        for (&meeting, &left) in self.meetings.iter().zip(lanes) {
            days[meeting] = left.into();
        }
        days
    }
}
