//! `Urn::parse`, and the methods that read a URN.
//!
//! Rustdoc lists methods in the order of their modules, so this one must come before `edit`.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

use super::{Urn, UrnRef};
use crate::error::Error;
use crate::key;
use crate::parts::Parts;
use crate::spec::Spec;
use crate::text::display;

impl Urn {
    /// Parses `text` under the draft (§4), with pest. For another spec, use [`Spec::parse`].
    ///
    /// `text.parse::<Urn>()` gives the same result much faster: see
    /// [which call to use](crate#which-call-to-use).
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under the draft. Nothing is trimmed first.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Self::parse_under(Spec::Draft06, text)
    }

    /// The text as written, which is the canonical format to store and send (draft §5).
    #[inline]
    pub fn as_str(&self) -> &str {
        let key_length = if self.layout.key_follows { self.layout.nss_end } else { 0 };
        &self.text_and_key[..self.text_and_key.len() - key_length]
    }

    /// The spec that it was parsed or built under.
    pub fn spec(&self) -> Spec {
        self.layout.spec
    }

    /// All the components at once.
    pub fn parts(&self) -> Parts<'_> {
        UrnRef::from(self).parts()
    }

    /// The namespace identifier (draft §4.1).
    pub fn nid(&self) -> &str {
        UrnRef::from(self).nid()
    }

    /// The namespace-specific string (draft §4.2), not decoded.
    pub fn nss(&self) -> &str {
        UrnRef::from(self).nss()
    }

    /// The NSS split at each `:`, with empty segments kept.
    ///
    /// Colons give a name a structure only if its namespace says so (RFC 8141 §5).
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &str> + Clone {
        UrnRef::from(self).segments()
    }

    /// The URN up to the end of its NSS (draft §4).
    pub fn assigned_name(&self) -> &str {
        UrnRef::from(self).assigned_name()
    }

    /// The URI query (draft §4.3). Under RFC 8141 it holds both components, as in `+r?=q`.
    pub fn query(&self) -> Option<&str> {
        UrnRef::from(self).query()
    }

    /// What follows `?+` under RFC 8141 (§2.3.1). `None` under the other specs.
    pub fn r_component(&self) -> Option<&str> {
        UrnRef::from(self).r_component()
    }

    /// What follows `?=` under RFC 8141 (§2.3.2). `None` under the other specs.
    pub fn q_component(&self) -> Option<&str> {
        UrnRef::from(self).q_component()
    }

    /// The URI fragment (draft §4.3).
    pub fn fragment(&self) -> Option<&str> {
        UrnRef::from(self).fragment()
    }

    /// The equivalence key (draft §6.1). Two URNs are the same exactly when their keys are equal.
    ///
    /// It is `urn:`, the NID in lower case, `:` and the NSS with the hex digits of its escapes
    /// in upper case. Nothing is decoded. It is safe to store: no release will change it.
    pub fn key(&self) -> &str {
        if self.layout.key_follows {
            &self.text_and_key[self.as_str().len()..]
        } else {
            self.assigned_name()
        }
    }

    /// This URN with its scheme and NID in lower case, and every escape in upper case.
    ///
    /// Unlike the [key](Self::key), it keeps the query and the fragment. Nothing is decoded, and
    /// the spec stays the same.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("URN:Example:A%2c?Q%2f#F")?;
    /// assert_eq!(urn.normalized().as_str(), "urn:example:A%2C?Q%2F#F");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    #[must_use]
    pub fn normalized(&self) -> Self {
        let mut text = [self.key(), &self.as_str()[self.layout.nss_end..]].concat();
        key::upper_case_escapes(&mut text[self.layout.nss_end..]);
        // Only the case has changed, so every component is where it was.
        let mut layout = self.layout;
        layout.key_follows = false;
        Self { text_and_key: text.into(), layout }
    }

    /// Whether the NID is `nid`, in any case (draft §4.1).
    pub fn has_nid(&self, nid: &str) -> bool {
        UrnRef::from(self).has_nid(nid)
    }

    /// Whether this URN is `ancestor`, or is `ancestor` followed by more segments. It compares the
    /// keys, a whole segment at a time. An empty segment counts like any other.
    ///
    /// ```
    /// use urn_peg::Urn;
    ///
    /// let users = Urn::parse("urn:example:users")?;
    /// let inbox = Urn::parse("URN:EXAMPLE:users:ann:inbox")?;
    /// assert!(inbox.is_within(&users.child("ann")?));
    /// assert!(!inbox.is_within(&users.child("an")?));
    /// assert!(!inbox.is_within(&users.child("")?));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// As an access check, it has these limits:
    ///
    /// - Colons give a name a structure only if its namespace says so (RFC 8141 §5). In any other
    ///   namespace, `a:b` has nothing to do with `a`.
    /// - Nothing is decoded, so `%61dmin` is not `admin`. The check is safe for an allow list, but
    ///   not for a deny list.
    /// - `..` and `/` have no special meaning: `users:ann:../bob` is within `users:ann`.
    /// - The query and the fragment are ignored, on both sides.
    pub fn is_within(&self, ancestor: &Self) -> bool {
        let rest = self.key().strip_prefix(ancestor.key());
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(':'))
    }

    /// The range that holds a URN's key exactly if that URN [`is_within`](Self::is_within) this one,
    /// and is not equivalent to it. Use it to list what lies under a URN in a sorted map or a database.
    ///
    /// The keys must be ordered byte by byte, as a `String` is. In PostgreSQL that takes
    /// `COLLATE "C"`. The two ends are only bounds, and need not be stored keys.
    ///
    /// The range is for the generic [key](Self::key). Among the keys of
    /// [`Rules`](crate::namespace::Rules) it may find nothing, with no error. List by the generic key,
    /// and keep a namespace's key in a column of its own.
    ///
    /// ```
    /// use std::collections::BTreeSet;
    ///
    /// let keys = ["urn:ex:t1", "urn:ex:t1-b", "urn:ex:t10", "urn:ex:t1:x", "urn:ex:t1a"];
    /// let keys = BTreeSet::from(keys.map(String::from));
    /// let tenant = urn_peg::Urn::parse("URN:EX:t1")?;
    /// assert!(keys.range(tenant.descendant_keys()).eq(["urn:ex:t1:x"]));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn descendant_keys(&self) -> Range<String> {
        // `;` is the byte after `:`.
        [self.key(), ":"].concat()..[self.key(), ";"].concat()
    }

    /// Like [`is_within`](Self::is_within), except that a prefix that ends in `:` matches every
    /// URN whose key starts with it.
    ///
    /// **Do not use it to test access.** With an empty name, `users.child(name)` is such a prefix,
    /// and every user's URN starts with it.
    ///
    /// ```
    /// use urn_peg::Urn;
    ///
    /// let ann = Urn::parse("urn:example:users:ann")?;
    /// let nobody = Urn::parse("urn:example:users:")?;
    /// assert!(ann.starts_with(&nobody) && !ann.is_within(&nobody));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn starts_with(&self, prefix: &Self) -> bool {
        self.is_within(prefix)
            || prefix.key().ends_with(':') && self.key().starts_with(prefix.key())
    }

    /// A readable form to show to people (draft §5). It may not be a valid URN, so do not store it.
    ///
    /// Escapes that spell visible non-ASCII characters are decoded. ASCII, broken UTF-8, controls,
    /// spaces, invisible and direction-changing characters, and combining marks that follow no
    /// letter stay escaped.
    ///
    /// Characters that look like other letters, or like delimiters, are decoded too: `%EF%BC%9A`
    /// shows as the full-width colon `：`. Two different URNs can therefore look alike.
    ///
    /// ```
    /// let urn = urn_peg::Urn::parse("urn:example:caf%C3%A9%20%E2%80%AE")?;
    /// assert_eq!(urn.display().to_string(), "urn:example:café%20%E2%80%AE");
    /// assert!(urn.child("a：b")?.display().to_string().ends_with(":a：b"));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn display(&self) -> impl fmt::Display {
        display::for_people(self.as_str())
    }
}
