//! The draft's own examples, and its list of changes.

use urn_peg::Spec::{Draft06, Rfc2141};
use urn_peg::Urn;

use crate::common::assert_all;

/// §6.2
#[test]
fn the_six_examples_form_three_classes() {
    let examples = [
        ("URN:example:a123,456", 1),
        ("urn:example:a123,456", 1),
        ("urn:EXAMPLE:a123,456", 1),
        ("urn:example:A123,456", 2),
        ("urn:example:a123%2C456", 3),
        ("URN:EXAMPLE:a123%2c456", 3),
    ];
    let pairs = examples.iter().flat_map(|one| examples.iter().map(move |other| (one, other)));
    assert_all(pairs, |((one, class), (other, other_class))| {
        let are_equal = Urn::parse(one).unwrap() == Urn::parse(other).unwrap();
        ([are_equal, Draft06.equivalent(one, other).unwrap()], [class == other_class; 2])
    });
}

/// Appendix A
#[test]
fn each_change_from_rfc_2141_holds() {
    // The NSS, the query and the fragment, under RFC 2141 and then under the draft.
    let changes = [
        ("urn:ex:a?q", Some(("a?q", None, None)), Some(("a", Some("q"), None))),
        ("urn:ex:a#f", Some(("a#f", None, None)), Some(("a", None, Some("f")))),
        ("urn:ex-:a", Some(("a", None, None)), None),
        ("urn:ex:a~b", None, Some(("a~b", None, None))),
        ("urn:ex:a&b", None, Some(("a&b", None, None))),
    ];
    assert_all(changes, |&(text, before, after)| {
        let parts = [Rfc2141, Draft06].map(|spec| spec.split(text).ok());
        (parts.map(|parts| parts.map(|it| (it.nss, it.query, it.fragment))), [before, after])
    });
}
