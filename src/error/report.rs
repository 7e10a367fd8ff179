//! An error at full length.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use crate::spec::Spec;
use crate::text::visible;

/// How many characters of a long input are shown before the fault, in it, and after it.
const CONTEXT: usize = 60;

/// An [`Error`] on several lines, with no final newline. Its layout may change.
///
/// ```
/// let error = urn_peg::Urn::parse("urn:example:café").unwrap_err();
/// assert_eq!(error.report().to_string(), "\
/// 'é' (U+00E9) is not allowed in the name (NSS); write it as %C3%A9
///     urn:example:café
///                    ^
///   see: draft-ietf-urnbis-rfc2141bis-urn-06 §4.2
///   try: urn:example:caf%C3%A9");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    error: &'a Error,
    spec_flag: Option<&'a str>,
}

impl<'a> Report<'a> {
    pub(super) fn new(error: &'a Error) -> Self {
        Self { error, spec_flag: None }
    }

    /// Advises choosing another spec with a command's flag, such as `--spec`, and not in Rust.
    #[must_use]
    pub fn spec_flag(self, flag: &'a str) -> Self {
        Self { spec_flag: Some(flag), ..self }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (error, span) = (self.error, self.error.span());
        let input = &error.0.input;
        let before = visible::tail(&input[..span.start], CONTEXT);
        let found = visible::head(&input[span.clone()], CONTEXT);
        let after = visible::head(&input[span.end..], CONTEXT);
        // All that precedes the leftmost fault is ASCII, so its length is its width.
        let (indent, carets) = (before.len(), "^".repeat(found.chars().count().max(1)));
        writeln!(f, "{}\n    {before}{found}{after}\n    {:indent$}{carets}", error.message(), "")?;

        let document = match error.spec() {
            Spec::Draft06 => "draft-ietf-urnbis-rfc2141bis-urn-06",
            Spec::Rfc8141 => "RFC 8141",
            Spec::Rfc2141 => "RFC 2141",
        };
        write!(f, "  see: {document} {}", error.0.fault.section(error.spec()))?;
        if let Some(suggestion) = error.suggestion() {
            write!(f, "\n  try: {suggestion}")?;
        }
        let choose =
            |spec| self.spec_flag.map_or_else(|| in_rust(spec), |flag| format!("{flag} {spec}"));
        other_specs(error, choose).map_or(Ok(()), |advice| write!(f, "\n  note: {advice}"))
    }
}

/// Names the specs that accept the text, and how to `choose` the first.
pub(super) fn other_specs(error: &Error, choose: impl Fn(Spec) -> String) -> Option<String> {
    let how = choose(*error.valid_under().first()?);
    let names: Vec<&str> = error.valid_under().iter().map(|spec| spec.as_str()).collect();
    Some(format!("valid under {}; choose with {how}", names.join(" and ")))
}

pub(super) fn in_rust(spec: Spec) -> String {
    match spec {
        Spec::Draft06 => format!("Spec::{spec:?}"),
        _ => format!("the type {} or Spec::{spec:?}", type_for(spec)),
    }
}

/// The type whose traits read a URN under `spec`.
pub(crate) const fn type_for(spec: Spec) -> &'static str {
    match spec {
        Spec::Draft06 => "Urn",
        Spec::Rfc8141 => "Rfc8141Urn",
        Spec::Rfc2141 => "Rfc2141Urn",
    }
}
