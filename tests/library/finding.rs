//! URNs in running text.

use serde_json::json;
use urn_peg::find;

use crate::common::{assert_all, cases, invariants, text};

#[test]
fn the_cases_hold() {
    assert_all(cases("find"), |case| {
        invariants::finding_is_sound(text(&case["text"]));
        let found: Vec<_> =
            find(text(&case["text"])).map(|found| found.text().to_owned()).collect();
        (json!(found), case["found"].clone())
    });
}

#[test]
fn a_urn_is_found_at_every_offset() {
    assert_all(0..100, |&offset| {
        let text = format!("{}URN:ex:a{}", " ".repeat(offset), " ".repeat(100 - offset));
        (
            find(&text).map(|found| found.span()).collect::<Vec<_>>(),
            Vec::from_iter(Some(offset..offset + 8)),
        )
    });
}
