//! What must hold of the command's list reader for any bytes. A test and the fuzzer call this.

#[allow(dead_code)]
#[path = "../../src/bin/urn/read/mod.rs"]
mod list;

use std::io::{self, Read};

use list::{Entry, Reader, Table};

/// Each entry's line, column and bytes, then any error.
type Reading = (Vec<(u64, usize, Vec<u8>)>, Option<String>);

/// Gives its bytes a few at a time, as a pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

fn owned(entry: Entry) -> (u64, usize, Vec<u8>) {
    (entry.line, entry.column(0), entry.text.map_or_else(<[u8]>::to_vec, Vec::from))
}

fn read(source: impl Read, table: Option<Table>) -> Reading {
    let mut entries = Vec::new();
    let outcome = Reader::new(source, table).and_then(|mut reader| {
        while let Some(batch) = reader.batch()? {
            entries.extend(batch.into_iter().map(owned));
        }
        Ok(())
    });
    (entries, outcome.err().map(|error| error.to_string()))
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Neither the size of the reads nor the encoding changes what is read, and no line is lost.
pub fn reading_is_steady(bytes: &[u8], read_size: usize) {
    for table in [None, Some(Table::Csv)] {
        assert_eq!(read(Trickle(bytes, read_size), table), read(bytes, table), "{bytes:?}");
    }
    let text = format!("\u{FEFF}\n{}", String::from_utf8_lossy(bytes));
    let with_lf = text.replace("\r\n", "\n").replace('\r', "\n");
    let lines =
        with_lf.split('\n').zip(1..).filter_map(|(line, number)| Entry::of_text(line, number));
    let expected = (lines.map(owned).collect(), None);
    for saved in [text.as_bytes(), &utf16(&text, u16::to_le_bytes), &utf16(&text, u16::to_be_bytes)]
    {
        assert_eq!(read(Trickle(saved, read_size), None), expected, "{text:?}");
    }
}
