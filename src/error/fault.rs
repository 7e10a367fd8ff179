//! The faults that a URN can have, and where each spec forbids them.

use core::fmt;
use core::ops::{Range, RangeInclusive};

use crate::parts::Component;
use crate::spec::Spec;

/// What kind of fault an [`Error`](crate::Error) reports, and so where its offset points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not start with `urn:`. The offset is 0.
    Scheme,
    /// The NID is empty, too short or too long. The offset is its start.
    NidLength,
    /// A hyphen is at an end of the NID. The offset is the hyphen.
    NidHyphen,
    /// The NID is `urn`, under RFC 2141. The offset is its start.
    NidReserved,
    /// There is no NSS. The offset is where it, or its colon, should be.
    MissingNss,
    /// A character is not allowed at this place. The offset is the character.
    Character,
    /// An escape is malformed, or is `%00` under RFC 2141. The offset is the `%`.
    PercentEscape,
    /// An r- or q-component is empty. The offset is where its text should start.
    EmptyComponent,
    /// In building, the spec has no place for a component. The offset is the end of the NSS.
    UnsupportedComponent,
    /// Never returned: where pest stops at a limit, the recognizer answers in its place.
    ParserLimit,
}

impl ErrorKind {
    /// The name in the command's JSON, such as `nid_length`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Scheme => "scheme",
            Self::NidLength => "nid_length",
            Self::NidHyphen => "nid_hyphen",
            Self::NidReserved => "nid_reserved",
            Self::MissingNss => "missing_nss",
            Self::Character => "character",
            Self::PercentEscape => "percent_escape",
            Self::EmptyComponent => "empty_component",
            Self::UnsupportedComponent => "unsupported_component",
            Self::ParserLimit => "parser_limit",
        }
    }
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// What is wrong. It is finer than [`ErrorKind`], since each variant has a message of its own.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Cause {
    Scheme,
    NidLength { allowed: RangeInclusive<usize> },
    NidHyphen,
    NidReserved,
    NidCharacter(char),
    MissingColon,
    MissingNss,
    Character(char),
    FirstCharacter(char),
    BareQuestionMark,
    SecondHash,
    MalformedEscape,
    NulEscape,
    EmptyComponent,
    UnsupportedComponent,
    QueryBesideComponents,
}

impl Cause {
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::Scheme => ErrorKind::Scheme,
            Self::NidLength { .. } => ErrorKind::NidLength,
            Self::NidHyphen => ErrorKind::NidHyphen,
            Self::NidReserved => ErrorKind::NidReserved,
            Self::MissingColon | Self::MissingNss => ErrorKind::MissingNss,
            Self::NidCharacter(_)
            | Self::Character(_)
            | Self::FirstCharacter(_)
            | Self::BareQuestionMark
            | Self::SecondHash => ErrorKind::Character,
            Self::MalformedEscape | Self::NulEscape => ErrorKind::PercentEscape,
            Self::EmptyComponent => ErrorKind::EmptyComponent,
            Self::UnsupportedComponent | Self::QueryBesideComponents => {
                ErrorKind::UnsupportedComponent
            }
        }
    }

    /// A fault with this cause, in the `length` bytes of `component` that begin at `start`.
    pub fn at(self, component: Component, start: usize, length: usize) -> Fault {
        Fault { cause: self, component, span: start..start + length }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    pub cause: Cause,
    pub component: Component,
    pub span: Range<usize>,
}

impl Fault {
    /// Where `spec` states the rule that this fault breaks.
    pub fn section(&self, spec: Spec) -> &'static str {
        match (spec, self.component, &self.cause) {
            (Spec::Draft06, Component::Nss, _) => "§4.2",
            (Spec::Draft06, Component::Query | Component::Fragment, _) => "§4.3",
            (Spec::Draft06, ..) => "§4",
            (Spec::Rfc8141, Component::RComponent, _) => "§2.3.1",
            (Spec::Rfc8141, Component::QComponent, _) => "§2.3.2",
            (Spec::Rfc8141, Component::Fragment, _) => "§2.3.3",
            (Spec::Rfc2141, Component::Nid, _) => "§2.1",
            (Spec::Rfc2141, _, Cause::MalformedEscape) => "§2.3.1",
            (Spec::Rfc2141, _, Cause::NulEscape | Cause::Character(_)) => "§2.4",
            _ => "§2",
        }
    }
}
