//! Where the URNs come from, and how a report points back at one.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::Context;
use urn_peg::{Error, Spec};

use crate::arguments::Sources;
use crate::list::{Entry, Reader, Table};
use crate::output::{Level, Output, Status, printable};

const STANDARD_INPUT: &str = "-";

/// One text that is meant as a URN.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    source: &'a str,
    entry: Entry<'a>,
}

/// Why an input is not a URN.
pub enum Refusal {
    NotUtf8 { offset: usize, message: String },
    Syntax(Error),
}

impl<'a> Input<'a> {
    pub fn new(source: &'a str, entry: Entry<'a>) -> Self {
        Self { source, entry }
    }

    /// The `number`th URN on the command line, counted from 1.
    pub fn argument(text: &'a OsStr, number: u64) -> Self {
        Self { source: "<args>", entry: Entry::exact(text.as_encoded_bytes(), number) }
    }

    /// The text, with U+FFFD for any bytes that are not UTF-8.
    pub fn text(&self) -> Cow<'a, str> {
        self.entry.text.map_or_else(String::from_utf8_lossy, Into::into)
    }

    pub fn is_valid(&self, spec: Spec) -> bool {
        self.entry.text.is_ok_and(|text| spec.is_valid(text))
    }

    /// What `parse` makes of the text.
    #[inline]
    pub fn read<T>(&self, parse: impl FnOnce(&'a str) -> Result<T, Error>) -> Result<T, Refusal> {
        parse(self.entry.text.map_err(not_utf8)?).map_err(Refusal::Syntax)
    }

    /// What `parse` makes of the text, or `None` once a refusal has been reported.
    #[inline]
    pub fn accept<T>(
        &self,
        output: &mut Output,
        parse: impl FnOnce(&'a str) -> Result<T, Error>,
    ) -> io::Result<Option<T>> {
        match self.read(parse) {
            Ok(accepted) => Ok(Some(accepted)),
            Err(refusal) => self.report(output, &refusal).map(|()| None),
        }
    }

    /// `FILE:LINE:COLUMN` for a byte offset into the text.
    pub fn place(&self, offset: usize) -> String {
        format!("{}:{}:{}", self.source, self.entry.line, self.entry.column(offset))
    }

    #[cold]
    pub fn report(&self, output: &mut Output, refusal: &Refusal) -> io::Result<()> {
        match refusal {
            Refusal::NotUtf8 { offset, message } => {
                output.raise(Status::Invalid);
                output.report(self.place(*offset), Level::Error, message)?;
            }
            Refusal::Syntax(error) => output.invalid(self.place(error.offset()), error)?,
        }
        if self.text().matches('\0').nth(1).is_some() {
            output.report(
                self.place(0),
                Level::Hint,
                "NUL bytes suggest UTF-16 with no BOM; save the list as UTF-8",
            )?;
        }
        Ok(())
    }
}

#[cold]
fn not_utf8(bytes: &[u8]) -> Refusal {
    let offset = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    let message = format!(
        "the byte 0x{:02X} is not UTF-8; save the text as UTF-8, or remove it",
        bytes[offset]
    );
    Refusal::NotUtf8 { offset, message }
}

/// Visits every input in order.
pub fn for_each(
    sources: &Sources,
    output: &mut Output,
    mut visit: impl FnMut(&mut Output, Input) -> io::Result<()>,
) -> io::Result<()> {
    for_each_batch(sources, output, |output, source, entries| {
        entries.iter().try_for_each(|&entry| visit(output, Input::new(source, entry)))
    })
}

/// Visits the entries of each source as they come in. A list that cannot be read is reported,
/// and the next is read.
pub fn for_each_batch(
    sources: &Sources,
    output: &mut Output,
    mut visit: impl FnMut(&mut Output, &str, &[Entry]) -> io::Result<()>,
) -> io::Result<()> {
    for (urn, number) in sources.urns.iter().zip(1..) {
        let input = Input::argument(urn, number);
        visit(output, input.source, &[input.entry])?;
        if Path::new(urn).is_file() {
            let hint = format!(
                "this names a file; to read the URNs in it, pass --file '{}'",
                printable(&input.text())
            );
            output.report(input.place(0), Level::Hint, hint)?;
        }
    }
    let by_default =
        (sources.urns.is_empty() && sources.files.is_empty()).then_some(Path::new(STANDARD_INPUT));
    for path in sources.files.iter().map(AsRef::as_ref).chain(by_default) {
        let name = if path.as_os_str() == STANDARD_INPUT {
            "<stdin>".into()
        } else {
            printable(&path.to_string_lossy())
        };
        if let Err(unreadable) = read_list(path, &name, output, &mut visit)? {
            output.failure(&unreadable.context(name))?;
        }
    }
    Ok(())
}

/// The outer error is the output's, and ends the command. The inner one ends this list.
fn read_list(
    path: &Path,
    name: &str,
    output: &mut Output,
    visit: &mut impl FnMut(&mut Output, &str, &[Entry]) -> io::Result<()>,
) -> io::Result<anyhow::Result<()>> {
    if path.as_os_str() == STANDARD_INPUT && io::stdin().is_terminal() {
        output.report(
            name,
            Level::Hint,
            "reading URNs from the terminal, one a line; end with Ctrl-D",
        )?;
    }
    // Output is flushed before each read, since a read may wait.
    output.flush()?;
    let mut reader = match open(path) {
        Ok(reader) => reader,
        Err(unreadable) => return Ok(Err(unreadable)),
    };
    loop {
        match reader.batch() {
            Ok(Some(entries)) => visit(output, name, &entries)?,
            ended => return Ok(ended.map(drop)),
        }
        output.flush()?;
    }
}

fn open(path: &Path) -> anyhow::Result<Reader<'static>> {
    if path.as_os_str() == STANDARD_INPUT {
        Reader::new(io::stdin(), None)
    } else {
        Reader::new(File::open(path).context("cannot open it")?, Table::named(path))
    }
}
