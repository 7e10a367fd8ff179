//! URNs in running text.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    urn_peg_fuzz::invariants::finding_is_sound(text);
    urn_peg_fuzz::reading::text_is_accounted_for(text);
});
