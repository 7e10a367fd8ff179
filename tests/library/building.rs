//! Building and editing (draft §4.2, §4.3).

use urn_peg::{Builder, Component, ErrorKind, Spec, Urn};

use crate::common::assert_all;

fn under(spec: Spec) -> Builder {
    Builder::new("ex", "a").spec(spec)
}

#[test]
fn only_what_the_place_disallows_is_escaped() {
    let built = [
        (Builder::new("Ex", "a:b"), "urn:Ex:a:b"),
        (Builder::new("ex", "a:b@c").reserve(":").reserve("@"), "urn:ex:a%3Ab%40c"),
        (Builder::from_segments("ex", ["a:b", "", "c"]), "urn:ex:a%3Ab::c"),
        (Builder::from_segments("ex", ["", "/a"]).spec(Spec::Rfc8141), "urn:ex::/a"),
        (Builder::new("ex", "a?b#c").spec(Spec::Rfc2141), "urn:ex:a%3Fb%23c"),
        (under(Spec::Draft06).query("/?#%").fragment("/?# "), "urn:ex:a?/?%23%25#/?%23%20"),
        (under(Spec::Draft06).query("").fragment(""), "urn:ex:a?#"),
        (under(Spec::Draft06).reserve("@").query("@"), "urn:ex:a?@"),
        (
            under(Spec::Rfc8141).r_component("/a/?b?=c?").q_component("?d?=e"),
            "urn:ex:a?+%2Fa/?b%3F=c??=%3Fd?=e",
        ),
        (under(Spec::Rfc8141).query("+r?=old").q_component("new"), "urn:ex:a?+r?=new"),
    ];
    assert_all(built, |(builder, urn)| (builder.build().map(String::from), Ok(urn.to_string())));
}

#[test]
fn what_no_escape_can_mend_is_an_error() {
    use {Component as C, ErrorKind as K};
    let refused = [
        (Builder::new("e", "a"), K::NidLength, C::Nid, 4),
        (Builder::new("ex:y", "a"), K::Character, C::Nid, 6),
        (Builder::new("e:y", "a"), K::Character, C::Nid, 5),
        (Builder::new("-e:y", "a"), K::NidHyphen, C::Nid, 4),
        (Builder::new(":ex", "a"), K::Character, C::Nid, 4),
        (Builder::new("é:y", "a"), K::Character, C::Nid, 4),
        (Builder::new("ex:y z", "a"), K::Character, C::Nid, 6),
        (Builder::new("ex#y", "a"), K::Character, C::Nid, 6),
        (Builder::from_segments("ex", [""; 0]), K::MissingNss, C::Nss, 7),
        (Builder::new("ex", "\0").spec(Spec::Rfc2141), K::PercentEscape, C::Nss, 7),
        (under(Spec::Rfc8141).q_component(""), K::EmptyComponent, C::QComponent, 10),
        (under(Spec::Rfc8141).query("plain"), K::Character, C::Nss, 8),
        (under(Spec::Draft06).r_component("r"), K::UnsupportedComponent, C::RComponent, 8),
        (under(Spec::Draft06).q_component("q"), K::UnsupportedComponent, C::QComponent, 8),
        (under(Spec::Rfc2141).query("q"), K::UnsupportedComponent, C::Query, 8),
        (under(Spec::Rfc2141).fragment("f"), K::UnsupportedComponent, C::Fragment, 8),
    ];
    assert_all(refused, |&(ref builder, kind, component, offset)| {
        let error = builder.build().unwrap_err();
        ((error.kind(), error.component(), error.offset()), (kind, component, offset))
    });
    assert_eq!(ErrorKind::UnsupportedComponent.as_str(), "unsupported_component");
}

#[test]
fn a_urn_gets_and_loses_its_query_and_fragment() {
    let draft = Urn::parse("URN:Ex:%2c?q#f").unwrap();
    let rfc = Spec::Rfc8141.parse("URN:Ex:%2c?+r?=q#f").unwrap();
    let edited = [
        (draft.with_query("x y").unwrap(), "URN:Ex:%2c?x%20y#f"),
        (draft.with_fragment("#").unwrap(), "URN:Ex:%2c?q#%23"),
        (draft.without_query(), "URN:Ex:%2c#f"),
        (draft.without_fragment(), "URN:Ex:%2c?q"),
        (rfc.with_r_component("x").unwrap(), "URN:Ex:%2c?+x?=q#f"),
        (rfc.with_q_component("x").unwrap(), "URN:Ex:%2c?+r?=x#f"),
        (rfc.with_query("=x").unwrap(), "URN:Ex:%2c?=x#f"),
        (rfc.without_query(), "URN:Ex:%2c#f"),
    ];
    for (urn, text) in edited {
        assert_eq!((urn.as_str(), urn.key()), (text, "urn:ex:%2C"));
        assert_eq!(urn.parts(), urn.spec().split(text).unwrap());
    }
    let old = Spec::Rfc2141.parse("urn:ex:a?b#c").unwrap();
    assert_eq!(old.without_query().without_fragment().as_str(), "urn:ex:a?b#c");
}
