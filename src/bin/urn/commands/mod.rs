//! What each command does.

mod check;
mod dedupe;
mod grammar;
mod key_set;
mod parse;

use std::borrow::Cow;
use std::ffi::OsStr;

use clap::CommandFactory;
use urn_peg::namespace::Rules;
use urn_peg::{Builder, Error, Spec};

use crate::arguments::{Arguments, Command, Edition, Sources};
use crate::input::Input;
use crate::namespaces::OwnNamespaces;
use crate::read::Unwritable;
use crate::sources::{self, for_each};
use crate::write::{Level, Output, Status};

pub fn run(arguments: Arguments, output: &mut Output) -> Result<(), Unwritable> {
    let spec = match arguments.spec() {
        Ok(spec) => spec,
        Err(error) => return output.failure(&error),
    };
    let own = match OwnNamespaces::load(arguments.command.grammars(), spec) {
        Ok(own) => own,
        Err(broken) => return output.failure_at(broken.place, &broken.message),
    };
    match arguments.command {
        Command::Parse { sources, json, equivalence, .. } => {
            parse::run(spec, equivalence.rules(), &own, json, &sources, output)
        }
        Command::Check { sources, strict, allow, grammars } => {
            if !strict && !grammars.paths.is_empty() {
                output.report(
                    "urn",
                    Level::Hint,
                    "a name that breaks a --grammar is a warning; show those with --strict",
                )?;
            }
            check::run(spec, strict.then_some(&allow[..]), &own, &sources, output)
        }
        Command::Find { files } => for_each(&Sources::texts(files), output, |output, input| {
            input.valid(output, spec)?.map_or(Ok(()), |text| output.line(text))
        }),
        Command::Key { sources, equivalence } => {
            let rules = equivalence.rules();
            for_each(&sources, output, |output, input| {
                let key = input.accept(output, |text| key(spec, rules.as_ref(), text))?;
                key.map_or(Ok(()), |key| output.line(&*key))
            })
        }
        Command::Dedupe { sources, equivalence } => {
            sources::run(&sources, output, &mut dedupe::Dedupe::new(spec, equivalence.rules()))
        }
        Command::Display { sources } => for_each(&sources, output, |output, input| {
            let urn = input.valid(output, spec)?.and_then(|text| spec.recognize(text));
            urn.map_or(Ok(()), |urn| output.line(urn.to_urn().display().to_string()))
        }),
        Command::Eq { a, b, equivalence } => compare(spec, equivalence.rules(), [&a, &b], output),
        Command::Encode { nid, name, reserve } => {
            encode(spec, Builder::new(nid, name).reserve(&reserve.unwrap_or_default()), output)
        }
        Command::Grammar { format, embed } => match grammar::text(spec, format, embed.as_deref()) {
            Ok(text) => output.line(text.trim_end()),
            Err(error) => output.failure(&error),
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "urn", &mut script);
            output.line(script.trim_ascii_end())
        }
    }
}

#[inline]
fn key<'a>(spec: Spec, rules: Option<&Rules>, text: &'a str) -> Result<Cow<'a, str>, Error> {
    match rules {
        Some(rules) => rules.key_of(spec, text),
        None => spec.key(text),
    }
}

fn compare(
    spec: Spec,
    rules: Option<Rules>,
    [a, b]: [&OsStr; 2],
    output: &mut Output,
) -> Result<(), Unwritable> {
    let (a, b) = (Input::argument(a, 1), Input::argument(b, 2));
    let (Some(a), Some(b)) = (a.valid(output, spec)?, b.valid(output, spec)?) else {
        output.raise(Status::Failed);
        return Ok(());
    };
    let are_equivalent = |rules: Option<&Rules>| key(spec, rules, a) == key(spec, rules, b);
    if are_equivalent(rules.as_ref()) {
        return output.line("equivalent");
    }
    output.raise(Status::Invalid);
    output.line("not equivalent")?;
    // What only the first edition merges, the second has found to be a guess.
    let flag =
        match [Edition::V1, Edition::V2].map(|edition| are_equivalent(Some(&edition.rules()))) {
            [true, true] => "--namespaces",
            [false, true] => "--namespaces=v2",
            [_, false] => return Ok(()),
        };
    let hint = format!("their namespace's own rules make them equivalent; apply those with {flag}");
    output.report("urn", Level::Hint, hint)
}

fn encode(spec: Spec, builder: Builder, output: &mut Output) -> Result<(), Unwritable> {
    let urn = match builder.clone().spec(spec).build() {
        Ok(urn) => urn,
        Err(error) => return output.invalid("urn", &error),
    };
    output.line(urn.as_str())?;
    if spec != Spec::Rfc8141
        && builder.spec(Spec::Rfc8141).build().is_ok_and(|other| other.nss().contains('/'))
    {
        let hint = format!(
            "under {spec} each '/' became %2F, which makes a different name; to keep it, pass --spec rfc8141"
        );
        output.report("urn", Level::Hint, hint)?;
    }
    Ok(())
}
