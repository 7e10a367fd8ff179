//! Reads a character at a time, through the escapes of JSON and XML.

use alloc::borrow::Cow;
use alloc::string::String;

const ENTITIES: [(&str, char); 6] = [
    ("&amp;", '&'),
    ("&lt;", '<'),
    ("&gt;", '>'),
    ("&quot;", '"'),
    ("&apos;", '\''),
    ("&nbsp;", '\u{A0}'),
];

/// The character that `text` starts with, and how many bytes spell it.
#[inline]
pub(super) fn first(text: &str) -> Option<(char, usize)> {
    let next = text.chars().next()?;
    let escaped = match next {
        '\\' => backslash_escape(text),
        '&' => entity(text),
        _ => None,
    };
    escaped.or(Some((next, next.len_utf8())))
}

/// The character that `text` ends with.
pub(super) fn last(text: &str) -> Option<char> {
    const LONGEST: usize = "&quot;".len();
    let escaped = (2..=LONGEST).find_map(|length| {
        let (character, taken) = first(text.get(text.len().checked_sub(length)?..)?)?;
        (taken == length).then_some(character)
    });
    escaped.or_else(|| text.chars().next_back())
}

pub(super) fn undone(mut text: &str) -> Cow<'_, str> {
    if !text.bytes().fold(false, |any, byte| any | (byte == b'\\') | (byte == b'&')) {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    while let Some((character, length)) = first(text) {
        plain.push(character);
        text = &text[length..];
    }
    Cow::Owned(plain)
}

fn backslash_escape(text: &str) -> Option<(char, usize)> {
    Some(match *text.as_bytes().get(1)? {
        same @ (b'/' | b'"' | b'\'' | b'\\') => (same.into(), 2),
        b'n' => ('\n', 2),
        b'r' => ('\r', 2),
        b't' => ('\t', 2),
        b'u' => (code_point(text.get(2..6)?, 16)?, 6),
        _ => return None,
    })
}

fn entity(text: &str) -> Option<(char, usize)> {
    let Some(number) = text.strip_prefix("&#") else {
        let (name, character) = ENTITIES.iter().find(|(name, _)| text.starts_with(name))?;
        return Some((*character, name.len()));
    };
    let number = &number[..number.bytes().take(8).position(|byte| byte == b';')?];
    let character = match number.strip_prefix(['x', 'X']) {
        Some(hex) => code_point(hex, 16),
        None => code_point(number, 10),
    };
    Some((character?, "&#;".len() + number.len()))
}

fn code_point(digits: &str, radix: u32) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}
