//! The characters that may separate values. The readers' hints are based on these.

use memchr::memchr3;
use urn_peg::for_command::{follows_opener, mentions_urn};

/// Tab comes first, and so wins a tie.
pub const DELIMITERS: [u8; 4] = *b"\t,;|";

/// A search ends a URN at a tab, but not at these.
pub fn has_delimiter_other_than_tab(bytes: &[u8]) -> bool {
    memchr3(b',', b';', b'|', bytes).is_some()
}

/// True of `urn:ex:a;urn:ex:b`, but not of the single URN `urn:ex:(urn:ex:a,urn:ex:b)`.
pub fn has_several_urns(bytes: &[u8]) -> bool {
    // The search is slow, so the cheaper tests come first.
    bytes.get(1..).is_some_and(mentions_urn)
        && (bytes.iter().any(u8::is_ascii_whitespace)
            || outside_parentheses(bytes.iter().copied()).any(|it| DELIMITERS.contains(&it)))
        && urn_peg::find(&String::from_utf8_lossy(bytes)).nth(1).is_some()
}

pub fn several_urns_hint(piece: String) -> String {
    format!(
        "{piece} seems to hold several URNs, and was taken whole; to find each, pass --from text"
    )
}

/// The delimiter at which a URN with no quotes or tags around it should have ended, such as the `|`
/// of `urn:ex:a|0.1,0.2`.
pub fn delimiter_after_bare_urn(line: &str) -> Option<u8> {
    let mut bare = urn_peg::find(line).filter(|found| !follows_opener(found));
    bare.find_map(|found| unenclosed(found.text().as_bytes()).find(|it| DELIMITERS.contains(it)))
}

pub fn count_delimiters(line: &[u8], delimiter: u8) -> usize {
    unenclosed(line).filter(|&byte| byte == delimiter).count()
}

/// The bytes that are outside double quotes and parentheses.
fn unenclosed(line: &[u8]) -> impl Iterator<Item = u8> {
    outside_parentheses(line.split(|&byte| byte == b'"').step_by(2).flatten().copied())
}

fn outside_parentheses(bytes: impl Iterator<Item = u8>) -> impl Iterator<Item = u8> {
    let mut depth = 0;
    bytes.filter(move |&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth <= 0
    })
}
