//! The builder, decoding and display.

#![no_main]

use urn_peg::{Builder, Spec, decode};
use urn_peg_fuzz::invariants::{building_round_trips, deriving_round_trips, display_hides_nothing};

libfuzzer_sys::fuzz_target!(|input: (&str, &str, Vec<&str>, [Option<&str>; 4])| {
    let (text, reserve, segments, optional) = input;
    for &spec in Spec::ALL {
        building_round_trips(spec, reserve, &segments, optional);
        match Builder::new(text, "a").spec(spec).build() {
            Ok(urn) => assert_eq!((urn.nid(), urn.nss()), (text, "a")),
            Err(error) => assert!(error.report().to_string().contains('^')),
        }
        if let Ok(urn) = spec.parse(&format!("urn:ex:{text}")) {
            display_hides_nothing(&urn);
            deriving_round_trips(&urn, &segments.concat(), reserve);
        }
    }
    assert!(decode(text).is_ok() || text.contains('%'));
});
