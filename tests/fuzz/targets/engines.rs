//! pest against the recognizer under every spec, with diagnosis and suggestions.

#![no_main]

use urn_peg::Spec;
use urn_peg_fuzz::invariants::engines_agree;

libfuzzer_sys::fuzz_target!(|text: &str| Spec::ALL
    .iter()
    .for_each(|&spec| engines_agree(spec, text)));
