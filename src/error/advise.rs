//! Makes the [`Error`] for an invalid text: its fault, the specs that accept it, and a suggestion.
//!
//! A suggestion is a guess for a person to confirm. It is valid, and it keeps every character of the
//! name, as it is or escaped, except those that the message says to remove. Where the text leaves a
//! doubt about where the name ends, or the result breaks its namespace's syntax, there is none.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::diagnose::leftmost_fault;
use super::slip::{Slip, is_blank, is_dash};
use super::{Advice, Cause, Error, Fault};
use crate::find::escapes;
use crate::parts::{Component, SCHEME, starts_with_scheme};
use crate::recognizer::{Components, Production, accepts, leading_urn, shapes};
use crate::spec::Spec;
use crate::text::{escape, visible};
use crate::{nss, registry};

/// No suggestion is made that is longer than this. Each fix scans the text again, so without a
/// limit the time would be quadratic.
const LONGEST_SUGGESTION: usize = 1000;

/// The error for a text that the caller knows to be invalid.
#[cold]
#[inline(never)]
pub(crate) fn error_for(spec: Spec, text: &str) -> Error {
    let fault =
        leftmost_fault(spec, text).expect("the engines agree, so an invalid text has a fault");
    let valid_under =
        Spec::ALL.iter().copied().filter(|&other| other != spec && accepts(other, text, &mut ()));
    let mut advice = Advice { valid_under: valid_under.collect(), ..Advice::default() };
    advice.is_scheme_doubled = without_doubled_scheme(text).is_some();
    if text.len() <= LONGEST_SUGGESTION {
        advice.suggestion = with_missing_start(spec, text, &fault)
            .or_else(|| repaired(spec, text, &fault, &mut advice))
            .filter(|urn| fits_namespace(spec, urn, &mut advice));
    }
    let mut error = Error::new(spec, text, fault);
    error.0.advice = advice;
    error
}

/// Whether a valid URN follows its namespace's own syntax, as `urn:issn:1234%205679` does not.
fn fits_namespace(spec: Spec, urn: &str, advice: &mut Advice) -> bool {
    let (Components { ast, .. }, _) = leading_urn(spec, urn).expect("a suggestion is valid");
    let (nid, name) = (&urn[ast.nid.start..ast.nid.end], &urn[ast.nss.start..ast.nss.end]);
    let Some((_, warning)) = nss::syntax_of(nid).and_then(|it| it.fault(name)) else { return true };
    // An escape in the query or the fragment is not to blame.
    let is_escaped = advice.first_escaped.is_some_and(|it| name.contains(&escape::of(it)));
    advice.against_escape = is_escaped.then_some(warning);
    false
}

/// The URN for a name that lacks only its start: a bare UUID, or `isbn:0451450523`.
fn with_missing_start(spec: Spec, text: &str, fault: &Fault) -> Option<String> {
    let after_scheme = if fault.component == Component::Nid { &text[SCHEME.len()..] } else { text };
    if shapes::uuid.matches(after_scheme) {
        return Some(format!("{SCHEME}uuid:{after_scheme}"));
    }
    // `mailto:a@example.org` and `12:30` have no registered NID, and `dvb://1.2` is a URL.
    let (nid, name) = text.split_once(':').filter(|_| fault.cause == Cause::Scheme)?;
    registry::lookup(nid).filter(|_| !name.starts_with('/'))?;
    Some(format!("{SCHEME}{text}")).filter(|urn| accepts(spec, urn, &mut ()))
}

/// Undoes each slip and then escapes what is left, noting in `advice` what the message must say.
fn repaired(spec: Spec, text: &str, fault: &Fault, advice: &mut Advice) -> Option<String> {
    let undone = with_slips_undone(spec, without_faulty_padding(text, fault), &mut advice.slips)?;
    let meant = match without_doubled_scheme(&undone) {
        Some(rest) if advice.is_scheme_doubled => rest,
        _ => undone.trim_start_matches(is_blank),
    };
    // Undoing a slip may uncover a second scheme, as in `URN: urn:ex:a`.
    let is_still_doubled = without_doubled_scheme(meant).is_some();
    advice.is_scheme_doubled |= is_still_doubled;
    with_faults_escaped(spec, meant, &mut advice.first_escaped)
        .filter(|_| !is_still_doubled && !may_close_quotation(meant))
}

/// The text without the padding at its end, if that is the fault itself. The fault's own message
/// then says to remove it, so it is not named again as a slip.
fn without_faulty_padding<'a>(text: &'a str, fault: &Fault) -> &'a str {
    let (before, rest) = text.split_at(fault.span.start);
    if rest.chars().all(is_blank) { before } else { text }
}

/// Undoes the slips from the outside in, and lists each kind once in `slips`. Returns `None` if it
/// is not clear how to undo one.
fn with_slips_undone<'a>(spec: Spec, text: &'a str, slips: &mut Vec<Slip>) -> Option<Cow<'a, str>> {
    let mut undone = Cow::from(text);
    loop {
        let trimmed = undone.trim_start_matches(is_blank);
        let Some(slip) = Slip::of(spec, trimmed) else { return Some(undone) };
        if !slips.contains(&slip) {
            slips.push(slip);
        }
        undone = slip.undo(trimmed)?.into();
    }
}

/// A name may hold a curly quote, as `l’eau` does, but one at its end may close a quotation.
fn may_close_quotation(text: &str) -> bool {
    text.trim_end_matches(['.', ',', ';']).ends_with(['”', '’', '»', '`'])
}

/// The text without its first `urn:`, if a second follows at once.
fn without_doubled_scheme(text: &str) -> Option<&str> {
    let rest = text.get(SCHEME.len()..)?;
    (starts_with_scheme(text.as_bytes()) && starts_with_scheme(rest.as_bytes())).then_some(rest)
}

/// Escapes each faulty character until `text` is valid. Returns `None` if a fault is in doubt, or
/// if no escape can fix it.
fn with_faults_escaped(spec: Spec, text: &str, first_escaped: &mut Option<char>) -> Option<String> {
    let mut candidate = String::from(text);
    while candidate.len() <= LONGEST_SUGGESTION {
        let Some(fault) = leftmost_fault(spec, &candidate) else {
            return Some(candidate);
        };
        let (at, character) = (fault.span.start, character_to_escape(&fault.cause)?);
        if character == '\\' && may_be_an_escape(&candidate[at..]) {
            return None;
        }
        first_escaped.get_or_insert(character);
        // The quote of `urn:ex:a"}` may close a string, and the dash of `978–0` may be a hyphen.
        if character == '"' || is_dash(character) {
            return None;
        }
        candidate.replace_range(at..at + character.len_utf8(), &escape::of(character));
    }
    None
}

/// Whether the backslash that starts `text` may be a string's escape, in any language.
fn may_be_an_escape(text: &str) -> bool {
    match text.as_bytes() {
        // `caf\xE9`, `caf\351`, `caf\u{e9}`
        [_, b'x' | b'0'..=b'7', ..] | [_, _, b'{', ..] => true,
        // The control characters that the search does not decode, as in `a\b`.
        [_, b'a' | b'b' | b'e' | b'v', ..] => true,
        // `\ud83d` is only half of a character, so the search does not decode it.
        [_, b'u', digit, ..] if digit.is_ascii_hexdigit() => true,
        _ => escapes::first_char(text, false).is_some_and(|decoded| decoded.length > 1),
    }
}

/// The character at fault, if its author most likely meant it as plain text.
fn character_to_escape(cause: &Cause) -> Option<char> {
    match *cause {
        Cause::MalformedEscape => Some('%'),
        // U+FFFD stands where a decoder has already lost the real character.
        Cause::Character(char::REPLACEMENT_CHARACTER) => None,
        Cause::Character(found) | Cause::FirstCharacter(found) => {
            (found == ' ' || visible::is_visible(found)).then_some(found)
        }
        _ => None,
    }
}
