//! The part of a source that is in memory. UTF-16 becomes UTF-8; anything else passes unchanged,
//! so that a stray byte can be named.

use std::io::{ErrorKind, Read};

use anyhow::Context;
use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use super::{Sink, Stop};

const READ_SIZE: usize = 1 << 16;

pub struct Window<'a> {
    source: &'a mut dyn Read,
    /// The decoder, and room for what it decodes.
    utf16: Option<(Decoder, Vec<u8>)>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    has_ended: bool,
    is_cut_short: bool,
}

impl<'a> Window<'a> {
    /// Tells the encoding from the first bytes, and drops a BOM.
    pub fn open(source: &'a mut dyn Read) -> Result<Self, Stop> {
        let mut first = Vec::new();
        source.take(4).read_to_end(&mut first).context("cannot read it")?;
        let utf16 = match first[..] {
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] | [1..=0x7F, 0, 0, 0] | [0, 0, 0, 1..=0x7F] => {
                return Err(Stop::NotText("it looks like UTF-32; save it as UTF-8"));
            }
            [b'P', b'K', 3, 4] | [0x1F, 0x8B, ..] | [0xD0, 0xCF, 0x11, 0xE0] => {
                return Err(Stop::NotText(
                    "it is a spreadsheet or a compressed file; save it as CSV, or unpack it",
                ));
            }
            // With no BOM, a file still starts with ASCII: two characters, or a comment's `#`.
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0] | [b'#', 0, ..] => Some(UTF_16LE),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F] | [0, b'#', ..] => Some(UTF_16BE),
            _ => None,
        };
        let mut window = Self {
            source,
            utf16: utf16.map(|encoding| (encoding.new_decoder_with_bom_removal(), Vec::new())),
            start: if first.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 },
            end: 0,
            buffer: first,
            has_ended: false,
            is_cut_short: false,
        };
        let count = window.buffer.len();
        window.make_room();
        window.take_in(count);
        Ok(window)
    }

    /// What has been read and not consumed. At the end of the source, a line feed is added.
    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub fn consume(&mut self, count: usize) {
        self.start += count;
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Whether the source ended within a character of UTF-16.
    pub fn is_cut_short(&self) -> bool {
        self.is_cut_short
    }

    /// Reads once.
    pub fn fill(&mut self, sink: &mut impl Sink) -> Result<(), Stop> {
        sink.pause()?;
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        self.make_room();
        let count = loop {
            match self.source.read(&mut self.buffer[self.end..][..READ_SIZE]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome.context("cannot read it")?,
            }
        };
        self.has_ended = count == 0;
        self.take_in(count);
        if self.has_ended {
            self.buffer[self.end] = b'\n';
            self.end += 1;
        }
        Ok(())
    }

    /// Reads until there are more than `length` bytes, or no more.
    pub fn fill_past(&mut self, length: usize, sink: &mut impl Sink) -> Result<(), Stop> {
        while self.bytes().len() <= length && !self.has_ended {
            self.fill(sink)?;
        }
        Ok(())
    }

    /// For one read, which grows by half at most if it is UTF-16.
    fn make_room(&mut self) {
        self.buffer.resize(self.buffer.len().max(self.end + 2 * READ_SIZE), 0);
    }

    /// Takes in the `count` bytes that were just put after the end.
    fn take_in(&mut self, count: usize) {
        let Some((decoder, encoded)) = &mut self.utf16 else {
            self.end += count;
            return;
        };
        encoded.clear();
        encoded.extend_from_slice(&self.buffer[self.end..][..count]);
        let (_, _, written, was_malformed) =
            decoder.decode_to_utf8(encoded, &mut self.buffer[self.end..], self.has_ended);
        self.is_cut_short = self.has_ended && was_malformed;
        self.end += written;
    }
}
