//! What the proof in `tools/` leaves to tests: the engines that run the grammars.

#[path = "../common/mod.rs"]
mod common;

mod reuse;

use common::{inputs, invariants};
use urn_peg::Spec;

#[test]
fn the_two_engines_agree_on_every_short_string() {
    for text in inputs::short_strings() {
        Spec::ALL.iter().for_each(|&spec| invariants::engines_agree(spec, &text));
    }
}

#[test]
fn the_two_engines_agree_around_the_edges_of_blocks() {
    for text in inputs::runs() {
        Spec::ALL.iter().for_each(|&spec| invariants::engines_agree(spec, &text));
    }
}

#[test]
fn a_uri_library_reads_every_urn_alike() {
    let inputs = [inputs::systematic(), inputs::random_urns()].concat();
    // RFC 2141 is older than this URI syntax, and gives `?` and `#` another meaning.
    for spec in [Spec::Draft06, Spec::Rfc8141] {
        let valid: Vec<_> = inputs
            .iter()
            .filter_map(|text| Some((text.as_str(), spec.split(text).ok()?)))
            .collect();
        assert!(valid.len() > 5000);
        common::assert_all(valid, |&(text, parts)| {
            let uri = fluent_uri::Uri::parse(text).unwrap();
            let (query, fragment) =
                (uri.query().map(|it| it.as_str()), uri.fragment().map(|it| it.as_str()));
            (
                (
                    "urn".to_owned(),
                    format!("{}:{}", parts.nid, parts.nss),
                    parts.query,
                    parts.fragment,
                ),
                (uri.scheme().as_str().to_lowercase(), uri.path().to_string(), query, fragment),
            )
        });
    }
}
