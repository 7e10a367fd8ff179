//! The components of a URN.

use core::hash::{Hash, Hasher};
use core::{fmt, ptr};

/// How every URN starts, in its normal case.
pub(crate) const SCHEME: &str = "urn:";

/// Whether `text` starts with the scheme, in any case.
#[inline]
pub fn starts_with_scheme(text: &[u8]) -> bool {
    // This runs for each cell of a table, and the colon rules most of them out in one step.
    text.get(..SCHEME.len())
        .is_some_and(|start| start.ends_with(b":") && start.eq_ignore_ascii_case(SCHEME.as_bytes()))
}

/// The components of a URN as they were written, without their delimiters (draft §4).
///
/// An absent component differs from an empty one: `urn:example:a?` has the query `Some("")`.
///
/// Parts that come from a URN also remember two things for [`join`](crate::Spec::join): how its
/// scheme was spelt, and which query it had. Neither counts in `==` or in a hash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Parts<'a> {
    /// The namespace identifier.
    pub nid: &'a str,
    /// The namespace-specific string.
    pub nss: &'a str,
    /// The URI query. Under RFC 8141 it holds both components, as in `+r?=q`. To change it,
    /// call [`set_query`](Self::set_query).
    pub query: Option<&'a str>,
    /// What follows `?+`. Only RFC 8141 has it (§2.3.1).
    pub r_component: Option<&'a str>,
    /// What follows `?=`. Only RFC 8141 has it (§2.3.2).
    pub q_component: Option<&'a str>,
    /// The URI fragment, which RFC 8141 calls the f-component.
    pub fragment: Option<&'a str>,
    pub(crate) original: OriginalText<'a>,
}

impl<'a> Parts<'a> {
    /// Parts with only a NID and an NSS, which must already be encoded. Set any other fields, then
    /// [`join`](crate::Spec::join) them.
    #[inline]
    pub const fn new(nid: &'a str, nss: &'a str) -> Self {
        Self {
            nid,
            nss,
            query: None,
            r_component: None,
            q_component: None,
            fragment: None,
            original: OriginalText { scheme: "urn", query: None },
        }
    }

    /// Replaces the whole query with text that is already encoded, or drops it. That includes the
    /// r- and q-component, whose fields become `None`: [`join`](crate::Spec::join) reads them from
    /// the new query.
    ///
    /// ```
    /// use urn_peg::Spec;
    ///
    /// let mut parts = Spec::Rfc8141.split("urn:example:a?+r?=q&#f")?;
    /// parts.set_query(parts.query.map(|query| query.trim_end_matches('&')));
    /// assert_eq!(Spec::Rfc8141.join(parts)?.as_str(), "urn:example:a?+r?=q#f");
    /// parts.set_query(None);
    /// assert_eq!(Spec::Rfc8141.join(parts)?.as_str(), "urn:example:a#f");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn set_query(&mut self, query: Option<&'a str>) {
        (self.query, self.r_component, self.q_component) = (query, None, None);
        self.original.query = None;
    }

    /// Whether `query` is still the one that splitting under RFC 8141 gave. `join` then ignores it,
    /// and builds the query from the r- and q-component.
    #[inline]
    pub(crate) fn is_query_unedited(&self) -> bool {
        let (Some(query), Some(split)) = (self.query, self.original.query) else { return false };
        // A caller may have set `query` to equal text on purpose. Only the address shows that.
        ptr::eq(query, split) || query == split && self.has_r_or_q()
    }

    #[inline]
    pub(crate) fn has_r_or_q(&self) -> bool {
        self.r_component.is_some() || self.q_component.is_some()
    }
}

impl fmt::Debug for Parts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts")
            .field("nid", &self.nid)
            .field("nss", &self.nss)
            .field("query", &self.query)
            .field("r_component", &self.r_component)
            .field("q_component", &self.q_component)
            .field("fragment", &self.fragment)
            .finish()
    }
}

/// What [`Parts`] remember of the text that was split, so that `Spec::join` can restore it. Nothing
/// else reads this. Released programs rely on the results, so it must stay, but do not add to it.
#[derive(Clone, Copy, Eq)]
pub(crate) struct OriginalText<'a> {
    /// The scheme as it was written, such as `urn` or `URN`.
    pub scheme: &'a str,
    /// The query that RFC 8141's two components made.
    pub query: Option<&'a str>,
}

impl PartialEq for OriginalText<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for OriginalText<'_> {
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
