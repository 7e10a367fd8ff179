//! Streams any text through `urn_peg::find`.

use std::borrow::Cow;

use memchr::{memchr, memrchr3};

use super::entry::Entry;
use super::place::Place;
use super::window::Window;
use super::{LONGEST_URN, Remark, Sink, Stop};

/// A NUL among this many first bytes marks a binary file, much as it does for git.
const BINARY_TEST: usize = 8000;

/// The most that is searched at once: room for a URN that starts in its first half.
const STRETCH: usize = 2 * LONGEST_URN + 2 * CONTEXT;

/// How much of what precedes a URN is kept when a stretch has to be cut anywhere.
const CONTEXT: usize = 256;

pub fn read(window: &mut Window, sink: &mut impl Sink) -> Result<(), Stop> {
    let mut search = Search { place: Place::START, context: 0 };
    let (mut consumed, mut unbroken) = (0, 1);
    loop {
        let bytes = &window.bytes()[..window.bytes().len().min(STRETCH)];
        let nul = memchr(0, &bytes[..bytes.len().min(BINARY_TEST.saturating_sub(consumed))]);
        // No URN holds one of these, so the text can be cut there. Both sides keep it as context.
        let cut = bytes[..nul.unwrap_or(bytes.len())].get(unbroken..);
        let cut = cut.and_then(|fresh| memrchr3(b'\n', b'\r', b'"', fresh)).map(|at| unbroken + at);
        let done = match cut {
            Some(cut) => search.through(&bytes[..=cut], cut, sink)?,
            None if nul.is_some() => return Err(Stop::NotText("it is binary")),
            None if bytes.len() == STRETCH => search.through(bytes, LONGEST_URN, sink)?,
            None if window.has_ended() => return Ok(()),
            None => {
                unbroken = bytes.len().max(1);
                window.fill(sink)?;
                continue;
            }
        };
        window.consume(done);
        (consumed, unbroken) = (consumed.saturating_add(done), 1);
    }
}

struct Search {
    /// Where the window starts.
    place: Place,
    /// How many bytes at its start have been searched already.
    context: usize,
}

impl Search {
    /// Gives the URNs that start before `limit`, and tells how many bytes are no longer needed.
    fn through(&mut self, bytes: &[u8], limit: usize, sink: &mut impl Sink) -> Result<usize, Stop> {
        let text = same_length_utf8(bytes);
        let (mut placed, mut end) = (0, 0);
        let fresh = urn_peg::find(&text).skip_while(|found| found.span().start < self.context);
        for found in fresh.take_while(|found| found.span().start < limit) {
            let span = found.span();
            self.place.advance(&bytes[placed..span.start]);
            (placed, end) = (span.start, span.end);
            let Place { line, column, .. } = self.place;
            let spelt = &text[span.clone()];
            if span.len() > LONGEST_URN {
                sink.remark(Remark::Fault(format!(
                    "the URN at line {line}, column {column} is over 1 MiB long"
                )))?;
            } else if matches!(text, Cow::Owned(_)) && spelt.as_bytes() != &bytes[span.clone()] {
                sink.entry(Entry::new(&bytes[span], line, column))?;
            } else {
                let escaped = (found.text().len() < spelt.len()).then_some(spelt);
                sink.entry(Entry { text: Ok(found.text()), line, column, escaped })?;
            }
        }
        let is_at_cut = limit + 1 == bytes.len();
        let before_limit =
            (0..=limit.saturating_sub(CONTEXT)).rfind(|&at| text.is_char_boundary(at));
        let done = if is_at_cut { limit } else { end.max(before_limit.unwrap_or(0)) };
        self.context = limit.saturating_sub(done);
        self.place.advance(&bytes[placed..done]);
        Ok(done)
    }
}

/// The text with one ASCII stand-in for each byte that is not UTF-8, so that offsets hold.
fn same_length_utf8(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let stand_in = |byte: &u8| match byte {
        // The ellipsis, quotes, dash and no-break space of Windows' code pages end a URN.
        0x84 | 0x85 | 0x91..=0x94 | 0x97 | 0xA0 | 0xAB | 0xBB => ' ',
        _ => '^',
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(stand_in));
    }
    text.into()
}
