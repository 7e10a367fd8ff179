//! The kinds of a table's rows, and the note that counts them.

/// Each row has exactly one kind. `Selection::kind_of` decides which.
#[derive(Clone, Copy, PartialEq)]
pub enum RowKind {
    Blank,
    AboveHeader,
    Header,
    Comment,
    Checked,
    /// Some cell was checked, but another column of URNs has no value in this row.
    CheckedWithGap,
    /// Left out, because its cell in the only column of URNs is empty.
    Empty,
    /// Left out, because that cell is a missing value such as `NA`.
    Missing,
    /// Left out, in a table that has several columns of URNs, or none that is read whole.
    WithoutUrn,
}

use RowKind::*;

impl RowKind {
    pub fn is_data(self) -> bool {
        !matches!(self, Blank | AboveHeader | Header | Comment)
    }
}

/// What the note says of one row of a kind, and of several.
const CLAUSES: [(RowKind, &str, &str); 6] = [
    (AboveHeader, "left out 1 row above the header", "left out # rows above the header"),
    (Empty, "left out 1 empty cell", "left out # empty cells"),
    (
        Missing,
        "1 cell such as NA or NULL counts as empty",
        "# cells such as NA or NULL count as empty",
    ),
    (WithoutUrn, "left out 1 row with no URN", "left out # rows with no URN"),
    (Comment, "left out 1 comment", "left out # comments"),
    (
        CheckedWithGap,
        "1 checked row lacks one of its URNs",
        "# checked rows lack one of their URNs",
    ),
];

/// How many rows there are of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RowCounts(pub [u64; WithoutUrn as usize + 1]);

impl RowCounts {
    pub fn count(&mut self, kind: RowKind) {
        self.0[kind as usize] += 1;
    }

    pub fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(sum, count)| *sum += count);
    }

    /// The note's clauses, so that no row that may hide a fault goes unmentioned.
    pub fn clauses(&self) -> Vec<String> {
        let clause = |(kind, one, several): (_, &str, &str)| match self.0[kind as usize] {
            0 => None,
            1 => Some(one.into()),
            count => Some(several.replace('#', &count.to_string())),
        };
        CLAUSES.into_iter().filter_map(clause).collect()
    }
}
