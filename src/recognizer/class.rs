//! A set of bytes, and the search for the end of a run of them.

/// How many bytes of a run are tested with one branch.
const BLOCK: usize = 8;

/// One entry for each byte: whether it is in the set.
pub(crate) struct Class([bool; 256]);

impl Class {
    pub const fn of(mut members: &[u8]) -> Self {
        let mut table = [false; 256];
        while let [member, rest @ ..] = members {
            table[*member as usize] = true;
            members = rest;
        }
        Self(table)
    }

    #[inline(always)]
    pub fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }

    /// The first place from `at` on that holds no member.
    #[inline(always)]
    pub fn end_of_run(&self, text: &[u8], mut at: usize) -> usize {
        let is_member = |at| text.get(at).is_some_and(|&byte| self.contains(byte));
        if !is_member(at) {
            return at;
        }
        loop {
            match text[at..].first_chunk() {
                Some(block) if self.contains_all(block) => at += BLOCK,
                // Most runs reach the end of the text, which a block that overlaps can show.
                None if text.last_chunk().is_some_and(|block| self.contains_all(block)) => {
                    return text.len();
                }
                _ => break,
            }
        }
        while is_member(at) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn contains_all(&self, block: &[u8; BLOCK]) -> bool {
        block.iter().fold(true, |all, &byte| all & self.contains(byte))
    }
}
