//! This has a program to itself, since pest's limit holds for the whole process.

use std::num::NonZero;

use urn_peg::{Spec, Urn};

#[test]
fn a_limit_on_pest_is_named_as_the_cause() {
    pest::set_call_limit(NonZero::new(3));
    let error = Urn::parse("urn:example:a").unwrap_err();
    assert_eq!(error.kind().as_str(), "parser_limit");
    assert_eq!(error.message(), "pest stopped at a limit that this program set; raise the limit");
    assert!(Spec::Draft06.is_valid("urn:example:a"));
}
