//! Scans text a block at a time. No loop exits in the middle of a block, so that the compiler can
//! vectorize it.

use super::escapes;
use crate::parts::starts_with_scheme;

/// Whether `text` starts with `urn:`, or with the `urn%3A` of a URL-encoded URN.
#[inline]
pub fn starts_urn(text: &[u8]) -> bool {
    starts_with_scheme(text) || escapes::is_encoded(text)
}

/// The offset of the first `urn:` or `urn%3A` at or after `at`.
pub(crate) fn next_scheme(text: &[u8], mut at: usize) -> Option<usize> {
    const BLOCK: usize = 32;
    let may_start = |u: u8, colon: u8| (u | 0x20 == b'u') & ((colon == b':') | (colon == b'%'));
    loop {
        while let Some(block) = text.get(at..)?.first_chunk::<{ BLOCK + 3 }>()
            && !(0..BLOCK).fold(false, |any, i| any | may_start(block[i], block[i + 3]))
        {
            at += BLOCK;
        }
        let mut places = (at..text.len().min(at + BLOCK)).filter(|&at| text[at] | 0x20 == b'u');
        match places.find(|&at| starts_urn(&text[at..])) {
            None => at += BLOCK,
            found => return found,
        }
    }
}

/// Whether `text` has any of these bytes.
#[inline]
pub(super) fn has_any<const N: usize>(text: &str, wanted: &[u8; N]) -> bool {
    let is_wanted = |byte: u8| wanted.iter().fold(false, |any, &it| any | (it == byte));
    let in_block = |block: &[u8; 16]| block.iter().fold(false, |any, &byte| any | is_wanted(byte));
    match text.as_bytes().last_chunk() {
        Some(last) => text.as_bytes().as_chunks().0.iter().any(in_block) || in_block(last),
        None => text.bytes().any(is_wanted),
    }
}
