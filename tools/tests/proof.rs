//! The proofs, and the checks on the prover.

use abnf_oracle::Recognizer;
use anyhow::Result;
use urn_peg_tools::proof::{Prover, pest_of};
use urn_peg_tools::{SPECS, abnf, files};

fn regex_of(name: &str) -> Result<String> {
    Ok(files::read(&format!("grammar/regex/{name}.regex"))?.trim_end().into())
}

/// A shortest string that tells the pest grammar from the ABNF, and one that tells it from the regex.
fn differences(spec: &str, [pest, abnf, regex]: &[String; 3]) -> Result<[Option<String>; 2]> {
    let mut prover = Prover::default();
    let pest = prover.pest(pest, spec)?;
    let (abnf, regex) = (prover.abnf_and_prose(abnf, spec)?, prover.regex(regex)?);
    Ok([prover.difference(pest, abnf)?, prover.difference(pest, regex)?])
}

fn notations(spec: &str) -> Result<[String; 3]> {
    Ok([pest_of(spec)?, abnf::source(spec)?, regex_of(spec)?])
}

/// By the bare ABNF, which contains the grammar and has fewer states.
fn urn_that_is_no_uri(spec: &str) -> Result<Option<String>> {
    let mut prover = Prover::default();
    let (urn, uri) = (prover.abnf(&abnf::source(spec)?)?, prover.abnf(&abnf::source("rfc3986")?)?);
    prover.outside(urn, uri)
}

#[test]
fn each_grammar_its_abnf_and_its_regex_accept_the_same_strings() -> Result<()> {
    for spec in SPECS {
        let found = differences(spec, &notations(spec)?)?;
        assert_eq!(
            found,
            [None, None],
            "{spec}: these tell pest from the ABNF, and from the regex"
        );
    }
    Ok(())
}

#[test]
fn each_pattern_with_groups_accepts_the_same_strings_as_the_grammar() -> Result<()> {
    for spec in SPECS {
        let mut prover = Prover::default();
        let (pest, pattern) =
            (prover.pest(&pest_of(spec)?, spec)?, regex_of(&format!("{spec}-groups"))?);
        let (right, spoilt) =
            (prover.regex(&pattern)?, prover.regex(&pattern.replacen('@', "", 1))?);
        assert_eq!(prover.difference(pest, right)?, None, "{spec}");
        assert!(prover.difference(pest, spoilt)?.is_some_and(|urn| urn.ends_with('@')), "{spec}");
    }
    Ok(())
}

#[test]
fn every_urn_of_the_draft_and_of_rfc8141_is_a_uri() -> Result<()> {
    assert_eq!([urn_that_is_no_uri("draft06")?, urn_that_is_no_uri("rfc8141")?], [None, None]);
    assert_eq!(urn_that_is_no_uri("rfc2141")?.as_deref(), Some("urn:a:%"));
    Ok(())
}

#[test]
fn a_planted_fault_is_found_with_a_shortest_string() -> Result<()> {
    let nid_of = |length| format!("urn:{}:a", "a".repeat(length));
    let (pest, abnf, regex) = (0, 1, 2);
    let faults = [
        ("draft06", pest, "!(ldh{33})", "!(ldh{34})", nid_of(33)),
        ("draft06", pest, "!(ldh{33})", "!(ldh{32})", nid_of(32)),
        ("draft06", pest, r#"| ";" |"#, "|", "urn:aa:;".into()),
        // The ABNF operator for operator, which in a PEG swallows the last character.
        ("draft06", pest, r#"(alphanum | "-"+ ~ alphanum)+"#, "ldh* ~ alphanum", nid_of(2)),
        ("rfc8141", pest, r#"!"?=" ~ "#, "", "urn:aa:a?+a?=".into()),
        ("rfc2141", pest, r#"!"%00" ~ "#, "", "urn:a:%00".into()),
        ("rfc2141", pest, r#"!(^"urn" ~ !ldh)"#, r#"!^"urn""#, "urn:urna:a".into()),
        ("rfc2141", abnf, "1*31", "1*30", nid_of(32)),
        ("rfc8141", regex, "{0,30}", "{0,31}", nid_of(33)),
    ];
    for (spec, notation, right, wrong, shortest) in faults {
        let mut sources = notations(spec)?;
        sources[notation] = sources[notation].replace(right, wrong);
        let expected =
            [abnf, regex].map(|other| [pest, other].contains(&notation).then(|| shortest.clone()));
        assert_eq!(differences(spec, &sources)?, expected, "{wrong}");
    }
    Ok(())
}

#[test]
fn what_the_prover_cannot_model_is_refused() {
    let mut prover = Prover::default();
    assert!(prover.regex("a$").is_err() && prover.regex("^[aé]$").is_err());
    assert!(prover.pest(r#"a = { "x" ~ SOI }"#, "a").is_err());
    let endless = prover.abnf("a = *( *\"x\" )\n").unwrap();
    assert!(prover.automaton(endless).is_err());
}

/// The inputs of a spec's suite, and whether each is valid.
fn suite(spec: &str) -> Result<Vec<(String, bool)>> {
    let case = |line: &str| {
        let case: serde_json::Value = line.parse()?;
        Ok((serde_json::from_value(case["input"].clone())?, !case[spec].is_null()))
    };
    files::read(&format!("tests/cases/automaton/{spec}.jsonl"))?.lines().map(case).collect()
}

/// Tells whether a rule of an ABNF file accepts a text, by an engine that backtracks.
fn oracle(name: &str) -> impl Fn(&str, &str) -> bool + use<> {
    let grammar =
        abnf_oracle::Grammar::parse(&abnf::source(name).unwrap()).unwrap().check().unwrap();
    move |rule, text| Recognizer::new(&grammar, text).accepts(rule).unwrap()
}

#[test]
fn an_independent_engine_gives_the_provers_verdicts() -> Result<()> {
    for spec in SPECS {
        let abnf = oracle(spec);
        let starts_escape =
            |rest: &str| rest.len() >= 2 && abnf("hex", &rest[..1]) && abnf("hex", &rest[1..2]);
        let is_urn = |text: &str| match spec {
            "draft06" => abnf("namestring", text),
            "rfc8141" => {
                let first_q = text.split('#').next().and_then(|start| start.split_once("?="));
                abnf("namestring", text) && first_q.is_none_or(|(_, q)| abnf("q-component", q))
            }
            _ => {
                abnf("URN", text)
                    && !text.to_lowercase().starts_with("urn:urn:")
                    && text.split('%').skip(1).all(starts_escape)
                    && !text.contains("%00")
            }
        };
        for (text, is_valid) in suite(spec)? {
            assert_eq!(is_urn(&text), is_valid, "{spec} {text:?}");
        }
    }

    let mut prover = Prover::default();
    let uri = prover.abnf(&abnf::source("rfc3986")?)?;
    let (automaton, abnf) = (prover.automaton(uri)?, oracle("rfc3986"));
    let others =
        ["a://u@[1::2:3.4.5.255]:80/p", "a://[1::2:3.4.5.256]", "a://[v1.x]", "a://h:x", "a:"];
    for text in suite("rfc2141")?.iter().map(|(text, _)| text.as_str()).chain(others) {
        assert_eq!(automaton.accepts(text), abnf("URI", text), "{text:?}");
    }
    Ok(())
}
