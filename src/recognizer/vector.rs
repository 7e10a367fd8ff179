//! Finds the end of a run sixteen bytes at a time, under the feature `simd`.

use core::ops::RangeInclusive;

use wide::{CmpGt, i8x16};

const BLOCK: usize = 16;

/// Most names fit in this many blocks. They are all tested before one branch, since the processor
/// cannot predict in which of them a name ends.
const BLOCKS_OF_A_NAME: usize = 3;

/// The most ranges that a class may have. One with more does not compile.
const RANGES: usize = 6;

/// The ranges of bytes that make up most of a class, such as `0-9`, `A-Z` and `a-z`.
pub(super) struct Ranges {
    /// One test for each range. The unused ones match nothing, and the compiler removes them when
    /// it unrolls the loop.
    tests: [RangeTest; RANGES],
    /// The class has `:`, so a run of it is a whole name, and not a short piece such as a NID.
    is_for_names: bool,
}

/// Tests a range with one comparison in place of two: `(byte | case_bit) + shift > limit`.
///
/// The shift moves the range's last byte to 127. Any higher byte then wraps round to a negative
/// number, so only the lower bound is left to test. For `0-9`, the shift is 70 and the limit 117.
#[derive(Clone, Copy)]
struct RangeTest {
    case_bit: i8,
    shift: i8,
    limit: i8,
}

impl Ranges {
    pub const fn new(ranges: &[RangeInclusive<char>]) -> Self {
        let has_letters = has_range_with(ranges, 'A', 'Z') && has_range_with(ranges, 'a', 'z');
        let mut tests = [RangeTest { case_bit: 0, shift: 0, limit: i8::MAX }; RANGES];
        let mut index = 0;
        while index < ranges.len() {
            let (first, last) = (*ranges[index].start(), *ranges[index].end());
            // Setting the bit 0x20 turns `A-Z` into `a-z`, so the test for `a-z` serves both.
            if !(has_letters && matches!((first, last), ('A', 'Z'))) {
                let case_bit =
                    if has_letters && matches!((first, last), ('a', 'z')) { 0x20 } else { 0 };
                let shift = i8::MAX - last as i8;
                tests[index] = RangeTest { case_bit, shift, limit: first as i8 + shift - 1 };
            }
            index += 1;
        }
        Self { tests, is_for_names: has_range_with(ranges, ':', ':') }
    }

    /// The offset of the first byte from `at` on that is in no range. Returns `None` if the text is
    /// shorter than a block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_of_run(&self, text: &[u8], mut at: usize) -> Option<usize> {
        let last = text.len().checked_sub(BLOCK)?;
        let blocks = if self.is_for_names { BLOCKS_OF_A_NAME } else { 1 };
        loop {
            // A block that would pass the end of the text is moved back, and overlaps another.
            let (first, mut inside) = (at.min(last), 0);
            for index in 0..blocks {
                let start = (first + index * BLOCK).min(last);
                inside |= self.members(text[start..].first_chunk()?) << (start - first);
            }
            let run = (inside >> (at - first)).trailing_ones() as usize;
            if run < blocks * BLOCK {
                return Some(at + run);
            }
            // This equals `run`. But with a constant, the processor can load the next blocks
            // before it has finished testing these.
            at += blocks * BLOCK;
        }
    }

    /// A bit for each byte of the block that is in some range.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members(&self, block: &[u8; BLOCK]) -> u64 {
        let bytes = i8x16::new(block.map(u8::cast_signed));
        let mut inside = i8x16::splat(0);
        for RangeTest { case_bit, shift, limit } in &self.tests {
            let moved = (bytes | i8x16::splat(*case_bit)) + i8x16::splat(*shift);
            inside |= moved.cmp_gt(i8x16::splat(*limit));
        }
        u64::from(inside.move_mask() as u16)
    }
}

/// Whether one of the ranges has every character from `first` to `last`. It recurses, since a
/// `const fn` cannot use an iterator.
const fn has_range_with(ranges: &[RangeInclusive<char>], first: char, last: char) -> bool {
    match ranges {
        [range, rest @ ..] => {
            *range.start() <= first && last <= *range.end() || has_range_with(rest, first, last)
        }
        [] => false,
    }
}
