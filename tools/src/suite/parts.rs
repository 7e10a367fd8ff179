//! The right answer for a valid URN.

use serde_json::{Map, Value};

/// A valid URN's parts and key. They are found by splitting at the delimiters, so that they depend
/// on neither of the library's engines.
pub fn parts(spec: &str, urn: &str) -> Value {
    fn before(text: &str, delimiter: Option<&str>) -> (String, Option<String>) {
        match delimiter.and_then(|delimiter| text.split_once(delimiter)) {
            Some((before, after)) => (before.into(), Some(after.into())),
            None => (text.into(), None),
        }
    }
    let (rest, fragment) = before(urn, (spec != "rfc2141").then_some("#"));
    let (name, query) = before(&rest, (spec != "rfc2141").then_some("?"));
    let (rest, q_component) = before(&rest, (spec == "rfc8141").then_some("?="));
    let (_, r_component) = before(&rest, (spec == "rfc8141").then_some("?+"));
    let (nid, nss) = name["urn:".len()..].split_once(':').expect("it is valid");

    let mut pieces = nss.split('%');
    let start = format!("urn:{}:{}", nid.to_lowercase(), pieces.next().unwrap_or_default());
    let key = pieces
        .fold(start, |key, piece| format!("{key}%{}{}", piece[..2].to_uppercase(), &piece[2..]));
    let all = [
        ("nid", Some(nid.into())),
        ("nss", Some(nss.into())),
        ("query", query),
        ("r_component", r_component),
        ("q_component", q_component),
        ("fragment", fragment),
        ("key", Some(key)),
    ];
    Map::from_iter(all.into_iter().filter_map(|(name, part)| Some((name.into(), part?.into()))))
        .into()
}
