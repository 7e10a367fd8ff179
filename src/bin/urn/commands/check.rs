//! `urn check`

use super::judge::Judge;
use super::unique::Unique;
use crate::arguments::Sources;
use crate::read::FatalError;
use crate::sources::{Verdict, for_each};
use crate::write::{Output, Status};

pub fn run(
    mut judge: Judge,
    mut unique: Option<Unique>,
    sources: &Sources,
    output: &mut Output,
) -> Result<(), FatalError> {
    let tally = for_each(sources, output, |output, input| {
        let Some(urn) = judge.judge(output, &input)? else { return Ok(Verdict::Invalid) };
        if let Some(unique) = &mut unique {
            unique.check(output, &input, urn)?;
        }
        Ok(Verdict::Valid)
    })?;
    let mut count = format!("{} valid, {} invalid", tally.valid, tally.invalid);
    if judge.is_strict() {
        count += &format!(", {} with warnings", judge.with_warnings);
    }
    if let Some(unique) = unique {
        count += &format!(", {} repeated", unique.repeats);
    }
    count += match output.status() {
        Status::Failed if judge.was_stopped => " (not all input was checked)",
        Status::Failed => " (not all input was read)",
        _ => "",
    };
    output.line(count)
}
