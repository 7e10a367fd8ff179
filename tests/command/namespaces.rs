//! `--grammar`, `--allow` and `--namespaces=v2`.

use std::fs;

use serde_json::{Value, json};

use crate::common::{assert_all, cases, text};
use crate::{Outcome, success, urn, urn_beside};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn with_grammar(grammar: &str, arguments: &str) -> Outcome {
    urn_beside("g.pest", grammar.as_bytes(), &format!("{arguments} --grammar g.pest"))
}

#[test]
fn a_users_rule_makes_its_nid_known_and_gives_fields() {
    let grammar = "\u{FEFF}//! Ours.\r\nnss_x_acme = { kind ~ \":\" ~ id }\r\nkind = { \"a\" }\r\nid = { pchar+ }\r\n\
                   nss_uuid = _{ id }";
    let check = with_grammar(grammar, "check --strict urn:X-Acme:a:%2F urn:uuid:own");
    assert_eq!(check, success("2 valid, 0 invalid, 0 with warnings\n"));
    let fields = |urn| {
        with_grammar(grammar, &format!("parse --json {urn}")).1.parse::<Value>().unwrap()["fields"]
            .take()
    };
    assert_eq!(
        fields("urn:x-acme:a:%2F"),
        json!([{"name": "kind", "text": "a"}, {"name": "id", "text": "%2F"}])
    );
    assert_eq!(fields("urn:uuid:own"), json!([{"name": "id", "text": "own"}]));

    let (code, _, reports) = with_grammar(grammar, "check --strict urn:x-acme:a-b");
    let warning = "<args>:1:13: warning: the name does not match the rule nss_x_acme of g.pest [namespace_syntax]";
    assert_eq!((code, reports.lines().next()), (1, Some(warning)));
    assert!(with_grammar(grammar, "check --strict urn:x-acme:a:").2.starts_with("<args>:1:13: "));
    assert!(with_grammar(grammar, "check urn:x-acme:b").2.contains("--strict"));
}

#[test]
fn a_broken_grammar_is_named_with_its_place() {
    let long = format!("nss_a1 = {{ {}ANY }}", "ANY ~ ".repeat(100_000));
    let rule = |n| format!("nss_{n} = {{ nss_{0} ~ \"x\" | nss_{0} }}\n", n + 1);
    let branching = (0..60).map(rule).collect::<String>() + "nss_60 = { ANY }";
    let grammars = [
        ("// One.\nnss_a1 = { \"a\" ~ }", "g.pest:2:18: error: "),
        ("nss_a1 = { missing }", "g.pest:1:12: error: rule missing is undefined"),
        ("\nquery = { \"a\" }", "g.pest:2:1: error: rule query already defined"),
        ("nss_a1 = { nss_a1 ~ \"a\" }", "g.pest:1:12: error: rule nss_a1 is left-recursive"),
        ("\nnss_a1 = { \"a\"{999}{999} }", "g.pest:2:1: error: this rule has over 2000 terms"),
        (
            "nss_a1 = { \"a\" ~ !(\"b\"{1001}+) }",
            "g.pest:1:1: error: this rule has over 2000 terms",
        ),
        (&long, "g.pest:1:1: error: this rule has over 2000 terms"),
        (&branching, "g.pest:1:1: error: pest cannot check it in time"),
        (r#"nss_a1 = { "\u{D800}" }"#, "g.pest:1:13: error: no character has the number"),
        ("nss_a1 = { PEEK[9999999999..] }", "g.pest:1:17: error: this number is too large"),
        ("acme = { \"a\" }", "g.pest:1:1: error: no rule starts with nss_"),
    ];
    for (grammar, report) in grammars {
        let (code, results, reports) = with_grammar(grammar, "parse urn:ex:a");
        assert!(code == 2 && results.is_empty() && reports.starts_with(report), "{reports}");
    }
    let twice = with_grammar("nss_a1 = { ANY }", "parse urn:ex:a --grammar g.pest");
    assert_eq!(
        twice,
        (2, String::new(), "g.pest: error: g.pest has a rule nss_a1 too; keep one\n".into())
    );
}

#[test]
fn a_rule_that_runs_away_is_stopped() {
    let rules = [
        (
            r#"nss_ex = { "a" ~ nss_ex ~ "b" | "a" ~ nss_ex ~ "c" | "a" }"#,
            60,
            "backtracks without end",
        ),
        (r#"nss_ex = { "a" ~ nss_ex? }"#, 100_000, "nests too deeply"),
    ];
    for (rule, length, cause) in rules {
        let (code, results, reports) = with_grammar(
            rule,
            &format!("check --strict urn:ex:{} urn:example:b", "a".repeat(length)),
        );
        assert!(
            code == 2
                && results == "2 valid, 0 invalid, 0 with warnings (not all input was checked)\n"
                && reports.contains(cause),
            "{reports}"
        );
    }
    assert_eq!(with_grammar("nss_ex = { POP | PEEK | PEEK[1..] }", "check --strict urn:ex:a").0, 1);
}

/// The library runs these files in the recognizer, and `--grammar` runs them in pest.
#[test]
fn both_engines_give_the_same_fields_and_the_same_places() {
    let mut list = String::new();
    for case in cases("fields") {
        let urn = text(&case["input"]);
        for at in urn[4..].find(':').unwrap() + 5..urn.len() {
            let (before, after) = urn.split_at(at);
            list += &format!("{before}{}\n{before}{}\n", &after[..1], &after[1..]);
            list.extend(["-", ":", "0", "x", "/"].map(|odd| format!("{before}{odd}{after}\n")));
        }
    }
    let files = fs::read_dir(format!("{ROOT}/grammar/nss")).unwrap();
    let own: String =
        files.map(|file| format!(" --grammar {}", file.unwrap().path().display())).collect();
    let results = |grammars: &str| {
        let run = |command| {
            urn_beside("list", list.as_bytes(), &format!("{command} --spec rfc8141 {grammars}"))
        };
        let fields = |line: &str| {
            line.parse()
                .map(|object: Value| json!([object["input"], object["fields"]]))
                .unwrap()
                .to_string()
        };
        let reports = run("check --strict --allow check_digit").2;
        // pest counts how far a doubly negated lookahead got, which for an IMEI is always its end.
        let reports = reports.split("<stdin>").filter(|report| !report.contains("urn:gsma:"));
        let places = reports.filter_map(|line| Some(line.split_once(" warning: ")?.0.to_owned()));
        run("parse --json").1.lines().map(fields).chain(places).collect::<Vec<_>>()
    };
    let (built_in, through_pest) = (results(""), results(&own));
    assert!(built_in.len() > list.lines().count() + 1000);
    assert_all(built_in.iter().zip(&through_pest), |&pair| pair);
    assert_eq!(built_in.len(), through_pest.len());
}

#[test]
fn an_allowed_kind_is_neither_shown_nor_failed_on() {
    let check =
        |urns| urn(&format!("check --strict --allow unregistered_nid --allow reserved_nid {urns}"));
    assert_eq!(check("urn:acme:a urn:li:a"), success("2 valid, 0 invalid, 0 with warnings\n"));
    assert_eq!(check("urn:acme:a urn:uuid:1").1, "2 valid, 0 invalid, 1 with warnings\n");
    assert_eq!(urn("check --strict --allow nothing").0, 2);
}

#[test]
fn the_second_edition_has_to_be_named() {
    let dois = "--spec rfc8141 urn:doi:10.1000/182 urn:doi:10.1000%2F182";
    for first in ["--namespaces", "--namespaces=v1"] {
        assert_eq!(urn(&format!("dedupe {first} {dois}")).1.lines().count(), 2);
    }
    assert_eq!(urn(&format!("dedupe --namespaces=v2 {dois}")), success("urn:doi:10.1000/182\n"));
    assert!(urn(&format!("eq {dois}")).2.ends_with("apply those with --namespaces=v2\n"));
    assert_eq!(urn("eq urn:gsma:imei:1 urn:gsma:imei:1;vers=0").2, "");
}
