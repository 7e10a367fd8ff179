//! The distinct keys seen so far.

use std::hash::BuildHasher;
use std::hint::black_box;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// The keys lie end to end in one buffer, which spares an allocation for each.
#[derive(Default)]
pub struct KeySet {
    /// Each key, then a newline, which no key holds.
    keys: Vec<u8>,
    /// Each key's hash and start. With the hash at hand, growing does not read the keys again.
    table: HashTable<(u64, usize)>,
    hasher: RandomState,
}

impl KeySet {
    /// How many keys to [`prefetch`](Self::prefetch) at once.
    pub const GROUP: usize = 64;

    /// Brings the keys' places in the table into the cache. On a long list each insertion would
    /// wait for memory in turn; in this short loop the waits overlap.
    pub fn prefetch<'a>(&self, keys: impl Iterator<Item = &'a str>) {
        let hashes: Vec<u64> = keys.map(|key| self.hasher.hash_one(key)).collect();
        for hash in hashes {
            black_box(self.table.find(hash, |slot| slot.0 == hash));
        }
    }

    /// Adds the key, and tells whether it is new.
    pub fn insert(&mut self, key: &str) -> bool {
        let hash = self.hasher.hash_one(key);
        let is_key = |&(its_hash, start): &(u64, usize)| {
            its_hash == hash
                && matches!(self.keys[start..].strip_prefix(key.as_bytes()), Some([b'\n', ..]))
        };
        let Entry::Vacant(slot) = self.table.entry(hash, is_key, |&(hash, _)| hash) else {
            return false;
        };
        slot.insert((hash, self.keys.len()));
        self.keys.extend_from_slice(key.as_bytes());
        self.keys.push(b'\n');
        true
    }
}
