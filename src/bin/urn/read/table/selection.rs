//! Decides which cells are taken, row by row. A URN may first appear after the sample, in any
//! column.

use anyhow::{Result, bail};

use super::columns::Columns;
use super::options::TableOptions;
use super::sample::Sample;
use super::splitter::Row;
use super::values::is_missing_value;

/// How a column's cells are treated.
#[derive(Clone, Copy, PartialEq)]
enum ColumnUse {
    /// Every cell has been empty so far.
    Undecided,
    /// Every cell is read.
    Read,
    /// The column's first value came after the sample, and was a URN. Every cell is read for as
    /// long as at least half of the values are URNs. `surplus` is the number of URNs minus the
    /// number of other values.
    Provisional { surplus: u64 },
    /// No cell has been a URN so far.
    Unread,
    /// Only the cells that start with `urn:` are read. A column of DOIs may hold a few URNs.
    UrnsOnly,
}

impl ColumnUse {
    fn is_read(self) -> bool {
        matches!(self, Self::Read | Self::Provisional { .. })
    }
}

pub struct Selection {
    columns: Columns,
    uses: Vec<ColumnUse>,
    is_chosen_by_user: bool,
    width: usize,
    /// How many rows have been seen, without the blank ones.
    rows_seen: usize,
    header_line: Option<u64>,
    saw_urn: bool,
    missing_values: u64,
    comments: u64,
    data_rows: u64,
    /// How many of the data rows had no cell taken.
    unchecked_rows: u64,
    /// For each column, how many of its cells have any text.
    filled: Vec<u64>,
}

impl Selection {
    pub fn new(sample: &Sample, options: &TableOptions) -> Result<Self> {
        let is_chosen_by_user = !options.columns.is_empty();
        let columns = Columns::of(sample, options.columns)?;
        let mut uses = vec![ColumnUse::Undecided; sample.widest()];
        // A column whose first cells are URNs may still be mostly something else.
        for column in sample.rows.iter().flat_map(Row::urn_columns).filter(|_| !is_chosen_by_user) {
            uses[column] = ColumnUse::UrnsOnly;
        }
        columns.read.iter().for_each(|&column| uses[column] = ColumnUse::Read);
        Ok(Self {
            columns,
            uses,
            is_chosen_by_user,
            width: sample.width(),
            rows_seen: 0,
            header_line: None,
            saw_urn: false,
            missing_values: 0,
            comments: 0,
            data_rows: 0,
            unchecked_rows: 0,
            filled: vec![0; sample.widest()],
        })
    }

    /// Counts the row, and tells whether it is below the header and neither blank nor a comment.
    #[inline]
    pub fn is_data(&mut self, row: &Row, line: u64) -> bool {
        let is_below_header =
            self.columns.header.as_ref().is_none_or(|it| self.rows_seen > it.index);
        if row.filled_width() == 0 {
            self.comments += u64::from(row.is_unsplit_comment && is_below_header);
            return false;
        }
        self.rows_seen += 1;
        if !is_below_header {
            self.header_line = Some(line);
            return false;
        }
        let is_comment = row.is_comment(self.width);
        self.comments += u64::from(is_comment);
        self.data_rows += u64::from(!is_comment);
        !is_comment
    }

    pub fn header(&self) -> Option<&Row> {
        self.columns.header_row()
    }

    /// Whether to take this cell. The cell may also change how its column is treated from now on.
    #[inline(always)]
    pub fn takes(&mut self, column: usize, text: &[u8], is_urn: bool) -> bool {
        if text.is_empty() {
            return false;
        }
        if column >= self.uses.len() {
            self.uses.resize(column + 1, ColumnUse::Undecided);
            self.filled.resize(column + 1, 0);
        }
        self.filled[column] += 1;
        // With `--column`, a URN elsewhere is not looked for.
        let is_wanted_urn = is_urn && !self.is_chosen_by_user;
        let is_taken = match self.uses[column] {
            ColumnUse::Unread | ColumnUse::UrnsOnly if !is_wanted_urn => false,
            ColumnUse::Read if is_urn => true,
            used if is_missing_value(text) => {
                self.missing_values += u64::from(used.is_read());
                false
            }
            _ => self.next_use(column, is_wanted_urn).is_read() || is_wanted_urn,
        };
        self.saw_urn |= is_taken && is_urn;
        is_taken
    }

    /// Call this for a row of data from which no cell was taken.
    pub fn count_unchecked_row(&mut self) {
        self.unchecked_rows += 1;
    }

    /// Decides how a column is treated after a cell that may change it.
    #[cold]
    fn next_use(&mut self, column: usize, is_wanted_urn: bool) -> ColumnUse {
        let is_named_for_urns =
            || self.columns.header.as_ref().is_some_and(|it| it.names_urns(column));
        self.uses[column] = match (self.uses[column], is_wanted_urn) {
            (ColumnUse::Undecided | ColumnUse::Unread, true) if is_named_for_urns() => {
                ColumnUse::Read
            }
            (ColumnUse::Undecided, true) => ColumnUse::Provisional { surplus: 1 },
            (ColumnUse::Undecided, false) => ColumnUse::Unread,
            (ColumnUse::Provisional { surplus }, true) => {
                ColumnUse::Provisional { surplus: surplus + 1 }
            }
            (ColumnUse::Provisional { surplus: 0 }, false) | (ColumnUse::Unread, true) => {
                ColumnUse::UrnsOnly
            }
            (ColumnUse::Provisional { surplus }, false) => {
                ColumnUse::Provisional { surplus: surplus - 1 }
            }
            (same, _) => same,
        };
        self.uses[column]
    }

    /// Fails if no URN was taken from the table. `delimiter_option` is added to the advice.
    pub fn require_urn(&self, delimiter_option: &str) -> Result<()> {
        let search = format!("for URNs within links or prose, pass --from text{delimiter_option}");
        match (self.saw_urn, self.is_chosen_by_user) {
            (true, _) => Ok(()),
            (false, false) => {
                bail!("there is no URN in it, since no cell starts with \"urn:\"; {search}")
            }
            (false, true) => bail!(
                "there is no URN in the chosen columns; to look in all, leave out --column; {search}"
            ),
        }
    }

    /// Counts what was not checked below the header, so that no row goes unmentioned. Call this at
    /// the end of the table.
    pub fn notes_on_rows(&self) -> Vec<String> {
        let (empty, missing) = (self.empty_cells(), self.missing_values);
        // If no column is read whole, a row can be left out without having an empty cell.
        let without_urn =
            if self.unchecked_rows > empty + missing { self.unchecked_rows } else { 0 };
        let left_out = |count, one, many| match count {
            0 => None,
            1 => Some(format!("left out 1 {one}")),
            _ => Some(format!("left out {count} {many}")),
        };
        let missing = match missing {
            0 => None,
            1 => Some("1 cell such as NA or NULL counts as empty".to_owned()),
            count => Some(format!("{count} cells such as NA or NULL count as empty")),
        };
        let notes = [
            left_out(empty, "empty cell", "empty cells"),
            missing,
            left_out(without_urn, "row with no URN", "rows with no URN"),
            left_out(self.comments, "comment", "comments"),
        ];
        notes.into_iter().flatten().collect()
    }

    /// How many cells of the columns of URNs are empty, or are missing from a short row.
    fn empty_cells(&self) -> u64 {
        let read = self.uses.iter().zip(&self.filled).filter(|(used, _)| used.is_read());
        read.map(|(_, filled)| self.data_rows - filled).sum()
    }

    /// Describes the columns and the header. Returns `None` if nothing was guessed, because the
    /// user named the columns or there is only one.
    pub fn note_on_layout(&self) -> Option<String> {
        let is_alone = self.uses.iter().filter(|&&used| used != ColumnUse::Undecided).count() == 1;
        let is_plain =
            self.is_chosen_by_user || is_alone && !self.uses.contains(&ColumnUse::UrnsOnly);
        if self.columns.is_by_name || self.header_line.is_none() && is_plain {
            return None;
        }
        let columns =
            match (self.list(ColumnUse::is_read), self.list(|used| used == ColumnUse::UrnsOnly)) {
                (read, urns_only) if urns_only.is_empty() => read,
                (read, urns_only) if read.is_empty() => format!("just the URNs in {urns_only}"),
                (read, urns_only) => format!("{read}, and just the URNs in {urns_only}"),
            };
        let header = self
            .header_line
            .map_or("there is no header".into(), |line| format!("the header is line {line}"));
        Some(format!("read {columns}; {header}"))
    }

    fn list(&self, is_wanted: fn(ColumnUse) -> bool) -> String {
        let mut columns = (0..self.uses.len()).filter(|&column| is_wanted(self.uses[column]));
        let mut named: Vec<_> =
            columns.by_ref().take(20).map(|column| self.columns.describe(column)).collect();
        named.extend(columns.next().map(|_| format!("and {} more", 1 + columns.count())));
        named.join(", ")
    }
}
