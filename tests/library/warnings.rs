//! What is said of a valid URN.

use urn_peg::Spec::{self, Rfc2141, Rfc8141};
use urn_peg::namespace::REGISTRY_DATE;

use crate::common::assert_all;

fn warnings(spec: Spec, text: &str) -> Vec<(&'static str, usize)> {
    spec.warnings(text)
        .unwrap()
        .iter()
        .map(|warning| (warning.kind().as_str(), warning.offset()))
        .collect()
}

#[test]
fn each_kind_is_given_where_it_applies() {
    let kinds = [
        ("experimental_nid", 4, "X-a:1 x-:1"),
        ("reserved_nid", 4, "a:1 ab:1 xn--a:1 URN-x:1 urn-01:1 urn-1a:1 urn-:1"),
        ("unregistered_nid", 4, "abc:1 a1-b:1 urn-90:1 urnx:1"),
        (
            "namespace_syntax",
            9,
            "UUID:1 isbn:045145052 isbn:04514505233 issn:1234-123 issn:x234-1231",
        ),
        ("namespace_syntax", 8, "oid:1. oid:00 oid:1..2 oid:a nbn:f-1 nbn:fi:-1 nbn:fi- nbn:fi1"),
        ("check_digit", 18, "ISBN:0451450524 isbn:045145052X"),
        ("check_digit", 21, "isbn:9780451450523"),
        ("check_digit", 17, "issn:0259-0000"),
        ("reserved_character", 13, "example:a/b example:a?b/ example:a#"),
    ];
    for (kind, offset, names) in kinds {
        assert_all(names.split(' '), |name| {
            (warnings(Rfc2141, &format!("urn:{name}")), vec![(kind, offset)])
        });
    }
    assert_eq!(
        warnings(Rfc2141, "urn:oid:1/2"),
        [("namespace_syntax", 8), ("reserved_character", 9)]
    );
}

#[test]
fn sound_urns_get_none() {
    let names = "isbn:080442957x isbn:9780306406157 isbn:9783161484100 issn:2070-1721 issn:0000-0000 oid:0 oid:2.0.10
        nbn:de:bvb:19-146642/a urn-7:a example:0451450524 example:a/b?=c#d";
    assert_all(names.split_whitespace(), |name| {
        (warnings(Rfc8141, &format!("urn:{name}")), vec![])
    });
}

#[test]
fn messages_say_what_to_do() {
    let unregistered = format!(
        "the NID \"acme\" is not in IANA's registry of {REGISTRY_DATE}; check its spelling, register it, or use \"example\" for samples"
    );
    #[rustfmt::skip]
    let messages = [
        ("urn:acme:a", unregistered.as_str()),
        ("urn:li:a", r#"the NID "li" cannot be registered, since it has under three characters; choose another, or use "example" for samples"#),
        ("urn:oid:1.03", "the name is not a valid oid; write numbers with no leading zeros, joined by dots"),
        ("urn:isbn:0-8044-2957-1", "the check digit is 1, but the other digits call for X; look for a typo"),
        ("urn:example:a#b", "RFC 2141 reserves '#' for future use; write it as %23"),
    ];
    assert_all(messages, |(text, message)| {
        (Rfc2141.warnings(text).unwrap()[0].to_string(), message.to_string())
    });
}
