//! Searches one piece of a source with `urn_peg::find`: a stretch of text, or a cell.

use std::borrow::Cow;
use std::ops::Range;

use urn_peg::for_command::mentions_urn;

use super::entry::{Entry, LONGEST_URN};
use super::place::Place;
use super::separators::has_joiner;
use super::sink::{Sink, Topic, Unwritable};

pub struct Search {
    /// Where the text that has not been searched starts.
    pub place: Place,
    pub has_found: bool,
    /// Whether any URN so far holds a character that could also separate cells.
    pub saw_joiner: bool,
}

impl Search {
    pub fn new(place: Place) -> Self {
        Self { place, has_found: false, saw_joiner: false }
    }

    /// Gives the URNs that start within `fresh`; the rest of `bytes` is their context. It moves
    /// the place past `fresh` and past the last URN, and tells where that URN ends.
    pub fn through(
        &mut self,
        bytes: &[u8],
        fresh: Range<usize>,
        sink: &mut impl Sink,
    ) -> Result<usize, Unwritable> {
        // Most text has no URN, and then need not be checked for UTF-8.
        let text = if mentions_urn(bytes) { same_length_utf8(bytes) } else { "".into() };
        let (mut placed, mut last_end) = (fresh.start, 0);
        let all = urn_peg::find(&text).skip_while(|found| found.span().start < fresh.start);
        for found in all.take_while(|found| found.span().start < fresh.end) {
            self.has_found = true;
            let span = found.span();
            self.place.advance(&bytes[placed..span.start]);
            (placed, last_end) = (span.start, span.end);
            let (Place { line, column, .. }, spelt) = (self.place, &text[span.clone()]);
            if span.len() > LONGEST_URN {
                let cause = format!("the URN at line {line}, column {column} is over 1 MiB long");
                sink.remark(Topic::Fault, cause)?;
            } else if matches!(text, Cow::Owned(_)) && spelt.as_bytes() != &bytes[span.clone()] {
                sink.entry(Entry::new(&bytes[span], line, column))?;
            } else {
                self.saw_joiner |= has_joiner(spelt.as_bytes());
                let found_in = Some((&found, &*text));
                sink.entry(Entry { text: Ok(found.text()), line, column, found_in })?;
            }
        }
        self.place.advance(&bytes[placed..fresh.end.max(last_end)]);
        Ok(last_end)
    }
}

/// The text with one ASCII stand-in for each byte that is not UTF-8, so that offsets hold.
fn same_length_utf8(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
        return text.into();
    }
    let stand_in = |byte: &u8| match byte {
        // The ellipsis, quotes and dash of Windows' code pages end a URN.
        0x84 | 0x85 | 0x91..=0x94 | 0x97 | 0xAB | 0xBB => '\t',
        0xA0 => ' ', // their no-break space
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
