//! Algorithm 1 without its array of days: the first day that some people all have free.
//!
//! Each diary has a bitmap of its first days, sized by its owner's meetings, and a list of the
//! slots that are full. The bitmaps settle nearly every meeting. The first free day can be
//! exponentially far off, though, and then a search over the bits of the day finds it from the lists.

use std::num::NonZeroU32;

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

/// A position in `Diaries::entries`, counted from 1.
type Link = Option<NonZeroU32>;

/// A full slot, as a link in the list of a diary.
struct Entry {
    offset: u64,
    level: u8,
    earlier: Link,
}

/// Slots must be entered in order of their level.
pub(super) struct Diaries {
    diaries: Vec<Diary>,
    words: Vec<u64>,
    entries: Vec<Entry>,
}

impl Diaries {
    /// One empty diary for each expected number of slots.
    pub(super) fn new(sizes: impl Iterator<Item = u32>) -> Self {
        let (mut diaries, mut start) = (Vec::new(), 0);
        for size in sizes {
            diaries.push(Diary { start, further: size / 16, ..Diary::default() });
            start += size / 16;
        }
        Self { diaries, words: vec![0; start as usize], entries: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.words.fill(0);
        self.entries.clear();
        for diary in &mut self.diaries {
            (diary.first_word, diary.full, diary.latest) = (0, 0, None);
        }
    }

    /// The first day that is free in all these diaries. The earlier cycles all divide a new one,
    /// so it lies within that. `give_up` hears the work of a slow search.
    #[inline]
    pub(super) fn first_free(
        &self,
        owners: &[u32],
        give_up: &mut dyn FnMut(usize) -> bool,
    ) -> Option<u64> {
        let (mut early, mut full, mut further) = (0, 0, 0);
        for diary in owners.iter().map(|&owner| &self.diaries[owner as usize]) {
            early |= diary.first_word;
            (full, further) = (full.max(diary.full), further.max(diary.further));
        }
        if early != u64::MAX {
            return Some(early.trailing_ones().into());
        }
        for index in full + 1..=further + 1 {
            let mut taken = 0;
            for &owner in owners {
                taken |= self.later_word(owner, index);
            }
            if taken != u64::MAX {
                return Some(64 * u64::from(index) + u64::from(taken.trailing_ones()));
            }
        }
        let taken: Vec<Slot> = owners.iter().flat_map(|&owner| self.slots_of(owner)).collect();
        if give_up(16 * taken.len()) { None } else { first_outside(taken, 0) }
    }

    /// Brings these diaries into the cache. The loop decides nothing, so its misses overlap.
    pub(super) fn fetch(&self, owners: impl Iterator<Item = u32>) {
        let diaries = owners.map(|owner| &self.diaries[owner as usize]);
        std::hint::black_box(diaries.map(|diary| u64::from(diary.full) ^ diary.first_word).max());
    }

    fn later_word(&self, owner: u32, index: u32) -> u64 {
        let diary = &self.diaries[owner as usize];
        if index <= diary.further {
            return self.words[(diary.start + index - 1) as usize];
        }
        // The slots of one diary share no day.
        self.slots_of(owner).map(|slot| slot.word(index)).sum()
    }

    fn slots_of(&self, owner: u32) -> impl Iterator<Item = Slot> + '_ {
        let follow = |link: Link| link.map(|position| &self.entries[position.get() as usize - 1]);
        let latest = follow(self.diaries[owner as usize].latest);
        std::iter::successors(latest, move |entry| follow(entry.earlier))
            .map(|entry| Slot { offset: entry.offset, level: entry.level })
    }

    /// Marks a free slot as full.
    #[inline]
    pub(super) fn fill(&mut self, owner: u32, slot: Slot) {
        let diary = &mut self.diaries[owner as usize];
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
        self.entries.push(Entry { offset: slot.offset, level: slot.level, earlier: diary.latest });
        diary.latest = NonZeroU32::new(self.entries.len() as u32);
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
