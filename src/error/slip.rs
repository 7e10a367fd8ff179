//! Slips in copying a URN, which say more about a refusal than its leftmost fault does.

use alloc::string::String;

use super::{Fault, Problem};
use crate::find::escapes::is_encoded;
use crate::find::find;
use crate::parts::{SCHEME, starts_with_scheme};
use crate::text::decode::decode;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slip {
    Link,
    UrlEncoded,
    Quotes,
    Brackets,
    Space,
}

impl Slip {
    /// The slip that explains `fault`, and the text without it.
    pub fn behind(text: &str, fault: &Fault) -> Option<(Self, String)> {
        match fault.problem {
            Problem::Scheme => Self::around(text.trim()),
            Problem::Character(' ') | Problem::NidCharacter(' ') => {
                let (before, after) = text.split_at(fault.span.start);
                let after = after.trim_start_matches(' ');
                let is_by_colon = before.ends_with(':') || after.starts_with(':');
                is_by_colon.then(|| (Self::Space, [before, after].concat()))
            }
            _ => None,
        }
    }

    fn around(text: &str) -> Option<(Self, String)> {
        if is_encoded(text.as_bytes()) {
            return Some((Self::UrlEncoded, decode(text).ok()?.into()));
        }
        let slip = match text.chars().next()? {
            _ if text.split_once("://").is_some_and(|(scheme, _)| !scheme.contains([':', ' '])) => {
                Self::Link
            }
            '"' | '\'' | '`' | '“' | '„' | '‘' | '«' => Self::Quotes,
            '<' | '(' | '[' => Self::Brackets,
            _ => return None,
        };
        let urn = only_urn(text).or_else(|| only_urn(&decode(text).ok()?))?;
        Some((slip, urn))
    }

    pub fn message(self) -> &'static str {
        match self {
            Self::Link => "this is a link that holds a URN; give the URN alone",
            Self::UrlEncoded => "this URN is URL-encoded; decode it once",
            Self::Quotes => "quotes surround the URN; remove them",
            Self::Brackets => "brackets surround the URN; remove them",
            Self::Space => {
                "the space beside ':' looks like a slip, and not part of the name; remove it"
            }
        }
    }
}

fn only_urn(text: &str) -> Option<String> {
    let mut all = find(text);
    all.next().filter(|_| all.next().is_none()).map(|found| found.into_text().into())
}

/// The text without its first `urn:`, if a second follows at once.
pub(super) fn without_doubled_scheme(text: &str) -> Option<&str> {
    let rest = text.get(SCHEME.len()..)?;
    (starts_with_scheme(text.as_bytes()) && starts_with_scheme(rest.as_bytes())).then_some(rest)
}
