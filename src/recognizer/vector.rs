//! Finds the end of a run sixteen bytes at a time, under the feature `simd`.

use core::ops::RangeInclusive;

use wide::{CmpGt, i8x16};

const BLOCK: usize = 16;

/// The first place from `at` on whose byte is in none of the ranges. `None` if the text is
/// shorter than a block.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn end_of_run(
    ranges: &[RangeInclusive<char>],
    text: &[u8],
    mut at: usize,
) -> Option<usize> {
    let last = text.len().checked_sub(BLOCK)?;
    loop {
        // The last block overlaps the one before it, so that it ends with the text.
        let start = at.min(last);
        let inside = members(ranges, text[start..].first_chunk()?) >> (at - start);
        let run = inside.trailing_ones() as usize;
        if run < BLOCK {
            return Some(at + run);
        }
        at += BLOCK;
    }
}

/// A bit for each byte of the block that is in one of the ranges.
#[cfg_attr(not(debug_assertions), inline(always))]
fn members(ranges: &[RangeInclusive<char>], block: &[u8; BLOCK]) -> u32 {
    let bytes = i8x16::new(block.map(u8::cast_signed));
    let mut inside = i8x16::splat(0);
    for range in ranges {
        // Moved so that it ends at the greatest signed byte, a range takes one comparison.
        let (first, last) = (*range.start() as i8, *range.end() as i8);
        let shift = i8::MAX - last;
        inside |= (bytes + i8x16::splat(shift)).cmp_gt(i8x16::splat(first + shift - 1));
    }
    inside.move_mask().cast_unsigned()
}
