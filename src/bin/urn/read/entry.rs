//! A text that is meant as a URN, and where it stood.

use std::ops::Range;

use super::escapes;
use super::place::{is_padding, width};

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The text, or all its bytes if they are not UTF-8.
    pub text: Result<&'a str, &'a [u8]>,
    pub line: u64,
    pub column: usize,
    /// How the source spells it, if an escape was undone.
    pub spelt: Option<&'a str>,
    /// A space ended it, within what seems to be one value.
    pub is_cut: bool,
}

impl<'a> Entry<'a> {
    /// Takes the bytes as they are.
    pub fn new(bytes: &'a [u8], line: u64, column: usize) -> Self {
        Self {
            text: str::from_utf8(bytes).map_err(|_| bytes),
            line,
            column,
            spelt: None,
            is_cut: false,
        }
    }

    pub fn bytes(&self) -> &'a [u8] {
        self.text.map_or_else(|bytes| bytes, str::as_bytes)
    }

    /// The column of a byte offset into the text.
    pub fn column_of(&self, offset: usize) -> usize {
        let Some(spelt) = self.spelt else { return self.column + width(&self.bytes()[..offset]) };
        let (mut read, mut spelling) = (0, 0);
        for unit in escapes::units(spelt, escapes::is_encoded(spelt.as_bytes())) {
            read += unit.character.len_utf8();
            if read > offset {
                break;
            }
            spelling += unit.length;
        }
        self.column + width(&spelt.as_bytes()[..spelling])
    }
}

/// Where the content of a line or a cell lies, inside white space and one pair of `"…"` or `<…>`.
#[inline]
pub fn content(bytes: &[u8]) -> Range<usize> {
    // Most have nothing around them.
    if let [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z', .., b'!'..=b'~'] = bytes {
        return 0..bytes.len();
    }
    let trimmed = trim(bytes);
    let inner = match trimmed {
        [b'"', inner @ .., b'"'] | [b'<', inner @ .., b'>']
            if !inner.is_empty() || trimmed[0] == b'"' =>
        {
            trim(inner)
        }
        _ => trimmed,
    };
    range_of(inner, bytes)
}

/// The same where a `"` is text like any other.
pub fn content_with_quotes(bytes: &[u8]) -> Range<usize> {
    match trim(bytes) {
        quoted @ [b'"', ..] => range_of(quoted, bytes),
        _ => content(bytes),
    }
}

fn range_of(part: &[u8], whole: &[u8]) -> Range<usize> {
    let start = part.as_ptr().addr() - whole.as_ptr().addr();
    start..start + part.len()
}

fn trim(bytes: &[u8]) -> &[u8] {
    let start = trim_start(bytes);
    let end = start.utf8_chunks().last().filter(|chunk| chunk.invalid().is_empty());
    let padding =
        end.map_or(0, |end| end.valid().len() - end.valid().trim_end_matches(is_padding).len());
    &start[..start.len() - padding]
}

pub fn trim_start(bytes: &[u8]) -> &[u8] {
    let start = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    &bytes[start.len() - start.trim_start_matches(is_padding).len()..]
}

#[inline]
pub fn starts_as_urn(bytes: &[u8]) -> bool {
    bytes.first_chunk().is_some_and(|start: &[u8; 4]| start.eq_ignore_ascii_case(b"urn:"))
}
