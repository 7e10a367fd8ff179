//! Generates the recognizer and the regular expressions from `grammar/`, and fails when the
//! committed ones are stale. `RENEW=1 cargo test --test generator` rewrites them.

mod model;
mod regex;
mod rust;

use std::path::Path;
use std::{env, fs};

use model::Grammar;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn read_grammar(files: &[&str]) -> Grammar {
    let read = |file| fs::read_to_string(format!("{ROOT}/grammar/{file}.pest")).unwrap();
    Grammar::read(&files.iter().map(read).collect::<String>()).unwrap()
}

fn assert_fresh(file: &str, generated: &str) {
    let path = Path::new(ROOT).join(file);
    if env::var_os("RENEW").is_some() {
        fs::write(&path, generated).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap() == generated,
        "{file} is stale; renew it with: RENEW=1 cargo test --test generator"
    );
}

#[test]
fn the_recognizer_is_fresh() {
    let grammar = read_grammar(&["urn", "rfc8141", "rfc2141", "namespaces"]);
    assert_fresh("src/recognizer/rules.rs", &rust::generate(&grammar));
}

#[test]
fn the_regular_expressions_are_fresh() {
    let grammar = read_grammar(&["urn", "rfc8141", "rfc2141", "regex/without_lookahead"]);
    for spec in ["draft06", "rfc8141", "rfc2141"] {
        let pattern = regex::generate(&grammar, spec).unwrap();
        assert_fresh(&format!("grammar/regex/{spec}.regex"), &(pattern + "\n"));
    }
}

#[test]
fn constructs_that_are_not_handled_are_refused() {
    for (source, cause) in [
        (r#"a = { PUSH("x") }"#, "Push"),
        (r#"a = { &"x" ~ "x" }"#, "PosPred"),
        (r#"a = { "x"{2,} }"#, "RepMin"),
        (r#"a = { "é" }"#, "é"),
        (r#"a = { ANY }"#, "unknown rule ANY"),
        (r#"a = { "(" ~ a? ~ ")" }"#, "recursive rule a"),
        (r#"WHITESPACE = _{ " " }"#, "implicit rule WHITESPACE"),
    ] {
        let error = Grammar::read(source).err().expect(source);
        assert!(error.starts_with("cannot compile") && error.contains(cause), "{error}");
    }
    for (source, cause) in
        [(r#"a = { !"xy" ~ "x" }"#, "lookahead"), (r#"a = { "]" }"#, "backslash")]
    {
        let error = regex::generate(&Grammar::read(source).unwrap(), "a").unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_byte_is_sure_only_where_nothing_earlier_can_take_it() {
    for (body, sure) in [
        (r#""a" | "b""#, "ab"),
        (r#""ax" | "a" | "b""#, "b"),
        (r#""a" | "ax""#, "a"),
        (r#"!"ax" ~ ("a" | "b")"#, "b"),
        (r#""a"* ~ ("a" | "b")"#, "b"),
        (r#""a" ~ "b""#, ""),
    ] {
        let grammar = Grammar::read(&format!("a = {{ {body} }}")).unwrap();
        let found: String = model::members(grammar.sure(&grammar.rule("a").body)).collect();
        assert_eq!(found, sure, "{body}");
    }
}
