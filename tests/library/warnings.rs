//! What is said of a valid URN.

use urn_peg::Spec::{self, Rfc2141, Rfc8141};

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
        ("check_digit", 18, "ISBN:0451450524 isbn:045145052X"),
        ("check_digit", 21, "isbn:9780451450523"),
        ("check_digit", 24, "isni:000000012124196X"),
        ("check_digit", 23, "nbn:DE:bvb:19-146643"),
        (
            "check_digit",
            37,
            "nbn:de:101:1-202011201243473335462 nbn:de:101:2-202011201243473335462",
        ),
        ("check_digit", 38, "nbn:de:101:2-2020112012434733354624"),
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
        [("namespace_syntax", 9), ("reserved_character", 9)]
    );
}

#[test]
fn a_broken_syntax_is_shown_where_the_match_failed() {
    // `^` precedes that place. A name that ends too soon has it at its last character.
    let long =
        format!("service:^{0} mrn:^{0}:ab:c mrn:ab:^{0}{0}:c ddi:a.^{0}{0}{0}:b:c", "a".repeat(28));
    let names = "UUID:^1 uuid:f81d4fae^7dec isbn:04514505^2 isbn:0451450523^3 isbn:9770306406^157 isbn:0-^-451450523
        issn:1234-12^3 issn:^x234-1231 isni:0000^-0001 oid:1^. oid:0^0 oid:1.^.2 oid:^a
        nbn:f^-1 nbn:fi:^-1 nbn:fi^- nbn:fi^1 nbn:fi-^/1 ietf:rfc:21^x ietf:ID:a^.b
        iso:std:^din:1 iso:std:iso:^x iso:std:iso:9999:-1:ed-^x iso:std:iso:1:amd:^x
        service:sos-^.fire service:sos.^.fire alert:sourc^e alert:a:b@^@ smpte:ul:060e2b3^.1
        gsma:imei:9042015^-025763-0 gsma:imei:90420156-025763-0^;x ddi:us^:a:1 doi:10.100^0
        cdx:f81d4fae-7dec-11d0-a765-00a0c91e6bf6/^01 mrn:a^:bc:d";
    assert_all(names.split_whitespace().chain(long.split(' ')), |name| {
        let urn = format!("urn:{}", name.replace('^', ""));
        assert_eq!(Rfc8141.parse(&urn).unwrap().fields(), []);
        (warnings(Rfc8141, &urn), vec![("namespace_syntax", 4 + name.find('^').unwrap())])
    });
}

#[test]
fn an_impossible_oid_is_warned_of_and_keeps_its_fields() {
    let pairs = (0..30).flat_map(|first| (0..130).map(move |second| (first, second)));
    assert_all(pairs, |&(first, second)| {
        let wrong = if first > 2 { Some(8) } else { (first < 2 && second >= 40).then_some(10) };
        let results = ["", ".999"].map(|rest| {
            let urn = format!("urn:oid:{first}.{second}{rest}");
            (warnings(Rfc8141, &urn), Rfc8141.parse(&urn).unwrap().fields().len())
        });
        (
            results,
            [2, 3].map(|fields| (Vec::from_iter(wrong.map(|at| ("namespace_syntax", at))), fields)),
        )
    });
    assert_eq!(warnings(Rfc8141, "urn:oid:3"), [("namespace_syntax", 8)]);
}

#[test]
fn sound_urns_get_none() {
    let names = "isbn:080442957x isbn:9780306406157 isbn:9783161484100 issn:2070-1721 issn:0000-0000 oid:0 oid:2.0.10
        nbn:de:bvb:19-146642 NBN:DE:0074-1000-9 nbn:de:gbv:089-3321752945 nbn:de:a-%201 nbn:de:bvb:19-146642/a
        nbn:de:101:1-2020112012434733354624 iso:std:iso-sae:21434 iso:std:IEC-IEEE:60079:-30 ogc:def:crs:EPSG:4326
        isni:000000012146438x isni:0000000121032683 urn-7:a example:0451450524 example:a/b?=c#d";
    assert_all(names.split_whitespace(), |name| {
        (warnings(Rfc8141, &format!("urn:{name}")), vec![])
    });
}
