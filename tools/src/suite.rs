//! Writes a suite for each spec from its minimal automaton: a case that ends in each state, and
//! one that takes each transition.

use std::collections::BTreeSet;

use anyhow::Result;
use serde_json::{Map, Value, json};

use crate::SPECS;
use crate::files::Output;
use crate::proof::{Minimal, Prover, pest_of};

pub fn outputs() -> Result<Vec<Output>> {
    let output = |spec| {
        let mut prover = Prover::default();
        let language = prover.pest(&pest_of(spec)?, spec)?;
        let line = |(input, is_valid): (String, bool)| {
            format!("{}\n", json!({"input": input, spec: is_valid.then(|| parts(spec, &input))}))
        };
        let lines = cases(&prover.automaton(language)?.minimal()?).into_iter().map(line);
        Ok((format!("tests/cases/automaton/{spec}.jsonl"), lines.collect()))
    };
    SPECS.into_iter().map(output).collect()
}

/// Each input, and whether it is valid.
fn cases(automaton: &Minimal) -> Vec<(String, bool)> {
    let endings = endings(automaton);
    // Every character except the one under test is the first of its class. One bug in an
    // implementation then does not hide its others.
    let plain = |classes: &[usize]| {
        String::from_iter(classes.iter().map(|&class| automaton.classes[class][0]))
    };
    let mut cases = Vec::new();
    for (state, path) in automaton.paths.iter().enumerate() {
        let Some(ending) = &endings[state] else { continue };
        cases.push((plain(path), automaton.is_accepting[state]));
        for (members, &next) in automaton.classes.iter().zip(&automaton.next[state]) {
            // After a character that is refused, go on as if it were not there.
            let rest = plain(endings[next].as_ref().unwrap_or(ending));
            // Each state tries another member of the class. If the transition is accepted, the last
            // member is tried too, which tests the other case of a letter.
            let last = members.last().filter(|_| endings[next].is_some());
            for member in last.into_iter().chain([&members[state % members.len()]]) {
                cases.push((format!("{}{member}{rest}", plain(path)), endings[next].is_some()));
            }
        }
    }
    let mut seen = BTreeSet::new();
    cases.retain(|case: &(String, bool)| seen.insert(case.0.clone()));
    cases
}

/// For each state, the classes on a shortest path to an accepting state, if there is one.
fn endings(automaton: &Minimal) -> Vec<Option<Vec<usize>>> {
    let mut endings: Vec<_> =
        automaton.is_accepting.iter().map(|&done| done.then(Vec::new)).collect();
    loop {
        let shorter = endings.clone();
        for (ending, row) in
            endings.iter_mut().zip(&automaton.next).filter(|(ending, _)| ending.is_none())
        {
            // The largest class is the least likely to be a delimiter.
            let paths = row.iter().enumerate().filter_map(|(class, &next)| {
                Some([&[class], &shorter[next].as_ref()?[..]].concat())
            });
            *ending = paths.max_by_key(|path| automaton.classes[path[0]].len());
        }
        if endings == shorter {
            return endings;
        }
    }
}

/// A valid URN's parts and key. They are found by splitting at the delimiters, so that they depend
/// on neither of the library's engines.
fn parts(spec: &str, urn: &str) -> Value {
    fn before(text: &str, delimiter: Option<&str>) -> (String, Option<String>) {
        match delimiter.and_then(|delimiter| text.split_once(delimiter)) {
            Some((before, after)) => (before.into(), Some(after.into())),
            None => (text.into(), None),
        }
    }
    let (rest, fragment) = before(urn, (spec != "rfc2141").then_some("#"));
    let (name, query) = before(&rest, (spec != "rfc2141").then_some("?"));
    let (rest, q_component) = before(&rest, (spec == "rfc8141").then_some("?="));
    let (_, r_component) = before(&rest, (spec == "rfc8141").then_some("?+"));
    let (nid, nss) = name["urn:".len()..].split_once(':').expect("it is valid");

    let mut pieces = nss.split('%');
    let start = format!("urn:{}:{}", nid.to_lowercase(), pieces.next().unwrap_or_default());
    let key = pieces
        .fold(start, |key, piece| format!("{key}%{}{}", piece[..2].to_uppercase(), &piece[2..]));
    let all = [
        ("nid", Some(nid.into())),
        ("nss", Some(nss.into())),
        ("query", query),
        ("r_component", r_component),
        ("q_component", q_component),
        ("fragment", fragment),
        ("key", Some(key)),
    ];
    Map::from_iter(all.into_iter().filter_map(|(name, part)| Some((name.into(), part?.into()))))
        .into()
}
