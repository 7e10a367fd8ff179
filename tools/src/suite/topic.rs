//! Names the rule that a case is about, from its input alone. A topic is a part and one of that
//! part's rules, as in `fragment_escape`. `tests/cases/rules.jsonl` states each rule.

use super::mistakes::known_namespaces;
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
        ("nid", None) => "end",
        ("nid", Some(next)) if next.is_ascii_alphanumeric() || "-:".contains(next) => {
            nid_rule(input.split(':').nth(1).expect("the fault is in it"))
        }
        ("nid", _) => "characters",
        (_, Some(next)) if !next.is_ascii_graphic() => "white_space",
        (_, None | Some('/' | '?' | '#')) if before.is_empty() && part != "fragment" => "start",
        (_, Some('#')) => "delimiters",
        _ => "characters",
    };
    (part, rule)
}

/// The most unusual thing in a valid URN, which is what a parser is likeliest to refuse it for. If all
/// is filler, the URN tries only that its last part may be there.
fn tried_rule(syntax: &Syntax, urn: &str) -> (&'static str, &'static str) {
    let mut parts = split(syntax.spec, urn);
    // Under this RFC, the query is only our name for two components.
    parts.retain(|&(part, _)| part != "query" || syntax.spec != "rfc8141");
    let [(_, scheme), (_, nid), ref later @ ..] = parts[..] else { panic!("{urn} is not valid") };
    let in_later = |rule, test: &dyn Fn(&str) -> bool| {
        later.iter().find(|(_, text)| test(text)).map(|&(part, _)| (part, rule))
    };
    let has_signs = |text: &str| {
        let delimiters = syntax.delimiters.iter();
        let rest = delimiters.fold(text.to_owned(), |rest, delimiter| rest.replace(delimiter, ""));
        rest.contains(|it: char| it.is_ascii_punctuation() && !":/?#".contains(it))
    };
    let is_plain_nid =
        nid_rule(nid) == "characters" && nid.bytes().all(|it| it.is_ascii_lowercase());
    let most_unusual_first = [
        is_in_real_namespace(urn).then_some(("nss", "namespace")),
        in_later("length", &|text| text.len() >= LONG),
        in_later("escape", &|text| text.contains('%')),
        in_later("delimiters", &|text| text.contains(['/', '?', '#']) && !has_signs(text)),
        in_later("start", &str::is_empty),
        (scheme != "urn").then_some(("scheme", "characters")),
        (!is_plain_nid).then(|| ("nid", nid_rule(nid))),
        in_later("characters", &has_signs),
        later[0].1.contains(':').then_some(("nss", "colons")),
        // After the NID, filler is one small letter.
        in_later("characters", &|text| !matches!(text.as_bytes(), [b'a'..=b'z'])),
        (nid != FILLER_NID).then_some(("nid", "characters")),
    ];
    most_unusual_first.into_iter().flatten().next().unwrap_or((later[later.len() - 1].0, "start"))
}

/// Whether a parser may have a check of its own for this valid URN's namespace. Such checks differ,
/// so any name there may be refused: one wants 13 digits in an ISBN, and another its hyphens.
pub fn is_in_real_namespace(urn: &str) -> bool {
    let nid = |urn: &str| urn.split(':').nth(1).map(str::to_lowercase);
    known_namespaces().iter().any(|known| nid(known) == nid(urn))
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
