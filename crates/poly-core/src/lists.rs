//! Many short lists of indices in one allocation.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Lists {
    /// Where each list starts, and where the last ends. Empty while all lists are pairs, which
    /// spares a large polycule a cache miss at every look-up.
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub(crate) fn pairs(pairs: Vec<[u32; 2]>) -> Self {
        Self { starts: Vec::new(), items: pairs.into_flattened() }
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = u32>) {
        let start = self.items.len();
        self.items.extend(list);
        if self.starts.is_empty() {
            if self.items.len() == start + 2 {
                return;
            }
            self.starts.extend((0..=start as u32).step_by(2));
        }
        self.starts.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len().checked_sub(1).unwrap_or(self.items.len() / 2)
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &[u32] {
        if self.starts.is_empty() {
            &self.items[2 * index..2 * index + 2]
        } else {
            &self.items[self.starts[index] as usize..self.starts[index + 1] as usize]
        }
    }

    pub(crate) fn as_pairs(&self) -> Option<&[[u32; 2]]> {
        self.starts.is_empty().then(|| self.items.as_chunks().0)
    }

    /// All lists, one after the other.
    pub(crate) fn items(&self) -> &[u32] {
        &self.items
    }

    /// For each item below `count`, the lists that hold it, ascending.
    ///
    /// A counting sort, in two steps so that neither writes to more places than the cache holds.
    pub(crate) fn inverse(&self, count: usize) -> Self {
        const BLOCK: usize = 1 << 13;
        let mut sizes = vec![0; count.div_ceil(BLOCK)];
        for &item in &self.items {
            sizes[item as usize / BLOCK] += 1;
        }
        let mut blocks: Vec<Vec<[u32; 2]>> = sizes.into_iter().map(Vec::with_capacity).collect();
        for index in 0..self.len() {
            for &item in self.get(index) {
                blocks[item as usize / BLOCK].push([item, index as u32]);
            }
        }
        let (mut starts, mut items) = (vec![0u32; count + 1], vec![0; self.items.len()]);
        let mut end = 0;
        for (block, starts) in blocks.into_iter().zip(starts[..count].chunks_mut(BLOCK)) {
            for &[item, _] in &block {
                starts[item as usize % BLOCK] += 1;
            }
            for start in starts.iter_mut() {
                end += *start;
                *start = end;
            }
            for &[item, index] in block.iter().rev() {
                let start = &mut starts[item as usize % BLOCK];
                *start -= 1;
                items[*start as usize] = index;
            }
        }
        starts[count] = end;
        Self { starts, items }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_inverse_of_many_items_is_the_naive_one() {
        let (mut rng, mut lists) = (fastrand::Rng::with_seed(0), Lists::default());
        let mut naive = vec![Vec::new(); 20_000];
        for index in 0..30_000 {
            let list: Vec<u32> = (0..rng.u8(1..4)).map(|_| rng.u32(..20_000)).collect();
            for &item in &list {
                naive[item as usize].push(index);
            }
            lists.push(list);
        }
        let inverse = lists.inverse(naive.len());
        assert!((0..inverse.len()).map(|item| inverse.get(item)).eq(&naive));
    }
}
