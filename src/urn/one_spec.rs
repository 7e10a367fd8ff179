//! URNs with their spec in the type, for traits that cannot be given a [`Spec`].

use alloc::string::String;
use core::fmt;
use core::ops::Deref;
use core::str::FromStr;

use super::Urn;
use crate::error::Error;
use crate::spec::Spec;

/// A [`Urn`] that is always read under RFC 8141: by `FromStr`, `TryFrom<&str>`, `TryFrom<String>`
/// and serde, and so in any container and in clap.
///
/// It derefs to `Urn` and converts into one, and has its `Display`, `AsRef<str>`, `Eq`, `Hash`
/// and `Ord`. `TryFrom<Urn>` reads the text of another spec's URN anew, which may move its
/// components, and its key with them.
///
/// ```
/// use urn_peg::{Rfc8141Urn, Urn};
///
/// let urn: Rfc8141Urn = "urn:example:a/b?=q".parse()?;
/// assert_eq!((urn.nss(), urn.q_component()), ("a/b", Some("q")));
/// let child: Rfc8141Urn = urn.child("c")?.try_into()?;
/// assert_eq!(Urn::from(child).as_str(), "urn:example:a/b:c");
/// # Ok::<(), urn_peg::Error>(())
/// ```
pub type Rfc8141Urn = OneSpec<8141>;

/// A [`Urn`] that is always read under RFC 2141. It has all the traits of [`Rfc8141Urn`].
pub type Rfc2141Urn = OneSpec<2141>;

/// Not exported, so no number but those two can be named.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct OneSpec<const RFC: u16>(pub(super) Urn);

impl<const RFC: u16> OneSpec<RFC> {
    pub(super) const SPEC: Spec = if RFC == 8141 { Spec::Rfc8141 } else { Spec::Rfc2141 };
}

impl<const RFC: u16> Deref for OneSpec<RFC> {
    type Target = Urn;

    fn deref(&self) -> &Urn {
        &self.0
    }
}

impl<const RFC: u16> FromStr for OneSpec<RFC> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Urn::parse_under(Self::SPEC, text).map(Self)
    }
}

impl<const RFC: u16> TryFrom<&str> for OneSpec<RFC> {
    type Error = Error;

    fn try_from(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

impl<const RFC: u16> TryFrom<String> for OneSpec<RFC> {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl<const RFC: u16> TryFrom<Urn> for OneSpec<RFC> {
    type Error = Error;

    fn try_from(urn: Urn) -> Result<Self, Error> {
        if urn.spec() == Self::SPEC { Ok(Self(urn)) } else { urn.as_str().parse() }
    }
}

impl<const RFC: u16> From<OneSpec<RFC>> for Urn {
    fn from(urn: OneSpec<RFC>) -> Self {
        urn.0
    }
}

impl<const RFC: u16> AsRef<str> for OneSpec<RFC> {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl<const RFC: u16> fmt::Display for OneSpec<RFC> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const RFC: u16> fmt::Debug for OneSpec<RFC> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
