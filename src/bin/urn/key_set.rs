//! The distinct keys seen so far.

use std::hash::BuildHasher;
use std::hint::black_box;
use std::io;

use foldhash::fast::RandomState;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// On a long list the time goes to cache misses, so the keys lie end to end in one buffer, and
/// the table holds only eight bytes for each.
#[derive(Default)]
pub struct KeySet {
    keys: Vec<u8>,
    /// Where each key starts in `keys`.
    starts: Vec<usize>,
    /// Each key's hash and number. With the hash at hand, growing does not read the keys again.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

/// The table uses both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl KeySet {
    /// How many keys to [`insert_all`](Self::insert_all) at once.
    pub const GROUP: usize = 64;

    /// Adds the keys in order, and tells of each whether it is new.
    pub fn insert_all<'a>(&mut self, keys: impl Iterator<Item = &'a str>) -> io::Result<Vec<bool>> {
        let hashed: Vec<_> = keys.map(|key| (self.hasher.hash_one(key) as u32, key)).collect();
        // On a long list each insertion would wait for memory in turn. Looking every key up
        // first, in a short loop, lets the waits overlap.
        for &(hash, _) in &hashed {
            black_box(self.table.find(widen(hash), |slot| slot.0 == hash));
        }
        hashed.into_iter().map(|(hash, key)| self.insert(hash, key)).collect()
    }

    fn insert(&mut self, hash: u32, key: &str) -> io::Result<bool> {
        let holds_key = |&(its_hash, number): &(u32, u32)| {
            let number = number as usize;
            let end = || self.starts.get(number + 1).copied().unwrap_or(self.keys.len());
            its_hash == hash && self.keys[self.starts[number]..end()] == *key.as_bytes()
        };
        let Entry::Vacant(slot) = self.table.entry(widen(hash), holds_key, |slot| widen(slot.0))
        else {
            return Ok(false);
        };
        let number = u32::try_from(self.starts.len())
            .map_err(|_| io::Error::other("over 4 billion distinct URNs"))?;
        slot.insert((hash, number));
        self.starts.push(self.keys.len());
        self.keys.extend_from_slice(key.as_bytes());
        Ok(true)
    }
}
