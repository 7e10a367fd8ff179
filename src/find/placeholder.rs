//! Text that stands for URNs and is none itself: a template, a regular expression, a URN that is
//! cut short, or a path in code.

use super::cursor::is_in_identifier;
use super::scan::has_any;
use super::undone;

pub(super) fn is_placeholder(spelt: &str) -> bool {
    // `urn:ex:long-na...`
    let is_cut_short = |three: &[u8]| three == b"...";
    if has_any(spelt, b".") && spelt.as_bytes().windows(3).any(is_cut_short) || is_path(spelt) {
        return true;
    }
    if !has_any(spelt, b"{[<%&\\\xE2") {
        return false;
    }
    let text = undone(spelt);
    text.split_once('<').is_some_and(|(_, after)| after.contains('>')) // urn:ex:<id>
        || (0..text.len()).any(|at| starts_with_sign(&text.as_bytes()[at..]))
}

fn starts_with_sign(text: &[u8]) -> bool {
    let ends_word = |after: &[u8]| !after.first().is_some_and(u8::is_ascii_alphanumeric);
    match text {
        // `urn:ex:{id}`, `urn:ex:%(id)s`
        [b'{', ..] | [b'%', b'(', ..] => true,
        // `urn:ex:[id]`, `urn:ex:([a-z]+)`, `urn:ex:v[0-9]+`. But `urn:ex:a[0]` is a fault.
        [b':' | b'(', b'[', ..] | [b']', b'+' | b'*', ..] => true,
        // `urn:ex:%s`. But `%d0` is an escape, and `%sure` a fault.
        [b'%', b's' | b'd' | b'v', after @ ..] => ends_word(after),
        // `urn:ex:2\.0`, `urn:ex:a\+b`
        [b'\\', sign, ..] if b".+*?()[]|^$-".contains(sign) => true,
        // `urn:ex:\d+`. But `urn:ex:DOMAIN\sam` is a fault.
        [b'\\', b'd' | b'w' | b'S', after @ ..] => ends_word(after),
        _ => text.starts_with(":…".as_bytes()), // urn:isbn:…
    }
}

/// `Urn::parse`, `urn::Urn`, `urn::error::Kind` or `urn::parse(text)`. But `urn::ex:a` and `urn::a`
/// are faults.
fn is_path(text: &str) -> bool {
    let Some(path) = text.get("urn".len()..).and_then(|rest| rest.strip_prefix("::")) else {
        return false;
    };
    let after = path.trim_start_matches(is_in_identifier);
    let first_names = &text[..text.len() - after.len()];
    match after.as_bytes() {
        [b':', b':', ..] | [b'(', ..] => true,
        [b':', name, ..] if *name != b' ' => false,
        _ => first_names.contains(|c: char| c.is_uppercase() || c == '_'),
    }
}
