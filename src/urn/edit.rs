//! Giving a URN a query or a fragment, or taking one away (draft §4.3).

use alloc::string::String;

use crate::error::{Error, Problem};
use crate::parts::Component;
use crate::recognizer::{Matcher, rules};
use crate::spec::Spec;
use crate::text::encode;
use crate::urn::Urn;

impl Urn {
    /// This URN with the query that the raw text encodes to (draft §4.3). The key stays the same.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("urn:example:a#f")?.with_query("q=50% off")?;
    /// assert_eq!(urn.as_str(), "urn:example:a?q=50%25%20off#f");
    /// assert_eq!(urn.without_query().without_fragment().as_str(), "urn:example:a");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Under RFC 2141, which has no query. Under RFC 8141, unless the text is made of its two
    /// components, as `+r?=q` is.
    pub fn with_query(&self, raw: &str) -> Result<Self, Error> {
        let query = self.encode(Component::Query, rules::query, raw)?;
        self.spec().parse(&self.followed_by(&[("?", Some(&query)), ("#", self.fragment())]))
    }

    /// This URN with the r-component that the raw text encodes to (RFC 8141 §2.3.1).
    ///
    /// # Errors
    ///
    /// If the text is empty, or the URN's spec is not RFC 8141.
    pub fn with_r_component(&self, raw: &str) -> Result<Self, Error> {
        let r = self.encode(Component::RComponent, rules::r_component, raw)?;
        self.spec().parse(&self.followed_by(&[
            ("?+", Some(&r)),
            ("?=", self.q_component()),
            ("#", self.fragment()),
        ]))
    }

    /// This URN with the q-component that the raw text encodes to (RFC 8141 §2.3.2).
    ///
    /// # Errors
    ///
    /// If the text is empty, or the URN's spec is not RFC 8141.
    pub fn with_q_component(&self, raw: &str) -> Result<Self, Error> {
        let q = self.encode(Component::QComponent, rules::q_component, raw)?;
        self.spec().parse(&self.followed_by(&[
            ("?+", self.r_component()),
            ("?=", Some(&q)),
            ("#", self.fragment()),
        ]))
    }

    /// This URN with the fragment that the raw text encodes to (draft §4.3).
    ///
    /// # Errors
    ///
    /// Under RFC 2141, which has no fragment.
    pub fn with_fragment(&self, raw: &str) -> Result<Self, Error> {
        let fragment = self.encode(Component::Fragment, rules::fragment, raw)?;
        self.spec().parse(&self.followed_by(&[("?", self.query()), ("#", Some(&fragment))]))
    }

    /// This URN with no query, and so no r- or q-component.
    #[must_use]
    pub fn without_query(&self) -> Self {
        self.shortened_to(self.followed_by(&[("#", self.fragment())]))
    }

    /// This URN with no fragment.
    #[must_use]
    pub fn without_fragment(&self) -> Self {
        self.shortened_to(self.followed_by(&[("?", self.query())]))
    }

    fn encode(&self, component: Component, rule: Matcher, raw: &str) -> Result<String, Error> {
        let supported = match self.spec() {
            Spec::Draft06 => matches!(component, Component::Query | Component::Fragment),
            Spec::Rfc8141 => true,
            Spec::Rfc2141 => false,
        };
        if !supported {
            let fault = Problem::UnsupportedComponent.at(component, self.assigned_name().len(), 0);
            return Err(Error::new(self.spec(), self.as_str(), fault));
        }
        let mut encoded = String::new();
        encode::append(&mut encoded, raw, rule, |_| false);
        Ok(encoded)
    }

    /// The assigned name, then each component that is present behind its delimiter.
    fn followed_by(&self, components: &[(&str, Option<&str>)]) -> String {
        let mut text = String::from(self.assigned_name());
        for &(delimiter, component) in components {
            text.extend(component.into_iter().flat_map(|component| [delimiter, component]));
        }
        text
    }
}
