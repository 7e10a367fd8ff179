//! A set of bytes, and the search for the end of a run of them.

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
        while text.get(at).is_some_and(|&byte| self.contains(byte)) {
            at += 1;
        }
        at
    }
}
