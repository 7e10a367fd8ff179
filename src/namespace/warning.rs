//! What is doubtful about a URN that is valid.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::nss;
use crate::parts::{Parts, SCHEME};
use crate::recognizer::{Production, rules, shapes};
use crate::registry::{REGISTRY_DATE, lookup};
use crate::spec::Spec;
use crate::text::escape;
use crate::urn::Urn;

/// Something doubtful about a valid URN. `Display` says what is wrong and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: WarningKind,
    offset: usize,
    message: String,
}

impl Warning {
    /// What kind of warning it is.
    pub fn kind(&self) -> WarningKind {
        self.kind
    }

    /// Where in the URN it applies, in bytes from 0.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.message)
    }
}

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// The NID starts with `X-`, a kind that RFC 8141 abolished (Appendix C).
    ExperimentalNid,
    /// The NID cannot be registered (RFC 8141 §5.1, §5.2).
    ReservedNid,
    /// The NID is not in the registry, and is neither experimental nor reserved.
    UnregisteredNid,
    /// The NSS breaks its namespace's syntax. The offset is where the match failed, or the last
    /// character of a name that ends too soon. An OID with an impossible number gets this too, and
    /// keeps its fields.
    NamespaceSyntax,
    /// An ISBN, ISSN, ISNI or German NBN has the right shape but a wrong check digit.
    CheckDigit,
    /// The NSS has a raw `/`, `?` or `#` under RFC 2141 (§2.3.2).
    ReservedCharacter,
}

impl WarningKind {
    /// The name in the command's JSON, such as `check_digit`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::ExperimentalNid => "experimental_nid",
            Self::ReservedNid => "reserved_nid",
            Self::UnregisteredNid => "unregistered_nid",
            Self::NamespaceSyntax => "namespace_syntax",
            Self::CheckDigit => "check_digit",
            Self::ReservedCharacter => "reserved_character",
        }
    }
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl Urn {
    /// What is doubtful about this URN. Later releases may warn of more, or of less.
    ///
    /// ```
    /// let warnings = urn_peg::Urn::parse("urn:issn:1234-1232")?.warnings();
    /// assert_eq!(warnings[0].to_string(), "the check digit is 2, but the other digits call for 1; look for a typo");
    /// # Ok::<(), urn_peg::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<Warning> {
        warnings(self.spec(), self.parts())
    }
}

pub(crate) fn warnings(spec: Spec, Parts { nid, nss, .. }: Parts) -> Vec<Warning> {
    let nss_start = SCHEME.len() + nid.len() + 1;
    let in_nss = [broken_rule(nid, nss), reserved_character(spec, nss)];
    let in_nss = in_nss
        .into_iter()
        .flatten()
        .map(|warning| Warning { offset: nss_start + warning.offset, ..warning });
    unregistered(nid).into_iter().chain(in_nss).collect()
}

fn unregistered(nid: &str) -> Option<Warning> {
    use WarningKind::{ExperimentalNid, ReservedNid, UnregisteredNid};
    const UNREGISTRABLE: [(&dyn Production, WarningKind, &str); 4] = [
        (&shapes::experimental_nid, ExperimentalNid, "\"X-\" namespaces were abolished"),
        (&shapes::short_nid, ReservedNid, "it has under three characters"),
        (&shapes::country_nid, ReservedNid, "two letters and a hyphen are kept for country codes"),
        (
            &shapes::false_informal_nid,
            ReservedNid,
            "\"urn-\" is kept for the numbers that IANA assigns",
        ),
    ];
    if lookup(nid).is_some() {
        return None;
    }
    if nid.eq_ignore_ascii_case("urn") {
        let message = "\"urn:\" is written twice, which makes \"urn\" the NID; remove one".into();
        return Some(Warning { kind: UnregisteredNid, offset: SCHEME.len(), message });
    }
    let (kind, [fault, detail, advice]) =
        match UNREGISTRABLE.iter().find(|(shape, ..)| shape.matches(nid)) {
            Some(&(_, kind, why)) => (kind, ["cannot be registered, since", why, "choose another"]),
            None => (
                UnregisteredNid,
                ["is not in IANA's registry of", REGISTRY_DATE, "check its spelling, register it"],
            ),
        };
    let message =
        format!("the NID \"{nid}\" {fault} {detail}; {advice}, or use \"example\" for samples");
    Some(Warning { kind, offset: SCHEME.len(), message })
}

fn broken_rule(nid: &str, nss: &str) -> Option<Warning> {
    let (syntax, last) = (nss::syntax_of(nid)?, nss.len() - 1);
    if let Some((offset, message)) = syntax.fault(nss) {
        let message = doubled_prefix(nid, nss).unwrap_or(message);
        return Some(Warning {
            kind: WarningKind::NamespaceSyntax,
            offset: offset.min(last),
            message,
        });
    }
    let (found, right) =
        (char::from(nss.as_bytes()[last].to_ascii_uppercase()), syntax.check_digit?(nss)?);
    let advice = match syntax.is_check_digit_optional {
        true => "a name need not have a check digit, but if this one does, look for a typo",
        false => "look for a typo",
    };
    (found != right).then(|| Warning {
        kind: WarningKind::CheckDigit,
        offset: last,
        message: format!(
            "the check digit is {found}, but the other digits call for {right}; {advice}"
        ),
    })
}

/// The message for a name that breaks its namespace's syntax, if the cause is that it starts with the
/// URN's own prefix, as that of `urn:oid:urn:oid:2.999.1` does.
pub fn doubled_prefix(nid: &str, nss: &str) -> Option<String> {
    let prefix = format!("{SCHEME}{nid}:");
    let start = nss.get(..prefix.len()).filter(|start| start.eq_ignore_ascii_case(&prefix))?;
    Some(format!("the prefix \"{start}\" is written twice; remove one"))
}

fn reserved_character(spec: Spec, nss: &str) -> Option<Warning> {
    if spec != Spec::Rfc2141 {
        return None;
    }
    let (offset, found) = nss
        .char_indices()
        .find(|&(at, _)| rules::reserved.prefix_length(&nss.as_bytes()[at..]).is_some())?;
    let message =
        format!("RFC 2141 reserves '{found}' for future use; write it as {}", escape::of(found));
    Some(Warning { kind: WarningKind::ReservedCharacter, offset, message })
}
