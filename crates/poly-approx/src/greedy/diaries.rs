//! Algorithm 1 without its array of days: the first day that two people both have free.
//!
//! Each person has a bitmap of their first days, sized by their degree, and a list of their slots.
//! The bitmaps settle nearly every pair. The first free day can be exponentially far off, though,
//! and then a search over the bits of the day finds it from the lists.

use std::num::NonZeroU32;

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
        let ahead = self.offset.wrapping_sub(64 * u64::from(index)) & (self.cycle() - 1);
        if ahead < 64 { 1 << ahead } else { 0 }
    }
}

#[derive(Clone, Copy, Default)]
struct Diary {
    /// The bitmap's first word, which is all that most people need.
    first_word: u64,
    /// Its further words are `words[start..][..further]`.
    start: u32,
    further: u32,
    /// The number of leading further words without a free day.
    full: u32,
    /// The head of the person's list.
    latest: Link,
}

/// A position in `Diaries::placed`, counted from 1.
type Link = Option<NonZeroU32>;

/// A relationship with its slot, as a link in the lists of both its people.
struct Placed {
    offset: u64,
    level: u8,
    first_person: u32,
    earlier: [Link; 2],
}

pub(super) struct Diaries {
    ends: Vec<[u32; 2]>,
    diaries: Vec<Diary>,
    words: Vec<u64>,
    placed: Vec<Placed>,
}

impl Diaries {
    pub(super) fn new<W: Weight>(polycule: &Polycule<W>) -> Self {
        let ends: Vec<[u32; 2]> =
            polycule.relationships().map(|one| one.people().map(|p| p.index() as u32)).collect();
        let mut degrees: Vec<u32> = vec![0; polycule.person_count()];
        ends.iter().flatten().for_each(|&person| degrees[person as usize] += 1);
        let mut start = 0;
        let diaries: Vec<Diary> = (degrees.into_iter())
            .map(|degree| {
                let diary = Diary { start, further: degree / 16, ..Diary::default() };
                start += diary.further;
                diary
            })
            .collect();
        Self {
            diaries,
            words: vec![0; start as usize],
            placed: Vec::with_capacity(ends.len()),
            ends,
        }
    }

    /// Gives each relationship the first free slot of its level, lowest levels first.
    /// `give_up` hears the work of each slow step, and is also asked now and then.
    pub(super) fn place(
        &mut self,
        levels: &[u8],
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<Vec<Slot>> {
        self.words.fill(0);
        self.placed.clear();
        for diary in &mut self.diaries {
            (diary.first_word, diary.full, diary.latest) = (0, 0, None);
        }
        let mut slots = vec![Slot::default(); levels.len()];
        let mut by_level: [Vec<u32>; 64] = std::array::from_fn(|_| Vec::new());
        levels.iter().zip(0..).for_each(|(&level, pair)| by_level[usize::from(level)].push(pair));
        for (pairs, level) in by_level.iter().zip(0..) {
            for &pair in pairs {
                if self.placed.len() % 4096 == 4095 && give_up(0) {
                    return None;
                }
                let ends = self.ends[pair as usize];
                let slot = Slot { offset: self.first_free(ends, give_up)?, level };
                let earlier = [self.book(ends[0], slot), self.book(ends[1], slot)];
                self.placed.push(Placed {
                    offset: slot.offset,
                    level,
                    first_person: ends[0],
                    earlier,
                });
                slots[pair as usize] = slot;
            }
        }
        Some(slots)
    }

    /// The earlier cycles all divide the new one, so the first free day lies within it.
    fn first_free(&self, ends: [u32; 2], give_up: &mut dyn FnMut(usize) -> bool) -> Option<u64> {
        let [a, b] = ends.map(|person| &self.diaries[person as usize]);
        let early = a.first_word | b.first_word;
        if early != u64::MAX {
            return Some(early.trailing_ones().into());
        }
        for index in a.full.max(b.full) + 1..=a.further.max(b.further) + 1 {
            let taken = self.later_word(ends[0], index) | self.later_word(ends[1], index);
            if taken != u64::MAX {
                return Some(64 * u64::from(index) + u64::from(taken.trailing_ones()));
            }
        }
        let taken: Vec<Slot> = ends.into_iter().flat_map(|person| self.slots_of(person)).collect();
        if give_up(16 * taken.len()) { None } else { first_outside(taken, 0) }
    }

    fn later_word(&self, person: u32, index: u32) -> u64 {
        let diary = &self.diaries[person as usize];
        if index <= diary.further {
            return self.words[(diary.start + index - 1) as usize];
        }
        self.slots_of(person).fold(0, |word, slot| word | slot.word(index))
    }

    fn slots_of(&self, person: u32) -> impl Iterator<Item = Slot> + '_ {
        let follow = |link: Link| link.map(|position| &self.placed[position.get() as usize - 1]);
        let earlier =
            move |one: &&Placed| follow(one.earlier[usize::from(one.first_person != person)]);
        std::iter::successors(follow(self.diaries[person as usize].latest), earlier)
            .map(|one| Slot { offset: one.offset, level: one.level })
    }

    /// Enters the relationship that is placed next, and returns the one before it.
    #[inline]
    fn book(&mut self, person: u32, slot: Slot) -> Link {
        let diary = &mut self.diaries[person as usize];
        diary.first_word |= slot.word(0);
        if diary.further > 0 {
            let words = &mut self.words[diary.start as usize..][..diary.further as usize];
            let step = slot.cycle().div_ceil(64);
            let mut index = if slot.offset < 64 { step } else { slot.offset / 64 };
            while index <= u64::from(diary.further) {
                words[index as usize - 1] |= slot.word(index as u32);
                index += step;
            }
            while words.get(diary.full as usize) == Some(&u64::MAX) {
                diary.full += 1;
            }
        }
        std::mem::replace(&mut diary.latest, NonZeroU32::new(self.placed.len() as u32 + 1))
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
    let (clear, set) = slots.into_iter().partition(|slot| slot.offset >> bit & 1 == 0);
    let with_bit = first_outside(set, bit + 1).map(|day| day | 1 << bit);
    first_outside(clear, bit + 1).into_iter().chain(with_bit).min()
}
