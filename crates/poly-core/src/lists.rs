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

    /// For each item below `count`, the lists that hold it, ascending. A counting sort.
    pub(crate) fn inverse(&self, count: usize) -> Self {
        let mut starts = vec![0u32; count + 1];
        for &item in &self.items {
            starts[item as usize] += 1;
        }
        for index in 0..count {
            starts[index + 1] += starts[index];
        }
        let mut items = vec![0; self.items.len()];
        for index in (0..self.len()).rev() {
            for &item in self.get(index) {
                starts[item as usize] -= 1;
                items[starts[item as usize] as usize] = index as u32;
            }
        }
        Self { starts, items }
    }
}
