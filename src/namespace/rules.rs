//! Sets of equivalence rules, and the keys that they give.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::string::String;
use core::fmt;

use super::{v1, v2};
use crate::error::{Cause, Error};
use crate::parts::{Component, SCHEME};
use crate::spec::Spec;
use crate::urn::{Urn, UrnRef};

type OwnRule = Box<dyn Fn(&str) -> Option<String> + Send + Sync>;

/// Namespaces' own equivalence rules (draft §6.1), which give a *namespace key*.
///
/// A rule sees only the NSS of the generic key, so it can make more URNs equivalent, but can never
/// separate two that already are.
///
/// The built-in rules come in frozen editions, and there is no "latest": a program names the
/// edition that it wants, so an upgrade cannot change the keys that it has stored.
///
/// ```
/// use urn_peg::Urn;
/// use urn_peg::namespace::Rules;
///
/// let rules = Rules::v1().with("acme", |nss| Some(nss.replace('_', "-")));
/// assert_eq!(rules.key(&Urn::parse("urn:ISBN:951-0-18435-7")?)?, "urn:isbn:9789510184356");
/// assert_eq!(rules.key(&Urn::parse("urn:acme:a_b")?)?, "urn:acme:a-b");
/// # Ok::<(), urn_peg::Error>(())
/// ```
pub struct Rules {
    edition: Edition,
    own: BTreeMap<String, OwnRule>,
}

#[derive(Debug)]
enum Edition {
    None,
    V1,
    V2,
}

impl Rules {
    /// No rules: every namespace key is the generic key.
    pub const fn none() -> Self {
        Self { edition: Edition::None, own: BTreeMap::new() }
    }

    /// The first edition of the built-in rules, for 45 namespaces. It will never change.
    pub const fn v1() -> Self {
        Self { edition: Edition::V1, own: BTreeMap::new() }
    }

    /// The second edition, which follows the sources more closely for `doi`, `gs1`, `gsma`, `meta`,
    /// `nan`, `newsml`, `uci` and `urn-6`. Choose it unless you have stored keys of the first.
    /// It will never change.
    pub const fn v2() -> Self {
        Self { edition: Edition::V2, own: BTreeMap::new() }
    }

    /// Sets the rule for `nid`, whose case does not matter. It replaces any rule that the NID had.
    ///
    /// **Give the NID alone,** as in `"acme"`. Other text, such as `"urn:acme"`, is accepted, but no
    /// URN has that NID, so its rule never runs.
    ///
    /// The rule gets the NSS with its escapes in upper case, and gives the NSS of the key, or
    /// `None` to leave it. Make the rule idempotent, so that the key of a key is the same key.
    #[must_use]
    pub fn with(
        mut self,
        nid: &str,
        rule: impl Fn(&str) -> Option<String> + Send + Sync + 'static,
    ) -> Self {
        self.own.insert(nid.to_ascii_lowercase(), Box::new(rule));
        self
    }

    /// The namespace key of `urn`, which is itself a URN under the same spec.
    ///
    /// # Errors
    ///
    /// If a rule set by [`with`](Self::with) gives text that is not an NSS. No built-in rule does.
    pub fn key<'a>(&self, urn: &'a Urn) -> Result<Cow<'a, str>, Error> {
        self.apply(urn.spec(), Cow::Borrowed(urn.key()))
    }

    /// The namespace key of `text`. This is faster than parsing it into a [`Urn`] first.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under `spec`, or as for [`key`](Self::key).
    pub fn key_of<'a>(&self, spec: Spec, text: &'a str) -> Result<Cow<'a, str>, Error> {
        self.apply(spec, UrnRef::read(spec, text)?.key())
    }

    /// Whether `a` and `b` have the same namespace key.
    ///
    /// # Errors
    ///
    /// As for [`key`](Self::key).
    pub fn equivalent(&self, a: &Urn, b: &Urn) -> Result<bool, Error> {
        Ok(self.key(a)? == self.key(b)?)
    }

    fn apply<'a>(&self, spec: Spec, generic: Cow<'a, str>) -> Result<Cow<'a, str>, Error> {
        let (nid, nss) = generic[SCHEME.len()..].split_once(':').expect("a key has an NSS");
        let with_nss = |nss: String| [SCHEME, nid, ":", &nss].concat();
        let changed = match (self.own.get(nid), &self.edition) {
            (Some(rule), _) => {
                rule(nss).map(|nss| checked_key(spec, &with_nss(nss))).transpose()?
            }
            (None, Edition::V1) => v1::apply(nid, nss).map(with_nss),
            (None, Edition::V2) => v2::apply(nid, nss).map(with_nss),
            (None, Edition::None) => None,
        };
        Ok(changed.map_or(generic, Cow::Owned))
    }
}

/// The key of the URN that a user's rule gave. A `?` or `#` in it is an error, since it would cut
/// the key short.
fn checked_key(spec: Spec, urn: &str) -> Result<String, Error> {
    let key = UrnRef::read(spec, urn)?.key();
    match urn[key.len()..].chars().next() {
        Some(found) => {
            Err(Error::new(spec, urn, Cause::Character(found).at(Component::Nss, key.len(), 1)))
        }
        None => Ok(key.into_owned()),
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rules")
            .field("edition", &self.edition)
            .field("own", &self.own.keys())
            .finish()
    }
}
