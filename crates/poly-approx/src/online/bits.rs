//! A set of small numbers that is walked in order.

/// A bitmap, and a summary of its words that lets a walk skip 4,096 absent numbers at a step.
pub(super) struct Bits {
    words: Vec<u64>,
    summary: Vec<u64>,
}

impl Bits {
    pub(super) fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)], summary: vec![0; bound.div_ceil(4096)] }
    }

    #[inline]
    pub(super) fn insert(&mut self, number: usize) {
        self.words[number / 64] |= 1 << (number % 64);
        self.summary[number / 4096] |= 1 << (number / 64 % 64);
    }

    pub(super) fn remove(&mut self, number: usize) {
        self.words[number / 64] &= !(1 << (number % 64));
        if self.words[number / 64] == 0 {
            self.summary[number / 4096] &= !(1 << (number / 64 % 64));
        }
    }

    /// The least member that is at least `number`.
    pub(super) fn first_from(&self, number: usize) -> Option<usize> {
        let index = number / 64;
        first_set(&self.words[..=index], number)
            .or_else(|| first_set(&self.words, 64 * first_set(&self.summary, index + 1)?))
    }

    /// Moves all members to the end of `out`, ascending.
    pub(super) fn drain_into(&mut self, out: &mut Vec<u32>) {
        for (block, summary) in self.summary.iter_mut().enumerate() {
            for index in ones(std::mem::take(summary)).map(|bit| 64 * block as u32 + bit) {
                let word = std::mem::take(&mut self.words[index as usize]);
                out.extend(ones(word).map(|bit| 64 * index + bit));
            }
        }
    }
}

fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    (0..word.count_ones()).map(move |_| {
        let bit = word.trailing_zeros();
        word &= word - 1;
        bit
    })
}

fn first_set(words: &[u64], from: usize) -> Option<usize> {
    (from / 64..words.len()).find_map(|index| {
        let word = words[index] & u64::MAX << from.saturating_sub(64 * index);
        (word != 0).then(|| 64 * index + word.trailing_zeros() as usize)
    })
}
