//! A `urn:` that a search did not take for a URN, and where it stood.

/// The most characters in a skip's text.
const LONGEST_TEXT: usize = 80;

/// The most bytes that those characters can take.
pub const LOOKAHEAD: usize = 4 * LONGEST_TEXT;

#[derive(Clone, Copy)]
pub struct Skip<'a> {
    /// The source from the `urn:` on: to the end of its cell, or at least to the end of its text.
    pub rest: &'a [u8],
    pub line: u64,
    pub column: usize,
}

impl<'a> Skip<'a> {
    /// The bytes up to the next white space. One that is not UTF-8 counts as a character.
    pub fn text(&self) -> &'a [u8] {
        let near = &self.rest[..self.rest.len().min(LOOKAHEAD)];
        let characters = near.utf8_chunks().flat_map(|chunk| {
            chunk.valid().chars().map(Some).chain(chunk.invalid().iter().map(|_| None))
        });
        let word = characters.take_while(|it| !it.is_some_and(char::is_whitespace));
        &near[..word.take(LONGEST_TEXT).map(|it| it.map_or(1, char::len_utf8)).sum()]
    }
}

/// Whether the text of a skip that runs on into these bytes is sure to end within them.
pub fn ends_within(bytes: &[u8]) -> bool {
    bytes.len() >= LOOKAHEAD || bytes.iter().any(u8::is_ascii_whitespace)
}
