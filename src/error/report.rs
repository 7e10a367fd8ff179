//! The report of several lines for an error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::Error;
use crate::spec::Spec;
use crate::text::visible;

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

    /// Makes the report name this command-line flag, such as `--spec`, when it advises another
    /// spec. Without it, the report names a Rust type.
    #[must_use]
    pub fn spec_flag(self, flag: &'a str) -> Self {
        Self { spec_flag: Some(flag), ..self }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let error = self.error;
        writeln!(f, "{}\n{}", error.message(), visible::pointing_at(&error.0.input, error.span()))?;

        let document = match error.spec() {
            Spec::Draft06 => "draft-ietf-urnbis-rfc2141bis-urn-06",
            Spec::Rfc8141 => "RFC 8141",
            Spec::Rfc2141 => "RFC 2141",
        };
        write!(f, "  see: {document} {}", error.0.fault.section(error.spec()))?;
        let how_to_choose = |spec| {
            self.spec_flag
                .map_or_else(|| how_to_choose_in_rust(spec), |flag| format!("{flag} {spec}"))
        };
        if let Some(advice) = other_specs(error, how_to_choose) {
            write!(f, "\n  note: {advice}")?;
        }
        error.suggestion().map_or(Ok(()), |suggestion| write!(f, "\n  try: {suggestion}"))
    }
}

/// Names the specs that accept the text, and says how to choose the first of them.
pub(super) fn other_specs(error: &Error, how_to_choose: impl Fn(Spec) -> String) -> Option<String> {
    let specs = error.0.specs_to_advise();
    let how = how_to_choose(*specs.first()?);
    let names: Vec<&str> = specs.iter().map(|spec| spec.as_str()).collect();
    Some(format!("valid under {}; choose with {how}", names.join(" and ")))
}

pub(super) fn how_to_choose_in_rust(spec: Spec) -> String {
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
