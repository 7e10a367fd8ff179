//! Finds a delimiter in a short text, such as a cell.

use wide::{CmpEq, i8x16};

/// The offset of the first byte that is one of `wanted`. `memchr` does the same, but in a cell its
/// call takes longer than its search.
#[inline(always)]
pub fn find_any<const N: usize>(bytes: &[u8], wanted: [u8; N]) -> Option<usize> {
    const BLOCK: usize = 16;
    let Some(last) = bytes.len().checked_sub(BLOCK) else {
        return bytes.iter().position(|byte| wanted.contains(byte));
    };
    let mut start = 0;
    loop {
        let block = i8x16::new(bytes[start..].first_chunk::<BLOCK>()?.map(u8::cast_signed));
        let equal = wanted.map(|byte| block.cmp_eq(i8x16::splat(byte.cast_signed())));
        match equal.into_iter().fold(i8x16::ZERO, |any, it| any | it).move_mask() {
            0 if start == last => return None,
            // The last block overlaps the one before it.
            0 => start = last.min(start + BLOCK),
            found => return Some(start + found.trailing_zeros() as usize),
        }
    }
}

#[test]
fn it_finds_the_first_byte_at_any_offset_and_length() {
    for length in 0..50 {
        assert_eq!(find_any(&vec![0xAC; length], *b",;"), None);
        for at in 0..length {
            let bytes = [vec![0xAC; at], vec![b';'], vec![b','; length - at - 1]].concat();
            assert_eq!(find_any(&bytes, *b",;"), Some(at));
        }
    }
}
