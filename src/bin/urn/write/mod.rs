//! Results to standard output, reports to standard error, and the exit code that they add up to.

pub mod describe;
pub mod json;

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StderrLock, StdoutLock, Write};
use std::process::ExitCode;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Valid = 0,
    Invalid = 1,
    Failed = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

#[derive(Clone, Copy)]
pub enum Level {
    Error,
    Warning,
    Hint,
}

pub struct Output {
    results: BufWriter<StdoutLock<'static>>,
    reports: BufWriter<StderrLock<'static>>,
    colour: bool,
    status: Status,
}

impl Output {
    pub fn new() -> Self {
        let declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
            || env::var_os("TERM").is_some_and(|value| value == "dumb");
        Self {
            results: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            reports: BufWriter::with_capacity(1 << 16, io::stderr().lock()),
            colour: io::stderr().is_terminal() && !declined,
            status: Status::Valid,
        }
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Writes a result and a newline. Each stream is flushed before the other is written to,
    /// so that the two stay in order where they share a terminal.
    pub fn line(&mut self, text: &str) -> io::Result<()> {
        if !self.reports.buffer().is_empty() {
            self.reports.flush()?;
        }
        self.results.write_all(text.as_bytes())?;
        self.results.write_all(b"\n")
    }

    pub fn report(
        &mut self,
        place: impl Display,
        level: Level,
        message: impl Display,
    ) -> io::Result<()> {
        self.results.flush()?;
        let (label, colour) = match level {
            Level::Error => ("error", 31),
            Level::Warning => ("warning", 33),
            Level::Hint => ("hint", 36),
        };
        if self.colour {
            writeln!(self.reports, "{place}: \x1b[1;{colour}m{label}\x1b[0m: {message}")
        } else {
            writeln!(self.reports, "{place}: {label}: {message}")
        }
    }

    /// Reports that a text is not a URN.
    pub fn invalid(&mut self, place: impl Display, error: &urn_peg::Error) -> io::Result<()> {
        self.raise(Status::Invalid);
        self.report(place, Level::Error, error.report().spec_flag("--spec"))
    }

    /// Reports that the command could not do some of its job.
    pub fn failure(&mut self, error: &anyhow::Error) -> io::Result<()> {
        self.raise(Status::Failed);
        if self.results.flush().is_err() {
            // The failure may be that very stream's. Its results are lost; the report must not be.
            return writeln!(io::stderr(), "urn: error: cannot write the results: {error:#}");
        }
        self.report("urn", Level::Error, format_args!("{error:#}"))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.results.flush()?;
        self.reports.flush()
    }
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Text from outside, such as a file name, with controls and invisible characters escaped.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\\' | '"' | '\'' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}
