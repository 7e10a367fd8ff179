//! What a baseline file holds, and the same file after an update.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Read};
use std::iter;

use anyhow::{Result, bail, ensure};

use super::line;
use crate::fatal::FatalError;
use crate::read::{self, Entry, LONGEST_URN, Reader, RowCounts, Sink, Skip, Topic};

/// The first line that starts with this is the marker. Users commit it, so it must never change.
pub const MARKER: &str = "# urn baseline";

/// What an update writes after [`MARKER`], for whoever opens the file.
const EXPLANATION: &str = ": --update-baseline adds and removes the lines below";

/// Room for the longest text that a search gives, with every byte of it escaped.
const LONGEST_LINE: usize = r"\xHH".len() * LONGEST_URN;

#[derive(Default)]
pub struct Content {
    /// The file's bytes.
    pub saved: Vec<u8>,
    /// The same in UTF-8, with no BOM.
    decoded: Vec<u8>,
    /// The lines that are not blank or a comment, in order.
    pub listed: Vec<Listed>,
    /// The number of the marker's line.
    pub marker: Option<u64>,
}

pub struct Listed {
    pub line: u64,
    pub text: Vec<u8>,
    /// The reader removed an opening quote, a `<` or white space from the start of the line.
    pub was_trimmed: bool,
}

impl Content {
    pub fn read(file: &mut dyn Read) -> Result<Self> {
        let (mut file, mut sink) = (Recorder { file, bytes: Vec::new() }, Lines::default());
        let reader = Reader::Lines { longest: LONGEST_LINE };
        reader.read(&mut file, &mut Vec::new(), &mut sink)?;
        if let Some(fault) = sink.fault {
            bail!(fault);
        }
        let decoded = read::decoded(&file.bytes)?;
        let marker = lines(&decoded).position(|(line, _)| line.starts_with(MARKER.as_bytes()));
        let marker = marker.map(|index| index as u64 + 1);
        Ok(Self { saved: file.bytes, decoded, listed: sink.listed, marker })
    }

    /// Fails on a binary file.
    pub fn check_is_text(&self) -> Result<()> {
        // A search tests only the first bytes, but an update may move a later NUL into those.
        ensure!(!self.decoded.contains(&0), "it is binary");
        // A binary file that starts with `#` can also read as one comment in UTF-16.
        if self.listed.is_empty() {
            Reader::Text.read(&mut &self.saved[..], &mut Vec::new(), &mut Lines::default())?;
        }
        Ok(())
    }

    /// The file without the `removed` lines, and with the `new` ones at its end, below a marker.
    /// Every line ends as the first one did.
    pub fn edited(&self, removed: &HashSet<u64>, new: &BTreeSet<String>) -> Vec<u8> {
        let old = || lines(&self.decoded);
        let line_end = old().map(|(_, end)| end).find(|end| !end.is_empty()).unwrap_or(b"\n");
        let kept = old().zip(1..).filter(|(_, number)| !removed.contains(number));
        let marker =
            (self.marker.is_none() && !new.is_empty()).then(|| [MARKER, EXPLANATION].concat());
        let added = marker.iter().chain(new).map(String::as_bytes);
        let all = kept.map(|((line, _), _)| line).chain(added);
        all.flat_map(|line| [line, line_end]).collect::<Vec<_>>().concat()
    }
}

/// Each line and its end, which is LF, CRLF or CR, as for the reader of lines.
fn lines(mut text: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    iter::from_fn(move || {
        let line = text.split_off(..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len()))?;
        let end =
            text.split_off(..if text.starts_with(b"\r\n") { 2 } else { text.len().min(1) })?;
        (!line.is_empty() || !end.is_empty()).then_some((line, end))
    })
}

/// Keeps a copy of what is read. Reading the file whole at first would never end for `/dev/zero`.
struct Recorder<'a> {
    file: &'a mut dyn Read,
    bytes: Vec<u8>,
}

impl Read for Recorder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer).inspect(|&count| self.bytes.extend_from_slice(&buffer[..count]))
    }
}

#[derive(Default)]
struct Lines {
    listed: Vec<Listed>,
    fault: Option<String>,
}

impl Sink for Lines {
    /// [`Content::check_is_text`] searches the file, and a comment may well have a `urn:`.
    fn skip(&mut self, _: Skip) -> Result<(), FatalError> {
        Ok(())
    }

    fn entry(&mut self, entry: Entry) -> Result<(), FatalError> {
        let text = line::decode(entry.bytes());
        self.listed.push(Listed { line: entry.line, text, was_trimmed: entry.column > 1 });
        Ok(())
    }

    /// The reader's hints are meant for lists of valid URNs, so only a fault is kept.
    fn remark(&mut self, topic: Topic, message: String) -> Result<(), FatalError> {
        if topic == Topic::Fault {
            self.fault = Some(message);
        }
        Ok(())
    }

    fn end_of_table(&mut self, _layout: Vec<String>, _rows: RowCounts) -> Result<(), FatalError> {
        Ok(())
    }

    fn before_read(&mut self) -> Result<(), FatalError> {
        Ok(())
    }
}
