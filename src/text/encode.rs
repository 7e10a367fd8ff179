//! From raw text to a component (draft §4.2). The component's own rule says what to escape.

use alloc::borrow::Cow;
use alloc::string::String;

use super::escape;
use crate::parts::Component;
use crate::recognizer::{Production, component_rule, rules};
use crate::spec::Spec;

/// Encodes `raw` as a whole component. The result is borrowed if it needs no escape.
pub(crate) fn whole<'a>(
    spec: Spec,
    component: Component,
    raw: &'a str,
    reserved: &str,
) -> Cow<'a, str> {
    let has_discouraged = spec == Spec::Rfc2141
        && (0..raw.len()).any(|at| is_discouraged(spec, &raw.as_bytes()[at..]));
    let is_plain = component_rule(spec, component).is_some_and(|rule| rule.matches(raw))
        && !raw.contains('%')
        && !reserved.chars().any(|character| raw.contains(character))
        && !has_discouraged;
    if is_plain {
        return Cow::Borrowed(raw);
    }
    let mut encoded = String::with_capacity(raw.len());
    append(&mut encoded, spec, component, raw, reserved);
    Cow::Owned(encoded)
}

/// Encodes `raw` and appends it to `out`, which holds the component so far. It escapes `%`,
/// whatever the rule does not allow at that place, and whatever is `reserved`.
///
/// A NID takes no escapes, so its text is appended as it is, and `join` reports any fault.
pub(crate) fn append(
    out: &mut String,
    spec: Spec,
    component: Component,
    raw: &str,
    reserved: &str,
) {
    let Some(rule) = component_rule(spec, component) else {
        return out.push_str(raw);
    };
    for (at, character) in raw.char_indices() {
        let rest = &raw.as_bytes()[at..];
        if character == '%'
            || reserved.contains(character)
            || is_discouraged(spec, rest)
            || !allows(rule, out.is_empty(), rest)
        {
            escape::push(out, character);
        } else {
            out.push(character);
        }
    }
}

/// RFC 2141 §2.3.2 allows its reserved characters, but asks that they be escaped.
fn is_discouraged(spec: Spec, rest: &[u8]) -> bool {
    spec == Spec::Rfc2141 && rules::reserved.prefix_length(rest).is_some()
}

/// Whether `rule` allows the first byte of `rest` at this place. The sample has the next byte too,
/// since an r-component allows a `?` only if no `=` follows.
fn allows(rule: &dyn Production, at_start: bool, rest: &[u8]) -> bool {
    let sample = [b'a', rest[0], rest.get(1).copied().unwrap_or(b'a')];
    let (sample, through_byte) = if at_start { (&sample[1..], 1) } else { (&sample[..], 2) };
    rule.prefix_length(sample).is_some_and(|length| length >= through_byte)
}
