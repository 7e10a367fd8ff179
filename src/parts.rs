//! The components of a URN.

use core::fmt;
use core::hash::{Hash, Hasher};

/// How every URN starts, in its normal case.
pub(crate) const SCHEME: &str = "urn:";

/// Whether `text` starts with the scheme, in any case.
#[inline]
pub(crate) fn starts_with_scheme(text: &[u8]) -> bool {
    text.get(..SCHEME.len()).is_some_and(|start| start.eq_ignore_ascii_case(SCHEME.as_bytes()))
}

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
    pub(crate) origin: Origin<'a>,
}

impl<'a> Parts<'a> {
    /// An assigned name's parts, already encoded. Set any other fields, then
    /// [`join`](crate::Spec::join) them.
    pub const fn new(nid: &'a str, nss: &'a str) -> Self {
        Self {
            nid,
            nss,
            query: None,
            r_component: None,
            q_component: None,
            fragment: None,
            origin: Origin { scheme: *b"urn", derived_query: None },
        }
    }

    /// The query, unless it is the same text that splitting made of an r- and a q-component.
    pub(crate) fn own_query(&self) -> Option<&'a str> {
        self.query.filter(|_| self.query != self.origin.derived_query)
    }
}

/// What joining needs to know of the text that was split. Two [`Parts`] that differ only in this
/// are equal, and hash alike.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Origin<'a> {
    /// As it was spelt: `urn` or `URN`, say.
    pub scheme: [u8; 3],
    /// The query that RFC 8141's two components made.
    pub derived_query: Option<&'a str>,
}

impl PartialEq for Origin<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Origin<'_> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// One part of a URN: where an [`Error`](crate::Error) lies, or what to
/// [`encode`](crate::Spec::encode) for.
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
