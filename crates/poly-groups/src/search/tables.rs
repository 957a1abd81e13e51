//! The tables of one day, and the moves that change them. Every search here is made of these moves.

use fastrand::Rng;

use crate::venue::{AWAY, Index};

/// One proposal in this many sends two people to a table of their own.
const PAIR_OFF_ODDS: u32 = 8;

/// What it is worth that people sit together.
pub(crate) trait Worth {
    /// The gain when `person` joins `others`.
    fn join(&mut self, person: Index, others: &[Index]) -> f32;
    /// The loss when `person` leaves `others`.
    fn leave(&mut self, person: Index, others: &[Index]) -> f32;
    /// Keeps or takes back the joining and leaving since the last call.
    fn settle(&mut self, _keep: bool) {}
}

/// Who sits where on one day. Someone alone has a table too, which does not count as in use.
pub(crate) struct Tables {
    /// The smallest and largest group. With a smallest of 1, people may be alone.
    min: usize,
    max: usize,
    /// The most tables in use, and how many are.
    limit: usize,
    in_use: usize,
    table_of: Vec<Index>,
    /// `max` seats for each table, of which the first `sizes[table]` are taken.
    seats: Vec<Index>,
    seat_of: Vec<u32>,
    sizes: Vec<usize>,
    empty: Vec<Index>,
}

impl Tables {
    pub(crate) fn new(people: usize, min: usize, max: usize) -> Self {
        Self {
            min,
            max,
            limit: 0,
            in_use: 0,
            table_of: vec![AWAY; people],
            seats: vec![0; people * max],
            seat_of: vec![0; people],
            sizes: vec![0; people],
            empty: Vec::new(),
        }
    }

    /// Seats each person at the table given, which must be below the number of people.
    pub(crate) fn load(&mut self, table_of: &[Index], limit: usize) {
        (self.limit, self.in_use) = (limit, 0);
        self.sizes.fill(0);
        self.table_of.fill(AWAY);
        for (person, &table) in table_of.iter().enumerate().filter(|(_, table)| **table != AWAY) {
            self.sit(person as Index, table);
        }
        self.empty.clear();
        let tables = 0..self.sizes.len() as Index;
        self.empty.extend(tables.filter(|&table| self.sizes[table as usize] == 0));
    }

    pub(crate) fn table_of(&self) -> &[Index] {
        &self.table_of
    }

    /// Calls `visit` for every two people who sit together.
    pub(crate) fn for_each_pair(&self, mut visit: impl FnMut(Index, Index)) {
        for (seats, &size) in self.seats.chunks(self.max).zip(&self.sizes) {
            for (position, &a) in seats[..size].iter().enumerate() {
                seats[..position].iter().for_each(|&b| visit(a, b));
            }
        }
    }

    /// Proposes a move that seats `guest` with `host`, and makes it by the Metropolis rule.
    /// Returns the gain, if it is made. Takes O(K) time for groups of K.
    #[inline]
    pub(crate) fn propose(
        &mut self,
        [guest, host]: [Index; 2],
        worth: &mut impl Worth,
        temperature: f32,
        rng: &mut Rng,
    ) -> Option<f32> {
        let (from, to) = (self.table_of[guest as usize], self.table_of[host as usize]);
        if from == to || from == AWAY || to == AWAY {
            return None;
        }
        // One draw serves all choices, since drawing would take as long as the rest.
        let draw = rng.u64(..);
        let (kind, seat, chance) = (draw as u16, (draw >> 16) as u16, (draw >> 32) as u32);
        let accepts = |gain: f32| {
            gain >= 0.0
                || (gain > -16.0 * temperature
                    && (chance as f32) < (gain / temperature).exp() * u32::MAX as f32)
        };
        let (left, joined) = (self.sizes[from as usize], self.sizes[to as usize]);
        let can_spare = |size: usize| self.min == 1 || size > self.min;
        let can_pair_off = self.min <= 2 && can_spare(left) && can_spare(joined);
        let gain = if can_pair_off && (joined == 1 || u32::from(kind >> 1) % PAIR_OFF_ODDS == 0) {
            self.pair_off([guest, host], seat, worth, accepts)
        } else if joined < self.max && can_spare(left) && kind & 1 == 0 {
            self.shift(guest, to, worth, accepts)
        } else {
            let others = &self.seats[to as usize * self.max..][..joined];
            let other = others[(usize::from(seat) * (joined - 1)) >> 16];
            let other = if other == host { others[joined - 1] } else { other };
            self.swap(guest, other, worth, accepts)
        };
        worth.settle(gain.is_some());
        gain
    }

    /// `guest` takes a free seat at a table in use.
    fn shift(
        &mut self,
        guest: Index,
        to: Index,
        worth: &mut impl Worth,
        accepts: impl Fn(f32) -> bool,
    ) -> Option<f32> {
        let loss = worth.leave(guest, self.companions(guest));
        let others = &self.seats[to as usize * self.max..][..self.sizes[to as usize]];
        let gain = Some(worth.join(guest, others) - loss).filter(|&gain| accepts(gain))?;
        self.relocate(guest, Some(to));
        Some(gain)
    }

    /// `guest` takes the seat of `other`, who takes the guest's, or is alone if that is better.
    fn swap(
        &mut self,
        guest: Index,
        other: Index,
        worth: &mut impl Worth,
        accepts: impl Fn(f32) -> bool,
    ) -> Option<f32> {
        let (from, to) = (self.move_to_last_seat(guest), self.move_to_last_seat(other));
        let (left, joined) = (&self.seats[from.clone()], &self.seats[to.clone()]);
        let loss = worth.leave(guest, left) + worth.leave(other, joined);
        let (gain, back) = (worth.join(guest, joined), worth.join(other, left));
        let is_alone = self.min == 1 && back < 0.0;
        let gain = gain - loss + if is_alone { 0.0 } else { back };
        if !accepts(gain) {
            return None;
        } else if is_alone {
            worth.leave(other, left);
        }
        self.seats.swap(from.end, to.end);
        self.seat_of.swap(guest as usize, other as usize);
        self.table_of.swap(guest as usize, other as usize);
        if is_alone {
            self.relocate(other, None);
        }
        Some(gain)
    }

    /// The two open a table. If none is left, a table picked by `draw` breaks up for them.
    fn pair_off(
        &mut self,
        pair: [Index; 2],
        draw: u16,
        worth: &mut impl Worth,
        accepts: impl Fn(f32) -> bool,
    ) -> Option<f32> {
        let own = pair.map(|person| self.table_of[person as usize]);
        let mut closed = Vec::new();
        if self.in_use >= self.limit && own.iter().all(|&table| self.sizes[table as usize] != 2) {
            let tables = (0..self.sizes.len()).filter(|&table| self.sizes[table] > 1);
            let table = tables.clone().nth(usize::from(draw) % self.in_use.max(1));
            let table = table.filter(|_| self.min == 1)?;
            let seated = &self.seats[table * self.max..][..self.sizes[table]];
            closed.extend(seated.iter().filter(|person| !pair.contains(person)));
        }
        let mut loss: f32 =
            pair.map(|person| worth.leave(person, self.companions(person))).iter().sum();
        loss +=
            (1..closed.len()).map(|next| worth.leave(closed[next], &closed[..next])).sum::<f32>();
        let gain = Some(worth.join(pair[0], &pair[1..]) - loss).filter(|&gain| accepts(gain))?;
        for person in closed.into_iter().chain([pair[1]]) {
            self.relocate(person, None);
        }
        self.relocate(pair[0], Some(self.table_of[pair[1] as usize]));
        Some(gain)
    }

    /// The others at a person's table.
    #[inline]
    fn companions(&mut self, person: Index) -> &[Index] {
        let others = self.move_to_last_seat(person);
        &self.seats[others]
    }

    /// Returns the seats of the others, which are then side by side.
    #[inline]
    fn move_to_last_seat(&mut self, person: Index) -> std::ops::Range<usize> {
        let table = self.table_of[person as usize] as usize;
        let (first, last) = (table * self.max, table * self.max + self.sizes[table] - 1);
        let (seat, neighbour) = (self.seat_of[person as usize], self.seats[last]);
        self.seats[seat as usize] = neighbour;
        self.seat_of[neighbour as usize] = seat;
        self.seats[last] = person;
        self.seat_of[person as usize] = last as u32;
        first..last
    }

    /// Moves a person to another table, or with `None` to an empty one.
    fn relocate(&mut self, person: Index, to: Option<Index>) {
        let from = self.table_of[person as usize];
        self.move_to_last_seat(person);
        self.sizes[from as usize] -= 1;
        match self.sizes[from as usize] {
            0 => self.empty.push(from),
            1 => self.in_use -= 1,
            _ => {}
        }
        let to = to.or_else(|| self.empty.pop()).expect("there are as many tables as people");
        self.sit(person, to);
    }

    fn sit(&mut self, person: Index, table: Index) {
        let size = &mut self.sizes[table as usize];
        let seat = table as usize * self.max + *size;
        *size += 1;
        self.in_use += usize::from(*size == 2);
        self.seats[seat] = person;
        self.seat_of[person as usize] = seat as u32;
        self.table_of[person as usize] = table;
    }
}
