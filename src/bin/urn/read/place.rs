//! Lines and columns, as an editor counts them: from 1, and in characters.

use memchr::{memchr_iter, memrchr2};

const BOM: char = '\u{FEFF}';

#[derive(Clone, Copy)]
pub struct Place {
    pub line: u64,
    pub column: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_cr: bool,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1, after_cr: false };

    /// Moves over `bytes`, which do not end within a character.
    pub fn advance(&mut self, mut bytes: &[u8]) {
        let Some(&last) = bytes.last() else { return };
        if self.after_cr {
            bytes = bytes.strip_prefix(b"\n").unwrap_or(bytes);
        }
        self.after_cr = last == b'\r';
        if let Some(end) = memrchr2(b'\n', b'\r', bytes) {
            let is_alone = |at: &usize| bytes.get(at + 1) != Some(&b'\n');
            let breaks = memchr_iter(b'\n', bytes).count()
                + memchr_iter(b'\r', bytes).filter(is_alone).count();
            (self.line, self.column, bytes) = (self.line + breaks as u64, 1, &bytes[end + 1..]);
        }
        self.column += width(bytes);
    }

    /// Moves over `line`, whose last byte is its only line break.
    pub fn advance_one_line(&mut self, line: &[u8]) {
        self.line += u64::from(!(self.after_cr && line == b"\n"));
        (self.column, self.after_cr) = (1, line.ends_with(b"\r"));
    }
}

/// How many columns the bytes take. A BOM takes none, and a byte that is not UTF-8 takes one.
#[inline]
pub fn width(bytes: &[u8]) -> usize {
    if bytes.is_ascii() { bytes.len() } else { width_beyond_ascii(bytes) }
}

fn width_beyond_ascii(bytes: &[u8]) -> usize {
    let visible = |text: &str| text.chars().filter(|&character| character != BOM).count();
    bytes.utf8_chunks().map(|chunk| visible(chunk.valid()) + chunk.invalid().len()).sum()
}

/// White space, or a BOM. Any line may have one, since lists get joined with `cat`.
pub fn is_padding(character: char) -> bool {
    character.is_whitespace() || character == BOM
}
