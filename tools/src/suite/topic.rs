//! Names the rule that a case is about, from its input alone. A topic is a part and one of that
//! part's rules, as in `fragment_escape`. `tests/cases/rules.jsonl` states each rule.

use super::parts::split;
use super::syntax::{FILLER_NID, Syntax};

/// A part of this length is there to try a parser's limits.
const LONG: usize = 1000;

pub fn of(syntax: &Syntax, input: &str) -> String {
    let (part, rule) = match syntax.leftmost_fault(input) {
        Some(at) => broken_rule(syntax, input, at),
        None => tried_rule(syntax, input),
    };
    format!("{part}_{rule}")
}

/// The part in which the fault stands, and the rule that it breaks there.
fn broken_rule(syntax: &Syntax, input: &str, at: usize) -> (&'static str, &'static str) {
    let (part, before) = split(syntax.spec, &input[..at]).pop().expect("there is always a scheme");
    let next = input[at..].chars().next();
    let is_in_escape = before.bytes().rev().take(2).any(|byte| byte == b'%');
    let rule = match (part, next) {
        // `<urn:example:a>`
        ("scheme", _) if input[at..].contains("urn:") => "start",
        // `urn:example:a?x`. What may follow that `?` starts an r- or a q-component.
        ("query", _) if syntax.spec == "rfc8141" => "start",
        (_, Some('0')) if is_in_escape => "nul",
        _ if is_in_escape => "escape",
        (_, Some(next)) if !next.is_ascii() => "ascii",
        ("scheme", _) => "characters",
        (_, Some(next)) if !next.is_ascii_graphic() => "white_space",
        ("nid", None) => "end",
        ("nid", Some(next)) if next.is_ascii_alphanumeric() || "-:".contains(next) => {
            nid_rule(input.split(':').nth(1).expect("the fault is in it"))
        }
        ("nid", _) => "characters",
        (_, None | Some('/' | '?' | '#')) if before.is_empty() && part != "fragment" => "start",
        (_, Some('#')) => "delimiters",
        _ => "characters",
    };
    (part, rule)
}

/// The first part that is more than filler, and the rule that allows it. After the NID, filler is
/// one small letter. If all is filler, the URN tries only that its last part may be there.
fn tried_rule(syntax: &Syntax, urn: &str) -> (&'static str, &'static str) {
    let mut parts = split(syntax.spec, urn);
    // Under this RFC, the query is only our name for two components.
    parts.retain(|&(part, _)| part != "query" || syntax.spec != "rfc8141");
    let rule = |part, text: &str| match part {
        "scheme" => (text != "urn").then_some("characters"),
        "nid" => (text != FILLER_NID).then(|| nid_rule(text)),
        _ if text.is_empty() => Some("start"),
        _ if text.len() >= LONG => Some("length"),
        _ if text.contains('%') => Some("escape"),
        _ if text.contains(['/', '?', '#']) => Some("delimiters"),
        "nss" if text.contains(':') => Some("colons"),
        _ => (!matches!(text.as_bytes(), [b'a'..=b'z'])).then_some("characters"),
    };
    let unusual = parts.iter().find_map(|&(part, text)| Some((part, rule(part, text)?)));
    unusual.unwrap_or((parts[parts.len() - 1].0, "start"))
}

/// The rule to whose limit a NID comes closest, from either side.
fn nid_rule(nid: &str) -> &'static str {
    match nid.len() {
        0 | 33.. => "length",
        _ if nid.to_lowercase().contains("urn") && nid.trim_matches('-') == nid => "urn",
        _ if nid.contains('-') => "hyphens",
        1 | 2 | 32 => "length",
        _ => "characters",
    }
}
