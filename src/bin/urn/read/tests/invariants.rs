//! What must hold of the readers for any bytes. The unit tests and the fuzzer call these.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::sync::LazyLock;

use super::accounting::{Account, Scope, each_candidate_counts_once};
use crate::fatal::FatalError;
use crate::read::row_kind::RowKind;
use crate::read::{self, Entry, Reader, RowCounts, Sink, Skip, TableOptions, Topic};

#[derive(Debug, Default, PartialEq)]
struct Reading {
    /// Each one's line, column and bytes.
    entries: Vec<(u64, usize, Vec<u8>)>,
    /// The lines and columns of the entries that a space cut short.
    cut: Vec<(u64, usize)>,
    account: Account,
    remarks: Vec<(Topic, String)>,
    rows: RowCounts,
    stop: Option<String>,
}

impl Sink for Reading {
    fn entry(&mut self, entry: Entry) -> Result<(), FatalError> {
        let ascii = entry.bytes().iter().take_while(|byte| byte.is_ascii()).count();
        assert!(entry.column_of(ascii) >= entry.column_of(0) + ascii);
        self.entries.push((entry.line, entry.column_of(0), entry.bytes().to_vec()));
        self.cut.extend(entry.is_cut().then_some((entry.line, entry.column)));
        if let Some((found, text)) = entry.found_in {
            let width = text[found.span()].chars().filter(|&it| it != '\u{FEFF}').count();
            self.account.found.push(((entry.line, entry.column), width));
        }
        Ok(())
    }

    fn skip(&mut self, skip: Skip) -> Result<(), FatalError> {
        self.account.skips.push(((skip.line, skip.column), skip.text().to_vec()));
        Ok(())
    }

    fn remark(&mut self, topic: Topic, message: String) -> Result<(), FatalError> {
        self.remarks.push((topic, message));
        Ok(())
    }

    fn end_of_table(&mut self, layout: Vec<String>, rows: RowCounts) -> Result<(), FatalError> {
        self.rows = rows;
        self.remark(Topic::Layout, [layout, rows.clauses()].concat().join("; "))
    }

    fn before_read(&mut self) -> Result<(), FatalError> {
        Ok(())
    }
}

/// Gives its bytes a few at a time, as a pipe may, and a signal interrupts every other read.
struct Trickle<'a> {
    bytes: &'a [u8],
    read_size: usize,
    was_interrupted: bool,
    has_ended: bool,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(!self.has_ended, "a terminal would now wait for a second Ctrl-D");
        self.was_interrupted = !self.was_interrupted;
        if self.was_interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        self.has_ended = self.bytes.is_empty();
        let length = buffer.len().min(self.read_size);
        self.bytes.read(&mut buffer[..length])
    }
}

fn read(reader: &Reader, bytes: &[u8], read_size: usize) -> Reading {
    let mut reading = Reading::default();
    let mut source = Trickle { bytes, read_size, was_interrupted: false, has_ended: false };
    // What an earlier source left in the buffer must not show.
    let mut buffer = b"urn:ex:stale\n".repeat(read_size % 7);
    let stop = reader.read(&mut source, &mut buffer, &mut reading).err();
    let is_left_out = matches!(stop, Some(read::Stop::NotText(_)));
    assert!(!is_left_out || reading == Reading::default(), "{bytes:?}");
    let stop = stop.map(|stop| match stop {
        read::Stop::Unreadable(error) => format!("{error:#}"),
        other => format!("{other:?}"),
    });
    assert!(!stop.as_ref().is_some_and(|stop| stop.starts_with("cannot read it")));
    Reading { stop, ..reading }
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Neither the size of the reads nor the encoding changes what is read. Gives the bytes as text,
/// and the reading of that.
fn steady(reader: &Reader, bytes: &[u8], read_size: usize) -> (String, Reading) {
    assert!(read(reader, bytes, read_size) == read(reader, bytes, usize::MAX), "{bytes:?}");
    let text = marked(&String::from_utf8_lossy(bytes));
    let expected = read(reader, text.as_bytes(), usize::MAX);
    for saved in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes)] {
        assert!(read(reader, &saved, read_size) == expected, "{text:?}");
    }
    (with_line_feeds(&text), expected)
}

/// The text after a BOM and a space, which leave no doubt about its encoding.
fn marked(text: &str) -> String {
    format!("\u{FEFF} {text}")
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The rest of the line, from a line and column of `text`.
fn at(text: &str, line: u64, column: usize) -> String {
    let line = text.split('\n').nth(line as usize - 1).unwrap();
    line.chars().filter(|&character| character != '\u{FEFF}').skip(column - 1).collect()
}

/// The reader of lists is [`steady`], and loses no line.
pub fn lines_are_steady(bytes: &[u8], read_size: usize) {
    let (text, reading) = steady(&Reader::Lines { longest: read::LONGEST_URN }, bytes, read_size);
    let trim = |line| str::trim_matches(line, |c: char| c.is_whitespace() || c == '\u{FEFF}');
    let is_blank = |line: &str| {
        ["", "\"\""]
            .contains(&line.replace(|c: char| c.is_whitespace() || c == '\u{FEFF}', "").as_str())
    };
    let kept = text
        .split('\n')
        .zip(1..)
        .filter(|(line, _)| !is_blank(line) && !trim(line).starts_with('#'));
    assert!(
        reading.entries.iter().map(|entry| entry.0).eq(kept.map(|(_, number)| number)),
        "{text:?}"
    );
}

/// The options ride on the size of the reads, so that the fuzzer varies both.
fn table_options(read_size: usize) -> TableOptions<'static> {
    static COLUMNS: LazyLock<[String; 2]> = LazyLock::new(|| ["1".into(), "id".into()]);
    let guessing = TableOptions::default();
    match read_size % 7 {
        0 => TableOptions { is_tsv: true, ..guessing },
        1 => TableOptions { columns: &COLUMNS[..1], delimiter: Some(b' '), ..guessing },
        2 => TableOptions { columns: &COLUMNS[1..], ..guessing },
        3 => TableOptions { no_quoting: true, ..guessing },
        _ => guessing,
    }
}

/// The reader of tables is [`steady`], loses no row, and each URN stands at the place that it gives.
pub fn tables_are_steady(bytes: &[u8], read_size: usize) {
    let (text, reading) = steady(&Reader::Table(table_options(read_size)), bytes, read_size);
    for (line, column, _) in reading.entries.iter().filter(|entry| entry.2.starts_with(b"urn:")) {
        let spelt = at(&text, *line, *column);
        // A cell's closing quote may stand anywhere, as in `"ur"n:ex:a`.
        let is_there = spelt.starts_with('u') && spelt.replacen('"', "", 1).starts_with("urn:");
        assert!(is_there, "{line}:{column} in {text:?}");
    }
    if reading.stop.is_none() {
        the_kinds_add_up_to_the_rows(&text, &reading, table_options(read_size));
    }
}

/// Each row has one kind, the entries come from just the checked rows, and the note counts every
/// other row that is neither blank nor the header.
fn the_kinds_add_up_to_the_rows(text: &str, reading: &Reading, options: TableOptions) {
    let is_gap = |c: char| c.is_whitespace() || ",;|\u{FEFF}".contains(c);
    let is_one_word_in_quotes =
        |word: &str| matches!(*Vec::from_iter(word.split('"')), [_] | ["", _, ""]);
    // Other quotes may join lines into one row, which only the splitter could tell.
    if !options.no_quoting && !text.split(is_gap).all(is_one_word_in_quotes) {
        return;
    }
    // The reader counts the LF of a CRLF as a blank row, so its rows are lines only in `text`.
    let RowCounts(counts) = read(&Reader::Table(options), text.as_bytes(), usize::MAX).rows;
    let [blank, header] = [RowKind::Blank, RowKind::Header].map(|kind| counts[kind as usize]);
    let lines = Vec::from_iter(text.split('\n'));
    assert_eq!(counts.iter().sum::<u64>(), lines.len() as u64, "{text:?}");

    let (_, note) = reading.remarks.iter().find(|(topic, _)| *topic == Topic::Layout).unwrap();
    // The counts end the note. A column's name, which comes before them, may hold any text.
    let counts_start = note.rfind('"').unwrap_or(0);
    let clauses = note[counts_start..].split("; ").filter(|it| !it.contains("checked row"));
    let number = |it: &str| it.trim_start_matches("left out ").split(' ').next()?.parse().ok();
    let noted: u64 = clauses.filter_map::<u64, _>(number).sum();
    let checked = BTreeSet::from_iter(reading.entries.iter().map(|entry| entry.0)).len() as u64;
    assert_eq!(blank + header + checked + noted, lines.len() as u64, "{note} for {text:?}");

    // No row with a value may hide among the blank ones, or as a second header.
    let may_be_blank = |line: &&&str| line.chars().all(|c| is_gap(c) || "\"<>".contains(c));
    assert!(header <= 1 && blank <= lines.iter().filter(may_be_blank).count() as u64, "{text:?}");
}

/// The search of text is [`steady`], finds just what a search of the whole text does, and accounts
/// for every candidate.
pub fn text_is_steady(bytes: &[u8], read_size: usize) {
    let (text, reading) = steady(&Reader::Text, bytes, read_size);
    if reading.stop.is_none() {
        let streamed = reading.entries.iter().map(|entry| entry.2.clone());
        assert!(streamed.eq(urn_peg::find(&text).map(|found| Vec::from(found.text()))), "{text:?}");
        each_candidate_counts_once(&text, &reading.account, Scope::Text);
    }
    // A pipe is read as a file is, unless it gives a URN before the NUL that marks it as binary.
    let file = read(&Reader::Text, bytes, usize::MAX);
    let live = read(&Reader::LiveText, bytes, read_size);
    assert!(live == file || file.stop.is_some() && !live.entries.is_empty(), "{bytes:?}");
}

/// The last part of [`text_is_steady`], which is quick enough to run beside the library's search.
pub fn text_is_accounted_for(text: &str) {
    let text = marked(text);
    let reading = read(&Reader::Text, text.as_bytes(), usize::MAX);
    if reading.stop.is_none() {
        each_candidate_counts_once(&with_line_feeds(&text), &reading.account, Scope::Text);
    }
}

/// The search of cells is [`steady`], and accounts for every candidate. It refuses no table, unless
/// that lacks a column that was asked for.
pub fn cells_are_steady(bytes: &[u8], read_size: usize) {
    let options = table_options(read_size);
    let (text, reading) = steady(&Reader::Cells(options), bytes, read_size);
    assert!(
        reading.stop.is_none() || !options.columns.is_empty() || text.contains('\0'),
        "{text:?}"
    );
    if reading.stop.is_none() {
        let scope = if options.columns.is_empty() { Scope::AllCells } else { Scope::SomeCells };
        each_candidate_counts_once(&text, &reading.account, scope);
    }
}
