//! Which cells are taken as the rows go by. A URN may turn up late, and in any column.

use anyhow::{Result, bail};
use urn_peg::for_command::starts_with_scheme;

use super::columns::{Columns, is_missing_value};
use super::options::TableOptions;
use super::sample::Sample;
use super::splitter::Row;

/// What becomes of a column's cells.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    /// All have been empty so far.
    Undecided,
    Read,
    /// Its first value came after the sample, and was a URN. It is read while at least half of
    /// its values are: `lead` counts the URNs less the others.
    OnTrial {
        lead: u64,
    },
    Skipped,
    /// Skipped, but for those that start with `urn:`, as one URN among DOIs does.
    Picked,
}

impl Use {
    fn is_read(self) -> bool {
        matches!(self, Self::Read | Self::OnTrial { .. })
    }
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
    missing_values: u64,
}

impl Selection {
    pub fn new(sample: &Sample, options: &TableOptions) -> Result<Self> {
        let is_chosen = !options.columns.is_empty();
        let columns = Columns::of(sample, options.columns)?;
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
            missing_values: 0,
        })
    }

    /// Counts the row, and tells whether it is below the header and neither blank nor a comment.
    pub fn is_data(&mut self, row: &Row, line: u64) -> bool {
        if row.filled_width() == 0 {
            return false;
        }
        self.rows_seen += 1;
        if self.columns.header.as_ref().is_some_and(|header| self.rows_seen <= header.index + 1) {
            self.header_line = Some(line);
            return false;
        }
        !row.is_comment(self.width)
    }

    pub fn header(&self) -> Option<&Row> {
        self.columns.header_row()
    }

    pub fn takes(&mut self, column: usize, text: &[u8]) -> bool {
        if text.is_empty() {
            return false;
        }
        self.uses.resize(self.uses.len().max(column + 1), Use::Undecided);
        if is_missing_value(text) {
            self.missing_values += u64::from(self.uses[column].is_read());
            return false;
        }
        let is_urn = starts_with_scheme(text);
        // With `--column`, a URN elsewhere is not looked for.
        let is_sought = is_urn && !self.is_chosen;
        let is_named = || self.columns.header.as_ref().is_some_and(|it| it.names_urns(column));
        self.uses[column] = match (self.uses[column], is_sought) {
            (Use::Undecided | Use::Skipped, true) if is_named() => Use::Read,
            (Use::Undecided, true) => Use::OnTrial { lead: 1 },
            (Use::Undecided, false) => Use::Skipped,
            (Use::OnTrial { lead }, true) => Use::OnTrial { lead: lead + 1 },
            (Use::OnTrial { lead: 0 }, false) | (Use::Skipped, true) => Use::Picked,
            (Use::OnTrial { lead }, false) => Use::OnTrial { lead: lead - 1 },
            (same, _) => same,
        };
        let is_taken = is_sought || self.uses[column].is_read();
        self.saw_urn |= is_taken && is_urn;
        is_taken
    }

    /// Fails if the table has ended without one. `delimiter_option` completes the advice.
    pub fn require_urn(&self, delimiter_option: &str) -> Result<()> {
        let search = format!("for URNs within links or prose, pass --from text{delimiter_option}");
        match (self.saw_urn, self.is_chosen) {
            (true, _) => Ok(()),
            (false, false) => {
                bail!("there is no URN in it, since no cell starts with \"urn:\"; {search}")
            }
            (false, true) => bail!(
                "there is no URN in the chosen columns; to look in all, leave out --column; {search}"
            ),
        }
    }

    /// What was guessed, all of which is known only at the end.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let missing = match self.missing_values {
            0 => None,
            1 => Some("1 cell such as NA or NULL counts as empty".to_owned()),
            count => Some(format!("{count} cells such as NA or NULL count as empty")),
        };
        self.layout().into_iter().chain(missing)
    }

    /// `None` where there was nothing to guess: the user named the columns, or there is just one.
    fn layout(&self) -> Option<String> {
        let is_alone = self.uses.iter().filter(|&&used| used != Use::Undecided).count() == 1;
        let is_plain = self.is_chosen || is_alone && !self.uses.contains(&Use::Picked);
        if self.columns.is_by_name || self.header_line.is_none() && is_plain {
            return None;
        }
        let columns = match (self.list(Use::is_read), self.list(|used| used == Use::Picked)) {
            (read, picked) if picked.is_empty() => read,
            (read, picked) if read.is_empty() => format!("just the URNs in {picked}"),
            (read, picked) => format!("{read}, and just the URNs in {picked}"),
        };
        let header = self
            .header_line
            .map_or("there is no header".into(), |line| format!("the header is line {line}"));
        Some(format!("read {columns}; {header}"))
    }

    fn list(&self, is_wanted: fn(Use) -> bool) -> String {
        let mut columns = (0..self.uses.len()).filter(|&column| is_wanted(self.uses[column]));
        let mut named: Vec<_> =
            columns.by_ref().take(20).map(|column| self.columns.describe(column)).collect();
        named.extend(columns.next().map(|_| format!("and {} more", 1 + columns.count())));
        named.join(", ")
    }
}
