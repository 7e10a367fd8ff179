//! Finds the URN on one line of a list.

use std::path::Path;

const BOM: char = '\u{FEFF}';

/// A text that is meant as a URN, and where it stood.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    /// The text, or all its bytes if they are not UTF-8.
    pub text: Result<&'a str, &'a [u8]>,
    pub line: u64,
    /// What was dropped from the start of the line.
    lead: &'a str,
}

impl<'a> Entry<'a> {
    /// Takes the bytes as they are.
    pub fn exact(bytes: &'a [u8], line: u64) -> Self {
        Self { text: str::from_utf8(bytes).map_err(|_| bytes), line, lead: "" }
    }

    /// Drops what surrounds a URN. `None` for a blank line or a comment.
    #[inline]
    pub fn of_text(text: &'a str, line: u64) -> Option<Self> {
        if let [b'u' | b'U', .., b'!'..=b'~'] = text.as_bytes() {
            return Some(Self { text: Ok(text), line, lead: "" });
        }
        let trimmed = text.trim_matches(is_padding);
        // A spreadsheet may write an empty cell as a pair of quotes.
        if trimmed.is_empty() || trimmed.starts_with('#') || trimmed == "\"\"" {
            return None;
        }
        let inside = |open, close| trimmed.strip_prefix(open)?.strip_suffix(close);
        let urn = inside('"', '"').or(inside('<', '>')).unwrap_or(trimmed).trim_matches(is_padding);
        let lead = &text[..urn.as_ptr().addr() - text.as_ptr().addr()];
        Some(Self { text: Ok(urn), line, lead })
    }

    /// The same for a line that may not be UTF-8. A comment may be in any encoding.
    pub fn of_bytes(bytes: &'a [u8], line: u64) -> Option<Self> {
        let start = bytes.utf8_chunks().next()?;
        if start.invalid().is_empty() {
            Self::of_text(start.valid(), line)
        } else if start.valid().trim_start_matches(is_padding).starts_with('#') {
            None
        } else {
            Some(Self::exact(bytes, line))
        }
    }

    /// The column of a byte offset into the text, in characters from 1, as an editor counts.
    pub fn column(&self, offset: usize) -> usize {
        let before =
            String::from_utf8_lossy(&self.text.map_or_else(|bytes| bytes, str::as_bytes)[..offset]);
        self.lead.chars().chain(before.chars()).filter(|&character| character != BOM).count() + 1
    }
}

/// Any line may have a BOM, since lists get joined with `cat`.
fn is_padding(character: char) -> bool {
    character.is_whitespace() || character == BOM
}

/// A kind of file whose rows could pass for URNs.
#[derive(Clone, Copy)]
pub enum Table {
    Csv,
    Tsv,
}

impl Table {
    pub fn named(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "csv" => Some(Self::Csv),
            "tsv" => Some(Self::Tsv),
            _ => None,
        }
    }

    /// Whether the row has a separator outside quotes. Which one a CSV has depends on the locale.
    pub fn has_columns(self, row: &[u8]) -> bool {
        let separators: &[u8] = match self {
            Self::Csv => b",;\t",
            Self::Tsv => b"\t",
        };
        let mut outside_quotes = row.trim_ascii().split(|&byte| byte == b'"').step_by(2).flatten();
        outside_quotes.any(|byte| separators.contains(byte))
    }
}
