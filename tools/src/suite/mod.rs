//! Writes the conformance suite's generated cases. Four modules make the inputs, each with a list
//! of the bugs that it is for. The verdicts come from the spec's automaton.
//!
//! Whatever an input is not about is filler that no reading disputes, such as the NID `example`.
//! Otherwise a parser could refuse the input for its filler, and so hide a bug.

mod characters;
mod mistakes;
mod pairs;
mod parts;
mod second_edition;
mod syntax;
mod topic;
mod transitions;

use std::collections::BTreeSet;

use anyhow::Result;
use serde_json::{Value, json};

use crate::SPECS;
use crate::files::{self, Output};
use syntax::Syntax;

pub fn outputs() -> Result<Vec<Output>> {
    let output = |spec| {
        let syntax = Syntax::of(spec)?;
        let first = [
            written_inputs(spec)?,
            transitions::inputs(&syntax),
            characters::inputs(&syntax),
            mistakes::inputs(&syntax),
        ]
        .concat();
        // Stored known failures rely on each edition's inputs and their order, so add a new edition.
        let second = second_edition::inputs(&syntax, &first);
        let (mut seen, mut lines) = (BTreeSet::new(), String::new());
        for (edition, inputs) in (1..).zip([&first, &second]) {
            let new = inputs.iter().filter(|&input| seen.insert(input));
            lines.extend(new.map(|input| line(&case(&syntax, input, edition))));
        }
        Ok((format!("tests/cases/automaton/{spec}.jsonl"), lines))
    };
    SPECS.into_iter().map(output).collect()
}

/// The inputs of `syntax.jsonl` and `equivalence.jsonl`, which here get their topics under the spec.
fn written_inputs(spec: &str) -> Result<Vec<String>> {
    let mut urns = Vec::new();
    for line in files::read("tests/cases/syntax.jsonl")?.lines() {
        urns.push(serde_json::from_value(line.parse::<Value>()?["input"].take())?);
    }
    for line in files::read("tests/cases/equivalence.jsonl")?.lines() {
        let mut case: Value = line.parse()?;
        if case["spec"] == spec {
            let classes: Vec<Vec<String>> = serde_json::from_value(case["classes"].take())?;
            urns.extend(classes.concat());
        }
    }
    Ok(urns)
}

fn case(syntax: &Syntax, input: &str, edition: u32) -> Value {
    let spec = syntax.spec;
    let parts = syntax.is_valid(input).then(|| parts::answer(spec, input));
    let mut case = json!({"input": input, "topic": topic::of(syntax, input), spec: parts});
    if let Some(reading) = syntax.open_reading(input) {
        case["open"] = json!({spec: reading});
    }
    if edition > 1 {
        case["edition"] = edition.into();
    }
    case
}

/// The case in printable ASCII, since some programs would end a line at a raw U+2028.
fn line(case: &Value) -> String {
    let printable = |unit| match u8::try_from(unit) {
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    case.to_string().encode_utf16().map(printable).chain(["\n".into()]).collect()
}
