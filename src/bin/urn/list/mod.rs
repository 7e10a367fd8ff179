//! Reads a list of URNs as people save them. Memory stays bounded however long the list is.

mod encoding;
mod line;

use std::io::{self, Read};

use anyhow::{Context, Result, anyhow, ensure};
use memchr::{memchr2, memchr2_iter, memrchr2};

pub use line::{Entry, Table};

const LONGEST_LINE: usize = 1 << 20;
const READ_SIZE: usize = 1 << 16;

pub struct Reader<'a> {
    source: Box<dyn Read + 'a>,
    table: Option<Table>,
    /// Between batches, the start of a line whose end has not been read.
    buffer: Vec<u8>,
    lines_read: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_cr: bool,
}

/// Why a batch stopped.
pub enum Stop {
    /// The rest of this list cannot be read.
    List(anyhow::Error),
    /// The visitor could not write.
    Visitor(io::Error),
}

impl<'a> Reader<'a> {
    /// `table` is given where the file's name says that it may have columns.
    pub fn new(source: impl Read + 'a, table: Option<Table>) -> Result<Self> {
        let source = encoding::as_utf8(source)?;
        Ok(Self { source, table, buffer: Vec::new(), lines_read: 0, after_cr: false })
    }

    /// Reads once, and visits the entry on each line that is now whole. `false` at the end.
    pub fn batch(&mut self, mut visit: impl FnMut(Entry) -> io::Result<()>) -> Result<bool, Stop> {
        let (whole, more) = self.fill().map_err(Stop::List)?;
        let block = &self.buffer[..whole];
        // One check for the block is much faster than one for each line.
        let valid = str::from_utf8(block).ok();
        let mut start = 0;
        for end in memchr2_iter(b'\n', b'\r', block) {
            let finishes_crlf = self.after_cr && start == end && block[end] == b'\n';
            self.after_cr = block[end] == b'\r';
            if !finishes_crlf {
                self.lines_read += 1;
                let entry = match valid {
                    Some(text) => Entry::of_text(&text[start..end], self.lines_read),
                    None => Entry::of_bytes(&block[start..end], self.lines_read),
                };
                if let Some(entry) = entry {
                    if self.table.is_some_and(|table| table.has_columns(&block[start..end])) {
                        return Err(Stop::List(several_columns(self.lines_read)));
                    }
                    visit(entry).map_err(Stop::Visitor)?;
                }
            }
            start = end + 1;
        }
        self.buffer.drain(..whole);
        Ok(more)
    }

    /// Reads once. Gives the length of the whole lines in the buffer, and whether more may come.
    fn fill(&mut self) -> Result<(usize, bool)> {
        let carried = self.buffer.len();
        self.buffer.resize(carried + READ_SIZE, 0);
        let count = encoding::read_some(&mut self.source, &mut self.buffer[carried..])
            .context("cannot read it")?;
        self.buffer.truncate(carried + count);
        if count == 0 {
            self.buffer.push(b'\n');
        }
        // One read is shorter than the limit, so only the line that was carried can pass it.
        let fresh = &self.buffer[carried..];
        ensure!(
            carried + memchr2(b'\n', b'\r', fresh).unwrap_or(count) <= LONGEST_LINE,
            "line {} is over 1 MiB long; pass a text file with one URN a line",
            self.lines_read + 1
        );
        Ok((memrchr2(b'\n', b'\r', fresh).map_or(0, |last| carried + last + 1), count > 0))
    }
}

fn several_columns(line: u64) -> anyhow::Error {
    anyhow!(
        "line {line} has several columns; pass one column of URNs \
         (if its ',' or ';' is part of a URN, put that URN in double quotes)"
    )
}
