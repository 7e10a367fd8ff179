//! `urn find`

use super::judge::Judge;
use crate::arguments::Sources;
use crate::read::Unwritable;
use crate::sources::for_each;
use crate::write::Output;

pub fn run(
    mut judge: Judge,
    with_places: bool,
    sources: &Sources,
    output: &mut Output,
) -> Result<(), Unwritable> {
    for_each(sources, output, |output, input| match judge.judge(output, &input)? {
        Some(urn) if with_places => output.line(format!("{}:{urn}", input.place(0))),
        Some(urn) => output.line(urn),
        None => Ok(()),
    })
}
