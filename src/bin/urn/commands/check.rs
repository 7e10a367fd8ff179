//! `urn check`

use urn_peg::Spec;
use urn_peg::namespace::WarningKind;

use crate::arguments::Sources;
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
    let mut was_stopped = false;
    for_each(sources, output, |output, input| {
        let Some(text) = input.valid(output, spec)? else {
            invalid += 1;
            return Ok(());
        };
        valid += 1;
        if let Some(allowed) = allowed {
            let matched = spec.recognize(text).and_then(|urn| own.run(urn.parts()));
            if let Some(Match::Stopped(reason)) = &matched {
                was_stopped = true;
                output.failure_at(input.place(0), reason)?;
            }
            let mut warnings = findings(spec.warnings(text).unwrap_or_default(), matched);
            warnings.retain(|warning| !allowed.contains(&warning.kind));
            doubtful += u64::from(!warnings.is_empty());
            for warning in &warnings {
                output.raise(Status::Invalid);
                let message = describe::warning_in_place(warning, text);
                output.report(input.place(warning.offset), Level::Warning, message)?;
            }
        }
        Ok(())
    })?;
    let warned = allowed.map(|_| format!(", {doubtful} with warnings")).unwrap_or_default();
    let cut_short = match output.status() {
        Status::Failed if was_stopped => " (not all input was checked)",
        Status::Failed => " (not all input was read)",
        _ => "",
    };
    output.line(format!("{valid} valid, {invalid} invalid{warned}{cut_short}"))
}
