//! Goes through the arguments, files, directories or standard input that the URNs come from.

mod exclude;
mod ignore_files;
mod job_sink;
mod summary;
mod walk;

use std::ffi::OsStr;
use std::io::{self, BufReader, IsTerminal, Read};
use std::mem;
use std::path::{Component, Path};

use anyhow::anyhow;
use urn_peg::for_command::visible;

use crate::arguments::{Form, Sources};
use crate::baseline::Baseline;
use crate::fatal::FatalError;
use crate::input::{Input, Source};
use crate::open::{self, OpenError, Opened};
use crate::output::{Level, Output};
use crate::read::{LONGEST_URN, Reader, Sink, Stop, TableOptions};
use crate::shell;
use job_sink::JobSink;
use summary::Summary;
pub use summary::Tally;
use walk::{Step, Walk};

const STANDARD_INPUT: &str = "-";

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Valid,
    /// It is valid, but has a warning under `--strict`.
    FailedByWarning,
    Invalid,
    /// It is valid, but `--unique` has seen it before.
    Repeated {
        has_warning: bool,
    },
    /// The baseline lists it.
    Known {
        is_valid: bool,
    },
}

/// What a command does with each input.
pub trait Job {
    fn visit(&mut self, output: &mut Output, input: Input) -> Result<Verdict, FatalError>;

    /// Whether each skip is printed with its place, and not only counted.
    fn lists_skips(&self) -> bool {
        false
    }

    /// Writes any results that the job has buffered.
    fn flush(&mut self, _output: &mut Output) -> Result<(), FatalError> {
        Ok(())
    }

    /// What the job adds to the closing note after a run with several invalid inputs.
    fn closing_note(&self) -> Option<String> {
        None
    }

    /// The job's baseline, which is never searched.
    fn baseline(&self) -> Option<&Baseline> {
        None
    }
}

struct Each<F>(F);

impl<F: FnMut(&mut Output, Input) -> Result<Verdict, FatalError>> Job for Each<F> {
    #[inline]
    fn visit(&mut self, output: &mut Output, input: Input) -> Result<Verdict, FatalError> {
        self.0(output, input)
    }
}

pub fn for_each(
    sources: &Sources,
    output: &mut Output,
    visit: impl FnMut(&mut Output, Input) -> Result<Verdict, FatalError>,
) -> Result<Tally, FatalError> {
    run(sources, output, &mut Each(visit))
}

/// Visits every input in order. A file that cannot be read is reported, and the next is read.
pub fn run(
    sources: &Sources,
    output: &mut Output,
    job: &mut impl Job,
) -> Result<Tally, FatalError> {
    let mut run = Run { sources, output, job, summary: Summary::default(), buffer: Vec::new() };
    run.summary.has_baseline = run.job.baseline().is_some();
    run.summary.lists_skips = run.job.lists_skips();
    for (urn, number) in sources.urns.iter().zip(1..) {
        run.argument(urn, number)?;
    }
    if sources.urns.is_empty() && sources.files.is_empty() {
        run.without_path()?;
    }
    for path in &sources.files {
        if path.as_os_str() == STANDARD_INPUT {
            run.standard_input()?;
        } else if path.is_dir() {
            run.directory(path)?;
        } else if cfg!(windows) && has_wildcard(path) {
            let cause = "Windows shells do not expand wildcards; \
                         name the directory instead, and leave files out with --exclude";
            run.fail(path, anyhow!(cause))?;
        } else {
            run.file(path, open::file(path), Origin::Named)?;
        }
    }
    run.summary.report(run.job.closing_note(), run.output)?;
    Ok(run.summary.tally)
}

/// Whether the path has a wildcard. The `?` in a Windows prefix such as `\\?\C:` does not count.
fn has_wildcard(path: &Path) -> bool {
    let is_pattern = |name: &OsStr| name.to_string_lossy().contains(['*', '?']);
    path.components().any(|part| matches!(part, Component::Normal(name) if is_pattern(name)))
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
    /// Scratch space for the readers.
    buffer: Vec<u8>,
}

impl<J: Job> Run<'_, J> {
    fn argument(&mut self, urn: &OsStr, number: u64) -> Result<(), FatalError> {
        let input = Input::argument(urn, number);
        self.sink(Source::Arguments, Origin::Named).entry(input.entry)?;
        self.job.flush(self.output)?;
        let hint = if self.sources.leaving_out.ignores(input.entry.bytes()) {
            return Ok(());
        } else if urn == STANDARD_INPUT {
            "to read standard input, pass no argument, or --file -".into()
        } else if Path::new(urn).exists() {
            let kind = if Path::new(urn).is_dir() { "directory" } else { "file" };
            let name = shell::quoted(visible::escape(&input.text()));
            format!("this names a {kind}; to read the URNs in it, pass --file {name}")
        } else {
            return Ok(());
        };
        self.output.report(input.place(0), Level::Hint, hint)
    }

    /// Reads standard input. In CI that is empty, so a check that lacks its `.` needs a hint.
    fn without_path(&mut self) -> Result<(), FatalError> {
        let example = shell::quoted('.');
        if let Some(option) = self.sources.leaving_out.option_for_directories() {
            let hint = format!(
                "reading standard input, since no path was given; \
                 {option} applies only to a directory, so name one, such as {example}"
            );
            self.output.report("urn", Level::Hint, hint)?;
            return self.standard_input();
        }
        self.standard_input()?;
        // The readers of lists and tables say for themselves that they found no URN.
        let is_search = self.sources.from == Some(Form::Text);
        if is_search && self.summary.tally.files > 0 && !self.summary.has_read_a_byte {
            let hint = format!(
                "no path was given and standard input is empty, so nothing was searched; \
                 name a file or a directory, such as {example}"
            );
            self.output.report("urn", Level::Hint, hint)?;
        }
        Ok(())
    }

    fn standard_input(&mut self) -> Result<(), FatalError> {
        const NAME: &str = "<stdin>";
        if io::stdin().is_terminal() {
            let hint = format!("reading from the terminal; end with {}", shell::END_OF_INPUT);
            self.output.report(NAME, Level::Hint, hint)?;
        }
        self.file(Path::new(NAME), open::standard_input(), Origin::Named)
    }

    fn directory(&mut self, root: &Path) -> Result<(), FatalError> {
        self.summary.tally.has_walked = true;
        let walk = match Walk::new(root, &self.sources.leaving_out) {
            Ok(walk) => walk,
            Err(error) => return self.fail(root, error.context("cannot list it")),
        };
        let tried_before = self.summary.tally.files + self.summary.failed;
        for step in walk {
            match step {
                Step::File(path) => self.file(&path, open::file(&path), Origin::Walked)?,
                Step::LeftOut(reason) => self.summary.leave_out(reason),
                Step::ListingFailed(path, error) => {
                    self.fail(&path, anyhow!("cannot list it: {error}"))?
                }
            }
        }
        if self.summary.tally.files + self.summary.failed == tried_before {
            self.output.report(
                Source::File(root),
                Level::Hint,
                "no file was read in this directory",
            )?;
        }
        Ok(())
    }

    fn file(
        &mut self,
        path: &Path,
        opened: Result<Opened, OpenError>,
        origin: Origin,
    ) -> Result<(), FatalError> {
        let file = match opened {
            Ok(file) => file,
            Err(OpenError::IsOutput(_)) if origin == Origin::Walked => return Ok(()),
            Err(error) => return self.fail(path, error.into()),
        };
        if self.job.baseline().is_some_and(|baseline| baseline.is(&file)) {
            self.summary.left_out_baseline = true;
            return Ok(());
        }
        let reader = reader_for(path, &file, self.sources, origin);
        // Reading may have to wait, and the results so far should not.
        self.output.flush()?;
        let mut buffer = mem::take(&mut self.buffer);
        // The reader starts with four bytes. The buffer lets one system call read a small file.
        // `take` is there to count the bytes.
        let mut source = BufReader::new(file).take(u64::MAX);
        let outcome =
            reader.read(&mut source, &mut buffer, &mut self.sink(Source::File(path), origin));
        self.summary.has_read_a_byte |= source.limit() < u64::MAX;
        self.buffer = buffer;
        self.job.flush(self.output)?;
        let is_searched = reader.searches();
        match outcome {
            Ok(()) => {
                self.summary.tally.files += 1;
                self.summary.searched_by_default |= is_searched && self.sources.from.is_none();
            }
            Err(Stop::NotText(cause)) if is_searched || origin == Origin::Walked => {
                self.summary.count_as_not_text(Source::File(path), cause);
            }
            Err(Stop::Fatal(error)) => return Err(error),
            Err(stop) => self.fail(path, stop.into())?,
        }
        Ok(())
    }

    fn sink<'f>(&'f mut self, source: Source<'f>, origin: Origin) -> JobSink<'f, J> {
        let Self { sources, output, job, summary, .. } = self;
        let leaving_out = &sources.leaving_out;
        JobSink { source, origin, leaving_out, summary, output, job, has_fault: false }
    }

    fn fail(&mut self, path: &Path, error: anyhow::Error) -> Result<(), FatalError> {
        self.summary.failed += 1;
        self.output.failure(&error.context(path.display().to_string()))
    }
}

fn reader_for<'a>(path: &Path, file: &Opened, sources: &'a Sources, origin: Origin) -> Reader<'a> {
    let has_extension =
        |kind| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(kind));
    let table = TableOptions {
        columns: &sources.table.columns,
        delimiter: sources.table.delimiter,
        no_quoting: sources.table.no_quoting,
        is_tsv: has_extension("tsv"),
    };
    let is_table = sources.table.is_given() || table.is_tsv || has_extension("csv");
    // A directory has files of any kind, so they are searched, unless the user has named a column.
    let is_any_text = origin == Origin::Walked && table.columns.is_empty();
    match sources.from.or(is_any_text.then_some(Form::Text)) {
        Some(Form::Text) if is_table => Reader::Cells(table),
        Some(Form::Text) if matches!(file, Opened::Stream(_)) => Reader::LiveText,
        Some(Form::Text) => Reader::Text,
        Some(Form::Table) => Reader::Table(table),
        None if is_table => Reader::Table(table),
        Some(Form::Lines) | None => Reader::Lines { longest: LONGEST_URN },
    }
}
