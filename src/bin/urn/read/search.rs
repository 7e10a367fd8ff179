//! Searches one chunk of text, or one cell, and accounts for every `urn:` in it.
//!
//! A *candidate* is a `urn:` that does not continue a word. Each candidate starts a text that
//! was found, lies inside one, or is a skip. Only this module decides that, and it knows nothing of
//! the guesses that the library makes, so a new guess cannot hide a skip.

use std::borrow::Cow;
use std::ops::Range;

use urn_peg::Found;
use urn_peg::for_command::{decisions, mentions_urn};

use super::entry::{Entry, LONGEST_URN};
use super::place::Place;
use super::separators::has_delimiter_other_than_tab;
use super::sink::{Sink, Topic};
use super::skip::Skip;
use crate::fatal::FatalError;

/// What is searched in one step. Both slices start at the same byte.
pub struct Passage<'a> {
    /// What the search reads.
    pub bytes: &'a [u8],
    /// The candidates that start in this range are passed on. The other bytes are only context.
    pub wanted: Range<usize>,
    /// What a skip's text is taken from. This may end before or after `bytes`.
    pub shown: &'a [u8],
}

pub struct Search {
    /// Where the text that has not been searched starts.
    pub place: Place,
    /// Whether any URN so far holds a character that could also separate cells.
    pub saw_delimiter_in_urn: bool,
}

impl Search {
    pub fn new(place: Place) -> Self {
        Self { place, saw_delimiter_in_urn: false }
    }

    /// Passes on the URNs and the skips, in order. This moves the place past the wanted range and
    /// past the last URN, and returns the offset at which that URN ends.
    pub fn run(&mut self, passage: Passage, sink: &mut impl Sink) -> Result<usize, FatalError> {
        let Passage { bytes, wanted, shown } = passage;
        let text = searched_text(bytes);
        let mut places = Places { bytes, offset: wanted.start, place: self.place };
        let mut last_end = 0;
        for (start, found) in decisions(&text).take_while(|&(start, _)| start < wanted.end) {
            let (is_context, is_inside_last_urn) = (start < wanted.start, start < last_end);
            if is_context || is_inside_last_urn {
                continue;
            }
            let place @ Place { line, column, .. } = places.at(start);
            match found {
                Some(found) => {
                    last_end = found.span().end;
                    self.pass_on(&found, &text, bytes, place, sink)?;
                }
                None => sink.skip(Skip { rest: &shown[start..], line, column })?,
            }
        }
        self.place = places.at(wanted.end.max(last_end));
        Ok(last_end)
    }

    /// `text` is what was searched in place of `bytes`.
    #[inline]
    fn pass_on(
        &mut self,
        found: &Found,
        text: &str,
        bytes: &[u8],
        Place { line, column, .. }: Place,
        sink: &mut impl Sink,
    ) -> Result<(), FatalError> {
        let spelt = &bytes[found.span()];
        if spelt.len() > LONGEST_URN {
            let cause = format!("the URN at line {line}, column {column} is over 1 MiB long");
            return sink.remark(Topic::Fault, cause);
        }
        let has_stand_ins = spelt != text[found.span()].as_bytes();
        if has_stand_ins {
            return sink.entry(Entry::new(spelt, line, column));
        }
        self.saw_delimiter_in_urn |= has_delimiter_other_than_tab(spelt);
        sink.entry(Entry { text: Ok(found.text()), line, column, found_in: Some((found, text)) })
    }
}

/// Gives the places of offsets that come in order, and counts each byte only once.
struct Places<'a> {
    bytes: &'a [u8],
    offset: usize,
    place: Place,
}

impl Places<'_> {
    fn at(&mut self, offset: usize) -> Place {
        self.place.advance(&self.bytes[self.offset..offset]);
        self.offset = offset;
        self.place
    }
}

/// Whether a search of these bytes would give any URN, valid or not.
pub fn finds_urn(bytes: &[u8]) -> bool {
    urn_peg::find(&searched_text(bytes)).next().is_some()
}

/// Most text has no URN, and then need not be checked for UTF-8.
fn searched_text(bytes: &[u8]) -> Cow<'_, str> {
    if mentions_urn(bytes) { utf8_of_same_length(bytes) } else { "".into() }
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
