//! The components of a URN.

use core::fmt;

/// How every URN starts, in its normal case.
pub(crate) const SCHEME: &str = "urn:";

/// The components of a URN as they were written, without their delimiters (draft §4).
///
/// Absent is not empty: `urn:example:a?` has the query `Some("")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Parts<'a> {
    /// The namespace identifier.
    pub nid: &'a str,
    /// The namespace-specific string.
    pub nss: &'a str,
    /// The URI query. Under RFC 8141 it holds both components, as in `+r?=q`.
    pub query: Option<&'a str>,
    /// What follows `?+`. Only RFC 8141 has it (§2.3.1).
    pub r_component: Option<&'a str>,
    /// What follows `?=`. Only RFC 8141 has it (§2.3.2).
    pub q_component: Option<&'a str>,
    /// The URI fragment, which RFC 8141 calls the f-component.
    pub fragment: Option<&'a str>,
}

/// The component in which an [`Error`](crate::Error) lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Component {
    /// The leading `urn:`.
    Scheme,
    /// The namespace identifier.
    Nid,
    /// The namespace-specific string.
    Nss,
    /// The query.
    Query,
    /// RFC 8141's r-component.
    RComponent,
    /// RFC 8141's q-component.
    QComponent,
    /// The fragment.
    Fragment,
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Scheme => "scheme",
            Self::Nid => "namespace identifier (NID)",
            Self::Nss => "name (NSS)",
            Self::Query => "query",
            Self::RComponent => "r-component",
            Self::QComponent => "q-component",
            Self::Fragment => "fragment",
        })
    }
}
