//! What each command does.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io;

use clap::CommandFactory;
use urn_peg::namespace::Rules;
use urn_peg::{Builder, Error, Spec, grammar};

use crate::arguments::{Arguments, Command, Format, NAMESPACE_RULES, Sources};
use crate::input::Input;
use crate::key_set::KeySet;
use crate::sources::{for_each, for_each_batch};
use crate::write::{Level, Output, Status};
use crate::write::{describe, json};

pub fn run(Arguments { command, spec }: Arguments, output: &mut Output) -> anyhow::Result<()> {
    match command {
        Command::Parse { sources, json, equivalence } => {
            parse(spec, equivalence.rules(), json, &sources, output)
        }
        Command::Check { sources, strict } => check(spec, strict, &sources, output),
        Command::Key { sources, equivalence } => keys(spec, equivalence.rules(), &sources, output),
        Command::Dedupe { sources, equivalence } => {
            dedupe(spec, equivalence.rules(), &sources, output)
        }
        Command::Display { sources } => display(spec, &sources, output),
        Command::Eq { a, b, equivalence } => compare(spec, equivalence.rules(), [&a, &b], output),
        Command::Encode { nid, name, reserve } => {
            encode(Builder::new(nid, name).spec(spec).reserve(&reserve.unwrap_or_default()), output)
        }
        Command::Grammar { format: Format::Pest } => output.line(grammar::source(spec).trim_end()),
        Command::Grammar { format: Format::Regex } => output.line(grammar::regex(spec)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "urn", &mut script);
            output.line(String::from_utf8(script)?.trim_end())
        }
    }?;
    Ok(())
}

fn key<'a>(spec: Spec, rules: Option<&Rules>, text: &'a str) -> Result<Cow<'a, str>, Error> {
    match rules {
        Some(rules) => rules.key_of(spec, text),
        None => spec.key(text),
    }
}

fn parse(
    spec: Spec,
    rules: Option<Rules>,
    as_json: bool,
    sources: &Sources,
    output: &mut Output,
) -> io::Result<()> {
    let show = if as_json { json::valid } else { describe::urn };
    let describe = |text: &str| {
        let urn = spec.parse(text)?;
        let namespace_key = rules.as_ref().map(|rules| rules.key(&urn)).transpose()?;
        Ok(show(&urn, namespace_key.as_deref()))
    };
    for_each(sources, output, |output, input| {
        let description = if as_json {
            Some(input.read(describe).unwrap_or_else(|refusal| {
                output.raise(Status::Invalid);
                json::invalid(&input.text(), spec, &refusal)
            }))
        } else {
            input.accept(output, describe)?
        };
        description.map_or(Ok(()), |description| output.line(&description))
    })
}

fn check(spec: Spec, strict: bool, sources: &Sources, output: &mut Output) -> io::Result<()> {
    let (mut valid, mut invalid, mut doubtful) = (0u64, 0u64, 0u64);
    for_each(sources, output, |output, input| {
        if !strict && input.is_valid(spec) {
            valid += 1;
            return Ok(());
        }
        let Some(warnings) = input.accept(output, |text| spec.warnings(text))? else {
            invalid += 1;
            return Ok(());
        };
        valid += 1;
        doubtful += u64::from(!warnings.is_empty());
        for warning in warnings {
            output.raise(Status::Invalid);
            let message = describe::warning_in_place(&warning, &input.text());
            output.report(input.place(warning.offset()), Level::Warning, message)?;
        }
        Ok(())
    })?;
    let warned = if strict { format!(", {doubtful} with warnings") } else { String::new() };
    let cut_short =
        if output.status() == Status::Failed { " (not all input was read)" } else { "" };
    output.line(&format!("{valid} valid, {invalid} invalid{warned}{cut_short}"))
}

fn keys(
    spec: Spec,
    rules: Option<Rules>,
    sources: &Sources,
    output: &mut Output,
) -> io::Result<()> {
    for_each(sources, output, |output, input| {
        let key = input.accept(output, |text| key(spec, rules.as_ref(), text))?;
        key.map_or(Ok(()), |key| output.line(&key))
    })
}

fn dedupe(
    spec: Spec,
    rules: Option<Rules>,
    sources: &Sources,
    output: &mut Output,
) -> io::Result<()> {
    let mut seen = KeySet::default();
    for_each_batch(sources, output, |output, source, entries| {
        for group in entries.chunks(KeySet::GROUP) {
            let inputs = group.iter().map(|&entry| Input::new(source, entry));
            let keys: Vec<_> = inputs
                .clone()
                .map(|input| input.read(|text| key(spec, rules.as_ref(), text)))
                .collect();
            let mut is_new = seen.insert_all(keys.iter().flatten().map(AsRef::as_ref))?.into_iter();
            for (input, key) in inputs.zip(keys) {
                match key {
                    Ok(_) if is_new.next() == Some(true) => output.line(&input.text())?,
                    Ok(_) => {}
                    Err(refusal) => input.report(output, &refusal)?,
                }
            }
        }
        Ok(())
    })
}

fn display(spec: Spec, sources: &Sources, output: &mut Output) -> io::Result<()> {
    for_each(sources, output, |output, input| {
        let urn = input.accept(output, |text| spec.parse(text))?;
        urn.map_or(Ok(()), |urn| output.line(&urn.display().to_string()))
    })
}

fn compare(
    spec: Spec,
    rules: Option<Rules>,
    [a, b]: [&OsStr; 2],
    output: &mut Output,
) -> io::Result<()> {
    let (a, b) = (Input::argument(a, 1), Input::argument(b, 2));
    let keys = |text| Ok((key(spec, rules.as_ref(), text)?, NAMESPACE_RULES.key_of(spec, text)?));
    let (Some(a), Some(b)) = (a.accept(output, keys)?, b.accept(output, keys)?) else {
        output.raise(Status::Failed);
        return Ok(());
    };
    let ((key_a, namespace_key_a), (key_b, namespace_key_b)) = (a, b);
    if key_a == key_b {
        return output.line("equivalent");
    }
    output.raise(Status::Invalid);
    output.line("not equivalent")?;
    if namespace_key_a == namespace_key_b {
        output.report(
            "urn",
            Level::Hint,
            "their namespace's own rules make them equivalent; apply those with --namespaces",
        )?;
    }
    Ok(())
}

fn encode(builder: Builder, output: &mut Output) -> io::Result<()> {
    match builder.build() {
        Ok(urn) => output.line(urn.as_str()),
        Err(error) => output.invalid("urn", &error),
    }
}
