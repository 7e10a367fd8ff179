//! Decodes UTF-16, and records the evidence on whether the source really is UTF-16.

use encoding_rs::{Decoder, Encoding};
use urn_peg::for_command::mentions_urn;

use super::encoding::SAMPLE;

pub struct Utf16 {
    decoder: Decoder,
    /// A copy of the bytes that are being decoded.
    encoded: Vec<u8>,
    /// How many more bytes of the text will be tested for a control character.
    untested: usize,
    /// The source has a BOM or mentions a URN. Without either, its NULs may be a binary file's.
    pub is_confirmed: bool,
    /// Before it was confirmed, it had bytes that are not UTF-16, or an early control character.
    pub is_garbled: bool,
    pub is_cut_short: bool,
}

impl Utf16 {
    /// `first` is the start of the source.
    pub fn new(encoding: &'static Encoding, first: &[u8]) -> Self {
        Self {
            decoder: encoding.new_decoder_with_bom_removal(),
            encoded: Vec::new(),
            untested: SAMPLE,
            is_confirmed: Encoding::for_bom(first).is_some(),
            is_garbled: false,
            is_cut_short: false,
        }
    }

    /// Replaces the `count` bytes at `buffer[at..]` with their UTF-8, and gives its length. The
    /// bytes before `at` are the text that was decoded last.
    pub fn decode(&mut self, buffer: &mut [u8], at: usize, count: usize, is_last: bool) -> usize {
        self.encoded.clear();
        self.encoded.extend_from_slice(&buffer[at..][..count]);
        let (_, _, written, was_malformed) =
            self.decoder.decode_to_utf8(&self.encoded, &mut buffer[at..], is_last);
        self.is_cut_short = is_last && was_malformed;
        if !self.is_confirmed {
            let is_control = |it: char| it.is_control() && !it.is_whitespace();
            let tested = &buffer[at..][..written.min(self.untested)];
            self.untested -= tested.len();
            self.is_garbled |=
                was_malformed || String::from_utf8_lossy(tested).contains(is_control);
            // A URN may have started in the last read.
            self.is_confirmed =
                mentions_urn(&buffer[at.saturating_sub("urn%3".len())..at + written]);
        }
        written
    }
}
