//! Algorithm 1 without its array of days: the first day that two people both have free.
//!
//! Each person has a bitmap of their first days, sized by their degree, and a list of their slots.
//! The bitmaps settle nearly every pair. The first free day can be exponentially far off, though,
//! and then a search over the bits of the day finds it from the lists.

use poly_core::{Polycule, Weight};

/// The days `offset + k * 2^level`.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub(super) offset: u64,
    pub(super) level: u8,
}

impl Slot {
    pub(super) fn cycle(self) -> u64 {
        1 << self.level
    }

    /// Its days among the 64 from `64 * index`, as bits.
    fn word(self, index: u32) -> u64 {
        const EVERY: [u64; 6] = [!0, !0 / 3, !0 / 0xf, !0 / 0xff, !0 / 0xffff, !0 / 0xffff_ffff];
        if let Some(pattern) = EVERY.get(usize::from(self.level)) {
            return pattern << self.offset;
        }
        let ahead: u64 = self.offset.wrapping_sub(64 * u64::from(index)) & (self.cycle() - 1);
        if ahead < 64 { 1 << ahead } else { 0 }
    }
}

#[derive(Clone, Copy, Default)]
struct Diary {
    /// Where the bitmap lies in `Diaries::words`.
    start: u32,
    length: u32,
    /// The number of leading words without a free day.
    full: u32,
    /// Where the list lies in `Diaries::booked`.
    list: u32,
    count: u32,
}

pub(super) struct Diaries {
    ends: Vec<[u32; 2]>,
    diaries: Vec<Diary>,
    words: Vec<u64>,
    /// Each person's relationships that have a slot so far.
    booked: Vec<u32>,
    slots: Vec<Slot>,
}

impl Diaries {
    pub(super) fn new<W: Weight>(polycule: &Polycule<W>) -> Self {
        let ends: Vec<[u32; 2]> =
            polycule.relationships().map(|one| one.people().map(|p| p.index() as u32)).collect();
        let mut degrees: Vec<u32> = vec![0; polycule.person_count()];
        ends.iter().flatten().for_each(|&person| degrees[person as usize] += 1);
        let (mut start, mut list): (u32, u32) = (0, 0);
        let diaries: Vec<Diary> = (degrees.into_iter())
            .map(|degree| {
                let diary: Diary =
                    Diary { start, length: degree.div_ceil(16), list, ..Diary::default() };
                (start, list) = (start + diary.length, list + degree);
                diary
            })
            .collect();
        let (words, booked): (Vec<u64>, Vec<u32>) =
            (vec![0; start as usize], vec![0; list as usize]);
        Self { ends, diaries, words, booked, slots: Vec::new() }
    }

    /// Gives each relationship the first free slot of its level, lowest levels first.
    /// `give_up` hears the work of each slow step, and is also asked now and then.
    pub(super) fn place(
        &mut self,
        levels: &[u8],
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<Vec<Slot>> {
        self.words.fill(0);
        self.diaries.iter_mut().for_each(|diary| (diary.full, diary.count) = (0, 0));
        self.slots = vec![Slot::default(); levels.len()];
        let mut by_level: [Vec<(u32, [u32; 2])>; 64] = std::array::from_fn(|_| Vec::new());
        for ((&level, &ends), pair) in levels.iter().zip(&self.ends).zip(0..) {
            by_level[usize::from(level)].push((pair, ends));
        }
        for (pairs, level) in by_level.iter().zip(0..) {
            for (step, &(pair, ends)) in pairs.iter().enumerate() {
                if step % 4096 == 4095 && give_up(0) {
                    return None;
                }
                let both: [Diary; 2] = ends.map(|person| self.diaries[person as usize]);
                let slot: Slot = Slot { offset: self.first_free(both, give_up)?, level };
                self.slots[pair as usize] = slot;
                ends.into_iter().for_each(|person| self.book(person, pair, slot));
            }
        }
        Some(std::mem::take(&mut self.slots))
    }

    /// The earlier cycles all divide the new one, so the first free day lies within it.
    fn first_free(
        &self,
        [a, b]: [Diary; 2],
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<u64> {
        for index in a.full.max(b.full)..=a.length.max(b.length) {
            let taken: u64 = self.word(a, index) | self.word(b, index);
            if taken != u64::MAX {
                return Some(64 * u64::from(index) + u64::from(taken.trailing_ones()));
            }
        }
        let taken: Vec<Slot> = self.slots_of(a).chain(self.slots_of(b)).collect();
        if give_up(16 * taken.len()) { None } else { first_outside(taken, 0) }
    }

    fn word(&self, diary: Diary, index: u32) -> u64 {
        if index < diary.length {
            return self.words[(diary.start + index) as usize];
        }
        self.slots_of(diary).fold(0, |word, slot| word | slot.word(index))
    }

    fn slots_of(&self, diary: Diary) -> impl Iterator<Item = Slot> + '_ {
        let pairs: &[u32] = &self.booked[diary.list as usize..][..diary.count as usize];
        pairs.iter().map(|&pair| self.slots[pair as usize])
    }

    fn book(&mut self, person: u32, pair: u32, slot: Slot) {
        let diary: &mut Diary = &mut self.diaries[person as usize];
        self.booked[(diary.list + diary.count) as usize] = pair;
        diary.count += 1;
        let words: &mut [u64] = &mut self.words[diary.start as usize..][..diary.length as usize];
        let mut index: u64 = slot.offset / 64;
        while index < u64::from(diary.length) {
            words[index as usize] |= slot.word(index as u32);
            index += slot.cycle().div_ceil(64);
        }
        while words.get(diary.full as usize) == Some(&u64::MAX) {
            diary.full += 1;
        }
    }
}

/// Among the days that share their lowest `bit` bits with all of `slots`, the first that is in
/// none of them, with those bits left 0.
fn first_outside(slots: Vec<Slot>, bit: u8) -> Option<u64> {
    if slots.is_empty() {
        return Some(0);
    }
    if slots.iter().any(|slot| slot.level == bit) {
        return None;
    }
    let (clear, set): (Vec<Slot>, Vec<Slot>) =
        slots.into_iter().partition(|slot| slot.offset >> bit & 1 == 0);
    let with_bit: Option<u64> = first_outside(set, bit + 1).map(|day| day | 1 << bit);
    first_outside(clear, bit + 1).into_iter().chain(with_bit).min()
}
