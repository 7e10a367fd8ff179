//! `urn find`

use super::judge::Judge;
use crate::arguments::Sources;
use crate::read::Unwritable;
use crate::sources::{Verdict, for_each};
use crate::write::Output;

/// What is printed for a valid URN.
#[derive(Clone, Copy)]
pub enum Shown {
    Nothing,
    Urn,
    PlaceAndUrn,
}

pub fn run(
    mut judge: Judge,
    shown: Shown,
    sources: &Sources,
    output: &mut Output,
) -> Result<(), Unwritable> {
    for_each(sources, output, |output, input| {
        let Some(urn) = judge.judge(output, &input)? else { return Ok(Verdict::Invalid) };
        match shown {
            Shown::Nothing => {}
            Shown::Urn => output.line(urn)?,
            Shown::PlaceAndUrn => output.line(format!("{}:{urn}", input.place(0)))?,
        }
        Ok(Verdict::Valid)
    })
    .map(drop)
}
