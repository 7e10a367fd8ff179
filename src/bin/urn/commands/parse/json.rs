//! `urn parse --json`. Programs read these fields: add to them, but never change one.

use std::borrow::Cow;

use serde::Serialize;
use urn_peg::{Spec, Urn, namespace};

use super::describe::Parsed;
use crate::input::{Input, Invalid, Source};

#[derive(Serialize)]
struct Line<'a, T> {
    input: Cow<'a, str>,
    valid: bool,
    spec: &'a str,
    #[serde(flatten)]
    result: T,
    #[serde(flatten)]
    place: Option<Place<'a>>,
}

#[derive(Serialize)]
struct Place<'a> {
    source: Cow<'a, str>,
    line: u64,
    column: usize,
}

#[derive(Serialize)]
struct Accepted<'a> {
    nid: &'a str,
    nss: &'a str,
    query: Option<&'a str>,
    r_component: Option<&'a str>,
    q_component: Option<&'a str>,
    fragment: Option<&'a str>,
    key: &'a str,
    warnings: Vec<Warning<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    namespace_key: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    registry: Option<Registry<'a>>,
    #[serde(serialize_with = "segments")]
    segments: &'a Urn,
    fields: Vec<Field<'a>>,
}

fn segments<S: serde::Serializer>(urn: &Urn, json: S) -> Result<S::Ok, S::Error> {
    json.collect_seq(urn.segments())
}

#[derive(Serialize)]
struct Warning<'a> {
    kind: &'a str,
    message: &'a str,
}

#[derive(Serialize)]
struct Registry<'a> {
    kind: String,
    references: &'a [&'a str],
}

#[derive(Serialize)]
struct Field<'a> {
    name: &'a str,
    text: &'a str,
}

#[derive(Serialize)]
struct Refused<'a> {
    error: Error<'a>,
}

#[derive(Serialize)]
struct Error<'a> {
    kind: &'a str,
    offset: usize,
    message: String,
    valid_under: Vec<&'a str>,
    suggestion: Option<&'a str>,
}

pub fn valid(input: &Input, Parsed { urn, namespace_key, fields, warnings }: &Parsed) -> Vec<u8> {
    let parts = urn.parts();
    let accepted = Accepted {
        nid: parts.nid,
        nss: parts.nss,
        query: parts.query,
        r_component: parts.r_component,
        q_component: parts.q_component,
        fragment: parts.fragment,
        key: urn.key(),
        warnings: warnings
            .iter()
            .map(|it| Warning { kind: it.kind, message: &it.message })
            .collect(),
        namespace_key: namespace_key.as_deref(),
        registry: namespace::lookup(parts.nid)
            .map(|it| Registry { kind: it.kind().to_string(), references: it.references() }),
        segments: urn,
        fields: fields.iter().map(|&(name, text)| Field { name, text }).collect(),
    };
    line(input, urn.spec(), true, accepted)
}

pub fn invalid(input: &Input, spec: Spec, invalid: &Invalid) -> Vec<u8> {
    let (kind, message, valid_under, suggestion) = match invalid {
        Invalid::NotUtf8 { message, .. } => ("encoding", message.clone(), &[][..], None),
        Invalid::Syntax(it) => {
            (it.kind().as_str(), it.message(), it.valid_under(), it.suggestion())
        }
    };
    let valid_under = valid_under.iter().map(|spec| spec.as_str()).collect();
    let error = Error { kind, offset: invalid.offset(), message, valid_under, suggestion };
    line(input, spec, false, Refused { error })
}

fn line(input: &Input, spec: Spec, valid: bool, result: impl Serialize) -> Vec<u8> {
    let (line, column) = (input.entry.line, input.entry.column);
    let place = match input.source {
        Source::File(name) => Some(Place { source: name.to_string_lossy(), line, column }),
        Source::Arguments => None,
    };
    let mut json = Vec::with_capacity(1000);
    let line = Line { input: input.text(), valid, spec: spec.as_str(), result, place };
    serde_json::to_writer(&mut json, &line).expect("a Vec takes any write");
    in_ascii(json)
}

/// Escapes all that is not printable ASCII. JSON allows direction overrides and C1 controls as they
/// are, but a terminal would obey them. Only a string can hold such a character.
fn in_ascii(json: Vec<u8>) -> Vec<u8> {
    // Most lines need no escape. A loop with no early exit is vectorized.
    if json.iter().fold(0, |most, &byte| byte.max(most)) <= b'~' {
        return json;
    }
    let mut ascii = Vec::new();
    for unit in String::from_utf8_lossy(&json).encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..=b'~') => ascii.push(byte),
            _ => ascii.extend(format!("\\u{unit:04x}").bytes()),
        }
    }
    ascii
}
