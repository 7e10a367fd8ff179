//! The built-in namespace rules, and warnings.

#![no_main]

use urn_peg::Spec;
use urn_peg_fuzz::invariants::namespace_key_is_sound;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for urn in Spec::ALL.iter().filter_map(|spec| spec.parse(text).ok()) {
        namespace_key_is_sound(&urn);
    }
});
