//! A text that is meant as a URN, and where it stood.

use std::ops::Range;

use urn_peg::Found;
use urn_peg::for_command::follows_opener;

use super::place::{is_padding, width};

/// The most bytes that one URN may have, and so one line of a list.
pub const LONGEST_URN: usize = 1 << 20;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The text, or all its bytes if they are not UTF-8.
    pub text: Result<&'a str, &'a [u8]>,
    pub line: u64,
    pub column: usize,
    /// For an entry from a search: the result, and the text that was searched.
    pub found_in: Option<(&'a Found<'a>, &'a str)>,
}

impl<'a> Entry<'a> {
    /// Takes the bytes as they are.
    pub fn new(bytes: &'a [u8], line: u64, column: usize) -> Self {
        Self { text: str::from_utf8(bytes).map_err(|_| bytes), line, column, found_in: None }
    }

    pub fn bytes(&self) -> &'a [u8] {
        self.text.map_or_else(|bytes| bytes, str::as_bytes)
    }

    /// The text as the source spells it, if that has an escape that was decoded.
    pub fn escaped(&self) -> Option<&'a str> {
        let (found, text) = self.found_in?;
        Some(&text[found.span()]).filter(|spelt| spelt.len() != found.text().len())
    }

    /// Whether a space ended the URN inside what seems to be one value.
    pub fn is_cut(&self) -> bool {
        self.found_in.is_some_and(|(found, _)| found.is_cut())
    }

    /// Whether this may be only the start of a name, because a space ended it inside quotes or an
    /// element. Unlike [`is_cut`](Self::is_cut), this is true of `"urn:ex:café au lait"`, which
    /// reads as a sentence.
    pub fn may_be_partial(&self) -> bool {
        self.found_in.is_some_and(|(found, text)| {
            found.is_cut() || follows_opener(found) && text[found.span().end..].starts_with(' ')
        })
    }

    /// The column of a byte offset into the text.
    pub fn column_of(&self, offset: usize) -> usize {
        let before = match self.found_in {
            Some((found, text)) => &text.as_bytes()[found.span().start..found.position(offset)],
            None => &self.bytes()[..offset],
        };
        self.column + width(before)
    }
}

/// The range of a line or a cell without white space, and without one pair of `"…"` or `<…>`.
#[inline]
pub fn content(bytes: &[u8]) -> Range<usize> {
    // Most lines and cells have nothing to trim.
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

/// Like [`content`], for a table in which `"` is an ordinary character.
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
