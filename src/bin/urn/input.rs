//! One text to check, and its place for reports.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

use urn_peg::for_command::{self, visible};
use urn_peg::{Error, Spec, UrnRef};

use crate::fatal::FatalError;
use crate::output::{Level, Output, Status};
use crate::read::Entry;

/// One text that is meant as a URN.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub source: &'a Source<'a>,
    pub entry: Entry<'a>,
}

#[derive(Clone, Copy)]
pub enum Source<'a> {
    Arguments,
    /// A file with its name, or standard input with the name `<stdin>`.
    File(&'a Path),
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Arguments => f.write_str("<args>"),
            Self::File(name) => f.write_str(&visible::escape(&name.to_string_lossy())),
        }
    }
}

/// Why an input is not a URN.
pub enum Invalid {
    NotUtf8 { offset: usize, message: String },
    Syntax(Error),
}

impl Invalid {
    /// Where the fault starts, in bytes of the input.
    pub fn offset(&self) -> usize {
        match self {
            Self::NotUtf8 { offset, .. } => *offset,
            Self::Syntax(error) => error.offset(),
        }
    }
}

impl<'a> Input<'a> {
    /// The `number`th URN on the command line, counted from 1.
    pub fn argument(text: &'a OsStr, number: u64) -> Self {
        Self { source: &Source::Arguments, entry: Entry::new(text.as_encoded_bytes(), number, 1) }
    }

    /// The text, with U+FFFD for any bytes that are not UTF-8.
    pub fn text(&self) -> Cow<'a, str> {
        self.entry.text.map_or_else(String::from_utf8_lossy, Into::into)
    }

    /// Returns the URN. If the input is invalid, it reports that and returns `None`.
    #[inline]
    pub fn recognize(
        &self,
        output: &mut Output,
        spec: Spec,
    ) -> Result<Option<UrnRef<'a>>, FatalError> {
        self.accept(output, |text| spec.try_recognize(text))
    }

    /// Calls `parse` on the text, if that is UTF-8.
    #[inline]
    pub fn read<T>(&self, parse: impl FnOnce(&'a str) -> Result<T, Error>) -> Result<T, Invalid> {
        parse(self.entry.text.map_err(not_utf8)?).map_err(|error| {
            // A suggestion for the start of a name would look like one for the whole name.
            let is_partial = self.entry.may_be_partial();
            Invalid::Syntax(if is_partial { for_command::without_suggestion(error) } else { error })
        })
    }

    /// Calls `parse` on the text. If the input is invalid, it reports that and returns `None`.
    #[inline]
    pub fn accept<T>(
        &self,
        output: &mut Output,
        parse: impl FnOnce(&'a str) -> Result<T, Error>,
    ) -> Result<Option<T>, FatalError> {
        match self.read(parse) {
            Ok(accepted) => Ok(Some(accepted)),
            Err(invalid) => self.report(output, &invalid).map(|()| None),
        }
    }

    /// `FILE:LINE:COLUMN` for a byte offset into the text.
    pub fn place(&self, offset: usize) -> String {
        format!("{}:{}:{}", self.source, self.entry.line, self.entry.column_of(offset))
    }

    #[cold]
    pub fn report(&self, output: &mut Output, invalid: &Invalid) -> Result<(), FatalError> {
        match invalid {
            Invalid::NotUtf8 { offset, message } => {
                output.raise(Status::Invalid);
                output.report(self.place(*offset), Level::Error, message)?;
            }
            Invalid::Syntax(error) => output.invalid(self.place(error.offset()), error)?,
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
fn not_utf8(bytes: &[u8]) -> Invalid {
    let offset = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    let message = format!(
        "the byte 0x{:02X} is not UTF-8; save the text as UTF-8, or remove it",
        bytes[offset]
    );
    Invalid::NotUtf8 { offset, message }
}
