//! From raw text to a component (draft §4.2). The component's own rule says what to escape.

use alloc::string::String;

use crate::recognizer::{Matcher, prefix};
use crate::text::escape;

/// Appends `raw` to the component that `rule` matches, of which `out` holds the start.
/// It escapes `%`, whatever the rule refuses at that place, and whatever is `special`.
pub(crate) fn append(out: &mut String, raw: &str, rule: Matcher, special: impl Fn(char) -> bool) {
    for (at, character) in raw.char_indices() {
        if character == '%'
            || special(character)
            || !allows(rule, out.is_empty(), &raw.as_bytes()[at..])
        {
            escape::push(out, character);
        } else {
            out.push(character);
        }
    }
}

/// Whether `rule` takes the first byte of `rest`. It is shown the next byte too, since an
/// r-component takes a `?` only where no `=` follows.
fn allows(rule: Matcher, at_start: bool, rest: &[u8]) -> bool {
    let sample = [b'a', rest[0], rest.get(1).copied().unwrap_or(b'a')];
    let (sample, through_byte) = if at_start { (&sample[1..], 1) } else { (&sample[..], 2) };
    prefix(rule, sample) >= Some(through_byte)
}
