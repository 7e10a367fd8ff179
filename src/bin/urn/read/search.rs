//! Searches one chunk of text, or one cell, with `urn_peg::find`.

use std::borrow::Cow;
use std::ops::Range;

use urn_peg::for_command::mentions_urn;

use super::entry::{Entry, LONGEST_URN};
use super::place::Place;
use super::separators::has_delimiter_other_than_tab;
use super::sink::{Sink, Topic, WriteError};

pub struct Search {
    /// Where the text that has not been searched starts.
    pub place: Place,
    pub has_found: bool,
    /// Whether any URN so far holds a character that could also separate cells.
    pub saw_delimiter_in_urn: bool,
}

impl Search {
    pub fn new(place: Place) -> Self {
        Self { place, has_found: false, saw_delimiter_in_urn: false }
    }

    /// Passes on the URNs that start within `wanted`. The other bytes are only context. This moves
    /// the place past `wanted` and past the last URN, and returns the offset at which that URN
    /// ends.
    pub fn run(
        &mut self,
        bytes: &[u8],
        wanted: Range<usize>,
        sink: &mut impl Sink,
    ) -> Result<usize, WriteError> {
        // Most text has no URN, and then need not be checked for UTF-8.
        let text = if mentions_urn(bytes) { utf8_of_same_length(bytes) } else { "".into() };
        let (mut counted, mut last_end) = (wanted.start, 0);
        let all = urn_peg::find(&text).skip_while(|found| found.span().start < wanted.start);
        for found in all.take_while(|found| found.span().start < wanted.end) {
            self.has_found = true;
            let span = found.span();
            self.place.advance(&bytes[counted..span.start]);
            (counted, last_end) = (span.start, span.end);
            let (Place { line, column, .. }, spelt) = (self.place, &text[span.clone()]);
            if span.len() > LONGEST_URN {
                let cause = format!("the URN at line {line}, column {column} is over 1 MiB long");
                sink.remark(Topic::Fault, cause)?;
            } else if matches!(text, Cow::Owned(_)) && spelt.as_bytes() != &bytes[span.clone()] {
                sink.entry(Entry::new(&bytes[span], line, column))?;
            } else {
                self.saw_delimiter_in_urn |= has_delimiter_other_than_tab(spelt.as_bytes());
                let found_in = Some((&found, &*text));
                sink.entry(Entry { text: Ok(found.text()), line, column, found_in })?;
            }
        }
        self.place.advance(&bytes[counted..wanted.end.max(last_end)]);
        Ok(last_end)
    }
}

/// The text with an ASCII character in place of each byte that is not UTF-8, so that no offset
/// changes.
fn utf8_of_same_length(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        return text.into();
    }
    let stand_in = |byte: &u8| match byte {
        // The ellipsis, quotes and dash of Windows' code pages end a URN.
        0x84 | 0x85 | 0x91..=0x94 | 0x97 | 0xAB | 0xBB => '\t',
        0xA0 => ' ', // their no-break space
        0xAD => '-', // their soft hyphen, which may hide in a NID
        // No guess depends on this character, so it stays within a URN, which is then reported.
        _ => '@',
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(stand_in));
    }
    text.into()
}
