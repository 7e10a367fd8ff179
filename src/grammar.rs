//! The grammars, for tools that reuse them: as pest and ABNF text, as regular expressions and
//! as a pest parser.
//!
//! ```
//! use pest::Parser;
//! use urn_peg::grammar::{Rule, UrnParser};
//!
//! let pairs = UrnParser::parse(Rule::draft06, "urn:isbn:0451450523")?;
//! let nid = pairs.flatten().find(|pair| pair.as_rule() == Rule::NID).unwrap();
//! assert_eq!(nid.as_str(), "isbn");
//! # Ok::<(), pest::error::Error<Rule>>(())
//! ```

use crate::spec::Spec;

pub use derived::{Rule, UrnParser};

#[allow(missing_docs)] // pest_derive leaves `Rule::all_rules` undocumented.
mod derived {
    /// The parser that pest generates from `grammar/`. Use it through [`pest::Parser`].
    #[derive(Clone, Copy, Debug, Default, pest_derive::Parser)]
    #[grammar = "grammar/urn.pest"]
    #[grammar = "grammar/rfc8141.pest"]
    #[grammar = "grammar/rfc2141.pest"]
    // No code of ours parses with these. They stay because their rule names are released.
    #[grammar = "grammar/namespaces.pest"]
    #[non_exhaustive]
    pub struct UrnParser;
}

/// A pest grammar for `spec` that stands alone. Its entry rule has the spec's name.
pub const fn source(spec: Spec) -> &'static str {
    match spec {
        Spec::Draft06 => include_str!("../grammar/urn.pest"),
        Spec::Rfc8141 => concat!(
            include_str!("../grammar/urn.pest"),
            "\n",
            include_str!("../grammar/rfc8141.pest")
        ),
        Spec::Rfc2141 => concat!(
            include_str!("../grammar/urn.pest"),
            "\n",
            include_str!("../grammar/rfc2141.pest")
        ),
    }
}

/// The ABNF (RFC 5234) of `spec`, with all that it takes from RFC 3986. Its first rule is the URN.
///
/// A comment at the top lists the further rules that the spec states only in words. The ABNF needs
/// RFC 5234's core rules, and an engine that backtracks.
pub const fn abnf(spec: Spec) -> &'static str {
    match spec {
        Spec::Draft06 => include_str!("../grammar/abnf/draft06.abnf"),
        Spec::Rfc8141 => include_str!("../grammar/abnf/rfc8141.abnf"),
        Spec::Rfc2141 => include_str!("../grammar/abnf/rfc2141.abnf"),
    }
}

/// An anchored regular expression that accepts exactly the URNs of `spec`.
///
/// It has no look-around, flags or backslashes. In some engines, such as Python's, PHP's and
/// .NET's, `$` also matches before a final newline, and in Ruby `^` and `$` match at every line.
/// `docs/grammar.md` shows how to use the pattern safely in each.
pub const fn regex(spec: Spec) -> &'static str {
    match spec {
        Spec::Draft06 => include_str!("../grammar/regex/draft06.regex"),
        Spec::Rfc8141 => include_str!("../grammar/regex/rfc8141.regex"),
        Spec::Rfc2141 => include_str!("../grammar/regex/rfc2141.regex"),
    }
    .trim_ascii_end()
}

/// A regular expression that accepts the same strings as [`regex`], and whose groups are the
/// components, without their delimiters. The group of an absent component takes no part in the match.
///
/// | spec | groups, from 1 |
/// |---|---|
/// | the draft | NID, NSS, query, fragment |
/// | RFC 8141 | NID, NSS, r-component, q-component, fragment |
/// | RFC 2141 | NID, NSS |
///
/// The engine must have `(?:…)`. The warning about `^` and `$` in [`regex`] applies here too.
///
/// ```
/// use urn_peg::{Spec, grammar};
///
/// let pattern = regex::Regex::new(grammar::regex_groups(Spec::Draft06))?;
/// let groups = pattern.captures("urn:example:a#").unwrap();
/// assert_eq!((&groups[1], &groups[2], groups.get(3), &groups[4]), ("example", "a", None, ""));
/// # Ok::<(), regex::Error>(())
/// ```
pub const fn regex_groups(spec: Spec) -> &'static str {
    match spec {
        Spec::Draft06 => include_str!("../grammar/regex/draft06-groups.regex"),
        Spec::Rfc8141 => include_str!("../grammar/regex/rfc8141-groups.regex"),
        Spec::Rfc2141 => include_str!("../grammar/regex/rfc2141-groups.regex"),
    }
    .trim_ascii_end()
}
