//! Decodes the escapes of JSON, XML, URLs and string literals, in which a text may spell a URN.
//!
//! The rest of the search reads escapes only through this module, and only forwards.

use alloc::string::String;
use core::iter;

use super::entities::{named_entity, numeric_entity};
use crate::text::escape;

/// One character of the text, which may be written as it is or as an escape.
#[derive(Clone, Copy)]
pub(crate) struct DecodedChar {
    pub character: char,
    /// How many bytes of the text it takes.
    pub length: usize,
    pub is_percent_encoded: bool,
}

impl DecodedChar {
    pub fn new(character: char, length: usize) -> Self {
        Self { character, length, is_percent_encoded: false }
    }
}

/// The control character that starts a terminal's colour code.
pub(super) const ESCAPE: char = '\x1B';

/// How a URN starts if it is encoded for a URL.
const ENCODED_SCHEME: &str = "urn%3A";

/// Whether `text` starts with a URL-encoded URN. In any other URN, a `%` belongs to the URN itself.
#[inline]
pub(crate) fn is_encoded(text: &[u8]) -> bool {
    text.get(..ENCODED_SCHEME.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(ENCODED_SCHEME.as_bytes()))
}

/// Each character of `text`, in order.
pub(crate) fn chars(mut text: &str, decodes_percent: bool) -> impl Iterator<Item = DecodedChar> {
    iter::from_fn(move || {
        first_char(text, decodes_percent).inspect(|decoded| text = &text[decoded.length..])
    })
}

/// The text with its escapes decoded, as [`chars`] would give it. The text between two escapes is
/// copied in one step.
pub(super) fn decode(mut text: &str, decodes_percent: bool) -> String {
    let mut result = String::with_capacity(text.len());
    while let Some(at) = text.bytes().position(|byte| may_start_escape(byte.into())) {
        let decoded = escape_or_plain(text.as_bytes()[at].into(), &text[at..], decodes_percent);
        result.push_str(&text[..at]);
        result.push(decoded.character);
        text = &text[at + decoded.length..];
    }
    result + text
}

/// The character that `text` starts with. Except in a numeric entity, it looks no more than a few
/// bytes ahead.
#[inline]
pub(crate) fn first_char(text: &str, decodes_percent: bool) -> Option<DecodedChar> {
    Some(match text.chars().next()? {
        next if may_start_escape(next) => escape_or_plain(next, text, decodes_percent),
        plain => DecodedChar::new(plain, plain.len_utf8()),
    })
}

#[inline]
fn may_start_escape(character: char) -> bool {
    matches!(character, '\\' | '&' | '%' | ESCAPE)
}

fn escape_or_plain(next: char, text: &str, decodes_percent: bool) -> DecodedChar {
    let escaped = match next {
        '\\' => backslash_escape(text),
        '&' => entity(text),
        '%' if decodes_percent => percent_escapes(text),
        _ => None,
    };
    let decoded = escaped.unwrap_or(DecodedChar::new(next, 1));
    let rest = &text[decoded.length..];
    match decoded.character {
        // `&amp;quot;` and `\u0026quot;` are markup that was escaped again.
        '&' => named_entity(rest)
            .map_or(decoded, |(named, length)| DecodedChar::new(named, decoded.length + length)),
        ESCAPE => DecodedChar::new(ESCAPE, decoded.length + colour_code_length(rest).unwrap_or(0)),
        _ => decoded,
    }
}

/// A string within a string doubles the backslashes: `\"`, `\\\"`, `\\\\\\\"`.
const MOST_BACKSLASHES: usize = 7;

fn backslash_escape(text: &str) -> Option<DecodedChar> {
    let count = text.bytes().take(MOST_BACKSLASHES).take_while(|&byte| byte == b'\\').count();
    // The digits follow the backslashes and one letter, as in `\u00e9`.
    let hex_escape = |digits: usize| {
        let length = count + 1 + digits;
        Some(DecodedChar::new(code_point(text.get(count + 1..length)?)?, length))
    };
    // Without the `[` of a colour code, these digits may start a name, as in `ACME\0331234`.
    let starts_colour = |decoded: &DecodedChar| {
        decoded.character == ESCAPE && text[decoded.length..].starts_with('[')
    };
    let escaped = match (text.as_bytes().get(count), count) {
        (Some(&same @ (b'/' | b'"' | b'\'')), _) => Some(DecodedChar::new(same.into(), count + 1)),
        (Some(b'u'), _) => hex_escape(4).or_else(|| surrogate_pair(text, &text[..=count])),
        (Some(b'U'), _) => hex_escape(8),
        // From `\x80` on, one format means a byte and another a character.
        (Some(b'x'), 1) => hex_escape(2).filter(|it| it.character.is_ascii()),
        // Doubled, it is more often a backslash and a name, as in `"bin\\x64"`.
        (Some(b'x'), _) => hex_escape(2).filter(|it| it.character == '"' || starts_colour(it)),
        (Some(b'0'), _) if text[count..].starts_with("033") => {
            Some(DecodedChar::new(ESCAPE, count + 3)).filter(starts_colour)
        }
        // Doubled, these are more often a backslash and a letter, as in `"DOMAIN\\tom"`.
        (Some(b'n'), 1) => Some(DecodedChar::new('\n', 2)),
        (Some(b'r'), 1) => Some(DecodedChar::new('\r', 2)),
        (Some(b't'), 1) => Some(DecodedChar::new('\t', 2)),
        (Some(b'f'), 1) => Some(DecodedChar::new('\x0C', 2)),
        _ => None,
    };
    escaped.or((count > 1).then_some(DecodedChar::new('\\', 2)))
}

/// Reads `\ud83d\ude00`, which is how JSON spells one character. `prefix` starts each half.
fn surrogate_pair(text: &str, prefix: &str) -> Option<DecodedChar> {
    let half_length = prefix.len() + "d83d".len();
    let half = |at: usize| {
        let digits = text.get(at..at + half_length)?.strip_prefix(prefix)?;
        u16::from_str_radix(digits, 16).ok()
    };
    let character = char::decode_utf16([half(0)?, half(half_length)?]).next()?.ok()?;
    (character.len_utf16() == 2).then_some(DecodedChar::new(character, 2 * half_length))
}

/// Reads `&#233;`, `&#xE9;` or `&amp;`. [`named_entity`] reads the other entities, after their `&`.
fn entity(text: &str) -> Option<DecodedChar> {
    let Some(number) = text.strip_prefix("&#") else {
        let is_ampersand = text.starts_with("&amp;") || text.starts_with("&AMP;");
        return is_ampersand.then_some(DecodedChar::new('&', "&amp;".len()));
    };
    let (radix, rest) = number.strip_prefix(['x', 'X']).map_or((10, number), |hex| (16, hex));
    // Any number of zeros may come first. Each run of digits has one `&`, so the search stays linear.
    let after_digits = rest.trim_start_matches(|it: char| it.is_digit(radix));
    let digits = &rest[..rest.len() - after_digits.len()];
    let after = after_digits.strip_prefix(';').filter(|_| !digits.is_empty())?;
    let number = u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
    Some(DecodedChar::new(numeric_entity(number), text.len() - after.len()))
}

/// Reads `%3A` or `%C3%A9`. A byte that is not UTF-8 becomes U+FFFD, which no spec accepts.
fn percent_escapes(text: &str) -> Option<DecodedChar> {
    let character = match escape::read(text.as_bytes())? {
        ascii @ ..0x80 => Some(ascii.into()), // a shortcut for the usual case, such as `%3A`
        _ => escape::read_character(text.as_bytes()),
    };
    Some(DecodedChar {
        character: character.unwrap_or(char::REPLACEMENT_CHARACTER),
        length: escape::LENGTH * character.map_or(1, char::len_utf8),
        is_percent_encoded: true,
    })
}

/// The length of the `[1;32m` that follows a terminal's escape character, or of grep's `[K`.
fn colour_code_length(text: &str) -> Option<usize> {
    let code = text.strip_prefix('[')?;
    let numbers = code.bytes().take(40).take_while(|byte| matches!(byte, b'0'..=b';')).count();
    code[numbers..].starts_with(['m', 'K']).then_some("[m".len() + numbers)
}

fn code_point(digits: &str) -> Option<char> {
    // `from_str_radix` would take a sign.
    let number = u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'));
    char::from_u32(number?)
}
