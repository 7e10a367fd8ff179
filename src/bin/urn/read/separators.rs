//! The signs that may part one value from the next. Each reader's hints start from these.

use memchr::memchr3;
use urn_peg::for_command::follows_opener;

/// Tab comes first, and so wins a tie.
pub const DELIMITERS: [u8; 4] = *b"\t,;|";

/// Whether it has a delimiter that a search does not stop at.
pub fn has_joiner(bytes: &[u8]) -> bool {
    memchr3(b',', b';', b'|', bytes).is_some()
}

/// `urn:ex:a;urn:ex:b` has, and `urn:ex:(urn:ex:a,urn:ex:b)` has not.
pub fn has_several_urns(bytes: &[u8]) -> bool {
    (has_joiner(bytes) || bytes.iter().any(u8::is_ascii_whitespace))
        && urn_peg::find(&String::from_utf8_lossy(bytes)).nth(1).is_some()
}

pub fn several_urns(piece: String) -> String {
    format!(
        "{piece} seems to hold several URNs, and was taken whole; to find each, pass --from text"
    )
}

/// Whether a URN that nothing encloses holds the delimiter.
pub fn runs_over(line: &str, delimiter: u8) -> bool {
    urn_peg::find(line)
        .any(|found| !follows_opener(&found) && separators(found.text().as_bytes(), delimiter) > 0)
}

/// How often the line has the delimiter outside double quotes and parentheses.
pub fn separators(line: &[u8], delimiter: u8) -> usize {
    let mut depth = 0;
    let unquoted = line.split(|&byte| byte == b'"').step_by(2).flatten();
    unquoted
        .filter(|&&byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            byte == delimiter && depth <= 0
        })
        .count()
}
