//! Which of a table's columns to read.

use anyhow::{Result, bail};

use super::header;
use super::label::names_urns;
use super::sample::Sample;
use super::splitter::{Purpose, Row};
use crate::read::values::{is_missing_value, may_be_failed_formula};

pub struct Columns {
    pub header: Option<Row>,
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

    /// Chooses each column in which at least half of the values are URNs. A column with fewer
    /// counts too if its header has the word "URN".
    fn guess(sample: &Sample) -> Self {
        let mut urns = vec![0; sample.widest()];
        sample.rows.iter().flat_map(Row::urn_columns).for_each(|column| urns[column] += 1);
        let with_urns = || (0..urns.len()).filter(|&column| urns[column] > 0);
        let most = with_urns().rev().max_by_key(|&column| urns[column]);
        let header = header::guess(sample, most.as_slice()).cloned();
        let mut columns = Self { header, read: Vec::new(), is_by_name: false };

        let mut values = vec![0; urns.len()];
        let below = sample.rows.iter().filter(|row| row.line > columns.header_line());
        for row in below.filter(|row| !row.is_comment(sample.width)) {
            for (count, text) in values.iter_mut().zip(row.texts()) {
                // None of these shows what the column is for.
                let is_lost =
                    text.is_empty() || is_missing_value(text) || may_be_failed_formula(text);
                *count += usize::from(!is_lost);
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
        let is_by_name = !names.is_empty();
        let header = if is_by_name {
            // No cell above the header is taken, so the header must not be below a URN.
            // A search reads those rows too.
            let first_urn = sample.first_urn_row().filter(|_| sample.purpose == Purpose::TakeWhole);
            let last_line = first_urn.map_or(u64::MAX, |row| row.line);
            let has_all =
                |row: &&Row| names.iter().all(|name| columns_named(row, name).next().is_some());
            let Some(row) =
                header::preamble(sample).find(has_all).filter(|it| it.line <= last_line)
            else {
                bail!("{}", missing_column_message(sample, &names));
            };
            read.extend(names.iter().flat_map(|name| columns_named(row, name)));
            Some(row)
        } else {
            header::guess(sample, &read)
        };
        read.sort_unstable();
        read.dedup();
        Ok(Self { header: header.cloned(), read, is_by_name })
    }

    /// 0 if there is no header, so that every row is below it.
    pub fn header_line(&self) -> u64 {
        self.header.as_ref().map_or(0, |header| header.line)
    }

    fn label(&self, column: usize) -> &[u8] {
        self.header.as_ref().map_or(&[], |header| header.text(column))
    }

    pub fn is_named_for_urns(&self, column: usize) -> bool {
        names_urns(self.label(column))
    }

    /// Names a column for a message, as in `column 2 ("id")`.
    pub fn describe(&self, column: usize) -> String {
        match self.label(column) {
            [] => format!("column {}", column + 1),
            name => format!("column {} ({})", column + 1, quoted(name)),
        }
    }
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
