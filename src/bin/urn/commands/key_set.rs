//! The distinct keys seen so far.

use std::hash::BuildHasher;
use std::hint::black_box;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

#[derive(Default)]
pub struct KeySet {
    keys: Vec<u8>,
    starts: Vec<usize>,
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl KeySet {
    pub fn hash(&self, key: &[u8]) -> u64 {
        self.hasher.hash_one(key)
    }

    pub fn prepare(&mut self, hashes: impl Iterator<Item = u64>) {
        for hash in hashes {
            black_box(self.table.find(widen(hash as u32), |slot| slot.0 == hash as u32));
        }
    }

    pub fn insert(&mut self, hash: u64, key: &[u8]) -> bool {
        let hash = hash as u32;
        let holds_key = |&(its_hash, number): &(u32, u32)| {
            let number = number as usize;
            let end = || self.starts.get(number + 1).copied().unwrap_or(self.keys.len());
            its_hash == hash && self.keys[self.starts[number]..end()] == *key
        };
        let Entry::Vacant(slot) = self.table.entry(widen(hash), holds_key, |slot| widen(slot.0))
        else {
            return false;
        };
        slot.insert((hash, self.starts.len() as u32));
        self.starts.push(self.keys.len());
        self.keys.extend_from_slice(key);
        true
    }
}
