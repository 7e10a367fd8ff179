//! From encoded parts to a URN. The builder and every edit end here.

use alloc::format;
use alloc::string::String;

use super::{Urn, UrnRef};
use crate::error::advise::refusal;
use crate::error::diagnose::leftmost_fault;
use crate::error::{Error, Fault, Problem};
use crate::parts::{Component, Parts, SCHEME};
use crate::recognizer::component_rule;
use crate::spec::Spec;
use crate::text::encode;

/// Writes the parts one after another, and takes the text if it splits into the same parts again.
/// It goes by their public fields alone.
pub(crate) fn join(spec: Spec, scheme: &str, parts: Parts) -> Result<Urn, Error> {
    let length: usize = pieces(&parts).map(|piece| piece.delimiter.len() + piece.text.len()).sum();
    let mut text = String::with_capacity(scheme.len() + length);
    text.push_str(scheme);
    for piece in pieces(&parts) {
        text.push_str(piece.delimiter);
        text.push_str(piece.text);
    }
    match UrnRef::recognize(spec, &text) {
        Some(urn) if are_as_meant(&urn.parts(), &parts) => Ok(urn.to_urn()),
        _ => Err(explain(spec, &parts, &text)),
    }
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

/// A query may be given whole, or as an r- and a q-component. Splitting fills in the other form.
fn are_as_meant(read: &Parts, meant: &Parts) -> bool {
    (read.nid, read.nss, read.fragment) == (meant.nid, meant.nss, meant.fragment)
        && (meant.query.is_none() || read.query == meant.query)
        && (!meant.has_r_or_q()
            || (read.r_component, read.q_component) == (meant.r_component, meant.q_component))
}

/// Why `text`, which was written from `parts`, is not the URN that they describe.
#[cold]
fn explain(spec: Spec, parts: &Parts, text: &str) -> Error {
    let mut start = "urn".len();
    for piece in pieces(parts) {
        start += piece.delimiter.len();
        if let Some(fault) = misplaced(spec, parts, &piece, start) {
            let earlier = leftmost_fault(spec, text).filter(|it| it.span.start < fault.span.start);
            return Error::new(spec, text, earlier.unwrap_or(fault));
        }
        start += piece.text.len();
    }
    if !spec.is_valid(text) {
        return refusal(spec, text).of_joined_parts();
    }
    Error::new(spec, text, after_nss(parts, Problem::QueryBesideComponents, Component::Query))
}

/// A fault that parsing would not see: the NSS `a?b` makes a valid URN, but one with the query `b`.
/// `start` is where the piece's text stands in the URN.
fn misplaced(spec: Spec, parts: &Parts, piece: &Piece, start: usize) -> Option<Fault> {
    let &Piece { component, text, .. } = piece;
    if component == Component::Nid {
        return Some(Problem::NidCharacter(':').at(component, start + text.find(':')?, 1));
    }
    let Some(rule) = component_rule(spec, component) else {
        return Some(after_nss(parts, Problem::UnsupportedComponent, component));
    };
    let end = rule.prefix(text.as_bytes()).unwrap_or(0);
    let delimiter = text[end..].chars().next().filter(|next| ['?', '#'].contains(next))?;
    Some(Problem::Character(delimiter).at(component, start + end, 1))
}

fn after_nss(parts: &Parts, problem: Problem, component: Component) -> Fault {
    problem.at(component, SCHEME.len() + parts.nid.len() + ":".len() + parts.nss.len(), 0)
}

/// Encodes `raw`. Where no escape helps, as with a space in a NID, the text is put into a sample
/// URN, so that the error is the one that joining gives.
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
            return Err(Error::new(spec, raw, Problem::Scheme.at(component, 0, raw.len())));
        }
        Component::Nid => sample.nid = &encoded,
        Component::Nss => sample.nss = &encoded,
        Component::Query => sample.query = Some(&encoded),
        Component::RComponent => sample.r_component = Some(&encoded),
        Component::QComponent => sample.q_component = Some(&encoded),
        Component::Fragment => sample.fragment = Some(&encoded),
    }
    join(spec, "urn", sample)?;
    Ok(encoded)
}
