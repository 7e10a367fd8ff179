//! What the user, or a file's name, says of a table.

#[derive(Clone, Copy, Default)]
pub struct TableOptions<'a> {
    /// The names or numbers from `--column`. If there are none, the columns that hold URNs are
    /// read.
    pub columns: &'a [String],
    pub delimiter: Option<u8>,
    pub no_quoting: bool,
    pub is_tsv: bool,
}
