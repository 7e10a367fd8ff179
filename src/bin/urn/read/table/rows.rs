//! Steps through a table's rows, and stops at one that cannot be split with certainty.

use super::options::TableOptions;
use super::sample::{SAMPLE_BYTES, Sample};
use super::splitter::{Dialect, Purpose, Row, Split};
use super::{checks, delimiter};
use crate::read::place::Place;
use crate::read::sink::{Sink, Stop};
use crate::read::window::Window;
use crate::shell::quoted;

const QUOTE_ADVICE: &str = "close it, or write it twice inside a quoted cell, or pass --no-quoting if quotes are mere text";

pub struct Rows<'a> {
    /// The current row. Its bytes stay at the start of the window until [`consume`](Self::consume)
    /// is called.
    pub row: Row,
    /// Where the current row starts.
    pub place: Place,
    length: usize,
    dialect: Dialect,
    /// How many cells most rows have.
    width: usize,
    options: &'a TableOptions<'a>,
}

impl<'a> Rows<'a> {
    /// Guesses the delimiter from the first rows, and returns those rows as a sample.
    pub fn open(
        window: &mut Window,
        options: &'a TableOptions,
        purpose: Purpose,
        sink: &mut impl Sink,
    ) -> Result<(Self, Sample), Stop> {
        window.fill_past(SAMPLE_BYTES, sink)?;
        let sep_line = delimiter::sep_line(window.bytes());
        let sep_length = sep_line.map_or(0, |(_, length)| length);
        let start = &window.bytes()[sep_length..window.bytes().len().min(SAMPLE_BYTES)];
        let delimiter = options.delimiter.or(sep_line.map(|(delimiter, _)| delimiter));
        let mut dialect = Dialect { delimiter, has_quoting: !options.no_quoting, purpose };
        if delimiter.is_none() {
            dialect.delimiter = delimiter::guess(start, dialect, options.is_tsv)?;
        }
        let sample = Sample::of(start, dialect);
        window.consume(sep_length);
        let rows = Self {
            row: Row::default(),
            place: Place::START,
            length: 0,
            dialect,
            width: sample.width,
            options,
        };
        Ok((rows, sample))
    }

    /// Splits the row at the start of the window. `false` at the end of the table.
    #[inline(always)]
    pub fn split(&mut self, window: &mut Window, sink: &mut impl Sink) -> Result<bool, Stop> {
        let mebibytes = self.dialect.purpose.most_mebibytes();
        let longest = mebibytes << 20;
        loop {
            let bytes = &window.bytes()[..window.bytes().len().min(longest)];
            let may_grow = bytes.len() < longest;
            let is_whole_input = may_grow && window.has_ended();
            match self.dialect.split(bytes, is_whole_input, &mut self.row) {
                Split::Row(length) => {
                    (self.length, self.row.line) = (length, self.place.line);
                    if !self.row.spans_lines {
                        return Ok(true);
                    }
                    let stray =
                        checks::stray_quote(&self.row, &bytes[..length], self.dialect, self.width);
                    return stray.map_or(Ok(true), |at| {
                        let fault = "opens a cell that holds rows with URNs";
                        Err(self.quote_error(&bytes[..at], fault))
                    });
                }
                Split::OpenQuote(at) => {
                    return Err(self.quote_error(&bytes[..at], "is never closed"));
                }
                Split::TooWide => {
                    let (line, most) = (self.place.line, self.row.cells.len());
                    let cause = format!("the row at line {line} has over {most} cells");
                    return Err(Stop::Unsplittable { cause, advice: "name the --delimiter" });
                }
                Split::Incomplete if is_whole_input => return Ok(false),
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
    #[inline]
    pub fn consume(&mut self, window: &mut Window) {
        let row = &window.bytes()[..self.length];
        if self.row.spans_lines {
            self.place.advance(row)
        } else {
            self.place.advance_one_line(row)
        }
        window.consume(self.length);
    }

    /// Fails if a delimiter that the user did not name may have cut a URN of this row short.
    #[inline(always)]
    pub fn check_delimiter(&self, header: Option<&Row>) -> Result<(), Stop> {
        if self.options.delimiter.is_some() {
            return Ok(());
        }
        let doubt = checks::delimiter_doubt(&self.row, self.dialect, header, self.options.is_tsv);
        doubt.map_or(Ok(()), |why| {
            let cause = format!("the delimiter is in doubt at line {}: {why}", self.place.line);
            Err(Stop::Unsplittable { cause, advice: checks::DELIMITER_ADVICE })
        })
    }

    /// The `--delimiter` option for a hint that advises `--from text`, unless it was passed.
    /// Without it, a search would split only a file that is named `.csv` or `.tsv`.
    pub fn delimiter_option(&self) -> String {
        match self.dialect.delimiter.filter(|_| self.options.delimiter.is_none()) {
            None => String::new(),
            Some(b'\t') => " --delimiter tab".into(),
            Some(other) => format!(" --delimiter {}", quoted(char::from(other))),
        }
    }

    /// A note for a `.tsv` file whose delimiter is not a tab.
    pub fn note_on_delimiter(&self) -> Option<String> {
        let other = self.dialect.delimiter.filter(|&delimiter| delimiter != b'\t')?;
        (self.options.is_tsv && self.options.delimiter.is_none())
            .then(|| format!("its cells are separated by {:?}, and not by tabs", char::from(other)))
    }

    fn quote_error(&self, before: &[u8], fault: &str) -> Stop {
        let mut place = self.place;
        place.advance(before);
        let cause = format!("the quote at line {}, column {} {fault}", place.line, place.column);
        Stop::Unsplittable { cause, advice: QUOTE_ADVICE }
    }
}
