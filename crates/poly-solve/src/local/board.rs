//! A timetable without double bookings, and the price of each person's days.

use std::num::NonZeroU32;

use super::net::{Net, Timetable};

/// Rows may hold this many days beyond a few for each meeting.
const SPARE_CELLS: usize = 1 << 20;

/// How much a day's history counts while it is held, and while it is free.
const HELD: f32 = 2.5;
const FREE: f32 = 0.8;

/// One person's days, in full.
struct Row {
    /// The edge that has each day, counted from 1.
    holders: Vec<Option<NonZeroU32>>,
    /// How hard each day has been fought over.
    history: Vec<f32>,
    prices: Vec<f32>,
}

enum Diary {
    /// Read off the person's edges when needed; this much work has gone into that.
    Implicit(usize),
    Row(Box<Row>),
}

/// Only people who are looked at often get a row, so memory follows the meetings.
pub(super) struct Board {
    pub(super) table: Timetable,
    /// What it costs to take a day from each edge.
    pub(super) firmness: Vec<f32>,
    diaries: Vec<Diary>,
    rows_left: usize,
    cells: usize,
    /// What one fight adds to a day's history.
    temper: f32,
}

impl Row {
    fn set(&mut self, day: usize, holder: Option<usize>, firmness: &[f32]) {
        self.holders[day] = holder.and_then(|edge| NonZeroU32::new(edge as u32 + 1));
        self.prices[day] = match holder {
            Some(edge) => firmness[edge] + HELD * self.history[day],
            None => FREE * self.history[day],
        };
    }

    fn holder(&self, day: usize) -> Option<usize> {
        self.holders[day].map(|holder| holder.get() as usize - 1)
    }
}

impl Board {
    pub(super) fn new(net: &Net, table: Timetable, meetings: usize, temper: f32) -> Self {
        let rows_left = (SPARE_CELLS + 4 * meetings) / table.period as usize;
        let diaries: Vec<Diary> = (0..net.people()).map(|_| Diary::Implicit(0)).collect();
        Self { table, firmness: vec![1.0; net.edges()], diaries, rows_left, cells: 0, temper }
    }

    pub(super) fn bytes(&self) -> usize {
        12 * self.cells + 6 * self.table.meetings() + 64 * self.firmness.len()
    }

    /// Adds to `costs` the prices of a person's days from `start` on, going round the period.
    pub(super) fn add_prices(
        &mut self,
        net: &Net,
        person: usize,
        start: usize,
        costs: &mut [f32],
        work: &mut u64,
    ) {
        let period = self.table.period as usize;
        let (head, tail) = costs.split_at_mut(costs.len().min(period - start));
        let spent = match &mut self.diaries[person] {
            Diary::Row(row) => {
                head.iter_mut().zip(&row.prices[start..]).for_each(|(cost, price)| *cost += price);
                tail.iter_mut().zip(&row.prices).for_each(|(cost, price)| *cost += price);
                return;
            }
            Diary::Implicit(_) if net.edges_at(person).len() == 1 => return,
            Diary::Implicit(spent) => spent,
        };
        let mut effort = 0;
        for &edge in net.edges_at(person) {
            let (days, price) = (&self.table.days[edge as usize], self.firmness[edge as usize]);
            effort += 20;
            for (costs, from) in [(&mut *head, start), (&mut *tail, 0)] {
                for &day in &days[days.partition_point(|&day| (day as usize) < from)..] {
                    let Some(cost) = costs.get_mut(day as usize - from) else { break };
                    *cost += price;
                    effort += 2;
                }
            }
        }
        *work += effort as u64;
        *spent += effort;
    }

    /// Gives a person a row once doing without has cost as much as writing one.
    pub(super) fn promote(&mut self, net: &Net, person: usize, work: &mut u64) {
        let period = self.table.period as usize;
        if self.rows_left == 0
            || !matches!(self.diaries[person], Diary::Implicit(spent) if spent > period)
        {
            return;
        }
        *work += 4 * period as u64;
        let mut row = Row {
            holders: vec![None; period],
            history: vec![0.0; period],
            prices: vec![0.0; period],
        };
        for edge in net.edges_at(person).iter().map(|&edge| edge as usize) {
            self.table.days[edge]
                .iter()
                .for_each(|&day| row.set(day as usize, Some(edge), &self.firmness));
        }
        self.diaries[person] = Diary::Row(Box::new(row));
        self.rows_left -= 1;
        self.cells += period;
    }

    /// The edge other than `except` that has a person's day.
    pub(super) fn rival(&self, net: &Net, person: usize, day: u32, except: usize) -> Option<usize> {
        match &self.diaries[person] {
            Diary::Row(row) => row.holder(day as usize),
            Diary::Implicit(_) => (net.edges_at(person).iter().map(|&edge| edge as usize))
                .find(|&edge| edge != except && self.table.days[edge].binary_search(&day).is_ok()),
        }
    }

    /// Notes in the rows whether `edge` holds `day`. The timetable is the caller's to update.
    pub(super) fn mark(&mut self, net: &Net, edge: usize, day: u32, is_held: bool) {
        for person in net.ends[edge] {
            if let Diary::Row(row) = &mut self.diaries[person as usize] {
                row.set(day as usize, is_held.then_some(edge), &self.firmness);
            }
        }
    }

    /// Takes a person's day from `edge`, and makes the day dearer from its next booking on.
    pub(super) fn evict(&mut self, net: &Net, edge: usize, person: usize, day: u32) {
        self.mark(net, edge, day, false);
        let days = &mut self.table.days[edge];
        days.remove(days.partition_point(|&other| other < day));
        if let Diary::Row(row) = &mut self.diaries[person] {
            row.history[day as usize] += self.temper;
        }
    }

    /// Forgets half of the history, so that old fights do not drown out new ones.
    pub(super) fn fade(&mut self, work: &mut u64) {
        for diary in &mut self.diaries {
            let Diary::Row(row) = diary else { continue };
            for day in 0..row.prices.len() {
                // Cut off before the floats turn subnormal, which is slow.
                row.history[day] =
                    if row.history[day] > 1e-4 { row.history[day] / 2.0 } else { 0.0 };
                row.set(day, row.holder(day), &self.firmness);
            }
        }
        *work += 3 * (self.cells + self.diaries.len()) as u64;
    }
}
