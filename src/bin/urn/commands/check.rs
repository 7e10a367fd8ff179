//! `urn check`

use urn_peg::Spec;
use urn_peg::namespace::WarningKind;

use crate::arguments::Sources;
use crate::input::Input;
use crate::namespaces::{Match, OwnNamespaces, findings};
use crate::read::Unwritable;
use crate::sources::for_each;
use crate::write::{Level, Output, Status, describe};

/// `allowed` is `None` where warnings are not looked for at all.
pub fn run(
    spec: Spec,
    allowed: Option<&[WarningKind]>,
    own: &OwnNamespaces,
    sources: &Sources,
    output: &mut Output,
) -> Result<(), Unwritable> {
    let (mut valid, mut invalid, mut doubtful) = (0u64, 0u64, 0u64);
    for_each(sources, output, |output, input| {
        let Some(text) = input.valid(output, spec)? else {
            invalid += 1;
            return Ok(());
        };
        valid += 1;
        if let Some(allowed) = allowed {
            doubtful += u64::from(warn(spec, text, allowed, own, &input, output)?);
        }
        Ok(())
    })?;
    let warned = allowed.map(|_| format!(", {doubtful} with warnings")).unwrap_or_default();
    let cut_short =
        if output.status() == Status::Failed { " (not all input was read)" } else { "" };
    output.line(format!("{valid} valid, {invalid} invalid{warned}{cut_short}"))
}

/// Reports the warnings of a valid URN, and tells whether it had any.
fn warn(
    spec: Spec,
    text: &str,
    allowed: &[WarningKind],
    own: &OwnNamespaces,
    input: &Input,
    output: &mut Output,
) -> Result<bool, Unwritable> {
    let matched = spec.recognize(text).and_then(|urn| own.run(urn.parts()));
    if let Some(Match::Stopped(reason)) = &matched {
        output.failure_at(input.place(0), reason)?;
    }
    let mut warnings = findings(spec.warnings(text).unwrap_or_default(), matched);
    warnings.retain(|warning| !allowed.contains(&warning.kind));
    for warning in &warnings {
        output.raise(Status::Invalid);
        output.report(
            input.place(warning.offset),
            Level::Warning,
            describe::warning_in_place(warning, text),
        )?;
    }
    Ok(!warnings.is_empty())
}
