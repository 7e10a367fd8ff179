//! From encoded parts to a URN. The builder and every edit end here.

use alloc::format;
use alloc::string::String;

use super::Urn;
use crate::error::diagnose::leftmost_fault;
use crate::error::{Error, Fault, Problem};
use crate::parts::{Component, Parts, SCHEME};
use crate::recognizer::component_rule;
use crate::spec::Spec;
use crate::text::encode;

pub(crate) fn join(spec: Spec, parts: Parts) -> Result<Urn, Error> {
    let has_components = parts.r_component.or(parts.q_component).is_some();
    let query = if spec == Spec::Rfc8141 { parts.own_query() } else { parts.query };
    let pieces = [
        (Component::Nid, ":", Some(parts.nid)),
        (Component::Nss, ":", Some(parts.nss)),
        (Component::Query, "?", query.filter(|_| !has_components)),
        (Component::RComponent, "?+", parts.r_component),
        (Component::QComponent, "?=", parts.q_component),
        (Component::Fragment, "#", parts.fragment),
    ];
    let (mut text, mut first_fault) =
        (String::from_iter(parts.origin.scheme.map(char::from)), None);
    for (component, delimiter, part) in pieces {
        let Some(part) = part else { continue };
        text.push_str(delimiter);
        first_fault = first_fault.or_else(|| misplaced(spec, &parts, component, part, text.len()));
        text.push_str(part);
    }
    if let Some(fault) = first_fault {
        let earlier =
            leftmost_fault(spec, &text).filter(|other| other.span.start < fault.span.start);
        return Err(Error::new(spec, &text, earlier.unwrap_or(fault)));
    }
    let urn = Urn::parse_under(spec, &text)?;
    if query.is_some() && urn.query() != query {
        return Err(Error::new(
            spec,
            &text,
            after_nss(&parts, Problem::QueryBesideComponents, Component::Query),
        ));
    }
    Ok(urn)
}

/// A fault that parsing would miss, since it would read the text as other parts than were meant.
fn misplaced(
    spec: Spec,
    parts: &Parts,
    component: Component,
    part: &str,
    start: usize,
) -> Option<Fault> {
    if component == Component::Nid {
        return Some(Problem::NidCharacter(':').at(component, start + part.find(':')?, 1));
    }
    let Some(rule) = component_rule(spec, component) else {
        return Some(after_nss(parts, Problem::UnsupportedComponent, component));
    };
    let end = rule.prefix(part.as_bytes()).unwrap_or(0);
    let delimiter = part[end..].chars().next().filter(|next| ['?', '#'].contains(next))?;
    Some(Problem::Character(delimiter).at(component, start + end, 1))
}

fn after_nss(parts: &Parts, problem: Problem, component: Component) -> Fault {
    problem.at(component, SCHEME.len() + parts.nid.len() + ":".len() + parts.nss.len(), 0)
}

/// Encodes `raw`, and has a sample URN explain any text that the component still cannot take.
pub(crate) fn encode_checked(
    spec: Spec,
    component: Component,
    raw: &str,
    reserved: &str,
) -> Result<String, Error> {
    let encoded = encode::whole(spec, component, raw, reserved);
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
    join(spec, sample)?;
    Ok(encoded)
}
