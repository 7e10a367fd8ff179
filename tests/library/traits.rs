//! The standard traits and conversions.

use std::borrow::Cow;
use std::fmt::Debug;
use std::hash::{BuildHasher, RandomState};

use urn_peg::namespace::{Registration, Rules, Warning};
use urn_peg::{
    Builder, DecodeError, Error, ErrorKind, ParseSpecError, Parts, Rfc2141Urn, Rfc8141Urn, Spec,
    Urn,
};

#[test]
fn every_conversion_follows_the_draft_and_keeps_the_spelling() {
    type Conversion = fn(&str) -> Result<Urn, Error>;
    let conversions: [Conversion; 4] =
        [Urn::parse, str::parse, |text| text.try_into(), |text| text.to_owned().try_into()];
    for convert in conversions {
        let urn = convert("URN:Ex:%2c?q").unwrap();
        assert_eq!((urn.spec(), urn.as_ref()), (Spec::Draft06, "URN:Ex:%2c?q"));
        assert_eq!(format!("{urn:>13} {urn:?}"), r#" URN:Ex:%2c?q Urn("URN:Ex:%2c?q", Draft06)"#);
        assert_eq!(String::from(urn), "URN:Ex:%2c?q");
        assert!(convert("urn:ex:a/b").is_err());
    }
}

#[test]
fn order_and_equality_follow_the_key_across_specs() {
    let [a, b] = ["urn:aa:z", "URN:BB:a"].map(|text| Urn::parse(text).unwrap());
    assert!(a < b);
    assert_eq!(b, Spec::Rfc2141.parse("urn:bb:a").unwrap());
    assert_ne!(Urn::parse("urn:ex:a#f").unwrap(), Spec::Rfc2141.parse("urn:ex:a#f").unwrap());
}

#[test]
fn the_key_is_borrowed_exactly_when_the_text_is_normal() {
    for (text, normal) in [
        ("urn:ex:Ab%2Fcd#%2f", true),
        ("urn:ex:%2f", false),
        ("urn:ex:%f2", false),
        ("urn:eX:a", false),
    ] {
        assert_eq!(matches!(Spec::Draft06.key(text), Ok(Cow::Borrowed(_))), normal, "{text}");
    }
}

#[test]
fn segments_keep_the_empty_ones() {
    assert!(Urn::parse("urn:ex::a::b:?c:d").unwrap().segments().eq(["", "a", "", "b", ""]));
}

#[test]
fn specs_go_by_name() {
    assert_eq!(
        Spec::ALL.iter().map(Spec::to_string).collect::<Vec<_>>(),
        ["draft06", "rfc8141", "rfc2141"]
    );
    assert_eq!("RFC2141".parse(), Ok(Spec::Rfc2141));
    assert!("8141".parse::<Spec>().is_err());
}

#[test]
fn errors_pass_through_anyhow_and_threads() {
    fn shareable<T: Debug + Send + Sync + 'static>() {}
    shareable::<(
        Urn,
        Spec,
        Parts,
        Builder,
        Error,
        DecodeError,
        ParseSpecError,
        Rules,
        Warning,
        Registration,
    )>();

    fn name(spec: &str, text: &str) -> anyhow::Result<String> {
        Ok(urn_peg::decode(spec.parse::<Spec>()?.parse(text)?.nss())?.into_owned())
    }
    let error = std::thread::spawn(|| name("draft06", "urn:ex")).join().unwrap().unwrap_err();
    assert_eq!(error.downcast_ref().map(Error::kind), Some(ErrorKind::MissingNss));
}

#[test]
fn a_type_with_a_spec_reads_under_that_spec() {
    let text = "URN:Ex:a?=q#f";
    let new: [Result<Rfc8141Urn, Error>; 5] = [
        Rfc8141Urn::parse(text),
        text.parse(),
        text.try_into(),
        text.to_owned().try_into(),
        Urn::parse(text).unwrap().try_into(),
    ];
    for urn in new.map(Result::unwrap) {
        assert_eq!((urn.spec(), urn.q_component(), urn.as_ref()), (Spec::Rfc8141, Some("q"), text));
        assert_eq!(format!("{urn} {urn:?}"), format!("{text} Urn({text:?}, Rfc8141)"));
        assert_eq!(Rfc2141Urn::try_from(Urn::from(urn)).unwrap().nss(), "a?=q#f");
    }
    assert_eq!(String::from(Rfc2141Urn::parse("URN:e:a").unwrap()), "URN:e:a");
    assert!(Rfc8141Urn::try_from(Urn::parse("urn:ex:a?q").unwrap()).is_err());
}

pub fn each_conversion_to_rfc2141(text: &str) -> [Result<Rfc2141Urn, Error>; 5] {
    [
        Rfc2141Urn::parse(text),
        text.parse(),
        text.try_into(),
        text.to_owned().try_into(),
        Urn::parse(text).unwrap().try_into(),
    ]
}

#[test]
fn the_error_of_a_type_with_a_spec_still_lists_the_other_specs() {
    for error in each_conversion_to_rfc2141("urn:ex:a~b").map(Result::unwrap_err) {
        assert_eq!(error.valid_under(), [Spec::Draft06, Spec::Rfc8141]);
    }
}

#[test]
fn a_borrowed_urn_shows_as_an_owned_one_does() {
    let urn = Spec::Rfc2141.recognize("URN:e:a").unwrap();
    assert_eq!((urn.as_str(), urn.spec()), ("URN:e:a", Spec::Rfc2141));
    assert_eq!(format!("{urn:>8} {urn:?}"), r#" URN:e:a UrnRef("URN:e:a", Rfc2141)"#);
}

#[test]
fn a_borrowed_urn_compares_as_an_owned_one_does() {
    let [a, same, b] = ["urn:aa:%2C", "URN:AA:%2c#f", "URN:BB:a"]
        .map(|text| Spec::Draft06.recognize(text).unwrap());
    assert!(a == same && a != b && a < b && a.cmp(&same).is_eq());
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(same), hasher.hash_one(Urn::from(a)));
    assert_eq!((same.nid(), same.nss(), same.as_ref()), ("AA", "%2c", "URN:AA:%2c#f"));
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_value(same).unwrap(), "URN:AA:%2c#f");
}

#[test]
fn a_urn_is_light() {
    assert!(size_of::<Option<Urn>>().max(size_of::<Rfc8141Urn>()) <= 48);
}
