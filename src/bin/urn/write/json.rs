//! `urn parse --json`. Programs read these fields: add to them, but never change one.

use std::fmt::Write;

use serde_json::{Value, json};
use urn_peg::{Spec, Urn, namespace};

use crate::input::Refusal;

pub fn valid(urn: &Urn, namespace_key: Option<&str>) -> String {
    let warnings = urn.warnings();
    let warnings = warnings
        .iter()
        .map(|warning| json!({"kind": warning.kind().as_str(), "message": warning.to_string()}));
    let mut object = json!({
        "input": urn.as_str(),
        "valid": true,
        "spec": urn.spec().as_str(),
        "nid": urn.nid(),
        "nss": urn.nss(),
        "query": urn.query(),
        "r_component": urn.r_component(),
        "q_component": urn.q_component(),
        "fragment": urn.fragment(),
        "key": urn.key(),
        "warnings": Value::from_iter(warnings),
    });
    if let Some(key) = namespace_key {
        object["namespace_key"] = key.into();
    }
    if let Some(entry) = namespace::lookup(urn.nid()) {
        object["registry"] =
            json!({"kind": entry.kind().to_string(), "references": entry.references()});
    }
    in_ascii(&object)
}

pub fn invalid(input: &str, spec: Spec, refusal: &Refusal) -> String {
    let (kind, offset, message, valid_under, suggestion) = match refusal {
        Refusal::NotUtf8 { offset, message } => {
            ("encoding", *offset, message.clone(), &[][..], None)
        }
        Refusal::Syntax(error) => (
            error.kind().as_str(),
            error.offset(),
            error.message(),
            error.valid_under(),
            error.suggestion(),
        ),
    };
    in_ascii(&json!({
        "input": input,
        "valid": false,
        "spec": spec.as_str(),
        "error": {
            "kind": kind,
            "offset": offset,
            "message": message,
            "valid_under": Value::from_iter(valid_under.iter().map(|spec| spec.as_str())),
            "suggestion": suggestion,
        },
    }))
}

/// JSON lets direction overrides and C1 controls stand raw, but a terminal would obey them.
fn in_ascii(value: &Value) -> String {
    let mut text = String::new();
    for unit in value.to_string().encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => text.push(byte.into()),
            _ => write!(text, "\\u{unit:04x}").expect("a String takes any write"),
        }
    }
    text
}
