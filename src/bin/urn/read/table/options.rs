//! What the user, or a file's name, says of a table.

#[derive(Clone, Copy, Default)]
pub struct TableOptions<'a> {
    /// Names or numbers. With none, the columns that hold URNs are read.
    pub columns: &'a [String],
    pub delimiter: Option<u8>,
    pub no_quoting: bool,
    pub is_tsv: bool,
}
