//! The generated files are fresh, and the generator refuses what it cannot compile.

use anyhow::Result;
use urn_peg_tools::files::check_or_renew;
use urn_peg_tools::{diagrams, model, pest, recognizer, regex, suite};

#[test]
fn the_recognizer_is_fresh() -> Result<()> {
    check_or_renew(recognizer::outputs()?)
}

#[test]
fn the_regular_expressions_are_fresh() -> Result<()> {
    check_or_renew(regex::outputs()?)
}

#[test]
fn the_suites_are_fresh() -> Result<()> {
    check_or_renew(suite::outputs()?)
}

#[test]
fn the_diagrams_are_fresh() -> Result<()> {
    check_or_renew(diagrams::outputs()?)
}

#[test]
fn constructs_that_are_not_handled_are_refused() {
    for (source, cause) in [
        (r#"a = { PUSH("x") }"#, "Push"),
        (r#"a = { "x"{2,} }"#, "RepMin"),
        (r#"a = { "é" }"#, "é"),
        (r#"a = { ANY }"#, "unknown rule ANY"),
        (r#"a = { "(" ~ a? ~ ")" }"#, "recursive rule a"),
        (r#"WHITESPACE = _{ " " }"#, "implicit rule WHITESPACE"),
        (r#"a = { "x" } b = { a } a = { "y" }"#, "rule a, since an earlier or inherited rule"),
    ] {
        let error = pest::read(source).err().expect(source).to_string();
        assert!(error.starts_with("cannot compile") && error.contains(cause), "{error}");
    }
    for (source, cause) in
        [(r#"a = { !"xy" ~ "x" }"#, "lookahead"), (r#"a = { "]" }"#, "backslash")]
    {
        let error = regex::generate(&pest::read(source).unwrap(), "a", regex::Captures::All)
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_byte_matches_alone_only_where_nothing_earlier_can_take_it() {
    for (body, single_bytes) in [
        (r#""a" | "b""#, "ab"),
        (r#""ax" | "a" | "b""#, "b"),
        (r#""a" | "ax""#, "a"),
        (r#"!"ax" ~ ("a" | "b")"#, "b"),
        (r#""a"* ~ ("a" | "b")"#, "b"),
        (r#""a" ~ "b""#, ""),
    ] {
        let grammar = pest::read(&format!("a = {{ {body} }}")).unwrap();
        let found: String = model::members(grammar.single_bytes(&grammar.rule("a").body)).collect();
        assert_eq!(found, single_bytes, "{body}");
    }
}
