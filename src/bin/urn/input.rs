//! Where the URNs come from, and how a report points back at one.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::Context;
use urn_peg::Error;

use crate::arguments::Sources;
use crate::list::{Entry, Reader, Stop, Table};
use crate::output::{Level, Output, Status, printable};

const ARGUMENTS: &str = "<args>";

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
    /// The `number`th URN on the command line, counted from 1.
    pub fn argument(text: &'a OsStr, number: u64) -> Self {
        Self { source: ARGUMENTS, entry: Entry::exact(text.as_encoded_bytes(), number) }
    }

    /// The text, with U+FFFD for any bytes that are not UTF-8.
    pub fn text(&self) -> std::borrow::Cow<'a, str> {
        self.entry.text.map_or_else(String::from_utf8_lossy, Into::into)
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
    fn report(&self, output: &mut Output, refusal: &Refusal) -> io::Result<()> {
        output.raise(Status::Invalid);
        match refusal {
            Refusal::NotUtf8 { offset, message } => {
                output.report(self.place(*offset), Level::Error, message)?
            }
            Refusal::Syntax(error) => {
                output.report(
                    self.place(error.offset()),
                    Level::Error,
                    error.report().spec_flag("--spec"),
                )?;
            }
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

/// Visits every input in order. A list that cannot be read is reported, and the next is read.
pub fn for_each(
    sources: &Sources,
    output: &mut Output,
    mut visit: impl FnMut(&mut Output, Input) -> io::Result<()>,
) -> io::Result<()> {
    for (urn, number) in sources.urns.iter().zip(1..) {
        let input = Input::argument(urn, number);
        visit(output, input)?;
        if Path::new(urn).is_file() {
            let hint = format!(
                "this names a file; to read the URNs in it, pass --file '{}'",
                printable(&input.text())
            );
            output.report(input.place(0), Level::Hint, hint)?;
        }
    }
    let standard_input =
        (sources.urns.is_empty() && sources.files.is_empty()).then_some(Path::new("-"));
    for path in sources.files.iter().map(AsRef::as_ref).chain(standard_input) {
        let name = if path == Path::new("-") {
            "<stdin>".into()
        } else {
            printable(&path.to_string_lossy())
        };
        match read_list(path, &name, output, &mut visit) {
            Ok(()) => {}
            Err(Stop::List(error)) => output.failure(&error.context(name))?,
            Err(Stop::Visitor(error)) => return Err(error),
        }
    }
    Ok(())
}

fn read_list(
    path: &Path,
    source: &str,
    output: &mut Output,
    visit: &mut impl FnMut(&mut Output, Input) -> io::Result<()>,
) -> Result<(), Stop> {
    if path == Path::new("-") && io::stdin().is_terminal() {
        let hint = "reading URNs from the terminal, one a line; end with Ctrl-D";
        output.report(source, Level::Hint, hint).map_err(Stop::Visitor)?;
    }
    // Output is flushed before each read, since a read may wait.
    output.flush().map_err(Stop::Visitor)?;
    let mut reader = open(path).map_err(Stop::List)?;
    while reader.batch(|entry| visit(output, Input { source, entry }))? {
        output.flush().map_err(Stop::Visitor)?;
    }
    Ok(())
}

fn open(path: &Path) -> anyhow::Result<Reader<'static>> {
    if path == Path::new("-") {
        Reader::new(io::stdin(), None)
    } else {
        Reader::new(File::open(path).context("cannot open it")?, Table::named(path))
    }
}
