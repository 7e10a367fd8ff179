//! What a refusal says.

use urn_peg::Spec::{Draft06, Rfc2141, Rfc8141};
use urn_peg::{Builder, Component, ErrorKind, Parts, Urn};

use crate::common::assert_all;

#[test]
fn each_problem_says_what_was_found_and_what_to_do() {
    #[rustfmt::skip]
    let messages = [
        (Draft06, "", r#"the text is empty; a URN looks like "urn:example:name""#),
        (Draft06, "isbn:123", r#"a URN starts with "urn:", but this starts with "isbn:""#),
        (Draft06, "\turn:ex:a", r#"a URN starts with "urn:", but this starts with a tab"#),
        (Draft06, "ｕrn:ex:a", r#"a URN starts with "urn:", but this starts with 'ｕ' (U+FF55)"#),
        (Draft06, "urn::a", "the namespace identifier (NID) is empty; put one between the two colons, or remove one colon"),
        (Draft06, "urn:a:x", r#"the namespace identifier (NID) "a" must have 2 to 32 characters, not 1; a URN looks like "urn:example:name""#),
        (Rfc2141, "urn:", r#"the namespace identifier (NID) "" must have 1 to 32 characters, not 0; a URN looks like "urn:example:name""#),
        (Draft06, "urn:-ab:x", "the namespace identifier (NID) cannot start with '-'; remove it"),
        (Draft06, "urn:ab-:x", "the namespace identifier (NID) cannot end with '-'; remove it"),
        (Rfc2141, "urn:URN:ex:a", r#"the namespace identifier (NID) "URN" is reserved; is "urn:" written twice?"#),
        (Draft06, "urn:a.b:x", "'.' is not allowed in the namespace identifier (NID), which takes only ASCII letters, digits and '-'; if the name is yours, replace it with '-', or end the NID before it with ':'; if someone else defined the name, do not change it, since others expect this spelling"),
        (Draft06, "urn:a\u{AD}b:x", "the invisible character U+00AD is not allowed in the namespace identifier (NID); remove it"),
        (Draft06, "<urn:oid:1 2>", "brackets surround the URN; remove them; also, a space is not allowed; the name is not a valid oid; write numbers with no leading zeros, joined by dots"),
        (Draft06, "urn:oid:1%", r#""%" in the name (NSS) is not an escape; the name is not a valid oid; write numbers with no leading zeros, joined by dots"#),
        (Draft06, "urn:oid:x?é", "'é' (U+00E9) is not allowed in the query; write it as %C3%A9"),
        (Draft06, "urn:ex", r#"the name (NSS) is missing; add ':' and a name, as in "urn:ex:name""#),
        (Draft06, "urn:ex:#f", r#"the name (NSS) is missing; add one after "urn:ex:""#),
        (Draft06, "urn:ex:a b", "a space is not allowed in the name (NSS); remove it, or write it as %20"),
        (Draft06, "urn:ex:a?é", "'é' (U+00E9) is not allowed in the query; write it as %C3%A9"),
        (Draft06, "urn:ex:a#\r", "a line break is not allowed in the fragment; remove it, or write it as %0D"),
        (Rfc8141, "urn:ex:a?+r\u{200B}", "the invisible character U+200B is not allowed in the r-component; remove it, or write it as %E2%80%8B"),
        (Rfc8141, "urn:ex:a?=/", "the q-component cannot start with '/'; write it as %2F"),
        (Draft06, "urn:ex:/a~", "'/' is not allowed in the name (NSS); write it as %2F"),
        (Rfc2141, "urn:ex:a~", "draft06 takes this URN as it is, but rfc2141 allows no '~' here; writing it as %7E makes a different name"),
        (Draft06, "urn:ex:\u{FFFD}", "U+FFFD in the name (NSS) stands for a character that was lost in decoding; copy the URN again from its source"),
        (Rfc8141, "urn:urn:ex:a|", r#"'|' is not allowed in the name (NSS); the URN may end before it; otherwise write it as %7C; also, "urn:" is written twice"#),
        (Draft06, "\"urn:urn:ex:a\"", r#"quotes surround the URN; remove them; also, "urn:" is written twice"#),
        (Draft06, "('urn:ex:a b')", "brackets surround the URN; remove them; also, quotes surround the URN; remove them; also, escape a space as %20"),
        (Draft06, "urn:ex:a|\u{FE0F}", "'|' is not allowed in the name (NSS); the URN may end before it; otherwise write it as %7C; also, remove the white space or invisible characters at the end"),
        (Rfc8141, "urn:ex:a?b", "'?' must be followed by '=' (a query) or '+' (resolver options); if it is part of the name, write it as %3F"),
        (Draft06, "urn:ex:a#b#c", "a second '#' is not allowed, since the first starts the fragment; write each '#' that is plain text as %23"),
        (Draft06, "urn:ex:5%off", r#""%of" in the name (NSS) is not an escape; follow '%' with two hex digits, or write a plain '%' as %25"#),
        (Rfc2141, "urn:ex:%00", "the escape %00 is not allowed under rfc2141; remove it"),
        (Rfc8141, "urn:ex:a?+#f", "the r-component is empty; give it text, or remove its delimiter"),
    ];
    assert_all(messages, |(spec, text, message)| {
        (spec.parse(text).unwrap_err().message(), message.to_string())
    });
}

#[test]
fn the_leftmost_fault_has_its_component_span_and_section() {
    use {Component as C, ErrorKind as K};
    let (longest, too_long) =
        (format!("urn:{}-:x", "a".repeat(31)), format!("urn:{}.:x", "a".repeat(33)));
    let faults = [
        (Draft06, "http://x y", K::Scheme, C::Scheme, 0..5, "-06 §4"),
        (Draft06, "urn:-a.b:x y", K::NidHyphen, C::Nid, 4..5, "-06 §4"),
        (Draft06, "urn:a-", K::NidHyphen, C::Nid, 5..6, "-06 §4"),
        (Draft06, &longest, K::NidHyphen, C::Nid, 35..36, "-06 §4"),
        (Draft06, &longest.replace(":x", ".x"), K::NidHyphen, C::Nid, 35..36, "-06 §4"),
        (Draft06, &too_long, K::NidLength, C::Nid, 4..37, "-06 §4"),
        (Draft06, "urn:a-é:x", K::Character, C::Nid, 6..8, "-06 §4"),
        (Draft06, "urn:ex:%é1 ", K::PercentEscape, C::Nss, 7..11, "-06 §4.2"),
        (Draft06, "urn:ex:a?q|#|", K::Character, C::Query, 10..11, "-06 §4.3"),
        (Rfc8141, "urn:ex:?+r", K::MissingNss, C::Nss, 7..7, "RFC 8141 §2"),
        (Rfc8141, "urn:ex:a?+?r", K::Character, C::RComponent, 10..11, "RFC 8141 §2.3.1"),
        (Rfc8141, "urn:ex:a?+r?=q|", K::Character, C::QComponent, 14..15, "RFC 8141 §2.3.2"),
        (Rfc8141, "urn:ex:a?=#", K::EmptyComponent, C::QComponent, 10..10, "RFC 8141 §2.3.2"),
        (Rfc8141, "urn:ex:a?=q##", K::Character, C::Fragment, 12..13, "RFC 8141 §2.3.3"),
        (Rfc2141, "urn:urn", K::NidReserved, C::Nid, 4..7, "RFC 2141 §2.1"),
        (Rfc2141, "urn:ex:%0", K::PercentEscape, C::Nss, 7..9, "RFC 2141 §2.3.1"),
        (Rfc2141, "urn:ex:a#%00", K::PercentEscape, C::Nss, 9..12, "RFC 2141 §2.4"),
    ];
    assert_all(faults, |(spec, text, kind, component, span, section)| {
        let error = spec.parse(text).unwrap_err();
        let cited = error.report().to_string().lines().nth(3).unwrap().ends_with(section);
        (
            (error.spec(), error.kind(), error.component(), error.span(), cited),
            (*spec, *kind, *component, span.clone(), true),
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
    assert!(Draft06.warnings("urn:URN:ex:a").unwrap()[0].to_string().contains("written twice"));
    assert_eq!(Rfc2141.parse("http://example.org").unwrap_err().suggestion(), None);
    assert_eq!(Rfc8141.parse("urn:ex:/a/b").unwrap_err().suggestion(), Some("urn:ex:%2Fa/b"));
}

#[test]
fn a_refusal_names_the_specs_that_accept_the_text() {
    let error = Urn::parse("urn:ex:a/b").unwrap_err();
    let line = "invalid URN \"urn:ex:a/b\" at byte 8: \
                draft06 allows no '/' here; writing it as %2F makes a different name \
                (valid under rfc8141 and rfc2141; choose with the type Rfc8141Urn or Spec::Rfc8141)";
    assert_eq!(error.to_string(), line);
    assert_eq!(format!("{error:?}"), format!("Error(Character: {line})"));
    assert!(
        error
            .report()
            .to_string()
            .ends_with("\n  note: valid under rfc8141 and rfc2141; choose with the type Rfc8141Urn or Spec::Rfc8141\n  try: urn:ex:a%2Fb")
    );
    assert!(error.report().spec_flag("-s").to_string().contains("; choose with -s rfc8141\n"));
}

#[test]
fn a_plain_query_under_rfc_8141_is_sent_to_the_q_component() {
    let urn = Rfc8141.parse("urn:ex:a").unwrap();
    let errors = [
        urn.with_query("lang=en").unwrap_err(),
        Builder::new("ex", "a").spec(Rfc8141).query("lang=en").build().unwrap_err(),
    ];
    let message = "under rfc8141 a query must start with '=' or '+'; for a plain one such as \
                   \"lang=en\", call with_q_component, or set q_component on the Builder or the Parts";
    for error in errors {
        assert_eq!(error.message(), message);
        assert_eq!(error, Rfc8141.parse("urn:ex:a?lang=en").unwrap_err());
    }
}

#[test]
fn long_input_is_cut_to_a_window_and_controls_are_escaped() {
    let (a, b) = ("a".repeat(60), "b".repeat(60));
    let error = Urn::parse(&format!("urn:ex:{a}{a}\x1b{b}b")).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with(&format!("invalid URN \"urn:ex:{}...\" at byte 127", &a[7..]))
    );
    let report = error.report().to_string();
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(lines[1..3], [format!("    ...{a}\\u{{1b}}{b}..."), format!("{:67}^^^^^^", "")]);
    assert!(
        Urn::parse("urn:ex")
            .unwrap_err()
            .report()
            .to_string()
            .contains("\n    urn:ex\n          ^\n")
    );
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
