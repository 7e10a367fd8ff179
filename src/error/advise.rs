//! Turns a refusal into an [`Error`]: the fault, the specs that accept the text, and a correction.

use alloc::format;
use alloc::string::String;

use super::diagnose::leftmost_fault;
use super::slip::{Slip, without_doubled_scheme};
use super::{Advice, Error, Fault, Problem};
use crate::parts::{Component, SCHEME};
use crate::recognizer::{Production, accepts, shapes};
use crate::spec::Spec;
use crate::text::{escape, visible};

/// No correction is offered that is longer than this. Each fix scans the text again, so without a
/// limit the time would be quadratic.
const LONGEST_SUGGESTION: usize = 1000;

#[cold]
#[inline(never)]
pub(crate) fn refusal(spec: Spec, text: &str) -> Error {
    let fault =
        leftmost_fault(spec, text).expect("the engines agree, so a refused text has a fault");
    let valid_under =
        Spec::ALL.iter().copied().filter(|&other| other != spec && accepts(other, text, &mut ()));
    let slipped = (text.len() <= LONGEST_SUGGESTION).then(|| Slip::behind(text, &fault)).flatten();
    let meant = slipped.as_ref().map(|(_, meant)| meant.as_str()).or(without_doubled_scheme(text));
    let suggestion =
        meant.map_or_else(|| suggest(spec, text, &fault), |meant| escaped(spec, meant));
    let mut error = Error::new(spec, text, fault);
    error.0.advice = Advice {
        valid_under: valid_under.collect(),
        slip: slipped.map(|(slip, _)| slip),
        suggestion,
    };
    error
}

fn suggest(spec: Spec, text: &str, fault: &Fault) -> Option<String> {
    let trimmed = text.trim_matches(|character| !visible::is_visible(character));
    let after_scheme = if fault.component == Component::Nid { &text[SCHEME.len()..] } else { text };
    if shapes::uuid.matches(after_scheme) {
        return Some(format!("{SCHEME}uuid:{after_scheme}"));
    }
    if fault.problem == Problem::Scheme && trimmed == text {
        return with_scheme(spec, text);
    }
    escaped(spec, trimmed)
}

/// The URN that `text` is, once all that it meant literally is escaped.
fn escaped(spec: Spec, text: &str) -> Option<String> {
    let mut candidate = String::from(text);
    while candidate.len() <= LONGEST_SUGGESTION {
        let Some(fault) = leftmost_fault(spec, &candidate) else {
            return Some(candidate);
        };
        let (at, character) = (fault.span.start, meant_literally(&fault.problem)?);
        candidate.replace_range(at..at + character.len_utf8(), &escape::of(character));
    }
    None
}

/// The character to escape, where its author most likely meant it as plain text.
fn meant_literally(problem: &Problem) -> Option<char> {
    match *problem {
        Problem::MalformedEscape => Some('%'),
        // U+FFFD stands where a decoder has already lost the real character.
        Problem::Character(char::REPLACEMENT_CHARACTER) => None,
        Problem::Character(found) | Problem::FirstCharacter(found) => {
            (found == ' ' || visible::is_visible(found)).then_some(found)
        }
        _ => None,
    }
}

/// `isbn:0451450523` just lacks its scheme. A URL, or a misspelt `urn:`, is another matter.
fn with_scheme(spec: Spec, text: &str) -> Option<String> {
    let (first, rest) = text.split_once(':').filter(|_| text.len() <= LONGEST_SUGGESTION)?;
    let first = first.to_ascii_lowercase();
    let misspelt =
        first.len() <= SCHEME.len() && "urn".matches(|letter| first.contains(letter)).count() >= 2;
    let candidate = format!("{SCHEME}{text}");
    (!misspelt && !rest.starts_with('/') && accepts(spec, &candidate, &mut ())).then_some(candidate)
}
