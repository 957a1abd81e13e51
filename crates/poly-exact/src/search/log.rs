//! The record of every dead end and its reason, from which a proof is cut.

use foldhash::HashMap;

use super::days::Days;
use crate::argument::{self, Argument, Refutation};

/// A row's limits, and then its day of the week.
type Key = Box<[Days]>;

enum Reason {
    /// Somebody owes too much within this many days.
    Demand(Days),
    Twins(u32),
    Step(Box<[u32]>),
}

pub(super) struct Log {
    gaps: Vec<Days>,
    week: usize,
    twins: Vec<Vec<usize>>,
    numbers: HashMap<Key, u32>,
    reasons: Vec<Reason>,
    /// The row of the latest step.
    last: u32,
}

fn key(weekday: usize, limits: &[Days]) -> Key {
    limits.iter().copied().chain([weekday as Days]).collect()
}

impl Log {
    pub(super) fn new(gaps: &[Days], week: usize, twins: Vec<Vec<usize>>) -> Self {
        let (numbers, reasons) = (HashMap::default(), Vec::new());
        Self { gaps: gaps.to_vec(), week, twins, numbers, reasons, last: 0 }
    }

    pub(super) fn demand(&mut self, weekday: usize, limits: &[Days], days: Days) {
        self.add(key(weekday, limits), Reason::Demand(days));
    }

    /// Each of `tomorrow` has been logged, up to an exchange of twins.
    pub(super) fn step(
        &mut self,
        weekday: usize,
        limits: &[Days],
        tomorrow: impl Iterator<Item: AsRef<[Days]>>,
    ) {
        let next = (weekday + 1) % self.week;
        let cited = tomorrow.map(|limits| self.number(key(next, limits.as_ref()))).collect();
        self.last = self.add(key(weekday, limits), Reason::Step(cited));
        if !self.twins.is_empty() {
            self.add(self.sorted(key(weekday, limits)), Reason::Twins(self.last));
        }
    }

    fn number(&mut self, row: Key) -> u32 {
        if let Some(&number) = self.numbers.get(&row) {
            return number;
        }
        let twin = self.numbers[&self.sorted(row.clone())];
        self.add(row, Reason::Twins(twin))
    }

    /// A row that is known keeps its first reason.
    fn add(&mut self, row: Key, reason: Reason) -> u32 {
        *self.numbers.entry(row).or_insert_with(|| {
            self.reasons.push(reason);
            self.reasons.len() as u32 - 1
        })
    }

    fn sorted(&self, mut row: Key) -> Key {
        for group in &self.twins {
            let mut limits: Vec<Days> = group.iter().map(|&meeting| row[meeting]).collect();
            limits.sort_unstable();
            for (&meeting, limit) in group.iter().zip(limits) {
                row[meeting] = limit;
            }
        }
        row
    }

    fn cited(&self, row: usize) -> &[u32] {
        match &self.reasons[row] {
            Reason::Demand(_) => &[],
            Reason::Twins(row) => std::slice::from_ref(row),
            Reason::Step(rows) => rows,
        }
    }

    /// The rows that the latest step rests on, for the meetings that play a part in them.
    pub(super) fn refutation(&self) -> Refutation {
        let mut rows: Vec<&[Days]> = vec![&[]; self.reasons.len()];
        for (row, &number) in &self.numbers {
            rows[number as usize] = row;
        }
        let needed = argument::needed(self.last as usize, |row| self.cited(row));
        let numbers = argument::renumbering(&needed);
        let is_involved = |&meeting: &usize| {
            let gap = self.gaps[meeting];
            let is_owed =
                |row: usize| matches!(self.reasons[row], Reason::Demand(days) if days >= gap);
            gap == 1 || needed.iter().any(|&row| rows[row][meeting] < gap || is_owed(row))
        };
        let meetings: Vec<usize> = (0..self.gaps.len()).filter(is_involved).collect();

        let mut argument = Argument::new(self.week);
        argument.line("dead-ends");
        for row in needed {
            let rule = match self.reasons[row] {
                Reason::Demand(_) => "demand",
                Reason::Twins(_) => "twins",
                Reason::Step(_) => "step",
            };
            argument.line(rule).word(rows[row][self.gaps.len()]);
            for &meeting in &meetings {
                match rows[row][meeting] {
                    limit if limit < self.gaps[meeting] => argument.word(limit),
                    _ => argument.word('*'),
                };
            }
            match self.reasons[row] {
                Reason::Demand(days) => argument.word(days),
                _ => argument.words(self.cited(row).iter().map(|&cited| numbers[cited as usize])),
            };
        }
        Refutation { meetings, argument: Some(argument) }
    }
}
