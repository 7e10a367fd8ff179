//! The command's table reader.

#![no_main]

use urn_peg_fuzz::reading::tables_are_steady;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| tables_are_steady(
    input.1,
    usize::from(input.0) + 1
));
