//! What a refusal holds. `wording` has its words.

use urn_peg::Spec::{Draft06, Rfc2141, Rfc8141};
use urn_peg::{Builder, Component, ErrorKind, Parts, Urn};

use crate::common::assert_all;

#[test]
fn the_leftmost_fault_has_its_kind_component_and_span() {
    use {Component as C, ErrorKind as K};
    let (longest, too_long) =
        (format!("urn:{}-:x", "a".repeat(31)), format!("urn:{}.:x", "a".repeat(33)));
    let faults = [
        (Draft06, "http://x y", K::Scheme, C::Scheme, 0..5),
        (Draft06, "urn:-a.b:x y", K::NidHyphen, C::Nid, 4..5),
        (Draft06, "urn:a-", K::NidHyphen, C::Nid, 5..6),
        (Draft06, &longest, K::NidHyphen, C::Nid, 35..36),
        (Draft06, &longest.replace(":x", ".x"), K::NidHyphen, C::Nid, 35..36),
        (Draft06, &too_long, K::NidLength, C::Nid, 4..37),
        (Draft06, "urn:a-é:x", K::Character, C::Nid, 6..8),
        (Draft06, "urn:ex:%é1 ", K::PercentEscape, C::Nss, 7..11),
        (Draft06, "urn:ex:a?q|#|", K::Character, C::Query, 10..11),
        (Rfc8141, "urn:ex:?+r", K::MissingNss, C::Nss, 7..7),
        (Rfc8141, "urn:ex:a?+?r", K::Character, C::RComponent, 10..11),
        (Rfc8141, "urn:ex:a?+r?=q|", K::Character, C::QComponent, 14..15),
        (Rfc8141, "urn:ex:a?=#", K::EmptyComponent, C::QComponent, 10..10),
        (Rfc8141, "urn:ex:a?=q##", K::Character, C::Fragment, 12..13),
        (Rfc2141, "urn:urn", K::NidReserved, C::Nid, 4..7),
        (Rfc2141, "urn:ex:%0", K::PercentEscape, C::Nss, 7..9),
        (Rfc2141, "urn:ex:a#%00", K::PercentEscape, C::Nss, 9..12),
    ];
    assert_all(faults, |(spec, text, kind, component, span)| {
        let error = spec.parse(text).unwrap_err();
        (
            (error.spec(), error.kind(), error.component(), error.span()),
            (*spec, *kind, *component, span.clone()),
        )
    });
}

#[test]
fn a_correction_is_offered_only_where_it_is_obvious() {
    const UUID: &str = "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6";
    let suggestions = [
        ("urn:ex:a b/é%#[", Some("urn:ex:a%20b%2F%C3%A9%25#%5B")),
        ("urn:ex:%2c|", Some("urn:ex:%2c%7C")),
        ("\u{FEFF} urn:ex:a\r\n", Some("urn:ex:a")),
        ("isbn:0451450523", Some("urn:isbn:0451450523")),
        ("nbn:fi-1", Some("urn:nbn:fi-1")),
        ("eurosystem:a", Some("urn:eurosystem:a")),
        (&UUID[9..], Some(UUID)),
        (&UUID.replace("uuid:", ""), Some(UUID)),
        ("urn: ex :a", None),
        ("urn:  ex:a", Some("urn:ex:a")),
        ("urn:ex :a b", Some("urn:ex:a%20b")),
        ("https://r.example/?id=urn%3Aex%3Aa&b", Some("urn:ex:a")),
        ("(urn:ex:a urn:ex:b)", None),
        ("urn:ex : a :b", Some("urn:ex:a:b")),
        ("urn:ex:My Title: two", Some("urn:ex:My%20Title:%20two")),
        ("[\"urn:ex:f(a) b \"],", Some("urn:ex:f(a)%20b")),
        ("(urn:ex:f(a))", Some("urn:ex:f(a)")),
        ("'urn:ex:rue d'Or.'", Some("urn:ex:rue%20d'Or.")),
        ("\"urn:ex:a", Some("urn:ex:a")),
        ("<https://r.example/urn:ex:a?n=1>", Some("urn:ex:a")),
        ("\"urn%3Aex%3Aa%20b\"", Some("urn:ex:a%20b")),
        ("\"urn:ex:a”", None),
        ("“urn:ex:a\"", None),
        ("\"urn:ex:a'", None),
        ("\"urn:ex:a,", None),
        ("\"urn:ex:a” is 7", None),
        ("(urn:ex:a]", None),
        ("urn:ex:a\",", None),
        (r"<urn:example:caf\u00e9>", None),
        (r"urn:example:caf\u00e9", None),
        (r"urn:example:caf\xE9", None),
        (r"urn:ex:DOMAIN\sam", Some("urn:ex:DOMAIN%5Csam")),
        ("URN: urn:isbn:0451450523", None),
        ("\"urn:urn:ex:a\"", None),
        ("urn:urn:urn:ex:a|", None),
        ("urn:urn:ex:a|", Some("urn:ex:a%7C")),
        ("\"urn:ex:north\" wing", None),
        ("[\"urn:ex:a\", \"b\"]", None),
        (r#""urn:ex:a\/b""#, None),
        ("https://r.example/urn:ex:north wing", None),
        ("https://r.example/?q=see%20urn:ex:north%20wing", None),
        ("dvb://1.2", None),
        ("oid:a", None),
        ("'urn:uuid:1'", None),
        ("urn:issn:2070-1721?a b", Some("urn:issn:2070-1721?a%20b")),
        ("urn:ex:a･b", Some("urn:ex:a%EF%BD%A5b")),
        ("acme:a", None),
        ("see urn:ex:a at https://r.example", None),
        ("URL:ex:a", None),
        ("uurn:ex:a", None),
        ("no scheme:a", None),
        ("urn:a.b:c", None),
        ("urn:ex:a#b#c", None),
        ("urn:ex:a\u{200B}b", None),
        ("urn:ex:caf\u{FFFD}", None),
        (&format!("urn:ex:{}", "|".repeat(400)), None),
        (&format!("ex:{}", "a".repeat(1000)), None),
    ];
    assert_all(suggestions, |(text, fixed)| {
        (Urn::parse(text).unwrap_err().suggestion().map(String::from), fixed.map(String::from))
    });
    assert_eq!(Rfc2141.parse("urn:URN:ex:a").unwrap_err().suggestion(), Some("URN:ex:a"));
    assert_eq!(Rfc2141.parse("http://example.org").unwrap_err().suggestion(), None);
    assert_eq!(Rfc8141.parse("urn:ex:/a/b").unwrap_err().suggestion(), Some("urn:ex:%2Fa/b"));
}

#[test]
fn a_plain_query_under_rfc_8141_is_refused_as_in_parsing() {
    let urn = Rfc8141.parse("urn:ex:a").unwrap();
    let errors = [
        urn.with_query("lang=en").unwrap_err(),
        Builder::new("ex", "a").spec(Rfc8141).query("lang=en").build().unwrap_err(),
    ];
    for error in errors {
        assert_eq!(error, Rfc8141.parse("urn:ex:a?lang=en").unwrap_err());
    }
}

#[test]
fn the_span_of_a_failed_build_or_edit_counts_in_its_input() {
    let errors = [
        (Builder::new("a_b", "north wing").build(), "urn:a_b:north%20wing", "_"),
        (Draft06.join(Parts::new("ex", "a?b")), "urn:ex:a?b", "?"),
        (Rfc2141.parse("URN:ex:a").unwrap().child("\0"), "URN:ex:a:%00", "%00"),
    ];
    assert_all(errors, |(result, input, at_fault)| {
        let error = result.as_ref().unwrap_err();
        (
            [error.input(), &error.input()[error.span()]].map(String::from),
            [*input, *at_fault].map(String::from),
        )
    });
}
