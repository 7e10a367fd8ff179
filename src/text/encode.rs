//! From raw text to a component (draft §4.2). The component's own rule says what to escape.

use alloc::string::String;

use super::escape;
use crate::parts::Component;
use crate::recognizer::{Production, component_rule, rules};
use crate::spec::Spec;

/// `raw` as a whole component.
pub(crate) fn whole(spec: Spec, component: Component, raw: &str, reserved: &str) -> String {
    let mut encoded = String::new();
    append(&mut encoded, spec, component, raw, reserved);
    encoded
}

/// Appends `raw` to the component of which `out` holds the start. It escapes `%`, whatever the
/// rule refuses at that place, and whatever is `reserved`.
///
/// Where no escape can help, as in a NID, the text goes in as it is, for joining to refuse.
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
    // RFC 2141 §2.3.2 allows its reserved characters, but asks that they be escaped.
    let discouraged = |rest| spec == Spec::Rfc2141 && rules::reserved.prefix(rest).is_some();
    for (at, character) in raw.char_indices() {
        let rest = &raw.as_bytes()[at..];
        if character == '%'
            || reserved.contains(character)
            || discouraged(rest)
            || !allows(rule, out.is_empty(), rest)
        {
            escape::push(out, character);
        } else {
            out.push(character);
        }
    }
}

/// Whether `rule` takes the first byte of `rest`. It is shown the next byte too, since an
/// r-component takes a `?` only where no `=` follows.
fn allows(rule: &dyn Production, at_start: bool, rest: &[u8]) -> bool {
    let sample = [b'a', rest[0], rest.get(1).copied().unwrap_or(b'a')];
    let (sample, through_byte) = if at_start { (&sample[1..], 1) } else { (&sample[..], 2) };
    rule.prefix(sample) >= Some(through_byte)
}
