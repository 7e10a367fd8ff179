//! A text that is meant as a URN, and where it stood.

use std::ops::Range;

use super::place::{is_padding, width};

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The text, or all its bytes if they are not UTF-8.
    pub text: Result<&'a str, &'a [u8]>,
    pub line: u64,
    pub column: usize,
    /// How the source spells it, if an escape of JSON's or XML's was undone.
    pub escaped: Option<&'a str>,
}

impl<'a> Entry<'a> {
    /// Takes the bytes as they are.
    pub fn new(bytes: &'a [u8], line: u64, column: usize) -> Self {
        Self { text: str::from_utf8(bytes).map_err(|_| bytes), line, column, escaped: None }
    }

    pub fn bytes(&self) -> &'a [u8] {
        self.text.map_or_else(|bytes| bytes, str::as_bytes)
    }

    /// The column of a byte offset into the text.
    pub fn column_of(&self, offset: usize) -> usize {
        let (text, Some(escaped)) = (self.bytes(), self.escaped) else {
            return self.column + width(&self.bytes()[..offset]);
        };
        // All that precedes a fault is ASCII, so each of its bytes has one spelling to step over.
        let after = |spelt, at| {
            spelt + spelling(escaped.as_bytes().get(spelt..).unwrap_or_default(), &text[at..])
        };
        self.column + (0..offset).fold(0, after)
    }
}

/// How many bytes at the start of `escaped` spell the first byte of `text`.
fn spelling(escaped: &[u8], text: &[u8]) -> usize {
    match escaped {
        [b'\\', b'u', ..] => r"\u0026".len(),
        [b'\\', ..] => r"\/".len(),
        [b'&', ..] => {
            let length = escaped
                .iter()
                .take("&#x0000026;".len())
                .position(|&byte| byte == b';')
                .map_or(1, |end| end + 1);
            let is_entity =
                [&b"&#"[..], b"&amp;", b"&apos;"].iter().any(|start| escaped.starts_with(start));
            if is_entity && !text.starts_with(&escaped[..length]) { length } else { 1 }
        }
        _ => 1,
    }
}

/// Where the content of a line or a cell lies, inside white space and one pair of `"…"` or `<…>`.
#[inline]
pub fn content(bytes: &[u8]) -> Range<usize> {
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
    let start = inner.as_ptr().addr() - bytes.as_ptr().addr();
    start..start + inner.len()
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
