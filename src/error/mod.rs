//! Why a text is not a URN. These words have one meaning each, here and in the command:
//!
//! - A text is *invalid* if its spec's grammar does not match it.
//! - A *fault* is one place at which a text breaks a rule. A [`Fault`] has that place and a
//!   [`Cause`], which says what is wrong there. [`ErrorKind`] is the coarser, public form of a cause.
//! - A *slip* is a mistake in copying a URN, such as leaving its quotes on. It often explains a fault.
//! - An [`Error`] is what a caller gets for an invalid text: its leftmost fault, and advice.
//! - A *warning* is about a valid URN, and is never an `Error`.
//!
//! `diagnose` finds the fault, `slip` and `advise` add the advice, and `message` and `report` put
//! them into words.

pub(crate) mod advise;
pub(crate) mod diagnose;
mod fault;
mod message;
mod report;
mod slip;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::parts::Component;
use crate::spec::Spec;
use crate::text::visible;
pub use fault::ErrorKind;
pub(crate) use fault::{Cause, Fault};
pub use report::Report;
#[cfg(feature = "serde")]
pub(crate) use report::type_for;
use slip::Slip;

/// The leftmost fault in a text that is not a URN.
///
/// `Display` is one line: what was found, where, and what to do. [`report`](Self::report)
/// says more.
///
/// ```
/// use urn_peg::{Component, ErrorKind, Spec, Urn};
///
/// let error = Urn::parse("urn:example:a/b").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Character);
/// assert_eq!((error.component(), error.offset()), (Component::Nss, 13));
/// assert_eq!(error.valid_under(), [Spec::Rfc8141, Spec::Rfc2141]);
/// assert_eq!(error.suggestion(), Some("urn:example:a%2Fb"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Eq)]
struct Details {
    spec: Spec,
    input: Box<str>,
    fault: Fault,
    advice: Advice,
    /// The program chose the spec by using a type such as `Rfc8141Urn`. Its users cannot choose
    /// another, so the message must not advise one.
    is_spec_fixed: bool,
    /// The library wrote the input from the caller's parts, so the message must not blame a
    /// delimiter.
    was_built_from_parts: bool,
}

impl Details {
    /// The other specs that the message should name.
    fn specs_to_advise(&self) -> &[Spec] {
        if self.is_spec_fixed { &[] } else { &self.advice.valid_under }
    }
}

/// Ignores the fields that change only the wording, so that a typed URN's error equals the one from
/// `Spec::parse`.
impl PartialEq for Details {
    fn eq(&self, other: &Self) -> bool {
        (self.spec, &self.input, &self.fault, &self.advice)
            == (other.spec, &other.input, &other.fault, &other.advice)
    }
}

#[derive(Clone, Default, PartialEq, Eq)]
struct Advice {
    valid_under: Vec<Spec>,
    /// The slips in the text, the outermost first.
    slips: Vec<Slip>,
    /// The first character that needs an escape once the slips are undone.
    first_escaped: Option<char>,
    /// The warning that the name would get with that escape, which is then not advised.
    against_escape: Option<String>,
    is_scheme_doubled: bool,
    suggestion: Option<String>,
}

impl Error {
    pub(crate) fn new(spec: Spec, input: &str, fault: Fault) -> Self {
        let (input, advice) = (input.into(), Advice::default());
        Self(Box::new(Details {
            spec,
            input,
            fault,
            advice,
            is_spec_fixed: false,
            was_built_from_parts: false,
        }))
    }

    /// The same error, worded with no advice about other specs.
    pub(crate) fn with_spec_fixed(mut self) -> Self {
        self.0.is_spec_fixed = true;
        self
    }

    /// The same error, worded for a caller who gave the parts and not the text.
    pub(crate) fn built_from_parts(mut self) -> Self {
        self.0.was_built_from_parts = true;
        self
    }

    #[cfg(feature = "cli")]
    pub(crate) fn without_suggestion(mut self) -> Self {
        self.0.advice.suggestion = None;
        self
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.fault.cause.kind()
    }

    /// The component that the fault lies in.
    pub fn component(&self) -> Component {
        self.0.fault.component
    }

    /// The text that [`offset`](Self::offset) and [`span`](Self::span) count in. After parsing, it
    /// is the text that was given. After building or editing, it is the URN that was being made.
    ///
    /// ```
    /// let error = urn_peg::Builder::new("my_shelf", "north wing").build().unwrap_err();
    /// assert_eq!(&error.input()[..error.span().end], "urn:my_");
    /// ```
    pub fn input(&self) -> &str {
        &self.0.input
    }

    /// Where the fault starts in the [`input`](Self::input), in bytes from 0.
    pub fn offset(&self) -> usize {
        self.0.fault.span.start
    }

    /// The faulty bytes of the [`input`](Self::input). The range is empty if something is missing.
    pub fn span(&self) -> Range<usize> {
        self.0.fault.span.clone()
    }

    /// The spec that refused the text.
    pub fn spec(&self) -> Spec {
        self.0.spec
    }

    /// The other specs that accept the text as it is.
    pub fn valid_under(&self) -> &[Spec] {
        &self.0.advice.valid_under
    }

    /// A guess at the URN that was meant, for a person to confirm. Do not apply it unseen:
    /// `urn:ex:a|b` gives `urn:ex:a%7Cb`, but its author may have meant `urn:ex:a:b`.
    ///
    /// The suggestion is valid under [`spec`](Self::spec). It keeps every character of the name, as
    /// it is or escaped, except those that the [`message`](Self::message) says to remove. `urn:` is
    /// put in front only of a registered NID. There is no suggestion if the text leaves a doubt
    /// about where the name ends, or if the result would break its namespace's own syntax.
    ///
    /// If [`valid_under`](Self::valid_under) is not empty, the text is already a URN under another
    /// spec, and the suggestion is a different name there.
    pub fn suggestion(&self) -> Option<&str> {
        self.0.advice.suggestion.as_deref()
    }

    /// What was found and what to do, for callers that show the input and the place themselves.
    /// The wording may change.
    pub fn message(&self) -> String {
        message::of(&self.0, true)
    }

    /// A report of several lines: the message, the input with a caret under the fault, the spec's
    /// section, and any advice.
    pub fn report(&self) -> Report<'_> {
        Report::new(self)
    }

    /// The error on one line. `how_to_choose` gives the words that tell how to select a spec.
    pub(crate) fn one_line(&self, how_to_choose: impl Fn(Spec) -> String) -> String {
        let (input, offset) = (visible::quote(&self.0.input), self.offset());
        // The other specs are named once, at the end.
        let message = message::of(&self.0, false);
        let line = alloc::format!("invalid URN {input} at byte {offset}: {message}");
        match report::other_specs(self, how_to_choose) {
            Some(advice) => alloc::format!("{line} ({advice})"),
            None => line,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.one_line(report::how_to_choose_in_rust))
    }
}

// Not derived, since the input may be huge.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {self})", self.kind())
    }
}

impl core::error::Error for Error {}
