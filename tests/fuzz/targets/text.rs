//! The command's text reader.

#![no_main]

use urn_peg_fuzz::reading::text_is_steady;

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| text_is_steady(input.1, usize::from(input.0) + 1));
