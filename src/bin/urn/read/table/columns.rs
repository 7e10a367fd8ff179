//! Which of a table's columns to read.

use std::iter;

use anyhow::{Context, Result};

use super::header;
use super::label::{has_value, is_name_for_identifiers, may_be_label, names_urns};
use super::likeness::likeness;
use super::sample::Sample;
use super::splitter::{Purpose, Row};
use crate::shell;

/// These keep the hint on the header short.
const MOST_RIVALS_NAMED: usize = 5;
const LONGEST_ADVICE: usize = 1000;

pub struct Columns {
    pub header: Option<Row>,
    /// The rows between the guessed header and the first URN whose cell could be a label too.
    rivals: Vec<Row>,
    /// The indexes of the columns to read, in order.
    pub read: Vec<usize>,
    /// The header was found by the names that the user gave, and was not guessed.
    pub is_by_name: bool,
}

impl Columns {
    /// `wanted` has the names or numbers from `--column`. If it is empty, the columns are guessed.
    pub fn of(sample: &Sample, wanted: &[String]) -> Result<Self> {
        if wanted.is_empty() { Ok(Self::guess(sample)) } else { Self::chosen(sample, wanted) }
    }

    fn with_guessed_header(sample: &Sample, read: Vec<usize>) -> Self {
        let header = header::guess(sample, &read);
        let below = sample.above_urns().filter(|row| header.is_none_or(|it| row.line > it.line));
        let has_label = |row: &&Row| read.iter().any(|&column| may_be_label(row.text(column)));
        let rivals =
            below.filter(|row| !row.is_comment(sample.width)).filter(has_label).cloned().collect();
        Self { header: header.cloned(), rivals, read, is_by_name: false }
    }

    /// Chooses each column in which at least half of the values are URNs. A column with fewer
    /// counts too if its header has the word "URN".
    fn guess(sample: &Sample) -> Self {
        let mut urns = vec![0; sample.widest()];
        sample.rows.iter().flat_map(Row::urn_columns).for_each(|column| urns[column] += 1);
        let with_urns = || (0..urns.len()).filter(|&column| urns[column] > 0);
        let most = with_urns().rev().max_by_key(|&column| urns[column]);
        let mut columns = Self::with_guessed_header(sample, Vec::from_iter(most));

        // Only the rows below every possible header count, or a wrong guess could hide faults.
        let last_label = columns.rivals.last().map_or(columns.header_line(), |row| row.line);
        let mut values = vec![0; urns.len()];
        let below = sample.rows.iter().filter(|row| row.line > last_label);
        for row in below.filter(|row| !row.is_comment(sample.width)) {
            for (count, text) in values.iter_mut().zip(row.texts()) {
                *count += usize::from(has_value(text));
            }
        }
        let holds_urns = |&column: &usize| {
            2 * urns[column] >= values[column] || columns.is_named_for_urns(column)
        };
        columns.read = with_urns().filter(holds_urns).collect();
        columns
    }

    fn chosen(sample: &Sample, wanted: &[String]) -> Result<Self> {
        let number = |name: &str| {
            name.parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < sample.widest())
        };
        let mut read: Vec<usize> = wanted.iter().filter_map(|name| number(name)).collect();
        let names: Vec<&String> = wanted.iter().filter(|name| number(name).is_none()).collect();
        let header = (!names.is_empty()).then(|| named_header(sample, &names)).transpose()?;
        read.extend(
            header.iter().flat_map(|row| names.iter().flat_map(|it| columns_named(row, it))),
        );
        read.sort_unstable();
        read.dedup();
        Ok(match header {
            Some(row) => Self { header: Some(row.clone()), rivals: vec![], read, is_by_name: true },
            None => Self::with_guessed_header(sample, read),
        })
    }

    /// The row whose width shows whether a later row has too many cells. A guessed header that is
    /// too narrow does not, if another row above the URNs is wide enough.
    pub fn row_of_right_width(&self, sample: &Sample) -> Option<Row> {
        let header = self.header.as_ref()?;
        let others = sample.above_urns().filter(|_| !self.is_by_name);
        let spanning = iter::once(header).chain(others).find(|row| sample.is_spanned_by(row));
        Some(spanning.unwrap_or(header).clone())
    }

    /// Says how to name another header, if a cell that is reported as a fault could be its label.
    pub fn hint_on_header(&self, sample: &Sample) -> Option<String> {
        // Below `URN,n`, the row `TBD,8` is surely data.
        let is_sure = self.read.iter().any(|&it| is_name_for_identifiers(self.label(it)));
        let rivals = self.rivals.iter().filter(|row| !is_sure || likeness(row, sample) <= 0);
        let advice = |row: &Row| {
            let labels = self.read.iter().map(|&it| row.text(it)).filter(|it| may_be_label(it));
            let option = |it| format!(" --column {}", shell::quoted(String::from_utf8_lossy(it)));
            let options = String::from_iter(labels.map(option));
            (1..LONGEST_ADVICE)
                .contains(&options.len())
                .then(|| format!("if line {} is the header, pass{options}", row.line))
        };
        rivals.filter_map(advice).take(MOST_RIVALS_NAMED).reduce(|all, next| all + "; " + &next)
    }

    /// 0 if there is no header, so that every row is below it.
    pub fn header_line(&self) -> u64 {
        self.header.as_ref().map_or(0, |header| header.line)
    }

    fn label(&self, column: usize) -> &[u8] {
        self.header.as_ref().map_or(&[], |header| header.text(column))
    }

    pub fn is_named_for_urns(&self, column: usize) -> bool {
        self.header.iter().chain(&self.rivals).any(|row| names_urns(row.text(column)))
    }

    /// Names a column for a message, as in `column 2 ("id")`.
    pub fn describe(&self, column: usize) -> String {
        match self.label(column) {
            [] => format!("column {}", column + 1),
            name => format!("column {} ({})", column + 1, quoted(name)),
        }
    }
}

fn named_header<'a>(sample: &'a Sample, names: &[&String]) -> Result<&'a Row> {
    // No cell above the header is taken, so the header must not be below a URN.
    // A search reads those rows too.
    let first_urn = sample.first_urn_row().filter(|_| sample.purpose == Purpose::TakeWhole);
    let last_line = first_urn.map_or(u64::MAX, |row| row.line);
    let has_all = |row: &&Row| names.iter().all(|name| columns_named(row, name).next().is_some());
    let header = sample.preamble().find(has_all).filter(|row| row.line <= last_line);
    header.with_context(|| missing_column_message(sample, names))
}

fn columns_named(header: &Row, name: &str) -> impl Iterator<Item = usize> {
    let name = name.trim().to_lowercase();
    (0..header.cells.len())
        .filter(move |&column| String::from_utf8_lossy(header.text(column)).to_lowercase() == name)
}

fn missing_column_message(sample: &Sample, names: &[&String]) -> String {
    let Some(row) = Columns::guess(sample).header else {
        return format!(
            "it has no column \"{}\": it has {}, and no header",
            names[0],
            sample.widest()
        );
    };
    let name =
        names.iter().find(|name| columns_named(&row, name).next().is_none()).unwrap_or(&names[0]);
    let all: Vec<String> = row.texts().take(40).map(quoted).collect();
    format!("it has no column \"{name}\"; its header has {}", all.join(", "))
}

fn quoted(name: &[u8]) -> String {
    format!("\"{:.60}\"", String::from_utf8_lossy(name))
}
