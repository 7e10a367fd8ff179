//! RFC 8141's own examples, and the requirements that no other test shows.

use urn_peg::Spec::Rfc8141;
use urn_peg::{Builder, ErrorKind, decode};

use crate::common::assert_all;

/// §2
#[test]
fn a_question_mark_outside_a_component_needs_a_plus_or_an_equals_sign() {
    assert_all(["urn:ex:a?", "urn:ex:a?b", "urn:ex:a??=b", "urn:ex:a?#f"], |text| {
        (Rfc8141.parse(text).map_err(|it| (it.kind(), it.offset())), Err((ErrorKind::Character, 8)))
    });
    assert!(Rfc8141.parse("urn:ex:a?+r?x?=q?x#f?x").is_ok());
}

/// §2.1
#[test]
fn a_nid_is_ascii_and_takes_no_escape() {
    assert_all(["urn:café:a", "urn:caf%C3%A9:a", "urn:%61b:a"], |it| {
        (Rfc8141.is_valid(it), false)
    });
    assert!(Builder::new("café", "a").spec(Rfc8141).build().is_err());
}

/// §2.2, §2.3
#[test]
fn other_characters_are_escaped_as_utf8_in_every_component() {
    let builder = Builder::new("ex", "é").spec(Rfc8141).r_component("é").q_component("é");
    let urn = builder.fragment("é").build().unwrap();
    assert_eq!(urn.as_str(), "urn:ex:%C3%A9?+%C3%A9?=%C3%A9#%C3%A9");
    let raw = ["urn:ex:é", "urn:ex:a?+é", "urn:ex:a?=é", "urn:ex:a#é"];
    assert_all(raw, |text| (Rfc8141.is_valid(text), false));
    // The grammar cannot tell whether escapes are UTF-8, so only decoding refuses these.
    assert!(Rfc8141.is_valid("urn:ex:%E9") && decode("%E9").is_err());
}

/// §2.2, §2.3.1 to §2.3.3
#[test]
fn each_component_ends_where_the_next_starts() {
    let weather = "op=map&lat=39.56&lon=-104.85&datetime=1969-07-21T02:56:15Z";
    let forecast = format!("urn:example:weather?={weather}");
    let name = "foo-bar-baz-qux";
    // The first four are the RFC's. Each has its NSS, and then its r-, q- and f-component.
    let examples = [
        ("urn:example:1/406/47452/2", "1/406/47452/2", [None; 3]),
        (
            "urn:example:foo-bar-baz-qux?+CCResolve:cc=uk",
            name,
            [Some("CCResolve:cc=uk"), None, None],
        ),
        (&forecast, "weather", [None, Some(weather), None]),
        ("urn:example:foo-bar-baz-qux#somepart", name, [None, None, Some("somepart")]),
        ("urn:isbn:1?+r?+s?=q?=t?+u#f?=v", "1", [Some("r?+s"), Some("q?=t?+u"), Some("f?=v")]),
        ("urn:isbn:1?+r#", "1", [Some("r"), None, Some("")]),
    ];
    assert_all(examples, |&(text, nss, components)| {
        let parts = Rfc8141.split(text).unwrap();
        ((parts.nss, [parts.r_component, parts.q_component, parts.fragment]), (nss, components))
    });
}

/// §3.2
#[test]
fn the_fourteen_examples_form_eight_classes() {
    let examples = [
        ("urn:example:a123,z456", 1),
        ("URN:example:a123,z456", 1),
        ("urn:EXAMPLE:a123,z456", 1),
        ("urn:example:a123,z456?+abc", 1),
        ("urn:example:a123,z456?=xyz", 1),
        ("urn:example:a123,z456#789", 1),
        ("urn:example:a123,z456/foo", 2),
        ("urn:example:a123,z456/bar", 3),
        ("urn:example:a123,z456/baz", 4),
        ("urn:example:a123%2Cz456", 5),
        ("URN:EXAMPLE:a123%2cz456", 5),
        ("urn:example:A123,z456", 6),
        ("urn:example:a123,Z456", 7),
        ("urn:example:%D0%B0123,z456", 8),
    ];
    let pairs = examples.iter().flat_map(|one| examples.iter().map(move |other| (one, other)));
    assert_all(pairs, |((one, class), (other, other_class))| {
        let are_equal = Rfc8141.parse(one).unwrap() == Rfc8141.parse(other).unwrap();
        ([are_equal, Rfc8141.equivalent(one, other).unwrap()], [class == other_class; 2])
    });
}

/// §4.3
#[test]
fn a_relative_reference_is_no_urn() {
    assert_all(["a/b", "../a", "#f", "?=q", "example:a"], |text| (Rfc8141.is_valid(text), false));
    assert_eq!(Rfc8141.key("urn:ex:a/../b").unwrap(), "urn:ex:a/../b");
}

/// §4.4
#[test]
fn both_forms_show_the_scheme_and_every_component() {
    let urn = Rfc8141.parse("urn:xmpp:%C3%A9?+r?=q#f").unwrap();
    assert_eq!(urn.to_string(), "urn:xmpp:%C3%A9?+r?=q#f");
    assert_eq!(urn.display().to_string(), "urn:xmpp:é?+r?=q#f");
}
