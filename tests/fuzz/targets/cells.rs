//! The command's search of a table's cells.

#![no_main]

use urn_peg_fuzz::reading::cells_are_steady;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| cells_are_steady(
    input.1,
    usize::from(input.0) + 1
));
