//! serde, in a self-describing format and a binary one. Users store these forms: never change one.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::json;
use urn_peg::{Rfc2141Urn, Rfc8141Urn, Spec, Urn};

#[derive(Debug, Serialize, Deserialize)]
struct Record {
    plain: Urn,
    plain_option: Option<Urn>,
    #[serde(with = "urn_peg::serde::draft06")]
    draft: Urn,
    #[serde(with = "urn_peg::serde::draft06::option", default)]
    draft_option: Option<Urn>,
    #[serde(with = "urn_peg::serde::rfc8141")]
    new: Urn,
    #[serde(with = "urn_peg::serde::rfc8141::option", default)]
    new_option: Option<Urn>,
    #[serde(with = "urn_peg::serde::rfc2141")]
    old: Urn,
    #[serde(with = "urn_peg::serde::rfc2141::option", default)]
    old_option: Option<Urn>,
}

/// Each URN is valid only under its own field's spec.
fn full() -> serde_json::Value {
    let (draft, new, old) = ("URN:Ex:%2c~?q", "URN:Ex:a/~", "URN:E:a");
    json!({
        "plain": draft, "plain_option": draft, "draft": draft, "draft_option": draft,
        "new": new, "new_option": new, "old": old, "old_option": old,
    })
}

#[test]
fn both_formats_keep_the_spelling_under_each_spec() {
    let mut sparse = full();
    for field in ["plain_option", "draft_option", "new_option", "old_option"] {
        sparse[field].take();
    }
    for stored in [full(), sparse] {
        let from_json: Record = serde_json::from_reader(stored.to_string().as_bytes()).unwrap();
        let record: Record =
            postcard::from_bytes(&postcard::to_allocvec(&from_json).unwrap()).unwrap();
        assert_eq!([record.plain.spec(), record.new.spec(), record.old.spec()], Spec::ALL);
        assert_eq!(serde_json::to_value(record).unwrap(), stored);
    }
}

#[test]
fn the_binary_form_is_a_plain_string() {
    assert_eq!(postcard::to_allocvec(&Urn::parse("URN:ex:a").unwrap()).unwrap(), b"\x08URN:ex:a");
    assert!(postcard::from_bytes::<Urn>(b"\x06urn:ex").is_err());
}

/// The message for a record with this value in one field. It panics if the record is accepted.
pub fn refusal(field: &str, value: serde_json::Value) -> String {
    let mut stored = full();
    stored[field] = value;
    serde_json::from_value::<Record>(stored).unwrap_err().to_string()
}

#[test]
fn each_field_refuses_what_only_another_spec_accepts() {
    let fields = ["plain", "plain_option", "draft", "draft_option", "old", "old_option"];
    let texts = fields.map(|it| (it, "urn:ex:a/~")).into_iter();
    for (field, text) in texts.chain(["new", "new_option"].map(|it| (it, "urn:e:a"))) {
        assert!(refusal(field, json!(text)).contains(text));
    }
}

#[test]
fn any_container_holds_any_spec() {
    let stored = json!({"urn:ex:a/b?+r?=q": ["urn:e:a#b"]});
    let map: BTreeMap<Rfc8141Urn, Vec<Rfc2141Urn>> =
        serde_json::from_value(stored.clone()).unwrap();
    let (new, old) = map.first_key_value().unwrap();
    assert_eq!((new.q_component(), old[0].nss()), (Some("q"), "a#b"));
    assert_eq!(json!(map), stored);
}

#[test]
fn text_may_come_as_bytes() {
    let read = |table: &[u8]| {
        csv::Reader::from_reader(table)
            .into_deserialize::<BTreeMap<Rfc8141Urn, u8>>()
            .next()
            .unwrap()
    };
    assert_eq!(json!(read(b"urn:ex:a/b\n7").unwrap()), json!({"urn:ex:a/b": 7}));
    let bytes = serde::de::value::BytesDeserializer::<serde::de::value::Error>::new(b"urn:ex:\xE9");
    assert!(Urn::deserialize(bytes).is_err());
}

#[test]
fn a_spec_is_its_name() {
    assert_eq!(json!(Spec::ALL), json!(["draft06", "rfc8141", "rfc2141"]));
    let read = |name| serde_json::from_value::<Spec>(json!(name)).ok();
    assert_eq!([read("RFC8141"), read("8141")], [Some(Spec::Rfc8141), None]);
}
