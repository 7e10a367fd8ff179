//! The model in `examples/own_namespace.rs`.

mod common;
#[allow(dead_code)] // its `main`
#[path = "../examples/own_namespace.rs"]
mod example;

use std::collections::HashMap;

use common::assert_all;
use common::inputs::{every_string, random_text};
use example::Order;
use serde_json::json;

#[test]
fn any_text_comes_back_from_its_key() {
    let mut rng = fastrand::Rng::with_seed(1);
    let texts = ('\0'..='\x7F').map(String::from).chain((0..2000).map(|_| random_text(&mut rng)));
    assert_all(texts.filter(|text| !text.is_empty()), |text| {
        let read: Order = Order::new(text, text).unwrap().key().parse().unwrap();
        (json!(read.tenant_and_id()), json!([text, text]))
    });
}

#[test]
fn each_id_is_accepted_under_one_key() {
    let mut keys = HashMap::new();
    for pieces in every_string("0123456789", 3) {
        let spellings = ["a", "%61", "@", "%40", "/", "%2F", "%3a", "%3A", "%25", "%2525"];
        let id: String = pieces.bytes().map(|at| spellings[usize::from(at - b'0')]).collect();
        let text = format!("urn:acme:order:t:{id}");
        if let Ok(order) = text.parse::<Order>() {
            let key = urn_peg::Spec::Rfc8141.key(&text).unwrap().into_owned();
            assert_eq!(*keys.entry(order.tenant_and_id().1.to_owned()).or_insert(key.clone()), key);
        }
    }
    // Six of the ten spellings are right, and differ in more than case.
    assert_eq!(keys.len(), 6 + 6 * 6 + 6 * 6 * 6);
}

#[test]
fn an_equivalent_urn_is_the_same_order() {
    assert_eq!("URN:Acme:order:t:a%3ab/c".parse(), Order::new("t", "a:b/c"));
}

#[test]
fn an_order_gives_its_urn() -> anyhow::Result<()> {
    let order: Order = "URN:Acme:order:north:a%3ab".parse()?;
    assert_eq!(order.urn().as_str(), "urn:acme:order:north:a%3Ab");
    assert!(order.urn().is_within(&"urn:acme:order:north".parse()?));
    Ok(())
}

#[test]
fn a_refusal_is_an_error() {
    let error = anyhow::Error::from(Order::new("north", "").unwrap_err());
    assert_eq!(error.to_string(), "the tenant and the id cannot be empty, at byte 21");
}

#[test]
fn a_client_gets_the_kind_and_the_place_of_each_refusal() {
    let refusals = [
        ("urn:acme:order:t:a%40b", "spelling", 18),
        ("urn:acme:order:t:%61@b", "spelling", 17),
        ("urn:acme:order:t:a%2Fb", "spelling", 18),
        ("urn:acme:order::a", "empty_segment", 15),
        ("urn:acme:order:t:", "empty_segment", 17),
        ("urn:acme:order:%61:", "empty_segment", 19),
        ("urn:acme:order:a%40%2f:", "empty_segment", 23),
        ("urn:acme:order:t:a?+r", "component", 18),
        ("urn:acme:order:t:a?=q", "component", 18),
        ("urn:acme:order:t:a#", "component", 18),
        ("urn:acme:order:t:a:b", "shape", 0),
        ("urn:acme:Order:t:a", "shape", 0),
        ("urn:other:order:t:a", "shape", 0),
        ("urn:acme:order:%FF:a", "encoding", 15),
        ("urn:acme:order:t:a%FF", "encoding", 18),
        ("urn:acme:order:t:a b", "character", 18),
    ];
    assert_all(refusals, |&(text, kind, offset)| {
        let sent = json!(text.parse::<Order>().unwrap_err());
        (json!([sent["kind"], sent["offset"]]), json!([kind, offset]))
    });
}
