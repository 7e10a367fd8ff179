//! Which cells are taken as the rows go by. A URN may turn up late, and in any column.

use anyhow::{Result, bail};

use super::super::entry::starts_as_urn;
use super::TableOptions;
use super::columns::Columns;
use super::rows::Row;
use super::sample::Sample;

/// What becomes of a column's cells.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    /// All have been empty so far.
    Undecided,
    Read,
    Skipped,
    /// Skipped, but for some that start with `urn:`.
    Picked,
}

pub struct Selection {
    columns: Columns,
    uses: Vec<Use>,
    is_chosen: bool,
    width: usize,
    /// Not counting blank ones.
    rows_seen: usize,
    header_line: Option<u64>,
    saw_urn: bool,
}

impl Selection {
    pub fn new(sample: &Sample, options: &TableOptions) -> Result<Self> {
        let is_chosen = !options.columns.is_empty();
        let columns = if is_chosen {
            Columns::chosen(sample, options.columns)?
        } else {
            Columns::guess(sample)
        };
        let mut uses = vec![Use::Undecided; sample.widest()];
        // A column whose first cells are URNs may still be mostly something else.
        for column in sample.rows.iter().flat_map(Row::urn_columns).filter(|_| !is_chosen) {
            uses[column] = Use::Picked;
        }
        columns.read.iter().for_each(|&column| uses[column] = Use::Read);
        Ok(Self {
            columns,
            uses,
            is_chosen,
            width: sample.width(),
            rows_seen: 0,
            header_line: None,
            saw_urn: false,
        })
    }

    /// Counts the row, and tells whether it is below the header and neither blank nor a comment.
    pub fn is_data(&mut self, row: &Row, line: u64) -> bool {
        if row.filled_width() == 0 {
            return false;
        }
        self.rows_seen += 1;
        if self.columns.header.as_ref().is_some_and(|(above, _)| self.rows_seen <= above + 1) {
            self.header_line = Some(line);
            return false;
        }
        !row.is_comment(self.width)
    }

    pub fn header(&self) -> Option<&Row> {
        self.columns.header.as_ref().map(|(_, header)| header)
    }

    pub fn takes(&mut self, column: usize, text: &[u8]) -> bool {
        if text.is_empty() {
            return false;
        }
        self.uses.resize(self.uses.len().max(column + 1), Use::Undecided);
        let (is_urn, used) = (starts_as_urn(text), &mut self.uses[column]);
        let is_stray = is_urn && !self.is_chosen;
        *used = match (*used, is_stray) {
            (Use::Undecided, true) => Use::Read,
            (Use::Undecided, false) => Use::Skipped,
            (Use::Skipped, true) => Use::Picked,
            (same, _) => same,
        };
        let is_taken = *used == Use::Read || is_stray;
        self.saw_urn |= is_taken && is_urn;
        is_taken
    }

    /// A note that names what was guessed, all of which is known only at the end.
    pub fn conclusion(&self) -> Result<Option<String>> {
        match (self.saw_urn, self.is_chosen) {
            (false, false) => bail!(
                "there is no URN in it, since no cell starts with \"urn:\"; for URNs within links or prose, pass --from text"
            ),
            (false, true) => {
                bail!("there is no URN in the chosen columns; to look in all, leave out --column")
            }
            (true, _) => {}
        }
        let list = |wanted| {
            let mut columns = (0..self.uses.len()).filter(|&column| self.uses[column] == wanted);
            let mut named: Vec<_> =
                columns.by_ref().take(20).map(|column| self.columns.describe(column)).collect();
            named.extend(columns.next().map(|_| format!("and {} more", 1 + columns.count())));
            named.join(", ")
        };
        let is_alone = self.uses.iter().filter(|&&used| used != Use::Undecided).count() == 1;
        if self.columns.is_by_name || self.header_line.is_none() && (is_alone || self.is_chosen) {
            return Ok(None);
        }
        let columns = match (list(Use::Read), list(Use::Picked)) {
            (read, picked) if picked.is_empty() => read,
            (read, picked) if read.is_empty() => format!("just the URNs in {picked}"),
            (read, picked) => format!("{read}, and just the URNs in {picked}"),
        };
        let header = self
            .header_line
            .map_or("there is no header".into(), |line| format!("the header is line {line}"));
        Ok(Some(format!("read {columns}; {header}")))
    }
}
