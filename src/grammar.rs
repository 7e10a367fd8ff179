//! The grammars, for tools that reuse them.

pub use derived::{Rule, UrnParser};

#[allow(missing_docs)] // pest_derive leaves `Rule::all_rules` undocumented.
mod derived {
    /// The parser that pest generates from `grammar/`. Use it through [`pest::Parser`].
    #[derive(Clone, Copy, Debug, Default, pest_derive::Parser)]
    #[grammar = "grammar/urn.pest"]
    #[grammar = "grammar/rfc8141.pest"]
    #[grammar = "grammar/rfc2141.pest"]
    #[grammar = "grammar/namespaces.pest"]
    #[non_exhaustive]
    pub struct UrnParser;
}
