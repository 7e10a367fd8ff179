//! Finds the leftmost fault in an invalid text, by asking how far each of the grammar's rules
//! matches.

use alloc::format;

use crate::ast::Ast;
use crate::error::{Cause, Fault};
use crate::parts::{Component, SCHEME, starts_with_scheme};
use crate::recognizer::{Production, component_rule, leading_urn, nid_rule, rules};
use crate::spec::Spec;
use crate::text::escape;

/// Returns `None` if the text is valid.
pub(crate) fn leftmost_fault(spec: Spec, text: &str) -> Option<Fault> {
    match leading_urn(spec, text) {
        Some((components, end)) => fault_after(spec, text, &components.ast, end),
        None => scheme_fault(text).or_else(|| assigned_name_fault(spec, text)),
    }
}

fn scheme_fault(text: &str) -> Option<Fault> {
    if starts_with_scheme(text.as_bytes()) {
        return None;
    }
    let found = text.split_inclusive(':').next().unwrap_or_default();
    Some(Cause::Scheme.at(Component::Scheme, 0, found.len()))
}

/// The scheme is right, so the fault is in the NID or at the very start of the NSS.
fn assigned_name_fault(spec: Spec, text: &str) -> Option<Fault> {
    let (nid, rest) = split_after_ldh(&text[SCHEME.len()..]);
    let stray = rest.chars().next().filter(|&next| next != ':');
    if let Some(fault) = nid_fault(spec, nid, stray) {
        return Some(fault);
    }
    let nid_end = SCHEME.len() + nid.len();
    let Some(nss) = rest.strip_prefix(':') else {
        return Some(Cause::MissingColon.at(Component::Nss, nid_end, 0));
    };
    if nss.is_empty() || nss.starts_with(['?', '#']) {
        return Some(Cause::MissingNss.at(Component::Nss, nid_end + 1, 0));
    }
    first_character_fault(spec, Component::Nss, text, nid_end + 1)
}

/// The fault in a NID that was given on its own, so that a colon does not end it. The offset counts
/// from the start of the URN.
pub(crate) fn lone_nid_fault(spec: Spec, text: &str) -> Option<Fault> {
    let (nid, rest) = split_after_ldh(text);
    nid_fault(spec, nid, rest.chars().next())
}

/// Splits the text after its leading letters, digits and hyphens.
fn split_after_ldh(text: &str) -> (&str, &str) {
    let is_ldh = |&at: &usize| rules::ldh.prefix_length(&text.as_bytes()[at..]).is_some();
    text.split_at((0..).take_while(is_ldh).count())
}

/// `nid` has only letters, digits and hyphens. `stray` is the character after it, unless that is
/// the colon that ends it.
fn nid_fault(spec: Spec, nid: &str, stray: Option<char>) -> Option<Fault> {
    let start = SCHEME.len();
    let character = stray.map(|found| {
        Cause::NidCharacter(found).at(Component::Nid, start + nid.len(), found.len_utf8())
    });
    if nid_rule(spec).matches(nid) {
        return character;
    }

    // Only the grammar knows how long a NID may be, so we try its rule on each length.
    const PLAIN: &str = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    let mut lengths = (0..=PLAIN.len()).filter(|&length| nid_rule(spec).matches(&PLAIN[..length]));
    let allowed = lengths.next()?..=lengths.next_back()?;

    // The fault in `urn:a_b:c` is the `_`, and not a NID of one letter.
    let too_short = stray.is_none() && nid.len() < *allowed.start();
    if too_short || nid.len() > *allowed.end() {
        Some(Cause::NidLength { allowed }.at(Component::Nid, start, nid.len()))
    } else if nid.starts_with('-') {
        Some(Cause::NidHyphen.at(Component::Nid, start, 1))
    } else if character.is_some() && nid.len() < *allowed.end() {
        character
    } else if nid.ends_with('-') {
        Some(Cause::NidHyphen.at(Component::Nid, start + nid.len() - 1, 1))
    } else {
        Some(Cause::NidReserved.at(Component::Nid, start, nid.len()))
    }
}

/// Finds the fault in a text that is a valid URN up to `at`.
fn fault_after(spec: Spec, text: &str, ast: &Ast, at: usize) -> Option<Fault> {
    let last_first = [
        (ast.fragment, Component::Fragment),
        (ast.q_component, Component::QComponent),
        (ast.r_component, Component::RComponent),
        (ast.query, Component::Query),
    ];
    let component =
        last_first.iter().find(|(span, _)| span.is_some()).map_or(Component::Nss, |last| last.1);

    // Only RFC 8141 stops at a `?`, and only its components can fail to start.
    match &text.as_bytes()[at..] {
        [b'?', b'+', b'?', b'=', ..] | [b'?', b'+', b'#', ..] | [b'?', b'+'] => {
            Some(Cause::EmptyComponent.at(Component::RComponent, at + 2, 0))
        }
        [b'?', b'=', b'#', ..] | [b'?', b'='] => {
            Some(Cause::EmptyComponent.at(Component::QComponent, at + 2, 0))
        }
        [b'?', b'+', ..] => first_character_fault(spec, Component::RComponent, text, at + 2),
        [b'?', b'=', ..] => first_character_fault(spec, Component::QComponent, text, at + 2),
        [b'?', ..] => Some(Cause::BareQuestionMark.at(component, at, 1)),
        [b'#', ..] => Some(Cause::SecondHash.at(component, at, 1)),
        _ => character_fault(component, text, at),
    }
}

/// Finds the fault in a component whose rule does not match its first character, which is at `at`.
pub(crate) fn first_character_fault(
    spec: Spec,
    component: Component,
    text: &str,
    at: usize,
) -> Option<Fault> {
    let rule = component_rule(spec, component)?;
    let allowed_later = |found| rule.matches(&format!("a{found}"));
    match text[at..].chars().next()? {
        found if allowed_later(found) => Some(Cause::FirstCharacter(found).at(component, at, 1)),
        _ => character_fault(component, text, at),
    }
}

fn character_fault(component: Component, text: &str, at: usize) -> Option<Fault> {
    let rest = &text[at..];
    Some(match (rest.chars().next()?, rules::pct_encoded.prefix_length(rest.as_bytes())) {
        (_, Some(length)) => Cause::NulEscape.at(component, at, length),
        ('%', None) => {
            let length = rest.chars().take(escape::LENGTH).map(char::len_utf8).sum();
            Cause::MalformedEscape.at(component, at, length)
        }
        (found, None) => Cause::Character(found).at(component, at, found.len_utf8()),
    })
}
