//! All that a [`Spec`] can do with text. `parse` runs pest, and the rest run the recognizer.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::error::Error;
use crate::error::advise::refusal;
use crate::key;
use crate::namespace::{Warning, warnings};
use crate::parts::Parts;
use crate::recognizer::recognize;
use crate::spec::Spec;
use crate::urn::Urn;

impl Spec {
    /// Parses `text` under this spec, with pest.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec. Nothing is trimmed first.
    pub fn parse(self, text: &str) -> Result<Urn, Error> {
        Urn::parse_under(self, text)
    }

    /// Whether `text` is a URN under this spec. It never allocates.
    pub fn is_valid(self, text: &str) -> bool {
        recognize(self, text).is_some()
    }

    /// The components of `text`. It allocates only for an error.
    ///
    /// ```
    /// let parts = urn_peg::Spec::Rfc8141.split("urn:example:a/b?+r?=q")?;
    /// assert_eq!((parts.nss, parts.query, parts.q_component), ("a/b", Some("+r?=q"), Some("q")));
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn split(self, text: &str) -> Result<Parts<'_>, Error> {
        match recognize(self, text) {
            Some(matched) => Ok(matched.ast.parts(text)),
            None => Err(refusal(self, text)),
        }
    }

    /// The [equivalence key](crate::Urn::key) of `text`, borrowed if it is already normal.
    ///
    /// ```
    /// assert_eq!(urn_peg::Spec::Draft06.key("URN:Example:A%2c?q")?, "urn:example:A%2C");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn key(self, text: &str) -> Result<Cow<'_, str>, Error> {
        match recognize(self, text) {
            Some(matched) => {
                Ok(key::of(&text[..matched.ast.nss.end], matched.ast.nid.end, matched.saw_escape))
            }
            None => Err(refusal(self, text)),
        }
    }

    /// Whether `a` and `b` are the same URN (draft §6.1).
    ///
    /// # Errors
    ///
    /// If either is not a URN under this spec; `a` is checked first.
    pub fn equivalent(self, a: &str, b: &str) -> Result<bool, Error> {
        Ok(self.key(a)? == self.key(b)?)
    }

    /// The [warnings](Urn::warnings) for `text`, for bulk work.
    ///
    /// # Errors
    ///
    /// If `text` is not a URN under this spec.
    pub fn warnings(self, text: &str) -> Result<Vec<Warning>, Error> {
        Ok(warnings(self, self.split(text)?))
    }
}
