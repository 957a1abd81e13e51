//! People by a text, arranged for files whose names do not fit in the cache.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::RandomState;
use poly_core::PersonId;

#[derive(Default)]
pub(crate) struct Index<'a> {
    /// People by their number, for the many files that number them: small enough to stay cached.
    numbered: Vec<Option<PersonId>>,
    /// Texts of up to 11 and of up to 27 bytes.
    tiny: Table<3>,
    short: Table<7>,
    long: HashMap<Cow<'a, str>, PersonId>,
}

enum Key {
    Number(usize),
    Tiny(Packed<3>),
    Short(Packed<7>),
    Long,
}

/// A text's bytes, with one more than its length in the last, and their hash.
struct Packed<const N: usize> {
    words: [u32; N],
    hash: u64,
}

/// Open addressing, with the text in the slot. A look-up misses the cache once, where a map of
/// strings does three times, and the slot can be fetched ahead.
#[derive(Default)]
struct Table<const N: usize> {
    /// A vacant one has only zeros. At most half are taken.
    slots: Vec<([u32; N], u32)>,
    taken: usize,
    hasher: RandomState,
}

impl<const N: usize> Table<N> {
    fn pack(&self, text: &str) -> Packed<N> {
        // Word by word: reading words back from a copy of the bytes would stall the processor.
        let (mut words, (whole, rest)) = ([0; N], text.as_bytes().as_chunks::<4>());
        for (word, &bytes) in words.iter_mut().zip(whole) {
            *word = u32::from_le_bytes(bytes);
        }
        let tail = rest.iter().enumerate().map(|(at, &byte)| u32::from(byte) << (8 * at));
        words[whole.len()] = tail.sum();
        words[N - 1] |= (text.len() as u32 + 1) << 24;
        self.hashed(words)
    }

    fn hashed(&self, words: [u32; N]) -> Packed<N> {
        Packed { words, hash: self.hasher.hash_one(words) }
    }

    /// It rises with the hash, so that a table is copied to a larger one in order.
    fn home(&self, key: &Packed<N>) -> usize {
        ((u128::from(key.hash) * self.slots.len() as u128) >> 64) as usize
    }

    fn fetch(&self, key: &Packed<N>) -> u32 {
        self.slots.get(self.home(key)).map_or(0, |slot| slot.1)
    }

    /// The slot that has the key, or else the one that it would get.
    fn place(&self, key: &Packed<N>) -> Option<usize> {
        let mut places = (self.home(key)..self.slots.len()).chain(0..self.slots.len());
        places.find(|&at| self.slots[at].0 == key.words || self.slots[at].0[N - 1] == 0)
    }

    fn get(&self, key: &Packed<N>) -> Option<PersonId> {
        let (words, person) = self.slots[self.place(key)?];
        (words[N - 1] != 0).then(|| PersonId::new(person as usize))
    }

    fn insert(&mut self, key: &Packed<N>, person: u32) {
        if 2 * self.taken >= self.slots.len() {
            let old = std::mem::replace(&mut self.slots, vec![([0; N], 0); 4 * self.taken + 16]);
            self.taken = 0;
            for (words, person) in old.into_iter().filter(|slot| slot.0[N - 1] != 0) {
                self.insert(&self.hashed(words), person);
            }
        }
        let at = self.place(key).expect("half the slots are vacant");
        self.slots[at] = (key.words, person);
        self.taken += 1;
    }
}

/// A number below a million, written without leading zeros.
fn number(text: &str) -> Option<usize> {
    let is_plain = matches!(text.as_bytes(), b"0" | [b'1'..=b'9', ..]) && text.len() < 7;
    is_plain.then(|| text.parse().ok())?
}

impl<'a> Index<'a> {
    fn key(&self, text: &str) -> Key {
        match (number(text), text.len()) {
            (Some(number), _) => Key::Number(number),
            (_, ..12) => Key::Tiny(self.tiny.pack(text)),
            (_, ..28) => Key::Short(self.short.pack(text)),
            _ => Key::Long,
        }
    }

    pub(crate) fn insert(&mut self, text: Cow<'a, str>, person: PersonId) {
        match self.key(&text) {
            Key::Number(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), None);
                self.numbered[number] = Some(person);
            }
            Key::Tiny(key) => self.tiny.insert(&key, person.index() as u32),
            Key::Short(key) => self.short.insert(&key, person.index() as u32),
            Key::Long => _ = self.long.insert(text, person),
        }
    }

    pub(crate) fn get(&self, text: &str) -> Option<PersonId> {
        self.look_up(&self.key(text), text)
    }

    pub(crate) fn get_all(&self, texts: &[&str]) -> Vec<Option<PersonId>> {
        let keys: Vec<Key> = texts.iter().map(|text| self.key(text)).collect();
        // In a loop that decides nothing on what it reads, the cache misses overlap.
        let mut fetched = 0;
        for key in &keys {
            fetched ^= match key {
                Key::Tiny(key) => self.tiny.fetch(key),
                Key::Short(key) => self.short.fetch(key),
                _ => 0,
            };
        }
        std::hint::black_box(fetched);
        keys.iter().zip(texts).map(|(key, text)| self.look_up(key, text)).collect()
    }

    fn look_up(&self, key: &Key, text: &str) -> Option<PersonId> {
        match key {
            Key::Number(number) => *self.numbered.get(*number)?,
            Key::Tiny(key) => self.tiny.get(key),
            Key::Short(key) => self.short.get(key),
            Key::Long => self.long.get(text).copied(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_that_differ_in_any_way_are_kept_apart() {
        let mut texts: Vec<String> =
            ["0", "00", "7", "07", "+7", "7.0", "9999999", "10000000"].map(String::from).into();
        texts.extend((0..30).flat_map(|length| ["\0".repeat(length), "a".repeat(length) + "b"]));
        texts.extend((0..500).map(|number| format!("p{number}")));
        let mut index = Index::default();
        for (person, text) in texts.iter().enumerate() {
            assert_eq!(index.get(text), None, "{text:?}");
            index.insert(text.into(), PersonId::new(person));
        }
        let found = index.get_all(&texts.iter().map(String::as_str).collect::<Vec<_>>());
        assert!(found.into_iter().eq((0..texts.len()).map(|person| Some(PersonId::new(person)))));
    }
}
