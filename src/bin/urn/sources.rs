//! Walks the arguments, files or standard input that the URNs come from.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::Context;

use crate::arguments::Sources;
use crate::input::Input;
use crate::read::{Entry, Reader, Table};
use crate::write::{Level, Output, printable};

const STANDARD_INPUT: &str = "-";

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
