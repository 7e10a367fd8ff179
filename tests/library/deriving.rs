//! One URN from another, with the name unchanged.

use urn_peg::Spec::{Draft06, Rfc2141, Rfc8141};
use urn_peg::{Builder, Component, ErrorKind, Parts, Rfc8141Urn, Spec, Urn};

use crate::common::{assert_all, inputs};

type Change = fn(&mut Parts<'static>);

fn joined(
    spec: Spec,
    mut parts: Parts<'static>,
    change: Change,
) -> Result<String, (ErrorKind, Component, usize)> {
    change(&mut parts);
    spec.join(parts)
        .map(String::from)
        .map_err(|error| (error.kind(), error.component(), error.offset()))
}

#[test]
fn join_changes_one_component_and_no_other() {
    let changes: [(Change, &str); 7] = [
        (|parts| parts.nid = "Ex2", "urn:Ex2:%2c?+r?=q#f"),
        (|parts| parts.q_component = Some("k=a%26b"), "urn:ex:%2c?+r?=k=a%26b#f"),
        (|parts| parts.r_component = None, "urn:ex:%2c?=q#f"),
        (|parts| (parts.r_component, parts.q_component) = (None, None), "urn:ex:%2c#f"),
        (|parts| parts.query = None, "urn:ex:%2c?+r?=q#f"),
        (|parts| parts.query = Some("+r?=q"), "urn:ex:%2c?+r?=q#f"),
        (|parts| parts.fragment = Some(""), "urn:ex:%2c?+r?=q#"),
    ];
    let parts = Rfc8141.split("urn:ex:%2c?+r?=q#f").unwrap();
    assert_all(changes, |&(change, urn)| (joined(Rfc8141, parts, change), Ok(urn.into())));
}

#[test]
fn a_query_of_the_callers_is_never_dropped() {
    let from_draft = Draft06.split("urn:ex:a?=q").unwrap();
    assert_eq!(Rfc8141.join(from_draft).unwrap().q_component(), Some("q"));

    let parts = Rfc8141.split("urn:ex:a?=q").unwrap();
    let alone: Change = |parts| (parts.query, parts.q_component) = (Some("=new"), None);
    assert_eq!(joined(Rfc8141, parts, alone).unwrap(), "urn:ex:a?=new");
    assert_eq!(joined(Draft06, parts, |parts| parts.q_component = None).unwrap(), "urn:ex:a?=q");
    assert_eq!(
        joined(Rfc8141, parts, |parts| parts.query = Some("=other")),
        Err((ErrorKind::UnsupportedComponent, Component::Query, 8))
    );
}

#[test]
fn a_query_is_written_if_the_caller_set_it_and_no_component_is_left() {
    let parts = Rfc8141.split("urn:ex:a?+r?=q").unwrap();
    let copy = parts.query.map(String::from);
    let cases = [
        (parts.query, Some("new"), Some("urn:ex:a?=new")),
        (parts.query, None, Some("urn:ex:a")),
        (copy.as_deref(), Some("new"), Some("urn:ex:a?=new")),
        (copy.as_deref(), None, Some("urn:ex:a?+r?=q")),
        (Some("=new"), Some("new"), Some("urn:ex:a?=new")),
        (Some("=other"), Some("new"), None),
        (Some("=other"), None, Some("urn:ex:a?=other")),
        (None, None, Some("urn:ex:a")),
    ];
    assert_all(cases, |&(query, q, expected)| {
        let mut changed = parts;
        (changed.query, changed.r_component, changed.q_component) = (query, None, q);
        (Rfc8141.join(changed).ok().map(String::from), expected.map(String::from))
    });
}

#[test]
fn parts_show_their_public_fields_alone() {
    assert_eq!(
        format!("{:?}", Rfc8141.split("URN:ex:a?=q").unwrap()),
        r#"Parts { nid: "ex", nss: "a", query: Some("=q"), r_component: None, q_component: Some("q"), fragment: None }"#
    );
}

#[test]
fn join_refuses_a_part_that_spills_or_has_no_place() {
    use {Component as C, ErrorKind as K};
    let refused: [(Spec, Change, _); 10] = [
        (Draft06, |parts| parts.nid = "ex:y", (K::Character, C::Nid, 6)),
        (Draft06, |parts| parts.nss = "a?b", (K::Character, C::Nss, 8)),
        (Draft06, |parts| parts.nss = "#b", (K::Character, C::Nss, 7)),
        (Draft06, |parts| parts.nss = "a b?", (K::Character, C::Nss, 8)),
        (Draft06, |parts| parts.query = Some("q#f"), (K::Character, C::Query, 10)),
        (Rfc8141, |parts| parts.nss = "a?=q", (K::Character, C::Nss, 8)),
        (Rfc8141, |parts| parts.r_component = Some("r?=q"), (K::Character, C::RComponent, 11)),
        (Rfc8141, |parts| parts.query = Some("plain"), (K::Character, C::Nss, 8)),
        (
            Draft06,
            |parts| parts.q_component = Some("q"),
            (K::UnsupportedComponent, C::QComponent, 8),
        ),
        (Rfc2141, |parts| parts.fragment = Some("f"), (K::UnsupportedComponent, C::Fragment, 8)),
    ];
    assert_all(refused, |&(spec, change, fault)| {
        (joined(spec, Parts::new("ex", "a"), change), Err(fault))
    });
}

#[test]
fn parts_are_equal_by_their_fields_alone() {
    let mut made = Parts::new("ex", "a");
    (made.query, made.q_component) = (Some("=q"), Some("q"));
    assert!(
        std::collections::HashSet::from([made]).contains(&Rfc8141.split("urn:ex:a?=q").unwrap())
    );
}

#[test]
fn encode_follows_the_spec_and_the_component() {
    use {Component as C, ErrorKind as K};
    let encoded = [
        (Draft06, C::Nss, "a/b:c%", "", Ok("a%2Fb:c%25")),
        (Rfc8141, C::Nss, "/a/b:c", ":", Ok("%2Fa/b%3Ac")),
        (Rfc2141, C::Nss, "a/~", "", Ok("a%2F%7E")),
        (Rfc8141, C::RComponent, "a?=b", "", Ok("a%3F=b")),
        (Rfc8141, C::QComponent, "", "", Ok("")),
        (Draft06, C::Nid, "Ex", "", Ok("Ex")),
        (Draft06, C::Scheme, "URN", "", Ok("URN")),
        (Draft06, C::Scheme, "url", "", Err(K::Scheme)),
        (Draft06, C::Nid, "e x", "", Err(K::Character)),
        (Rfc2141, C::Nss, "\0", "", Err(K::PercentEscape)),
        (Rfc2141, C::Query, "", "", Err(K::UnsupportedComponent)),
        (Rfc2141, C::Fragment, "f", "", Err(K::UnsupportedComponent)),
        (Draft06, C::RComponent, "r", "", Err(K::UnsupportedComponent)),
        (Draft06, C::QComponent, "q", "", Err(K::UnsupportedComponent)),
    ];
    assert_all(encoded, |&(spec, component, raw, reserved, expected)| {
        (
            spec.encode(component, raw, reserved).map_err(|error| error.kind()),
            expected.map(String::from),
        )
    });
}

#[test]
fn a_child_and_a_parent_keep_the_spelling_of_the_name() {
    let urn = Rfc8141.parse("urn:Ex:caf%c3%A9:b?=q#f").unwrap();
    assert_eq!(urn.child("/x:é").unwrap().as_str(), "urn:Ex:caf%c3%A9:b:/x%3A%C3%A9");
    let parent = urn.parent().unwrap();
    assert_eq!((parent.as_str(), parent.spec()), ("urn:Ex:caf%c3%A9", Rfc8141));
    assert_eq!((parent.parent(), Urn::parse("urn:ex::a").unwrap().parent()), (None, None));
    assert!(urn.has_nid("eX") && !urn.has_nid("e"));
}

#[test]
fn a_child_escapes_what_is_reserved_as_the_builder_does() {
    let names = ["role=admin", "a:b=c", "%3D", "é=/~", "a1", "", "\0"];
    let all = Spec::ALL.iter().flat_map(|&spec| names.map(|name| (spec, name)));
    let all = all.flat_map(|it| ["", "=", "=/", ":%", "é3a"].map(|reserved| (it, reserved)));
    assert_all(all, |&((spec, name), reserved)| {
        let child = spec.parse("urn:ex:x").unwrap().child_reserving(name, reserved);
        let built = Builder::from_segments("ex", ["x", name]).reserve(reserved).spec(spec).build();
        (child.ok().map(String::from), built.ok().map(String::from))
    });
    let group = Rfc8141.parse("urn:Ex:role=member%3d?=q#f").unwrap();
    let child = group.child_reserving("role=admin:x", "=").unwrap();
    assert_eq!((child.as_str(), child.spec()), ("urn:Ex:role=member%3d:role%3Dadmin%3Ax", Rfc8141));
    assert_eq!(group.child("role=admin").unwrap().nss(), "role=member%3d:role=admin");
}

#[test]
fn a_prefix_is_made_of_whole_segments() {
    let pairs = [
        ("urn:mace:uni:x", "urn:mace:uni", true),
        ("urn:mace:uni#f", "URN:MACE:uni?q", true),
        ("urn:mace:%2c:x", "urn:mace:%2C", true),
        ("urn:mace:uni:x", "urn:mace:uni:", true),
        ("urn:mace:uni", "urn:mace:uni:", false),
        ("urn:mace:uni.example:x", "urn:mace:uni", false),
        ("urn:mace:uni%3Ax", "urn:mace:uni", false),
        ("urn:mace:UNI:x", "urn:mace:uni", false),
        ("urn:mace2:uni", "urn:mace:uni", false),
    ];
    assert_all(pairs, |&(urn, prefix, expected)| {
        (Urn::parse(urn).unwrap().starts_with(&prefix.parse().unwrap()), expected)
    });
}

#[test]
fn within_goes_by_key_and_an_empty_segment_is_like_any_other() {
    let pairs = [
        ("urn:ex:users:ann", "URN:EX:users", true),
        ("urn:ex:users:%2c#f", "urn:ex:users:%2C?q", true),
        ("urn:ex:users:ann", "urn:ex:users:", false),
        ("urn:ex:users:", "urn:ex:users:", true),
        ("urn:ex:users::inbox", "urn:ex:users:", true),
        ("urn:ex:users", "urn:ex:users:", false),
        ("urn:ex:users:anna", "urn:ex:users:ann", false),
        ("urn:ex:users:%61nn", "urn:ex:users:ann", false),
        ("urn:ex:users:ann/x", "urn:ex:users:ann", false),
        ("urn:ex:users:ann:../bob", "urn:ex:users:ann", true),
    ];
    assert_all(pairs, |&(urn, ancestor, expected)| {
        (Rfc8141.parse(urn).unwrap().is_within(&ancestor.parse().unwrap()), expected)
    });
}

#[test]
fn the_descendant_keys_are_those_of_the_urns_within() {
    // `9` and `;` are the bytes on either side of `:`.
    let pieces = [":", ":", ":", "9", ";", "a", "A", "-", "%3a", "%3A", "/", "#", "?=q"];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut random_urn = || {
        let start = rng.choice(["urn:ex:", "URN:Ex:", "urn:ex-a:"]).unwrap();
        let name = String::from_iter((0..rng.usize(1..5)).map(|_| rng.choice(pieces).unwrap()));
        rng.choice(Spec::ALL).unwrap().parse(&[start, &name].concat()).ok()
    };
    let urns = Vec::from_iter((0..800).filter_map(|_| random_urn()));
    let mut descendants = 0;
    for ancestor in &urns {
        let range = ancestor.descendant_keys();
        assert_all(&urns, |&urn| {
            (range.contains(&urn.key().to_owned()), urn.is_within(ancestor) && urn != ancestor)
        });
        descendants += urns.iter().filter(|urn| range.contains(&urn.key().to_owned())).count();
    }
    assert!(descendants > 1000, "only {descendants} pairs try the range's inside");
}

#[test]
fn a_conversion_keeps_the_escapes_of_the_other_spec() {
    let builder = Builder::from_segments("ex", ["users", "a/b"]);
    let converted = |builder: Builder| Rfc8141Urn::try_from(builder.build().unwrap()).unwrap();
    let child = Rfc8141Urn::parse("urn:ex:users").unwrap().child("a/b").unwrap();
    assert_eq!(converted(builder.clone()).nss(), "users:a%2Fb");
    assert_eq!(*converted(builder.spec(Rfc8141)), child);
}

#[test]
fn set_query_replaces_or_drops_the_whole_query() {
    let changes: [(Change, &str); 5] = [
        (|parts| parts.set_query(None), "URN:ex:a#f"),
        (|parts| parts.set_query(Some("=new")), "URN:ex:a?=new#f"),
        (|parts| parts.set_query(parts.query), "URN:ex:a?+r?=q#f"),
        (
            |parts| parts.set_query(parts.query.map(|it| it.trim_end_matches('&'))),
            "URN:ex:a?+r?=q#f",
        ),
        (|parts| parts.set_query(parts.query.map(|it| &it[..2])), "URN:ex:a?+r#f"),
    ];
    for from in [Draft06, Rfc8141] {
        let parts = from.split("URN:ex:a?+r?=q#f").unwrap();
        for to in [Draft06, Rfc8141] {
            assert_all(changes, |&(change, urn)| (joined(to, parts, change), Ok(urn.into())));
        }
    }
}

#[test]
fn normalized_text_is_what_the_urn_crate_gives() {
    let texts = [inputs::systematic(), inputs::random_urns()].concat();
    let named = ["URN:Ex:A%2c?+R%2f?=Q%aa#F%e9".to_owned()];
    let urns: Vec<Urn> = texts
        .iter()
        .chain(&named)
        .filter_map(|text| Some(Rfc8141.recognize(text)?.to_urn()))
        .collect();
    assert!(urns.iter().filter(|urn| urn.normalized().as_str() != urn.as_str()).count() > 500);
    assert_all(urns, |ours| {
        let theirs: urn::Urn = ours.as_str().parse().unwrap();
        (ours.normalized().to_string(), theirs.to_string())
    });
}
