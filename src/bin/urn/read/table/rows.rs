//! Steps through a table's rows, and stops at one that cannot be split for sure.

use super::options::TableOptions;
use super::sample::{SAMPLE_BYTES, Sample};
use super::splitter::{Dialect, Purpose, Row, Split, Splitter};
use super::{delimiter, doubts};
use crate::read::place::Place;
use crate::read::sink::{Sink, Stop};
use crate::read::window::Window;
use crate::shell::quoted;

const STRAY_QUOTE: &str = "close it, or write it twice inside a quoted cell, or pass --no-quoting if quotes are mere text";

pub struct Rows<'a> {
    /// The row that was split last. It stays at the start of the window until it is passed.
    pub row: Row,
    /// Where it starts.
    pub place: Place,
    length: usize,
    splitter: Splitter,
    dialect: Dialect,
    /// How many cells most rows have.
    width: usize,
    options: &'a TableOptions<'a>,
}

impl<'a> Rows<'a> {
    /// Tells the delimiter from the first rows, and gives those too.
    pub fn open(
        window: &mut Window,
        options: &'a TableOptions,
        purpose: Purpose,
        sink: &mut impl Sink,
    ) -> Result<(Self, Sample), Stop> {
        window.fill_past(SAMPLE_BYTES, sink)?;
        let stated = delimiter::stated(window.bytes());
        let sep_line = stated.map_or(0, |(_, length)| length);
        let start = &window.bytes()[sep_line..window.bytes().len().min(SAMPLE_BYTES)];
        let delimiter = options.delimiter.or(stated.map(|(delimiter, _)| delimiter));
        let mut dialect = Dialect { delimiter, has_quoting: !options.no_quoting, purpose };
        if delimiter.is_none() {
            dialect.delimiter = delimiter::guess(start, dialect, options.is_tsv)?;
        }
        let sample = Sample::of(start, dialect);
        window.consume(sep_line);
        let rows = Self {
            row: Row::default(),
            place: Place::START,
            length: 0,
            splitter: Splitter::new(dialect),
            dialect,
            width: sample.width(),
            options,
        };
        Ok((rows, sample))
    }

    /// Splits the row at the start of the window. `false` at the end of the table.
    pub fn split(&mut self, window: &mut Window, sink: &mut impl Sink) -> Result<bool, Stop> {
        let mebibytes = self.dialect.purpose.most_mebibytes();
        let longest = mebibytes << 20;
        loop {
            let bytes = &window.bytes()[..window.bytes().len().min(longest)];
            let may_grow = bytes.len() < longest;
            let is_all = may_grow && window.has_ended();
            match self.splitter.split(bytes, is_all, &mut self.row) {
                Split::Row(length) => {
                    self.length = length;
                    let stray =
                        doubts::stray_quote(&self.row, &bytes[..length], self.dialect, self.width);
                    return stray.map_or(Ok(true), |at| {
                        Err(self.at_quote(&bytes[..at], "opens a cell that holds rows with URNs"))
                    });
                }
                Split::OpenQuote(at) => return Err(self.at_quote(&bytes[..at], "is never closed")),
                Split::TooWide => {
                    let (line, most) = (self.place.line, self.row.cells.len());
                    let cause = format!("the row at line {line} has over {most} cells");
                    return Err(Stop::Unsplittable { cause, advice: "name the --delimiter" });
                }
                Split::Incomplete if is_all => return Ok(false),
                // Doubling keeps a long row from being split again after every read.
                Split::Incomplete if may_grow => {
                    window.fill_past(longest.min(2 * bytes.len()), sink)?;
                }
                Split::Incomplete => {
                    let line = self.place.line;
                    return Err(Stop::Unsplittable {
                        cause: format!("the row at line {line} is over {mebibytes} MiB long"),
                        advice: "look there for a quote that is never closed, or pass --no-quoting",
                    });
                }
            }
        }
    }

    /// Drops the row from the window.
    pub fn pass(&mut self, window: &mut Window) {
        self.place.advance(&window.bytes()[..self.length]);
        window.consume(self.length);
    }

    /// Fails if a delimiter that the user did not name may have cut a URN of this row short.
    pub fn check_delimiter(&self, header: Option<&Row>) -> Result<(), Stop> {
        if self.options.delimiter.is_some() {
            return Ok(());
        }
        let doubt = doubts::of_delimiter(&self.row, self.dialect, header, self.options.is_tsv);
        doubt.map_or(Ok(()), |why| {
            let cause = format!("the delimiter is in doubt at line {}: {why}", self.place.line);
            Err(Stop::Unsplittable { cause, advice: doubts::SETTLE })
        })
    }

    /// For advice to search the table: without this, one under any name would not be split.
    pub fn delimiter_option(&self) -> String {
        match self.dialect.delimiter {
            None => String::new(),
            Some(b'\t') => " --delimiter tab".into(),
            Some(other) => format!(" --delimiter {}", quoted(char::from(other))),
        }
    }

    /// A note, if the delimiter is not the one that the file's name promises.
    pub fn surprise(&self) -> Option<String> {
        let other = self.dialect.delimiter.filter(|&delimiter| delimiter != b'\t')?;
        (self.options.is_tsv && self.options.delimiter.is_none())
            .then(|| format!("its cells are separated by {:?}, and not by tabs", char::from(other)))
    }

    fn at_quote(&self, before: &[u8], fault: &str) -> Stop {
        let mut place = self.place;
        place.advance(before);
        let cause = format!("the quote at line {}, column {} {fault}", place.line, place.column);
        Stop::Unsplittable { cause, advice: STRAY_QUOTE }
    }
}
