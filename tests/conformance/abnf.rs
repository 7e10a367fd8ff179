//! The PEG against each spec's own ABNF, run by an independent engine that backtracks.

use abnf_oracle::{Grammar, Recognizer};
use urn_peg::Spec;

use crate::common::{assert_all, inputs};

/// Tells whether a rule of the ABNF accepts a text.
type Abnf<'a> = &'a dyn Fn(&str, &str) -> bool;

fn assert_follows(spec: Spec, is_urn: impl Fn(Abnf, &str) -> bool) {
    let path = format!("{}/grammar/abnf/{spec}.abnf", env!("CARGO_MANIFEST_DIR"));
    let grammar = Grammar::parse(&std::fs::read_to_string(path).unwrap()).unwrap().check().unwrap();
    let abnf = |rule: &str, text: &str| Recognizer::new(&grammar, text).accepts(rule).unwrap();
    let inputs = [inputs::systematic(), inputs::random_urns()].concat();
    assert_all(inputs, |text| (spec.parse(text).is_ok(), is_urn(&abnf, text)));
}

#[test]
fn draft06_follows_its_abnf() {
    assert_follows(Spec::Draft06, |abnf, text| abnf("namestring", text));
}

#[test]
fn rfc8141_follows_its_abnf_and_prose() {
    assert_follows(Spec::Rfc8141, |abnf, text| {
        let before_fragment = text.split('#').next().unwrap();
        abnf("namestring", text)
            && before_fragment.split_once("?=").is_none_or(|(_, q)| abnf("q-component", q))
    });
}

#[test]
fn rfc2141_follows_its_abnf_and_prose() {
    assert_follows(Spec::Rfc2141, |abnf, text| {
        let starts_escape =
            |rest: &str| rest.len() >= 2 && abnf("hex", &rest[..1]) && abnf("hex", &rest[1..2]);
        abnf("URN", text)
            && !text.to_lowercase().starts_with("urn:urn:")
            && text.split('%').skip(1).all(starts_escape)
            && !text.contains("%00")
    });
}
