//! The local search for one period and one set of gaps.
//!
//! Nobody is ever double-booked. An edge that waits too long is routed afresh around that wait,
//! taking days from others where it must; they then wait too long in turn. Days that are fought
//! over grow dearer, until the fight moves to where there is room.

use std::collections::VecDeque;
use std::ops::Range;

use fastrand::Rng;
use poly_core::Stop;

use super::board::Board;
use super::fees::Fees;
use super::finder::{Finder, Scratch};
use super::net::{Net, Timetable};

/// The work between two looks at the stop rule.
const QUANTUM: u64 = 100_000;

/// Fees are revised after this much work for each meeting.
const FEE_INTERVAL: u64 = 150;
/// History fades after this many evictions for each meeting.
const FADE_INTERVAL: u64 = 5;

pub(super) struct Repair {
    board: Board,
    gaps: Vec<u32>,
    fees: Fees,
    /// The edges that may be overdue, each at most once.
    queue: VecDeque<u32>,
    queued: Vec<bool>,
    /// The shortest that the queue has been for these gaps.
    record: usize,
    /// Its length when it had last fallen by a fifth, and the edges mended since.
    milestone: usize,
    since_milestone: u64,
    /// The fewest meetings of a timetable. Prices are revised at intervals that follow it.
    size: u64,
    evictions: u64,
    since_fees: u64,
    rng: Rng,
}

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// No edge is overdue.
    Solved,
    /// The number of overdue edges has stopped falling.
    Stalled,
    /// The work is spent, or the stop rule fired.
    Paused,
}

impl Repair {
    /// Starts from a timetable that may have empty or overdue edges.
    pub(super) fn new(net: &Net, table: Timetable, heat: f64, seed: u64) -> Self {
        let size: usize = net
            .gaps(heat, table.period)
            .iter()
            .map(|&gap| table.period.div_ceil(gap) as usize)
            .sum();
        let mut rng = Rng::with_seed(seed);
        // Crowded instances need a hot temper and sparse ones a cool one, so each search draws its own.
        let temper: f32 = 0.015 * (3.0 * rng.f32()).exp2();
        let mut repair = Self {
            board: Board::new(net, table, size, temper),
            gaps: Vec::new(),
            fees: Fees::new(net.people()),
            queue: VecDeque::new(),
            queued: vec![false; net.edges()],
            record: 0,
            milestone: 0,
            since_milestone: 0,
            size: size as u64 + 10,
            evictions: 0,
            since_fees: 0,
            rng,
        };
        repair.aim(net, heat);
        repair
    }

    pub(super) fn table(&self) -> &Timetable {
        &self.board.table
    }

    pub(super) fn into_table(self) -> Timetable {
        self.board.table
    }

    pub(super) fn bytes(&self) -> usize {
        self.board.bytes()
    }

    /// The fewest overdue edges so far for these gaps.
    pub(super) fn record(&self) -> usize {
        self.record
    }

    pub(super) fn overdue(&self) -> usize {
        self.queue.len()
    }

    /// Takes the gaps of another heat, keeping the timetable and all that was learnt.
    pub(super) fn aim(&mut self, net: &Net, heat: f64) {
        let period = self.board.table.period;
        self.gaps = net.gaps(heat, period);
        self.fees.reset(net, &self.gaps, period);

        for (edge, &gap) in self.gaps.iter().enumerate() {
            // An edge gives way more easily the more slack it has, and the fewer meetings to shift.
            let meetings = period.div_ceil(gap);
            let play =
                ((meetings * gap - period) as f32 + gap as f32 / meetings as f32) / meetings as f32;
            self.board.firmness[edge] = 1.0 / (1.0 + play).sqrt().sqrt();
            self.queued[edge] = self.board.table.waits(edge).max().is_none_or(|wait| wait > gap);
        }
        let mut overdue: Vec<u32> =
            (0..net.edges() as u32).filter(|&edge| self.queued[edge as usize]).collect();
        self.rng.shuffle(&mut overdue);
        overdue.sort_by_key(|&edge| self.gaps[edge as usize]);
        (self.record, self.milestone, self.since_milestone) = (overdue.len(), overdue.len(), 0);
        self.queue = overdue.into();
    }

    /// Repairs until `work` reaches `until`. It stalls after mending about `patience` times as
    /// many edges as are overdue without much headway.
    pub(super) fn run(
        &mut self,
        net: &Net,
        scratch: &mut Scratch,
        work: &mut u64,
        until: u64,
        patience: Option<u64>,
        stop: &dyn Stop,
    ) -> Ending {
        let mut next_look = *work;
        loop {
            let Some(&edge) = self.queue.front() else { return Ending::Solved };
            if patience
                .is_some_and(|patience| self.since_milestone > patience * (self.record as u64 + 3))
            {
                return Ending::Stalled;
            }
            if *work >= next_look {
                next_look = until.min(*work + QUANTUM);
                if *work >= until || stop.should_stop() {
                    return Ending::Paused;
                }
            }
            let before = *work;
            self.queue.pop_front();
            self.queued[edge as usize] = false;
            self.mend(net, edge as usize, scratch, work);
            self.since_milestone += 1;
            if 5 * self.queue.len() < 4 * self.milestone {
                (self.milestone, self.since_milestone) = (self.queue.len(), 0);
            }
            self.record = self.record.min(self.queue.len());

            self.since_fees += *work - before;
            if self.since_fees >= FEE_INTERVAL * self.size {
                self.since_fees = 0;
                self.fees.adapt(net, &self.board.table, &self.gaps, work);
            }
            if self.evictions >= FADE_INTERVAL * self.size {
                self.evictions = 0;
                self.board.fade(work);
            }
        }
    }

    /// Ends every overlong wait of one edge.
    fn mend(&mut self, net: &Net, edge: usize, scratch: &mut Scratch, work: &mut u64) {
        let (period, gap) = (self.board.table.period, self.gaps[edge]);
        *work += 40 + self.board.table.days[edge].len() as u64 / 2;
        net.ends[edge].iter().for_each(|&person| self.board.promote(net, person as usize, work));
        let mut from = 0;
        loop {
            let days = &self.board.table.days[edge];
            let count = days.len();
            if count == 0 {
                return self.reroute(net, edge, None, scratch, work);
            }
            let late =
                match days[from.min(count)..].windows(2).position(|pair| pair[1] - pair[0] > gap) {
                    Some(place) => from + place,
                    None if days[0] + period - days[count - 1] > gap => count - 1,
                    None => return,
                };
            // Mostly near the wait, but with a heavy tail, since slack may lie far away.
            let reach = (0.4 / self.rng.f32().max(1e-6)) as usize;
            if 2 * reach + 2 > count {
                return self.reroute(net, edge, None, scratch, work);
            }
            let first = (late + count - reach) % count + 1;
            self.reroute(net, edge, Some(first..first + 2 * reach), scratch, work);
            // A span that crosses the end of the period shifts the positions before it.
            from = if late < reach || late + reach + 1 >= count { 0 } else { late - reach };
        }
    }

    /// Replaces the meetings at some positions, which may run on past the last, or all of them.
    fn reroute(
        &mut self,
        net: &Net,
        edge: usize,
        positions: Option<Range<usize>>,
        scratch: &mut Scratch,
        work: &mut u64,
    ) {
        let period = self.board.table.period;
        let mut days = std::mem::take(&mut self.board.table.days[edge]);
        let count = days.len();
        let Range { start, end } = positions.clone().unwrap_or(0..count);
        let (inner, wrapped) = (start..end.min(count), end.saturating_sub(count));
        days[inner.clone()]
            .iter()
            .chain(&days[..wrapped])
            .for_each(|&day| self.board.mark(net, edge, day, false));

        let (gap, fee) = (self.gaps[edge] as usize, self.fees.of(net.ends[edge]));
        let mut finder = Finder {
            net,
            board: &mut self.board,
            edge,
            gap,
            fee,
            rng: &mut self.rng,
            scratch,
            work,
        };
        match positions {
            Some(_) => finder.span(
                days[start - 1] as usize,
                ((days[end % count] + period - days[start - 1]) % period) as usize,
            ),
            None => finder.cycle(),
        }

        let route = &mut scratch.route;
        let split = route.partition_point(|&day| day < period);
        route[split..].iter_mut().for_each(|day| *day -= period);
        days.splice(inner, route[..split].iter().copied());
        days.splice(..wrapped, route[split..].iter().copied());
        self.claim(net, edge, route, work);
        *work += count as u64 / 8;
        self.board.table.days[edge] = days;
    }

    /// Books `days` for the edge, evicting whoever holds them.
    fn claim(&mut self, net: &Net, edge: usize, days: &[u32], work: &mut u64) {
        *work += 25 * days.len() as u64;
        for &day in days {
            for person in net.ends[edge].map(|person| person as usize) {
                let Some(rival) = self.board.rival(net, person, day, edge) else { continue };
                self.board.evict(net, rival, person, day);
                if !std::mem::replace(&mut self.queued[rival], true) {
                    self.queue.push_back(rival as u32);
                }
                self.evictions += 1;
                *work += 60;
            }
            self.board.mark(net, edge, day, true);
        }
    }
}
