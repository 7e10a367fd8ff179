//! Walks the arguments, files or standard input that the URNs come from.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow};

use crate::arguments::{Form, Sources};
use crate::input::{Input, Source};
use crate::read::{Entry, Reader, Remark, Sink, Stop, TableOptions, Unwritable};
use crate::visible;
use crate::write::{Level, Output, Status};

const STANDARD_INPUT: &str = "-";

/// What a command does with each input.
pub trait Job {
    fn visit(&mut self, output: &mut Output, input: Input) -> Result<(), Unwritable>;

    /// Writes any results that it has held back.
    fn settle(&mut self, _output: &mut Output) -> Result<(), Unwritable> {
        Ok(())
    }
}

struct Each<F>(F);

impl<F: FnMut(&mut Output, Input) -> Result<(), Unwritable>> Job for Each<F> {
    #[inline]
    fn visit(&mut self, output: &mut Output, input: Input) -> Result<(), Unwritable> {
        self.0(output, input)
    }
}

pub fn for_each(
    sources: &Sources,
    output: &mut Output,
    visit: impl FnMut(&mut Output, Input) -> Result<(), Unwritable>,
) -> Result<(), Unwritable> {
    run(sources, output, &mut Each(visit))
}

/// Visits every input in order. A file that cannot be read is reported, and the next is read.
pub fn run(sources: &Sources, output: &mut Output, job: &mut impl Job) -> Result<(), Unwritable> {
    for (urn, number) in sources.urns.iter().zip(1..) {
        let input = Input::argument(urn, number);
        job.visit(output, input)?;
        job.settle(output)?;
        if urn == STANDARD_INPUT {
            output.report(
                input.place(0),
                Level::Hint,
                "to read standard input, pass no argument, or --file -",
            )?;
        } else if Path::new(urn).is_file() {
            let name = visible::escape(&input.text());
            let hint = format!("this names a file; to read the URNs in it, pass --file '{name}'");
            output.report(input.place(0), Level::Hint, hint)?;
        }
    }
    let by_default = (sources.urns.is_empty() && sources.files.is_empty())
        .then(|| PathBuf::from(STANDARD_INPUT));
    let mut skipped = Vec::new();
    for path in sources.files.iter().chain(&by_default) {
        let is_standard_input = path.as_os_str() == STANDARD_INPUT;
        let name = if is_standard_input { "<stdin>".into() } else { path.to_string_lossy() };
        let reader = reader_for(path, sources);
        let mut feed = Feed { source: Source::File(&name), output, job };
        let outcome = if is_standard_input {
            feed.read_standard_input(&reader)
        } else {
            feed.read_file(path, &reader)
        };
        job.settle(output)?;
        match outcome {
            Ok(()) => {}
            Err(Stop::NotText(_)) if matches!(reader, Reader::Text) => {
                skipped.push(visible::escape(&name))
            }
            Err(Stop::NotText(cause)) => output.failure(&anyhow!("{name}: {cause}"))?,
            Err(Stop::Unreadable(error)) => output.failure(&error.context(name.into_owned()))?,
            Err(Stop::Unwritable(error)) => return Err(error),
        }
    }
    // One note for all, since a repository may have thousands.
    let note = match &skipped[..] {
        [] => return Ok(()),
        [only] => format!("skipped {only}, which is not UTF-8 or UTF-16 text"),
        [first, ..] => {
            format!("skipped {} files that are not text, such as {first}", skipped.len())
        }
    };
    output.report("urn", Level::Note, note)
}

fn reader_for<'a>(path: &Path, sources: &'a Sources) -> Reader<'a> {
    let is_named =
        |kind| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(kind));
    let table = TableOptions {
        columns: &sources.columns,
        delimiter: sources.delimiter,
        is_tsv: is_named("tsv"),
    };
    match sources.from {
        Some(Form::Text) => Reader::Text,
        Some(Form::Table) => Reader::Table(table),
        None if sources.imply_table() || table.is_tsv || is_named("csv") => Reader::Table(table),
        Some(Form::Lines) | None => Reader::Lines,
    }
}

/// Passes what one source's reader gives on to the job.
struct Feed<'a, J> {
    source: Source<'a>,
    output: &'a mut Output,
    job: &'a mut J,
}

impl<J: Job> Feed<'_, J> {
    fn read_standard_input(&mut self, reader: &Reader) -> Result<(), Stop> {
        if io::stdin().is_terminal() {
            self.remark(Remark::Hint("reading from the terminal; end with Ctrl-D".into()))?;
        }
        self.pause()?;
        reader.read(&mut io::stdin().lock(), self)
    }

    fn read_file(&mut self, path: &Path, reader: &Reader) -> Result<(), Stop> {
        self.pause()?;
        reader.read(&mut File::open(path).context("cannot open it")?, self)
    }
}

impl<J: Job> Sink for Feed<'_, J> {
    #[inline]
    fn entry(&mut self, entry: Entry) -> Result<(), Unwritable> {
        self.job.visit(self.output, Input { source: &self.source, entry })
    }

    fn remark(&mut self, remark: Remark) -> Result<(), Unwritable> {
        self.job.settle(self.output)?;
        let (level, message) = match remark {
            Remark::Note(message) => (Level::Note, message),
            Remark::Hint(message) => (Level::Hint, message),
            Remark::Fault(message) => {
                self.output.raise(Status::Invalid);
                (Level::Error, message)
            }
        };
        self.output.report(self.source, level, visible::escape(&message))
    }

    fn pause(&mut self) -> Result<(), Unwritable> {
        self.job.settle(self.output)?;
        self.output.flush()
    }
}
