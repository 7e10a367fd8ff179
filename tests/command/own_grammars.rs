//! `--grammar` beside pest_derive, and on files that pest cannot take.

use std::process::Command;

use pest::Parser;
use serde_json::{Value, json};

use crate::common::assert_all;
use crate::common::inputs::every_string;
use crate::namespaces::with_grammar;
use crate::{Outcome, finish, folder_with, urn_beside, urn_in};

#[derive(pest_derive::Parser)]
#[grammar = "grammar/urn.pest"]
#[grammar = "tests/command/own.pest"]
struct Derived;

#[test]
fn a_file_gives_the_same_verdicts_and_fields_by_both_routes() {
    let rules = [
        ("atomic", Rule::nss_atomic),
        ("compound", Rule::nss_compound),
        ("plain", Rule::nss_plain),
        ("silent", Rule::whole_silent),
        ("stack", Rule::nss_stack),
        ("peek", Rule::nss_peek),
    ];
    let names = every_string("1a-_", 4).into_iter().skip(1).map(|name| name.replace('_', "()"));
    let names: Vec<String> = names.chain(["11a-1".into()]).collect();
    for (nid, rule) in rules {
        let list: String = names.iter().map(|name| format!("urn:{nid}:{name}\n")).collect();
        let arguments = concat!("parse --json --grammar ", env!("CARGO_MANIFEST_DIR"));
        let arguments = format!("{arguments}/tests/command/own.pest");
        let results = urn_beside("list", list.as_bytes(), &arguments).1;
        assert_eq!(results.lines().count(), names.len());
        assert!(results.contains("\"warnings\":[]"));
        assert_all(names.iter().zip(results.lines()), |&(name, line)| {
            let ours: Value = line.parse().unwrap();
            let pairs = Derived::parse(rule, name).ok().filter(|pairs| pairs.as_str() == name);
            let field = |pair: pest::iterators::Pair<Rule>| json!({"name": format!("{:?}", pair.as_rule()), "text": pair.as_str()});
            let derived = pairs.map(|pairs| pairs.flatten().skip(1).map(field).collect::<Value>());
            ((ours["warnings"] == json!([])).then(|| ours["fields"].clone()), derived)
        });
    }
}

#[test]
fn the_manuals_forms_for_a_segment_take_what_their_specs_allow() {
    let page = include_str!("../../docs/namespaces.md");
    let forms = Vec::from_iter(page.split('`').filter(|code| code.starts_with(r#"(!":""#)));
    let [draft, rfc8141] = forms[..] else { panic!("the page has {forms:?}") };
    let runs = [
        (draft, "draft06 urn:acme:a%2Fb:c", 0),
        (draft, "draft06 urn:acme:a:b:c", 1),
        (draft, "rfc8141 urn:acme:a/b:c", 1),
        (rfc8141, "rfc8141 urn:acme:a/b:c/d", 0),
        (rfc8141, "rfc8141 urn:acme:a:b:c", 1),
    ];
    assert_all(runs, |&(form, spec_and_urn, code)| {
        let grammar = format!(r#"nss_acme = {{ {form} ~ ":" ~ {form} }}"#);
        (with_grammar(&grammar, &format!("check --strict --spec {spec_and_urn}")).0, code)
    });
}

fn assert_refused(grammar: &str, report: &str) {
    let (code, results, reports) = with_grammar(grammar, "parse urn:ex:a");
    let is_plain = reports.starts_with(report) && reports.lines().count() == 1;
    assert!(code == 2 && results.is_empty() && is_plain, "{grammar:.60}: {reports}");
}

#[test]
fn a_broken_grammar_gets_one_plain_line() {
    let chain: String = (0..20_000).map(|n| format!("nss_{n} = {{ nss_{} }}\n", n + 1)).collect();
    let nested = format!("nss_a1 = {{ {}ANY{} }}", "(".repeat(30), "){1,}".repeat(30));
    let too_many_terms = "g.pest: error: it has over 20000 terms";
    let grammars = [
        ("// One.\nnss_a1 = { \"a\" ~ }", "g.pest:2:18: error: "),
        ("nss_a1 = { missing }", "g.pest:1:12: error: rule missing is undefined"),
        (
            "\nquery = { \"a\" }",
            "g.pest:2:1: error: the spec's grammar already defines the rule query; rename yours",
        ),
        ("a = { ANY }\na = { ANY }", "g.pest:2:1: error: rule a already defined"),
        ("nss_a1 = { nss_a1 ~ \"a\" }", "g.pest:1:12: error: rule nss_a1 is left-recursive"),
        ("acme = { \"a\" }", "g.pest: error: no rule starts with nss_"),
        (&chain, "g.pest: error: it is over 64 KiB long"),
        ("nss_a1 = { \"a\"{999}{999} }", too_many_terms),
        ("nss_a1 = { \"a\" ~ !(\"b\"{10001}+) }", too_many_terms),
        (&nested, too_many_terms),
        (r#"nss_a1 = { "x" ~ ( | "a" | "b" ) }"#, "g.pest: error: pest failed: "),
        (r#"nss_a1 = { "\u{D800}" }"#, "g.pest: error: pest failed: incorrect string"),
        ("nss_a1 = { PEEK[9999999999..] }", "g.pest: error: pest failed: "),
        (
            "nss_a1 = { NEWLINE }\nNEWLINE = { \"a\" }",
            "g.pest: error: NEWLINE is one of pest's own",
        ),
        (
            "nss_a1 = { ANY }\nASCII_DIGIT = { \"a\" }",
            "g.pest: error: ASCII_DIGIT is one of pest's",
        ),
        (
            "nss_a1 = { ANY }\nnss_A1 = { ANY }",
            "g.pest: error: nss_A1 and the rule nss_a1 of g.pest are for the same NID; keep one",
        ),
    ];
    grammars.iter().for_each(|(grammar, report)| assert_refused(grammar, report));
    assert_eq!(with_grammar("nss_a1 = { ANY }", "parse urn:ex:a --grammar g.pest").0, 2);
}

#[test]
fn a_file_may_be_64_kibibytes_and_no_more() {
    let grammar = |length: usize| format!("{:length$}", "nss_ex = { ANY }");
    assert_eq!(with_grammar(&grammar(65_535), "parse urn:ex:a").0, 0);
    assert_eq!(with_grammar(&(grammar(65_535) + " "), "parse urn:ex:a").0, 0);
    assert_refused(&(grammar(65_535) + "  "), "g.pest: error: it is over 64 KiB long");
}

#[test]
fn a_grammar_that_pest_cannot_check_in_time_is_refused() {
    let rule = |n| format!("nss_{n} = {{ nss_{0} ~ \"x\" | nss_{0} }}\n", n + 1);
    let branching = (0..60).map(rule).collect::<String>() + "nss_60 = { ANY }";
    assert_refused(&branching, "g.pest: error: pest did not finish in 5 seconds");
}

/// Checks a name of `length` letters, and then the name `b`, against a rule for the NID `ex`. On
/// Linux, the command has too little memory for its largest stack.
fn check_with(rule: &str, length: usize) -> Outcome {
    let list = format!("urn:ex:{}\nurn:ex:b\nurn:uuid:b\n", "a".repeat(length));
    let folder = folder_with([("g.pest", rule), ("list", &list)]);
    let arguments = "check --strict --grammar g.pest -f list";
    if !cfg!(target_os = "linux") {
        return urn_in(&folder, arguments);
    }
    let mut shell = Command::new("sh");
    shell.arg("-c").arg(format!("ulimit -v 600000; exec \"$0\" {arguments} --spec draft06"));
    finish(shell.arg(env!("CARGO_BIN_EXE_urn")).env_remove("CLICOLOR_FORCE").current_dir(&folder))
}

#[test]
fn a_name_on_which_pest_fails_is_reported_and_the_rest_is_checked() {
    // pest makes its calls fastest for `?`, so the rule uses them up long before its time.
    let costly = format!("{}\"c\"{}", "(".repeat(100), ")?".repeat(100));
    let exploding =
        format!(r#"nss_ex = _{{ "a" ~ {costly} ~ nss_ex ~ "c" | "a" ~ nss_ex ~ "d" }}"#);
    let rules = [
        // The rule is not run on the second name, which therefore gets no warning.
        (&*exploding, 60, 1, "it needs too many steps"),
        (r#"nss_ex = { "a" ~ POP }"#, 1, 2, "pest failed: pop was called on empty stack"),
    ];
    for (rule, length, warnings, cause) in rules {
        let (code, results, reports) = check_with(rule, length);
        let count = format!("3 valid, 0 invalid, {warnings} with warnings");
        assert_eq!(results, count + " (not all input was checked)\n", "{reports}");
        assert!(code == 2 && reports.contains(cause) && !reports.contains("panicked"), "{reports}");
    }
}

#[test]
fn work_that_pest_does_not_count_is_stopped_by_the_clock() {
    let rule = |n| format!("r{n} = _{{ r{0} | r{0} }}\n", n + 1);
    let rules =
        (0..14).map(rule).collect::<String>() + "r14 = _{ \"z\" }\nnss_ex = { (r0 | ANY)* }";
    let (code, _, reports) = check_with(&rules, 1_000_000);
    assert!(code == 2 && reports.starts_with("g.pest: error: pest did not finish"), "{reports}");
}

#[test]
fn a_rule_that_recurses_too_deeply_is_stopped() {
    let (code, results, reports) = check_with(r#"nss_ex = { "a" ~ nss_ex? }"#, 1_000_000);
    assert_eq!(code, 2, "{reports}");
    // pest has no guard for the stack in the build that runs under Wine, so the clock stops it there.
    if !cfg!(all(windows, target_env = "gnu")) {
        assert!(reports.contains("pest failed: stack limit reached"), "{reports}");
        assert_eq!(results, "3 valid, 0 invalid, 2 with warnings (not all input was checked)\n");
    }
}

#[test]
fn a_rule_may_recurse_far_deeper_than_a_usual_stack_allows() {
    let results = check_with(r#"nss_ex = { ANY ~ nss_ex? }"#, 20_000).1;
    assert_eq!(results, "3 valid, 0 invalid, 1 with warnings\n");
}
