//! The right answer for a valid URN.

use serde_json::{Map, Value};

/// The parts of a valid URN, or of the start of one, by name and in order. They are found by
/// splitting at the delimiters, so that they depend on neither of the library's engines.
pub fn split<'a>(spec: &str, urn: &'a str) -> Vec<(&'static str, &'a str)> {
    let cut = |text: &'a str, delimiter, applies: bool| match text.split_once(delimiter) {
        Some((before, after)) if applies => (before, Some(after)),
        _ => (text, None),
    };
    let (rest, fragment) = cut(urn, "#", spec != "rfc2141");
    let (name, query) = cut(rest, "?", spec != "rfc2141");
    let (rest, q_component) = cut(rest, "?=", spec == "rfc8141");
    let (_, r_component) = cut(rest, "?+", spec == "rfc8141");
    let mut name = name.splitn(3, ':');
    let all = [
        ("scheme", name.next()),
        ("nid", name.next()),
        ("nss", name.next()),
        ("query", query),
        ("r_component", r_component),
        ("q_component", q_component),
        ("fragment", fragment),
    ];
    all.into_iter().filter_map(|(name, part)| Some((name, part?))).collect()
}

pub fn key(spec: &str, urn: &str) -> String {
    let [_, (_, nid), (_, nss), ..] = split(spec, urn)[..] else { panic!("{urn} is not valid") };
    let mut pieces = nss.split('%');
    let start = format!("urn:{}:{}", nid.to_lowercase(), pieces.next().unwrap_or_default());
    pieces.fold(start, |key, piece| format!("{key}%{}{}", piece[..2].to_uppercase(), &piece[2..]))
}

/// The parts after the scheme, and the key.
pub fn answer(spec: &str, urn: &str) -> Value {
    let key = key(spec, urn);
    let members = split(spec, urn).into_iter().skip(1).chain([("key", key.as_str())]);
    Map::from_iter(members.map(|(name, text)| (name.into(), text.into()))).into()
}
