//! Reads a list of URNs as people save them. Memory stays bounded however long the list is.

mod encoding;
mod line;

use std::io::{ErrorKind, Read};

use anyhow::{Context, Result, bail, ensure};
use memchr::{memchr2, memchr2_iter, memrchr2};

pub use line::{Entry, Table};

const LONGEST_LINE: usize = 1 << 20;
const READ_SIZE: usize = 1 << 16;

pub struct Reader<'a> {
    source: Box<dyn Read + 'a>,
    table: Option<Table>,
    /// The lines of the last batch, then the start of a line whose end has not been read.
    buffer: Vec<u8>,
    batch_length: usize,
    lines_read: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_cr: bool,
    state: State,
}

enum State {
    Reading,
    Ended,
    SawColumns,
}

impl<'a> Reader<'a> {
    /// `table` is given where the file's name says that it may have columns.
    pub fn new(source: impl Read + 'a, table: Option<Table>) -> Result<Self> {
        Ok(Self {
            source: encoding::as_utf8(source)?,
            table,
            buffer: Vec::new(),
            batch_length: 0,
            lines_read: 0,
            after_cr: false,
            state: State::Reading,
        })
    }

    /// Reads once, and gives the entries on the lines that are now whole. `None` at the end.
    pub fn batch(&mut self) -> Result<Option<Vec<Entry<'_>>>> {
        match self.state {
            State::Reading => self.fill()?,
            State::Ended => return Ok(None),
            State::SawColumns => bail!(
                "line {} has several columns; pass one column of URNs \
                 (if a ',' or ';' is part of a URN, put that URN in double quotes)",
                self.lines_read
            ),
        }
        let block = &self.buffer[..self.batch_length];
        // One check for the block is much faster than one for each line.
        let valid = str::from_utf8(block).ok();
        let (mut entries, mut next_start) = (Vec::new(), 0);
        for end in memchr2_iter(b'\n', b'\r', block) {
            let line = next_start..end;
            next_start = end + 1;
            let finishes_crlf = self.after_cr && line.is_empty() && block[end] == b'\n';
            self.after_cr = block[end] == b'\r';
            if finishes_crlf {
                continue;
            }
            self.lines_read += 1;
            let entry = match valid {
                Some(text) => Entry::of_text(&text[line.clone()], self.lines_read),
                None => Entry::of_bytes(&block[line.clone()], self.lines_read),
            };
            if self.table.is_some_and(|table| entry.is_some() && table.has_columns(&block[line])) {
                self.state = State::SawColumns;
                break;
            }
            entries.extend(entry);
        }
        Ok(Some(entries))
    }

    /// Drops the last batch, reads once, and finds how much of the buffer is whole lines.
    fn fill(&mut self) -> Result<()> {
        self.buffer.drain(..self.batch_length);
        let carried = self.buffer.len();
        self.buffer.resize(carried + READ_SIZE, 0);
        let count = loop {
            match self.source.read(&mut self.buffer[carried..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                outcome => break outcome.context("cannot read it")?,
            }
        };
        self.buffer.truncate(carried + count);
        if count == 0 {
            self.buffer.push(b'\n');
            self.state = State::Ended;
        }
        // One read is shorter than the limit, so only the line that was carried can pass it.
        let fresh = &self.buffer[carried..];
        ensure!(
            carried + memchr2(b'\n', b'\r', fresh).unwrap_or(count) <= LONGEST_LINE,
            "line {} is over 1 MiB long; pass a text file with one URN a line",
            self.lines_read + 1
        );
        self.batch_length = memrchr2(b'\n', b'\r', fresh).map_or(0, |last| carried + last + 1);
        Ok(())
    }
}
