//! Goes through the arguments, files, directories or standard input that the URNs come from.

mod feed;
mod summary;
mod walk;

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::anyhow;

use crate::arguments::{Form, Sources};
use crate::input::{Input, Source};
use crate::read::{Reader, Stop, TableOptions, Unwritable};
use crate::visible;
use crate::write::{Level, Output};
use feed::Feed;
use summary::Summary;
use walk::Walker;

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
    let mut run = Run { sources, output, job, summary: Summary::default() };
    for (urn, number) in sources.urns.iter().zip(1..) {
        run.argument(urn, number)?;
    }
    let by_default = (sources.urns.is_empty() && sources.files.is_empty())
        .then(|| PathBuf::from(STANDARD_INPUT));
    for path in sources.files.iter().chain(&by_default) {
        if path.as_os_str() == STANDARD_INPUT {
            run.standard_input()?;
        } else if path.is_dir() {
            run.directory(path)?;
        } else {
            run.file(path, File::open(path), Origin::Named)?;
        }
    }
    run.summary.report(output)
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Named,
    /// Found in a directory.
    Walked,
}

struct Run<'a, J> {
    sources: &'a Sources,
    output: &'a mut Output,
    job: &'a mut J,
    summary: Summary,
}

impl<J: Job> Run<'_, J> {
    fn argument(&mut self, urn: &OsStr, number: u64) -> Result<(), Unwritable> {
        let input = Input::argument(urn, number);
        if self.sources.leaving_out.ignores(input.entry.bytes()) {
            return Ok(());
        }
        self.job.visit(self.output, input)?;
        self.job.settle(self.output)?;
        let hint = if urn == STANDARD_INPUT {
            "to read standard input, pass no argument, or --file -".into()
        } else if Path::new(urn).exists() {
            let kind = if Path::new(urn).is_dir() { "directory" } else { "file" };
            let name = visible::escape(&input.text());
            format!("this names a {kind}; to read the URNs in it, pass --file '{name}'")
        } else {
            return Ok(());
        };
        self.output.report(input.place(0), Level::Hint, hint)
    }

    fn standard_input(&mut self) -> Result<(), Unwritable> {
        const NAME: &str = "<stdin>";
        if io::stdin().is_terminal() {
            self.output.report(NAME, Level::Hint, "reading from the terminal; end with Ctrl-D")?;
        }
        self.file(Path::new(NAME), Ok(io::stdin().lock()), Origin::Named).map(drop)
    }

    fn directory(&mut self, root: &Path) -> Result<(), Unwritable> {
        let walker = match Walker::new(root, &self.sources.leaving_out.exclude) {
            Ok(walker) => walker,
            Err(error) => return self.output.failure(&error),
        };
        let mut saw_text = false;
        for found in walker.files() {
            match found {
                Ok((path, file)) => saw_text |= self.file(&path, file, Origin::Walked)?,
                Err(error) => self.output.failure(&error)?,
            }
        }
        if !saw_text {
            let hint = "no file was read in this directory; links, and files that are hidden, \
                        binary, ignored or excluded, are left out";
            self.output.report(Source::File(&root.to_string_lossy()), Level::Hint, hint)?;
        }
        Ok(())
    }

    /// Reads one file, and tells whether it was text.
    fn file(
        &mut self,
        path: &Path,
        opened: io::Result<impl Read>,
        origin: Origin,
    ) -> Result<bool, Unwritable> {
        let (name, reader) = (path.to_string_lossy(), reader_for(path, self.sources, origin));
        // Reading may have to wait, and the results so far should not.
        self.output.flush()?;
        let mut feed = Feed {
            source: Source::File(&name),
            leaving_out: &self.sources.leaving_out,
            summary: (origin == Origin::Walked).then_some(&mut self.summary),
            output: self.output,
            job: self.job,
        };
        let outcome = match opened {
            Ok(mut file) => reader.read(&mut file, &mut feed),
            Err(error) => Err(anyhow!("cannot open it: {error}").into()),
        };
        self.job.settle(self.output)?;
        let is_searched = matches!(reader, Reader::Text | Reader::Cells(_));
        let error = match outcome {
            Ok(()) => return Ok(true),
            Err(Stop::NotText(_)) if is_searched || origin == Origin::Walked => {
                self.summary.skip(&name);
                return Ok(false);
            }
            Err(Stop::NotText(cause)) => anyhow!(cause),
            Err(Stop::Unsplittable { cause, advice }) => anyhow!("{cause}; {advice}"),
            Err(Stop::Unreadable(error)) => error,
            Err(Stop::Unwritable(error)) => return Err(error),
        };
        self.output.failure(&error.context(name.into_owned())).map(|()| true)
    }
}

fn reader_for<'a>(path: &Path, sources: &'a Sources, origin: Origin) -> Reader<'a> {
    let is_named =
        |kind| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(kind));
    let table = TableOptions {
        columns: &sources.table.columns,
        delimiter: sources.table.delimiter,
        no_quoting: sources.table.no_quoting,
        is_tsv: is_named("tsv"),
    };
    let is_table = sources.table.is_given() || table.is_tsv || is_named("csv");
    match sources.from.or((origin == Origin::Walked).then_some(Form::Text)) {
        Some(Form::Text) if is_table => Reader::Cells(table),
        Some(Form::Text) => Reader::Text,
        Some(Form::Table) => Reader::Table(table),
        None if is_table => Reader::Table(table),
        Some(Form::Lines) | None => Reader::Lines,
    }
}
