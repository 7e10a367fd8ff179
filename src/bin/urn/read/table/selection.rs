//! Decides the kind of each row, and which of its cells are taken. A URN may first appear after the
//! sample, in any column.

use std::cmp::Ordering;

use anyhow::{Result, bail};

use super::columns::Columns;
use super::options::TableOptions;
use super::sample::Sample;
use super::splitter::Row;
use crate::read::row_kind::RowKind;
use crate::read::values::{is_missing_value, may_be_failed_formula};

/// How a column's cells are treated.
#[derive(Clone, Copy, PartialEq)]
enum ColumnUse {
    /// No cell has had a value so far.
    Undecided,
    /// Every cell is read.
    Read,
    /// The column's first value came after the sample, and was a URN. Every cell is read for as
    /// long as at least half of the values are URNs. This is the number of URNs minus the number of
    /// other values.
    Provisional(u64),
    /// No cell has been a URN so far.
    Unread,
    /// Only the cells that start with `urn:` are read. A column of DOIs may hold a few URNs.
    UrnsOnly,
}

use ColumnUse::*;

impl ColumnUse {
    fn is_read(self) -> bool {
        matches!(self, Read | Provisional(_))
    }

    /// How the column is treated from this value on.
    #[inline]
    fn after(self, text: &[u8], is_urn: bool, is_named_for_urns: impl Fn() -> bool) -> Self {
        match (self, is_urn) {
            (Read | UrnsOnly, _) | (Unread, false) => self,
            (Undecided | Unread, true) if is_named_for_urns() => Read,
            (Undecided, true) => Provisional(1),
            (Provisional(surplus), true) => Provisional(surplus + 1),
            (_, false) if is_missing_value(text) || may_be_failed_formula(text) => self,
            (Undecided, false) => Unread,
            (Unread, true) | (Provisional(0), false) => UrnsOnly,
            (Provisional(surplus), false) => Provisional(surplus - 1),
        }
    }
}

pub struct Selection {
    pub columns: Columns,
    /// The columns of the cells to take from the latest row.
    pub taken: Vec<usize>,
    uses: Vec<ColumnUse>,
    /// How many of the `uses` read every cell.
    read_whole: usize,
    is_chosen_by_user: bool,
    width: usize,
    saw_urn: bool,
}

impl Selection {
    pub fn new(sample: &Sample, options: &TableOptions) -> Result<Self> {
        let is_chosen_by_user = !options.columns.is_empty();
        let columns = Columns::of(sample, options.columns)?;
        let mut uses = vec![Undecided; sample.widest()];
        // A column whose first cells are URNs may still be mostly something else.
        for column in sample.rows.iter().flat_map(Row::urn_columns).filter(|_| !is_chosen_by_user) {
            uses[column] = UrnsOnly;
        }
        columns.read.iter().for_each(|&column| uses[column] = Read);
        let (read_whole, width) = (columns.read.len(), sample.width);
        Ok(Self {
            columns,
            taken: Vec::new(),
            uses,
            read_whole,
            is_chosen_by_user,
            width,
            saw_urn: false,
        })
    }

    /// Call this once for each row, in order. It also sets [`taken`](Self::taken).
    #[inline]
    pub fn kind_of(&mut self, row: &Row) -> RowKind {
        self.taken.clear();
        // With no delimiter to show an empty cell, programs write it as `""`.
        let is_lone_empty_cell = || self.width == 1 && row.is_empty_quotes();
        match row.line.cmp(&self.columns.header_line()) {
            place if row.is_blank() && !(place.is_gt() && is_lone_empty_cell()) => RowKind::Blank,
            Ordering::Less => RowKind::AboveHeader,
            Ordering::Equal => RowKind::Header,
            Ordering::Greater if row.is_comment(self.width) => RowKind::Comment,
            Ordering::Greater => self.choose_cells(row),
        }
    }

    #[inline(always)]
    fn choose_cells(&mut self, row: &Row) -> RowKind {
        if self.uses.len() < row.cells.len() {
            self.uses.resize(row.cells.len(), Undecided);
        }
        // These count the cells of the columns that are read whole.
        let (mut values, mut missing) = (0, 0);
        for (column, (cell, used)) in row.cells.iter().zip(&mut self.uses).enumerate() {
            // With `--column`, a URN elsewhere is not looked for.
            let is_urn = cell.has_urn && (!self.is_chosen_by_user || matches!(used, Read));
            if matches!(used, Unread | UrnsOnly) && !is_urn || cell.is_empty() {
                continue;
            }
            let (text, was_read) = (row.text(column), used.is_read());
            *used = used.after(text, is_urn, || self.columns.is_named_for_urns(column));
            self.read_whole = self.read_whole + usize::from(used.is_read()) - usize::from(was_read);
            if used.is_read() && !is_urn && is_missing_value(text) {
                missing += 1;
            } else if used.is_read() || is_urn {
                values += usize::from(used.is_read());
                self.saw_urn |= is_urn;
                self.taken.push(column);
            }
        }
        match (self.taken.is_empty(), self.read_whole) {
            (false, wanted) if values == wanted => RowKind::Checked,
            (false, _) => RowKind::CheckedWithGap,
            (true, 1) if missing == 0 => RowKind::Empty,
            (true, 1) => RowKind::Missing,
            (true, _) => RowKind::WithoutUrn,
        }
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

    /// Describes the columns and the header. Returns `None` if nothing was guessed, because the
    /// user named the columns or there is only one.
    pub fn note_on_layout(&self) -> Option<String> {
        let is_alone = self.uses.iter().filter(|&&used| used != Undecided).count() == 1;
        let is_plain = self.is_chosen_by_user || is_alone && !self.uses.contains(&UrnsOnly);
        if self.columns.is_by_name || self.columns.header.is_none() && is_plain {
            return None;
        }
        let columns = match (self.list(ColumnUse::is_read), self.list(|used| used == UrnsOnly)) {
            (read, urns_only) if urns_only.is_empty() => read,
            (read, urns_only) if read.is_empty() => format!("just the URNs in {urns_only}"),
            (read, urns_only) => format!("{read}, and just the URNs in {urns_only}"),
        };
        Some(match self.columns.header_line() {
            0 => format!("read {columns}; there is no header"),
            line => format!("read {columns}; the header is line {line}"),
        })
    }

    fn list(&self, is_wanted: fn(ColumnUse) -> bool) -> String {
        let mut columns = (0..self.uses.len()).filter(|&column| is_wanted(self.uses[column]));
        let mut named: Vec<_> =
            columns.by_ref().take(20).map(|column| self.columns.describe(column)).collect();
        named.extend(columns.next().map(|_| format!("and {} more", 1 + columns.count())));
        named.join(", ")
    }
}
