//! From encoded parts to a URN. The builder and every edit end here.
//!
//! A release build inlines the steps, so a caller that has only a NID and an NSS pays nothing for
//! the optional parts.

use alloc::format;
use alloc::string::String;

use super::{Urn, UrnRef};
use crate::error::advise::error_for;
use crate::error::diagnose::{first_character_fault, leftmost_fault, lone_nid_fault};
use crate::error::{Cause, Error, Fault};
use crate::parts::{Component, Parts, SCHEME};
use crate::recognizer::component_rule;
use crate::spec::Spec;
use crate::text::encode;

/// The URN that has these parts. Only their public fields count.
pub(crate) fn join(spec: Spec, scheme: &str, parts: &Parts) -> Result<Urn, Error> {
    join_if(spec, scheme, parts, |_| true).ok_or_else(|| explain(spec, scheme, parts))
}

/// Writes the parts, and takes the text if it splits into the same parts again and `is_wanted`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn join_if(
    spec: Spec,
    scheme: &str,
    parts: &Parts,
    is_wanted: impl Fn(UrnRef) -> bool,
) -> Option<Urn> {
    let text = write(scheme, parts);
    let urn = UrnRef::recognize(spec, &text)?;
    if !(is_split_as_meant(urn, parts) && is_wanted(urn)) {
        return None;
    }
    let UrnRef { layout, may_have_escapes, .. } = urn;
    Some(Urn::new(text.into(), layout, may_have_escapes))
}

/// The string has no spare capacity, so a `Urn` can keep it without a copy.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write(scheme: &str, parts: &Parts) -> String {
    let length: usize = pieces(parts).map(|piece| piece.delimiter.len() + piece.text.len()).sum();
    let mut text = String::with_capacity(scheme.len() + length);
    // With a constant length and an unrolled loop, the delimiters are written without a call.
    text.push_str(&scheme[.."urn".len()]);
    pieces(parts).for_each(|piece| {
        text.push_str(piece.delimiter);
        text.push_str(piece.text);
    });
    text
}

/// One component, as it is written after the scheme.
struct Piece<'a> {
    component: Component,
    delimiter: &'static str,
    text: &'a str,
}

#[inline]
fn pieces<'a>(parts: &Parts<'a>) -> impl Iterator<Item = Piece<'a>> {
    [
        (Component::Nid, ":", Some(parts.nid)),
        (Component::Nss, ":", Some(parts.nss)),
        (Component::Query, "?", parts.query.filter(|_| !parts.has_r_or_q())),
        (Component::RComponent, "?+", parts.r_component),
        (Component::QComponent, "?=", parts.q_component),
        (Component::Fragment, "#", parts.fragment),
    ]
    .into_iter()
    .filter_map(|(component, delimiter, text)| Some(Piece { component, delimiter, text: text? }))
}

/// Whether the recognizer has split the text where the parts were joined.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_split_as_meant(urn: UrnRef, meant: &Parts) -> bool {
    let nid_end = SCHEME.len() + meant.nid.len();
    let nss_end = nid_end + ":".len() + meant.nss.len();
    (urn.layout.nid_end(), urn.layout.nss_end) == (nid_end, nss_end)
        && (nss_end == urn.as_str().len() || are_optional_parts_as_meant(&urn.parts(), meant))
}

/// A query may be given whole, or as an r- and a q-component. Splitting fills in the other form.
#[cfg_attr(not(debug_assertions), inline(always))]
fn are_optional_parts_as_meant(read: &Parts, meant: &Parts) -> bool {
    read.fragment == meant.fragment
        && (meant.query.is_none() || read.query == meant.query)
        && (!meant.has_r_or_q()
            || (read.r_component, read.q_component) == (meant.r_component, meant.q_component))
}

/// Why the parts do not make the URN that they describe.
#[cold]
fn explain(spec: Spec, scheme: &str, parts: &Parts) -> Error {
    let text = &write(scheme, parts);
    // In the whole text, the NID `a:b` would end at its colon, and seem too short.
    if let Some(fault) = lone_nid_fault(spec, parts.nid).filter(|_| parts.nid.contains(':')) {
        return Error::new(spec, text, fault).built_from_parts();
    }
    let mut start = "urn".len();
    for piece in pieces(parts) {
        start += piece.delimiter.len();
        if let Some(fault) = delimiter_fault(spec, parts, &piece, text, start) {
            let earlier = leftmost_fault(spec, text).filter(|it| it.span.start < fault.span.start);
            return Error::new(spec, text, earlier.unwrap_or(fault)).built_from_parts();
        }
        start += piece.text.len();
    }
    if UrnRef::recognize(spec, text).is_none() {
        return error_for(spec, text).built_from_parts();
    }
    Error::new(spec, text, fault_after_nss(parts, Cause::QueryBesideComponents, Component::Query))
}

/// Finds a fault that parsing the whole text would miss. For example, the NSS `a?b` makes a valid
/// URN, but one with the query `b`. `start` is the offset of the piece in `urn`.
fn delimiter_fault(
    spec: Spec,
    parts: &Parts,
    piece: &Piece,
    urn: &str,
    start: usize,
) -> Option<Fault> {
    let &Piece { component, text, .. } = piece;
    if component == Component::Nid {
        return None;
    }
    let Some(rule) = component_rule(spec, component) else {
        return Some(fault_after_nss(parts, Cause::UnsupportedComponent, component));
    };
    let end = rule.prefix_length(text.as_bytes()).unwrap_or(0);
    let delimiter = text[end..].chars().next().filter(|next| ['?', '#'].contains(next))?;
    match end {
        // An r- or a q-component may hold a `?`, but not as its first character.
        0 => first_character_fault(spec, component, urn, start),
        _ => Some(Cause::Character(delimiter).at(component, start + end, 1)),
    }
}

fn fault_after_nss(parts: &Parts, cause: Cause, component: Component) -> Fault {
    cause.at(component, SCHEME.len() + parts.nid.len() + ":".len() + parts.nss.len(), 0)
}

/// Encodes `raw`. If no escape can make it valid, as with a space in a NID, it is put into a sample
/// URN to get the same error that `join` gives.
pub(crate) fn encode_checked(
    spec: Spec,
    component: Component,
    raw: &str,
    reserved: &str,
) -> Result<String, Error> {
    let encoded = encode::whole(spec, component, raw, reserved).into_owned();
    if component_rule(spec, component).is_some_and(|rule| raw.is_empty() || rule.matches(&encoded))
    {
        return Ok(encoded);
    }
    let mut sample = Parts::new("example", "name");
    match component {
        Component::Scheme if SCHEME.eq_ignore_ascii_case(&format!("{raw}:")) => {}
        Component::Scheme => {
            return Err(Error::new(spec, raw, Cause::Scheme.at(component, 0, raw.len())));
        }
        Component::Nid => sample.nid = &encoded,
        Component::Nss => sample.nss = &encoded,
        Component::Query => sample.query = Some(&encoded),
        Component::RComponent => sample.r_component = Some(&encoded),
        Component::QComponent => sample.q_component = Some(&encoded),
        Component::Fragment => sample.fragment = Some(&encoded),
    }
    join(spec, "urn", &sample)?;
    Ok(encoded)
}
