//! Which row of a table is its header, and which of its columns to read.

use anyhow::{Result, bail};

use super::super::entry::starts_as_urn;
use super::rows::Row;
use super::sample::Sample;

/// How many rows may stand above the header.
const LONGEST_PREAMBLE: usize = 50;

pub struct Columns {
    /// How many rows that are not blank precede it, and the row.
    pub header: Option<(usize, Row)>,
    /// From 0, in order.
    pub read: Vec<usize>,
    /// The user's names settled the header.
    pub is_by_name: bool,
}

impl Columns {
    /// The columns in which at least half of the cells are URNs, or else the one with the most.
    pub fn guess(sample: &Sample) -> Self {
        let mut urns = vec![0; sample.widest()];
        sample.rows.iter().flat_map(Row::urn_columns).for_each(|column| urns[column] += 1);
        let most = (0..urns.len())
            .rev()
            .max_by_key(|&column| urns[column])
            .filter(|&column| urns[column] > 0);
        let header = guess_header(sample, most.as_slice());

        let (width, mut others) = (sample.width(), vec![0; urns.len()]);
        let below = &sample.rows[header.as_ref().map_or(0, |(index, _)| index + 1)..];
        for row in below.iter().filter(|row| !row.is_comment(width)) {
            for (count, text) in others.iter_mut().zip(row.texts()) {
                *count += usize::from(!text.is_empty() && !starts_as_urn(text));
            }
        }
        let holds_urns = |&column: &usize| {
            let is_named =
                header.as_ref().is_some_and(|(_, row)| last_word(row.text(column)) == b"urn");
            urns[column] > 0 && (urns[column] >= others[column] || is_named || Some(column) == most)
        };
        Self { read: (0..urns.len()).filter(holds_urns).collect(), header, is_by_name: false }
    }

    /// The columns that the user gave, by name or by number.
    pub fn chosen(sample: &Sample, wanted: &[String]) -> Result<Self> {
        let number = |name: &str| {
            name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < sample.widest())
        };
        let mut read: Vec<usize> = wanted.iter().filter_map(|name| number(name)).collect();
        let names: Vec<&String> = wanted.iter().filter(|name| number(name).is_none()).collect();
        let is_by_name = !names.is_empty();
        let header = if is_by_name {
            let last = sample.first_urn_row().unwrap_or(usize::MAX).min(LONGEST_PREAMBLE);
            let has_all = |row: &Row| names.iter().all(|name| named(row, name).next().is_some());
            let Some(index) = sample.rows.iter().take(last + 1).position(has_all) else {
                bail!("{}", missing(sample, &names));
            };
            read.extend(names.iter().flat_map(|name| named(&sample.rows[index], name)));
            Some((index, sample.rows[index].clone()))
        } else {
            guess_header(sample, &read)
        };
        read.sort_unstable();
        read.dedup();
        Ok(Self { header, read, is_by_name })
    }

    /// Such as `column 2 ("id")`.
    pub fn describe(&self, column: usize) -> String {
        match self.header.as_ref().map_or(&[][..], |(_, row)| row.text(column)) {
            [] => format!("column {}", column + 1),
            name => format!("column {} ({})", column + 1, quoted(name)),
        }
    }
}

fn named(header: &Row, name: &str) -> impl Iterator<Item = usize> {
    let name = name.trim().to_lowercase();
    (0..header.cells.len())
        .filter(move |&column| String::from_utf8_lossy(header.text(column)).to_lowercase() == name)
}

fn missing(sample: &Sample, names: &[&String]) -> String {
    let Some((_, header)) = Columns::guess(sample).header else {
        return format!(
            "it has no column \"{}\": it has {}, and no header",
            names[0],
            sample.widest()
        );
    };
    let name = names.iter().find(|name| named(&header, name).next().is_none()).unwrap_or(&names[0]);
    let all: Vec<String> = header.texts().take(40).map(quoted).collect();
    format!("it has no column \"{name}\"; its header has {}", all.join(", "))
}

fn quoted(name: &[u8]) -> String {
    format!("\"{:.60}\"", String::from_utf8_lossy(name))
}

/// The row above the data that looks most like a header. A tie goes to the first, so that a
/// faulty row of data is reported and not skipped.
fn guess_header(sample: &Sample, columns: &[usize]) -> Option<(usize, Row)> {
    let width = sample.width();
    let is_data =
        |row: &Row| row.has_urn() || columns.iter().any(|&column| is_identifier(row.text(column)));
    let above = sample.rows.iter().take(LONGEST_PREAMBLE).take_while(|row| !is_data(row)).count();
    let is_spaced = |row: &Row| row.cells.iter().any(|cell| cell.follows_space);
    let likeness = |&index: &usize| {
        let row = &sample.rows[index];
        let labels = row.texts().filter(|text| {
            text.iter().any(|byte| !byte.is_ascii_digit() && !byte.is_ascii_punctuation())
        });
        let names_urns = |&column: &usize| {
            [&b"urn"[..], b"urns", b"id", b"identifier", b"uri"]
                .contains(&&last_word(row.text(column))[..])
        };
        (
            labels.count().min(width),
            columns.iter().any(names_urns),
            !row.is_comment(width),
            // A title is a sentence, with a space after each comma.
            sample.rows.get(above).is_some_and(|data| is_spaced(data) == is_spaced(row)),
            !sample.is_set_off[index],
        )
    };
    let may_be_header = |&index: &usize| {
        let row = &sample.rows[index];
        row.cells.len() >= width || !row.is_comment(width)
    };
    (0..above)
        .rev()
        .filter(may_be_header)
        .max_by_key(likeness)
        .map(|index| (index, sample.rows[index].clone()))
}

/// In lower case.
fn last_word(text: &[u8]) -> Vec<u8> {
    text.rsplit(|byte| !byte.is_ascii_alphabetic()).next().unwrap_or_default().to_ascii_lowercase()
}

/// Whether a cell is more like `isbn:0451450523` than like `dc:identifier`.
fn is_identifier(text: &[u8]) -> bool {
    let colons = text.iter().filter(|&&byte| byte == b':').count();
    let digits = text.iter().filter(|byte| byte.is_ascii_digit()).count();
    !text.contains(&b' ') && (colons > 1 || colons == 1 && digits > 0 || digits > 4)
}
