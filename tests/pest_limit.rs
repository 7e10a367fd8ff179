//! This has a program to itself, since pest's limit holds for the whole process.

use std::num::NonZero;

use urn_peg::{Builder, ErrorKind, Spec, Urn};

#[test]
fn a_limit_on_pest_changes_no_answer() {
    pest::set_call_limit(NonZero::new(3));
    let urn = Spec::Rfc8141.parse("URN:oid:1.3?+r?=q#f").unwrap();
    assert_eq!((urn.key(), urn.q_component()), ("urn:oid:1.3", Some("q")));
    assert!(urn.fields().iter().map(|field| field.text()).eq(["1", "3"]));
    assert_eq!(Builder::new("ex", "é").build().unwrap().as_str(), "urn:ex:%C3%A9");
    assert_eq!(Urn::parse("urn:example:a b").unwrap_err().kind(), ErrorKind::Character);
}
