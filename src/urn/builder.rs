//! Building a URN from raw text (draft §4.2).

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

use super::Urn;
use super::join::{join, join_if};
use crate::error::Error;
use crate::parts::{Component, Parts};
use crate::spec::Spec;
use crate::text::encode;

/// Builds a URN from raw text, escaping just what the spec disallows at each place (draft §4.2).
///
/// The text is never taken as already encoded: `%` always becomes `%25`, and `+` is never a space.
/// The builder follows the draft, and so escapes a `/` in the name, unless you give it another
/// [`spec`](Self::spec).
///
/// The builder knows no namespace's own rules. If a namespace says how its names become URNs, apply
/// that first (RFC 8141 §2.2).
///
/// ```
/// use urn_peg::{Builder, Spec};
///
/// let urn = Builder::new("example", "ann@North Wing/2").reserve("@").build()?;
/// assert_eq!(urn.as_str(), "urn:example:ann%40North%20Wing%2F2");
///
/// let urn = Builder::from_segments("example", ["log", "12:30"])
///     .spec(Spec::Rfc8141)
///     .q_component("lang=en")
///     .build()?;
/// assert_eq!(urn.as_str(), "urn:example:log:12%3A30?=lang=en");
/// # Ok::<(), urn_peg::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    spec: Spec,
    nid: String,
    /// The whole name, or its first segment.
    name: String,
    /// Most URNs have none of these, and a small builder is faster to make and to drop.
    extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, Default)]
struct Extras {
    further_segments: Vec<String>,
    reserved: String,
    query: Option<String>,
    r_component: Option<String>,
    q_component: Option<String>,
    fragment: Option<String>,
}

impl Builder {
    /// Starts from a whole name, in which `:` stays as it is unless it is [reserved](Self::reserve).
    #[inline]
    pub fn new(nid: impl Into<String>, name: impl Into<String>) -> Self {
        Self { spec: Spec::default(), nid: nid.into(), name: name.into(), extras: None }
    }

    /// Starts from segments to join with `:`. A `:` inside one is escaped.
    pub fn from_segments(
        nid: impl Into<String>,
        segments: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        let mut segments = segments.into_iter().map(Into::<String>::into);
        let first = Self::new(nid, segments.next().unwrap_or_default()).reserve(":");
        first.with(|extras| extras.further_segments = segments.collect())
    }

    /// Builds under `spec` instead of the draft.
    pub fn spec(self, spec: Spec) -> Self {
        Self { spec, ..self }
    }

    /// Also escapes these characters in the name, such as those that the namespace treats as
    /// special.
    pub fn reserve(self, characters: &str) -> Self {
        self.with(|extras| extras.reserved += characters)
    }

    /// Sets the query, as [`Urn::with_query`] does.
    pub fn query(self, raw: impl Into<String>) -> Self {
        self.with(|extras| extras.query = Some(raw.into()))
    }

    /// Sets the r-component, as [`Urn::with_r_component`] does. It replaces one that the query has.
    pub fn r_component(self, raw: impl Into<String>) -> Self {
        self.with(|extras| extras.r_component = Some(raw.into()))
    }

    /// Sets the q-component, as [`Urn::with_q_component`] does. It replaces one that the query has.
    pub fn q_component(self, raw: impl Into<String>) -> Self {
        self.with(|extras| extras.q_component = Some(raw.into()))
    }

    /// Sets the fragment, as [`Urn::with_fragment`] does.
    pub fn fragment(self, raw: impl Into<String>) -> Self {
        self.with(|extras| extras.fragment = Some(raw.into()))
    }

    /// Encodes the text and gives the URN.
    ///
    /// # Errors
    ///
    /// If escaping cannot make the URN valid. That is so for an invalid NID, for an empty name,
    /// r-component or q-component, for a component that the spec lacks, and for U+0000 under
    /// RFC 2141.
    #[inline]
    pub fn build(&self) -> Result<Urn, Error> {
        // Most names are their own encoding, which joining shows without a scan of its own. That
        // does not hold under RFC 2141, which accepts some characters that we escape.
        if self.extras.is_none() && self.spec != Spec::Rfc2141 {
            let name = Parts::new(&self.nid, &self.name);
            if let Some(urn) = join_if(self.spec, "urn", &name, |urn| !urn.may_have_escapes) {
                return Ok(urn);
            }
        }
        self.encode_and_join(self.extras.as_deref().unwrap_or(&Extras::default()))
    }

    fn with(mut self, change: impl FnOnce(&mut Extras)) -> Self {
        change(self.extras.get_or_insert_default());
        self
    }

    fn encode_and_join(&self, extras: &Extras) -> Result<Urn, Error> {
        let mut nss = encode::whole(self.spec, Component::Nss, &self.name, &extras.reserved);
        for segment in &extras.further_segments {
            nss.to_mut().push(':');
            encode::append(nss.to_mut(), self.spec, Component::Nss, segment, &extras.reserved);
        }
        let encoded = |component, raw| encode::whole(self.spec, component, raw, "");
        let query = extras.query.as_deref().map(|raw| encoded(Component::Query, raw));
        let r = extras.r_component.as_deref().map(|raw| encoded(Component::RComponent, raw));
        let q = extras.q_component.as_deref().map(|raw| encoded(Component::QComponent, raw));
        let fragment = extras.fragment.as_deref().map(|raw| encoded(Component::Fragment, raw));

        let mut parts = Parts::new(&self.nid, &nss);
        parts.query = query.as_deref();
        // The query `+r?=old` with the q-component `new` makes `?+r?=new`, so it is split first.
        let with_query;
        if self.spec == Spec::Rfc8141 && query.is_some() && (r.is_some() || q.is_some()) {
            with_query = join(self.spec, "urn", &parts)?;
            parts = with_query.parts_to_edit();
        }
        parts.r_component = r.as_deref().or(parts.r_component);
        parts.q_component = q.as_deref().or(parts.q_component);
        parts.fragment = fragment.as_deref();
        join(self.spec, "urn", &parts)
    }
}
