//! Each call that `docs/comparison.md` advises gives what the call of the crate `urn` gave, except
//! where that page says otherwise.

use std::fmt::Display;

use fastrand::Rng;
use urn::percent::{self, encode_f_component, encode_nss, encode_q_component, encode_r_component};
use urn::{UrnBuilder, UrnSlice};
use urn_peg::{Builder, Component, Parts, Rfc8141Urn, Spec, Urn, UrnRef, decode};

use crate::common::assert_all;
use crate::common::inputs::{random_text, random_urns};

/// The value of some code, which must stand on the page just as it does here.
macro_rules! advised {
    ($($code:tt)*) => {{
        assert_on_page(stringify!($($code)*));
        $($code)*
    }};
}

fn assert_on_page(code: &str) {
    static PAGE: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/comparison.md");
        std::fs::read_to_string(path).unwrap().replace(' ', "")
    });
    let quoted = format!("`{}`", code.replace([' ', '\n'], ""));
    assert!(PAGE.contains(&quoted), "the page does not advise {code}");
}

/// Each ASCII character alone, first, later and last, and some seeded text.
fn texts() -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    let places = |c| [format!("{c}"), format!("{c}z"), format!("a{c}z"), format!("a{c}")];
    ('\0'..='\x7F').flat_map(places).chain((0..2000).map(|_| random_text(&mut rng))).collect()
}

fn shown<E>(result: Result<impl Display, E>) -> Option<String> {
    result.ok().map(|value| value.to_string())
}

fn normalized<E>(result: Result<Urn, E>) -> Option<String> {
    shown(result.map(|urn| urn.normalized()))
}

#[test]
fn parsing_gives_the_same_text_and_parts() {
    let spec = Spec::Rfc8141;
    let starts = ["urn:", "URN:Ex:", "urn:ex:a?+", "urn:ex:a?=", "urn:ex:a?+a?=", "urn:ex:a#"];
    let after = |text: &String| starts.map(|start| format!("{start}{text}:a"));
    assert_all(texts().iter().flat_map(after).chain(random_urns()), |text| {
        let text = text.as_str();
        let ours = advised!(spec.try_recognize(text)).ok().map(UrnRef::to_urn);
        assert_eq!(text.parse::<Rfc8141Urn>().ok().map(Urn::from), ours);
        let ours = ours.as_ref().map(Urn::normalized);
        let theirs = UrnSlice::try_from(text).ok().filter(|urn| !urn.nid().ends_with('-'));
        let owned = |parts: [Option<&str>; 3]| parts.map(|part| part.map(String::from));
        (
            ours.map(|it| {
                let name = [it.as_str(), it.nid(), it.nss()].map(String::from);
                (name, owned([it.r_component(), it.q_component(), it.fragment()]))
            }),
            theirs.map(|it| {
                let name = [it.as_str(), it.nid(), it.nss()].map(String::from);
                (name, owned([it.r_component(), it.q_component(), it.f_component()]))
            }),
        )
    });
}

#[test]
#[cfg(feature = "serde")]
fn deserializing_gives_the_same_urn() {
    use serde::Deserialize;
    assert_all(texts().iter().map(|name| serde_json::json!(format!("URN:Ex:{name}"))), |from| {
        let ours = advised!(Rfc8141Urn::deserialize(from)).map(|urn| urn.normalized());
        (shown(ours), shown(UrnSlice::deserialize(from)))
    });
}

#[test]
fn has_nid_agrees_with_comparing_the_nid() {
    assert_all(["urn:isbn:1", "URN:ISBN:1", "urn:isbns:1", "urn:ex:isbn"], |text| {
        let (urn, theirs) = (text.parse::<Urn>().unwrap(), text.parse::<urn::Urn>().unwrap());
        (advised!(urn.has_nid("isbn")), theirs.nid() == "isbn")
    });
}

#[test]
fn building_gives_the_same_urn() {
    let (spec, nid) = (Spec::Rfc8141, "example");
    assert_all(texts(), |text| {
        let (nss, raw) = (text.as_str(), text.as_str());
        let joined = advised!(spec.join(Parts::new(nid, nss)));
        let built = advised!(Builder::new(nid, raw).spec(spec).reserve("/~&").build());
        let encoded = encode_nss(raw).and_then(|nss| UrnBuilder::new(nid, &nss).build());
        (
            [normalized(joined), shown(built)],
            [shown(UrnBuilder::new(nid, nss).build()), shown(encoded)],
        )
    });
}

#[test]
fn setting_a_field_does_what_the_builders_setter_did() {
    let (spec, nid, nss) = (Spec::Rfc8141, "example", "a");
    assert_all(texts(), |text| {
        let new = Some(text.as_str());
        let mut parts = [advised!(Parts::new(nid, nss)); 3];
        (parts[0].r_component, parts[1].q_component, parts[2].fragment) = (new, new, new);
        let setters = [UrnBuilder::r_component, UrnBuilder::q_component, UrnBuilder::f_component];
        (
            parts.map(|parts| normalized(advised!(spec.join(parts)))),
            setters.map(|set| shown(set(UrnBuilder::new(nid, nss), new).build())),
        )
    });
}

#[test]
fn setting_a_field_does_what_the_urns_setter_did() {
    let spec = Spec::Rfc8141;
    let starts = ["urn:ex:a", "urn:ex:a?+r", "urn:ex:a?=q", "URN:EX:%2c?+r?=q#f"];
    let values = texts().into_iter().map(Some).chain([None]);
    assert_all(values.flat_map(|new| starts.map(|start| (start, new.clone()))), |(start, new)| {
        let (urn, new) = (spec.try_recognize(start).unwrap(), new.as_deref());
        let name = new.unwrap_or_default();
        let mut parts = [advised!(urn.parts()); 5];
        (parts[0].nid, parts[1].nss) = (name, name);
        (parts[2].r_component, parts[3].q_component, parts[4].fragment) = (new, new, new);
        let after = |set: &dyn Fn(&mut urn::Urn) -> Result<(), urn::Error>| {
            let mut theirs: urn::Urn = start.parse().unwrap();
            shown(set(&mut theirs).map(|()| theirs))
        };
        let theirs = [
            after(&|it| it.set_nid(name)).filter(|_| !name.ends_with('-')),
            after(&|it| it.set_nss(name)),
            after(&|it| it.set_r_component(new)),
            after(&|it| it.set_q_component(new)),
            after(&|it| it.set_f_component(new)),
        ];
        (parts.map(|parts| normalized(spec.join(parts))), theirs)
    });
}

#[test]
fn encoding_gives_the_same_text() {
    let spec = Spec::Rfc8141;
    assert_all(texts().iter().filter(|raw| !raw.is_empty()), |raw| {
        let ours = [
            advised!(spec.encode(Component::Nss, raw, "/~&")),
            advised!(spec.encode(Component::RComponent, raw, "~")),
            advised!(spec.encode(Component::QComponent, raw, "~")),
            advised!(spec.encode(Component::Fragment, raw, "~")),
        ];
        let theirs = [encode_nss, encode_r_component, encode_q_component, encode_f_component];
        (ours.map(shown), theirs.map(|encode| shown(encode(raw))))
    });
}

#[test]
fn decoding_gives_the_same_text() {
    let decoders: [(_, fn(&str) -> _); 4] = [
        ("urn:ex:", percent::decode_nss),
        ("urn:ex:a?+", percent::decode_r_component),
        ("urn:ex:a?=", percent::decode_q_component),
        ("urn:ex:a#", percent::decode_f_component),
    ];
    for (start, theirs) in decoders {
        // Whether the text can be this part, and not only the start of it and another part.
        let is_part = |text: &&String| {
            let parts = Spec::Rfc8141.split(&format!("{start}{text}")).map(|it| {
                it.fragment.or(it.q_component).or(it.r_component).unwrap_or(it.nss) == *text
            });
            parts == Ok(true)
        };
        assert_all(texts().iter().filter(is_part), |text| {
            (shown(advised!(decode(text))), shown(theirs(text)))
        });
    }
}

#[test]
fn the_differences_that_the_page_lists_are_real() {
    let spec = Spec::Rfc8141;
    assert!(UrnSlice::try_from("urn:ab-:x").is_ok() && !spec.is_valid("urn:ab-:x"));

    let stored = UrnBuilder::new("ISBN", "1").build().unwrap().to_string();
    let joined = normalized(spec.join(Parts::new("ISBN", "1")));
    assert_eq!((&*stored, joined.as_deref()), ("urn:ISBN:1", Some("urn:isbn:1")));
    assert_eq!(normalized(spec.parse(&stored)), joined);

    assert!(encode_nss("").is_err() && spec.encode(Component::Nss, "", "") == Ok(String::new()));
    assert!(spec.join(Parts::new("example", "")).is_err());

    for text in ["a b", "a?b", "/a"] {
        assert!(percent::decode_nss(text).is_err() && decode(text).is_ok_and(|it| it == text));
    }
}

#[test]
fn the_builder_differs_as_the_page_warns() {
    assert_all(
        [
            ("a b", None, "a%20b"),
            ("a%20b", Some("a%20b"), "a%2520b"),
            ("a/b", Some("a/b"), "a%2Fb"),
        ],
        |&(name, before, now)| {
            let theirs =
                UrnBuilder::new("example", name).build().ok().map(|urn| urn.nss().to_owned());
            let ours = Builder::new("example", name).build().unwrap().nss().to_owned();
            ((theirs, ours), (before.map(String::from), now.to_owned()))
        },
    );
}
