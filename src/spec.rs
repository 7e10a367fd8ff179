//! The three specifications, by name.

use core::fmt;
use core::str::FromStr;

/// A specification of URN syntax. For any two of the three, each accepts some URNs that the other
/// refuses.
///
/// [`parse`](Self::parse) gives an owned URN. [`is_valid`](Self::is_valid),
/// [`recognize`](Self::recognize), [`split`](Self::split) and [`key`](Self::key) borrow from the
/// text, and suit bulk work. [`encode`](Self::encode) and [`join`](Self::join) build a URN from
/// parts.
///
/// ```
/// use urn_peg::Spec;
///
/// assert!(!Spec::Draft06.is_valid("urn:example:a/b"));
/// assert!(Spec::Rfc8141.is_valid("urn:example:a/b"));
/// assert_eq!("rfc8141".parse(), Ok(Spec::Rfc8141));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spec {
    /// draft-ietf-urnbis-rfc2141bis-urn-06 (2013): any URI query, and no `/` in the NSS.
    #[default]
    Draft06,
    /// RFC 8141 (2017): `/` in the NSS, and a query made of an r- and a q-component.
    Rfc8141,
    /// RFC 2141 (1997): no query or fragment, and no `~` or `&`.
    Rfc2141,
}

impl Spec {
    /// Every spec, the default first.
    pub const ALL: &'static [Self] = &[Self::Draft06, Self::Rfc8141, Self::Rfc2141];

    /// The name that `Display` writes and `FromStr` reads: `draft06`, `rfc8141` or `rfc2141`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Draft06 => "draft06",
            Self::Rfc8141 => "rfc8141",
            Self::Rfc2141 => "rfc2141",
        }
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for Spec {
    type Err = ParseSpecError;

    fn from_str(name: &str) -> Result<Self, ParseSpecError> {
        let named = |spec: &Self| spec.as_str().eq_ignore_ascii_case(name);
        Self::ALL.iter().copied().find(named).ok_or(ParseSpecError)
    }
}

/// The text is not the name of a [`Spec`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseSpecError;

impl fmt::Display for ParseSpecError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("unknown spec; choose draft06, rfc8141 or rfc2141")
    }
}

impl core::error::Error for ParseSpecError {}
